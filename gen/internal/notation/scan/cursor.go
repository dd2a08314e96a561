package scan

import (
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Scanner is a notation's own part of scanning. Both methods work at its Cursor's place.
type Scanner interface {
	// SkipComment passes over one comment, and reports whether there was one.
	SkipComment() bool
	// Scan takes one token. The Cursor is at neither a space nor the end.
	Scan() Token
}

// A Cursor is a place in a text. It cuts tokens on demand. A bad token stops
// at the line end, so a mistake in one line never spoils the next.
type Cursor struct {
	Text extract.Text
	Src  string // Text.Value
	Pos  int
	Last Token // the token before Pos, or the zero Token at the start of a body

	scanner  Scanner
	gap      Token // what is known of the next token from the spaces and comments before it
	lineEnds int   // since the last token or comment

	// These keep scanning linear in the size of the text.
	found     map[string]search
	classes   map[string]runes.Set // by how they are written, since \p{L} is large
	loneSlash search               // from a slash that found no partner to the end of its line
}

// A search remembers where a string next occurs.
type search struct{ from, at int }

// NewCursor returns a cursor at the start of text.
func NewCursor(text extract.Text, scanner Scanner) *Cursor {
	return &Cursor{Text: text, Src: text.Value, scanner: scanner, found: map[string]search{}, classes: map[string]runes.Set{}}
}

// Seek makes the cursor go on from pos, as at the start of a rule's body.
func (c *Cursor) Seek(pos int) { c.Pos, c.Last = pos, Token{} }

// Rest returns the text from the cursor on.
func (c *Cursor) Rest() string { return c.Src[c.Pos:] }

// At reports whether the text at the cursor starts with prefix.
func (c *Cursor) At(prefix string) bool { return strings.HasPrefix(c.Rest(), prefix) }

// Rune returns the character at the cursor.
func (c *Cursor) Rune() rune {
	r, _ := utf8.DecodeRuneInString(c.Rest())
	return r
}

// Span returns the place in the user's file of a range of the text.
func (c *Cursor) Span(start, end int) source.Span { return c.Text.Span(start, end) }

// Find returns the offset of the next sub at or after from, or the end of the text.
func (c *Cursor) Find(sub string, from int) int {
	if known, ok := c.found[sub]; ok && known.from <= from && from <= known.at {
		return known.at
	}
	at := len(c.Src)
	if i := strings.Index(c.Src[from:], sub); i >= 0 {
		at = from + i
	}
	c.found[sub] = search{from, at}
	return at
}

// LineEnd returns the offset of the end of the cursor's line.
func (c *Cursor) LineEnd() int { return c.Find("\n", c.Pos) }

// Next returns the next token.
func (c *Cursor) Next() Token {
	c.SkipGap()
	start := c.Pos
	var t Token
	if c.Pos < len(c.Src) {
		t = c.scanner.Scan()
	}
	t.Start, t.End = start, c.Pos
	t.Adjacent, t.StartsLine, t.AfterBlank, t.Comments = c.gap.Adjacent, c.gap.StartsLine, c.gap.AfterBlank, c.gap.Comments
	if t.Expr != nil {
		t.Expr.Span = c.Span(start, c.Pos)
	}
	c.Last = t
	return t
}

// SkipGap passes over spaces, line ends and comments.
func (c *Cursor) SkipGap() {
	from := c.Pos
	c.gap, c.lineEnds = Token{StartsLine: c.Pos == 0 || c.Src[c.Pos-1] == '\n'}, 0
	for {
		c.Pos = len(c.Src) - len(TrimSpace(c.Rest()))
		switch {
		case c.At("\n"):
			c.Pos++
			c.lineEnds++
			c.gap.StartsLine, c.gap.AfterBlank = true, c.gap.AfterBlank || c.lineEnds > 1
		case c.scanner.SkipComment():
			c.lineEnds = 0
		default:
			c.gap.Adjacent = c.Pos == from && !c.gap.StartsLine
			return
		}
	}
}

// StartsLine tells a Scanner whether the cursor is before the first token of its line.
func (c *Cursor) StartsLine() bool { return c.gap.StartsLine }

// Take returns the next size bytes as a token with the given text.
func (c *Cursor) Take(kind Kind, size int, text string) Token {
	c.Pos += size
	return Token{Kind: kind, Text: text}
}

// Atom returns the text up to end as a token that stands for e.
func (c *Cursor) Atom(end int, e *grammar.Expr) Token {
	c.Pos = end
	return Token{Kind: Atom, Expr: e}
}

// Bad returns the text up to end as a token with a syntax error.
func (c *Cursor) Bad(end int, format string, args ...any) Token {
	return c.Reject(end, diag.Errorf(diag.Syntax, c.Span(c.Pos, end), format, args...))
}

// Reject returns the text up to end as a token with the given error.
func (c *Cursor) Reject(end int, fault *diag.Diagnostic) Token {
	text := c.Src[c.Pos:end]
	c.Pos = end
	return Token{Kind: Bad, Text: text, Fault: fault}
}

// Warning returns a warning about a range of the text.
func (c *Cursor) Warning(code diag.Code, start, end int, format string, args ...any) *diag.Diagnostic {
	return new(diag.List).Warnf(code, c.Span(start, end), format, args...)
}

// MaxTokens bounds the names, literals and operators in one file, and so the memory that reading takes.
const MaxTokens = 10 * limits.Productions

// TooManyTokens returns the refusal of a text that is past MaxTokens at the cursor.
func (c *Cursor) TooManyTokens() *diag.Diagnostic {
	return diag.Errorf(diag.Limit, c.Span(c.Pos, c.Pos), "the grammar has more symbols than the limit of %d", MaxTokens)
}

// TooManyRules returns the refusal of a grammar that is past the limit.
func TooManyRules(at source.Span) *diag.Diagnostic {
	return diag.Errorf(diag.Limit, at, "the grammar has more rules than the limit of %d", limits.Rules)
}
