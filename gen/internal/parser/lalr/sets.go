package lalr

import (
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// stateless returns an automaton that has only what comes straight from the productions.
func stateless(g *bnf.Grammar) *Automaton {
	a := &Automaton{Grammar: g, byLHS: g.ByLHS(), nullable: g.Nullable()}
	a.first = sync.OnceValue(a.firstSets)
	return a
}

// First returns, for each symbol, the tokens that can begin it. The caller must not change them.
func (a *Automaton) First() []Terminals { return a.first() }

func (a *Automaton) firstSets() []Terminals {
	g := a.Grammar
	first, beginsWith := a.emptySets(), make([][]int32, len(g.Symbols))
	for token := range bnf.Symbol(g.Terminals) {
		first[token].Add(token)
	}
	for _, p := range g.Productions {
		for _, s := range p.RHS {
			beginsWith[p.LHS] = append(beginsWith[p.LHS], int32(s))
			if !a.nullable[s] {
				break
			}
		}
	}
	Propagate(first, beginsWith)
	return first
}

func (a *Automaton) emptySets() []Terminals {
	sets := make([]Terminals, len(a.Grammar.Symbols))
	for i := range sets {
		sets[i] = NewTerminals(a.Grammar.Terminals)
	}
	return sets
}

// Follow returns, for each symbol, the tokens that can come after it, but for the end of the input.
func Follow(g *bnf.Grammar) []Terminals {
	return stateless(g).followSets(func(int, bnf.Production) bool { return false })
}

// followSets returns the FOLLOW set of each symbol, without what comes after the first symbol of some productions.
func (a *Automaton) followSets(leftOut func(index int, p bnf.Production) bool) []Terminals {
	g := a.Grammar
	follow, ends := a.emptySets(), make([][]int32, len(g.Symbols))
	for index, p := range g.Productions {
		for i, s := range p.RHS {
			if i == 0 && leftOut(index, p) {
				continue
			}
			next := i + 1
			for ; next < len(p.RHS); next++ {
				follow[s].Include(a.first()[p.RHS[next]])
				if !a.nullable[p.RHS[next]] {
					break
				}
			}
			if next == len(p.RHS) {
				ends[s] = append(ends[s], int32(p.LHS))
			}
		}
	}
	Propagate(follow, ends)
	return follow
}
