package report

import (
	"fmt"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// yaccTotals returns goyacc's count of the conflicts, or nil if the grammar is not yacc's.
func (r *Report) yaccTotals() *lalr.Totals {
	if a := r.grammar.Automaton; a != nil && a.Grammar.Yacc {
		totals, _ := a.GoyaccTotals()
		return &totals
	}
	return nil
}

func (r *Report) spellTotals(t *lalr.Totals) string {
	const format = "%d shift/reduce, %d reduce/reduce"
	text := fmt.Sprintf(format, t.ShiftReduce, t.ReduceReduce)
	if all := r.grammar.Automaton.Totals; all != *t {
		text += fmt.Sprintf("; goyacc misses some lookaheads here, and with them there are "+format, all.ShiftReduce, all.ReduceReduce)
	}
	return text
}

// yaccTakes completes "yacc takes", or is "" if the conflict is not yacc's.
func yaccTakes(c *explain.Conflict) string {
	switch c.Taken {
	case explain.NotYacc:
		return ""
	case explain.NeitherTaken:
		return "neither reading, as a third rule or %nonassoc decides here"
	}
	choice, why := c.Choices[c.Taken-explain.FirstTaken], "of two rules the earlier wins"
	switch {
	case choice.Action != explain.Reduce:
		why = "a shift wins"
	case c.Kind == explain.ShiftReduce:
		why = "precedence lets a reduction win"
	}
	return fmt.Sprintf("reading %d (%s), as %s", c.Taken, describe(choice), why)
}

// meaningOf says what a conflict's cause means, and what yacc makes of it.
func meaningOf(c *explain.Conflict) string {
	if takes := yaccTakes(c); takes != "" {
		return causeOf(c).meaning + " In silence, yacc takes " + takes + "."
	}
	return causeOf(c).meaning
}
