package tables

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// Padding is a list of single characters that may be left out, as blanks are in ABNF. Where
// one such list meets another, as in "ws ws", either could take a character. But the parse in
// which the first takes it is there too, and wins, since its first part matches more text. So
// the parser need not fork.
type padding struct {
	*bnf.Grammar
	automaton *lalr.Automaton
	byLHS     [][]int
	known     map[string]bool // each production, by key
	// lists holds, by nonterminal, the characters of one that is a list of single characters.
	lists map[bnf.Symbol]lalr.Terminals
	// followers is, by nonterminal, the characters that can follow it other than as padding.
	followers []lalr.Terminals
}

// settlePadding returns the action that wins each conflict, if all of them come from padding, and
// otherwise nil. Beside another ambiguity, even a parse that loses can bear on which one wins.
func settlePadding(a *lalr.Automaton) map[entry]int32 {
	g := a.Grammar
	decides := func(p bnf.Production) bool { return p.Priority != 0 || p.NAry }
	if len(a.Conflicts) == 0 || g.Yacc || g.Order != nil || len(g.Levels) > 0 || slices.ContainsFunc(g.Productions, decides) || g.MayLoop() {
		return nil
	}
	p, winners := newPadding(a), map[entry]int32{}
	for _, c := range a.Conflicts {
		at := entry{c.State, c.Token}
		left := slices.DeleteFunc(choices(a, at), func(action int32) bool {
			return action < 0 && (c.Shift && p.endsTooSoon(^action, c.Token) || p.beginsTooSoon(c.State, ^action) || p.splitsList(c.State, ^action))
		})
		if len(left) != 1 {
			return nil
		}
		winners[at] = left[0]
	}
	return winners
}

func newPadding(a *lalr.Automaton) *padding {
	g := a.Grammar
	p := &padding{Grammar: g, automaton: a, byLHS: g.ByLHS(), known: map[string]bool{}, lists: map[bnf.Symbol]lalr.Terminals{}}
	for _, production := range g.Productions {
		p.known[key(production.LHS, production.RHS)] = true
		if production.Extends {
			p.noteList(production.LHS)
		}
	}
	unpadded := *g
	unpadded.Productions = slices.DeleteFunc(slices.Clone(g.Productions), p.isPadded)
	p.followers = lalr.Follow(&unpadded)
	return p
}

func key(lhs bnf.Symbol, rhs []bnf.Symbol) string { return fmt.Sprint(lhs, rhs) }

func (p *padding) noteList(list bnf.Symbol) {
	first, further := lalr.NewTerminals(p.Terminals), lalr.NewTerminals(p.Terminals)
	for _, i := range p.byLHS[list] {
		item, characters := p.Productions[i].RHS, first
		if p.Productions[i].Extends && item[0] == list {
			item, characters = item[1:], further
		}
		if len(item) != 1 || !p.addCharacters(characters, item[0]) {
			return
		}
	}
	if slices.Equal(first, further) {
		p.lists[list] = first
	}
}

// addCharacters reports whether a symbol is always one character, and adds those that it can be.
func (p *padding) addCharacters(characters lalr.Terminals, s bnf.Symbol) bool {
	if p.IsTerminal(s) {
		characters.Add(s)
		return true
	}
	isLonger := func(i int) bool { return len(p.Productions[i].RHS) != 1 }
	return !slices.ContainsFunc(p.byLHS[s], isLonger) &&
		!slices.ContainsFunc(p.byLHS[s], func(i int) bool { return !p.addCharacters(characters, p.Productions[i].RHS[0]) })
}

// isPadding reports whether a production's symbol is a list that may be left out.
func (p *padding) isPadding(production bnf.Production, i int) bool {
	rhs := production.RHS
	return p.lists[rhs[i]] != nil && p.known[key(production.LHS, slices.Concat(rhs[:i], rhs[i+1:]))]
}

func (p *padding) isPadded(production bnf.Production) bool {
	for i := range production.RHS {
		if p.isPadding(production, i) {
			return true
		}
	}
	return false
}

// hasRoom reports whether a list could stand at an item's dot, or ends there.
func (p *padding) hasRoom(item lalr.Item, list bnf.Symbol) bool {
	production := p.Productions[item.Production]
	before, after := production.RHS[:item.Dot], production.RHS[item.Dot:]
	return len(before) > 0 && before[len(before)-1] == list || p.known[key(production.LHS, slices.Concat(before, []bnf.Symbol{list}, after))]
}

// endsTooSoon reports whether, after a reduction by a rule, a character could only be
// padding, and the rule's own match could have ended with it instead.
func (p *padding) endsTooSoon(rule int32, character bnf.Symbol) bool {
	production := p.Productions[rule]
	if p.followers[production.LHS].Has(character) {
		return false
	}
	for list, characters := range p.lists {
		if characters.Has(character) && p.hasRoom(lalr.Item{Production: rule, Dot: int32(len(production.RHS))}, list) {
			return true
		}
	}
	return false
}

// beginsTooSoon reports whether a rule that is reduced in a state begins with padding that could always stand before its match.
func (p *padding) beginsTooSoon(state, rule int32) bool {
	production := p.Productions[rule]
	return len(production.RHS) > 0 && p.isPadding(production, 0) &&
		!slices.ContainsFunc(p.automaton.Origins(state, len(production.RHS)), func(origin int32) bool {
			return p.beginWithoutRoom(origin, production.RHS[0])[production.LHS]
		})
}

// beginWithoutRoom returns the symbols that can begin in a state with no room for a list before them.
func (p *padding) beginWithoutRoom(state int32, list bnf.Symbol) map[bnf.Symbol]bool {
	begin, items := map[bnf.Symbol]bool{}, slices.Clone(p.automaton.States[state].Kernel)
	add := func(s bnf.Symbol) {
		begin[s] = true
		for _, production := range p.byLHS[s] {
			items = append(items, lalr.Item{Production: int32(production)})
		}
	}
	if int(state) < len(p.Starts) {
		add(p.Starts[state])
	}
	for i := 0; i < len(items); i++ {
		if next, more := p.automaton.Next(items[i]); more && !begin[next] && !p.hasRoom(items[i], list) {
			add(next)
		}
	}
	return begin
}

// splitsList reports whether a rule that is reduced in a state begins padding just where the same list could have gone on.
func (p *padding) splitsList(state, rule int32) bool {
	a, production := p.automaton, p.Productions[rule]
	list := production.LHS
	if p.lists[list] == nil || len(production.RHS) != 1 {
		return false
	}
	isNeeded := func(item lalr.Item) bool {
		next, more := a.Next(item)
		user := p.Productions[item.Production]
		return more && next == list && user.LHS != list && !p.isPadding(user, int(item.Dot))
	}
	return !slices.ContainsFunc(a.Origins(state, 1), func(origin int32) bool {
		kernel := a.States[origin].Kernel
		followsList := len(kernel) > 0 && p.Productions[kernel[0].Production].RHS[kernel[0].Dot-1] == list
		return !followsList || slices.ContainsFunc(a.Items(origin), isNeeded)
	})
}
