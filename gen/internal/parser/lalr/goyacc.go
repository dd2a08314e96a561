package lalr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// GoyaccTotals returns the totals that goyacc prints for a yacc grammar, and
// whether it is sure to have found all lookaheads.
//
// goyacc visits states until their lookaheads stop growing. If a state leads to
// itself and has an empty production, it may forget that it must visit that state
// again. It then overlooks some conflicts, and only its own order of visits tells which.
func (a *Automaton) GoyaccTotals() (totals Totals, complete bool) {
	if len(a.Grammar.Starts) > 1 || !a.mayMisleadGoyacc() {
		return a.Totals, true
	}
	v := &visits{Automaton: a, kernels: map[int32]map[Item]Terminals{0: {}}, due: map[int32]bool{0: true}, forgotten: map[int32]bool{}, order: []int32{0}}
	for again := true; again; {
		again = false
		for i := 0; i < len(v.order); i++ {
			if v.due[v.order[i]] {
				v.visit(v.order[i])
				again = true
			}
		}
	}
	if len(v.forgotten) == 0 {
		return a.Totals, true
	}
	theirs := &Automaton{Grammar: a.Grammar, States: slices.Clone(a.States), byLHS: a.byLHS}
	for _, state := range v.order {
		s := &theirs.States[state]
		_, lookaheadOf := v.closure(state)
		s.Barred, s.Reductions = nil, slices.Clone(s.Reductions)
		for i, r := range s.Reductions {
			s.Reductions[i].Lookahead = slices.Clone(lookaheadOf(Item{r.Production, int32(len(a.Grammar.Productions[r.Production].RHS))}))
		}
	}
	theirs.resolveConflicts()
	return theirs.Totals, false
}

// mayMisleadGoyacc reports whether a state leads to itself and has an empty production.
// With no conflict there is none to overlook.
func (a *Automaton) mayMisleadGoyacc() bool {
	isEmpty := func(r Reduction) bool { return len(a.Grammar.Productions[r.Production].RHS) == 0 }
	for state, s := range a.States {
		if slices.Contains(s.From, int32(state)) && slices.ContainsFunc(s.Reductions, isEmpty) {
			return len(a.Conflicts) > 0
		}
	}
	return false
}

// visits passes lookaheads from state to state in goyacc's order.
type visits struct {
	*Automaton
	kernels        map[int32]map[Item]Terminals // the lookaheads so far, by state
	order          []int32                      // the states, as they were found
	due, forgotten map[int32]bool
}

func (v *visits) visit(state int32) {
	v.due[state] = false
	delete(v.forgotten, state)
	items, lookaheadOf := v.closure(state)
	over := map[bnf.Symbol][]Item{}
	for _, item := range items {
		if next, more := v.Next(item); more {
			over[next] = append(over[next], item)
		}
	}
	for _, item := range items {
		next, more := v.Next(item)
		switch {
		case more && over[next][0] == item:
			v.pass(v.Goto(state, next), over[next], lookaheadOf)
		case !more && item.Dot == 0 && v.due[state]:
			v.due[state], v.forgotten[state] = false, true
		}
	}
}

// pass gives the lookaheads of the items to the state that they lead to.
func (v *visits) pass(to int32, items []Item, lookaheadOf func(Item) Terminals) {
	if v.kernels[to] == nil {
		v.kernels[to], v.order, v.due[to] = map[Item]Terminals{}, append(v.order, to), true
	}
	for _, item := range items {
		if addTo(v.kernels[to], Item{item.Production, item.Dot + 1}, lookaheadOf(item)) {
			v.due[to] = true
		}
	}
}

// closure returns the state's items, and their lookaheads as they are at this moment.
func (v *visits) closure(state int32) (items []Item, lookaheadOf func(Item) Terminals) {
	g := v.Grammar
	kernel, after := map[Item]Terminals{}, map[bnf.Symbol]Terminals{g.Starts[0]: NewTerminals(g.Terminals)}
	after[g.Starts[0]].Add(bnf.End)
	for item, lookahead := range v.kernels[state] {
		kernel[item] = slices.Clone(lookahead)
	}
	lookaheadOf = func(item Item) Terminals {
		if item.Dot > 0 {
			return kernel[item]
		}
		return after[g.Productions[item.Production].LHS]
	}
	items = v.itemsInYaccOrder(state)
	for grew := true; grew; {
		grew = false
		for _, item := range items {
			rest := g.Productions[item.Production].RHS[item.Dot:]
			if len(rest) == 0 || g.IsTerminal(rest[0]) {
				continue
			}
			next := 1
			for ; next < len(rest); next++ {
				grew = addTo(after, rest[0], v.first()[rest[next]]) || grew
				if !v.nullable[rest[next]] {
					break
				}
			}
			if next == len(rest) {
				grew = addTo(after, rest[0], lookaheadOf(item)) || grew
			}
		}
	}
	return items, lookaheadOf
}

// addTo adds tokens to the set with that key, and reports whether it grew.
func addTo[Key comparable](sets map[Key]Terminals, key Key, tokens Terminals) (grew bool) {
	set := sets[key]
	if set == nil {
		set = make(Terminals, len(tokens))
		sets[key] = set
	}
	for i, word := range tokens {
		grew = grew || word&^set[i] != 0
		set[i] |= word
	}
	return grew
}
