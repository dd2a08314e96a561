package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// sum returns the weight of the symbols' lightest derivations.
func (f *Finder) sum(symbols []bnf.Symbol) int {
	total := 0
	for _, s := range symbols {
		total = min(total+f.weight[s], never)
	}
	return total
}

// weighSymbols finds each symbol's lightest derivation, by Knuth's extension
// of Dijkstra's algorithm to grammars. It is empty wherever it can be.
func (f *Finder) weighSymbols(dislike func(bnf.Symbol) int) {
	f.weight = slices.Repeat([]int{never}, len(f.byLHS))
	f.shortest = make([]*Node, len(f.byLHS))
	var ready queue[*Node]
	for s := range bnf.Symbol(f.a.Grammar.Terminals) {
		ready.push(tokenWeight*(100+dislike(s))/100, &Node{Symbol: s, Production: -1, Filler: true})
	}
	missing := make([]int, len(f.productions))
	weigh := func(i int32) {
		p := &f.productions[i]
		p.weight = min(1+f.sum(p.rhs), never)
		if !f.nullable[p.lhs] || f.canBeEmpty(p.rhs) {
			ready.push(p.weight, &Node{Symbol: p.lhs, Production: i, Children: f.fill(p.rhs), Filler: true})
		}
	}
	for i, p := range f.productions {
		f.productions[i].weight = never
		if missing[i] = len(p.rhs); missing[i] == 0 {
			weigh(int32(i))
		}
	}
	for !ready.empty() {
		weight, node := ready.pop()
		if f.shortest[node.Symbol] != nil {
			continue
		}
		f.weight[node.Symbol], f.shortest[node.Symbol] = weight, node
		for _, use := range f.uses[node.Symbol] {
			if missing[use.Production]--; missing[use.Production] == 0 {
				weigh(use.Production)
			}
		}
	}
}

func (f *Finder) fill(symbols []bnf.Symbol) []*Node {
	nodes := make([]*Node, len(symbols))
	for i, s := range symbols {
		nodes[i] = f.shortest[s]
	}
	return nodes
}

// weighSurroundings finds the lightest whole input around each symbol.
func (f *Finder) weighSurroundings() {
	f.around = slices.Repeat([]int{never}, len(f.byLHS))
	f.parent = make([]lalr.Item, len(f.byLHS))
	var open queue[bnf.Symbol]
	for start := range int32(len(f.a.Grammar.Starts)) {
		f.around[f.goal(start)] = 0
		open.push(0, f.goal(start))
	}
	for !open.empty() {
		around, lhs := open.pop()
		if around > f.around[lhs] {
			continue
		}
		for _, i := range f.byLHS[lhs] {
			p := f.productions[i]
			for dot, s := range p.rhs {
				if weight := around + p.weight - f.weight[s]; p.weight < never && weight < f.around[s] {
					f.around[s], f.parent[s] = weight, lalr.Item{Production: i, Dot: int32(dot)}
					open.push(weight, s)
				}
			}
		}
	}
}

// weighStates finds the lightest way to each state.
func (f *Finder) weighStates() {
	states := f.a.States
	f.entered, f.previous = make([]bnf.Symbol, len(states)), make([]int32, len(states))
	f.distance = slices.Repeat([]int{never + 1}, len(states))
	var open queue[int32]
	for start := range int32(len(f.a.Grammar.Starts)) {
		f.distance[start] = 0
		open.push(0, start)
	}
	for !open.empty() {
		distance, state := open.pop()
		if distance > f.distance[state] {
			continue
		}
		for _, e := range states[state].Edges {
			if weight := min(distance+f.weight[e.Symbol], never); weight < f.distance[e.To] {
				f.distance[e.To], f.previous[e.To], f.entered[e.To] = weight, state, e.Symbol
				open.push(weight, e.To)
			}
		}
	}
}
