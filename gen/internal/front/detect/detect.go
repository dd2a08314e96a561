// Package detect tells which notation a document is in. A notation with a syntax
// of its own recognizes itself. The others are much alike, so the document is
// read in each that may fit, and the readings are compared.
package detect

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// The guesses of this stage. docs/notations.md explains each.
const (
	DefiningOperator guess.Name = "defining-operator"
	Recognized       guess.Name = "recognized-notation"
	AngledNames      guess.Name = "bnf-by-angle-brackets"
	BodiesBelow      guess.Name = "bnf-by-lines"
	NoQuotes         guess.Name = "bnf-by-operators"
	GBNFByName       guess.Name = "gbnf-by-name"
	GBNFByRoot       guess.Name = "gbnf-by-root"
	ABNFByMarks      guess.Name = "abnf-by-marks"
	ABNFByFit        guess.Name = "abnf-by-fit"
	W3CByNumbers     guess.Name = "w3c-by-numbers"
	ISOByCommas      guess.Name = "iso-by-commas"
	ISOByFit         guess.Name = "iso-by-fit"
	WirthByPeriods   guess.Name = "wirth-by-periods"
	LooseEBNF        guess.Name = "loose-ebnf"
)

// anyEBNF is the notation to ask for when a document may be in any but GBNF.
const anyEBNF = "ebnf"

// A Choice is the notation to read a document in.
type Choice struct {
	Notation string
	// Read reads the document. It may be called only once.
	Read func() input.Result
	// Guess and Reason say how the notation was told. They are empty if it was asked for or declared.
	Guess  guess.Name
	Reason string
}

// Document cuts a file into blocks, and surveys them.
func Document(file *source.File, reveal extract.Reveal) *input.Document {
	doc := &input.Document{File: file, Extension: strings.ToLower(strings.TrimPrefix(filepath.Ext(file.Name), "."))}
	doc.Blocks, doc.Markup = extract.Blocks(file, reveal)
	doc.Survey = survey(doc.Blocks)
	return doc
}

// Notation returns the notation that was asked for, or else the one that fits
// the document. What is asked for is one of notation.Names, or "".
func Notation(doc *input.Document, asked string) Choice {
	if asked != "" && asked != anyEBNF {
		return registered(doc, asked, "", "")
	}
	// The notation that the extension names goes first, since others may have the same directives.
	named := slices.DeleteFunc(slices.Clone(notation.All), func(n notation.Notation) bool { return !slices.Contains(n.Extensions, doc.Extension) })
	for _, n := range append(named, notation.All...) {
		if n.Recognize == nil {
			continue
		}
		switch reason := n.Recognize(doc, n.IsNamedBy(doc)); {
		case reason == "":
		case n.Name == anyEBNF:
			return registered(doc, n.Name, "", "") // a directive declares the native notation
		default:
			return registered(doc, n.Name, Recognized, reason)
		}
	}
	if doc.Angled {
		return registered(doc, "bnf", AngledNames, "most names are in angle brackets")
	}
	return comparison{doc: doc, onlyEBNF: asked == anyEBNF}.best()
}

func registered(doc *input.Document, name string, by guess.Name, reason string) Choice {
	return Choice{name, func() input.Result { return notation.Lookup(name).Read(doc) }, by, reason}
}

// Guesses returns how a document's notation and its operator were told, placed at its first rule.
func (c Choice) Guesses(doc *input.Document, g *grammar.Grammar) (guesses guess.List) {
	at := doc.File.Span(0, 0)
	if len(g.Rules) > 0 {
		at = g.Rules[0].Span
	}
	if c.Guess != "" {
		guesses.Add(c.Guess, at, "the notation is %s: %s", c.Notation, c.Reason)
	}
	if notation.Lookup(c.Notation).Recognize == nil || c.Guess == LooseEBNF {
		guesses.Add(DefiningOperator, at, "rules are defined with %s, by the votes of the lines that start like one", strings.Join(doc.Operators, " and "))
	}
	return guesses
}
