package factor

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
)

// A shiftGroup is the tokens that have one tail and lead to one state.
type shiftGroup struct {
	members runes.Set
	tail    edge
	rest    *state
	// terminals are those that the members are taken from.
	terminals []*terminal
	order     int
}

// groupShifts gives a text that several terminals match one way on, to all of
// their states at once. So a keyword and a name do not start two readings.
func (w *writer) groupShifts(shifts []shift) []*shiftGroup {
	type key struct {
		tail edge
		rest *state
	}
	var groups []*shiftGroup
	index := map[key]*shiftGroup{}
	add := func(members runes.Set, tail edge, from ...shift) {
		if len(members) == 0 {
			return
		}
		var stacks []*stack
		for _, s := range from {
			stacks = append(stacks, s.rest.stacks...)
		}
		k := key{tail, w.state(stacks...)}
		if index[k] == nil {
			index[k] = &shiftGroup{tail: tail, rest: k.rest, order: from[0].id}
			groups = append(groups, index[k])
		}
		g := index[k]
		g.members = g.members.Union(members)
		for _, s := range from {
			g.terminals = append(g.terminals, s.terminal)
		}
	}
	addByTail := func(members runes.Set, from ...shift) {
		var tail edge
		for _, s := range from {
			tail |= s.terminal.tail
		}
		add(members.Minus(w.alphabet.closed), tail, from...)
		add(members.Intersect(w.alphabet.closed), mark, from...)
	}
	slices.SortFunc(shifts, func(a, b shift) int { return a.id - b.id })
	var entangled []shift
	var sets []runes.Set
	for _, s := range shifts {
		if slices.ContainsFunc(shifts, func(other shift) bool {
			return s.symbol != other.symbol && overlap(s.first, other.first) && (s.rest == other.rest || w.worthJoining(s, other))
		}) {
			entangled, sets = append(entangled, s), append(sets, s.first)
		} else {
			addByTail(s.first, s)
		}
	}
	for _, atom := range runes.Partition(sets) {
		addByTail(atom, slices.DeleteFunc(slices.Clone(entangled), func(s shift) bool { return !overlap(s.first, atom) })...)
	}
	return groups
}

// joinedPairs is the most states that are made for one text that two terminals match.
const joinedPairs = 30

// worthJoining reports whether the two readings of a text that both shifts take should be made one.
func (w *writer) worthJoining(a, b shift) bool {
	c := w.compare(a.rest, b.rest)
	left := &conflict{b.symbol, a.first, recursive}
	switch {
	case a.id > b.id && c.endless:
		w.warn(a.symbol, left, neverMeet)
	case a.id > b.id && c.nest && c.pairs > joinedPairs:
		w.warn(a.symbol, left, tooLarge)
	}
	return c.nest && !c.endless && c.pairs <= joinedPairs
}
