package grammar

import (
	"slices"
	"strings"
)

// Literals returns the literals that the parser sees once roles are settled, in
// the order of the rules: those in phrase rules, but not inside tokens.
func (g *Grammar) Literals() []*Expr {
	var literals []*Expr
	for _, r := range g.Rules {
		if r.Role != Phrase {
			continue
		}
		for e := range r.Body.OutsidePatterns() {
			if e.Kind == Literal {
				literals = append(literals, e)
			}
		}
	}
	return literals
}

// A LiteralSet holds the Literals of a grammar by their text in lower case.
type LiteralSet map[string][]*Expr

// LiteralSet returns the Literals of g, each once.
func (g *Grammar) LiteralSet() LiteralSet {
	type spelling struct {
		text string
		fold bool
	}
	set, seen := LiteralSet{}, map[spelling]bool{}
	for _, e := range g.Literals() {
		if key := (spelling{e.Text, e.Fold}); !seen[key] {
			seen[key] = true
			set[strings.ToLower(e.Text)] = append(set[strings.ToLower(e.Text)], e)
		}
	}
	return set
}

// Find returns the literal that a directive means by e, or nil.
func (s LiteralSet) Find(e *Expr) *Expr {
	if e.Kind != Literal {
		return nil
	}
	var found *Expr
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

// SeenByParser returns the names that the start rules reach through no token.
func (g *Grammar) SeenByParser() map[string]bool {
	rules, seen := g.Index(), map[string]bool{}
	for work := slices.Clone(g.Starts); len(work) > 0; work = work[1:] {
		for e := range work[0].OutsidePatterns() {
			if e.Kind != Ref || seen[e.Text] {
				continue
			}
			seen[e.Text] = true
			if r := rules[e.Text]; r != nil && r.Role == Phrase {
				work = append(work, r.Body)
			}
		}
	}
	return seen
}
