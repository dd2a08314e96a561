package bnf

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// MayLoop reports whether reductions alone could go on for ever: a symbol
// derives itself alone, or is left recursive behind empty symbols.
func (g *Grammar) MayLoop() bool {
	nullable := g.Nullable()
	first := grammar.Graph{Uses: make([][]int, len(g.Symbols))} // what a symbol can begin with
	whole := grammar.Graph{Uses: make([][]int, len(g.Symbols))} // what can be all of it
	var hidden [][2]Symbol
	for _, p := range g.Productions {
		lastRequired := len(p.RHS) - 1 // the last symbol that is not nullable
		for lastRequired >= 0 && nullable[p.RHS[lastRequired]] {
			lastRequired--
		}
		for i, s := range p.RHS {
			first.Uses[p.LHS] = append(first.Uses[p.LHS], int(s))
			if i >= lastRequired {
				whole.Uses[p.LHS] = append(whole.Uses[p.LHS], int(s))
			}
			if i > 0 {
				hidden = append(hidden, [2]Symbol{p.LHS, s})
			}
			if !nullable[s] {
				break
			}
		}
	}
	if slices.ContainsFunc(whole.Groups(), whole.Cyclic) {
		return true
	}
	groupOf := make([]int, len(g.Symbols))
	for n, group := range first.Groups() {
		for _, s := range group {
			groupOf[s] = n
		}
	}
	return slices.ContainsFunc(hidden, func(e [2]Symbol) bool { return groupOf[e[0]] == groupOf[e[1]] })
}
