package factor

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// A summary is what the search knows of the sentences of a symbol, a stack or a state.
type summary struct {
	first runes.Set
	// heads are those of the first tokens, and tails those of the last.
	heads, tails edges
	nullable     bool
	// size counts the terminals once all rules are written out, up to large. It may be recursive.
	size int
}

const (
	// Readings within fewer terminals than large are few and end soon, so their conflicts are left alone.
	large     = 64
	recursive = large + 1
)

func addSizes(a, b int) int { return max(min(a+b, large), a, b) }

func (a summary) or(b summary) summary {
	return summary{unite(a.first, b.first), a.heads | b.heads, a.tails | b.tails, a.nullable || b.nullable, addSizes(a.size, b.size)}
}

func (a summary) then(b summary) summary {
	both := summary{a.first, a.heads, b.tails, a.nullable && b.nullable, addSizes(a.size, b.size)}
	if a.nullable {
		both.first, both.heads = unite(a.first, b.first), a.heads|b.heads
	}
	if b.nullable {
		both.tails |= a.tails
	}
	return both
}

// unite is Union, with no copy if one set is empty.
func unite(a, b runes.Set) runes.Set {
	switch {
	case len(a) == 0:
		return b
	case len(b) == 0:
		return a
	}
	return a.Union(b)
}

type symbolKind uint8

const (
	terminalSymbol symbolKind = iota
	emptySymbol
	pairSymbol   // parts[0], then parts[1]; a longer sequence nests to the right
	choiceSymbol // one of parts
	repeatSymbol // parts[0], from least to most times
	ruleSymbol   // the rule owner, whose body is parts[0]
	mergedSymbol // one of the stacks of merged; it is always the lowest of its own stack
)

// A symbol is a part of a phrase rule. Parts that are spelt alike are one symbol.
type symbol struct {
	summary
	kind        symbolKind
	id          int
	parts       []*symbol
	least, most int
	terminal    *terminal
	merged      *state
	// literal is set on a pair that is a literal of a character grammar, or the end of one.
	literal *grammar.Expr
	// owner is the first rule that has the symbol.
	owner *grammar.Rule
	// height is greater than that of any symbol that this one can begin with.
	height int
	// cycle is the group of mutually recursive symbols that this one is in, if any.
	// inside holds the groups that lead to it.
	cycle, inside cycles
}

// cycles is a set of groups of mutually recursive symbols. Past 64 groups some
// share a bit, which only makes the search resolve conflicts that it could have left.
type cycles uint64

const allCycles = ^cycles(0)

// star returns the x* that s is or names, or nil.
func (s *symbol) star() *symbol {
	switch {
	case s.kind == ruleSymbol:
		return s.parts[0].star()
	case s.kind == repeatSymbol && s.least == 0 && s.most == grammar.Unbounded:
		return s
	}
	return nil
}

func (s *symbol) isCounted() bool { return s.kind == repeatSymbol && max(s.least, s.most) > 1 }

type symbolTable struct {
	draft    *rewrite.Draft
	alphabet *alphabet
	all      []*symbol // each after its parts, except round a cycle
	byKey    map[string]*symbol
	named    map[*grammar.Rule]*symbol
	empty    *symbol
	// complete tells that the summaries of the rules are final.
	complete bool
	// written counts the symbols that the rules have, without those that the search makes.
	written int
}

func newSymbolTable(d *rewrite.Draft, a *alphabet) *symbolTable {
	t := &symbolTable{draft: d, alphabet: a, byKey: map[string]*symbol{}, named: map[*grammar.Rule]*symbol{}}
	t.empty = t.intern("", &symbol{kind: emptySymbol})
	t.rule(d.Start)
	for changed := true; changed; {
		changed = false
		for _, s := range t.all {
			old := s.summary
			t.summarize(s)
			changed = changed || !slices.Equal(s.first, old.first) || s.tails != old.tails || s.nullable != old.nullable
		}
	}
	t.findCycles()
	t.complete, t.written = true, len(t.all)
	for _, s := range t.all {
		s.measure()
	}
	return t
}

func (t *symbolTable) findCycles() {
	symbols := make([]*symbol, len(t.all))
	graph := &grammar.Graph{Uses: make([][]int, len(t.all))}
	for _, s := range t.all {
		symbols[s.id] = s
		for _, part := range s.parts {
			graph.Uses[s.id] = append(graph.Uses[s.id], part.id)
		}
	}
	next := cycles(1)
	for _, group := range slices.Backward(graph.Groups()) {
		var cycle, inside cycles
		if graph.Cyclic(group) {
			cycle, next = next, cycles(bits.RotateLeft64(uint64(next), 1))
		}
		for _, id := range group {
			inside |= cycle | symbols[id].inside
		}
		for _, id := range group {
			symbols[id].cycle, symbols[id].inside = cycle, inside
			for _, part := range symbols[id].parts {
				part.inside |= inside
			}
		}
	}
}

