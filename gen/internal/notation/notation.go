// Package notation lists the notations that grammars are read from and written
// in. To add one, write a package beside the others and give it a line in All.
package notation

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/abnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/antlr"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/gbnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/informal"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/lark"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/w3c"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/yacc"
)

// A Notation is one way of writing grammars down.
type Notation struct {
	// Name is what -notation and convert -to take, and a label that listings may have.
	Name string
	// Extensions are those of files in this notation, in lower case and without the dot.
	Extensions []string
	// Recognize says why a document is in this notation, or returns "". It is told
	// whether an extension or a label names the notation. It is nil for the notations
	// so like one another that package detect reads a document in each, and compares.
	Recognize func(doc *input.Document, named bool) (reason string)
	// Read reads a document in this notation. The caller sets the grammar's Notation.
	Read func(doc *input.Document) input.Result
	// Write spells a loaded grammar in this notation. It is nil if there is no writer,
	// and for the native notation, whose printer takes a grammar as it was written.
	Write func(in rewrite.Input) (string, diag.List)
}

// All holds the notations, in the order in which they are listed and asked to recognize a document.
var All = []Notation{
	{Name: "ebnf", Recognize: native.Recognize, Read: native.Read},
	{Name: "antlr", Extensions: []string{"g4"}, Recognize: antlr.Recognize, Read: antlr.Read},
	{Name: "gbnf", Extensions: []string{"gbnf"}, Read: gbnf.Read, Write: gbnf.Write},
	{Name: "lark", Extensions: []string{"lark"}, Recognize: lark.Recognize, Read: lark.ReadDocument, Write: lark.Write},
	{Name: "w3c", Read: informal.ReadW3C, Write: w3c.Write},
	{Name: "iso", Read: informal.ReadISO},
	{Name: "wirth", Read: informal.ReadWirth},
	{Name: "go", Read: informal.ReadWirth},
	{Name: "bnf", Read: informal.ReadBNF},
	{Name: "abnf", Extensions: []string{"abnf"}, Read: abnf.Read},
	{Name: yacc.Notation, Extensions: yacc.Extensions, Recognize: yacc.Recognize, Read: yacc.Read},
}

// Names returns the name of each notation.
func Names() []string {
	var names []string
	for _, n := range All {
		names = append(names, n.Name)
	}
	return names
}

// Lookup returns the notation of that name, or nil.
func Lookup(name string) *Notation {
	if i := slices.Index(Names(), name); i >= 0 {
		return &All[i]
	}
	return nil
}

// IsNamedBy reports whether the document's extension or the label of one of its listings names n.
func (n *Notation) IsNamedBy(doc *input.Document) bool {
	return slices.Contains(n.Extensions, doc.Extension) ||
		slices.ContainsFunc(doc.Blocks, func(b extract.Block) bool { return b.Language == n.Name })
}
