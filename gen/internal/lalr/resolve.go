package lalr

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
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

// applyPrecedence weighs the shift of token against each reduction on it, and
// reports whether the shift survives. It must lose to all of them to go:
// precedence says nothing of a reduction that has none.
func (a *Automaton) applyPrecedence(s *State, token bnf.Symbol) bool {
	g := a.Grammar
	tokenPrec := g.Symbols[token].Prec
	if tokenPrec == 0 {
		return true
	}
	survives := false
	for _, r := range s.Reductions {
		if !r.Lookahead.Has(token) {
			continue
		}
		prec, assoc := g.Productions[r.Production].Prec, g.Levels[tokenPrec-1]
		switch {
		case prec == 0:
			survives = true
		case prec < tokenPrec, prec == tokenPrec && assoc == grammar.Right:
			survives = true
			r.Lookahead.Remove(token)
		case prec == tokenPrec && assoc == grammar.NonAssoc:
			r.Lookahead.Remove(token)
		}
	}
	if !survives {
		if s.Barred == nil {
			s.Barred = NewTerminals(g.Terminals)
		}
		s.Barred.Add(token)
	}
	return survives
}
