package propose

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/match"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/site"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// insideTokens proposes changes to the tokens that the page spells out: to one
// that stops short of the text at the failure, or has run on past its end.
func (f *Failure) insideTokens() (proposals []Proposal) {
	if !f.hasTokens() {
		p := f.positionAt(f.offset)
		return f.loosened(slices.Concat(p.Next, p.Opening), f.offset)
	}
	for _, at := range f.points(1) {
		var tokens []*grammar.Expr
		for _, shift := range f.stopAt(at).Shifts {
			if e := f.Lowered.Tokens[shift.Kind].Expr; e != nil && e.Kind != grammar.Literal {
				tokens = append(tokens, e)
			}
		}
		m := match.New(f.survey().whole, f.text)
		for _, token := range tokens {
			m.InToken(token, at)
		}
		f.matcher().Steps += m.Steps / 10
		var stuck []site.Site
		for _, e := range m.Stuck {
			if s, ok := f.survey().sites[e.Span]; ok && m.Furthest >= f.offset {
				stuck = append(stuck, s)
			}
		}
		proposals = append(proposals, f.loosened(stuck, m.Furthest)...)
	}
	return append(proposals, f.earlyEnds()...)
}

// loosened proposes ways for parts of tokens to take the character at an offset.
func (f *Failure) loosened(stuck []site.Site, offset int) (proposals []Proposal) {
	r, _ := utf8.DecodeRuneInString(f.text[offset:])
	var widenings []Proposal
	for _, s := range first(stuck, 4*mostNext) {
		e := s.Expr()
		if f.plan.has(slotOf(s.Rule.Name)) || f.original.Written.Rule(s.Rule.Name) == nil {
			continue
		}
		parent, ok := s.Parent()
		if ok && lacksBar(parent) {
			choice := grammar.NewChoice(source.Span{}, parent.Expr().Items...)
			proposals = append(proposals, repair(parent.Edit(choice), "In `%s`, a bar is missing from `%s`", s.Rule.Name, parent.Expr()))
		}
		if ok && parent.Expr().Kind == grammar.Seq && e.Kind == grammar.Class && len(parent.Expr().Items) > 2 && f.hasTokens() {
			proposals = append(proposals, repair(s.Edit(optional(e)), "In `%s`, `%s` may be left out", s.Rule.Name, e))
		}
		if more := kinOf(r); len(more) > 0 && (e.Kind == grammar.Class || ok && parent.Expr().Kind == grammar.Choice && utf8.RuneCountInString(e.Text) == 1) {
			class := grammar.NewClass(source.Span{}, more)
			widenings = append(widenings, repair(s.Or(class), "`%s` also has `%s`", s.Rule.Name, class))
		}
	}
	return slices.Concat(proposals, f.emptyRuns(stuck), first(widenings, mostNext))
}

// lacksBar reports whether a part is two classes in a row among alternatives that are single classes.
func lacksBar(s site.Site) bool {
	isClass := func(e *grammar.Expr) bool { return e.Kind == grammar.Class }
	parent, ok := s.Parent()
	items := s.Expr().Items
	return ok && parent.Expr().Kind == grammar.Choice && slices.ContainsFunc(parent.Expr().Items, isClass) &&
		s.Expr().Kind == grammar.Seq && len(items) == 2 && isClass(items[0]) && isClass(items[1])
}

// kinOf returns a character with those that a language would treat alike, or none if it is too special to add to a token.
func kinOf(r rune) runes.Set {
	for _, kin := range []runes.Range{{Lo: 'a', Hi: 'z'}, {Lo: 'A', Hi: 'Z'}, {Lo: '0', Hi: '9'}, {Lo: 0xA1, Hi: utf8.MaxRune}} {
		if kin.Lo <= r && r <= kin.Hi && r != utf8.RuneError {
			return runes.New(kin)
		}
	}
	if !strings.ContainsRune("_-$.", r) {
		return nil
	}
	return runes.Of(string(r))
}

// emptyRuns proposes that text between quotes may be empty, where the page wants one character at least.
func (f *Failure) emptyRuns(stuck []site.Site) (proposals []Proposal) {
	graph := f.Written.Graph()
	for _, s := range f.runsBeforeClosers() {
		if s.Expr().Min != 1 {
			continue
		}
		reached := graph.Reach(graph.Named(s.Expr())...)
		if slices.ContainsFunc(stuck, func(t site.Site) bool { return t.Rule == s.Rule || reached[graph.Number[t.Rule.Name]] }) {
			proposals = append(proposals, repair(s.Edit(repeated(s.Expr().Items[0], 0)), "In `%s`, `%s` may be empty", s.Rule.Name, s.Expr()))
		}
	}
	return first(proposals, mostNext)
}

// earlyEnds proposes that a token which the parser has passed, and that opens and closes with marks, ends at the first closing one.
func (f *Failure) earlyEnds() (proposals []Proposal) {
	for _, s := range f.runsBeforeClosers() {
		parent, _ := s.Parent()
		opener, closer := parent.Expr().Items[0], parent.Expr().Items[2]
		if closer.Kind == grammar.Literal && len(closer.Text) > 1 && !s.Expr().Lazy && strings.Contains(f.text[:f.offset], opener.Text) {
			lazy := s.Expr().WithItems([]*grammar.Expr{f.escapesFirst(s.Expr().Items[0], closer.Text)})
			lazy.Lazy = true
			p := repair(s.Edit(lazy), "`%s` ends at the first `%s`", s.Rule.Name, closer.Text)
			p.IsStock = true
			proposals = append(proposals, p)
		}
	}
	return proposals
}

// escapesFirst puts before an item its alternatives that end in the closer, which must not end the token.
func (d *Draft) escapesFirst(item *grammar.Expr, closer string) *grammar.Expr {
	body := item
	if r := d.Written.Rule(item.Text); item.Kind == grammar.Ref && r != nil {
		body = r.Body
	}
	escapes := slices.DeleteFunc(slices.Clone(body.Alternatives()), func(e *grammar.Expr) bool {
		return e.Kind != grammar.Literal || !strings.HasSuffix(e.Text, closer)
	})
	return grammar.NewChoice(source.Span{}, append(escapes, item)...)
}

// runsBeforeClosers returns the repetitions that stand between an opener and a closer in the page's tokens.
func (d *Draft) runsBeforeClosers() (runs []site.Site) {
	for _, r := range d.Written.Rules {
		if used := d.Grammar.Rule(r.Name); used == nil || d.hasTokens() && used.Role != grammar.Token || d.plan.has(slotOf(r.Name)) {
			continue
		}
		for e := range r.Body.OutsidePatterns() {
			if e.Kind != grammar.Seq || len(e.Items) != 3 || e.Items[1].Kind != grammar.Repeat || e.Items[1].Max != grammar.Unbounded {
				continue
			}
			if s, ok := d.survey().sites[e.Items[1].Span]; ok && s.Expr() == e.Items[1] {
				runs = append(runs, s)
			}
		}
	}
	return runs
}
