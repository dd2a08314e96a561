package dfa

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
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

// advance moves a thread, and the guards that it still owes, over one character.
func (b *builder) advance(t thread, atom int) (moved thread, alive bool) {
	moved = thread{node: b.nodes[t.node].next[0]}
	for _, g := range b.guards.members[t.guards] {
		if guarded(b.states[g.State]) {
			b.fail(diag.Unsupported, b.nodes[t.node].pattern.expr, "lookahead inside lookahead is supported only at the end of a token")
		}
		if moved, alive = b.require(moved, Guard{b.states[g.State].Next[atom], g.Negated}); !alive {
			return moved, false
		}
	}
	return moved, true
}
