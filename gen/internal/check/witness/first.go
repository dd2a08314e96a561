package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A firstToken is a token that some symbols must begin with.
type firstToken struct {
	token bnf.Symbol
	// shifted rules out empty symbols before the token, as the parser would have to reduce
	// them first.
	shifted bool
}

// A firstStep is the first production of a symbol's cheapest derivation that begins
// with a given token.
type firstStep struct {
	cost int
	via  lalr.Item // the token comes from the symbol after this dot
}

// firstStepsTo returns each symbol's first step towards the token.
func (f *Finder) firstStepsTo(l firstToken) []firstStep {
	if known, ok := f.firstSteps[l]; ok {
		return known
	}
	firstSteps := slices.Repeat([]firstStep{{cost: infinite}}, len(f.byLHS))
	firstSteps[l.token].cost = f.cost[l.token]
	var open queue[bnf.Symbol]
	for open.push(f.cost[l.token], l.token); !open.empty(); {
		cost, s := open.pop()
		if cost > firstSteps[s].cost {
			continue
		}
		for _, use := range f.uses[s] {
			p := f.productions[use.Production]
			whole := cost + p.cost - f.cost[s]
			if p.cost < infinite && whole < firstSteps[p.lhs].cost && (use.Dot == 0 || !l.shifted && f.allNullable(f.before(use))) {
				firstSteps[p.lhs] = firstStep{whole, use}
				open.push(whole, p.lhs)
			}
		}
	}
	f.firstSteps[l] = firstSteps
	return firstSteps
}

func (f *Finder) allNullable(symbols []bnf.Symbol) bool {
	return !slices.ContainsFunc(symbols, func(s bnf.Symbol) bool { return !f.nullable[s] })
}

// cheapestStarter returns which of the symbols should derive the first token, and what
// that adds to their cost. It adds infinite if none can.
func (f *Finder) cheapestStarter(symbols []bnf.Symbol, l firstToken) (index, extra int) {
	firstSteps := f.firstStepsTo(l)
	extra = infinite
	for i, s := range symbols {
		if more := firstSteps[s].cost - f.cost[s]; firstSteps[s].cost < infinite && more < extra {
			index, extra = i, more
		}
		if l.shifted || !f.nullable[s] {
			break
		}
	}
	return index, extra
}
