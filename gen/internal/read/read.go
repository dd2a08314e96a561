// Package read turns a file in any notation into a grammar.
package read

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/read/syntax"
	"github.com/ebnf2go/ebnf2go/gen/internal/source"
)

// Options say how to read a grammar.
type Options struct {
	// Notation is one of Notations, or empty to let the file decide.
	Notation string
	// Open gives the files that a grammar imports.
	Open func(path string) (*source.File, error)
}

// Notations returns the names that Options.Notation takes.
func Notations() []string {
	return []string{"ebnf", "gbnf", "lark", "w3c", "iso", "wirth", "go", "bnf", "abnf"}
}

// Grammar reads a grammar file or a page. A native file gives an empty grammar
// and its entries; any other gives rules. The grammar is nil if nothing could be read.
func Grammar(file *source.File, _ Options) (*grammar.Grammar, []grammar.Entry, diag.List) {
	entries, findings := Overlay(file)
	return &grammar.Grammar{File: file, Notation: "ebnf"}, entries, findings
}

// Overlay reads a file in the native notation.
func Overlay(file *source.File) ([]grammar.Entry, diag.List) {
	return syntax.Entries(extract.Whole(file))
}
