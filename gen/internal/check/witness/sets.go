package witness

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// computeFollow finds the FOLLOW sets with the goals' productions, which bring in the end of the input.
func (f *Finder) computeFollow() {
	withGoals := &bnf.Grammar{Terminals: f.a.Grammar.Terminals, Symbols: make([]bnf.SymbolInfo, len(f.byLHS))}
	for _, p := range f.productions {
		withGoals.Productions = append(withGoals.Productions, bnf.Production{LHS: p.lhs, RHS: p.rhs})
	}
	f.follow = lalr.Follow(withGoals)
	for _, goal := range f.follow[f.goal(0):] {
		goal.Add(bnf.End)
	}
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
