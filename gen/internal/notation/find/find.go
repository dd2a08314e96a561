// Package find finds a grammar's rules among the other text of a file or a page.
// It serves each notation whose rules start with a name and an operator.
//
// It works in three steps. It cuts the text into definitions, which are all that
// looks like a rule, and has the notation parse each. It chooses those that are
// rules, and not sentences, code or examples. Reading.Assemble then makes one
// rule of each name's definitions.
package find

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// The codes of this stage's findings.
const (
	NoRules diag.Code = "no-rules"
	LeftOut diag.Code = "left-out" // text that may have been meant as a rule
)

// The guesses of this stage. docs/notations.md explains each.
const (
	TextIsPage       guess.Name = "text-is-page"
	ContinuationLine guess.Name = "continuation-line"
	NotARule         guess.Name = "not-a-rule"
	Example          guess.Name = "example"
	ListingLabel     guess.Name = "listing-label"
	NeededRule       guess.Name = "needed-rule"
	TopmostRule      guess.Name = "topmost-rule"
	RuleInPieces     guess.Name = "rule-in-pieces"
	CoveredPiece     guess.Name = "covered-piece"
	MainDefinition   guess.Name = "main-definition"
)

// A Syntax is what this package must know of a notation.
type Syntax struct {
	Layout
	// IgnoresCase says that names which differ only in letter case are the same.
	IgnoresCase bool
	// MatchHead reads the head that starts text, if one does.
	MatchHead func(text string) (Head, bool)
	// NewReader is called for each pass over a document, with the names that have rules there.
	NewReader func(defined Names) Reader
}

// A Layout says how a notation's rules lie on their lines.
type Layout struct {
	FreeForm        bool // in a grammar file, a rule runs on to the next head, as in GBNF
	Indented        bool // a rule's further lines are indented, as in ABNF
	Terminators     bool // a semicolon or a period may end a rule, and the next may follow on the same line
	BareWords       bool // a word needs no quotes to stand for itself
	BarePunctuation bool // nor does punctuation
}

// A Reader scans and parses for one pass over a document.
type Reader interface {
	NewCursor(text extract.Text) *scan.Cursor
	// Parse gives each definition its Rule. Where the notation leaves a meaning open, the
	// evidence decides. Parse is called again, with the rules as evidence, once they are chosen.
	Parse(definitions, evidence []*Definition)
}

// A Declarer is a Reader whose notation has lines that are neither rules nor comments.
type Declarer interface {
	// StartsDeclaration reports whether one starts at an offset, below a rule with this indentation.
	StartsDeclaration(c *scan.Cursor, at, indent int) bool
	// SkipDeclaration passes over the one at the cursor, and reports whether there was one.
	SkipDeclaration(c *scan.Cursor) bool
}

// A Reading is a document's rules, taken in one notation.
type Reading struct {
	Page        bool // prose may stand among the rules
	Definitions []*Definition
	Strays      []Stray
	Findings    diag.List        // about what is not among the definitions
	Fault       *diag.Diagnostic // what stopped the reading
	Guesses     guess.List       // but for those within one definition

	doc    *input.Document
	syntax Syntax
	reader Reader
}

// Rules returns the rules that a document has in one notation.
func Rules(doc *input.Document, syntax Syntax) *Reading {
	r := readDefinitions(doc, syntax, doc.Markup)
	if prose := r.proseLines(); !r.Page && isPage(doc.Extension, prose, len(r.Definitions)) {
		r = readDefinitions(doc, syntax, true)
		r.Guesses.Add(TextIsPage, doc.File.Span(0, 0), "the file is read as a page, and not as a grammar file: its lines of prose number %d", prose)
	}
	r.Definitions = r.choose()
	r.reader.Parse(r.Definitions, r.Definitions)
	return r
}

// readDefinitions cuts a document into definitions, and parses each.
func readDefinitions(doc *input.Document, syntax Syntax, page bool) *Reading {
	r := &Reading{Page: page, doc: doc, syntax: syntax}
	defined := Names{}
	for i := range doc.Blocks {
		for head := range syntax.Heads(doc.Blocks[i].Value) {
			if r.isUsual(head.Operator) {
				defined[head.Name] = true
			}
		}
	}
	r.reader = syntax.NewReader(defined)
	r.cut(defined)
	// A page's sentences would pass their periods and commas off as the grammar's habits.
	r.reader.Parse(r.Definitions, filter(r.Definitions, func(def *Definition) bool {
		return r.hasUsualOperator(def) && (!page || def.Operator == "::=" || !def.HasSentence && !def.readsAsRemark())
	}))
	return r
}

// isUsual reports whether an operator defines a rule wherever it stands.
func (r *Reading) isUsual(operator string) bool {
	return slices.Contains(r.doc.Operators, operator) || operator == "::=" || operator == "=/"
}

func (r *Reading) hasUsualOperator(def *Definition) bool { return r.isUsual(def.Operator) }

// key returns the same text for all the spellings of one name.
func (r *Reading) key(name string) string {
	if r.syntax.IgnoresCase {
		return strings.ToLower(name)
	}
	return name
}

func (r *Reading) proseLines() int {
	return len(filter(r.Strays, func(stray Stray) bool { return !hasRuleMarks(stray.Text) }))
}

// A grammar file may have a few lines of remarks with no comment marks. With
// more than one for every two rules, or with many in all, it is a page.
const (
	fewRemarks  = 2
	manyRemarks = 30
)

// isPage reports whether plain text has too many lines of prose to be a grammar file.
func isPage(extension string, prose, definitions int) bool {
	if extension == "txt" || extension == "text" {
		return prose > 0
	}
	return prose > fewRemarks && 2*prose > definitions || prose > manyRemarks
}

// Valid counts the rules that were read without an error.
func (r *Reading) Valid() int { return len(filter(r.Definitions, (*Definition).Valid)) }

// Invalid counts the others.
func (r *Reading) Invalid() int { return len(r.Definitions) - r.Valid() }

// Warnings counts the warnings in valid rules and, in a grammar file, the lines that are left out.
func (r *Reading) Warnings() (n int) {
	for _, def := range filter(r.Definitions, (*Definition).Valid) {
		n += len(def.Rule.Faults)
	}
	if !r.Page {
		n += len(r.Findings)
	}
	return n
}

// warningsPerRule is how many warnings cancel out one valid rule in a score.
const warningsPerRule = 3

// Score is higher for the reading that makes more sense of the document.
func (r *Reading) Score() int { return warningsPerRule*(r.Valid()-r.Invalid()) - r.Warnings() }

// Defines reports whether a rule has this name.
func (r *Reading) Defines(name string) bool {
	return slices.ContainsFunc(r.Definitions, func(def *Definition) bool { return def.Name == name })
}

// filter returns the items that are wanted, in a new slice.
func filter[T any](items []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !wanted(item) })
}
