// Package scan holds what the readers of the notations have in common: a cursor
// over text, the forms of literals, classes and counts, and a Parser that steps
// through tokens and words the usual errors. It knows no notation's grammar.
package scan

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// The codes of warnings that several readers give.
const (
	// Slip marks a mistake in a rule that has only one sensible repair.
	Slip diag.Code = "slip"
	// Ambiguous marks text that readers of a notation take in different ways.
	Ambiguous diag.Code = "ambiguous-notation"
)

// Kind says what a Token is.
type Kind uint8

// The kinds of token.
const (
	End       Kind = iota
	Bad            // could not be scanned; Fault says why
	Word           // a name or a bare word
	Angled         // <text>
	Number         // digits
	Omitted        // passed over, with the warning in Fault
	Atom           // a literal, class, pattern or prose, in Expr
	Directive      // %text
	Open           // an opening bracket, by its usual spelling in Text
	Close          // a closing bracket, likewise
	Bar            // between alternatives
	Suffix         // a repetition after its item, with bounds in Expr
	Prefix         // a repetition before its item, with bounds in Expr
	Ellipsis       // three dots, or two: a repetition or a range
	Symbol         // any other punctuation
)

// A Token is one symbol of a grammar's text.
type Token struct {
	Kind       Kind
	Adjacent   bool // nothing stands between it and the token before
	StartsLine bool
	AfterBlank bool // a blank line stands between it and the token before
	Start, End int
	Text       string
	Expr       *grammar.Expr
	// Fault is the error of a Bad token, or a warning about any other.
	Fault *diag.Diagnostic
	// Comments are those since the token before.
	Comments Comments
}

// Is reports whether t is this punctuation.
func (t *Token) Is(symbol string) bool { return t.Kind == Symbol && t.Text == symbol }

// IsDirective reports whether t is a percent sign and this name.
func (t *Token) IsDirective(name string) bool { return t.Kind == Directive && t.Text == name }

// IsName reports whether t can name a rule.
func (t *Token) IsName() bool { return t.Kind == Word || t.Kind == Angled }

// IsLiteral reports whether t is a literal that is not empty.
func (t *Token) IsLiteral() bool { return t.Kind == Atom && t.Expr.Kind == grammar.Literal }

// IsTerminator reports whether t is a mark that some notations end a rule with.
func (t *Token) IsTerminator() bool { return t.Is(";") || t.Is(".") }

// EndsItem reports whether an item of a sequence can end with t.
func (t *Token) EndsItem() bool {
	switch t.Kind {
	case Word, Angled, Number, Atom, Close, Suffix:
		return true
	}
	return t.Is(".")
}

var closers = map[byte]string{'(': ")", '[': "]", '{': "}", '%': ")"}

// Closer returns the bracket that closes the one that t opens, or "".
func (t *Token) Closer() string { return closers[t.Text[0]] }

// Nesting returns how t changes the depth of brackets.
func (t *Token) Nesting() int {
	switch t.Kind {
	case Open:
		return 1
	case Close:
		return -1
	}
	return 0
}

// RemarkMark starts a remark in the SQL standard's BNF, and is the Text of its Atom.
const RemarkMark = "!!"

// IsRemark reports whether t is words that follow a body, or stand in place of one, to the end of their line.
func (t *Token) IsRemark() bool { return t.Kind == Atom && t.Text == RemarkMark }
