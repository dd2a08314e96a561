// Package gbnf reads and writes the notation in which llama.cpp and XGrammar
// constrain what a model writes. It reads the union of their two syntaxes.
package gbnf

import (
	"cmp"
	"regexp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// StartRule is where both begin.
const StartRule = "root"

// Read reads a document as GBNF.
func Read(doc *input.Document) input.Result { return Assemble(Find(doc)) }

// Find returns the rules that a document has if it is taken for GBNF.
func Find(doc *input.Document) *find.Reading {
	return find.Rules(doc, find.Syntax{
		Layout:    find.Layout{FreeForm: true},
		MatchHead: matchHead,
		NewReader: func(defined find.Names) find.Reader { return reader{defined} },
	})
}

// Assemble makes a grammar of what Find gave. It has no lexer, and starts at StartRule.
func Assemble(reading *find.Reading) input.Result {
	result, _ := reading.Assemble(reading.Definitions)
	if g := result.Grammar; g != nil {
		start := cmp.Or(g.Rule(StartRule), g.Rules[0])
		g.Lexing, g.Starts = grammar.Characters, []*grammar.Expr{grammar.NewRef(start.Span, StartRule)}
	}
	return result
}

var (
	// dottedName matches the names of both llama.cpp and XGrammar, and plainName those of llama.cpp.
	dottedName = regexp.MustCompile(`^[\pL\d_-][\pL\d_.-]*`)
	plainName  = regexp.MustCompile(`^[\pL\d_-]+`)
	// attributes matches what XGrammar takes between a rule's name and its operator.
	attributes = regexp.MustCompile(`^\[[^\]\n]{1,200}\]`)
	// limitingAttribute matches those that change what the rule matches.
	limitingAttribute = regexp.MustCompile(`lazy|max_tokens|max_chars`)
)

func matchHead(text string) (find.Head, bool) {
	name := dottedName.FindString(text)
	h := find.Head{Name: name, NameEnd: len(name)}
	ok := name != "" && h.MatchOperator(text, len(name)+len(attributes.FindString(text[len(name):])))
	return h, ok && h.Operator == "::="
}

type reader struct{ defined find.Names }

func (r reader) NewCursor(text extract.Text) *scan.Cursor {
	s := &scanner{defined: r.defined}
	s.Cursor = scan.NewCursor(text, s)
	return s.Cursor
}

func (reader) Parse(definitions, _ []*find.Definition) {
	for _, def := range definitions {
		if def.Rule != nil {
			continue
		}
		body := def.ParseBody(def.Tokens, func(p *scan.Parser) *grammar.Expr { return parser{p}.choice() })
		written := attributes.FindString(def.Cursor.Src[def.NameEnd:])
		switch at := def.Cursor.Span(def.NameEnd, def.NameEnd+len(written)); {
		case written == "" || body.Err != nil:
		case limitingAttribute.MatchString(written):
			body.Err = diag.Errorf(diag.Unsupported, at, "the attribute %s limits what a model writes, in a way that a context-free grammar cannot", written)
		default:
			body.Warnings.Warnf(diag.Unsupported, at, "the attribute %s is left out: it does not change the language", written)
		}
		def.SetRule(body)
	}
}
