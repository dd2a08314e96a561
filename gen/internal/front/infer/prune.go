package infer

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Prune returns a copy of a split grammar that holds only the rules in use.
// The broken rules and the undefined names become tokens that match nothing,
// so that the rest can still be analysed.
func Prune(split *grammar.Grammar, broken map[string]bool) *grammar.Grammar {
	g := split.Clone()
	for _, r := range g.Rules {
		if broken[r.Name] {
			r.Role, r.Body = grammar.Token, &grammar.Expr{Kind: grammar.Prose, Span: r.Body.Span}
		}
	}
	if g.Lexing == grammar.Characters {
		g.Skip, g.Reserved, g.Soft = nil, nil, nil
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
	keywords := NewLiteralSet(g)
	for _, e := range append(g.Operators(), g.Reserved...) {
		if literal := keywords.Find(e); literal != nil {
			e.Text, e.Fold = literal.Text, literal.Fold
		}
	}
}

// A LiteralSet holds the Literals of a split grammar by their text in lower case.
type LiteralSet map[string][]*grammar.Expr

// NewLiteralSet returns the Literals of g, each once.
func NewLiteralSet(g *grammar.Grammar) LiteralSet {
	type spelling struct {
		text string
		fold bool
	}
	set, seen := LiteralSet{}, map[spelling]bool{}
	for _, e := range Literals(g) {
		if key := (spelling{e.Text, e.Fold}); !seen[key] {
			seen[key] = true
			set[strings.ToLower(e.Text)] = append(set[strings.ToLower(e.Text)], e)
		}
	}
	return set
}

// Find returns the literal that a directive means by e, or nil.
func (s LiteralSet) Find(e *grammar.Expr) *grammar.Expr {
	if e.Kind != grammar.Literal {
		return nil
	}
	var found *grammar.Expr
	for _, literal := range s[strings.ToLower(e.Text)] {
		if literal.Equal(e) {
			return literal
		}
		if found == nil && (literal.Fold || e.Fold) {
			found = literal
		}
	}
	return found
}
