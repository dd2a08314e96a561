package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A lead is a token that some symbols must begin with.
type lead struct {
	token bnf.Symbol
	// shifted rules out empty parts before the token: they would be reductions.
	shifted bool
}

// An opening is a symbol's lightest derivation that begins with a given token.
type opening struct {
	weight int
	via    lalr.Item // the token comes from the symbol after this dot
}

// openingsWith returns each symbol's opening with the token.
func (f *Finder) openingsWith(l lead) []opening {
	if known, ok := f.openings[l]; ok {
		return known
	}
	openings := slices.Repeat([]opening{{weight: never}}, len(f.byLHS))
	openings[l.token].weight = f.weight[l.token]
	var open queue[bnf.Symbol]
	for open.push(f.weight[l.token], l.token); !open.empty(); {
		weight, s := open.pop()
		if weight > openings[s].weight {
			continue
		}
		for _, use := range f.uses[s] {
			p := f.productions[use.Production]
			whole := weight + p.weight - f.weight[s]
			if p.weight < never && whole < openings[p.lhs].weight && (use.Dot == 0 || !l.shifted && f.canBeEmpty(f.before(use))) {
				openings[p.lhs] = opening{whole, use}
				open.push(whole, p.lhs)
			}
		}
	}
	f.openings[l] = openings
	return openings
}

func (f *Finder) canBeEmpty(symbols []bnf.Symbol) bool {
	return !slices.ContainsFunc(symbols, func(s bnf.Symbol) bool { return !f.nullable[s] })
}

// opener returns which of the symbols should give the token that they begin
// with, and what that adds to their weight: never, if none can.
func (f *Finder) opener(symbols []bnf.Symbol, l lead) (index, extra int) {
	openings := f.openingsWith(l)
	extra = never
	for i, s := range symbols {
		if more := openings[s].weight - f.weight[s]; openings[s].weight < never && more < extra {
			index, extra = i, more
		}
		if l.shifted || !f.nullable[s] {
			break
		}
	}
	return index, extra
}
