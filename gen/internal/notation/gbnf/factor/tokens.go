package factor

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// A tokenWriter spells sets of lexeme classes, such as a name that is none of some keywords.
type tokenWriter struct {
	*rewrite.Draft
	alphabet *alphabet
	helpers  map[*grammar.Rule]bool
	// written holds the rules made so far, both by their members and by their bodies.
	written map[string]*grammar.Expr
}

// spell returns what matches the members, which are taken from the terminals.
// It keeps the user's own spelling of each terminal that is wholly among them.
func (w *tokenWriter) spell(members runes.Set, terminals []*terminal, owner *grammar.Rule) *grammar.Expr {
	if w.alphabet.dfa == nil {
		return build.Character(members)
	}
	terminals = slices.Clone(terminals)
	slices.SortStableFunc(terminals, func(a, b *terminal) int { return b.members.Len() - a.members.Len() })
	var ways []*grammar.Expr
	var literals runes.Set
	for _, t := range terminals {
		part := t.members.Intersect(members)
		members = members.Minus(part)
		switch {
		case len(part) == 0:
		case t.text.Kind == grammar.Literal && len(terminals) > crowd:
			literals = literals.Union(part)
		case slices.Equal(part, t.members):
			ways = append(ways, t.text)
		case t.text.Kind == grammar.Ref:
			ways = append(ways, w.fromAutomaton(part, w.ByName[t.text.Text]))
		default:
			ways = append(ways, w.fromAutomaton(part, owner))
		}
	}
	if len(literals) > 0 {
		ways = append(ways, w.fromAutomaton(literals, owner))
	}
	return build.Choice(ways...)
}

// fromAutomaton writes the members as a trie, or more generally as their minimal automaton.
func (w *tokenWriter) fromAutomaton(members runes.Set, owner *grammar.Rule) *grammar.Expr {
	key := fmt.Sprint([]runes.Range(members))
	if w.written[key] != nil {
		return w.written[key]
	}
	w.Current = owner
	var ways []*grammar.Expr
	for head, first := range w.alphabet.startsWith {
		endings := map[int]bool{}
		for _, r := range members.Intersect(w.alphabet.withHead[head]) {
			for _, class := range w.alphabet.classes[r.Lo : r.Hi+1] {
				endings[class.ending] = true
			}
		}
		if len(endings) > 0 {
			a := rewrite.NewAutomaton(w.alphabet.dfa.Select(func(state int32) bool { return endings[w.alphabet.endingOf[state]] }))
			s := &stateWriter{w, a, make([]*grammar.Expr, len(a.Steps)), make([]bool, len(a.Steps))}
			ways = append(ways, s.onward(dfa.Start, first, dfa.Dead))
		}
	}
	w.written[key] = w.helper(build.OrNothing(build.Choice(ways...)))
	return w.written[key]
}

// helper returns a rule with this body. Tries that differ in one word so share all their other branches.
func (w *tokenWriter) helper(body *grammar.Expr) *grammar.Expr {
	key := "=" + body.String()
	if w.written[key] == nil {
		w.written[key] = w.newHelper(body)
	}
	return w.written[key]
}

func (w *tokenWriter) newHelper(body *grammar.Expr) *grammar.Expr {
	rule := w.Add(w.Origin(w.Current).Name+"-part", grammar.Token, body)
	w.helpers[rule] = true
	return build.Ref(rule)
}

// manyRanges is the most ranges beyond ASCII that a class repeats wherever it stands.
const manyRanges = 8

// character matches one of set. The hundreds of ranges of a class such as \p{L} are written once.
func (w *tokenWriter) character(set runes.Set) *grammar.Expr {
	narrow, wide := set.Intersect(ascii), set.Minus(ascii)
	switch {
	case len(wide) <= manyRanges:
		return build.Character(set)
	case len(narrow) == 0:
		return w.helper(build.Character(wide))
	}
	return build.Choice(build.Character(narrow), w.helper(build.Character(wide)))
}

// A stateWriter makes a rule of each state of an automaton.
type stateWriter struct {
	*tokenWriter
	automaton *rewrite.Automaton
	rules     []*grammar.Expr
	entered   []bool
}

// state returns what matches the rest of a text from a state on.
func (w *stateWriter) state(state int32) *grammar.Expr {
	if w.entered[state] {
		if w.rules[state] == nil { // on a cycle, so the body comes later
			w.rules[state] = w.newHelper(build.Empty)
		}
		return w.rules[state]
	}
	w.entered[state] = true
	body := w.onward(state, runes.All(), state)
	if w.automaton.Accepts[state] {
		body = build.Choice(body, build.Empty)
	}
	if loop := w.automaton.Out(state, func(to int32) bool { return to == state }); len(loop) > 0 {
		body = build.Seq(build.Repeat(w.character(loop), 0, grammar.Unbounded), body)
	}
	switch {
	case w.rules[state] != nil:
		w.ByName[w.rules[state].Text].Body = body
	case body.IsEmpty():
		w.rules[state] = body
	default:
		w.rules[state] = w.helper(body)
	}
	return w.rules[state]
}

// onward matches a step on one of the characters, to any state but the one left out, and then the rest.
func (w *stateWriter) onward(from int32, characters runes.Set, leftOut int32) *grammar.Expr {
	var ways []*grammar.Expr
	for _, step := range w.automaton.Steps[from] {
		if on := step.On.Intersect(characters); len(on) > 0 && step.To != leftOut {
			ways = append(ways, build.Seq(w.character(on), w.state(step.To)))
		}
	}
	return build.Choice(ways...)
}
