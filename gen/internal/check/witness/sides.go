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
	symbol bnf.Symbol   // the deepest symbol
	inner  *stackSuffix // the suffix without it
	length int
	states []int32 // those from which the suffix leads to the conflict
	outer  map[bnf.Symbol]*stackSuffix
	begins map[bnf.Symbol]bool
}

// extend returns the suffix with the symbol below it, or nil if no state allows that.
func (f *Finder) extend(l *stackSuffix, symbol bnf.Symbol) *stackSuffix {
	if l.outer == nil {
		l.outer = map[bnf.Symbol]*stackSuffix{}
		for _, state := range l.states {
			if f.isStart(state) {
				continue
			}
			s := f.accessing[state]
			if l.outer[s] == nil {
				l.outer[s] = &stackSuffix{symbol: s, inner: l, length: l.length + 1}
			}
			l.outer[s].states = append(l.outer[s].states, f.a.States[state].From...)
			f.spend(1 + len(f.a.States[state].From)/8)
		}
	}
	return l.outer[symbol]
}

// canBegin reports whether the nonterminal can begin where the suffix does.
func (f *Finder) canBegin(l *stackSuffix, s bnf.Symbol) bool {
	begins, known := l.begins[s]
	if !known {
		if l.begins == nil {
			l.begins = map[bnf.Symbol]bool{}
		}
		f.spend(1 + len(l.states)/8)
		begins = slices.ContainsFunc(l.states, func(state int32) bool { return f.begins(state, s) })
		l.begins[s] = begins
	}
	return begins
}

// prepend returns the suffix l with the symbols below it. The result is nil unless the
// automaton allows it and it agrees with known, a suffix that extends l.
func (f *Finder) prepend(symbols []bnf.Symbol, l, known *stackSuffix) *stackSuffix {
	for _, s := range slices.Backward(symbols) {
		l = f.extend(l, s)
		if l == nil {
			return nil
		}
	}
	short, long := l, known
	if short.length > long.length {
		short, long = long, short
	}
	for long.length > short.length {
		long = long.inner
	}
	if long != short {
		return nil
	}
	return l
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
