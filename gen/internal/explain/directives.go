package explain

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// proposeInlining proposes to put off a decision that comes too early.
func proposeInlining(_ *compile.Result, conflicts []*Conflict) (proposals []proposal) {
	for _, c := range conflicts {
		var rules []string
		for _, choice := range c.Choices {
			if choice.Action == Reduce && choice.Part == "" && !slices.Contains(rules, choice.Rule) {
				rules = append(rules, choice.Rule)
			}
		}
		if len(rules) > 0 && c.Cause != Ambiguity {
			proposals = append(proposals, proposal{Fix{
				Summary: "Let the parser decide later. The language and the tree stay the same.",
				Overlay: inlineEntry(rules...),
			}, []*Conflict{c}})
		}
	}
	return proposals
}

func inlineEntry(rules ...string) string {
	entry := "%inline"
	for _, rule := range rules {
		entry += " " + grammar.SpellName(rule)
	}
	return entry
}

// proposePriorities proposes that the narrower of two tokens should win.
func proposePriorities(r *compile.Result, conflicts []*Conflict) (proposals []proposal) {
	rules := r.Grammar.Index()
	for _, c := range conflicts {
		if c.Kind != TokenTie {
			continue
		}
		winner, loser := c.Tokens[0], c.Tokens[1]
		if rules[winner] == nil || rules[loser] != nil && breadth(rules, rules[loser].Body, 0) < breadth(rules, rules[winner].Body, 0) {
			winner, loser = loser, winner
		}
		if rules[winner] != nil {
			proposals = append(proposals, proposal{Fix{
				Summary: fmt.Sprintf("Let `%s` win over `%s`.", winner, loser),
				Overlay: fmt.Sprintf("%%priority %d %s", rules[winner].Priority+1, grammar.SpellName(winner)),
				Narrows: true,
			}, []*Conflict{c}})
		}
	}
	return proposals
}

// breadth is a rough measure of how much text a token matches: the size of its
// widest class, counted double inside a repetition.
func breadth(rules map[string]*grammar.Rule, e *grammar.Expr, depth int) int {
	const deepest = 3 // rules below this are not followed, which keeps the work small
	widest := max(e.Set.Len(), 1)
	if rule := rules[e.Text]; e.Kind == grammar.Ref && rule != nil && depth < deepest {
		return breadth(rules, rule.Body, depth+1)
	}
	for _, item := range e.Items {
		widest = max(widest, breadth(rules, item, depth))
	}
	if e.Kind == grammar.Repeat && e.Max == grammar.Unbounded {
		return min(2*widest, 1<<29)
	}
	return widest
}
