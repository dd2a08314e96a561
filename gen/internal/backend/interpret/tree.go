package interpret

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Tree is the result of a parse.
type Tree struct {
	parser  *Parser
	src     string
	root    *driver.Tree
	choices []driver.Choice
	source  *driver.Source // if the parse could make repairs
}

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

// A printer is told of a tree's parts in order.
type printer interface {
	openNode(n *driver.Tree)
	closeNode()
	openField(f *shape.Field)
	closeField(f *shape.Field)
	scalar(f *shape.Field, value driver.Field, index int)
}

// print tells out of the tree, leaving out fields that have their zero value.
// It keeps its own stack, as a tree can be deeper than the goroutine's may grow.
func (t *Tree) print(out printer) {
	type frame struct {
		node         *driver.Tree
		field, child int
	}
	out.openNode(t.root)
	for stack := []frame{{node: t.root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.field == len(top.node.Fields) {
			out.closeNode()
			stack = stack[:len(stack)-1]
			continue
		}
		field, value := t.parser.types[top.node.Type].Fields[top.field], top.node.Fields[top.field]
		if len(value.Nodes) == 0 && len(value.Numbers) == 0 && value.Text == "" {
			top.field++
			continue
		}
		if top.child == 0 {
			out.openField(field)
		}
		if top.child < len(value.Nodes) {
			child := value.Nodes[top.child]
			top.child++
			out.openNode(child)
			stack = append(stack, frame{node: child})
			continue
		}
		if field.Kind == shape.EnumField {
			for i := range value.Numbers {
				out.scalar(field, value, i)
			}
		} else if field.Kind != shape.NodeField {
			out.scalar(field, value, 0)
		}
		out.closeField(field)
		top.field, top.child = top.field+1, 0
	}
}

// spell returns a value that is no node, with text as quote gives it.
func spell(f *shape.Field, value driver.Field, index int, quote func(string) string) string {
	switch f.Kind {
	case shape.EnumField:
		return quote(f.Type.Values[value.Numbers[index]-1].Spelling)
	case shape.Flag:
		return "true"
	case shape.Count:
		return fmt.Sprint(len(value.Numbers))
	}
	return quote(value.Text)
}
