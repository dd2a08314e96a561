package dfa

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
)

// A thread is one path through the nondeterministic automaton.
type thread struct {
	node   int32    // where the path has come to
	guards guardSet // the lookahead on it that is still undecided
	// lazy is the enterLazy node that it passed first, or 0. Node 0 is always an accept node.
	lazy int32
}

// noAtom stands for the character before a token, which the lexer does not look at.
const noAtom = -1

// subsets is one run of the subset construction.
type subsets struct {
	*builder
	byKey   map[string]int32
	pending [][]thread // the threads of each new state
	seen    map[thread]bool
	steps   int
}

// determinize adds the states for a set of threads, and returns the first.
func (b *builder) determinize(threads []thread) int32 {
	if b.err != nil {
		return Dead
	}
	s := subsets{builder: b, byKey: map[string]int32{"": Dead}, seen: map[thread]bool{}}
	looksBehind := slices.ContainsFunc(b.nodes, func(n node) bool { return n.kind == behind })
	base := len(b.states)
	start := s.state(s.closure(threads, noAtom))
	moves := make([][]thread, len(b.alphabet))
	for i := 0; i < len(s.pending) && b.err == nil; i++ {
		s.collectMoves(s.pending[i], moves)
		next := b.states[base+i].Next
		for atom, moved := range moves {
			if atom > 0 && !looksBehind && slices.Equal(moved, moves[atom-1]) {
				next[atom] = next[atom-1]
			} else {
				next[atom] = s.state(s.closure(moved, atom))
			}
		}
		if len(b.states) > b.mostStates || len(b.states)*len(b.alphabet) > limits.LexerCells || s.steps > limits.LexerSteps {
			b.fail(diag.Limit, s.largestPattern(s.pending[i]).expr,
				"this token takes the lexer past its limit of %d states, %d table cells or %d steps to build",
				limits.LexerStates, limits.LexerCells, limits.LexerSteps)
		}
	}
	return start
}

// collectMoves fills in, for each atom, the threads that go on after it.
func (s *subsets) collectMoves(threads []thread, moves [][]thread) {
	for atom := range moves {
		moves[atom] = moves[atom][:0]
	}
	for _, t := range threads {
		for _, atom := range s.nodes[t.node].atoms {
			s.steps++
			moves[atom] = s.advance(moves[atom], t, atom)
		}
	}
}

// largestPattern returns the pattern with the most threads, as the one to blame.
func (s *subsets) largestPattern(threads []thread) *pattern {
	count := map[*pattern]int{}
	var largest *pattern
	for _, t := range threads {
		p := s.nodes[t.node].pattern
		count[p]++
		if count[p] > count[largest] {
			largest = p
		}
	}
	return largest
}

// closure follows the threads to the nodes that consume or accept, in order of preference.
func (s *subsets) closure(threads []thread, last int) []thread {
	if len(threads) == 0 {
		return nil
	}
	clear(s.seen)
	var closed []thread
	stack := slices.Clone(threads)
	slices.Reverse(stack)
	for len(stack) > 0 {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.seen[t] {
			continue
		}
		s.seen[t] = true
		s.steps++
		n, alive := &s.nodes[t.node], true
		switch n.kind {
		case consume, accept:
			closed = append(closed, t)
			continue
		case ahead:
			t, alive = s.require(t, n.guard)
		case enterLazy:
			t.lazy = cmp.Or(t.lazy, t.node)
		case behind:
			if last == noAtom {
				s.fail(diag.Unsupported, n.origin, "lookbehind cannot see before the start of its token")
			}
			alive = slices.Contains(n.atoms, last) != n.origin.Negated
		}
		for i := len(n.next) - 1; alive && i >= 0; i-- {
			stack = append(stack, thread{n.next[i], t.guards, t.lazy})
		}
	}
	return s.cutLazy(closed)
}

// cutLazy stops a lazy repetition at its first match: when a thread that has
// been through it accepts, the less preferred threads through it end. If that
// match is guarded, they go on where its guards fail. Threads that took another
// alternative are left alone, so between alternatives the longest still wins.
func (s *subsets) cutLazy(threads []thread) []thread {
	for i := 0; i < len(threads); i++ {
		matched := threads[i]
		if s.nodes[matched.node].kind != accept || matched.lazy == 0 {
			continue
		}
		kept := slices.Clone(threads[:i+1])
		for _, t := range threads[i+1:] {
			if t.lazy != matched.lazy {
				kept = append(kept, t)
				continue
			}
			for _, g := range s.guards.members[matched.guards] {
				s.steps++
				if t, alive := s.require(t, Guard{g.State, !g.Negated}); alive && !slices.Contains(kept, t) {
					kept = append(kept, t)
				}
			}
		}
		threads = kept
	}
	return threads
}

// state finds or adds the state for closed threads.
func (s *subsets) state(threads []thread) int32 {
	slices.SortStableFunc(threads, func(a, b thread) int {
		p, q := s.nodes[a.node].pattern, s.nodes[b.node].pattern
		if p != q || p.lazy {
			return cmp.Compare(p.token, q.token)
		}
		return cmp.Or(cmp.Compare(a.node, b.node), cmp.Compare(a.guards, b.guards))
	})
	var key []byte
	for _, t := range threads {
		for _, n := range [...]int32{t.node, int32(t.guards), t.lazy} {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	if known, ok := s.byKey[string(key)]; ok {
		return known
	}
	state := State{Next: make([]int32, len(s.alphabet))}
	for _, t := range threads {
		if n := &s.nodes[t.node]; n.kind == accept {
			a := Accept{Token: n.pattern.token, Guards: s.guards.members[t.guards]}
			if !slices.ContainsFunc(state.Accepts, a.equal) {
				state.Accepts = append(state.Accepts, a)
			}
		}
	}
	s.byKey[string(key)] = int32(len(s.states))
	s.states = append(s.states, state)
	s.pending = append(s.pending, threads)
	return int32(len(s.states) - 1)
}
