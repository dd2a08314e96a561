// Package input holds what every notation's reader is given, and what it gives back.
package input

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Document is a grammar file or a page, and what can be told of it before any rule is read.
type Document struct {
	File      *source.File
	Blocks    []extract.Block
	Markup    bool   // it is HTML, Markdown or the like, and not plain text
	Extension string // in lower case, without its dot
	// Open gives the files that a grammar imports. It may be nil.
	Open func(path string) (*source.File, error)
	Survey
}

// A Survey is what the first lines of all that looks like a rule tell. Package detect takes it.
type Survey struct {
	// Operators are those that rules are defined with, the most usual first. There is always one.
	Operators   []string
	Headless    bool // nothing looks like a rule
	Angled      bool // most names are in angle brackets
	BodiesBelow bool // most bodies start below their names
}

// Operator returns the one that most rules are defined with.
func (s Survey) Operator() string { return s.Operators[0] }

// A Result is what a reader makes of a document.
type Result struct {
	// Grammar is nil if nothing could be read. A native file gives one with no rules.
	Grammar *grammar.Grammar
	// Entries are the rules and directives of a native file, which package overlay applies.
	Entries []grammar.Entry
	// Findings are those that belong to no rule. A rule's own are its Faults.
	Findings diag.List
}

// Listings returns the blocks that are set off from the prose, and are wanted.
func (doc *Document) Listings(wanted func(extract.Block) bool) []extract.Block {
	var listings []extract.Block
	for _, block := range doc.Blocks {
		if block.Code && wanted(block) {
			listings = append(listings, block)
		}
	}
	return listings
}

// A Label says how far the language that a listing is labelled with speaks for its being a grammar.
type Label int

// The labels, best first.
const (
	GrammarLabel Label = iota
	NoLabel            // none, or one for mere text
	ForeignLabel       // a programming language or a data format
)

// LabelOf returns the kind of a block's label.
func LabelOf(block *extract.Block) Label {
	switch language := block.Language; {
	case strings.Contains(language, "bnf") || slices.Contains([]string{"grammar", "lark", "w3c", "wirth", "wsn"}, language):
		return GrammarLabel
	case slices.Contains([]string{"", "text", "txt", "plain", "plaintext", "none", "default", "nohighlight"}, language):
		return NoLabel
	}
	return ForeignLabel
}
