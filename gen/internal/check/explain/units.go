package explain

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// unitRules knows which rules derive which others by unit productions, in the grammar as written.
type unitRules struct {
	rules   map[string]*grammar.Rule
	reached map[string]map[string]bool
}

func newUnitRules(g *grammar.Grammar) unitRules {
	return unitRules{g.Index(), map[string]map[string]bool{}}
}

// derives reports whether one rule derives the other, through alternatives that are just a name.
func (u unitRules) derives(from, to string) bool {
	if u.reached[from] == nil {
		seen := map[string]bool{}
		for work := []*grammar.Expr{{Kind: grammar.Ref, Text: from}}; len(work) > 0; work = work[1:] {
			switch e := work[0]; {
			case e.Kind == grammar.Choice, e.Kind == grammar.Seq && len(e.Items) == 1:
				work = append(work, e.Items...)
			case e.Kind == grammar.Ref && !seen[e.Text] && u.rules[e.Text] != nil:
				seen[e.Text], work = true, append(work, u.rules[e.Text].Body)
			}
		}
		u.reached[from] = seen
	}
	return u.reached[from][to]
}

// sharedOperand returns the rule that the first choice ends in, if the second
// is an operator that begins with that rule and makes it again.
func (u unitRules) sharedOperand(choices [2]Choice) (operand string, ok bool) {
	if choices[0].Part != "" || choices[1].Action != Shift {
		return "", false
	}
	reduced, shifted := elementsOf(choices[0].alternative), elementsOf(choices[1].alternative)
	if len(reduced) < 2 || len(shifted) < 2 || shifted[0].Kind != grammar.Ref {
		return "", false
	}
	return shifted[0].Text, shifted[0].Equal(reduced[len(reduced)-1]) && u.derives(shifted[0].Text, choices[1].Rule)
}

// elementsOf sees through labels, as keys must.
func elementsOf(e *grammar.Expr) []*grammar.Expr {
	if e.Kind != grammar.Seq {
		return []*grammar.Expr{e}
	}
	var elements []*grammar.Expr
	for _, item := range e.Items {
		elements = append(elements, elementsOf(item)...)
	}
	return elements
}
