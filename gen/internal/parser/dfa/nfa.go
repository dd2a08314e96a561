package dfa

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

type nodeKind uint8

const (
	fork      nodeKind = iota // go on at each of next, the first by preference
	consume                   // read a character that is in atoms
	ahead                     // go on if the text that follows satisfies guard
	behind                    // go on if the last character was in atoms
	enterLazy                 // a lazy repetition begins
	accept
)

// A node is a state of the nondeterministic automaton.
type node struct {
	kind    nodeKind
	next    []int32
	atoms   []int
	guard   Guard
	pattern *pattern
	origin  *grammar.Expr
}

// A pattern is what one set of nodes recognises.
type pattern struct {
	expr  *grammar.Expr
	token int
	// lazy is set if the pattern has a lazy repetition, so that the order of its threads matters.
	lazy bool
}

// A builder holds the nodes and states of all patterns. Lookahead and
// subtraction need automata of their own, which share its table of states.
type builder struct {
	rules      map[string]*grammar.Rule
	alphabet   runes.Alphabet
	nodes      []node
	current    *pattern
	steps      int
	starts     map[*grammar.Expr]int32 // of the automata made for parts
	states     []State
	mostStates int
	guards     guardSets
	err        *diag.Diagnostic
}

func newBuilder(patterns []*grammar.Expr, rules map[string]*grammar.Rule) *builder {
	b := &builder{rules: rules, starts: map[*grammar.Expr]int32{}, guards: newGuardSets(), mostStates: limits.LexerStates}
	b.alphabet = runes.Partition(CharacterSets(patterns, rules))
	b.states = []State{Dead: {Next: make([]int32, len(b.alphabet))}}
	return b
}

// CharacterSets returns every set of characters that the expressions, and the
// rules that they reach, tell apart.
func CharacterSets(exprs []*grammar.Expr, rules map[string]*grammar.Rule) []runes.Set {
	type spelling struct {
		char rune
		fold bool
	}
	var sets []runes.Set
	seenRule, seenChar := map[string]bool{}, map[spelling]bool{}
	queue := slices.Clone(exprs)
	for i := 0; i < len(queue); i++ {
		for e := range queue[i].All() {
			switch e.Kind {
			case grammar.Class, grammar.Behind:
				sets = append(sets, e.Set)
			case grammar.Literal:
				for _, char := range e.Text {
					if s := (spelling{char, e.Fold}); !seenChar[s] {
						seenChar[s] = true
						sets = append(sets, runes.Spelling(string(char), e.Fold)...)
					}
				}
			case grammar.Ref:
				if rule := rules[e.Text]; rule != nil && !seenRule[e.Text] {
					seenRule[e.Text] = true
					queue = append(queue, rule.Body)
				}
			}
		}
	}
	return sets
}

func (b *builder) fail(code diag.Code, at *grammar.Expr, format string, args ...any) {
	if b.err == nil {
		b.err = diag.Errorf(code, at.Span, format, args...)
	}
}

func (b *builder) add(n node) int32 {
	n.pattern = b.current
	b.nodes = append(b.nodes, n)
	return int32(len(b.nodes) - 1)
}

// addPattern makes the nodes for e and returns a thread at their start.
func (b *builder) addPattern(e *grammar.Expr, token int) thread {
	outer := b.current
	b.current = &pattern{expr: e, token: token}
	defer func() { b.current = outer }()
	return thread{node: b.compile(e, b.add(node{kind: accept}))}
}

// automaton returns the start state of an automaton for e alone.
func (b *builder) automaton(e *grammar.Expr) int32 {
	if _, done := b.starts[e]; !done {
		b.starts[e] = b.determinize([]thread{b.addPattern(e, Holds)})
	}
	return b.starts[e]
}

