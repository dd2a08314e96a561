// Package naming gives the types and fields of the tree's second edition their
// names. It makes them from the grammar's own words, and from what punctuation means in most languages.
package naming

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// An Arity is how many operands an operator has.
type Arity uint8

// The arities.
const (
	Unary Arity = iota + 1
	Binary
)

// A reader sees forms as the literals and fields that names are made from.
type reader struct{ *form.Reader }

// A namer knows where each type is used.
type namer struct {
	reader
	grammar    *grammar.Grammar
	operations map[*shape.Type]Arity
	ladders    map[*shape.Type]bool

	makers map[*shape.Type][]*shape.Form
	sites  map[*shape.Type][]site // of a struct: its fields
	// holders gives the fields that hold a made-up type, and alternatives the made-up structs of an interface.
	holders      map[*shape.Type][]site
	alternatives map[*shape.Type][]*shape.Type
	named        map[*shape.Type]bool
}

// All names everything in g's model afresh. It is told which structs are the operations of a ladder, and
// which interfaces stand for several levels of one.
//
// The types that have rules come first. Then it works inwards from those, as a part is named after its whole.
func All(g *grammar.Grammar, r *form.Reader, operations map[*shape.Type]Arity, ladders map[*shape.Type]bool) {
	r.Scope = r.Outer.Clone()
	n := &namer{
		reader: reader{r}, grammar: g, operations: operations, ladders: ladders,
		makers: r.MakersByType(), sites: map[*shape.Type][]site{}, holders: map[*shape.Type][]site{},
		alternatives: map[*shape.Type][]*shape.Type{}, named: map[*shape.Type]bool{},
	}
	for _, t := range r.Types {
		n.survey(t)
	}
	queue := n.nameAfterRules()
	for _, root := range r.Roots {
		queue = append(queue, n.claim(root.Type, RuleName(root.Rule), RuleName(root.Rule)+"Node")...)
	}
	for i := 0; i < len(queue); i++ {
		queue = slices.Concat(queue, n.nameAlternatives(queue[i]), n.nameParts(queue[i]))
	}
	for _, t := range r.Types {
		if t.Kind == shape.Enum && !n.named[t] {
			n.claim(t, n.enumNames(t)...)
		}
		n.claim(t, RuleName(t.Rule)+"Part")
	}
	for _, t := range r.Types {
		n.nameFields(t)
		for _, v := range t.Values {
			v.Name = r.Scope.Claim(t.Name + distinctSuffix(t, v))
		}
	}
}

// HasRole reports whether the choice that ends the items of a Build could be named after the part that it plays.
func HasRole(r *form.Reader, items []*shape.Form) bool {
	return reader{r}.choiceRole(reader{r}.elementsOf(items), items[len(items)-1].Field) != ""
}
