// Package stacks matches text against a character grammar the way llama.cpp
// matches GBNF, to count what that costs. llama.cpp keeps a stack of places in
// the grammar for each live reading, and merges only those that are identical.
package stacks

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Grammar is plain productions, laid end to end. A place is an index of elements.
type Grammar struct {
	elements []element
	// rules gives the places where each rule's alternatives begin.
	rules [][]int32
	named map[string]int32
	start int32
}

// An element is a character of set, a rule, or the end of an alternative.
type element struct {
	set  runes.Set
	rule int32
}

const (
	character int32 = -1
	end       int32 = -2
)

// New makes a rule of each group and repetition of g, which has no left recursion.
func New(g *grammar.Grammar) *Grammar {
	m := &Grammar{rules: make([][]int32, len(g.Rules)), named: map[string]int32{}}
	for i, rule := range g.Rules {
		m.named[rule.Name] = int32(i)
	}
	for i, rule := range g.Rules {
		m.define(int32(i), m.alternatives(rule.Body)...)
	}
	m.start = m.named[g.Starts[0].Text]
	return m
}

func (m *Grammar) newRule() int32 {
	m.rules = append(m.rules, nil)
	return int32(len(m.rules) - 1)
}

func (m *Grammar) define(rule int32, alternatives ...[]element) []element {
	for _, elements := range alternatives {
		m.rules[rule] = append(m.rules[rule], int32(len(m.elements)))
		m.elements = append(append(m.elements, elements...), element{rule: end})
	}
	return []element{{rule: rule}}
}

func (m *Grammar) alternatives(e *grammar.Expr) (all [][]element) {
	for _, alternative := range e.Alternatives() {
		all = append(all, m.sequence(alternative))
	}
	return all
}

func (m *Grammar) sequence(e *grammar.Expr) (elements []element) {
	switch e.Kind {
	case grammar.Ref:
		return []element{{rule: m.named[e.Text]}}
	case grammar.Class:
		return []element{{e.Set, character}}
	case grammar.Literal:
		for _, set := range runes.Spelling(e.Text, e.Fold) {
			elements = append(elements, element{set, character})
		}
	case grammar.Choice:
		return m.define(m.newRule(), m.alternatives(e)...)
	case grammar.Repeat:
		return m.repetition(e)
	default:
		for _, item := range e.Items {
			elements = append(elements, m.sequence(item)...)
		}
	}
	return elements
}

// repetition writes out the required items, and nests the optional ones to the right.
func (m *Grammar) repetition(e *grammar.Expr) []element {
	item := m.sequence(e.Items[0])
	if e.Items[0].Kind == grammar.Seq {
		item = m.define(m.newRule(), item)
	}
	var optional []element
	if e.Max == grammar.Unbounded {
		loop := m.newRule()
		optional = m.define(loop, append(slices.Clone(item), element{rule: loop}), nil)
	}
	for range e.Max - e.Min {
		optional = m.define(m.newRule(), slices.Concat(item, optional), nil)
	}
	return append(slices.Repeat(item, e.Min), optional...)
}

// A stack is a place to go on from, and the stack below. Equal stacks are one value, and nil is the empty one.
type stack struct {
	place int32
	below *stack
}

// A Result tells how a match went.
type Result struct {
	Accepted bool
	// Peak is the most stacks that were live at once. If it passes the limit, the match stopped there.
	Peak int
}

// Match matches all of text, unless it takes more stacks than limit.
func (m *Grammar) Match(text string, limit int) Result {
	run := &matcher{Grammar: m, stacks: map[stack]*stack{}, seen: map[*stack]bool{}, limit: limit}
	run.enter(m.start, nil)
	peak := len(run.live)
	for _, char := range text {
		if peak > limit {
			break
		}
		before := run.live
		run.live = nil
		clear(run.seen)
		for _, s := range before {
			if s != nil && m.elements[s.place].set.Contains(char) {
				run.advance(run.push(s.place+1, s.below))
			}
		}
		peak = max(peak, len(run.live))
	}
	return Result{peak <= limit && slices.Contains(run.live, nil), peak}
}

type matcher struct {
	*Grammar
	stacks map[stack]*stack
	// live holds the stacks that have a character on top, or are empty.
	live  []*stack
	seen  map[*stack]bool
	limit int
}

// push keeps no place at the end of an alternative, so a rule that comes last costs no depth.
func (m *matcher) push(place int32, below *stack) *stack {
	if m.elements[place].rule == end {
		return below
	}
	key := stack{place, below}
	if m.stacks[key] == nil {
		m.stacks[key] = &stack{place, below}
	}
	return m.stacks[key]
}

func (m *matcher) enter(rule int32, below *stack) {
	for _, place := range m.rules[rule] {
		m.advance(m.push(place, below))
	}
}

// advance enters rules until a character is on top.
func (m *matcher) advance(s *stack) {
	if m.seen[s] || len(m.live) > m.limit {
		return
	}
	m.seen[s] = true
	if s == nil || m.elements[s.place].rule == character {
		m.live = append(m.live, s)
		return
	}
	m.enter(m.elements[s.place].rule, m.push(s.place+1, s.below))
}
