package interpret

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Choice is a place where the input had more than one parse.
type Choice struct {
	Line, Column int
	Message      string
}

// Choices returns the places where the parser had to choose, in the order of the input.
func (t *Tree) Choices() []Choice {
	automaton := t.parser.compiled.Automaton
	var choices []Choice
	sorted := slices.Clone(t.choices)
	if program := t.parser.program; program.Tables.LastResorts && t.source == nil {
		program.EveryChoice = true
		if _, all, err := program.Parse(t.src, 0); err == nil {
			sorted = all
		}
	}
	slices.SortStableFunc(sorted, func(a, b driver.Choice) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	offset, line, column := 0, 1, 1
	for _, c := range sorted {
		// Counting on from the last place keeps many choices linear.
		lines, columns := driver.LineColumn(t.src[offset:], c.Start-offset)
		if lines > 1 {
			column = 1
		}
		offset, line, column = c.Start, line+lines-1, column+columns-1
		sources := automaton.SourcesOf([2]int32{int32(c.Rule), int32(c.Rival)}, [2][]int32{{c.State}, {c.State}}, nil)
		won, lost := sources[0], sources[1]
		message := "chose " + describe(won) + " over " + describe(lost)
		if won.Alternative == lost.Alternative {
			message = "chose the longer match in " + describe(won)
		}
		choices = append(choices, Choice{line, column, message})
	}
	return slices.Compact(choices)
}

func describe(o bnf.Origin) string {
	line, _ := o.Alternative.Span.Position()
	return fmt.Sprintf("%s ::= %s (%s:%d)", o.Rule.Name, o.Alternative, o.Alternative.Span.FileName(), line)
}
