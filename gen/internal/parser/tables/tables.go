// Package tables packs an LALR(1) automaton, conflicts and all, for the glr engine.
package tables

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// An entry is a place in the table of actions.
type entry struct {
	state int32
	token bnf.Symbol
}

type builder struct {
	*driver.Tables
	automaton *lalr.Automaton
	conflicts map[string]int32
	// winners has the action that wins each conflict, or is nil.
	winners map[entry]int32
}

// Build returns the automaton's tables. A parser on them makes every reduction, and meets every ambiguity.
func Build(a *lalr.Automaton) *driver.Tables { return build(a, nil).Tables }

func build(a *lalr.Automaton, winners map[entry]int32) *builder {
	a = a.AsRun()
	g := a.Grammar
	t := &driver.Tables{Accept: int32(len(a.States)), MayLoop: g.MayLoop()}
	b := &builder{Tables: t, automaton: a, conflicts: map[string]int32{}, winners: winners}
	for rule, p := range g.Productions {
		t.Makes = append(t.Makes, int32(int(p.LHS)-g.Terminals))
		t.Extends = append(t.Extends, p.Extends)
		t.Priority = append(t.Priority, int32(p.Priority))
		if p.NAry {
			t.NAry = append(t.NAry, int32(rule))
		}
	}
	for _, o := range g.Order {
		t.Order = append(t.Order, driver.Order{Rank: int32(o.Rank), Binds: int32(o.Binds), Operand: int32(o.Operand)})
	}
	if !slices.ContainsFunc(t.Priority, func(priority int32) bool { return priority != 0 }) {
		t.Priority = nil
	}
	t.LastResorts = t.Priority != nil && slices.Max(t.Priority) <= 0

	var rows []row
	gotos := make([]row, len(g.Symbols)-g.Terminals)
	for state, s := range a.States {
		actions, usual := b.actions(int32(state))
		rows, t.States = append(rows, actions), append(t.States, driver.StateRow{Else: usual, Reduces: len(actions) == 0 && usual < 0})
		for _, e := range s.Edges {
			if n := int(e.Symbol) - g.Terminals; n >= 0 {
				gotos[n] = append(gotos[n], cell{int32(state), e.To})
			}
		}
	}
	var usualGotos, bases []int32
	for _, r := range gotos {
		usual := r.commonest(func(int32) bool { return true })
		rows, usualGotos = append(rows, r.without(usual)), append(usualGotos, usual)
	}
	bases, t.Key, t.Value = pack(rows, max(g.Terminals, len(a.States)))
	for state := range t.States {
		t.States[state].Base = bases[state]
	}
	for rule, makes := range t.Makes {
		length := int32(len(g.Productions[rule].RHS))
		t.Rules = append(t.Rules, driver.RuleRow{Length: length, Base: bases[len(a.States)+int(makes)], Else: usualGotos[makes]})
	}
	return b
}

// actions returns a state's row, and the action for tokens that are not in it.
func (b *builder) actions(state int32) (r row, usual int32) {
	tokens := b.automaton.Expected(state)
	tokens.Include(b.automaton.States[state].Barred) // a non-associative operator is an error, not the usual reduction
	for token := range tokens.All() {
		r = append(r, cell{int32(token), b.encode(entry{state, token})})
	}
	usual = r.commonest(func(action int32) bool { return action < 0 })
	return r.without(usual), usual
}

// choices returns all the actions for an entry, a shift first.
func choices(a *lalr.Automaton, at entry) (actions []int32) {
	s, token := &a.States[at.state], at.token
	if to := a.Shift(at.state, token); to >= 0 {
		actions = append(actions, to)
	} else if token == bnf.End && s.Accepts {
		actions = append(actions, int32(len(a.States)))
	}
	for _, reduction := range s.Reductions {
		if reduction.Lookahead.Has(token) {
			actions = append(actions, ^reduction.Production)
		}
	}
	return actions
}

func (b *builder) encode(at entry) int32 {
	actions := choices(b.automaton, at)
	switch {
	case len(actions) == 0:
		return 0
	case len(actions) == 1 && (actions[0] > 0 || !b.MayLoop && (!b.LastResorts || b.Priority[^actions[0]] == 0)):
		// Where reductions may loop, each one forks: the forked parser sees an endless loop, and the plain one would not.
		return actions[0]
	}
	key := fmt.Sprint(actions, b.winners[at])
	if b.conflicts[key] == 0 {
		b.Conflicts = append(b.Conflicts, actions)
		if b.winners != nil {
			b.Winners = append(b.Winners, b.winners[at])
		}
		b.conflicts[key] = b.Accept + int32(len(b.Conflicts))
	}
	return b.conflicts[key]
}
