// Package action describes what a production builds when it is reduced.
// Package emit compiles these descriptions to Go, and package interpret runs them.
package action

import "github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"

// Arity is how many values a symbol yields.
type Arity uint8

// The arities.
const (
	None Arity = iota
	One
	Varies
)

// TermKind tells the kinds of term apart.
type TermKind uint8

// The kinds of term. They follow the kinds of shape.Form.
const (
	Pass  TermKind = iota // the values of the symbol at Lo
	Drop                  // nothing, in place of the values of the symbol at Lo
	Build                 // a node of Type, from the Fills and Drops in Terms
	Fill                  // Field, from Terms
	Const                 // Value of Type, or with no Type just a mark to count
)

// A Term says what becomes of the symbols RHS[Lo:Hi] of a production. Terms
// are in the order of the text, and each symbol that yields values is in one.
type Term struct {
	Kind   TermKind
	Lo, Hi int
	Terms  []Term
	Type   *shape.Type
	Field  *shape.Field
	Value  *shape.Value
}
