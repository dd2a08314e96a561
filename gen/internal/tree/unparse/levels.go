package unparse

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// findLevels lists the declared levels of precedence that are in use, and after them those that the order of alternatives gives.
func (b *builder) findLevels() {
	g, highest := b.lowered.BNF, 0
	b.levels = map[*bnf.Production]int{}
	for _, t := range b.Tokens {
		highest = max(highest, int(t.Level))
	}
	for i, p := range g.Productions {
		highest = max(highest, p.Prec)
		if p.PrecDeclared {
			b.levels[&g.Productions[i]] = p.Prec
		}
	}
	for _, assoc := range g.Levels[:highest] {
		b.Groups = append(b.Groups, map[grammar.Assoc]driver.Grouping{
			grammar.Left: driver.GroupsLeft, grammar.Right: driver.GroupsRight, grammar.NonAssoc: driver.GroupsNone,
		}[assoc])
	}
	if g.Order != nil {
		for _, numbers := range b.byLHS {
			b.addOrderedLevels(numbers)
		}
	}
}

// addOrderedLevels gives a level to each operator of a rule that has one which goes on from an operand.
// A rule that is further from the start comes later, and so binds tighter.
func (b *builder) addOrderedLevels(numbers []int) {
	g, below := b.lowered.BNF, len(b.Groups)
	for _, number := range numbers {
		order := g.Order[number]
		level := order.Binds
		if level == 0 {
			level = order.Operand // a prefix
		}
		if level <= 0 || g.Symbols[g.Productions[number].LHS].Matches != nil {
			continue
		}
		for len(b.Groups) < below+level {
			b.Groups = append(b.Groups, driver.GroupsLeft)
		}
		if order.Operand == level {
			b.Groups[below+level-1] = driver.GroupsRight
		}
		b.levels[&g.Productions[number]] = below + level
	}
}
