package lalr

import (
	"cmp"
	"math"
	"slices"
)

// A transition is an edge on a nonterminal. Lookaheads are computed over these.
type transition struct {
	from int32
	Edge
}

// A lookback says that a reduction's lookahead includes what follows a transition.
type lookback struct{ state, production, transition int32 }

func (a *Automaton) computeLookaheads() {
	g := a.Grammar
	var transitions []transition
	// The number of a state's transition is offset[state] plus its edge's index.
	offset := make([]int, len(a.States))
	for state, s := range a.States {
		for i, e := range s.Edges {
			if !g.IsTerminal(e.Symbol) {
				offset[state] = len(transitions) - i
				transitions = append(transitions, transition{int32(state), e})
			}
		}
	}

	nullable := g.Nullable()
	follow := make([]Terminals, len(transitions))
	reads := make([][]int32, len(transitions))
	includes := make([][]int32, len(transitions))
	var lookbacks []lookback
	for t, tr := range transitions {
		follow[t] = a.shiftable(tr.To)
		for i, e := range a.States[tr.To].Edges {
			if nullable[e.Symbol] {
				reads[t] = append(reads[t], int32(offset[tr.To]+i))
			}
		}
		for _, p := range a.byLHS[tr.Symbol] {
			rhs := g.Productions[p].RHS
			tail := len(rhs) // rhs[tail:] is nullable
			for tail > 0 && nullable[rhs[tail-1]] {
				tail--
			}
			state := tr.from
			for dot, symbol := range rhs {
				i, _ := a.edgeIndex(state, symbol)
				if dot+1 >= tail && !g.IsTerminal(symbol) {
					includes[offset[state]+i] = append(includes[offset[state]+i], int32(t))
				}
				state = a.States[state].Edges[i].To
			}
			lookbacks = append(lookbacks, lookback{state, int32(p), int32(t)})
		}
	}
	propagate(follow, reads)
	propagate(follow, includes)

	for _, s := range a.States {
		for i := range s.Reductions {
			s.Reductions[i].Lookahead = NewTerminals(g.Terminals)
		}
	}
	for _, l := range lookbacks {
		reductions := a.States[l.state].Reductions
		i, _ := slices.BinarySearchFunc(reductions, l.production, func(r Reduction, p int32) int {
			return cmp.Compare(r.Production, p)
		})
		reductions[i].Lookahead.Include(follow[l.transition])
	}
}

// propagate makes each set include those that it is related to, directly or
// not. It is the paper's "digraph": one pass that treats a cycle as one node.
func propagate(sets []Terminals, related [][]int32) {
	depth := make([]int32, len(sets))
	var stack []int32
	var visit func(x int32)
	visit = func(x int32) {
		stack = append(stack, x)
		entered := int32(len(stack))
		depth[x] = entered
		for _, y := range related[x] {
			if depth[y] == 0 {
				visit(y)
			}
			depth[x] = min(depth[x], depth[y])
			sets[x].Include(sets[y])
		}
		if depth[x] == entered {
			for _, member := range stack[entered-1:] {
				depth[member] = math.MaxInt32
				copy(sets[member], sets[x])
			}
			stack = stack[:entered-1]
		}
	}
	for x := range sets {
		if depth[x] == 0 {
			visit(int32(x))
		}
	}
}
