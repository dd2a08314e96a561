package factor

import (
	"slices"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// An edge says which kinds of word character are at one end of a token: at its
// head, those that it begins with, and at its tail, those that cannot follow it.
// A blank must part a tail from a head that has a kind in common with it.
type edge uint8

const (
	mark edge = iota // punctuation, which needs no blank
	digits
	letters
	word = digits | letters
)

func (e edge) String() string { return [...]string{"mark", "digit", "letter", "word"}[e] }

func edgeOfRune(r rune) edge {
	switch {
	case unicode.IsDigit(r):
		return digits
	case driver.StartsWord(string(r)):
		return letters
	}
	return mark
}

// edgeOf looks at ASCII, and at the ends of the ranges beyond it.
func edgeOf(set runes.Set) edge {
	var e edge
	for _, r := range set {
		e |= edgeOfRune(r.Lo) | edgeOfRune(r.Hi)
		for c := r.Lo; c <= min(r.Hi, unicode.MaxASCII); c++ {
			e |= edgeOfRune(c)
		}
	}
	return e
}

// edges is a set of edge values.
type edges uint8

const anyEdge edges = 1<<(word+1) - 1

func only(e edge) edges { return 1 << e }

func (s edges) has(e edge) bool { return s&only(e) != 0 }

// joining returns the members that would run together with e.
func (s edges) joining(e edge) edges {
	var found edges
	for member := range word + 1 {
		if s.has(member) && member&e != 0 {
			found |= only(member)
		}
	}
	return found
}

// union returns all the kinds of character that some member has.
func (s edges) union() edge {
	var all edge
	for member := range word + 1 {
		if s.has(member) {
			all |= member
		}
	}
	return all
}

// A boundary is one way for a symbol to meet what follows it.
type boundary struct {
	// parted holds the tails after which the symbol must end in a blank.
	parted edges
	// What follows then begins with one of heads, or if mayEnd is empty.
	heads  edges
	mayEnd bool
}

// boundaries groups the beginnings of rest by what they ask of a symbol before
// it that has these tails. If rest is empty, those in parted need a blank.
func boundaries(tails edges, rest *state, parted edges) []boundary {
	var all []boundary
	add := func(b boundary) {
		if i := slices.IndexFunc(all, func(other boundary) bool { return other.parted == b.parted }); i >= 0 {
			all[i].heads |= b.heads
			all[i].mayEnd = all[i].mayEnd || b.mayEnd
		} else {
			all = append(all, b)
		}
	}
	for head := range word + 1 {
		if rest.heads.has(head) {
			add(boundary{parted: tails.joining(head), heads: only(head)})
		}
	}
	if rest.nullable {
		add(boundary{parted: tails & parted, mayEnd: true})
	}
	return all
}
