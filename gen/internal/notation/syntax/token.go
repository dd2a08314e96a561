package syntax

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

type kind uint8

const (
	endToken       kind = iota
	badToken            // could not be scanned; fault says why
	wordToken           // a name or a bare word
	angleToken          // <text>
	numberToken         // digits
	omittedToken        // passed over, with the warning in fault
	atomToken           // a literal, class, pattern or prose, in expr
	directiveToken      // %text
	openToken           // an opening bracket, by its usual spelling in text
	closeToken          // a closing bracket, likewise
	barToken            // between alternatives
	suffixToken         // a repetition after its item, with bounds in expr
	prefixToken         // a repetition before its item, with bounds in expr
	symbolToken         // any other punctuation
)

type token struct {
	kind       kind
	glued      bool // nothing stands between it and the token before
	startsLine bool
	afterBlank bool // a blank line stands between it and the token before
	start, end int
	text       string
	expr       *grammar.Expr
	// fault is the error of a badToken, or a warning about any other.
	fault *diag.Diagnostic
	// comment holds the comments since the token before, if any.
	comment *comment
}

// A comment is one comment, or several with no blank line between them.
type comment struct {
	lines      []string // without comment marks
	start, end int
	block      bool // its last part has a closing mark
	ownLine    bool // nothing comes before it on its line
}

func (t *token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

func (t *token) isName() bool { return t.kind == wordToken || t.kind == angleToken }

func (t *token) isLiteral() bool { return t.kind == atomToken && t.expr.Kind == grammar.Literal }

func (t *token) isTerminator() bool { return t.is(";") || t.is(".") }

// endsItem reports whether an item can end with t.
func (t *token) endsItem() bool {
	switch t.kind {
	case wordToken, angleToken, numberToken, atomToken, closeToken, suffixToken:
		return true
	}
	return t.is(".")
}

// closers gives the closing bracket for the first byte of an opening one.
var closers = map[byte]string{'(': ")", '[': "]", '{': "}", '%': ")"}

// nesting returns how t changes the depth of brackets.
func (t *token) nesting() int {
	switch t.kind {
	case openToken:
		return 1
	case closeToken:
		return -1
	}
	return 0
}
