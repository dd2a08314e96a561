package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Prune returns a copy of an inferred grammar that holds only the rules in use.
// The broken rules and the undefined names become tokens that match nothing,
// so that the rest can still be analysed.
func Prune(inferred *grammar.Grammar, broken map[string]bool) *grammar.Grammar {
	g := inferred.Clone()
	for _, r := range g.Rules {
		if broken[r.Name] {
			r.Role, r.Body = grammar.Token, &grammar.Expr{Kind: grammar.Prose, Span: r.Body.Span}
		}
	}
	if g.Lexing == grammar.Characters {
		g.Skip, g.Reserved, g.Soft, g.Layout = nil, nil, nil, grammar.Layout{}
	}
	graph := g.Graph()
	reached := graph.Reach(graph.Named(g.Roots()...)...)
	g.Rules = slices.DeleteFunc(g.Rules, func(r *grammar.Rule) bool { return !reached[graph.Number[r.Name]] })
	addOpaqueTokens(g)
	matchLetterCase(g)
	return g
}

func addOpaqueTokens(g *grammar.Grammar) {
	rules := g.Index()
	for _, e := range append(slices.Collect(g.Parts()), g.Roots()...) {
		if e.Kind == grammar.Ref && rules[e.Text] == nil {
			rules[e.Text] = &grammar.Rule{Name: e.Text, Span: e.Span, Role: grammar.Token, Body: &grammar.Expr{Kind: grammar.Prose, Span: e.Span}}
			g.Rules = append(g.Rules, rules[e.Text])
		}
	}
}

// matchLetterCase spells each literal in a directive as the rules spell it.
func matchLetterCase(g *grammar.Grammar) {
	keywords := g.LiteralSet()
	for _, e := range append(g.Operators(), g.Reserved...) {
		if literal := keywords.Find(e); literal != nil {
			e.Text, e.Fold = literal.Text, literal.Fold
		}
	}
}
