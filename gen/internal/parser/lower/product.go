package lower

import "slices"

// A machine is a finite automaton over terminals, by which productions can be multiplied.
type machine interface {
	// enter and leave return the state with only what matters at the start, or at the end, of a symbol.
	enter(e entry) int32
	leave(s *symbol, state int32) int32
	// step returns the states after a symbol, if the machine takes it whole, so that it needs no copy.
	step(e entry) (ends []int32, whole bool)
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

// A product copies each nonterminal once for each passage that it has through a machine.
type product struct {
	*lowerer
	machine machine
	entries []entry
	ends    map[entry][]int32 // sorted
	copies  map[passage]*symbol
}

func newProduct(l *lowerer, m machine) *product {
	return &product{lowerer: l, machine: m, ends: map[entry][]int32{}, copies: map[passage]*symbol{}}
}

// redefine leaves the root's symbol with only those matches that end in a state to keep.
func (x *product) redefine(root entry, keep func(end int32) bool) error {
	if !x.findEnds(root) {
		return tooManyProductions(root.symbol)
	}
	var productions []*production
	for _, end := range x.endsOf(root) {
		if keep(end) {
			productions = append(productions, x.productions(passage{root, end})...)
		}
	}
	if x.overLimit() {
		return tooManyProductions(root.symbol)
	}
	x.define(root.symbol, productions)
	return nil
}

// endsOf returns the states that are known so far to follow an entry.
func (x *product) endsOf(e entry) []int32 {
	e.from = x.machine.enter(e)
	if ends, whole := x.machine.step(e); whole {
		return ends
	}
	if _, seen := x.ends[e]; !seen {
		x.ends[e], x.entries = nil, append(x.entries, e)
	}
	return x.ends[e]
}

// after returns the states that can follow the last symbols of a production of lhs.
func (x *product) after(lhs *symbol, from int32, symbols []*symbol) []int32 {
	states := []int32{from}
	for _, s := range symbols {
		var next []int32
		for _, state := range states {
			next = append(next, x.endsOf(entry{s, state})...)
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	for i, state := range states {
		states[i] = x.machine.leave(lhs, state)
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
				ends = append(ends, x.after(e.symbol, e.from, p.rhs)...)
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
				if !x.overLimit() && slices.Contains(x.after(through.symbol, end, p.rhs[len(done)+1:]), through.to) {
					extend(append(done, x.symbol(passage{next, end})), end)
				}
			}
		}
		if len(p.rhs) > 0 || x.machine.leave(through.symbol, through.from) == through.to {
			extend(nil, through.from)
		}
	}
	return productions
}

func (x *product) symbol(through passage) *symbol {
	s := through.symbol
	through.from = x.machine.enter(through.entry)
	if _, whole := x.machine.step(through.entry); whole {
		return s
	}
	if x.copies[through] == nil {
		x.copies[through] = derive(s, s.role)
		x.copies[through].rule = s.rule
		x.set(x.copies[through], x.productions(through))
	}
	return x.copies[through]
}
