package driver

import (
	"math"
	"slices"
)

// yyMaxClosing bounds the tokens that are made up to end the input.
const yyMaxClosing = 4 * yyMaxDepth

// A yyClosing is one of the tokens that would end the input. If it closes a
// bracket or a block, it says which symbol on the stack opened that.
type yyClosing struct {
	kind        TokenKind
	openerDepth int32
}

// closingTokens returns a cheap way to finish a stack, or its first tokens if there are more than most.
func (r *yyRecognizer) closingTokens(head *yyVertex, most int) (tokens []yyClosing) {
	g := r.guide
	if head.depth == 0 {
		return g.expand(g.Starts[g.own[head.state]], nil, most)
	}
	// The stack is state on top of base. Each round takes the cheapest way to pop base too.
	state, base := head.state, head.under()[0]
	for rounds := 2 * (head.depth + 1); rounds > 0 && len(tokens) < most; rounds-- {
		items := r.cheapestExit(state, base)
		for _, item := range items {
			for part := item; g.Parts[part] >= 0; part++ {
				tokens = g.expand(g.Parts[part], tokens, most)
				if opener := part - g.Closes[part]; opener < item && g.isToken(g.Parts[part]) && len(tokens) > 0 {
					tokens[len(tokens)-1].openerDepth = base.depth + 2 - (item - opener)
				}
			}
		}
		if len(items) == 0 {
			break
		}
		rule, dot := g.locate(items[len(items)-1])
		if g.makesStart(rule) {
			break
		}
		for ; dot > 1; dot-- {
			base = base.under()[0]
		}
		state = r.run.gotoState(base.state, rule)
	}
	return tokens
}

// cheapestExit returns the items to finish, one after another, until the last
// reaches below the top of the stack or is for the whole input.
func (r *yyRecognizer) cheapestExit(state int32, base *yyVertex) []int32 {
	type way struct {
		state, cost int32
		items       []int32
	}
	g, exit := r.guide, way{cost: math.MaxInt32}
	ways := []way{{state: state}}
	for i := 0; i < len(ways); i++ {
		from := ways[i]
		for _, item := range g.kernel(from.state) {
			cost := int64(from.cost)
			for part := item; g.Parts[part] >= 0; part++ {
				cost += int64(g.Cost[g.Parts[part]])
			}
			if cost >= int64(exit.cost) {
				continue
			}
			to := way{cost: int32(cost), items: append(slices.Clip(from.items), item)}
			rule, dot := g.locate(item)
			if dot > 1 || g.makesStart(rule) {
				exit = to
				continue
			}
			to.state = r.run.gotoState(base.state, rule)
			if !slices.ContainsFunc(ways, func(w way) bool { return w.state == to.state && w.cost <= to.cost }) {
				ways = append(ways, to)
			}
		}
	}
	return exit.items
}

// expand appends the cheapest tokens of a symbol, while there are fewer than most.
func (g *yyGuide) expand(symbol int32, tokens []yyClosing, most int) []yyClosing {
	switch {
	case len(tokens) >= most || g.Cost[symbol] == 0:
		return tokens
	case g.isToken(symbol):
		return append(tokens, yyClosing{kind: TokenKind(symbol)})
	}
	for part := g.FirstItem[g.Cheapest[symbol]]; g.Parts[part] >= 0; part++ {
		tokens = g.expand(g.Parts[part], tokens, most)
	}
	return tokens
}
