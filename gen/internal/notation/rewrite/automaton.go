package rewrite

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// An Automaton is a DFA with one step for each pair of states.
type Automaton struct {
	Steps   [][]Step
	from    [][]int32
	Accepts []bool
	Guarded bool // some state accepts only before certain text
}

// A Step leads to a state on any of some characters.
type Step struct {
	On runes.Set
	To int32
}

// NewAutomaton gathers the transitions of a DFA.
func NewAutomaton(built *dfa.DFA) *Automaton {
	n := len(built.States)
	a := &Automaton{Steps: make([][]Step, n), from: make([][]int32, n), Accepts: make([]bool, n)}
	for i, state := range built.States {
		for _, accept := range state.Accepts {
			a.Accepts[i] = a.Accepts[i] || accept.Token != dfa.Holds
			a.Guarded = a.Guarded || len(accept.Guards) > 0
		}
		for class, to := range state.Next {
			if to == dfa.Dead {
				continue
			}
			if j := slices.IndexFunc(a.Steps[i], func(s Step) bool { return s.To == to }); j >= 0 {
				a.Steps[i][j].On = a.Steps[i][j].On.Union(built.Classes[class])
			} else {
				a.Steps[i] = append(a.Steps[i], Step{built.Classes[class], to})
				a.from[to] = append(a.from[to], int32(i))
			}
		}
	}
	return a
}

// Out returns the characters that lead on from a state to one for which keep is true.
func (a *Automaton) Out(state int32, keep func(to int32) bool) runes.Set {
	var set runes.Set
	for _, s := range a.Steps[state] {
		if keep(s.To) {
			set = set.Union(s.On)
		}
	}
	return set
}

// Singles returns the characters that match by themselves.
func (a *Automaton) Singles() runes.Set {
	return a.Out(dfa.Start, func(to int32) bool { return a.Accepts[to] })
}

// Extensions returns the characters that make a longer match of some match, and of every match.
func (a *Automaton) Extensions() (some, every runes.Set) {
	every = runes.All()
	for state, accepts := range a.Accepts {
		if accepts {
			set := a.Out(int32(state), func(to int32) bool { return a.Accepts[to] })
			some, every = some.Union(set), every.Intersect(set)
		}
	}
	return some, every.Intersect(some)
}

// expression returns plain EBNF for what the automaton accepts, or false if
// that is too large. It has one way to match each text, and a backtracking
// matcher finds the longest match first.
func (a *Automaton) expression() (*grammar.Expr, bool) {
	w := &pathWriter{Automaton: a, closed: make([]bool, len(a.Steps))}
	e := w.paths(dfa.Start, accepting)
	return build.OrNothing(e), !w.tooLarge
}

// accepting stands for all states that accept, as the goal of a path.
const accepting int32 = -1

type pathWriter struct {
	*Automaton
	closed       []bool // the states that the path so far has left for good
	depth, spent int
	tooLarge     bool
}

// paths spells the ways from a state to the goal that pass no closed state.
func (w *pathWriter) paths(state, goal int32) *grammar.Expr {
	w.closed[state] = true
	loop, exit := w.onward(state, state), w.onward(state, goal)
	w.closed[state] = false
	if goal == accepting && w.Accepts[state] {
		exit = build.Choice(exit, build.Empty)
	}
	return build.Seq(build.Repeat(loop, 0, grammar.Unbounded), exit)
}

// onward is paths for those that take a step and do not come back.
func (w *pathWriter) onward(state, goal int32) *grammar.Expr {
	w.spent += len(w.Steps) + 100
	w.tooLarge = w.tooLarge || w.depth > limits.Nesting || w.spent > limits.LexerSteps
	if w.tooLarge {
		return nil
	}
	leads := w.leadTo(goal)
	var ways []*grammar.Expr
	w.depth++
	for _, s := range w.Steps[state] {
		if s.To == goal {
			ways = append(ways, build.Character(s.On))
		} else if leads[s.To] {
			ways = append(ways, build.Prefixed(build.Character(s.On), w.paths(s.To, goal)))
		}
	}
	w.depth--
	return build.Choice(ways...)
}

// leadTo tells which open states have a path to the goal.
func (w *pathWriter) leadTo(goal int32) []bool {
	leads := make([]bool, len(w.Steps))
	var queue []int32
	mark := func(state int32) {
		if !leads[state] && !w.closed[state] {
			leads[state] = true
			queue = append(queue, state)
		}
	}
	if goal != accepting {
		queue = append(queue, goal)
	}
	for state, accepts := range w.Accepts {
		if accepts && goal == accepting {
			mark(int32(state))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, before := range w.from[queue[0]] {
			mark(before)
		}
	}
	return leads
}
