// Package read turns a grammar file or a page, in any notation, into a grammar.
// It decides on the notation, and on which of all that looks like a rule is one.
package read

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
)

// The codes of this stage's findings.
const (
	Duplicate diag.Code = "duplicate"
	NoRules   diag.Code = "no-rules"
	LeftOut   diag.Code = "left-out" // text that may have been meant as a rule
)

const nativeNotation = "ebnf"

// Options say how to read a grammar.
type Options struct {
	// Notation is one of Notations, or empty to let the file decide.
	Notation string
	// Open gives the files that a grammar imports.
	Open func(path string) (*source.File, error)
}

// Notations returns the names that Options.Notation takes.
func Notations() []string {
	return notation.Names()
}

// Grammar reads a grammar file or a page. A native file gives an empty grammar
// and its entries; any other gives rules. The grammar is nil if nothing could be read.
func Grammar(file *source.File, opts Options) (*grammar.Grammar, []grammar.Entry, diag.List) {
	if opts.Notation != "" && !slices.Contains(Notations(), opts.Notation) {
		return nil, nil, diag.List{diag.Errorf(diag.Unsupported, file.Span(0, 0),
			"unknown notation %q; the notations are %s", opts.Notation, strings.Join(Notations(), ", "))}
	}
	doc := newDocument(file, opts.Notation)
	in := doc.input(opts.Open)
	for _, n := range notation.All {
		asked := opts.Notation == n.Name && n.Name != nativeNotation
		mayDetect := opts.Notation == "" || opts.Notation == nativeNotation
		if n.Recognize != nil && (asked || mayDetect && n.Recognize(in, n.IsNamedBy(in)) != "") {
			r := n.Read(in)
			r.Grammar.Notation = n.Name
			return r.Grammar, r.Entries, r.Findings
		}
	}
	g, findings := assemble(file, doc.bestReading())
	return g, nil, findings
}

// Overlay reads a file in the native notation.
func Overlay(file *source.File) ([]grammar.Entry, diag.List) {
	return native.Entries(extract.Plain(file))
}
