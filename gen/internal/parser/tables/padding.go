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
	byLHS [][]int
	known map[string]bool // each production, by key
	// lists holds, by nonterminal, the characters of one that is a list of single characters.
	lists map[bnf.Symbol]lalr.Terminals
	// followers is, by nonterminal, the characters that can follow it other than as padding.
	followers []lalr.Terminals
}

// newPadding returns nil if anything but the length of the parts decides an ambiguity.
func newPadding(g *bnf.Grammar) *padding {
	decides := func(p bnf.Production) bool { return p.Priority != 0 || p.NAry }
	if g.Yacc || g.Order != nil || len(g.Levels) > 0 || slices.ContainsFunc(g.Productions, decides) || g.MayLoop() {
		return nil
	}
	p := &padding{Grammar: g, byLHS: g.ByLHS(), known: map[string]bool{}, lists: map[bnf.Symbol]lalr.Terminals{}}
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

// isPadded reports whether a production is another one with a list put in.
func (p *padding) isPadded(production bnf.Production) bool {
	for i, s := range production.RHS {
		if p.lists[s] != nil && p.known[key(production.LHS, slices.Concat(production.RHS[:i], production.RHS[i+1:]))] {
			return true
		}
	}
	return false
}

// losesToShift reports whether, after a reduction by a rule, a character could only be
// padding, and the rule's own match could have ended with it instead.
func (p *padding) losesToShift(rule int32, character bnf.Symbol) bool {
	production := p.Productions[rule]
	rhs := production.RHS
	if p.followers[production.LHS].Has(character) {
		return false
	}
	if len(rhs) > 0 && p.lists[rhs[len(rhs)-1]].Has(character) {
		return true
	}
	return slices.ContainsFunc(p.byLHS[production.LHS], func(i int) bool {
		longer := p.Productions[i].RHS
		return len(longer) == len(rhs)+1 && slices.Equal(longer[:len(rhs)], rhs) && p.lists[longer[len(rhs)]].Has(character)
	})
}

// shiftWins reports whether the actions for a character are a shift, and reductions that all lose to it.
func (p *padding) shiftWins(actions []int32, character bnf.Symbol) bool {
	return p != nil && character != bnf.End && actions[0] > 0 &&
		!slices.ContainsFunc(actions[1:], func(action int32) bool { return !p.losesToShift(^action, character) })
}
