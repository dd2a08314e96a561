package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A left is a run of symbols that ends at the point of decision. Equal runs
// are one value, so a run extends another if it has it among its inner ones.
type left struct {
	symbol bnf.Symbol // the first of the run
	inner  *left      // the others
	length int
	states []int32 // those that the run can lead from to the conflict
	outer  map[bnf.Symbol]*left
	begins map[bnf.Symbol]bool
}

// extend returns the run with the symbol before it, or nil if no state allows that.
func (f *Finder) extend(l *left, symbol bnf.Symbol) *left {
	if l.outer == nil {
		l.outer = map[bnf.Symbol]*left{}
		for _, state := range l.states {
			if f.isStart(state) {
				continue
			}
			s := f.entered[state]
			if l.outer[s] == nil {
				l.outer[s] = &left{symbol: s, inner: l, length: l.length + 1}
			}
			l.outer[s].states = append(l.outer[s].states, f.a.States[state].From...)
			f.spend(1 + len(f.a.States[state].From)/8)
		}
	}
	return l.outer[symbol]
}

// canBegin reports whether the nonterminal can begin where the run does.
func (f *Finder) canBegin(l *left, s bnf.Symbol) bool {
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

// prepend returns the run l with the symbols before it. The result is nil
// unless the automaton allows it and it agrees with known, a run that extends l.
func (f *Finder) prepend(symbols []bnf.Symbol, l, known *left) *left {
	for _, s := range slices.Backward(symbols) {
		if l = f.extend(l, s); l == nil {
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

// A right is the symbols that a derivation has yet to match. Equal ones are
// one value. The empty one stands for what may follow the derivation's top.
type right struct {
	symbol bnf.Symbol
	rest   *right
	length int
	first  lalr.Terminals // the tokens that can come next
}

type rightKey struct {
	symbol bnf.Symbol
	rest   *right
}

// rights makes each right once.
type rights struct {
	*Finder
	known map[rightKey]*right
}

// after returns the empty right of a derivation of the symbol.
func (r rights) after(top bnf.Symbol) *right {
	key := rightKey{symbol: top}
	if r.known[key] == nil {
		r.known[key] = &right{first: r.follow[top]}
	}
	return r.known[key]
}

func (r rights) join(symbols []bnf.Symbol, rest *right) *right {
	r.spend(len(symbols))
	for _, s := range slices.Backward(symbols) {
		key := rightKey{s, rest}
		joined := r.known[key]
		if joined == nil {
			joined = &right{symbol: s, rest: rest, length: rest.length + 1, first: r.first[s]}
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
