package bnf

import "slices"

// MayLoop reports whether reductions alone could go on for ever: a symbol
// derives itself alone, or is left recursive behind empty symbols.
func (g *Grammar) MayLoop() bool {
	nullable := g.Nullable()
	first := make([][]Symbol, len(g.Symbols)) // what a symbol can begin with
	whole := make([][]Symbol, len(g.Symbols)) // what can be all of it
	var hidden [][2]Symbol
	for _, p := range g.Productions {
		lastSolid := len(p.RHS) - 1
		for lastSolid >= 0 && nullable[p.RHS[lastSolid]] {
			lastSolid--
		}
		for i, s := range p.RHS {
			first[p.LHS] = append(first[p.LHS], s)
			if i >= lastSolid {
				whole[p.LHS] = append(whole[p.LHS], s)
			}
			if i > 0 {
				hidden = append(hidden, [2]Symbol{p.LHS, s})
			}
			if !nullable[s] {
				break
			}
		}
	}
	component := components(whole)
	for from, targets := range whole {
		if slices.ContainsFunc(targets, func(to Symbol) bool { return component[to] == component[from] }) {
			return true
		}
	}
	component = components(first)
	return slices.ContainsFunc(hidden, func(e [2]Symbol) bool { return component[e[0]] == component[e[1]] })
}

// components numbers the symbols so that those on one cycle share a number.
func components(edges [][]Symbol) []int {
	component := make([]int, len(edges))
	low := make([]int, len(edges))
	var stack []Symbol
	var visit func(s Symbol)
	visit = func(s Symbol) {
		stack = append(stack, s)
		depth := len(stack)
		low[s] = depth
		for _, next := range edges[s] {
			if low[next] == 0 {
				visit(next)
			}
			if component[next] == 0 {
				low[s] = min(low[s], low[next])
			}
		}
		if low[s] == depth {
			for _, member := range stack[depth-1:] {
				component[member] = int(s) + 1
			}
			stack = stack[:depth-1]
		}
	}
	for s := range edges {
		if low[s] == 0 {
			visit(Symbol(s))
		}
	}
	return component
}
