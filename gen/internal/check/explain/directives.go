package explain

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// proposeInlining proposes to put off a decision that comes too early.
func (f *fixer) proposeInlining(conflicts []*Conflict) (proposals []proposal) {
	for _, c := range conflicts {
		if rules := endedEarly(c); rules != nil {
			proposals = append(proposals, proposal{
				Fix:       Fix{Summary: "Let the parser decide later.", Overlay: inlineEntry(rules...)},
				conflicts: []*Conflict{c},
				judge:     safeIfTreesStay,
			})
		}
	}
	return proposals
}

// endedEarly returns the rules that the parser must end before it can know that they are there.
func endedEarly(c *Conflict) (rules []string) {
	for _, choice := range c.Choices {
		if c.Cause != Ambiguity && choice.Action == Reduce && choice.Part == "" && !slices.Contains(rules, choice.Rule) {
			rules = append(rules, choice.Rule)
		}
	}
	return rules
}

// safeIfTreesStay judges a fix that should only spare the parser a choice. If it
// changes a tree, it takes the side that loses today.
func safeIfTreesStay(t *trial) verdict {
	return t.safeUnless(len(t.Effect.Changed) > 0 || len(t.Effect.RemovedTypes) > 0)
}

func inlineEntry(rules ...string) string {
	entry := "%inline"
	for _, rule := range rules {
		entry += " " + grammar.SpellName(rule)
	}
	return entry
}

// proposePriorities proposes that the narrower of two tokens should win.
func (f *fixer) proposePriorities(conflicts []*Conflict) (proposals []proposal) {
	r := f.Result
	// A token that ends in fewer states of the lexer is taken for the narrower,
	// as it must be if the other matches all that it does.
	endings := map[bnf.Symbol]int{}
	for state := range int32(len(r.Lexicon.DFA.States)) {
		for _, ending := range r.Lexicon.EndingsOf(state) {
			endings[bnf.Symbol(ending.Kind)]++
		}
	}
	ruleOf := func(token bnf.Symbol) *grammar.Rule { return r.Lowered.Tokens[token].Rule }
	for _, c := range conflicts {
		if c.Kind != TokenTie {
			continue
		}
		winner, loser := c.tie.tokens[0], c.tie.tokens[1]
		if ruleOf(winner) == nil || ruleOf(loser) != nil && endings[loser] < endings[winner] {
			winner, loser = loser, winner
		}
		if rule := ruleOf(winner); rule != nil {
			proposals = append(proposals, proposal{
				Fix: Fix{
					Summary:   fmt.Sprintf("Let `%s` win over `%s`.", rule.Name, r.BNF.Symbols[loser].Name),
					Overlay:   fmt.Sprintf("%%priority %d %s", rule.Priority+1, grammar.SpellName(rule.Name)),
					MayReject: true,
				},
				conflicts: []*Conflict{c},
				aim:       sample.Aim{Places: usesOf(r.BNF, loser), Text: c.tie.text},
				judge:     safeIfTreesStay,
			})
		}
	}
	return proposals
}

// usesOf returns the places where the rules use a token.
func usesOf(g *bnf.Grammar, token bnf.Symbol) (places []source.Span) {
	for _, p := range g.Productions {
		for i, s := range p.RHS {
			if s == token {
				places = append(places, p.Places[i])
			}
		}
	}
	return places
}
