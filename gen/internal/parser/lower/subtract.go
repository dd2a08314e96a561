package lower

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// An exception is a helper that must not match what without does. Until that
// is worked out, it has the productions of the first part alone.
type exception struct {
	symbol  *symbol
	without *grammar.Expr
}

func (l *lowerer) except(f *shape.Form) *production {
	productions := l.alternatives(f.Items[0])
	without := f.Expr.Items[1]
	s, isNew := l.shared(f.Expr, group, append(productionsKey(productions...), without.String()...))
	if isNew {
		l.define(s, productions)
		l.excepts = append(l.excepts, exception{s, without})
	}
	return use(s, l.at.Span, action.Pass)
}

// subtract works out each exception, inner ones first, as the product of its
// productions with an automaton for what it must not match.
func (l *lowerer) subtract() error {
	open := map[*symbol]*grammar.Expr{}
	for _, e := range l.excepts {
		open[e.symbol] = e.without
	}
	var resolve func(s *symbol) error
	inProgress := map[*symbol]bool{}
	resolve = func(s *symbol) error {
		if inProgress[s] {
			return diag.Errorf(diag.Unsupported, s.Span, "a subtraction cannot contain itself")
		}
		without := open[s]
		if without == nil {
			return nil
		}
		inProgress[s] = true
		inside := draft{rules: l.rules}
		for _, p := range l.rules[s] {
			inside.starts = append(inside.starts, p.rhs...)
		}
		for _, inner := range inside.reachable() {
			if err := resolve(inner); err != nil {
				return err
			}
		}
		delete(inProgress, s)
		delete(open, s)
		return l.subtractFrom(s, without)
	}
	var err error
	for i := 0; err == nil && i < len(l.excepts); i++ {
		err = resolve(l.excepts[i].symbol)
	}
	return err
}

func (l *lowerer) subtractFrom(s *symbol, without *grammar.Expr) error {
	excluded, err := dfa.Build([]*grammar.Expr{without}, l.index)
	if err != nil {
		return err
	}
	x := product{lowerer: l, dfa: excluded, classOf: map[*symbol]int{}, ends: map[entry][]int32{}, copies: map[passage]*symbol{}}
	for atom, set := range l.alphabet {
		for class, members := range excluded.Classes {
			if members.Contains(set[0].Lo) {
				x.classOf[l.terminals[1+atom]] = class
			}
		}
	}
	if !x.findEnds(entry{s, dfa.Start}) {
		return tooManyProductions(s)
	}
	var productions []*production
	for _, end := range x.ends[entry{s, dfa.Start}] {
		if len(excluded.States[end].Accepts) == 0 {
			productions = append(productions, x.productions(passage{entry{s, dfa.Start}, end})...)
		}
	}
	if l.overLimit() {
		return tooManyProductions(s)
	}
	l.define(s, productions)
	return nil
}

// An entry is a symbol, and the state of the automaton where its text begins.
type entry struct {
	symbol *symbol
	from   int32
}

// A passage is the matches of an entry that end in one state.
type passage struct {
	entry
	to int32
}

type product struct {
	*lowerer
	dfa     *dfa.DFA
	classOf map[*symbol]int
	entries []entry
	ends    map[entry][]int32 // sorted
	copies  map[passage]*symbol
}

// endsOf returns the states that are known so far to follow an entry.
func (x *product) endsOf(e entry) []int32 {
	if class, known := x.classOf[e.symbol]; known {
		return []int32{x.dfa.States[e.from].Next[class]}
	}
	if e.symbol.token != nil || e.from == dfa.Dead {
		return []int32{dfa.Dead}
	}
	if _, seen := x.ends[e]; !seen {
		x.ends[e], x.entries = nil, append(x.entries, e)
	}
	return x.ends[e]
}

// after returns the states that can follow the symbols.
func (x *product) after(from int32, symbols []*symbol) []int32 {
	states := []int32{from}
	for _, s := range symbols {
		var next []int32
		for _, state := range states {
			next = append(next, x.endsOf(entry{s, state})...)
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return states
}

// findEnds grows x.ends to a fixed point, and reports whether it got there in good time.
func (x *product) findEnds(root entry) bool {
	const mostSteps = 2_000_000
	x.endsOf(root)
	for steps, changed := 0, true; changed; {
		known := len(x.entries)
		changed = false
		for _, e := range slices.Backward(x.entries) {
			var ends []int32
			for _, p := range x.rules[e.symbol] {
				ends = append(ends, x.after(e.from, p.rhs)...)
				steps += 1 + len(ends)
				if steps > mostSteps {
					return false
				}
			}
			slices.Sort(ends)
			ends = slices.Compact(ends)
			changed = changed || len(ends) > len(x.ends[e])
			x.ends[e] = ends
		}
		changed = changed || len(x.entries) > known
	}
	return true
}

// productions returns those of the passage's symbol, once for each way through the automaton.
func (x *product) productions(through passage) (productions []*production) {
	for _, p := range x.rules[through.symbol] {
		var extend func(done []*symbol, state int32)
		extend = func(done []*symbol, state int32) {
			if len(done) == len(p.rhs) {
				x.count++
				productions = append(productions, p.with(slices.Clone(done)))
				return
			}
			next := entry{p.rhs[len(done)], state}
			for _, end := range x.endsOf(next) {
				if !x.overLimit() && slices.Contains(x.after(end, p.rhs[len(done)+1:]), through.to) {
					extend(append(done, x.symbol(passage{next, end})), end)
				}
			}
		}
		if len(p.rhs) > 0 || through.from == through.to {
			extend(nil, through.from)
		}
	}
	return productions
}

func (x *product) symbol(through passage) *symbol {
	s := through.symbol
	if s.token != nil || through.from == dfa.Dead {
		return s
	}
	if x.copies[through] == nil {
		x.copies[through] = derive(s, s.role)
		x.set(x.copies[through], x.productions(through))
	}
	return x.copies[through]
}
