package lalr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// operators decides between a shift and a reduction. It follows yacc, and adds
// two kinds of operator that yacc lacks: juxtaposition, and n-ary ones.
type operators struct {
	*Automaton
	// followOutside holds, by n-ary production, the tokens that can follow an operand and are not its own operators there.
	followOutside map[int32]Terminals
}

func newOperators(a *Automaton) *operators {
	return &operators{Automaton: a, followOutside: map[int32]Terminals{}}
}

func (o *operators) winner(state int32, token bnf.Symbol, production int32) Winner {
	g := o.Grammar
	switch p := &g.Productions[production]; {
	case p.NAry && len(p.RHS) == 2 && o.first()[p.RHS[1]].Has(token) && !o.followsOutside(production).Has(token):
		return ShiftWins // the list goes on, and does not become the first operand of another
	case o.wouldNestInOwnList(state, token, p.LHS):
		return ReduceWins
	case p.Prec == 0:
		return Undecided
	default:
		return ByPrecedence(g, o.shiftPrecedence(state, token), p.Prec)
	}
}

// shiftPrecedence returns how tightly the token binds the operand before it.
// In "e e %prec APP" no operator stands between the operands, so a token that
// begins the second has the precedence of APP. A precedence of the token's own
// comes first, unless that is for a prefix operator, which binds nothing before it.
func (o *operators) shiftPrecedence(state int32, token bnf.Symbol) int {
	g := o.Grammar
	own := g.Symbols[token].Prec
	if token == bnf.End || g.Order != nil || own > 0 && !o.isPrefixOperator(state, token) {
		return own
	}
	level := 0
	for _, item := range o.itemsThatShift(state, token) {
		p := &g.Productions[item.Production]
		if !p.PrecDeclared || item.Dot != 1 || g.IsTerminal(p.RHS[0]) || level != 0 && level != p.Prec {
			return own
		}
		level = p.Prec
	}
	return level
}

func (o *operators) isPrefixOperator(state int32, token bnf.Symbol) bool {
	return !slices.ContainsFunc(o.States[o.Goto(state, token)].Kernel, func(item Item) bool {
		p := &o.Grammar.Productions[item.Production]
		return item.Dot != 1 || len(p.RHS) == 1 || p.Prec == 0
	})
}

// itemsThatShift returns the state's kernel items whose rest can begin with the token.
func (o *operators) itemsThatShift(state int32, token bnf.Symbol) (items []Item) {
	for _, item := range o.States[state].Kernel {
		for _, s := range o.Grammar.Productions[item.Production].RHS[item.Dot:] {
			if o.first()[s].Has(token) {
				items = append(items, item)
				break
			}
			if !o.nullable[s] {
				break
			}
		}
	}
	return items
}

// wouldNestInOwnList reports whether the state is after an operand in an n-ary
// operator's list, and the token would only begin the same list inside that operand.
func (o *operators) wouldNestInOwnList(state int32, token, list bnf.Symbol) bool {
	productions, kernel := o.Grammar.Productions, o.States[state].Kernel
	i := slices.IndexFunc(kernel, func(item Item) bool {
		p := &productions[item.Production]
		return p.NAry && len(p.RHS) == 2 && item.Dot == 1 && p.RHS[1] == list
	})
	if i < 0 || !slices.Equal(o.itemsThatShift(state, token), kernel[i:i+1]) {
		return false
	}
	// Any other kind of item might need the longer operand, and would lose sentences without it.
	operand := productions[kernel[i].Production].LHS
	return !slices.ContainsFunc(kernel, func(item Item) bool {
		lhs := productions[item.Production].LHS
		return lhs != list && (lhs != operand || item.Dot != 1)
	})
}

// followsOutside returns the FOLLOW set of an n-ary production's operand, less
// what its own list contributes. On those tokens the list may have to end.
func (o *operators) followsOutside(nary int32) Terminals {
	if known := o.followOutside[nary]; known != nil {
		return known
	}
	g := o.Grammar
	operand, list := g.Productions[nary].LHS, g.Productions[nary].RHS[1]
	o.followOutside[nary] = o.followSets(func(index int, p bnf.Production) bool {
		return index == int(nary) || p.LHS == list && p.Extends
	})[operand]
	return o.followOutside[nary]
}
