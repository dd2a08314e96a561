package scan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
)

// An Escape reads the backslash at an offset, and what it applies to. The fault may be a warning.
type Escape func(c *Cursor, at int, inClass bool) (r rune, size int, fault *diag.Diagnostic)

// NoEscapes lets a backslash stand for itself.
func NoEscapes(*Cursor, int, bool) (rune, int, *diag.Diagnostic) { return '\\', 1, nil }

// StrictEscapes reads the escapes of C and Go, and any escaped punctuation. Any other is an error.
func StrictEscapes(c *Cursor, at int, inClass bool) (rune, int, *diag.Diagnostic) {
	if r, size := usualEscape(c.Src[at:], inClass); size > 0 {
		return r, size, nil
	}
	r, size := utf8.DecodeRuneInString(c.Src[at+1:])
	switch {
	case r == 'e':
		return '\x1B', 2, nil
	case isPunctuation(r):
		return r, 2, nil
	}
	return 0, 0, diag.Errorf(diag.Syntax, c.Span(at, at+1+size), "%s", unknownEscape(r))
}

// LooseEscapes reads the escapes of C and Go, and lets any other backslash stand for itself.
func LooseEscapes(c *Cursor, at int, inClass bool) (rune, int, *diag.Diagnostic) {
	if r, size := usualEscape(c.Src[at:], inClass); size > 0 {
		return r, size, nil
	}
	return '\\', 1, nil
}

const (
	escapeLetters = "abfnrtv"
	escapeValues  = "\a\b\f\n\r\t\v"
	// longestEscape is the size of \u{00000041}.
	longestEscape = 12
)

// usualEscape reads an escape that means the same wherever there are any. The size is 0 if text starts with none.
func usualEscape(text string, inClass bool) (r rune, size int) {
	// A class can hold a surrogate, and a literal cannot.
	if r, size := numericEscape(text[:min(len(text), longestEscape)]); size > 0 && (inClass || utf8.ValidRune(r)) {
		return r, size
	}
	r, size = utf8.DecodeRuneInString(text[1:])
	switch letter := strings.IndexRune(escapeLetters, r); {
	case letter >= 0:
		return rune(escapeValues[letter]), 2
	case r == '\\' || ClosingQuotes(r) != "" || inClass && isPunctuation(r):
		return r, 1 + size
	}
	return 0, 0
}

func isPunctuation(r rune) bool { return r >= ' ' && r < utf8.RuneSelf && !IsNameChar(r) }

func unknownEscape(r rune) string {
	if digits := hexDigits[r]; digits > 0 {
		return fmt.Sprintf(`\%c needs %d hex digits that give a character`, r, digits)
	}
	if !unicode.IsGraphic(r) || r == utf8.RuneError {
		return `a backslash has nothing after it; write \\ for a backslash`
	}
	return fmt.Sprintf(`unknown escape \%c; write \\ for a backslash`, r)
}

var hexDigits = map[rune]int{'x': 2, 'u': 4, 'U': 8}

// numericEscape reads \xHH, \uHHHH, \UHHHHHHHH, \u{H}, \ooo or \0. The size is 0 if text starts with none.
func numericEscape(text string) (r rune, size int) {
	if len(text) < 2 {
		return 0, 0
	}
	digits := hexDigits[rune(text[1])]
	switch inner, _, closed := strings.Cut(text[2:], "}"); {
	case digits > 0 && closed && strings.HasPrefix(inner, "{"):
		return CodePoint(inner[1:], 16, len(inner)+3)
	case digits > 0 && len(text) >= 2+digits:
		return CodePoint(text[2:2+digits], 16, 2+digits)
	case len(LeadingDigits(text[1:])) >= 3:
		return CodePoint(text[1:4], 8, 4)
	case text[1] == '0':
		return 0, 2
	}
	return 0, 0
}

// CodePoint returns the character with this number and the given size, or else size 0.
func CodePoint(digits string, base, size int) (rune, int) {
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || n > unicode.MaxRune {
		return 0, 0
	}
	return rune(n), size
}

// IsHexDigit reports whether r is an ASCII digit in base 16.
func IsHexDigit(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) }
