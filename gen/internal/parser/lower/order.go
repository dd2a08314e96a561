package lower

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// order fills in g.Order, for a grammar whose alternatives are in order.
func (d *draft) order(g *bnf.Grammar) {
	for _, lhs := range d.symbols {
		for place, p := range d.rules[lhs] {
			order := bnf.Order{Rank: place}
			if lhs.rule != nil && p.origin.Rule == lhs.rule && !lhs.rule.Body.Lazy {
				order = d.orderAsWritten(lhs, p)
			}
			switch {
			case len(p.rhs) == 0 || p.rhs[0] != lhs:
				order.Binds = 0
			case lhs.Matches != nil && lhs.Matches.Lazy:
				order.Binds = bnf.Reluctant
			default:
				order.Binds = max(order.Binds, 1)
			}
			g.Order = append(g.Order, order)
		}
	}
}

// orderAsWritten goes by the alternative that p came from, since the tree's shape may have split or moved it.
func (d *draft) orderAsWritten(lhs *symbol, p *production) bnf.Order {
	alternatives := lhs.rule.Body.Alternatives()
	place := slices.IndexFunc(alternatives, func(e *grammar.Expr) bool { return e == p.origin.Alternative })
	if place < 0 {
		return bnf.Order{}
	}
	isOperand := func(alternative *grammar.Expr, last bool) bool {
		elements := alternative.ItemsOf(grammar.Seq)
		if len(elements) < 2 {
			return false
		}
		e := elements[0]
		if last {
			e = elements[len(elements)-1]
		}
		return e.Kind == grammar.Ref && e.Text == lhs.rule.Name
	}
	order := bnf.Order{Rank: place}
	if !slices.ContainsFunc(alternatives, func(e *grammar.Expr) bool { return isOperand(e, false) }) {
		return order
	}
	order.Binds = len(alternatives) - place
	switch left, right := isOperand(alternatives[place], false), isOperand(alternatives[place], true) && p.last() == lhs; {
	case left && right && !d.groupsRight(p):
		order.Operand = order.Binds + 1
	case right:
		order.Operand = order.Binds
	case left:
		order.Rank += len(alternatives) // binary operators are tried before those that follow their operand
	}
	return order
}

func (d *draft) groupsRight(p *production) bool {
	level := d.precedenceOf(p)
	return level > 0 && d.grammar.Precedence[level-1].Assoc == grammar.Right
}
