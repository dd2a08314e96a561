// Package operators proposes precedence levels for the operators of an
// ambiguous grammar. It follows what the page says where it can: first a table
// of precedence in its prose, then rules that each list the operators of one
// level. What these leave open is guessed from other languages, and said to be.
package operators

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Fixity says where an operator stands. If a token has several, the greatest gives its level.
type Fixity uint8

// The fixities.
const (
	Trailing Fixity = iota + 1 // before the last part of a longer construct, as "else" is
	Prefix
	Postfix
	Infix
	Juxtaposition // no token: the operands stand side by side
)

// An Operator is a token in one use.
type Operator struct {
	Text   string // in lower case
	Name   string // how a message spells it
	Fixity Fixity
	// List is where the grammar lists an infix operator with others, or nil.
	List *List

	usual rank
}

// A List is a rule, or a part of one, that is only a choice of operators.
type List struct {
	Name string // of the rule or the node, or ""
}

// A Level is operators that bind equally tightly.
type Level struct {
	Assoc     grammar.Assoc
	Operators []*Operator

	usual rank // where most languages would put the level
}

// An Order is levels, loosest first, and what they rest on.
type Order struct {
	Levels []Level
	// Basis says in sentences where the levels come from, and what is a guess.
	Basis string
}

// Propose puts each of the operators on a level.
func Propose(operators []*Operator, page *Page) Order {
	for _, o := range operators {
		o.usual = usualRank(o, operators)
	}
	order, found := page.orderFromTable(operators)
	if !found {
		order, found = orderFromLists(operators)
	}
	var guessed, doubtful []string
	for _, o := range operators {
		if order.has(o) {
			continue
		}
		order.placeByConvention(o)
		guessed = append(guessed, o.Name)
		if !o.usual.isAgreed() {
			doubtful = append(doubtful, o.Name)
		}
	}
	switch {
	case found && guessed != nil:
		order.Basis += fmt.Sprintf(" The place of %s is a guess.", andList(guessed))
	case !found && doubtful != nil:
		order.Basis = fmt.Sprintf("No order was found on the page, so this is a guess from other languages, which differ most on %s.", andList(doubtful))
	case !found:
		order.Basis = "No order was found on the page, so this is a guess from other languages."
	}
	return order
}

func (order *Order) has(o *Operator) bool {
	return slices.ContainsFunc(order.Levels, func(l Level) bool { return slices.Contains(l.Operators, o) })
}

// placeByConvention adds the operator to a level of its usual rank, or else
// makes one for it after the last that is usually looser.
func (order *Order) placeByConvention(o *Operator) {
	at := 0
	for i := range order.Levels {
		level := &order.Levels[i]
		if level.usual == o.usual {
			level.Operators = append(level.Operators, o)
			return
		}
		if level.usual < o.usual {
			at = i + 1
		}
	}
	order.Levels = slices.Insert(order.Levels, at, Level{o.usual.assoc(), []*Operator{o}, o.usual})
}

// newLevel gives operators that the page puts together the usual rank of the
// one on which languages agree most, so that "+" speaks for "|" and "^".
func newLevel(operators []*Operator) Level {
	certainty := func(o *Operator) int {
		switch {
		case o.usual == additive || o.usual == multiplicative:
			return 3
		case o.usual.isAgreed():
			return 2
		case o.usual != unknownRank:
			return 1
		}
		return 0
	}
	usual := slices.MaxFunc(operators, func(a, b *Operator) int {
		return cmp.Or(cmp.Compare(certainty(a), certainty(b)), cmp.Compare(a.usual, b.usual))
	}).usual
	return Level{usual.assoc(), operators, usual}
}

// agreement is positive if most pairs of levels are in the usual order, and
// negative if most are the other way round.
func agreement(levels []Level) (sum int) {
	for i, looser := range levels {
		for _, tighter := range levels[i+1:] {
			if looser.usual != unknownRank && tighter.usual != unknownRank {
				sum += cmp.Compare(tighter.usual, looser.usual)
			}
		}
	}
	return sum
}

func andList(items []string) string {
	items = slices.Compact(items)
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
