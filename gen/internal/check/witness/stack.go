package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A debt is a nonterminal that began some symbols down the stack, and that the
// token has yet to be shown to follow. The zero debt is paid.
type debt struct {
	symbol bnf.Symbol
	depth  int32
}

// A retreat is a place on the way back from a conflict.
type retreat struct {
	state int32
	debts [2]debt
}

// findStack returns a light stack of states, ending in the given one, on which
// the token can truly come next after each of the items' actions. There is one
// exactly when canonical LR(1) has all these actions in one state. The result
// is nil if there is none, or if the budget ran out.
func (f *Finder) findStack(state int32, token bnf.Symbol, items ...lalr.Item) []int32 {
	type trail struct {
		retreat
		weight int
		from   *trail
		popped bool // a symbol lies between from's state and this one
	}
	var open queue[*trail]
	seen := map[retreat]bool{}
	push := func(t trail) {
		if f.spend(3) && !seen[t.retreat] {
			open.push(t.weight+f.distance[t.state], &t)
		}
	}
	start := retreat{state: state}
	for i, item := range items {
		if item != Accept && !f.shifts(item) {
			start.debts[i] = debt{f.lhs(item), item.Dot}
		}
	}
	for push(trail{retreat: start}); !open.empty() && f.steps > 0; {
		_, t := open.pop()
		if seen[t.retreat] {
			continue
		}
		seen[t.retreat] = true
		if t.debts == [2]debt{} {
			stack := f.pathTo(t.state)
			for ; t.from != nil; t = t.from {
				if t.popped {
					stack = append(stack, t.from.state)
				}
			}
			return stack
		}
		next := t.retreat
		if due := slices.IndexFunc(t.debts[:], func(d debt) bool { return d != debt{} && d.depth == 0 }); due >= 0 {
			for item := range f.parents(t.state, t.debts[due].symbol) {
				if pays, passes := f.opens(f.rest(item)[1:], f.only(token)); pays || passes {
					if next.debts[due] = (debt{}); passes {
						next.debts[due] = debt{f.lhs(item), item.Dot}
					}
					push(trail{next, t.weight, t, false})
				}
			}
			continue
		}
		for i := range next.debts {
			next.debts[i].depth = max(next.debts[i].depth-1, 0)
		}
		for _, next.state = range f.a.States[t.state].From {
			push(trail{next, min(t.weight+f.weight[f.entered[t.state]], never), t, true})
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

// A climb is a chain of items, each inside the next, along a known stack.
type climb struct {
	item   lalr.Item
	rest   []bnf.Symbol // what the item adds to the input after the point
	height int          // where in the stack the item's production began
	leads  bool         // rest gives the token after the point
	owes   bool         // nothing so far gives it
	inner  *climb
}

// complete returns the lightest whole input that has the stack's symbols, then
// the item's action, then the token.
func (f *Finder) complete(stack []int32, seed lalr.Item, token bnf.Symbol) (Reading, bool) {
	var open queue[*climb]
	next := lead{token: token, shifted: f.shifts(seed)}
	push := func(weight int, c climb) {
		weight += 1 + f.sum(f.before(c.item)) + f.sum(c.rest)
		if !c.owes || !next.shifted && f.canBeEmpty(c.rest) {
			open.push(weight, &c)
		}
		if _, extra := f.opener(c.rest, next); c.owes {
			led := c
			led.leads, led.owes = true, false
			open.push(weight+extra, &led)
		}
	}
	type place struct {
		symbol bnf.Symbol
		height int
		owes   bool
	}
	seen := map[place]bool{}
	push(0, climb{item: seed, rest: f.rest(seed), height: len(stack) - 1 - int(seed.Dot), owes: true})
	for !open.empty() && f.spend(3) {
		weight, c := open.pop()
		at := place{f.lhs(c.item), c.height, c.owes}
		switch {
		case weight > heaviest:
			return Reading{}, false
		case f.isGoal(at.symbol):
			return f.build(c, next).finish(), true
		case !seen[at]:
			seen[at] = true
			for item := range f.parents(stack[c.height], at.symbol) {
				push(weight, climb{item: item, rest: f.rest(item)[1:], height: c.height - int(item.Dot), owes: c.owes, inner: c})
			}
		}
	}
	return Reading{}, false
}

func (f *Finder) build(c *climb, next lead) *growth {
	var g *growth
	if c.inner == nil {
		g = f.grow(c.item)
	} else {
		g = f.build(c.inner, next)
		g.ascend(c.item)
	}
	if c.leads {
		g.begin(c.rest, next)
	}
	return g
}
