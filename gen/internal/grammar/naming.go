package grammar

import (
	"strconv"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// An Edition is a set of default names and shapes for the tree. The zero value leaves it unsaid, and means the first.
type Edition int

// The editions.
const (
	FirstEdition Edition = iota + 1
	SecondEdition
)

// A Naming gives a type of the tree, or one of its fields, the name that the user wants.
type Naming struct {
	Type  Selector
	Field Selector // the zero value if the type itself is meant
	Name  Selector // never a key
}

// A Selector picks a type or a field by its name, or by a key that spells what it stands for in the grammar.
type Selector struct {
	Span  source.Span
	Text  string
	IsKey bool
}

// String spells the selector in the native notation.
func (s Selector) String() string {
	if s.IsKey {
		return strconv.Quote(s.Text)
	}
	return s.Text
}

// String spells the naming as an entry in the native notation.
func (n Naming) String() string {
	target := n.Type.String()
	if n.Field.Text != "" {
		target += "." + n.Field.String()
	}
	return "%name " + target + " " + n.Name.Text
}
