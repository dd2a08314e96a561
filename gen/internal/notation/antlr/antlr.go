// Package antlr reads the grammars of ANTLR 4, with ANTLR's meaning.
//
// A file is parsed into a module (parser.go, elements.go), and joined with those
// that it imports and with its lexer (modules.go). Lexer rules become tokens that
// are listed in modes (tokens.go), and parser rules become phrase rules whose
// alternatives are in order (phrases.go). docs/antlr.md lists where the result
// differs from ANTLR's.
package antlr

import (
	"regexp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

const (
	// Dropped is the code of target-language code that the parser goes without.
	Dropped diag.Code = "dropped-code"
	// Invalid marks what ANTLR refuses too, or warns of.
	Invalid diag.Code = "antlr-invalid"

	// approximated marks a token that matches a little less than in ANTLR.
	approximated diag.Code = "approximated-token"
)

var header = regexp.MustCompile(`\A(?:\s|//.*|/\*(?s:.*?)\*/)*?(?:(?:lexer|parser)\s+)?grammar\s+\pL[\pL\pN_]*\s*;`)

// Recognize says why a document is in ANTLR's notation, or returns "".
func Recognize(doc *input.Document, _ bool) string {
	switch {
	case doc.Extension == "g4":
		return "the extension says so"
	case !doc.Markup && header.MatchString(doc.File.Text):
		return "it begins with the declaration of a grammar"
	}
	return ""
}

// Read reads a combined grammar, or a parser grammar and its lexer.
func Read(doc *input.Document) input.Result {
	l := &loader{open: doc.Open}
	m := l.whole(doc.File)
	if m == nil {
		return input.Result{Findings: l.findings}
	}
	t := &translator{module: m, findings: l.findings, g: &grammar.Grammar{
		File: doc.File, Lexing: grammar.Tokens, SkipDeclared: true, Ordered: true, Tree: grammar.SecondEdition,
	}}
	t.addTokens()
	t.addPhrases()
	return input.Result{Grammar: t.g, Findings: t.findings}
}

// A translator makes a grammar of a module that lacks nothing.
type translator struct {
	*module
	g        *grammar.Grammar
	findings diag.List

	// spelt gives the lexer rule that a literal in a parser rule stands for.
	spelt map[string]*rule
	// uses gives, by name, how a phrase rule refers to each token.
	uses map[string]*grammar.Expr
	// visible lists the tokens that can reach the parser, in the same form.
	visible []*grammar.Expr
}
