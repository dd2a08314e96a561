// Package runes provides sets of Unicode code points.
package runes

import (
	"cmp"
	"slices"
	"sort"
	"sync"
	"unicode"
)

// A Range is the code points from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Set is sorted ranges that neither overlap nor touch. Sets are never changed in place.
type Set []Range

// New returns the union of the ranges. A range with Lo > Hi is empty.
func New(ranges ...Range) Set {
	sorted := slices.Clone(ranges)
	slices.SortFunc(sorted, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	var set Set
	for _, r := range sorted {
		switch last := len(set) - 1; {
		case r.Lo > r.Hi:
		case last >= 0 && r.Lo <= set[last].Hi+1:
			set[last].Hi = max(set[last].Hi, r.Hi)
		default:
			set = append(set, r)
		}
	}
	return set
}

// Of returns the set of the characters in text.
func Of(text string) Set {
	var ranges []Range
	for _, r := range text {
		ranges = append(ranges, Range{r, r})
	}
	return New(ranges...)
}

// FromTable returns the code points of one of package unicode's tables.
func FromTable(table *unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{Lo: lo, Hi: hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			ranges = append(ranges, Range{Lo: r, Hi: r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return New(ranges...)
}

// All returns the set of every code point.
func All() Set { return Set{{0, unicode.MaxRune}} }

// Union returns the code points in s or t.
func (s Set) Union(t Set) Set { return New(slices.Concat(s, t)...) }

// Complement returns the code points not in s.
func (s Set) Complement() Set {
	var gaps []Range
	next := rune(0)
	for _, r := range s {
		gaps = append(gaps, Range{next, r.Lo - 1})
		next = r.Hi + 1
	}
	return New(append(gaps, Range{next, unicode.MaxRune})...)
}

// Minus returns the code points in s but not in t.
func (s Set) Minus(t Set) Set { return s.Complement().Union(t).Complement() }

// Intersect returns the code points in both s and t.
func (s Set) Intersect(t Set) Set { return s.Minus(t.Complement()) }

// Contains reports whether r is in s.
func (s Set) Contains(r rune) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Hi >= r })
	return i < len(s) && s[i].Lo <= r
}

// Len returns the number of code points in s.
func (s Set) Len() int {
	n := 0
	for _, r := range s {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// Fold returns s with the other letter cases of its members. It never folds
// across the ASCII border: the Kelvin sign is no way to spell a keyword's "k".
func (s Set) Fold() Set {
	ranges := slices.Clone(s)
	for _, r := range s {
		first, _ := slices.BinarySearch(cased(), r.Lo)
		end, _ := slices.BinarySearch(cased(), r.Hi+1)
		for _, c := range cased()[first:end] {
			for f := unicode.SimpleFold(c); f != c; f = unicode.SimpleFold(f) {
				if (f <= unicode.MaxASCII) == (c <= unicode.MaxASCII) {
					ranges = append(ranges, Range{f, f})
				}
			}
		}
	}
	return New(ranges...)
}

// cased lists, in order, the letters that have another case. unicode.CaseRanges
// will not do: it lacks those that no mapping leaves, such as "ß".
var cased = sync.OnceValue(func() (letters []rune) {
	for _, table := range []*unicode.RangeTable{unicode.Lu, unicode.Ll, unicode.Lt, unicode.Other_Uppercase, unicode.Other_Lowercase} {
		for _, r := range FromTable(table) {
			for c := r.Lo; c <= r.Hi; c++ {
				if unicode.SimpleFold(c) != c {
					letters = append(letters, c)
				}
			}
		}
	}
	slices.Sort(letters)
	return letters
})
