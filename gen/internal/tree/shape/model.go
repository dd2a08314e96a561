// Package shape derives the types of the syntax tree from the EBNF as written,
// and marks up each rule with what it builds.
//
// The mark-up has one model of values. Matching a Form yields a flat run of
// nodes and enum values, in order. A Build takes the run that its inside yielded,
// and yields one node. So a list needs no work to grow, and productions can
// be rearranged freely without changing the tree.
package shape

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/trait"
)

// A Model is the tree's types, and how each rule builds them.
type Model struct {
	Types []*Type // in the order of the rules that they come from
	// Forms holds the marked-up body of each phrase rule that is in use.
	Forms map[*grammar.Rule]*Form
	Roots []Root
	// Scope holds the package-level names that are taken.
	Scope *goname.Scope
	// Outer holds those that are not the names of types or of their values.
	Outer *goname.Scope

	// Table answers for the rules as they were prepared.
	*trait.Table
	shaper *shaper
}

// A Root is a start rule. Its form yields exactly one node.
type Root struct {
	Rule *grammar.Rule
	Func string // the name of the function that parses it
	Type *Type
	Form *Form
}

// TypeKind tells the kinds of type apart.
type TypeKind uint8

// The kinds of type.
const (
	Struct TypeKind = iota
	Interface
	Enum
)

// A Type is a Go type of the tree.
type Type struct {
	Kind TypeKind
	Name string
	// Rule is where the type comes from, and Syntax is what it stands for there.
	Rule   *grammar.Rule
	Syntax []*grammar.Expr

	Rank NameRank
	// Wraps marks a struct that only makes a node of what Rule yields, such as a list or an enum.
	Wraps bool
	// Pinned says that a %name entry gave the name.
	Pinned bool

	Fields []*Field // of a struct
	// Shuffled marks a struct whose fields are not in the order of the text in all its alternatives.
	Shuffled bool
	Members  []*Type  // of an interface: every struct that is one
	Within   []*Type  // of a struct or an interface: the interfaces that include it
	Values   []*Value // of an enum

	names    []string // the names that it may take, best first
	includes []*Type  // of an interface: its direct alternatives
	mergedTo *Type
	owner    *Type // of an enum written in place: the struct and field that hold it
	field    *Field
	label    *Form   // of an enum that is one labelled constant
	builds   []*Form // of a struct: the alternatives that have given it fields
}

// A NameRank orders the types that could take the same name. The lowest gets it.
type NameRank uint8

// The ranks, by where a type's name comes from.
const (
	ByUser NameRank = iota
	ByWrapper
	ByRule
	ByToken
	ByPart // of a rule, so that the name is made up
)

// FieldKind says what a field holds.
type FieldKind uint8

// The kinds of field. Text and Flag are read from the input, and take no values.
const (
	nothing   FieldKind = iota
	NodeField           // a node of Type, or any node if Type is nil
	EnumField           // a value of Type
	Text                // the text that the field covers
	Flag                // whether it covers any
	Count               // how many values it took
)

// A Field is a part of a struct.
type Field struct {
	Name     string
	Kind     FieldKind
	Type     *Type
	Many     bool // a slice
	Optional bool // may be the zero value
	// Labelled says that a label gave the name, and Pinned that a %name entry did.
	Labelled, Pinned bool

	types []*Type // what the struct's several alternatives put here
}

// A Value is a constant of an enum.
type Value struct {
	Name     string
	Spelling string
	Number   int    // from 1; 0 stands for an absent value
	Suffix   string // its name, less the type's
	rules    string // the rules that Spelling names
}

// FormKind tells which fields of a Form have meaning.
type FormKind uint8

// The kinds of form.
const (
	Atom   FormKind = iota // Expr, a Ref, Literal, Class or Pattern
	Seq                    // Items in order
	Choice                 // one of Items; Type is the interface that they are, if they have one of their own
	Repeat                 // Items[0], Min to Max times
	Except                 // Items[0], unless Expr.Items[1] matches the same text
	Build                  // Items in order, giving a node of Type
	Fill                   // Items[0], as Field of the Build that it is an item of
	Const                  // Items[0], which yields nothing, giving Value of Type
)

// A Form is an expression marked up with what it builds.
type Form struct {
	Kind     FormKind
	Expr     *grammar.Expr
	Items    []*Form
	Min, Max int
	Type     *Type
	Field    *Field
	Value    *Value
	// Keep says that a Ref passes on what its rule yields.
	Keep bool
	Prec *grammar.Expr
	// Rule and Alternative say where the user wrote the form.
	Rule        *grammar.Rule
	Alternative *grammar.Expr

	optional bool // of a Fill: it may leave its field at the zero value
}

// Resolved returns the type that t was merged into, or t itself.
func (t *Type) Resolved() *Type {
	for t.mergedTo != nil {
		t = t.mergedTo
	}
	return t
}
