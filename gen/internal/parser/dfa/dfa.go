// Package dfa builds the deterministic automaton that recognises tokens.
//
// Patterns become a nondeterministic automaton (nfa.go), which the subset
// construction makes deterministic (subset.go), and which is then minimized.
// Until then characters are grouped in atoms: the largest sets whose members
// no pattern tells apart.
package dfa

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// The states that every DFA has.
const (
	Dead  int32 = 0 // no token goes on from here
	Start int32 = 1
)

// Holds is the Token of an Accept that ends a lookahead's pattern: the lookahead holds.
const Holds = -1

// A DFA is a minimal automaton over classes of characters.
type DFA struct {
	// Classes are disjoint. A character in none of them leads to Dead.
	Classes runes.Alphabet
	States  []State
	// Starts has the start state of each lexer mode. The first is Start.
	Starts []int32
	// Parts has the start state of each expression that is matched by itself.
	Parts []int32
}

// A State says where each class leads, and which tokens may end here.
type State struct {
	Next    []int32
	Accepts []Accept // by token; a token is here once for each way it can end
}

// An Accept is one way for a token to end.
type Accept struct {
	Token  int     // index into the patterns given to Build, or Holds
	Guards []Guard // lookahead that the text after the token must still satisfy
}

func (a Accept) equal(b Accept) bool { return a.Token == b.Token && slices.Equal(a.Guards, b.Guards) }

// A Guard is lookahead: from State, the text that follows must reach an
// Accept, or if Negated must not.
type Guard struct {
	State   int32
	Negated bool
}

// Build returns the automaton for the patterns, whose Refs name rules that
// are not recursive. Prose matches nothing. An error is a *diag.Diagnostic.
func Build(patterns []*grammar.Expr, rules map[string]*grammar.Rule) (*DFA, error) {
	all := make([]int, len(patterns))
	for i := range all {
		all[i] = i
	}
	return BuildModes(patterns, [][]int{all}, nil, rules)
}

// BuildModes is Build with a start state for each mode, which lists the patterns
// that it matches, and for each part, whose end is an Accept of Holds.
func BuildModes(patterns []*grammar.Expr, modes [][]int, parts []*grammar.Expr, rules map[string]*grammar.Rule) (*DFA, error) {
	b := newBuilder(slices.Concat(patterns, parts), rules)
	var threads []thread
	for token, pattern := range patterns {
		threads = append(threads, b.addPattern(pattern, token))
	}
	var starts []int32
	for i, members := range modes {
		if same := slices.IndexFunc(modes[:i], func(m []int) bool { return slices.Equal(m, members) }); same >= 0 {
			starts = append(starts, starts[same])
			continue
		}
		var chosen []thread
		for _, token := range members {
			chosen = append(chosen, threads[token])
		}
		starts = append(starts, b.determinize(chosen))
	}
	for _, part := range parts {
		starts = append(starts, b.automaton(part))
	}
	if b.err != nil {
		return nil, b.err
	}
	d := minimize(b.alphabet, b.states, starts...)
	d.Starts, d.Parts = d.Starts[:len(modes)], d.Starts[len(modes):]
	return d, nil
}

// Fits reports whether Build would need at most so many states. It costs no more than making those.
func Fits(patterns []*grammar.Expr, rules map[string]*grammar.Rule, states int) bool {
	b := newBuilder(patterns, rules)
	b.mostStates = states
	var threads []thread
	for token, pattern := range patterns {
		threads = append(threads, b.addPattern(pattern, token))
	}
	b.determinize(threads)
	return b.err == nil
}

// After returns the state that text leads to.
func (d *DFA) After(text string) int32 {
	state := Start
	for _, r := range text {
		state = d.Step(state, r)
	}
	return state
}

// Step returns the state that one character leads to.
func (d *DFA) Step(state int32, char rune) int32 {
	class := slices.IndexFunc(d.Classes, func(set runes.Set) bool { return set.Contains(char) })
	if class < 0 {
		return Dead
	}
	return d.States[state].Next[class]
}

// Examples returns, for each state that a token can reach, a shortest text
// that leads there, and those states with the shortest texts first.
func (d *DFA) Examples() (texts []string, order []int32) {
	samples := d.Samples()
	texts = make([]string, len(d.States))
	seen := make([]bool, len(d.States))
	seen[Dead] = true
	for _, start := range d.Starts {
		if !seen[start] {
			seen[start], order = true, append(order, start)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, sample := range samples {
			if next := d.States[order[i]].Next[sample.Class]; !seen[next] {
				seen[next] = true
				texts[next] = texts[order[i]] + string(sample.Char)
				order = append(order, next)
			}
		}
	}
	return texts, order
}

// A Sample is a character that stands for its class in examples.
type Sample struct {
	Class int
	Char  rune
}

// Samples returns a character of each class, those that read best first.
func (d *DFA) Samples() []Sample {
	var samples []Sample
	classOf := map[rune]int{}
	var chars []runes.Range
	for class, set := range d.Classes {
		if char, ok := set.Pick(); ok {
			classOf[char] = class
			chars = append(chars, runes.Range{Lo: char, Hi: char})
		}
	}
	for left := runes.New(chars...); len(left) > 0; {
		char, _ := left.Pick()
		samples = append(samples, Sample{classOf[char], char})
		left = left.Minus(runes.Of(string(char)))
	}
	return samples
}
