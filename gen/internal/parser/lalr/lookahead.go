package lalr

import (
	"cmp"
	"math"
	"slices"
)

// A lookback says that a reduction's lookahead includes what follows a transition.
type lookback struct{ state, reduction, transition int32 }

// relations holds the paper's relations. They are over transitions, which are
// the edges on nonterminals, numbered in the order of their states.
type relations struct {
	*Automaton
	// The number of a state's transition is offset[state] plus its edge's index.
	offset    []int32
	follow    []Terminals
	reads     [][]int32
	includes  [][]int32
	lookbacks []lookback
}

func (a *Automaton) computeLookaheads() {
	r := newRelations(a)
	r.relateReads()
	r.relateProductions()
	Propagate(r.follow, r.reads)
	Propagate(r.follow, r.includes)

	for _, s := range a.States {
		for i := range s.Reductions {
			s.Reductions[i].Lookahead = NewTerminals(a.Grammar.Terminals)
		}
	}
	for _, l := range r.lookbacks {
		a.States[l.state].Reductions[l.reduction].Lookahead.Include(r.follow[l.transition])
	}
}

// newRelations numbers the transitions. A character grammar can have millions
// of lookbacks, so it counts those too, and allocates them once.
func newRelations(a *Automaton) *relations {
	r := &relations{Automaton: a, offset: make([]int32, len(a.States))}
	transitions, lookbacks := 0, 0
	for state, s := range a.States {
		for i, e := range s.Edges {
			if !a.Grammar.IsTerminal(e.Symbol) {
				r.offset[state] = int32(transitions - i)
				transitions++
				lookbacks += len(a.byLHS[e.Symbol])
			}
		}
	}
	r.follow = make([]Terminals, 0, transitions)
	r.reads = make([][]int32, 0, transitions)
	r.includes = make([][]int32, transitions)
	r.lookbacks = make([]lookback, 0, lookbacks)
	return r
}

// relateReads gives each transition the tokens that can be shifted right after
// it, and the nullable transitions that can come next. Both depend only on its target.
func (r *relations) relateReads() {
	shiftable := make([]Terminals, len(r.States))
	nullable := make([][]int32, len(r.States))
	for state, s := range r.States {
		shiftable[state] = r.shiftable(int32(state))
		for i, e := range s.Edges {
			if r.nullable[e.Symbol] {
				nullable[state] = append(nullable[state], r.offset[state]+int32(i))
			}
		}
	}
	words := len(shiftable[0])
	sets := make(Terminals, 0, cap(r.follow)*words)
	for _, s := range r.States {
		for _, e := range s.Edges {
			if !r.Grammar.IsTerminal(e.Symbol) {
				sets = append(sets, shiftable[e.To]...)
				r.follow = append(r.follow, sets[len(sets)-words:])
				r.reads = append(r.reads, nullable[e.To])
			}
		}
	}
}

// A walk is where a production leads, once its first symbol has been read.
type walk struct {
	from           int32   // the state after that symbol; 0, a start state, if not walked yet
	end, reduction int32   // the state at its end, and its index among the reductions there
	atEnd          []int32 // the later transitions after which the production can end
	endsAfterFirst bool    // it can also end after its first symbol
}

// relateProductions finds the includes and lookback relations, by following
// each production from each state in which it can begin. Most of those states
// lead to the same one after the first symbol, so the last walk is kept for reuse.
func (r *relations) relateProductions() {
	walks := make([]walk, len(r.Grammar.Productions))
	edgeOn := make([]int32, len(r.Grammar.Symbols))
	for state, s := range r.States {
		for i, e := range s.Edges {
			edgeOn[e.Symbol] = int32(i)
		}
		for i, e := range s.Edges {
			transition := r.offset[state] + int32(i)
			for _, p := range r.byLHS[e.Symbol] {
				rhs, w := r.Grammar.Productions[p].RHS, &walks[p]
				if len(rhs) == 0 {
					r.lookbacks = append(r.lookbacks, lookback{int32(state), r.reductionIndex(int32(state), p), transition})
					continue
				}
				first := edgeOn[rhs[0]]
				if w.from != s.Edges[first].To {
					r.walk(w, s.Edges[first].To, p)
				}
				if w.endsAfterFirst && !r.Grammar.IsTerminal(rhs[0]) {
					r.includes[r.offset[state]+first] = append(r.includes[r.offset[state]+first], transition)
				}
				for _, inner := range w.atEnd {
					r.includes[inner] = append(r.includes[inner], transition)
				}
				r.lookbacks = append(r.lookbacks, lookback{w.end, w.reduction, transition})
			}
		}
	}
}

// walk follows all but the first symbol of the production from the state.
func (r *relations) walk(w *walk, state int32, production int) {
	rhs := r.Grammar.Productions[production].RHS
	tail := len(rhs) // rhs[tail:] is nullable
	for tail > 0 && r.nullable[rhs[tail-1]] {
		tail--
	}
	w.from, w.atEnd, w.endsAfterFirst = state, w.atEnd[:0], tail <= 1
	for dot := 1; dot < len(rhs); dot++ {
		edge, _ := r.edgeIndex(state, rhs[dot])
		if dot+1 >= tail && !r.Grammar.IsTerminal(rhs[dot]) {
			w.atEnd = append(w.atEnd, r.offset[state]+int32(edge))
		}
		state = r.States[state].Edges[edge].To
	}
	w.end, w.reduction = state, r.reductionIndex(state, production)
}

func (a *Automaton) reductionIndex(state int32, production int) int32 {
	i, _ := slices.BinarySearchFunc(a.States[state].Reductions, int32(production), func(r Reduction, p int32) int {
		return cmp.Compare(r.Production, p)
	})
	return int32(i)
}

// Propagate makes each set include those that it is related to, directly or
// not. It is the paper's "digraph": one pass that treats a cycle as one node.
func Propagate(sets []Terminals, related [][]int32) {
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
