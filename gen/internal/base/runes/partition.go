package runes

import (
	"slices"
)

// An Alphabet is disjoint sets, called atoms, of which each of some given sets is a union.
type Alphabet []Set

// Partition returns the coarsest alphabet for the sets, sorted by first member.
func Partition(sets []Set) Alphabet {
	var cuts []rune
	for _, set := range sets {
		for _, r := range set {
			cuts = append(cuts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)

	// Pieces between cuts share a group while the same sets hold them. Group 0 is in no set.
	group := make([]int, len(cuts))
	groups := 1
	for _, set := range sets {
		split := map[int]int{}
		for _, r := range set {
			for i, _ := slices.BinarySearch(cuts, r.Lo); cuts[i] <= r.Hi; i++ {
				if split[group[i]] == 0 {
					split[group[i]] = groups
					groups++
				}
				group[i] = split[group[i]]
			}
		}
	}

	var atoms Alphabet
	atomOf := map[int]int{}
	for i, g := range group {
		if g == 0 {
			continue
		}
		if _, known := atomOf[g]; !known {
			atomOf[g] = len(atoms)
			atoms = append(atoms, nil)
		}
		atoms[atomOf[g]] = append(atoms[atomOf[g]], Range{cuts[i], cuts[i+1] - 1})
	}
	return atoms
}

// Atoms returns the indices of the atoms that make up set, in order.
func (a Alphabet) Atoms(set Set) []int {
	var atoms []int
	for _, r := range set {
		i, _ := slices.BinarySearchFunc(a, r.Lo, func(atom Set, lo rune) int { return int(atom[0].Lo - lo) })
		for ; i < len(a) && a[i][0].Lo <= r.Hi; i++ {
			atoms = append(atoms, i)
		}
	}
	return atoms
}

// Spelling returns, for each character of text, the set of ways to write it.
func Spelling(text string, anyCase bool) []Set {
	var sets []Set
	for _, r := range text {
		set := Set{{r, r}}
		if anyCase {
			set = set.Fold()
		}
		sets = append(sets, set)
	}
	return sets
}
