package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/queue"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A pendingFollow is a nonterminal that began depth symbols down the stack. The search
// has yet to show that the lookahead token can follow it. The zero value means that
// this has been shown.
type pendingFollow struct {
	symbol bnf.Symbol
	depth  int32
}

// A backState is a state of the search that goes back from a conflict towards a start
// state.
type backState struct {
	state   int32
	pending [2]pendingFollow
}

// findStack returns a cheap stack of states, ending in the given one, on which the
// token is a true LR(1) lookahead of each of the items. There is one exactly when
// canonical LR(1) has all these actions in one state. The result is nil if there is
// none, or if the budget ran out.
func (f *Finder) findStack(state int32, token bnf.Symbol, items ...lalr.Item) []int32 {
	type backPath struct {
		backState
		cost   int
		from   *backPath
		popped bool // a symbol lies between from's state and this one
	}
	var open queue.Queue[*backPath]
	seen := map[backState]bool{}
	push := func(t backPath) {
		if f.spend(3) && !seen[t.backState] {
			open.Push(t.cost+f.distance[t.state], &t)
		}
	}
	start := backState{state: state}
	for i, item := range items {
		if item != Accept && !f.shifts(item) {
			start.pending[i] = pendingFollow{f.lhs(item), item.Dot}
		}
	}
	push(backPath{backState: start})
	for !open.Empty() && f.steps > 0 {
		_, t := open.Pop()
		if seen[t.backState] {
			continue
		}
		seen[t.backState] = true
		if t.pending == [2]pendingFollow{} {
			stack := f.pathTo(t.state)
			for ; t.from != nil; t = t.from {
				if t.popped {
					stack = append(stack, t.from.state)
				}
			}
			return stack
		}
		next := t.backState
		if due := slices.IndexFunc(t.pending[:], func(d pendingFollow) bool { return d != pendingFollow{} && d.depth == 0 }); due >= 0 {
			for item := range f.parents(t.state, t.pending[due].symbol) {
				if follows, nullable := f.canStart(f.rest(item)[1:], f.First(token)); follows || nullable {
					next.pending[due] = pendingFollow{}
					if nullable {
						next.pending[due] = pendingFollow{f.lhs(item), item.Dot}
					}
					push(backPath{next, t.cost, t, false})
				}
			}
			continue
		}
		for i := range next.pending {
			next.pending[i].depth = max(next.pending[i].depth-1, 0)
		}
		for _, next.state = range f.a.States[t.state].From {
			push(backPath{next, min(t.cost+f.cost[f.accessing[t.state]], infinite), t, true})
		}
	}
	return nil
}

// readings returns an input for each action of the site, on its stack, or nil.
func (f *Finder) readings(site Site, token bnf.Symbol, stacks ...[]int32) []Reading {
	var readings []Reading
	for i, stack := range stacks {
		if stack == nil {
			return nil
		}
		reading, ok := f.complete(stack, f.itemOf(site, i), token)
		if !ok {
			return nil
		}
		readings = append(readings, reading)
	}
	return readings
}

// An itemChain is items that nest, each inside the next, along a known stack.
type itemChain struct {
	item       lalr.Item
	rest       []bnf.Symbol // what the item adds to the input after the point
	base       int          // where in the stack the item's production began
	givesToken bool         // rest derives the lookahead token
	needsToken bool         // no item of the chain derives it yet
	inner      *itemChain
}

// complete returns the cheapest sentence that has the stack's symbols, then the item's
// action, then the token.
func (f *Finder) complete(stack []int32, action lalr.Item, token bnf.Symbol) (Reading, bool) {
	var open queue.Queue[*itemChain]
	next := firstToken{token: token, shifted: f.shifts(action)}
	push := func(cost int, c itemChain) {
		cost += 1 + f.costOf(f.before(c.item)) + f.costOf(c.rest)
		if !c.needsToken || !next.shifted && f.allNullable(c.rest) {
			open.Push(cost, &c)
		}
		if _, extra := f.cheapestStarter(c.rest, next); c.needsToken {
			giving := c
			giving.givesToken, giving.needsToken = true, false
			open.Push(cost+extra, &giving)
		}
	}
	type place struct {
		symbol     bnf.Symbol
		base       int
		needsToken bool
	}
	seen := map[place]bool{}
	push(0, itemChain{item: action, rest: f.rest(action), base: len(stack) - 1 - int(action.Dot), needsToken: true})
	for !open.Empty() && f.spend(3) {
		cost, c := open.Pop()
		at := place{f.lhs(c.item), c.base, c.needsToken}
		switch {
		case cost > maxCost:
			return Reading{}, false
		case f.isGoal(at.symbol):
			return f.build(c, next).finish(), true
		case !seen[at]:
			seen[at] = true
			for item := range f.parents(stack[c.base], at.symbol) {
				push(cost, itemChain{item: item, rest: f.rest(item)[1:], base: c.base - int(item.Dot), needsToken: c.needsToken, inner: c})
			}
		}
	}
	return Reading{}, false
}

// build returns the derivation of a chain, from its innermost item outwards.
func (f *Finder) build(c *itemChain, next firstToken) *builder {
	var b *builder
	if c.inner == nil {
		b = f.newBuilder(c.item)
	} else {
		b = f.build(c.inner, next)
		b.ascend(c.item)
	}
	if c.givesToken {
		b.startWith(c.rest, next)
	}
	return b
}
