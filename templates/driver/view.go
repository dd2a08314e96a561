package driver

import "strconv"

// A yyLanguage is all that printing needs.
type yyLanguage struct {
	syntax  *yySyntax
	access  yyAccess
	lexicon *yyLexicon
	guide   *yyGuide
	newRun  func() *yyRun
}

// A yyAccess reads the fields of nodes.
type yyAccess interface {
	// typeOf returns an index of the syntax's Types, or -1 for nil and for what is no node of the grammar's.
	typeOf(n Node) int
	// appendValues appends the values of each field, and after them an end mark. A zero value is none.
	appendValues(values []yyValue, n Node) []yyValue
	fieldName(n Node, field int) string
	typeName(n Node) string
}

// A yyValue is a child, a text or a number that a field holds.
type yyValue struct {
	kind   yyValueKind
	number int
	text   string
	node   Node
	view   *yyView
}

type yyValueKind uint8

const (
	yyEndMark yyValueKind = iota
	yyNodeValue
	yyTextValue
	yyNumberValue
)

// A yyView is a node as printing sees it, whatever its type.
type yyView struct {
	node   Node
	typ    *yyType
	values []yyValue
	// whole is set once all below the node has been viewed.
	whole bool

	fit         *yyFit
	left, right yyExposure

	// origin is what the node was in the source, or nil. same says that its own
	// fields are as they were there, and untouched that all below it is too.
	origin          *yyOrigin
	same, untouched bool
}

// A PrintError says why a tree has no text that parses back to it.
type PrintError struct {
	// Node is where the fault lies. It is nil if the root is.
	Node Node
	// Field is the name of the node's field that is at fault, or "".
	Field string

	subject, reason string
}

// Error names types and fields, and quotes none of the tree's text.
func (e *PrintError) Error() string { return "cannot print " + e.subject + ": " + e.reason }

// fault returns an error about a node, and about one of its fields unless that is -1.
func (l *yyLanguage) fault(n Node, field int, reason string) *PrintError {
	e := &PrintError{Node: n, subject: l.access.typeName(n), reason: reason}
	if field >= 0 {
		e.Field = l.access.fieldName(n, field)
		e.subject += "." + e.Field
	}
	return e
}

// yyFieldAt returns the field that has a value, and the value's index there.
func yyFieldAt(values []yyValue, at int) (field, index int) {
	for _, value := range values[:at] {
		index++
		if value.kind == yyEndMark {
			field, index = field+1, 0
		}
	}
	return field, index
}

// yyFieldStarts appends the index of each field's first value, and then the number of values.
func yyFieldStarts(starts []int32, values []yyValue) []int32 {
	starts = append(starts, 0)
	for i := range values {
		if values[i].kind == yyEndMark {
			starts = append(starts, int32(i+1))
		}
	}
	return starts
}

// view returns a view of each node, children before their parent and so the root last.
func (l *yyLanguage) view(root Node) (views []*yyView, byNode map[Node]*yyView, _ *PrintError) {
	if l.access.typeOf(root) < 0 {
		return nil, nil, &PrintError{subject: "the tree", reason: "its root is nil, or no node of this package"}
	}
	type visit struct {
		*yyView
		next int
	}
	var stack []visit
	var values []yyValue
	byNode = map[Node]*yyView{}
	open := func(n Node) *yyView {
		values = l.access.appendValues(values[:0], n)
		v := &yyView{node: n, typ: &l.syntax.Types[l.access.typeOf(n)], values: append([]yyValue(nil), values...)}
		byNode[n], stack = v, append(stack, visit{yyView: v})
		return v
	}
	for open(root); len(stack) > 0; {
		top := &stack[len(stack)-1]
		parent, at := top.yyView, top.next
		top.next++
		if at == len(parent.values) {
			parent.whole, views, stack = true, append(views, parent), stack[:len(stack)-1]
			continue
		}
		value := &parent.values[at]
		if value.kind != yyNodeValue {
			continue
		}
		if l.access.typeOf(value.node) < 0 {
			field, index := yyFieldAt(parent.values, at)
			return nil, nil, l.fault(parent.node, field, "value "+strconv.Itoa(index)+" is nil, or no node of this package")
		}
		value.view = byNode[value.node]
		if value.view == nil {
			value.view = open(value.node)
		} else if !value.view.whole {
			return nil, nil, l.fault(value.node, -1, "it lies inside itself")
		}
	}
	return views, byNode, nil
}
