package examples

import (
	"cmp"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/tables"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Recognizer runs the glr driver and builds no tree. It is safe for concurrent use.
type Recognizer struct {
	grammar *compile.Result
	program driver.Program
	used    []atomic.Bool // by production
}

// NewRecognizer returns a recognizer for a grammar that has an automaton.
func NewRecognizer(g *compile.Result) *Recognizer {
	r := &Recognizer{grammar: g, used: make([]atomic.Bool, len(g.BNF.Productions))}
	r.program = driver.Program{Lexicon: g.Scanner.Lexicon, Tables: tables.Build(g.Automaton)}
	for i, p := range g.BNF.Productions {
		isRoot := slices.Contains(g.BNF.Starts, p.LHS)
		r.program.Actions = append(r.program.Actions, func(reduction driver.Reduction) int32 {
			if !r.used[i].Load() {
				r.used[i].Store(true)
			}
			if !isRoot {
				return 0
			}
			reduction.PushTree(0, 0, "", nil) // the driver returns a root
			return 1
		})
	}
	return r
}

// Run returns why the first start rule rejects the text, or nil.
func (r *Recognizer) Run(text string) *driver.SyntaxError {
	_, _, err := r.program.Parse(text, 0)
	rejection, _ := errors.AsType[*driver.SyntaxError](err)
	return rejection
}

// Try is Run for a search, which needs no message but has to count its work.
func (r *Recognizer) Try(text string) driver.Attempt { return r.program.Try(text, 0) }

// StopAt returns where the parser stands before the token at the offset.
func (r *Recognizer) StopAt(text string, offset int) driver.Stop {
	return r.program.StopAt(text, 0, offset)
}

// A Place is the part of a rule that the parser is waiting for.
type Place struct {
	Rule string
	Span source.Span
}

// PlaceOf returns one place for a stop. Many rules could go on at most stops,
// so it takes the outermost, which is the one that has to: the ")" of a call,
// and not each operator that might lengthen its last argument.
func (r *Recognizer) PlaceOf(stop driver.Stop) Place {
	a := r.grammar.Automaton
	shifts := slices.SortedStableFunc(slices.Values(stop.Shifts), func(s, t driver.Shift) int {
		return cmp.Or(cmp.Compare(s.Depth, t.Depth), cmp.Compare(r.freedom(s.State), r.freedom(t.State)))
	})
	for _, shift := range shifts {
		items := slices.SortedStableFunc(slices.Values(a.States[shift.State].Kernel), func(i, j lalr.Item) int {
			return cmp.Or(cmp.Compare(r.isOptional(i), r.isOptional(j)), cmp.Compare(j.Dot, i.Dot))
		})
		for _, item := range items {
			if p := r.grammar.BNF.Productions[item.Production]; int(item.Dot) < len(p.RHS) && p.Places[item.Dot].File != nil {
				origin := p.OriginAt(int(item.Dot))
				return Place{origin.Rule.Name, origin.Span}
			}
		}
	}
	start := r.grammar.Grammar.Rule(r.grammar.Grammar.Starts[0].Text)
	return Place{start.Name, start.Span}
}

// freedom counts the rules that could end in a state. Where none can, the parser has to go on.
func (r *Recognizer) freedom(state int32) int {
	return len(r.grammar.Automaton.States[state].Reductions)
}

// isOptional is 1 for an item that only adds to what is whole already, and else 0.
func (r *Recognizer) isOptional(item lalr.Item) int {
	if p := r.grammar.BNF.Productions[item.Production]; item.Dot == 1 && p.RHS[0] == p.LHS {
		return 1
	}
	return 0
}

// Unused returns the phrase rules and tokens that no run has matched, in the grammar's order.
func (r *Recognizer) Unused() (unused []Place) {
	isUsed := map[string]bool{}
	for i, p := range r.grammar.BNF.Productions {
		note := func(name string) { isUsed[name] = isUsed[name] || r.used[i].Load() }
		note(p.Origin.Rule.Name)
		for _, inlined := range p.Inlined {
			note(inlined.Origin.Rule.Name)
		}
		for _, s := range p.RHS {
			if r.grammar.BNF.IsTerminal(s) && r.grammar.Lowered.Tokens[s].Rule != nil {
				note(r.grammar.Lowered.Tokens[s].Rule.Name)
			}
		}
	}
	for _, rule := range r.grammar.Grammar.Rules {
		if used, isSeen := isUsed[rule.Name]; isSeen && !used {
			unused = append(unused, Place{rule.Name, rule.Span})
		}
	}
	return unused
}
