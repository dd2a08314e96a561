package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// Accept stands in a Site for the action of ending the parse.
var Accept = lalr.Item{Production: -1}

// A Site is two actions that one state has on the same tokens.
type Site struct {
	State  int32
	Tokens lalr.Terminals
	// Items[0] is complete, and stands for its reduction. Items[1] is another
	// such, or Accept, or an item whose next symbol begins with the shift.
	Items [2]lalr.Item
}

// FirstToken returns the lowest of the tokens. A site has one at least.
func (s Site) FirstToken() bnf.Symbol { return slices.Collect(s.Tokens.All())[0] }

// mostPairings bounds the reductions that each one is paired with on one token, so
// that a thousand competing alternatives do not give a million pairs.
const mostPairings = 4

// Sites splits the automaton's conflicts into pairs of actions. A shift is put
// down to each item of the state's kernel that it would continue.
func Sites(a *lalr.Automaton) []Site {
	if len(a.Conflicts) == 0 {
		return nil
	}
	first := shiftableFirst(a.Grammar)
	var sites []Site
	var index map[[2]lalr.Item]int
	var roots []lalr.Item
	for i, c := range a.Conflicts {
		if i == 0 || c.State != a.Conflicts[i-1].State {
			index, roots = map[[2]lalr.Item]int{}, rootsOf(a, c.State)
		}
		add := func(items ...lalr.Item) {
			at, known := index[[2]lalr.Item(items)]
			if !known {
				at = len(sites)
				index[[2]lalr.Item(items)] = at
				sites = append(sites, Site{c.State, lalr.NewTerminals(a.Grammar.Terminals), [2]lalr.Item(items)})
			}
			sites[at].Tokens.Add(c.Token)
		}
		var shifts []lalr.Item
		for _, root := range roots {
			if next, ok := a.Next(root); c.Shift && ok && first[next].Has(c.Token) {
				shifts = append(shifts, root)
			}
		}
		if c.Shift && c.Token == bnf.End {
			shifts = append(shifts, Accept)
		}
		for n, production := range c.Reduces {
			for _, earlier := range c.Reduces[:min(n, mostPairings)] {
				add(completed(a, earlier), completed(a, production))
			}
			if n == mostPairings {
				shifts = shifts[:min(len(shifts), 1)]
			}
			for _, shift := range shifts {
				add(completed(a, production), shift)
			}
		}
	}
	return sites
}

func completed(a *lalr.Automaton, production int32) lalr.Item {
	return lalr.Item{Production: production, Dot: int32(len(a.Grammar.Productions[production].RHS))}
}

// rootsOf returns the items that all others of the state come from.
func rootsOf(a *lalr.Automaton, state int32) []lalr.Item {
	g := a.Grammar
	if int(state) >= len(g.Starts) {
		return a.States[state].Kernel
	}
	itemsOf := func(lhs bnf.Symbol) []lalr.Item {
		return slices.DeleteFunc(a.Items(state), func(item lalr.Item) bool { return g.Productions[item.Production].LHS != lhs })
	}
	roots := itemsOf(g.Starts[state])
	if len(roots) == 1 && g.Symbols[g.Starts[state]].Helper {
		// The helper only wraps the user's start rule.
		if rhs := g.Productions[roots[0].Production].RHS; len(rhs) == 1 && !g.IsTerminal(rhs[0]) {
			return itemsOf(rhs[0])
		}
	}
	return roots
}

// shiftableFirst returns, for each symbol, the part of its FIRST set that a parser can
// shift without first reducing anything.
func shiftableFirst(g *bnf.Grammar) []lalr.Terminals {
	first, beginsWith := make([]lalr.Terminals, len(g.Symbols)), make([][]int32, len(g.Symbols))
	for s := range first {
		first[s] = lalr.NewTerminals(g.Terminals)
		if s < g.Terminals {
			first[s].Add(bnf.Symbol(s))
		}
	}
	for i := range g.Productions {
		if p := &g.Productions[i]; len(p.RHS) > 0 {
			beginsWith[p.LHS] = append(beginsWith[p.LHS], int32(p.RHS[0]))
		}
	}
	lalr.Propagate(first, beginsWith)
	return first
}
