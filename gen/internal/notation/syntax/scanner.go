package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A scanner cuts text into tokens on demand. A bad token stops at the line
// end, so a slip in one line never spoils the next.
type scanner struct {
	*Dialect
	defined map[string]bool // the names that the grammar gives rules for
	text    extract.Text
	src     string
	pos     int
	last    token
	found   map[string]search
	classes map[string]runes.Set // by how they are written, since \p{L} is large
	// loneSlash runs from a slash that found no partner to the end of its line.
	loneSlash search
}

// A search remembers where a string next occurs, so that looking ahead stays linear.
type search struct{ from, at int }

func newScanner(d *Dialect, defined map[string]bool, text extract.Text) *scanner {
	return &scanner{Dialect: d, defined: defined, text: text, src: text.Value, found: map[string]search{}, classes: map[string]runes.Set{}}
}

// seek makes the scanner go on from pos, as at the start of a rule's body.
func (s *scanner) seek(pos int) { s.pos, s.last = pos, token{} }

func (s *scanner) rest() string { return s.src[s.pos:] }

func (s *scanner) span(start, end int) source.Span { return s.text.Span(start, end) }

// find returns the offset of the next sub at or after from, or the end of the text.
func (s *scanner) find(sub string, from int) int {
	if known, ok := s.found[sub]; ok && known.from <= from && from <= known.at {
		return known.at
	}
	at := len(s.src)
	if i := strings.Index(s.src[from:], sub); i >= 0 {
		at = from + i
	}
	s.found[sub] = search{from, at}
	return at
}

func (s *scanner) lineEnd() int { return s.find("\n", s.pos) }

func (s *scanner) column(at int) int { return at - strings.LastIndexByte(s.src[:at], '\n') }

func (s *scanner) next() token {
	before := s.skipGap()
	start := s.pos
	t := s.scan()
	t.start, t.end = start, s.pos
	t.glued, t.startsLine, t.afterBlank, t.comment = before.glued, before.startsLine, before.afterBlank, before.comment
	if t.expr != nil {
		t.expr.Span = s.span(start, s.pos)
	}
	s.last = t
	return t
}

func (s *scanner) scan() token {
	if s.pos == len(s.src) {
		return token{kind: endToken}
	}
	if t, ok := s.scanDialect(); ok {
		return t
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	switch {
	case s.isQuote(r):
		return s.scanLiteral()
	case isNameChar(r):
		return s.scanWord()
	case r == '[' && s.brackets != optionBrackets:
		return s.scanBracket()
	case r == '<' && s.has(angleNames):
		if name, size := angleName(s.rest(), s.has(entryOperators)); size > 0 {
			return s.take(angleToken, size, name)
		}
	}
	return s.scanSymbol()
}

// scanDialect scans the tokens that only one family of notations has.
func (s *scanner) scanDialect() (token, bool) {
	switch {
	case s.has(abnfSymbols):
		return s.scanABNF()
	case s.has(gbnfSymbols):
		return s.scanGBNF()
	case s.has(bareSymbols):
		return s.scanBare()
	case s.has(informal):
		return s.scanInformal()
	}
	return token{}, false
}

func (s *scanner) take(k kind, size int, text string) token {
	s.pos += size
	return token{kind: k, text: text}
}

func (s *scanner) atom(end int, e *grammar.Expr) token {
	s.pos = end
	return token{kind: atomToken, expr: e}
}

// bad reports a syntax error at the scanner's place, and moves on to end.
func (s *scanner) bad(end int, format string, args ...any) token {
	return s.reject(end, diag.Errorf(diag.Syntax, s.span(s.pos, end), format, args...))
}

func (s *scanner) reject(end int, fault *diag.Diagnostic) token {
	text := s.src[s.pos:end]
	s.pos = end
	return token{kind: badToken, text: text, fault: fault}
}

func (s *scanner) scanWord() token {
	digits := leadingDigits(s.rest())
	if next, _ := utf8.DecodeRuneInString(s.rest()[len(digits):]); digits != "" && !isNameChar(next) {
		return s.take(numberToken, len(digits), digits)
	}
	word := leadingName(s.rest())
	// "letter-vowel" is an exception where both halves are rules and the whole is not.
	if left, right, ok := strings.Cut(word, "-"); ok && s.has(informal) && !s.defined[word] && s.defined[left] && s.defined[right] {
		word = left
	}
	return s.take(wordToken, len(word)+s.contextSize(s.pos+len(word)), word)
}

func isNameChar(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// leadingName returns the letters, digits and underscores that start text, with single hyphens among them.
func leadingName(text string) string {
	end := 0
	for i, r := range text {
		switch {
		case isNameChar(r) || i > 0 && i == end && unicode.IsMark(r):
			end = i + utf8.RuneLen(r)
		case r != '-' || i == 0 || i != end:
			return text[:end]
		}
	}
	return text[:end]
}

func leadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}

// maxAngleName bounds the search for the end of a name in angle brackets.
const maxAngleName = 400

// angleName returns the name in the angle brackets that start text, and their size, or 0.
// Unless anything goes, the name must start like a word, so that "a <= b > c" holds none.
func angleName(text string, anything bool) (name string, size int) {
	end := strings.IndexAny(text[1:min(len(text), maxAngleName)], "<>\n") + 1
	if end <= 1 || text[end] != '>' {
		return "", 0
	}
	name = text[1:end]
	if anything {
		return name, end + 1
	}
	if first, _ := utf8.DecodeRuneInString(name); !isNameChar(first) {
		return "", 0
	}
	return strings.Join(strings.FieldsFunc(name, isSpace), " "), end + 1
}
