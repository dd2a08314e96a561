package scan

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Word processors curl a quote by what stands before it, so either curl can come first.
var closingQuotes = map[rune]string{
	'"': `"`, '\'': "'", '`': "`´",
	'“': "”“", '”': "”“", '„': "“”", '«': "»",
	'‘': "’‘", '’': "’‘", '‚': "‘’",
}

// ClosingQuotes returns the characters that may close an opening quote, or "" if r is none.
func ClosingQuotes(r rune) string { return closingQuotes[r] }

// A LiteralSyntax says how a notation writes literals.
type LiteralSyntax struct {
	Quotes string // the straight quotes; typographic ones are always read
	Escape Escape // never applied between back quotes
	// RunsOn, if set, reports whether a literal may go on into the line that starts text.
	RunsOn func(text string) bool
}

// IsQuote reports whether r opens a literal.
func (s LiteralSyntax) IsQuote(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.ContainsRune(s.Quotes, r)
	}
	return closingQuotes[r] != ""
}

// Literal takes a literal, from its opening quote.
func (c *Cursor) Literal(syntax LiteralSyntax) Token {
	quote, size := utf8.DecodeRuneInString(c.Rest())
	var text strings.Builder
	var warning *diag.Diagnostic
	for at := c.Pos + size; at < len(c.Src); at += size {
		var r rune
		var fault *diag.Diagnostic
		r, size = utf8.DecodeRuneInString(c.Src[at:])
		if r == '\n' && (syntax.RunsOn == nil || !syntax.RunsOn(c.Src[at+1:])) {
			break
		}
		if strings.ContainsRune(closingQuotes[quote], r) {
			t := c.Atom(at+size, NewLiteral(text.String()))
			t.Fault = warning
			return t
		}
		if r == '\\' && quote != '`' {
			r, size, fault = syntax.Escape(c, at, false)
		}
		if isError(fault) {
			return c.Reject(c.LineEnd(), fault)
		}
		warning = cmp.Or(fault, warning)
		text.WriteRune(r)
	}
	return c.Bad(c.LineEnd(), "the quote %c opens a literal that is not closed on its line", quote)
}

func isError(fault *diag.Diagnostic) bool { return fault != nil && fault.Severity == diag.Error }

// These make a token's expression. Cursor.Next gives it its place.

// NewLiteral returns what matches text.
func NewLiteral(text string) *grammar.Expr { return grammar.NewLiteral(source.Span{}, text) }

// NewClass returns what matches one character of set.
func NewClass(set runes.Set) *grammar.Expr { return grammar.NewClass(source.Span{}, set) }

// NewCharacter returns what matches r. A surrogate cannot stand in a literal's text.
func NewCharacter(r rune) *grammar.Expr {
	if !utf8.ValidRune(r) {
		return NewClass(runes.Set{{Lo: r, Hi: r}})
	}
	return NewLiteral(string(r))
}

// NewProse returns words that stand in place of a definition.
func NewProse(words string) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Prose, Text: strings.Join(strings.Fields(words), " ")}
}

// Prose returns a range of the text as one token of words.
func (c *Cursor) Prose(start, end int) Token {
	t := Token{Kind: Atom, Start: start, End: end, Expr: NewProse(c.Src[start:end])}
	t.Expr.Span = c.Span(start, end)
	return t
}
