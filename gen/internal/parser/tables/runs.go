package tables

import (
	"slices"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// findRuns finds, in a character grammar, the ASCII characters that in some state only lengthen
// the symbol on top of the stack. It returns nil if there are none.
func (b *builder) findRuns(lowered *lower.Result) *driver.CharacterRuns {
	const mostSets = 64 // the bits of a mask
	type characters [utf8.RuneSelf]bool
	var sets []characters
	runs := &driver.CharacterRuns{ByState: make([]uint64, len(b.automaton.States))}
	for state, s := range b.automaton.States {
		var set characters
		for _, e := range s.Edges {
			if !lowered.BNF.IsTerminal(e.Symbol) || !b.onlyLengthens(lowered, int32(state), e.Symbol) {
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
			runs.ByState[state] = 1 << bit
		}
	}
	if len(sets) == 0 {
		return nil
	}
	for bit, set := range sets {
		for c, member := range set {
			if member {
				runs.ByByte[c] |= 1 << bit
			}
		}
	}
	return runs
}

// onlyLengthens reports whether a terminal is shifted, and then leads back to the same stack, whatever follows and with no value built.
func (b *builder) onlyLengthens(lowered *lower.Result, state int32, terminal bnf.Symbol) bool {
	a := b.automaton
	shift := b.Action(state, driver.TokenKind(terminal))
	if shift <= 0 || shift >= b.Accept {
		return false
	}
	// Unit rules cannot go on for ever, but for a cycle.
	for top, steps := shift, 0; top >= 0 && steps < len(a.States); steps++ {
		if !b.States[top].Reduces {
			return false
		}
		rule := ^b.States[top].Else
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