// compile returns the first node of e, which goes on to next.
func (b *builder) compile(e *grammar.Expr, next int32) int32 {
	b.steps++
	if max(b.steps, len(b.nodes)) > limits.LexerNodes {
		b.fail(diag.Limit, b.current.expr, "with their rules and counts written out, the tokens are past the limit of %d parts", limits.LexerNodes)
	}
	if b.err != nil {
		return next
	}
	switch e.Kind {
	case grammar.Seq, grammar.Pattern:
		for _, item := range slices.Backward(e.Items) {
			next = b.compile(item, next)
		}
		return next
	case grammar.Choice:
		firsts := make([]int32, len(e.Items))
		for i, item := range e.Items {
			firsts[i] = b.compile(item, next)
		}
		return b.add(node{next: firsts})
	case grammar.Repeat:
		return b.compileRepeat(e, next)
	case grammar.Literal:
		for _, set := range slices.Backward(runes.Spelling(e.Text, e.Fold)) {
			next = b.consume(b.alphabet.Atoms(set), next)
		}
		return next
	case grammar.Class:
		return b.consume(b.alphabet.Atoms(e.Set), next)
	case grammar.Except:
		return b.compileExcept(e, next)
	case grammar.Ahead:
		return b.add(node{kind: ahead, guard: Guard{b.automaton(e.Items[0]), e.Negated}, next: []int32{next}})
	case grammar.Behind:
		return b.add(node{kind: behind, atoms: b.alphabet.Atoms(e.Set), origin: e, next: []int32{next}})
	case grammar.Ref:
		if rule := b.rules[e.Text]; rule != nil {
			return b.compile(rule.Body, next)
		}
	}
	return b.add(node{})
}

func (b *builder) consume(atoms []int, next int32) int32 {
	return b.add(node{kind: consume, atoms: atoms, next: []int32{next}})
}

func (b *builder) compileRepeat(e *grammar.Expr, next int32) int32 {
	moreOrDone := func(more int32) []int32 {
		if e.Lazy {
			return []int32{next, more}
		}
		return []int32{more, next}
	}
	first, required := next, e.Min
	if e.Max == grammar.Unbounded {
		first = b.add(node{})
		body := b.compile(e.Items[0], first)
		b.nodes[first].next = moreOrDone(body)
		if required > 0 {
			first, required = body, required-1
		}
	}
	for i := e.Min; i < e.Max && b.err == nil; i++ {
		first = b.add(node{next: moreOrDone(b.compile(e.Items[0], first))})
	}
	for i := 0; i < required && b.err == nil; i++ {
		first = b.compile(e.Items[0], first)
	}
	if e.Lazy {
		b.current.lazy = true
		return b.add(node{kind: enterLazy, next: []int32{first}})
	}
	return first
}

// compileExcept runs the automata of both parts side by side.
func (b *builder) compileExcept(e *grammar.Expr, next int32) int32 {
	type pair struct{ keep, drop int32 }
	var pairs []pair
	nodeOf := map[pair]int32{}
	reach := func(p pair) int32 {
		if _, known := nodeOf[p]; !known {
			nodeOf[p] = b.add(node{})
			pairs = append(pairs, p)
		}
		return nodeOf[p]
	}
	first := reach(pair{b.automaton(e.Items[0]), b.automaton(e.Items[1])})
	for i := 0; i < len(pairs) && b.err == nil; i++ {
		keep, drop := b.states[pairs[i].keep], b.states[pairs[i].drop]
		if len(b.nodes) > limits.LexerNodes {
			b.fail(diag.Limit, e, "this subtraction is past the limit of %d parts", limits.LexerNodes)
		}
		var out []int32
		stepTo := map[int32]int32{}
		for atom, to := range keep.Next {
			if to == Dead {
				continue
			}
			target := reach(pair{to, drop.Next[atom]})
			if _, known := stepTo[target]; !known {
				stepTo[target] = b.consume(nil, target)
				out = append(out, stepTo[target])
			}
			step := &b.nodes[stepTo[target]]
			step.atoms = append(step.atoms, atom)
		}
		for _, end := range keep.Accepts {
			if !slices.ContainsFunc(drop.Accepts, func(a Accept) bool { return len(a.Guards) == 0 }) {
				out = append(out, b.onlyIf(end, drop.Accepts, next))
			}
		}
		b.nodes[nodeOf[pairs[i]]].next = out
	}
	return first
}

// onlyIf returns a node that goes on to next if all the guards of kept hold, and some guard of each of dropped fails.
func (b *builder) onlyIf(kept Accept, dropped []Accept, next int32) int32 {
	for _, end := range dropped {
		var failures []int32
		for _, g := range end.Guards {
			failures = append(failures, b.add(node{kind: ahead, guard: Guard{g.State, !g.Negated}, next: []int32{next}}))
		}
		next = b.add(node{next: failures})
	}
	for _, g := range kept.Guards {
		next = b.add(node{kind: ahead, guard: g, next: []int32{next}})
	}
	return next
}
