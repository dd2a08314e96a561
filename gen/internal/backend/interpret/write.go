package interpret

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// WriteOutline writes the tree with a line for each node, indented by depth.
func (t *Tree) WriteOutline(w io.Writer) error {
	out := &outline{Writer: bufio.NewWriter(w)}
	t.writeTo(out)
	out.WriteByte('\n')
	if t.source != nil {
		for _, token := range t.source.Missing {
			fmt.Fprintf(out, "missing %s at offset %d\n", t.parser.tokenName(token.Kind), token.Pos)
		}
		for _, text := range t.source.Dropped {
			fmt.Fprintf(out, "dropped %q at offset %d\n", text.Text, text.Pos)
		}
	}
	return out.Flush()
}

type outline struct {
	*bufio.Writer
	fields []string // the names of the open ones
	leaf   bool     // the open node is only text, which goes on its line
}

// line starts a line for a value of the innermost field. Past some depth it
// gives the depth as a number, so that output stays linear in the input.
func (o *outline) line() {
	const deepest = 100
	depth := len(o.fields)
	if depth == 0 {
		return
	}
	o.WriteString("\n" + strings.Repeat("  ", min(depth, deepest)))
	if depth > deepest {
		fmt.Fprintf(o, "(%d) ", depth)
	}
	o.WriteString(o.fields[depth-1] + ": ")
}

func (o *outline) openNode(n *driver.Tree) {
	o.line()
	o.WriteString(n.Type)
	if len(n.Fields) == 1 && n.Fields[0].Text != "" {
		o.leaf = true
	}
}

func (o *outline) closeNode()               { o.leaf = false }
func (o *outline) openField(f *shape.Field) { o.fields = append(o.fields, f.Name) }
func (o *outline) closeField(*shape.Field)  { o.fields = o.fields[:len(o.fields)-1] }

func (o *outline) scalar(f *shape.Field, value driver.Field, index int) {
	if o.leaf && f.Kind == shape.Text {
		o.WriteByte(' ')
	} else {
		o.line()
	}
	o.WriteString(spell(f, value, index, strconv.Quote))
}

// WriteJSON writes the tree as one line of JSON. A node is an object with
// "type", "pos" and "end", and its fields by their Go names.
func (t *Tree) WriteJSON(w io.Writer) error {
	out := &jsonLine{Writer: bufio.NewWriter(w), repairs: t.repairsInJSON()}
	t.writeTo(out)
	out.WriteByte('\n')
	return out.Flush()
}

// repairsInJSON returns the members "missing" and "dropped", each after a comma, if they are not empty.
func (t *Tree) repairsInJSON() (members string) {
	if t.source == nil {
		return ""
	}
	var missing, dropped []string
	for _, token := range t.source.Missing {
		missing = append(missing, fmt.Sprintf("[%d,%s]", token.Pos, quoteJSON(t.parser.tokenName(token.Kind))))
	}
	for _, text := range t.source.Dropped {
		dropped = append(dropped, fmt.Sprintf("[%d,%d]", text.Pos, text.End))
	}
	if len(missing) > 0 {
		members += `,"missing":[` + strings.Join(missing, ",") + "]"
	}
	if len(dropped) > 0 {
		members += `,"dropped":[` + strings.Join(dropped, ",") + "]"
	}
	return members
}

type jsonLine struct {
	*bufio.Writer
	repairs    string // which go in the root
	afterValue bool
}

func (j *jsonLine) value(text string) {
	if j.afterValue {
		j.WriteByte(',')
	}
	j.WriteString(text)
	j.afterValue = true
}

func (j *jsonLine) openNode(n *driver.Tree) {
	j.value(fmt.Sprintf(`{"type":"%s","pos":%d,"end":%d`, n.Type, n.Pos(), n.End()) + j.repairs)
	j.repairs = ""
}

func (j *jsonLine) closeNode() { j.WriteByte('}') }

func (j *jsonLine) openField(f *shape.Field) {
	j.value(`"` + f.Name + `":`)
	j.afterValue = false
	if f.Many {
		j.WriteByte('[')
	}
}

func (j *jsonLine) closeField(f *shape.Field) {
	if f.Many {
		j.WriteByte(']')
	}
}

func (j *jsonLine) scalar(f *shape.Field, value driver.Field, index int) {
	j.value(spell(f, value, index, quoteJSON))
}

func quoteJSON(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSuffix(b.String(), "\n")
}

// A treeWriter is told of a tree's parts in order.
type treeWriter interface {
	openNode(n *driver.Tree)
	closeNode()
	openField(f *shape.Field)
	closeField(f *shape.Field)
	scalar(f *shape.Field, value driver.Field, index int)
}

// writeTo tells out of the tree, leaving out fields that have their zero value.
// It keeps its own stack, as a tree can be deeper than the goroutine's may grow.
func (t *Tree) writeTo(out treeWriter) {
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
