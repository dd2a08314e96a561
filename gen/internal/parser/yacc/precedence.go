package yacc

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// withYaccPrecedence returns the automaton's grammar with precedences that
// make goyacc resolve each conflict as the automaton did, if there are any.
// The declared ones do, unless a juxtaposition or an n-ary operator had a say.
func withYaccPrecedence(a *lalr.Automaton) (*bnf.Grammar, bool) {
	declared := a.Grammar
	if !slices.ContainsFunc(a.Resolutions, func(r lalr.Resolution) bool {
		return r.Winner != lalr.ByPrecedence(declared, declared.Symbols[r.Token].Prec, declared.Productions[r.Production].Prec)
	}) {
		return declared, true
	}
	g := *declared
	g.Symbols, g.Productions = slices.Clone(g.Symbols), slices.Clone(g.Productions)
	for i := range g.Symbols {
		g.Symbols[i].Prec = 0
	}
	for i := range g.Productions {
		g.Productions[i].Prec = 0
	}
	levels, ok := rank(&g, a.Resolutions)
	g.Levels = slices.Repeat([]grammar.Assoc{grammar.NonAssoc}, levels)
	return &g, ok
}

// rank raises each winner above its loser until all resolutions hold, and
// returns the number of levels. It fails if they contradict each other.
func rank(g *bnf.Grammar, resolutions []lalr.Resolution) (levels int, ok bool) {
	// A chain of winners is tokens and productions by turns, and only a cycle repeats a token.
	highest := 2*g.Terminals + 1
	for changed := true; changed && levels <= highest; {
		changed = false
		for _, r := range resolutions {
			token, production := &g.Symbols[r.Token].Prec, &g.Productions[r.Production].Prec
			shift, reduce := max(*token, 1), max(*production, 1)
			switch r.Winner {
			case lalr.ShiftWins:
				shift = max(shift, reduce+1)
			case lalr.ReduceWins:
				reduce = max(reduce, shift+1)
			default:
				shift = max(shift, reduce)
				reduce = shift
			}
			changed = changed || shift != *token || reduce != *production
			*token, *production, levels = shift, reduce, max(levels, shift, reduce)
		}
	}
	return levels, levels <= highest
}
