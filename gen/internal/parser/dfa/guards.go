package dfa

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
)

// A guardSet numbers a set of guards. The zero value is the empty set.
type guardSet int32

type guardSets struct {
	members [][]Guard
	byKey   map[string]guardSet
}

func newGuardSets() guardSets {
	return guardSets{members: [][]Guard{nil}, byKey: map[string]guardSet{"[]": 0}}
}

func (s *guardSets) intern(guards []Guard) guardSet {
	guards = sortGuards(guards)
	key := fmt.Sprint(guards)
	set, known := s.byKey[key]
	if !known {
		set = guardSet(len(s.members))
		s.byKey[key] = set
		s.members = append(s.members, guards)
	}
	return set
}

func sortGuards(guards []Guard) []Guard {
	order := func(g Guard) int32 {
		if g.Negated {
			return -g.State
		}
		return g.State
	}
	slices.SortFunc(guards, func(a, b Guard) int { return cmp.Compare(order(a), order(b)) })
	return slices.Compact(guards)
}

// require adds g to a thread's guards, unless its outcome is already known.
// It reports false when the thread can no longer match.
func (b *builder) require(t thread, g Guard) (thread, bool) {
	switch {
	case g.State == Dead:
		return t, g.Negated
	case slices.ContainsFunc(b.states[g.State].Accepts, func(a Accept) bool { return len(a.Guards) == 0 }):
		return t, !g.Negated
	}
	pending := b.guards.members[t.guards]
	t.guards = b.guards.intern(append(slices.Clone(pending), g))
	return t, !slices.Contains(pending, Guard{g.State, !g.Negated})
}

// advance appends what becomes of a thread, and of its undecided guards, after one character.
func (s *subsets) advance(moved []thread, t thread, atom int) []thread {
	next := thread{node: s.nodes[t.node].next[0], lazy: t.lazy}
	if t.guards == 0 {
		return append(moved, next)
	}
	return append(moved, s.satisfyAll([]thread{next}, s.guards.members[t.guards], atom)...)
}

// satisfyAll returns the threads once for each way in which all the guards can
// hold, given that the next character is in the atom.
func (s *subsets) satisfyAll(threads []thread, guards []Guard, atom int) []thread {
	for _, g := range guards {
		threads = s.satisfy(threads, g, atom)
	}
	return threads
}

// satisfy is satisfyAll for one guard. A guard's pattern matches if it goes on
// over the character and matches later, or if it ends here and the lookahead
// inside it holds. So lookahead inside lookahead can split a thread.
func (s *subsets) satisfy(threads []thread, g Guard, atom int) (ways []thread) {
	s.steps += len(threads)
	if s.steps > limits.LexerSteps {
		return nil // determinize reports the limit
	}
	state := s.states[g.State]
	for _, t := range threads {
		if t, alive := s.require(t, Guard{state.Next[atom], g.Negated}); alive {
			ways = append(ways, t)
		}
	}
	for _, end := range state.Accepts {
		if !g.Negated {
			ways = append(ways, s.satisfyAll(threads, end.Guards, atom)...)
			continue
		}
		var failing []thread
		for _, inner := range end.Guards {
			failing = append(failing, s.satisfy(ways, Guard{inner.State, !inner.Negated}, atom)...)
		}
		ways = failing
	}
	return ways
}
