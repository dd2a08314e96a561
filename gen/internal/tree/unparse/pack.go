package unparse

import (
	"math"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// endless is the cost of a symbol that has no text at all.
const endless = math.MaxInt32

// symbolOf returns the symbol that a part uses, or 0.
func symbolOf(p driver.Part) int32 {
	switch operation, operand := driver.SplitPart(p); operation {
	case driver.PartCall, driver.PartPlain, driver.PartNode, driver.PartText:
		return operand
	}
	return 0
}

// cost returns that of the cheapest text for some parts. A space is the cheapest token.
func (b *builder) cost(parts production) int32 {
	const mostCost = endless / 2
	var sum int64
	for _, p := range parts {
		switch operation, operand := driver.SplitPart(p); {
		case operation == driver.PartBracket, symbolOf(p) != 0 && b.Cost[operand] == endless:
			return endless
		case symbolOf(p) != 0:
			sum += int64(b.Cost[operand])
		case operation == driver.PartToken && b.Tokens[operand].Text == " ":
			sum += driver.TokenCost - 1
		case operation == driver.PartToken:
			sum += driver.TokenCost
		}
	}
	return int32(min(sum, mostCost))
}

// findCheapest sets the cost of each symbol, and returns the index of the production that gives it.
func (b *builder) findCheapest() []int {
	b.Cost = slices.Repeat([]int32{endless}, len(b.productions))
	cheapest := make([]int, len(b.productions))
	type entry struct{ symbol, index int }
	users := make([][]entry, len(b.productions))
	var queue []entry
	for symbol, productions := range slices.Backward(b.productions) {
		for i, parts := range productions {
			queue = append(queue, entry{symbol, i})
			for _, p := range parts {
				users[symbolOf(p)] = append(users[symbolOf(p)], entry{symbol, i})
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		e := queue[0]
		if cost := b.cost(b.productions[e.symbol][e.index]); cost < b.Cost[e.symbol] {
			b.Cost[e.symbol], cheapest[e.symbol] = cost, e.index
			queue = append(queue, users[e.symbol]...)
		}
	}
	return cheapest
}

// pack lays out the productions that can finish, and finds each symbol's cheapest text and setting.
func (b *builder) pack() {
	cheapest := b.findCheapest()
	b.Cheapest, b.Filled = make([]int32, len(b.productions)), make([]int32, len(b.productions))
	for symbol, productions := range b.productions {
		b.FirstProduction = append(b.FirstProduction, int32(len(b.Productions)))
		for i, parts := range productions {
			if slices.ContainsFunc(parts, func(p driver.Part) bool { return symbolOf(p) != 0 && b.Cost[symbolOf(p)] == endless }) {
				continue
			}
			if i == cheapest[symbol] {
				b.Cheapest[symbol] = int32(len(b.Parts))
			}
			b.Productions = append(b.Productions, int32(len(b.Parts)))
			b.Parts = append(append(b.Parts, parts...), part(driver.PartEnd, symbol))
		}
		if filled := b.filled[int32(symbol)]; b.Cost[filled] != endless {
			b.Filled[symbol] = filled
		}
	}
	b.FirstProduction = append(b.FirstProduction, int32(len(b.Productions)))
	b.findUses()
}

func (b *builder) looksAhead(p driver.Part) bool {
	operation, kind := driver.SplitPart(p)
	return operation == driver.PartToken && b.lowered.Tokens[kind].Expr.Find(grammar.Ahead) != nil
}

// findUses finds for each symbol the place that has the least text round it.
// It avoids tokens with lookahead, which may not allow all that the productions do.
func (b *builder) findUses() {
	const lookaheadCost = 100 * driver.TokenCost
	around := slices.Repeat([]int64{math.MaxInt64}, len(b.productions))
	b.Use = slices.Repeat([]int32{-1}, len(b.productions))
	for _, start := range b.Starts {
		around[start] = 0
	}
	for queue := slices.Clone(b.Starts); len(queue) > 0; queue = queue[1:] {
		user := queue[0]
		for _, first := range b.Productions[b.FirstProduction[user]:b.FirstProduction[user+1]] {
			parts := b.Parts[first:]
			parts = parts[:slices.Index(parts, part(driver.PartEnd, user))]
			whole := b.cost(parts)
			risk := int64(0)
			if slices.ContainsFunc(parts, b.looksAhead) {
				risk = lookaheadCost
			}
			for i, p := range parts {
				symbol := symbolOf(p)
				if symbol == 0 || whole == endless {
					continue
				}
				if cost := around[user] + risk + max(0, int64(whole)-int64(b.Cost[symbol])); cost < around[symbol] {
					around[symbol], b.Use[symbol], queue = cost, first+int32(i), append(queue, symbol)
				}
			}
		}
	}
}
