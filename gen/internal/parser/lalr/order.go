package lalr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// resolveByOrder settles, after the last operand of an operator, whether the next
// operator takes that operand. It goes by the places of their alternatives, and only where
// no sentence is lost. The glr driver decides the rest in the same way, once it knows more.
func (r *resolver) resolveByOrder(state int32) {
	g, s := r.Grammar, &r.States[state]
	for _, reduction := range s.Reductions {
		operand, p := g.Order[reduction.Production].Operand, &g.Productions[reduction.Production]
		if operand == 0 {
			continue
		}
		isOperator := func(item Item) bool {
			return item.Dot == 1 && g.Productions[item.Production].LHS == p.LHS && g.Order[item.Production].Binds > 0
		}
		// Any other item could have an operand with looser operators in it.
		alone := !slices.ContainsFunc(s.Kernel, func(item Item) bool { return !isOperator(item) && item.Production != reduction.Production })
		for _, token := range slices.Collect(reduction.Lookahead.All()) {
			if p.Prec > 0 && g.Symbols[token].Prec > 0 {
				continue // the declared precedence comes first
			}
			var tighter, looser bool
			for _, item := range r.itemsThatShift(state, token) {
				tighter = tighter || isOperator(item) && g.Order[item.Production].Binds >= operand
				looser = looser || !isOperator(item) || g.Order[item.Production].Binds < operand
			}
			switch {
			case tighter && !looser && !r.followsOperand(p.LHS).Has(token):
				reduction.Lookahead.Remove(token)
				r.settled(state, Resolution{token, reduction.Production, ShiftWins})
			case looser && !tighter && alone:
				r.settled(state, Resolution{token, reduction.Production, ReduceWins})
			}
		}
	}
}

// settled records a resolution. An operator that begins with an option goes on by
// an empty reduction, and not by a shift, so that fares as the shift does.
func (r *resolver) settled(state int32, resolution Resolution) {
	s, token := &r.States[state], resolution.Token
	if r.Goto(state, token) >= 0 {
		r.record(resolution)
		if resolution.Winner == ReduceWins {
			r.bar(s, token)
		}
	}
	for _, other := range s.Reductions {
		if len(r.Grammar.Productions[other.Production].RHS) == 0 && other.Lookahead.Has(token) {
			r.SettlesReductions = true
			if resolution.Winner == ReduceWins {
				other.Lookahead.Remove(token)
			}
		}
	}
}

func (r *resolver) followsOperand(operand bnf.Symbol) Terminals {
	if r.afterOperand[operand] == nil {
		r.afterOperand[operand] = r.followSets(func(index int, p bnf.Production) bool {
			return p.LHS == operand && r.Grammar.Order[index].Binds > 0
		})[operand]
	}
	return r.afterOperand[operand]
}
