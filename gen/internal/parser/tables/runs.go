package tables

import (
	"slices"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// AddRuns finds, in a character grammar, the ASCII characters that in some state
// only lengthen the symbol on top of the stack. The parser takes a run of them in
// one loop, without the shifts and reductions that would build nothing.
func AddRuns(t *driver.Tables, lowered *lower.Result) {
	const mostSets = 64 // the bits of a mask
	type characters [utf8.RuneSelf]bool
	var sets []characters
	runs := make([]uint64, len(lowered.Automaton.States))
	for state, s := range lowered.Automaton.States {
		var set characters
		for _, e := range s.Edges {
			if !lowered.BNF.IsTerminal(e.Symbol) || !onlyLengthens(lowered, int32(state), e.Symbol) {
				continue
			}
			members, _ := lowered.Tokens[e.Symbol].Expr.OneCharacter()
			for c := range set {
				set[c] = set[c] || members.Contains(rune(c))
			}
		}
		if set != (characters{}) && !slices.Contains(sets, set) && len(sets) < mostSets {
			sets = append(sets, set)
		}
		if bit := slices.Index(sets, set); bit >= 0 {
			runs[state] = 1 << bit
		}
	}
	if len(sets) == 0 {
		return
	}
	t.Runs, t.RunsOf = runs, &[256]uint64{}
	for bit, set := range sets {
		for c, member := range set {
			if member {
				t.RunsOf[c] |= 1 << bit
			}
		}
	}
}

// onlyLengthens reports whether shifting a terminal leads, whatever follows and with no value built, back to the same stack.
func onlyLengthens(lowered *lower.Result, state int32, terminal bnf.Symbol) bool {
	a := lowered.Automaton
	for _, r := range a.States[state].Reductions {
		if r.Lookahead.Has(terminal) {
			return false
		}
	}
	// Unit rules cannot go on for ever, but for a cycle.
	for top, steps := a.Shift(state, terminal), 0; top >= 0 && steps < len(a.States); steps++ {
		s := &a.States[top]
		if len(s.Edges) > 0 || len(s.Reductions) != 1 || s.Accepts {
			return false
		}
		rule := s.Reductions[0].Production
		p, terms := lowered.BNF.Productions[rule], lowered.Actions[rule]
		if len(p.RHS) == 2 && p.RHS[0] == p.LHS {
			return !slices.ContainsFunc(terms, func(t action.Term) bool { return t.Kind != action.Pass || t.Lo > 0 })
		}
		if len(p.RHS) != 1 || len(terms) > 0 {
			return false
		}
		top = a.Goto(state, p.LHS)
	}
	return false
}
