package factor

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// A stack is the symbols that one reading has still to match. Equal stacks are
// one value, and nil is the empty one.
type stack struct {
	summary
	id    int
	top   *symbol
	below *stack
	depth int
	// copies is how often the most frequent of its symbols is in it.
	copies int
	// inside holds the cycles that lead to all of its symbols.
	inside cycles
}

type stackKey struct {
	top   *symbol
	below *stack
}

func (s *stack) sum() summary {
	if s == nil {
		return summary{nullable: true}
	}
	return s.summary
}

func (s *stack) number() int {
	if s == nil {
		return 0
	}
	return s.id
}

// push returns below with a symbol on top. As x* x* is x*, a loop is not put
// on itself. That is what makes one loop of e ::= e "+" e, however it groups.
func (f *factorer) push(top *symbol, below *stack) *stack {
	if top.kind == emptySymbol || below != nil && top.star() != nil && top.star() == below.top.star() {
		return below
	}
	key := stackKey{top, below}
	if f.stacks[key] == nil {
		s := &stack{summary: top.then(below.sum()), id: len(f.stacks) + 1, top: top, below: below, depth: 1, copies: 1 + f.count(top, below)}
		s.inside = top.inside
		if below != nil {
			s.inside &= below.inside
			s.depth, s.copies = below.depth+1, max(s.copies, below.copies)
		}
		if top.kind == mergedSymbol {
			s.copies, s.inside = top.merged.copies, top.merged.inside
		}
		f.stacks[key] = s
	}
	return f.stacks[key]
}

// count returns how often a symbol is in a stack, or at most in those that are merged into it.
func (f *factorer) count(wanted *symbol, s *stack) (n int) {
	for ; s != nil; s = s.below {
		f.steps++
		if s.top == wanted {
			n++
		}
		if s.top.kind != mergedSymbol {
			continue
		}
		key := stackKey{wanted, s}
		most, known := f.occurrences[key]
		if !known {
			for _, other := range s.top.merged.stacks {
				most = max(most, f.count(wanted, other))
			}
			f.occurrences[key] = most
		}
		n += most
	}
	return n
}

// A state is a set of stacks: all the readings of the text so far. Equal states are one value.
type state struct {
	summary
	id     int
	stacks []*stack
	copies int    // the greatest of the stacks'
	inside cycles // what the stacks have in common
	owner  *grammar.Rule
}

// stateSteps is about what finding a state costs, in steps through a stack.
const stateSteps = 8

func (f *factorer) state(stacks ...*stack) *state {
	stacks = slices.Compact(slices.SortedFunc(slices.Values(stacks), func(a, b *stack) int { return a.number() - b.number() }))
	f.steps += stateSteps + len(stacks)
	var key []byte
	for _, s := range stacks {
		key = binary.AppendUvarint(key, uint64(s.number()))
	}
	if known := f.states[string(key)]; known != nil {
		return known
	}
	made := &state{id: len(f.states), stacks: stacks, inside: allCycles, owner: f.owner}
	for _, s := range stacks {
		made.summary = made.or(s.sum())
		if s != nil {
			made.copies, made.inside = max(made.copies, s.copies), made.inside&s.inside
		}
	}
	if alone := made.symbol(); alone != nil && alone.owner != nil {
		made.owner = alone.owner
	}
	f.states[string(key)] = made
	return made
}

// alone returns the state that matches just one symbol.
func (f *factorer) alone(s *symbol) *state { return f.state(f.push(s, nil)) }

// onto returns the state that matches a symbol, and then what one of the stacks does.
func (f *factorer) onto(s *symbol, belows []*stack) *state {
	stacks := make([]*stack, len(belows))
	for i, below := range belows {
		stacks[i] = f.push(s, below)
	}
	return f.state(stacks...)
}

// symbol returns the symbol that is all of the state, or nil.
func (s *state) symbol() *symbol {
	if len(s.stacks) == 1 && s.stacks[0] != nil && s.stacks[0].below == nil {
		return s.stacks[0].top
	}
	return nil
}

// unmerged is the most stacks that a symbol is expanded on one by one.
const unmerged = 6

// expand replaces a symbol by its parts, on each stack of rest. Many stacks are
// first merged into one, lest they double with each level of a precedence ladder.
func (f *factorer) expand(s *symbol, rest *state) (stacks []*stack) {
	if s.kind == mergedSymbol {
		return s.merged.stacks
	}
	belows := rest.stacks
	if len(belows) > unmerged {
		belows = []*stack{f.push(f.symbols.intern(strconv.Itoa(rest.id), &symbol{kind: mergedSymbol, merged: rest}), nil)}
	}
	for _, below := range belows {
		switch s.kind {
		case pairSymbol:
			stacks = append(stacks, f.push(s.parts[0], f.push(s.parts[1], below)))
		case repeatSymbol:
			others := f.symbols.repeat(s.parts[0], max(s.least-1, 0), build.OneFewer(s.most), s.owner)
			stacks = append(stacks, f.push(s.parts[0], f.push(others, below)))
			if s.least == 0 {
				stacks = append(stacks, below)
			}
		default:
			for _, part := range s.parts {
				stacks = append(stacks, f.push(part, below))
			}
		}
	}
	return stacks
}

// splitOffBottom returns the longest stack that all of the state's end in,
// and the state of what they have above it. Both are nil if there is none.
func (f *factorer) splitOffBottom(s *state) (above *state, bottom *stack) {
	bottom = s.stacks[0]
	for _, other := range s.stacks[1:] {
		for bottom != other && bottom != nil && other != nil {
			if bottom.depth > other.depth {
				bottom = bottom.below
			} else {
				other = other.below
			}
		}
		if bottom == nil || other == nil {
			return nil, nil
		}
	}
	var cut func(*stack) *stack
	cut = func(s *stack) *stack {
		if s == bottom {
			return nil
		}
		return f.push(s.top, cut(s.below))
	}
	var tops []*stack
	for _, whole := range s.stacks {
		tops = append(tops, cut(whole))
	}
	return f.state(tops...), bottom
}
