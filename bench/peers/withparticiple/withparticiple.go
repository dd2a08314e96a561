// Package withparticiple parses JSON with participle, on its default lexer.
package withparticiple

import (
	"github.com/alecthomas/participle/v2"

	"github.com/ebnf2go/ebnf2go/bench/peers/jsontree"
)

// A Value is a JSON value.
type Value struct {
	Scalar  string    `parser:"  @(String | '-'? (Float | Int) | 'true' | 'false' | 'null')"`
	Object  bool      `parser:"| @'{'"`
	Members []*Member `parser:"  (@@ (',' @@)*)? '}'"`
	Items   []*Value  `parser:"| '[' (@@ (',' @@)*)? ']'"`
}

// A Member is a part of an object.
type Member struct {
	Key   string `parser:"@String ':'"`
	Value *Value `parser:"@@"`
}

var parser = participle.MustBuild[Value]()

// Parse returns the tree of src.
func Parse(src string) (*Value, error) { return parser.ParseString("", src) }

// Tree returns the value in the common form.
func (v *Value) Tree() *jsontree.Value {
	tree := &jsontree.Value{Text: v.Scalar}
	if v.Object {
		tree.Text = "{"
	} else if v.Scalar == "" {
		tree.Text = "["
	}
	for _, m := range v.Members {
		tree.Items = append(tree.Items, m.Value.Tree().Named(m.Key))
	}
	for _, item := range v.Items {
		tree.Items = append(tree.Items, item.Tree())
	}
	return tree
}
