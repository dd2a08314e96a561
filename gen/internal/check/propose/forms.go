package propose

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A namedToken is a token whose kind is known, and so are other forms that it may take.
type namedToken struct {
	name   string
	kind   *stock.Kind
	isHole bool
}

func (d *Draft) namedTokens() (tokens []namedToken) {
	for _, r := range d.Grammar.Rules {
		h, isHole := d.hole(r.Name)
		if r.Role != grammar.Token || !isHole && (d.isPartOfToken(r.Name) || d.original.Written.Rule(r.Name) == nil) {
			continue
		}
		kind := stock.KindOf(r.Name, h.description)
		for _, k := range stock.Kinds {
			if i := d.plan.index(slotOf(r.Name)); i >= 0 && strings.HasSuffix(d.plan[i].Text, "::= "+k.Usual) {
				kind = k
			}
		}
		if kind != nil {
			tokens = append(tokens, namedToken{r.Name, kind, isHole})
		}
	}
	return tokens
}

// forms proposes another form for a token, if there is a sign of it near the failure.
// A token that the page itself spells out is widened only as a repair, as by a loose form.
func (f *Failure) forms(loose bool) (proposals []Proposal) {
	for _, t := range f.namedTokens() {
		forms := t.kind.Forms
		if !t.isHole {
			forms = append([]stock.Form{t.kind.UsualForm()}, forms...)
		}
		for _, form := range forms {
			if loose == (form.Loose || !t.isHole) && f.hasSignOf(form, t.kind.Spans) && (t.isHole || !f.hasRuleOpening(form)) {
				p := f.withForm(t, form)
				p.IsConvention = !loose
				proposals = append(proposals, p)
			}
		}
		if !loose && t.isHole && slices.ContainsFunc(f.points(1), func(at int) bool { return slices.Contains(f.expectedTokens(at), t.name) }) {
			proposals = append(proposals, f.otherKinds(t)...)
		}
	}
	return proposals
}

// hasRuleOpening reports whether the page has some other use for the quotes of a form.
func (d *Draft) hasRuleOpening(form stock.Form) bool {
	for keyword := range d.survey().keywords {
		if strings.ContainsAny(keyword, pieces.Quotes) && len(form.Finds(keyword)) > 0 {
			return true
		}
	}
	return false
}

// otherKinds lets a hole also be what no token of the grammar is, as where one ID stands for names, numbers and strings.
func (f *Failure) otherKinds(t namedToken) (proposals []Proposal) {
	for _, kind := range []*stock.Kind{stock.Name, stock.Number, stock.String} {
		if f.hasTokenOf(kind) {
			continue
		}
		forms := kind.Forms
		if usual := kind.UsualForm(); !f.plan.has(formSlot(t, usual)) {
			forms = []stock.Form{usual}
		}
		for _, form := range forms {
			if f.hasSignOf(form, kind.Spans) {
				proposals = append(proposals, f.withForm(t, form))
			}
		}
	}
	return proposals
}

// hasTokenOf reports whether some name of the grammar stands for a kind of token already.
func (d *Draft) hasTokenOf(kind *stock.Kind) bool {
	isNumeric := func(k *stock.Kind) bool { return k == stock.Integer || k == stock.Fraction || k == stock.Number }
	isAlike := func(k *stock.Kind) bool { return k == kind || isNumeric(k) && isNumeric(kind) }
	return slices.ContainsFunc(d.namedTokens(), func(t namedToken) bool { return isAlike(t.kind) }) ||
		slices.ContainsFunc(d.holes, func(h hole) bool { return isAlike(h.kind) })
}

// hasSignOf reports whether a form may begin shortly before the failure. One
// that spans lines may be misread long before anything fails.
func (f *Failure) hasSignOf(form stock.Form, spans bool) bool {
	const near, far, ahead = 40, 3000, 40
	start := max(f.offset-near, 0)
	if spans {
		start = max(f.offset-far, 0)
	}
	offsets := form.Finds(f.text[start:min(f.offset+ahead, len(f.text))])
	return len(offsets) > 0 && start+offsets[0] <= f.offset+len(pieces.At(f.text, f.offset))
}

func formSlot(t namedToken, form stock.Form) string { return t.name + " has " + form.About }

func (d *Draft) withForm(t namedToken, form stock.Form) Proposal {
	name := grammar.SpellName(t.name)
	if h, ok := d.hole(t.name); ok && form.Widens && t.kind == stock.Name {
		return convention(t.name, h.define("%token ", form.Body(name), "it is "+form.About))
	}
	entry := Entry{Slot: formSlot(t, form), Text: name + " |= " + form.Body(name), Why: "`" + t.name + "` also has " + form.About}
	if form.Nests() {
		own := d.freshName(form.Name)
		entry.Text = "%token " + own + " ::= " + form.Body(own) + "\n" + name + " |= " + own
	}
	return convention(t.name, entry)
}

// Likely proposes what no file has asked for, and the page gives reason to expect.
func (d *Draft) Likely() (proposals []Proposal) {
	for _, t := range d.namedTokens() {
		for _, form := range t.kind.Forms {
			if t.isHole && d.page.Shows(form) && !d.isShownByAnother(t, form) {
				proposals = append(proposals, d.withForm(t, form))
			}
		}
	}
	proposals = slices.Concat(proposals, d.likelySkips(), d.likelyLayout())
	for _, name := range d.survey().strays {
		parts := d.Written.Rule(name).Body.Elements()
		opensWithLiteral := len(parts) > 0 && parts[0].Kind == grammar.Literal
		if hosts := d.siblingsOf(name); len(hosts) > 0 && len(d.files) > 0 && d.hasTokens() && opensWithLiteral {
			proposals = append(proposals, alternative(hosts[0], ref(name)))
		}
	}
	return slices.DeleteFunc(proposals, func(p Proposal) bool {
		own := p.Entries[len(p.Entries)-1]
		return d.plan.has(own.Slot) && (!own.Needed || len(d.files) > 0 && !strings.HasSuffix(d.plan[d.plan.index(own.Slot)].Text, stock.Name.Usual))
	})
}

// isShownByAnother reports whether the page's example of a form could as well be of another token.
func (d *Draft) isShownByAnother(t namedToken, form stock.Form) bool {
	return slices.ContainsFunc(d.namedTokens(), func(u namedToken) bool {
		isRival := u.kind == t.kind && t.kind != stock.String || u.kind == stock.Character && strings.Contains(form.About, "single")
		return u.name != t.name && isRival
	})
}
