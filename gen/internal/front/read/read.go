// Package read turns a grammar file or a page, in any notation, into a grammar.
// Package detect tells the notation, and that notation's own package reads it.
package read

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/detect"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
)

// Options say how to read a grammar.
type Options struct {
	// Notation is one of Notations, or empty to let the file decide.
	Notation string
	// Open gives the files that a grammar imports.
	Open func(path string) (*source.File, error)
}

// Notations returns the names that Options.Notation takes.
func Notations() []string { return notation.Names() }

// Grammar reads a grammar file or a page. A native file gives an empty grammar
// and its entries; any other gives rules. The grammar is nil if nothing could be read.
func Grammar(file *source.File, opts Options) (*grammar.Grammar, []grammar.Entry, diag.List) {
	result := withNeededHiddenRules(func(reveal extract.Reveal) input.Result {
		doc := detect.Document(file, reveal)
		doc.Open = opts.Open
		choice := detect.Notation(doc, opts.Notation)
		result := choice.Read()
		if g := result.Grammar; g != nil {
			g.Notation, g.Guesses = choice.Notation, append(choice.Guesses(doc, g), g.Guesses...)
		}
		return result
	})
	return result.Grammar, result.Entries, result.Findings
}

// Overlay reads a file in the native notation.
func Overlay(file *source.File) ([]grammar.Entry, diag.List) {
	return native.Entries(extract.Plain(file))
}
