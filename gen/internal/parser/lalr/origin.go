package lalr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// SourcesOf returns the parts of the user's grammar that two rival productions stand
// for, when each has begun in one of its states. Equal groups share one helper,
// whose productions have the origin of the first, so this finds the rules that
// use it there. Of several it prefers a use that one of the lookahead tokens can
// follow, and then one alternative for both productions. The lookahead may be nil.
func (a *Automaton) SourcesOf(productions [2]int32, starts [2][]int32, lookahead Terminals) [2]bnf.Origin {
	first := a.possibleOrigins(productions[0], starts[0], lookahead)
	second := a.possibleOrigins(productions[1], starts[1], lookahead)
	for _, x := range first {
		if i := slices.IndexFunc(second, func(y bnf.Origin) bool { return x.Alternative == y.Alternative }); i >= 0 {
			return [2]bnf.Origin{x, second[i]}
		}
	}
	return [2]bnf.Origin{first[0], second[0]}
}

// possibleOrigins returns one origin or more. The production's own comes first, if it is among them.
func (a *Automaton) possibleOrigins(production int32, starts []int32, lookahead Terminals) (origins []bnf.Origin) {
	p := &a.Grammar.Productions[production]
	var users []Item
	if a.Grammar.Symbols[p.LHS].Shared {
		users = a.usersOf(p.LHS, starts)
	}
	if len(users) == 0 {
		return []bnf.Origin{p.Origin}
	}
	if followed := slices.DeleteFunc(slices.Clone(users), func(user Item) bool { return !a.mayBeFollowed(user, lookahead) }); len(followed) > 0 {
		users = followed
	}
	for _, user := range users {
		if origin := a.Grammar.Productions[user.Production].OriginAt(int(user.Dot)); origin.Alternative == p.Origin.Alternative {
			origins = slices.Insert(origins, 0, p.Origin)
		} else {
			origins = append(origins, origin)
		}
	}
	return origins
}

// usersOf returns the items that wait for a helper in the states. Where such
// an item is of another shared helper, it gives those that wait for that one.
func (a *Automaton) usersOf(helper bnf.Symbol, starts []int32) (users []Item) {
	type use struct {
		helper bnf.Symbol
		state  int32
	}
	var queue []use
	seen := map[use]bool{}
	add := func(helper bnf.Symbol, states []int32) {
		for _, state := range states {
			if u := (use{helper, state}); !seen[u] {
				seen[u], queue = true, append(queue, u)
			}
		}
	}
	add(helper, starts)
	// Grammars with thousands of conflicts ask for each, so only the nearest uses are looked at.
	const mostUses = 16
	for i := 0; i < min(len(queue), mostUses); i++ {
		for _, item := range a.itemsBefore(queue[i].state, queue[i].helper) {
			if lhs := a.Grammar.Productions[item.Production].LHS; a.Grammar.Symbols[lhs].Shared {
				add(lhs, a.Origins(queue[i].state, int(item.Dot)))
			} else {
				users = append(users, item)
			}
		}
	}
	return users
}

// itemsBefore returns the state's items whose dot stands before the symbol.
func (a *Automaton) itemsBefore(state int32, symbol bnf.Symbol) (items []Item) {
	if next := a.Goto(state, symbol); next >= 0 {
		for _, item := range a.States[next].Kernel {
			items = append(items, Item{item.Production, item.Dot - 1})
		}
	}
	return items
}

// mayBeFollowed reports whether one of the tokens could come after the item's next symbol.
func (a *Automaton) mayBeFollowed(item Item, tokens Terminals) bool {
	for _, s := range a.Grammar.Productions[item.Production].RHS[item.Dot+1:] {
		for token := range tokens.All() {
			if a.first()[s].Has(token) {
				return true
			}
		}
		if !a.nullable[s] {
			return false
		}
	}
	return true
}
