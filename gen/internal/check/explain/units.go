package explain

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// units knows which rules can stand for which others, in the grammar as written.
type units struct {
	rules   map[string]*grammar.Rule
	reached map[string]map[string]bool
}

func newUnits(g *grammar.Grammar) units { return units{g.Index(), map[string]map[string]bool{}} }

// canBe reports whether one rule derives the other, through alternatives that are just a name.
func (u units) canBe(from, to string) bool {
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
func (u units) sharedOperand(choices [2]Choice) (operand string, ok bool) {
	if choices[0].Part != "" || choices[1].Action != Shift {
		return "", false
	}
	ended, going := elementsOf(choices[0].alternative), elementsOf(choices[1].alternative)
	if len(ended) < 2 || len(going) < 2 || going[0].Kind != grammar.Ref {
		return "", false
	}
	return going[0].Text, going[0].Equal(ended[len(ended)-1]) && u.canBe(going[0].Text, choices[1].Rule)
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
