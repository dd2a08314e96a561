// Package abnf reads the notation of RFC 5234, with the strings of RFC 7405 and the lists of HTTP.
package abnf

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// Read reads a document as ABNF.
func Read(doc *input.Document) input.Result { return Assemble(Find(doc)) }

// Find returns the rules that a document has if it is taken for ABNF.
func Find(doc *input.Document) *find.Reading {
	return find.Rules(doc, find.Syntax{
		Layout:      find.Layout{Indented: true},
		IgnoresCase: true,
		MatchHead:   matchHead,
		NewReader:   func(find.Names) find.Reader { return reader{} },
	})
}

// Assemble makes a grammar of what Find gave. It has no lexer, and has the core rules that it uses.
func Assemble(reading *find.Reading) input.Result {
	applyCoreRules(reading.Definitions)
	result, _ := reading.Assemble(reading.Definitions)
	if g := result.Grammar; g != nil {
		g.Lexing = grammar.Characters
		resolveNames(g)
	}
	return result
}

// matchHead also takes ::= and :=, which older RFCs have.
func matchHead(text string) (find.Head, bool) {
	var h find.Head
	if !h.MatchName(text, 0) || !h.MatchOperator(text, h.NameEnd) {
		return h, false
	}
	if h.Operator == "=" && strings.HasPrefix(text[h.End:], "/") {
		h.Operator = "=/"
		h.End++
	}
	return h, h.Operator != ":" && h.Operator != "→" && !strings.HasPrefix(text[h.End:], "=")
}

type reader struct{}

func (reader) NewCursor(text extract.Text) *scan.Cursor {
	s := &scanner{}
	s.Cursor = scan.NewCursor(text, s)
	return s.Cursor
}

func (reader) Parse(definitions, _ []*find.Definition) {
	for _, def := range definitions {
		if def.Rule == nil {
			def.SetRule(def.ParseBody(def.Tokens, func(p *scan.Parser) *grammar.Expr { return parser{p}.choice() }))
		}
	}
}

// Marks are what a reading has of the syntax that tells ABNF from EBNF.
type Marks struct {
	Values    bool // %x41 and the like, or =/
	Slashes   bool // more slashes than bars part alternatives
	CoreRules bool // a core rule is used and not defined
}

// MarksOf returns the marks in what Find gave.
func MarksOf(reading *find.Reading) Marks {
	marks := Marks{CoreRules: slices.ContainsFunc(find.Undefined(reading.Definitions), isCoreRule)}
	bars := map[string]int{}
	for _, def := range reading.Definitions {
		marks.Values = marks.Values || def.Operator == "=/"
		for _, t := range def.Tokens {
			marks.Values = marks.Values || def.Cursor.Src[t.Start] == '%' && t.End-t.Start > len("%x")
			if t.Kind == scan.Bar {
				bars[t.Text]++
			}
		}
	}
	marks.Slashes = bars["/"] > bars["|"]
	return marks
}
