package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A stackSuffix is the topmost symbols of the parser's stack at the point of decision.
// Equal suffixes are one value, so one extends another if following inner leads to
// that other.
type stackSuffix struct {
	inner  *stackSuffix // the suffix without its deepest symbol
	length int
	states []int32 // those from which the suffix leads to the conflict
	outer  map[bnf.Symbol]*stackSuffix
	begins map[bnf.Symbol]bool
}

// extend returns the suffix with the symbol below it, or nil if no state allows that.
func (f *Finder) extend(suffix *stackSuffix, symbol bnf.Symbol) *stackSuffix {
	if suffix.outer == nil {
		suffix.outer = map[bnf.Symbol]*stackSuffix{}
		for _, state := range suffix.states {
			if f.isStart(state) {
				continue
			}
			s := f.accessing[state]
			if suffix.outer[s] == nil {
				suffix.outer[s] = &stackSuffix{inner: suffix, length: suffix.length + 1}
			}
			suffix.outer[s].states = append(suffix.outer[s].states, f.a.States[state].From...)
			f.spend(1 + len(f.a.States[state].From)/8)
		}
	}
	return suffix.outer[symbol]
}

// canBegin reports whether the nonterminal can begin where the suffix does.
func (f *Finder) canBegin(suffix *stackSuffix, s bnf.Symbol) bool {
	begins, known := suffix.begins[s]
	if !known {
		if suffix.begins == nil {
			suffix.begins = map[bnf.Symbol]bool{}
		}
		f.spend(1 + len(suffix.states)/8)
		begins = slices.ContainsFunc(suffix.states, func(state int32) bool { return f.begins(state, s) })
		suffix.begins[s] = begins
	}
	return begins
}

// prepend returns the suffix with the symbols below it. The result is nil unless the
// automaton allows it and it agrees with known, which extends the suffix too.
func (f *Finder) prepend(symbols []bnf.Symbol, suffix, known *stackSuffix) *stackSuffix {
	for _, s := range slices.Backward(symbols) {
		suffix = f.extend(suffix, s)
		if suffix == nil {
			return nil
		}
	}
	short, long := suffix, known
	if short.length > long.length {
		short, long = long, short
	}
	for long.length > short.length {
		long = long.inner
	}
	if long != short {
		return nil
	}
	return suffix
}

// A remainder is the symbols that a derivation has yet to match. Equal remainders are
// one value. The first set of an empty one is the FOLLOW set of the derivation's root.
type remainder struct {
	symbol bnf.Symbol
	rest   *remainder
	length int
	first  lalr.Terminals // the tokens that can come next
}

type remainderKey struct {
	symbol bnf.Symbol
	rest   *remainder
}

// remainders interns remainders, so that they can be compared as pointers.
type remainders struct {
	*Finder
	known map[remainderKey]*remainder
}

// after returns the empty remainder of a derivation of the symbol.
func (r remainders) after(top bnf.Symbol) *remainder {
	key := remainderKey{symbol: top}
	if r.known[key] == nil {
		r.known[key] = &remainder{first: r.follow[top]}
	}
	return r.known[key]
}

func (r remainders) join(symbols []bnf.Symbol, rest *remainder) *remainder {
	r.spend(len(symbols))
	for _, s := range slices.Backward(symbols) {
		key := remainderKey{s, rest}
		joined := r.known[key]
		if joined == nil {
			joined = &remainder{symbol: s, rest: rest, length: rest.length + 1, first: r.first[s]}
			if r.nullable[s] {
				joined.first = slices.Clone(joined.first)
				joined.first.Include(rest.first)
			}
			r.known[key] = joined
		}
		rest = joined
	}
	return rest
}
