package lalr

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// resolve settles the state's conflicts by precedence, and records the rest.
func (a *Automaton) resolve(state int32) {
	s := &a.States[state]
	shifts := a.shiftable(state)
	taken := NewTerminals(a.Grammar.Terminals)
	contested := NewTerminals(a.Grammar.Terminals)
	taken.Include(shifts)
	for _, r := range s.Reductions {
		for i, word := range r.Lookahead {
			contested[i] |= taken[i] & word
			taken[i] |= word
		}
	}
	for token := range contested.All() {
		conflict := Conflict{State: state, Token: token, Shift: shifts.Has(token)}
		if conflict.Shift {
			conflict.Shift = a.applyPrecedence(s, token)
		}
		for _, r := range s.Reductions {
			if r.Lookahead.Has(token) {
				conflict.Reduces = append(conflict.Reduces, r.Production)
			}
		}
		if len(conflict.Reduces) > 1 || conflict.Shift && len(conflict.Reduces) > 0 {
			a.Conflicts = append(a.Conflicts, conflict)
		}
	}
}

// An outcome is what precedence says of a shift against one reduction.
type outcome uint8

const (
	undecided outcome = iota
	shiftWins
	reduceWins
	neitherWins
)

func (a *Automaton) weigh(token bnf.Symbol, production int32) outcome {
	g := a.Grammar
	shift, reduce := g.Symbols[token].Prec, g.Productions[production].Prec
	switch {
	case shift == 0 || reduce == 0:
		return undecided
	case shift > reduce, shift == reduce && g.Levels[shift-1] == grammar.Right:
		return shiftWins
	case shift < reduce, g.Levels[shift-1] == grammar.Left:
		return reduceWins
	}
	return neitherWins
}

// applyPrecedence weighs the shift of token against the reductions on it, and
// reports whether the shift survives. Precedence says nothing of one reduction
// against another, so where it treats them differently it settles nothing.
func (a *Automaton) applyPrecedence(s *State, token bnf.Symbol) bool {
	var rivals []Reduction
	result := undecided
	for _, r := range s.Reductions {
		if !r.Lookahead.Has(token) {
			continue
		}
		o := a.weigh(token, r.Production)
		if o == undecided || len(rivals) > 0 && (o != result || o == neitherWins) {
			return true
		}
		rivals, result = append(rivals, r), o
	}
	if result != reduceWins {
		for _, r := range rivals {
			r.Lookahead.Remove(token)
		}
	}
	if result != shiftWins {
		if s.Barred == nil {
			s.Barred = NewTerminals(a.Grammar.Terminals)
		}
		s.Barred.Add(token)
	}
	return result == shiftWins
}
