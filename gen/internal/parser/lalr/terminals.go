package lalr

import (
	"iter"
	"math/bits"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// Terminals is a set of terminal symbols. A nil set is empty, and cannot be added to.
type Terminals []uint64

// NewTerminals returns an empty set with room for count terminals.
func NewTerminals(count int) Terminals { return make(Terminals, (count+63)/64) }

// Has reports whether s is in the set.
func (t Terminals) Has(s bnf.Symbol) bool { return int(s/64) < len(t) && t[s/64]&(1<<(s%64)) != 0 }

// Add puts s in the set.
func (t Terminals) Add(s bnf.Symbol) { t[s/64] |= 1 << (s % 64) }

// Remove takes s out of the set.
func (t Terminals) Remove(s bnf.Symbol) { t[s/64] &^= 1 << (s % 64) }

// Include puts all of other in the set.
func (t Terminals) Include(other Terminals) {
	for i, word := range other {
		t[i] |= word
	}
}

// All yields the members in order.
func (t Terminals) All() iter.Seq[bnf.Symbol] {
	return func(yield func(bnf.Symbol) bool) {
		for i, word := range t {
			for ; word != 0; word &= word - 1 {
				if !yield(bnf.Symbol(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
