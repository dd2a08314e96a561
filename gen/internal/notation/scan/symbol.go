package scan

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// A Spelling is a token that is always written the same.
type Spelling struct {
	Written string
	Kind    Kind
	Usual   string // the token's text, if that is not as written
}

// Spellings returns a spelling of one kind for each text.
func Spellings(kind Kind, written ...string) []Spelling {
	var spellings []Spelling
	for _, text := range written {
		spellings = append(spellings, Spelling{Written: text, Kind: kind})
	}
	return spellings
}

// Spelled takes the first of the spellings that stands at the cursor.
func (c *Cursor) Spelled(spellings []Spelling) (Token, bool) {
	for _, s := range spellings {
		if c.At(s.Written) {
			return c.Take(s.Kind, len(s.Written), cmp.Or(s.Usual, s.Written)), true
		}
	}
	return Token{}, false
}

var punctuation = map[rune]Kind{'|': Bar, '(': Open, '[': Open, ')': Close, ']': Close}

// Plain takes what every notation reads alike: a number, a name, a bar, a round
// or square bracket, "::=", or else one character as a Symbol.
func (c *Cursor) Plain() Token {
	rest := c.Rest()
	r, size := utf8.DecodeRuneInString(rest)
	digits := LeadingDigits(rest)
	afterDigits, _ := utf8.DecodeRuneInString(rest[len(digits):])
	switch {
	case digits != "" && !IsNameChar(afterDigits):
		return c.Take(Number, len(digits), digits)
	case IsNameChar(r):
		word := LeadingName(rest)
		return c.Take(Word, len(word), word)
	case c.At("::="):
		return c.Take(Symbol, len("::="), "::=")
	}
	return c.Take(cmp.Or(punctuation[r], Symbol), size, rest[:size])
}

var countedSuffix = regexp.MustCompile(`^\{ *(\d*) *(?:(,) *(\d*|-1) *)?\}`)

// Suffix takes ?, *, + or a count in braces, such as {2,5}.
func (c *Cursor) Suffix() (Token, bool) {
	switch rest := c.Rest(); rest[0] {
	case '?', '*', '+':
		c.Pos++
		return Token{Kind: Suffix, Text: rest[:1], Expr: Bounds(rest[:1])}, true
	case '{':
		m := countedSuffix.FindStringSubmatch(rest)
		if m == nil || m[1] == "" && m[3] == "" {
			return Token{}, false
		}
		least, most := m[1], strings.TrimPrefix(m[3], "-1")
		if m[2] == "" {
			most = least
		}
		return c.Counted(Suffix, len(m[0]), least, most), true
	}
	return Token{}, false
}

// Bounds returns a repetition with no item, and with the bounds of ?, * or +.
func Bounds(mark string) *grammar.Expr {
	bounds := &grammar.Expr{Kind: grammar.Repeat, Max: grammar.Unbounded}
	switch mark {
	case "?":
		bounds.Max = 1
	case "+":
		bounds.Min = 1
	}
	return bounds
}

// Counted takes size bytes as a repetition between two numbers, either of which may be absent.
func (c *Cursor) Counted(kind Kind, size int, least, most string) Token {
	end := c.Pos + size
	bounds := [2]int{0, grammar.Unbounded}
	for i, digits := range []string{least, most} {
		if digits == "" {
			continue
		}
		n, err := strconv.Atoi(digits)
		if err != nil || n > limits.Count {
			return c.Reject(end, diag.Errorf(diag.Limit, c.Span(c.Pos, end),
				"the repetition count %.20s is over the limit of %d", digits, limits.Count))
		}
		bounds[i] = n
	}
	if most != "" && bounds[0] > bounds[1] {
		return c.Bad(end, "the repetition asks for at least %d but at most %d", bounds[0], bounds[1])
	}
	t := c.Take(kind, size, c.Src[c.Pos:end])
	t.Expr = &grammar.Expr{Kind: grammar.Repeat, Min: bounds[0], Max: bounds[1]}
	return t
}

// Regex takes /pattern/flags, if the slash at the cursor has a partner on its line.
func (c *Cursor) Regex() (Token, bool) {
	closer := c.closingSlash()
	if closer == 0 {
		return Token{}, false
	}
	flags := LeadingName(c.Src[closer+1:])
	end := closer + 1 + len(flags)
	e, fault := regex.Parse(c.Span(c.Pos, end), c.Src[c.Pos+1:closer], flags)
	if fault != nil {
		return c.Reject(end, fault), true
	}
	return c.Atom(end, e), true
}

// closingSlash returns the offset of the slash that closes a pattern, or 0.
func (c *Cursor) closingSlash() int {
	if c.Pos > c.loneSlash.from && c.Pos < c.loneSlash.at {
		return 0
	}
	inClass := false
	for at, end := c.Pos+1, c.LineEnd(); at < end; at++ {
		switch c.Src[at] {
		case '\\':
			at++
		case '[':
			inClass = c.Find("]", at) < end
		case ']':
			inClass = false
		case '/':
			if !inClass {
				return at
			}
		}
	}
	c.loneSlash = search{c.Pos, c.LineEnd()}
	return 0
}
