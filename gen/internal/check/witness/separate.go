package witness

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A stackTop is the top few states of a stack, topmost first, padded with unknown.
// Anything that the automaton allows may lie below it.
type stackTop [4]int32

const unknown = -1

func topOf(state int32) stackTop { return stackTop{state, unknown, unknown, unknown} }

func (t stackTop) push(state int32) stackTop { return stackTop{state, t[0], t[1], t[2]} }

// accepted is the top of the stack after the end of the input.
var accepted = topOf(unknown)

// separable proves that no text can follow both actions of any of the sites,
// so that enough lookahead would always decide. It runs a parser for each
// action on all texts at once, and is sure to end because the parsers forget
// all but the tops of their stacks. That lets them accept more, never less.
func (f *Finder) separable(sites []Site) bool {
	var work [][2][]stackTop
	seen := map[string]bool{}
	// add reports false if the two parsers may go on alike.
	add := func(first, second []stackTop) bool {
		if len(first) == 0 || len(second) == 0 {
			return true
		}
		if key := keyOf(first, second); !seen[key] {
			seen[key] = true
			work = append(work, [2][]stackTop{first, second})
		}
		return !slices.ContainsFunc(first, func(t stackTop) bool {
			_, found := slices.BinarySearchFunc(second, t, compareTops)
			return found
		})
	}
	for _, site := range sites {
		for token := range site.Tokens.All() {
			if !add(f.act(site, 0, token), f.act(site, 1, token)) || f.steps <= 0 {
				return false
			}
		}
	}
	for ; len(work) > 0; work = work[1:] {
		first, second := work[0][0], work[0][1]
		expected := f.expected(second)
		for token := range f.expected(first).All() {
			if expected.Has(token) && !add(f.read(first, token), f.read(second, token)) || f.steps <= 0 {
				return false
			}
		}
	}
	return true
}

func compareTops(a, b stackTop) int { return slices.Compare(a[:], b[:]) }

func keyOf(first, second []stackTop) string {
	key := binary.AppendVarint(nil, int64(len(first)))
	for _, t := range slices.Concat(first, second) {
		for _, state := range t {
			key = binary.AppendVarint(key, int64(state))
		}
	}
	return string(key)
}

func (f *Finder) expected(tops []stackTop) lalr.Terminals {
	tokens := lalr.NewTerminals(f.a.Grammar.Terminals)
	for _, t := range tops {
		f.spend(3)
		tokens.Include(f.a.Expected(t[0]))
	}
	return tokens
}

// act returns the possible stack tops after one of the site's actions and the token.
func (f *Finder) act(site Site, which int, token bnf.Symbol) []stackTop {
	item := f.itemOf(site, which)
	if !f.shifts(item) {
		return f.read(f.reduce(topOf(site.State), item.Production), token)
	}
	if after, ok := f.shift(topOf(site.State), token); ok {
		return []stackTop{after}
	}
	return nil
}

// read returns, sorted, the possible stack tops after any reductions and then the
// token.
func (f *Finder) read(tops []stackTop, token bnf.Symbol) []stackTop {
	seen, shifted := map[stackTop]bool{}, map[stackTop]bool{}
	for work := slices.Clone(tops); len(work) > 0 && f.spend(2); work = work[1:] {
		t := work[0]
		if seen[t] {
			continue
		}
		seen[t] = true
		if after, ok := f.shift(t, token); ok {
			shifted[after] = true
		}
		for _, r := range f.a.States[t[0]].Reductions {
			if r.Lookahead.Has(token) {
				work = append(work, f.reduce(t, r.Production)...)
			}
		}
	}
	return slices.SortedFunc(maps.Keys(shifted), compareTops)
}

func (f *Finder) shift(t stackTop, token bnf.Symbol) (stackTop, bool) {
	if token == bnf.End {
		return accepted, f.a.States[t[0]].Accepts
	}
	state := f.a.Shift(t[0], token)
	return t.push(state), state >= 0
}

func (f *Finder) reduce(t stackTop, production int32) []stackTop {
	p := f.productions[production]
	count := len(p.rhs)
	for ; count > 0 && t[1] != unknown; count-- {
		t = stackTop{t[1], t[2], t[3], unknown}
	}
	var tops []stackTop
	for _, t[0] = range f.a.Origins(t[0], count) {
		tops = append(tops, t.push(f.a.Goto(t[0], p.lhs)))
	}
	f.spend(len(tops) + count)
	return tops
}
