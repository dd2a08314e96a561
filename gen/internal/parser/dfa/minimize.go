package dfa

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
)

// minimize merges states and classes that behave alike, and drops the states
// that the starts do not need. They come out in breadth-first order.
func minimize(alphabet runes.Alphabet, states []State, starts ...int32) *DFA {
	start := starts[0]
	block := equivalenceBlocks(states)
	number := map[int32]int32{block[Dead]: Dead}
	kept := []int32{Dead, start}
	if block[start] != block[Dead] {
		number[block[start]] = Start
	}
	renumber := func(old int32) int32 {
		if _, known := number[block[old]]; !known {
			number[block[old]] = int32(len(kept))
			kept = append(kept, old)
		}
		return number[block[old]]
	}
	d := &DFA{Starts: []int32{Start}}
	for _, other := range starts[1:] {
		d.Starts = append(d.Starts, renumber(other))
	}
	for i := 0; i < len(kept); i++ {
		var state State
		for _, to := range states[kept[i]].Next {
			state.Next = append(state.Next, renumber(to))
		}
		for _, a := range states[kept[i]].Accepts {
			a.Guards = slices.Clone(a.Guards)
			for j := range a.Guards {
				a.Guards[j].State = renumber(a.Guards[j].State)
			}
			state.Accepts = append(state.Accepts, a)
		}
		d.States = append(d.States, state)
	}
	d.mergeClasses(alphabet)
	return d
}

// equivalenceBlocks numbers the states so that those with the same future
// share a number. Only states with a successor that changed block are looked
// at again, which keeps long chains linear.
func equivalenceBlocks(states []State) []int32 {
	block := make([]int32, len(states))
	var size []int
	byAccepts := map[string]int32{}
	before := make([][]int32, len(states))
	dirty := make([]int32, len(states))
	for i, s := range states {
		key := fmt.Sprint(s.Accepts)
		if _, known := byAccepts[key]; !known {
			byAccepts[key] = int32(len(size))
			size = append(size, 0)
		}
		block[i] = byAccepts[key]
		size[block[i]]++
		dirty[i] = int32(i)
		for _, to := range s.Next {
			if from := before[to]; len(from) == 0 || from[len(from)-1] != int32(i) {
				before[to] = append(from, int32(i))
			}
		}
	}
	for len(dirty) > 0 {
		groups := groupBySuccessors(states, block, dirty)
		dirty = nil
		for _, group := range groups {
			old := block[group[0]]
			if len(group) == size[old] {
				continue // what is left of a block keeps its number
			}
			size[old] -= len(group)
			for _, s := range group {
				block[s] = int32(len(size))
				dirty = append(dirty, before[s]...)
			}
			size = append(size, len(group))
		}
		slices.Sort(dirty)
		dirty = slices.Compact(dirty)
	}
	return block
}

// groupBySuccessors groups the chosen states by their own blocks and those of
// their successors, smallest group first.
func groupBySuccessors(states []State, block, chosen []int32) [][]int32 {
	var groups [][]int32
	index := map[string]int{}
	var key []byte
	for _, s := range chosen {
		key = binary.AppendUvarint(key[:0], uint64(block[s]))
		for _, to := range states[s].Next {
			key = binary.AppendUvarint(key, uint64(block[to]))
		}
		i, known := index[string(key)]
		if !known {
			i = len(groups)
			index[string(key)] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], s)
	}
	slices.SortStableFunc(groups, func(a, b []int32) int { return len(a) - len(b) })
	return groups
}

// mergeClasses joins atoms that every state treats alike, and drops those that none takes.
func (d *DFA) mergeClasses(alphabet runes.Alphabet) {
	var columns []int
	index := map[string]int{}
	for atom, set := range alphabet {
		var key []byte
		used := false
		for _, s := range d.States {
			key = binary.AppendUvarint(key, uint64(s.Next[atom]))
			used = used || s.Next[atom] != Dead
		}
		if class, known := index[string(key)]; known {
			d.Classes[class] = d.Classes[class].Union(set)
		} else if used {
			index[string(key)] = len(columns)
			columns = append(columns, atom)
			d.Classes = append(d.Classes, set)
		}
	}
	for i, s := range d.States {
		for class, atom := range columns {
			s.Next[class] = s.Next[atom]
		}
		d.States[i].Next = s.Next[:len(columns)]
	}
}
