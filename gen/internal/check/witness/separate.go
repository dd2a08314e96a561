package witness

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A tip is the top few states of a stack, topmost first, padded with unknown.
// Anything that the automaton allows may lie below it.
type tip [4]int32

const unknown = -1

func tipOf(state int32) tip { return tip{state, unknown, unknown, unknown} }

func (t tip) push(state int32) tip { return tip{state, t[0], t[1], t[2]} }

// accepted is the tip after the end of the input.
var accepted = tipOf(unknown)

// separable proves that no text can follow both actions of any of the sites,
// so that enough lookahead would always decide. It runs a parser for each
// action on all texts at once, and is sure to end because the parsers forget
// all but the tips of their stacks. That lets them accept more, never less.
func (f *Finder) separable(sites []Site) bool {
	var work [][2][]tip
	seen := map[string]bool{}
	// add reports false if the two parsers may go on alike.
	add := func(first, second []tip) bool {
		if len(first) == 0 || len(second) == 0 {
			return true
		}
		if key := keyOf(first, second); !seen[key] {
			seen[key] = true
			work = append(work, [2][]tip{first, second})
		}
		return !slices.ContainsFunc(first, func(t tip) bool {
			_, found := slices.BinarySearchFunc(second, t, compareTips)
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

func compareTips(a, b tip) int { return slices.Compare(a[:], b[:]) }

func keyOf(first, second []tip) string {
	key := binary.AppendVarint(nil, int64(len(first)))
	for _, t := range slices.Concat(first, second) {
		for _, state := range t {
			key = binary.AppendVarint(key, int64(state))
		}
	}
	return string(key)
}

func (f *Finder) expected(tips []tip) lalr.Terminals {
	tokens := lalr.NewTerminals(f.a.Grammar.Terminals)
	for _, t := range tips {
		f.spend(3)
		tokens.Include(f.a.Expected(t[0]))
	}
	return tokens
}

// act returns the tips after one of the site's actions and the token.
func (f *Finder) act(site Site, which int, token bnf.Symbol) []tip {
	item := f.itemOf(site, which)
	if !f.shifts(item) {
		return f.read(f.reduce(tipOf(site.State), item.Production), token)
	}
	if after, ok := f.shift(tipOf(site.State), token); ok {
		return []tip{after}
	}
	return nil
}

// read returns, sorted, the tips after any reductions and then the token.
func (f *Finder) read(tips []tip, token bnf.Symbol) []tip {
	seen, shifted := map[tip]bool{}, map[tip]bool{}
	for work := slices.Clone(tips); len(work) > 0 && f.spend(2); work = work[1:] {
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
	return slices.SortedFunc(maps.Keys(shifted), compareTips)
}

func (f *Finder) shift(t tip, token bnf.Symbol) (tip, bool) {
	if token == bnf.End {
		return accepted, f.a.States[t[0]].Accepts
	}
	state := f.a.Shift(t[0], token)
	return t.push(state), state >= 0
}

func (f *Finder) reduce(t tip, production int32) []tip {
	p := f.productions[production]
	count := len(p.rhs)
	for ; count > 0 && t[1] != unknown; count-- {
		t = tip{t[1], t[2], t[3], unknown}
	}
	var tips []tip
	for _, t[0] = range f.a.Origins(t[0], count) {
		tips = append(tips, t.push(f.a.Goto(t[0], p.lhs)))
	}
	f.spend(len(tips) + count)
	return tips
}
