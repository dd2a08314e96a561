package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/queue"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// costOf returns the cost of the symbols' cheapest derivations.
func (f *Finder) costOf(symbols []bnf.Symbol) int {
	total := 0
	for _, s := range symbols {
		total = min(total+f.cost[s], infinite)
	}
	return total
}

// computeShortest finds each symbol's cheapest derivation, by Knuth's extension of
// Dijkstra's algorithm to grammars. A nullable symbol gets an empty one.
func (f *Finder) computeShortest(penalty func(bnf.Symbol) int) {
	f.cost = slices.Repeat([]int{infinite}, len(f.byLHS))
	f.shortest = make([]*Node, len(f.byLHS))
	var ready queue.Queue[*Node]
	for s := range bnf.Symbol(f.a.Grammar.Terminals) {
		ready.Push(tokenCost*(100+penalty(s))/100, &Node{Symbol: s, Production: -1, Filler: true})
	}
	missing := make([]int, len(f.productions))
	offer := func(i int32) {
		p := &f.productions[i]
		p.cost = min(1+f.costOf(p.rhs), infinite)
		if !f.nullable[p.lhs] || f.allNullable(p.rhs) {
			ready.Push(p.cost, &Node{Symbol: p.lhs, Production: i, Children: f.fillers(p.rhs), Filler: true})
		}
	}
	for i, p := range f.productions {
		f.productions[i].cost = infinite
		missing[i] = len(p.rhs)
		if missing[i] == 0 {
			offer(int32(i))
		}
	}
	for !ready.Empty() {
		cost, node := ready.Pop()
		if f.shortest[node.Symbol] != nil {
			continue
		}
		f.cost[node.Symbol], f.shortest[node.Symbol] = cost, node
		for _, use := range f.uses[node.Symbol] {
			missing[use.Production]--
			if missing[use.Production] == 0 {
				offer(use.Production)
			}
		}
	}
}

func (f *Finder) fillers(symbols []bnf.Symbol) []*Node {
	nodes := make([]*Node, len(symbols))
	for i, s := range symbols {
		nodes[i] = f.shortest[s]
	}
	return nodes
}

// computeContexts finds the cheapest sentence around each symbol.
func (f *Finder) computeContexts() {
	f.contextCost = slices.Repeat([]int{infinite}, len(f.byLHS))
	f.parent = make([]lalr.Item, len(f.byLHS))
	var open queue.Queue[bnf.Symbol]
	for start := range int32(len(f.a.Grammar.Starts)) {
		f.contextCost[f.goal(start)] = 0
		open.Push(0, f.goal(start))
	}
	for !open.Empty() {
		context, lhs := open.Pop()
		if context > f.contextCost[lhs] {
			continue
		}
		for _, i := range f.byLHS[lhs] {
			p := f.productions[i]
			for dot, s := range p.rhs {
				if cost := context + p.cost - f.cost[s]; p.cost < infinite && cost < f.contextCost[s] {
					f.contextCost[s], f.parent[s] = cost, lalr.Item{Production: i, Dot: int32(dot)}
					open.Push(cost, s)
				}
			}
		}
	}
}

// computeDistances finds the cheapest path to each state.
func (f *Finder) computeDistances() {
	states := f.a.States
	f.accessing, f.previous = make([]bnf.Symbol, len(states)), make([]int32, len(states))
	f.distance = slices.Repeat([]int{infinite + 1}, len(states))
	var open queue.Queue[int32]
	for start := range int32(len(f.a.Grammar.Starts)) {
		f.distance[start] = 0
		open.Push(0, start)
	}
	for !open.Empty() {
		distance, state := open.Pop()
		if distance > f.distance[state] {
			continue
		}
		for _, e := range states[state].Edges {
			if cost := min(distance+f.cost[e.Symbol], infinite); cost < f.distance[e.To] {
				f.distance[e.To], f.previous[e.To], f.accessing[e.To] = cost, state, e.Symbol
				open.Push(cost, e.To)
			}
		}
	}
}

// Prefix returns the symbols on a cheapest path from a start to the state.
func (f *Finder) Prefix(state int32) []bnf.Symbol {
	var symbols []bnf.Symbol
	for _, s := range f.pathTo(state)[1:] {
		symbols = append(symbols, f.accessing[s])
	}
	return symbols
}

// Shortest returns a cheapest derivation of the symbol, or nil if it has none
// that is short enough to show.
func (f *Finder) Shortest(symbol bnf.Symbol) *Node {
	if f.cost[symbol] > maxCost {
		return nil
	}
	return f.shortest[symbol]
}
