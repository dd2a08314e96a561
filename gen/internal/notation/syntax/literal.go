package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Ambiguous is the code of warnings about text that readers of a notation take in different ways.
const Ambiguous diag.Code = "ambiguous-notation"

// closingQuotes gives what may close each opening quote. Word processors curl
// a quote by what stands before it, so either curl can come first.
var closingQuotes = map[rune]string{
	'"': `"`, '\'': "'", '`': "`´",
	'“': "”“", '”': "”“", '„': "“”", '«': "»",
	'‘': "’‘", '’': "’‘", '‚': "‘’",
}

func (s *scanner) isQuote(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.ContainsRune(s.quotes, r)
	}
	return closingQuotes[r] != ""
}

func (s *scanner) scanLiteral() token {
	quote, size := utf8.DecodeRuneInString(s.rest())
	if size := s.quotedQuote(); size > 0 {
		return s.atom(s.pos+size, literal(string(quote)))
	}
	var text strings.Builder
	var warning *diag.Diagnostic
	for at := s.pos + size; s.inLiteral(at); {
		r, size := utf8.DecodeRuneInString(s.src[at:])
		if strings.ContainsRune(closingQuotes[quote], r) {
			t := s.atom(at+size, literal(text.String()))
			t.fault = warning
			s.scanFold(t.expr)
			return t
		}
		if r == '\\' && quote != '`' {
			var fault *diag.Diagnostic
			if r, size, fault = s.escape(at, false); fault != nil && fault.Severity == diag.Error {
				return s.reject(s.lineEnd(), fault)
			} else if fault != nil {
				warning = fault
			}
		}
		text.WriteRune(r)
		at += size
	}
	return s.bad(s.lineEnd(), "the quote %c opens a literal that is not closed on its line", quote)
}

// inLiteral reports whether a literal may run on to the byte at this offset.
func (s *scanner) inLiteral(at int) bool {
	if at == len(s.src) {
		return false
	}
	if s.src[at] != '\n' {
		return true
	}
	if !s.has(gbnfSymbols) {
		return false
	}
	_, isHead := matchHead(trimSpace(s.src[at+1:]), s.Dialect)
	return !isHead
}

// quotedQuote returns the size of a quote between two like it, single or doubled as Wirth wrote it, or 0.
func (s *scanner) quotedQuote() int {
	rest := s.rest()
	if !s.has(informal) || rest[0] >= utf8.RuneSelf {
		return 0
	}
	head := rest[:min(len(rest), 5)]
	if run := len(head) - len(strings.TrimLeft(head, head[:1])); run == 3 || run == 4 {
		return run
	}
	return 0
}

func (s *scanner) scanFold(e *grammar.Expr) {
	if s.has(annotations) && strings.HasPrefix(s.rest(), "i") && leadingName(s.rest()) == "i" {
		s.pos++
		e.Fold = e.Kind == grammar.Literal
	}
	if s.has(abnfSymbols) {
		e.Fold = strings.ContainsFunc(e.Text, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	}
}

// literal returns a literal that has no place yet.
func literal(text string) *grammar.Expr { return grammar.NewLiteral(source.Span{}, text) }

const (
	escapeLetters = "abefnrtv"
	escapeValues  = "\a\b\x1B\f\n\r\t\v"
)

// escape reads the backslash at an offset, and what it applies to.
func (s *scanner) escape(at int, inClass bool) (r rune, size int, fault *diag.Diagnostic) {
	if s.escapes == noEscapes {
		return '\\', 1, nil
	}
	text := s.src[at:min(len(s.src), at+12)]
	if r, size = numericEscape(text); size > 0 && (inClass || utf8.ValidRune(r)) {
		if s.has(gbnfSymbols) && text[1] == 'x' && len(text) > size && isHexDigit(rune(text[size])) {
			fault = s.warning(Ambiguous, at, at+size+1,
				"%s is read as in llama.cpp, with two digits; XGrammar would take every hex digit that follows", text[:size])
		}
		return r, size, fault
	}
	r, size = utf8.DecodeRuneInString(text[1:])
	loose := s.escapes == looseEscapes
	switch letter := strings.IndexRune(escapeLetters, r); {
	case letter >= 0 && (r != 'e' || !loose):
		return rune(escapeValues[letter]), 2, nil
	case r == '\\' || closingQuotes[r] != "",
		(inClass || !loose) && r < utf8.RuneSelf && r >= ' ' && !isNameChar(r):
		return r, 1 + size, nil
	case loose:
		return '\\', 1, nil
	}
	return 0, 0, diag.Errorf(diag.Syntax, s.span(at, at+1+size), "%s", unknownEscape(r))
}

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
		return codePoint(inner[1:], 16, len(inner)+3)
	case digits > 0 && len(text) >= 2+digits:
		return codePoint(text[2:2+digits], 16, 2+digits)
	case len(leadingDigits(text[1:])) >= 3:
		return codePoint(text[1:4], 8, 4)
	case text[1] == '0':
		return 0, 2
	}
	return 0, 0
}

// codePoint returns the character with this number and the given size, or else size 0.
func codePoint(digits string, base, size int) (rune, int) {
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || n > unicode.MaxRune {
		return 0, 0
	}
	return rune(n), size
}

func isHexDigit(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) }

// hexChar reads #xN or U+N. The size is 0 if text starts with neither.
func hexChar(text string) (r rune, size int) {
	if !strings.HasPrefix(text, "#x") && !strings.HasPrefix(text, "U+") {
		return 0, 0
	}
	digits := text[2:min(len(text), 12)]
	if end := strings.IndexFunc(digits, func(r rune) bool { return !isHexDigit(r) }); end >= 0 {
		digits = digits[:end]
	}
	if text[0] == 'U' && len(digits) < 4 {
		return 0, 0
	}
	return codePoint(digits, 16, 2+len(digits))
}

func (s *scanner) warning(code diag.Code, start, end int, format string, args ...any) *diag.Diagnostic {
	return new(diag.List).Warnf(code, s.span(start, end), format, args...)
}
