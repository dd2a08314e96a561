package rewrite

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// newDraft returns g with one start rule, with a name for each pattern, and
// with none of what only shapes the tree.
func newDraft(g *grammar.Grammar, target string) *Draft {
	d := &Draft{
		Target: target, source: g, HasTokens: g.Lexing == grammar.Tokens,
		ByName: map[string]*grammar.Rule{}, Parent: map[*grammar.Rule]*grammar.Rule{},
		serials: map[string]int{}, shared: map[*grammar.Expr]*grammar.Expr{},
	}
	for _, rule := range g.Rules {
		copied := d.Add(rule.Name, rule.Role, rule.Body)
		copied.Span, copied.Priority = rule.Span, rule.Priority
	}
	d.chooseStart()
	for _, e := range g.Skip {
		d.addSkip(e)
	}
	for _, rule := range d.Rules {
		d.Current = rule
		rule.Body = rule.Body.Map(d.plain)
	}
	if d.Failed() {
		return d
	}
	d.nameInlinePatterns()
	d.separateTokenParts()
	d.dropRestrictions()
	d.spellOutSoftKeywords()
	d.dropLayout()
	d.dropUnused()
	d.boundNesting()
	d.prepareLexer()
	if g.Ordered {
		d.Diagnostics.Warnf(Inexact, d.Start.Span, "in %s the order of alternatives has no meaning: operators may group either way", target)
	}
	if len(g.Precedence) > 0 {
		d.Diagnostics.Warnf(Inexact, g.Precedence[0].Span,
			"%s has no precedence: operators may group either way, and chain where %%nonassoc forbids it", target)
	}
	return d
}

func (d *Draft) chooseStart() {
	starts := d.source.Starts
	if len(starts) == 0 {
		d.Diagnostics.Errorf(diag.Undefined, build.Nowhere, "the grammar has no start rule")
		return
	}
	d.Start = d.ByName[starts[0].Text]
	if len(starts) > 1 || d.Start == nil || d.Start.Role == grammar.Token {
		d.Start = d.Add("start", grammar.Phrase, build.Choice(starts...))
		d.Start.Span = starts[0].Span
	}
}

// WrapStart makes room for a target whose start rule has a fixed name, so that the user's keeps its own.
func (d *Draft) WrapStart(name string) {
	if d.Start.Name != name && d.source.Rule(d.Start.Name) != nil {
		d.Current = d.Start
		d.Start = d.Add(name, grammar.Phrase, build.Ref(d.Start))
	}
}

func (d *Draft) addSkip(e *grammar.Expr) {
	if e.Kind == grammar.Ref && d.ByName[e.Text] != nil && d.ByName[e.Text].Role == grammar.Token {
		if rule := d.ByName[e.Text]; !slices.Contains(d.Skip, rule) {
			d.Skip = append(d.Skip, rule)
		}
		return
	}
	rule := d.Add("skipped", grammar.Token, e)
	rule.Span = e.Span
	d.Skip = append(d.Skip, rule)
}

// plain drops the annotations of e, and reports it if it has no definition to convert.
func (d *Draft) plain(e *grammar.Expr) *grammar.Expr {
	switch {
	case e.Kind == grammar.Prose:
		d.Diagnostics.Errorf(diag.Undefined, e.Span, "%s has no definition to write in %s; give it one in an overlay", d.Current.Name, d.Target)
	case e.Kind == grammar.Ref && d.ByName[e.Text] == nil:
		d.Diagnostics.Errorf(diag.Undefined, e.Span, "%s is not defined", e.Text)
	case e.Kind == grammar.Pattern && d.Current.Role == grammar.Token:
		return e.Items[0]
	}
	return &grammar.Expr{
		Kind: e.Kind, Span: e.Span, Items: e.Items, Text: e.Text, Set: e.Set,
		Min: e.Min, Max: e.Max, Fold: e.Fold, Lazy: e.Lazy, Negated: e.Negated, Mark: e.Mark,
	}
}

// nameInlinePatterns makes a token of each Pattern in a phrase.
func (d *Draft) nameInlinePatterns() {
	tokens := map[string]*grammar.Rule{}
	for _, rule := range slices.Backward(d.Rules) {
		if rule.Role == grammar.Token {
			tokens[rule.Body.String()] = rule
		}
	}
	d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Pattern {
			return e
		}
		spelling := e.Items[0].String()
		if tokens[spelling] == nil {
			tokens[spelling] = d.Add(d.Current.Name+"-token", grammar.Token, e.Items[0])
			tokens[spelling].Span = e.Span
		}
		return build.Ref(tokens[spelling])
	})
}

// separateTokenParts gives tokens their own copies of the rules that mean
// something else in a phrase, where blanks may stand and words may be reserved.
func (d *Draft) separateTokenParts() {
	narrowed := map[*grammar.Rule]bool{}
	for _, rule := range d.Terminals() {
		narrowed[rule] = len(d.source.Reserved) > 0
	}
	copies := map[*grammar.Rule]*grammar.Rule{}
	d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Ref || d.Current.Role != grammar.Token {
			return e
		}
		used := d.ByName[e.Text]
		if copies[used] == nil && (used.Role == grammar.Phrase || narrowed[used]) {
			copies[used] = d.Add(used.Name+"-text", grammar.Token, used.Body)
		}
		if copies[used] == nil {
			return e
		}
		return build.Ref(copies[used])
	})
}

// spellOutSoftKeywords lets phrases take the keywords wherever they take their token.
func (d *Draft) spellOutSoftKeywords() {
	words := map[string][]*grammar.Expr{}
	for _, soft := range d.source.Soft {
		words[soft.Token.Text] = append(words[soft.Token.Text], soft.Words...)
	}
	widened := map[string]*grammar.Rule{}
	d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Ref || words[e.Text] == nil || d.Current.Role != grammar.Phrase || d.Current == widened[e.Text] {
			return e
		}
		if widened[e.Text] == nil {
			widened[e.Text] = d.Add(e.Text+"-or-keyword", grammar.Phrase, build.Choice(e, build.Choice(words[e.Text]...)))
			d.Parent[widened[e.Text]] = d.Origin(d.ByName[e.Text])
		}
		return build.Ref(widened[e.Text])
	})
}
