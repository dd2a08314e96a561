package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/queue"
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
func (f *Finder) firstStepsTo(first firstToken) []firstStep {
	if known, ok := f.firstSteps[first]; ok {
		return known
	}
	firstSteps := slices.Repeat([]firstStep{{cost: infinite}}, len(f.byLHS))
	firstSteps[first.token].cost = f.cost[first.token]
	var open queue.Queue[bnf.Symbol]
	open.Push(f.cost[first.token], first.token)
	for !open.Empty() {
		cost, s := open.Pop()
		if cost > firstSteps[s].cost {
			continue
		}
		for _, use := range f.uses[s] {
			p := f.productions[use.Production]
			whole := cost + p.cost - f.cost[s]
			if p.cost < infinite && whole < firstSteps[p.lhs].cost && (use.Dot == 0 || !first.shifted && f.allNullable(f.before(use))) {
				firstSteps[p.lhs] = firstStep{whole, use}
				open.Push(whole, p.lhs)
			}
		}
	}
	f.firstSteps[first] = firstSteps
	return firstSteps
}

func (f *Finder) allNullable(symbols []bnf.Symbol) bool {
	return !slices.ContainsFunc(symbols, func(s bnf.Symbol) bool { return !f.nullable[s] })
}

// cheapestStarter returns which of the symbols should derive the first token, and what
// that adds to their cost. It adds infinite if none can.
func (f *Finder) cheapestStarter(symbols []bnf.Symbol, first firstToken) (index, extra int) {
	firstSteps := f.firstStepsTo(first)
	extra = infinite
	for i, s := range symbols {
		if more := firstSteps[s].cost - f.cost[s]; firstSteps[s].cost < infinite && more < extra {
			index, extra = i, more
		}
		if first.shifted || !f.nullable[s] {
			break
		}
	}
	return index, extra
}
