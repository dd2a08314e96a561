// Package guide makes the tables from which a parser words its errors, repairs
// its input and offers completions: the productions, each state's kernel, and
// what the grammar's symbols are called.
package guide

import (
	"math"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

type builder struct {
	*driver.Guide
	compiled  *compile.Result
	bnf       *bnf.Grammar
	automaton *lalr.Automaton
	rules     map[string]*grammar.Rule
}

// Build returns the guide to the parser that gen ships.
func Build(r *compile.Result) *driver.Guide {
	shipped := r.Shipped().Lowered
	b := &builder{
		Guide:    &driver.Guide{Characters: r.Grammar.Lexing == grammar.Characters},
		compiled: r, bnf: shipped.BNF, automaton: shipped.Automaton.AsRun(), rules: r.Grammar.Index(),
	}
	b.describeTokens()
	b.listRules()
	b.findCheapest()
	b.findPairs()
	b.nameParts()
	b.orderInsertions()
	b.listStates()
	return b.Guide
}

// listRules relies on the productions being in the order of their nonterminals.
func (b *builder) listRules() {
	b.FirstRule = make([]int32, len(b.bnf.Symbols)+1)
	for rule, p := range b.bnf.Productions {
		b.FirstItem, b.Makes = append(b.FirstItem, int32(len(b.Parts))), append(b.Makes, int32(p.LHS))
		for _, s := range p.RHS {
			b.Parts = append(b.Parts, int32(s))
		}
		b.Parts = append(b.Parts, ^int32(rule))
		b.FirstRule[p.LHS+1]++
	}
	for s := range b.bnf.Symbols {
		b.FirstRule[s+1] += b.FirstRule[s]
	}
	for _, start := range b.bnf.Starts {
		b.Starts = append(b.Starts, int32(start))
	}
}

// findCheapest finds the shortest text of each symbol. A name is the cheapest
// token, so that a missing expression is a missing name and not the word true.
func (b *builder) findCheapest() {
	const nameCost, tokenCost, mostCost = 2, 3, math.MaxInt32 / 2
	const errorCost = 1 << 16 // no repair can insert yacc's error token
	g := b.bnf
	b.Cost, b.Cheapest = slices.Repeat([]int32{math.MaxInt32}, len(g.Symbols)), make([]int32, len(g.Symbols))
	for terminal := range bnf.Symbol(g.Terminals) {
		b.Cost[terminal] = tokenCost
		if b.isName(terminal) {
			b.Cost[terminal] = nameCost
		}
	}
	if g.Error != bnf.End {
		b.Cost[g.Error] = errorCost
	}
	users := make([][]int, len(g.Symbols))
	var queue []int
	for rule, p := range g.Productions {
		queue = append(queue, rule)
		for _, s := range p.RHS {
			users[s] = append(users[s], rule)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		p, cost := g.Productions[queue[0]], int64(0)
		if slices.ContainsFunc(p.RHS, func(s bnf.Symbol) bool { return b.Cost[s] == math.MaxInt32 }) {
			continue
		}
		for _, s := range p.RHS {
			cost = min(cost+int64(b.Cost[s]), mostCost)
		}
		if cost < int64(b.Cost[p.LHS]) {
			b.Cost[p.LHS], b.Cheapest[p.LHS] = int32(cost), int32(queue[0])
			queue = append(queue, users[p.LHS]...)
		}
	}
}

func (b *builder) listStates() {
	a := b.automaton
	isList := make([]bool, len(b.bnf.Symbols))
	for _, p := range b.bnf.Productions {
		isList[p.LHS] = isList[p.LHS] || p.Extends
	}
	for state, s := range a.States {
		b.KernelFrom = append(b.KernelFrom, int32(len(b.Items)))
		for _, item := range s.Kernel {
			b.Items = append(b.Items, b.FirstItem[item.Production]+item.Dot)
		}
		listCanBegin := slices.ContainsFunc(s.Edges, func(e lalr.Edge) bool { return isList[e.Symbol] })
		if listCanBegin || slices.ContainsFunc(s.Kernel, b.isBetweenItems) {
			b.InList = append(b.InList, int32(state))
		}
	}
	b.KernelFrom = append(b.KernelFrom, int32(len(b.Items)))

	b.Parent, b.Via = make([]int32, len(a.States)), make([]int32, len(a.States))
	reached := make([]bool, len(a.States))
	for start := range b.Starts {
		reached[start], b.Order = true, append(b.Order, int32(start))
	}
	for i := 0; i < len(b.Order); i++ {
		from := b.Order[i]
		for _, e := range a.States[from].Edges {
			via := int32(e.Symbol)
			if !b.bnf.IsTerminal(e.Symbol) {
				via = ^b.FirstRule[e.Symbol]
			}
			if !reached[e.To] && (via < 0 || a.Shift(from, e.Symbol) >= 0) {
				reached[e.To], b.Parent[e.To], b.Via[e.To], b.Order = true, from, via, append(b.Order, e.To)
			}
		}
	}
}

// isBetweenItems reports whether an LR item's dot follows a list so far, or that and a separator.
func (b *builder) isBetweenItems(item lalr.Item) bool {
	p := b.bnf.Productions[item.Production]
	return p.Extends && (item.Dot == 1 || item.Dot == 2 && len(p.RHS) > 2 && b.isSeparator(p.RHS[1]))
}