func (t *symbolTable) intern(key string, s *symbol) *symbol {
	key = fmt.Sprint(s.kind, s.least, s.most, " ", key)
	var ids []byte
	for _, part := range s.parts {
		ids = binary.AppendUvarint(ids, uint64(part.id))
	}
	key += string(ids)
	if t.byKey[key] == nil {
		t.byKey[key] = t.add(s)
	}
	return t.byKey[key]
}

func (t *symbolTable) add(s *symbol) *symbol {
	s.id = len(t.byKey) + len(t.named)
	t.all = append(t.all, s)
	t.summarize(s)
	if t.complete {
		s.inside = allCycles
		s.measure()
	}
	return s
}

func (t *symbolTable) rule(rule *grammar.Rule) *symbol {
	if t.named[rule] == nil {
		// Whatever meets the rule before its body is done lies on a cycle, and takes this size.
		s := &symbol{kind: ruleSymbol, id: len(t.byKey) + len(t.named), owner: rule, summary: summary{size: recursive}}
		t.named[rule] = s
		s.parts = []*symbol{t.of(rule.Body, rule)}
		t.all = append(t.all, s)
		t.summarize(s)
	}
	return t.named[rule]
}

func (t *symbolTable) of(e *grammar.Expr, owner *grammar.Rule) *symbol {
	parts := make([]*symbol, len(e.Items))
	for i, item := range e.Items {
		parts[i] = t.of(item, owner)
	}
	switch {
	case e.Kind == grammar.Seq:
		whole := t.empty
		for _, part := range slices.Backward(parts) {
			whole = t.pair(part, whole, owner)
		}
		return whole
	case e.Kind == grammar.Choice:
		return t.intern("", &symbol{kind: choiceSymbol, parts: parts, owner: owner})
	case e.Kind == grammar.Repeat:
		return t.repeat(parts[0], e.Min, e.Max, owner)
	case e.Kind == grammar.Ref && t.draft.ByName[e.Text].Role == grammar.Phrase:
		return t.rule(t.draft.ByName[e.Text])
	case e.Kind == grammar.Class: // in a token grammar it has no members
		return t.characters(e.Set, owner)
	case t.draft.HasTokens:
		return t.intern(e.String(), &symbol{terminal: t.alphabet.terminals[e.String()], owner: owner})
	}
	return t.literal(e, owner)
}

func (t *symbolTable) pair(first, rest *symbol, owner *grammar.Rule) *symbol {
	if rest == t.empty {
		return first
	}
	return t.intern("", &symbol{kind: pairSymbol, parts: []*symbol{first, rest}, owner: owner})
}

func (t *symbolTable) repeat(item *symbol, least, most int, owner *grammar.Rule) *symbol {
	if most == 0 {
		return t.empty
	}
	return t.intern("", &symbol{kind: repeatSymbol, parts: []*symbol{item}, least: least, most: most, owner: owner})
}

func (t *symbolTable) characters(set runes.Set, owner *grammar.Rule) *symbol {
	return t.intern(set.String(), &symbol{terminal: &terminal{text: build.Character(set), members: set}, owner: owner})
}

func (t *symbolTable) literal(e *grammar.Expr, owner *grammar.Rule) *symbol {
	whole, from := t.empty, len(e.Text)
	for _, set := range slices.Backward(runes.Spelling(e.Text, e.Fold)) {
		_, size := utf8.DecodeLastRuneInString(e.Text[:from])
		from -= size
		whole = t.pair(t.characters(set, owner), whole, owner)
		if whole.kind == pairSymbol {
			whole.literal = &grammar.Expr{Kind: grammar.Literal, Text: e.Text[from:], Fold: e.Fold}
		}
	}
	return whole
}

// summarize works out the summary of s from those of its parts.
func (t *symbolTable) summarize(s *symbol) {
	switch s.kind {
	case terminalSymbol:
		members := s.terminal.members
		s.summary = summary{first: members, heads: t.alphabet.heads(members), tails: only(s.terminal.tail), size: 1}
	case emptySymbol:
		s.nullable = true
	case pairSymbol:
		s.summary = s.parts[0].then(s.parts[1].summary)
	case mergedSymbol:
		s.summary = s.merged.summary
	default:
		sum := summary{nullable: s.kind == repeatSymbol && s.least == 0}
		for _, part := range s.parts {
			sum = sum.or(part.summary)
		}
		s.summary = sum
	}
}

// measure sets the height. It ends because no rule is left recursive.
func (s *symbol) measure() int {
	if s.height == 0 {
		s.height = 1
		for _, part := range s.parts {
			s.height = max(s.height, part.measure()+1)
			if s.kind == pairSymbol && !part.nullable {
				break
			}
		}
	}
	return s.height
}
