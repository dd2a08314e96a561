// Package informal reads EBNF and BNF as pages and people write them. None of
// these notations has a reference reader, and published grammars mix their
// conventions, so one tolerant parser takes them all. A Dialect says what is
// known beforehand, and a Style what the grammar's own rules show.
package informal

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// The guesses of this package. docs/notations.md explains each.
const (
	UnquotedPunctuation guess.Name = "unquoted-punctuation"
	Backslashes         guess.Name = "backslashes"
	CommasJoin          guess.Name = "commas-join"
	Terminator          guess.Name = "terminator"
	LineAlternatives    guess.Name = "line-alternatives"
	LeadingBar          guess.Name = "leading-bar"
	BareBrackets        guess.Name = "bare-brackets"
	GroupingBraces      guess.Name = "grouping-braces"
	ClassOrOption       guess.Name = "class-or-option"
	HyphenRange         guess.Name = "hyphen-range"
	HyphenException     guess.Name = "hyphen-exception"
	SeparatedList       guess.Name = "separated-list"
	SemicolonComment    guess.Name = "semicolon-comment"
	OptSuffix           guess.Name = "opt-suffix"
	BoldKeyword         guess.Name = "bold-keyword"
	EmptyWord           guess.Name = "empty-word"
	InWords             guess.Name = "in-words"
	LowerCaseTokens     guess.Name = "lower-case-tokens"
)

// A Dialect is what is known of a grammar's notation before its rules are read.
type Dialect struct {
	quoting     quoting
	escapes     bool // a backslash starts an escape
	classesOnly bool // square brackets never hold an option
	annotations bool // the native labels, -> Node, %prec, %token(a), (?= a), "a"i and a*?
	iso         bool // (/ a /), (: a :), a ! b, and names with spaces
}

// quoting says which terminals need no quotes. Each level takes in those before it.
type quoting uint8

const (
	allQuoted       quoting = iota
	bareWords               // a word that is no rule's name stands for itself
	barePunctuation         // so does punctuation
	lineStyle               // and each alternative has a line, as in the C standard
)

// The dialects.
var (
	// Loose is EBNF to no standard.
	Loose = Dialect{escapes: true, annotations: true}
	W3C   = Dialect{classesOnly: true}
	ISO   = Dialect{escapes: true, iso: true}
	// BareBNF quotes no more than it must.
	BareBNF = Dialect{quoting: barePunctuation}
	// LineBNF does the same, and gives each alternative a line.
	LineBNF = Dialect{quoting: lineStyle}

	wirth     = Dialect{escapes: true}
	quotedBNF = Dialect{escapes: true, quoting: bareWords}
)

// ReadW3C reads a document in the notation of the XML specification.
func ReadW3C(doc *input.Document) input.Result { return Find(doc, W3C).Grammar() }

// ReadISO reads a document in the notation of ISO 14977.
func ReadISO(doc *input.Document) input.Result { return Find(doc, ISO).Grammar() }

// ReadWirth reads a document in Wirth's notation, or in that of the Go specification.
func ReadWirth(doc *input.Document) input.Result { return Find(doc, wirth).WirthGrammar() }

// ReadBNF reads a document as BNF, with or without quotes around its punctuation.
func ReadBNF(doc *input.Document) input.Result {
	r := Find(doc, quotedBNF)
	if r.Style.Unquoted {
		r = Find(doc, BareBNF)
		r.Guesses.Add(UnquotedPunctuation, r.start(), "punctuation stands for itself, since most of it has no quotes")
	}
	return r.Grammar()
}

// A Reading is a document's rules, taken in one dialect.
type Reading struct {
	*find.Reading
	*reader
}

// Find returns the rules that a document has in dialect d. Where the dialect
// leaves backslashes open, they are taken the way that makes more sense.
func Find(doc *input.Document, d Dialect) Reading {
	r := d.findExactly(doc)
	if d.quoting >= barePunctuation || r.Invalid()+r.Warnings() == 0 || !strings.Contains(doc.File.Text, `\`) {
		return r
	}
	d.escapes = !d.escapes
	other := d.findExactly(doc)
	if other.Score() <= r.Score() {
		return r
	}
	meaning := "stands for itself"
	if d.escapes {
		meaning = "starts an escape"
	}
	other.Guesses.Add(Backslashes, other.start(), "a backslash %s, since the rules then have fewer faults", meaning)
	return other
}

func (d Dialect) findExactly(doc *input.Document) Reading {
	var r Reading
	syntax := d.Syntax()
	syntax.MatchHead = func(text string) (find.Head, bool) {
		if strings.HasPrefix(text, pass) {
			return find.Head{Name: pass, Operator: doc.Operator(), NameEnd: len(pass), End: len(pass)}, true
		}
		return d.matchHead(text)
	}
	syntax.NewReader = func(defined find.Names) find.Reader {
		r.reader = &reader{dialect: d, defined: defined}
		return r.reader
	}
	r.Reading = find.Rules(doc, syntax)
	if r.relation.File != nil {
		r.Findings.Warnf(find.LeftOut, r.relation, "declarations with <<, >>, == and \\\\ are left out; an overlay's %%priority and %%reserved do their work")
	}
	return r
}

// Syntax returns how d lays out its rules and starts them, which is enough to list their heads.
func (d Dialect) Syntax() find.Syntax {
	return find.Syntax{
		Layout:    find.Layout{Terminators: true, BareWords: d.quoting >= bareWords, BarePunctuation: d.quoting >= barePunctuation},
		MatchHead: d.matchHead,
	}
}

// start returns the place of the first rule, for the guesses about them all.
func (r Reading) start() source.Span {
	if len(r.Definitions) == 0 {
		return source.Span{}
	}
	return r.Definitions[0].NameSpan()
}

// A reader scans and parses for one pass over a document.
type reader struct {
	Style Style

	dialect  Dialect
	defined  find.Names
	marker   source.Span // the first line that says that tokens follow
	relation source.Span // the first of REx's declarations about tokens
}

func (r *reader) NewCursor(text extract.Text) *scan.Cursor {
	s := r.scannerAt(nil)
	s.Cursor = scan.NewCursor(text, s)
	return s.Cursor
}

func (r *reader) scannerAt(c *scan.Cursor) *scanner {
	return &scanner{Cursor: c, Dialect: r.dialect, defined: r.defined}
}

func (r *reader) Parse(definitions, evidence []*find.Definition) {
	before := r.Style
	r.Style = r.styleOf(evidence)
	for _, def := range definitions {
		if def.Rule == nil || r.Style != before {
			b := bodyReader{scanner: r.scannerAt(def.Cursor), def: def, style: r.Style, lexical: r.isLexical(def)}
			b.read()
		}
	}
}
