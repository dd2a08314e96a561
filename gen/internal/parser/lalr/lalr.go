// Package lalr builds LALR(1) automata by the method of DeRemer and Pennello.
// It knows nothing of notations, trees or Go.
package lalr

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// An Automaton is the LALR(1) automaton of a grammar. State i is where a
// parse of Grammar.Starts[i] begins.
type Automaton struct {
	Grammar *bnf.Grammar
	States  []State
	// Conflicts are those that precedence leaves, by state and then token.
	Conflicts []Conflict
	// Resolutions are the conflicts that were settled, each once however many states have it.
	Resolutions []Resolution
	// SettlesReductions says that the order of alternatives chose between two reductions.
	SettlesReductions bool
	// Totals are kept only for a yacc grammar. So are Rivals: the productions that are reduced
	// on one token in one state, before precedence has its say. Their order may decide.
	Totals Totals
	Rivals [][]int32

	byLHS    [][]int
	nullable []bool
	first    func() []Terminals // the FIRST set of each symbol, which few grammars need
}

// An Item is a production with a dot before RHS[Dot].
type Item struct{ Production, Dot int32 }

// A State is a set of items and what to do in it.
type State struct {
	// Kernel is empty in a start state, and may be in one that accepts.
	Kernel []Item
	// Edges are the LR(0) transitions, sorted by symbol. Use Shift to learn
	// whether precedence has left one on a terminal in force.
	Edges      []Edge
	Reductions []Reduction // sorted by production
	From       []int32     // the states with an edge to this one
	// Accepts is set after a whole start rule: the input may end here.
	Accepts bool
	// Barred holds the terminals whose shift lost to precedence. It may be nil.
	Barred Terminals
}

// An Edge leads to a state over a symbol.
type Edge struct {
	Symbol bnf.Symbol
	To     int32
}

// A Reduction applies a production when the next token is in Lookahead.
// Tokens on which it lost to precedence are left out.
type Reduction struct {
	Production int32
	Lookahead  Terminals
}

// A Conflict is a state and a token with more than one action.
type Conflict struct {
	State int32
	Token bnf.Symbol
	// Shift is set when the token can be shifted, or at bnf.End accepted.
	Shift   bool
	Reduces []int32 // productions
	Taken   Move    // in a yacc grammar
}

// Build returns the automaton of g. Its only error is a limit that g is past.
func Build(g *bnf.Grammar) (*Automaton, error) {
	a := stateless(g)
	if err := a.buildStates(); err != nil {
		return nil, err
	}
	a.computeLookaheads()
	a.resolveConflicts()
	return a, nil
}

// Goto returns the state after symbol, whatever precedence says, or -1.
func (a *Automaton) Goto(state int32, symbol bnf.Symbol) int32 {
	if i, ok := a.edgeIndex(state, symbol); ok {
		return a.States[state].Edges[i].To
	}
	return -1
}

func (a *Automaton) edgeIndex(state int32, symbol bnf.Symbol) (int, bool) {
	return slices.BinarySearchFunc(a.States[state].Edges, symbol, func(e Edge, s bnf.Symbol) int {
		return cmp.Compare(e.Symbol, s)
	})
}

// Shift returns the state after shifting token, or -1 if it cannot be shifted.
func (a *Automaton) Shift(state int32, token bnf.Symbol) int32 {
	if a.States[state].Barred.Has(token) {
		return -1
	}
	return a.Goto(state, token)
}

// Expected returns the tokens on which the state has an action.
func (a *Automaton) Expected(state int32) Terminals {
	expected := a.shiftable(state)
	for _, r := range a.States[state].Reductions {
		expected.Include(r.Lookahead)
	}
	return expected
}

// shiftable returns the tokens that the state shifts or accepts.
func (a *Automaton) shiftable(state int32) Terminals {
	s := &a.States[state]
	tokens := NewTerminals(a.Grammar.Terminals)
	for _, e := range s.Edges {
		if a.Grammar.IsTerminal(e.Symbol) && !s.Barred.Has(e.Symbol) {
			tokens.Add(e.Symbol)
		}
	}
	if s.Accepts {
		tokens.Add(bnf.End)
	}
	return tokens
}

// Items returns all items of the state, the kernel first.
func (a *Automaton) Items(state int32) []Item {
	s := &a.States[state]
	items := slices.Clone(s.Kernel)
	for _, e := range s.Edges {
		for _, p := range a.byLHS[e.Symbol] {
			items = append(items, Item{Production: int32(p)})
		}
	}
	return items
}

// Next returns the symbol after the item's dot, or false at its end.
func (a *Automaton) Next(item Item) (bnf.Symbol, bool) {
	rhs := a.Grammar.Productions[item.Production].RHS
	if int(item.Dot) == len(rhs) {
		return 0, false
	}
	return rhs[item.Dot], true
}

// Origins returns the states that lie the given number of symbols before state.
func (a *Automaton) Origins(state int32, symbols int) []int32 {
	states := []int32{state}
	for range symbols {
		var earlier []int32
		for _, s := range states {
			earlier = append(earlier, a.States[s].From...)
		}
		slices.Sort(earlier)
		states = slices.Compact(earlier)
	}
	return states
}
