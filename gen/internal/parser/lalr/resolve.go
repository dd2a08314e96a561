package lalr

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// A Winner is the action that is kept when a shift meets a reduction.
type Winner uint8

// The winners.
const (
	Undecided Winner = iota // both stay, as a conflict
	ShiftWins
	ReduceWins
	NeitherWins // the token is an error, as after a non-associative operator
)

// A Resolution records how a shift of Token against a reduction by Production was settled.
type Resolution struct {
	Token      bnf.Symbol
	Production int32
	Winner     Winner
}

// ByPrecedence returns what yacc's rule makes of a shift and a reduction with these precedences.
func ByPrecedence(g *bnf.Grammar, shift, reduce int) Winner {
	switch {
	case shift == 0 || reduce == 0:
		return Undecided
	case shift > reduce, shift == reduce && g.Levels[shift-1] == grammar.Right:
		return ShiftWins
	case shift < reduce, g.Levels[shift-1] == grammar.Left:
		return ReduceWins
	case g.Levels[shift-1] == grammar.LevelOnly:
		return Undecided
	}
	return NeitherWins
}

// A resolver settles the conflicts that the grammar's operators allow it to.
type resolver struct {
	*operators
	recorded map[Resolution]bool
	// afterOperand holds, by nonterminal, the tokens that can follow it and are not its own operators there.
	afterOperand map[bnf.Symbol]Terminals
}

func (a *Automaton) resolveConflicts() {
	r := resolver{operators: newOperators(a), recorded: map[Resolution]bool{}, afterOperand: map[bnf.Symbol]Terminals{}}
	for state := range a.States {
		if a.Grammar.Order != nil {
			r.resolveByOrder(int32(state))
		}
		r.resolve(int32(state))
	}
}

// resolve settles what it can of the state's conflicts, and records the rest.
func (r *resolver) resolve(state int32) {
	s := &r.States[state]
	shifts := r.shiftable(state)
	for token := range s.Barred.All() {
		shifts.Remove(token)
	}
	taken := NewTerminals(r.Grammar.Terminals)
	contested := NewTerminals(r.Grammar.Terminals)
	taken.Include(shifts)
	for _, reduction := range s.Reductions {
		for i, word := range reduction.Lookahead {
			contested[i] |= taken[i] & word
			taken[i] |= word
		}
	}
	for token := range contested.All() {
		if r.Grammar.Yacc {
			r.resolveAsYacc(state, token, shifts.Has(token))
			continue
		}
		conflict := Conflict{State: state, Token: token, Shift: shifts.Has(token)}
		if conflict.Shift {
			conflict.Shift = r.resolveShift(state, token)
		}
		for _, reduction := range s.Reductions {
			if reduction.Lookahead.Has(token) {
				conflict.Reduces = append(conflict.Reduces, reduction.Production)
			}
		}
		if len(conflict.Reduces) > 1 || conflict.Shift && len(conflict.Reduces) > 0 {
			r.Conflicts = append(r.Conflicts, conflict)
		}
	}
}

// resolveShift weighs the shift of token against the reductions on it, and
// reports whether the shift survives. Precedence says nothing of one reduction
// against another, so where it treats them differently it settles nothing.
func (r *resolver) resolveShift(state int32, token bnf.Symbol) bool {
	s := &r.States[state]
	var rivals []Reduction
	result := Undecided
	for _, reduction := range s.Reductions {
		if !reduction.Lookahead.Has(token) {
			continue
		}
		winner := r.winner(state, token, reduction.Production)
		if winner == Undecided || len(rivals) > 0 && (winner != result || winner == NeitherWins) {
			return true
		}
		rivals, result = append(rivals, reduction), winner
	}
	for _, reduction := range rivals {
		if result != ReduceWins {
			reduction.Lookahead.Remove(token)
		}
		r.record(Resolution{token, reduction.Production, result})
	}
	if result != ShiftWins {
		r.bar(s, token)
	}
	return result == ShiftWins
}

func (r *resolver) record(resolution Resolution) {
	if !r.recorded[resolution] {
		r.recorded[resolution] = true
		r.Resolutions = append(r.Resolutions, resolution)
	}
}

func (a *Automaton) bar(s *State, token bnf.Symbol) {
	if s.Barred == nil {
		s.Barred = NewTerminals(a.Grammar.Terminals)
	}
	s.Barred.Add(token)
}
