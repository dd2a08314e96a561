package witness

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// terminalSets returns a set for each symbol: a terminal's holds itself.
func terminalSets(g *bnf.Grammar, symbols int) []lalr.Terminals {
	sets := make([]lalr.Terminals, symbols)
	for s := range sets {
		sets[s] = lalr.NewTerminals(g.Terminals)
		if s < g.Terminals {
			sets[s].Add(bnf.Symbol(s))
		}
	}
	return sets
}

func (f *Finder) computeFollow() {
	g, symbols := f.a.Grammar, len(f.byLHS)
	follow := terminalSets(g, symbols) // a terminal's is never read
	for goal := len(g.Symbols); goal < symbols; goal++ {
		follow[goal].Add(bnf.End)
	}
	ends := make([][]int32, symbols) // by symbol: the nonterminals that can end with it
	next := lalr.NewTerminals(g.Terminals)
	for _, p := range f.productions {
		clear(next)
		last := true
		for i := len(p.rhs) - 1; i >= 0; i-- {
			s := p.rhs[i]
			follow[s].Include(next)
			if last {
				ends[s] = append(ends[s], int32(p.lhs))
			}
			if !f.nullable[s] {
				clear(next)
				last = false
			}
			next.Include(f.first[s])
		}
	}
	lalr.Propagate(follow, ends)
	f.follow = follow
}

// computeCornerOrder numbers the symbols in postorder of the left-corner graph, in
// which a nonterminal leads to the first symbol of each of its productions.
func (f *Finder) computeCornerOrder() {
	f.cornerOrder = make([]int, len(f.byLHS))
	count := 0
	var visit func(s bnf.Symbol)
	visit = func(s bnf.Symbol) {
		f.cornerOrder[s] = -1
		for _, p := range f.byLHS[s] {
			if rhs := f.productions[p].rhs; len(rhs) > 0 && f.cornerOrder[rhs[0]] == 0 {
				visit(rhs[0])
			}
		}
		count++
		f.cornerOrder[s] = count
	}
	for s := range f.cornerOrder {
		if f.cornerOrder[s] == 0 {
			visit(bnf.Symbol(s))
		}
	}
}

// canStart reports whether the FIRST set of the symbols has one of the tokens, and if
// not, whether the symbols are nullable.
func (f *Finder) canStart(symbols []bnf.Symbol, tokens lalr.Terminals) (canStart, empty bool) {
	for _, s := range symbols {
		if intersects(f.first[s], tokens) {
			return true, false
		}
		if !f.nullable[s] {
			return false, false
		}
	}
	return false, true
}

// First returns the FIRST set of a symbol.
func (f *Finder) First(s bnf.Symbol) lalr.Terminals { return f.first[s] }

func intersects(a, b lalr.Terminals) bool {
	for i, word := range a {
		if word&b[i] != 0 {
			return true
		}
	}
	return false
}
