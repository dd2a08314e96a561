package lark

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	endOfLine
	mark // punctuation, a directive, or a character that means nothing
	word
	number
	quoted
	regexToken
)

type token struct {
	kind tokenKind
	text string
	span source.Span
}

// A scanner cuts a file into tokens. A line that starts with "|" continues the one before.
type scanner struct {
	file *source.File
	pos  int
}

var shapes = []struct {
	kind tokenKind
	re   *regexp.Regexp
}{
	{word, regexp.MustCompile(`^[\pL_][\pL\pN_]*`)},
	{quoted, regexp.MustCompile(`^"(?:\\.|[^"\\\n])*"i?`)},
	{regexToken, regexp.MustCompile(`^/(?:\\(?s:.)|[^/\\])+/[imslux]*`)},
	{number, regexp.MustCompile(`^[+-]?\d+`)},
	{mark, regexp.MustCompile(`^(?:->|\.\.|%[a-z]+|(?s:.))`)},
}

var (
	comment    = regexp.MustCompile(`^(?://|#).*`)
	joinedLine = regexp.MustCompile(`^\\ *\n`)
)

func (s *scanner) rest() string { return s.file.Text[s.pos:] }

func (s *scanner) scan() token {
	if newline := s.skipBlanks(); newline >= 0 && !strings.HasPrefix(s.rest(), "|") {
		return token{kind: endOfLine, span: s.file.Span(newline, newline)}
	}
	start := s.pos
	for _, shape := range shapes {
		if text := shape.re.FindString(s.rest()); text != "" {
			s.pos += len(text)
			return token{shape.kind, text, s.file.Span(start, s.pos)}
		}
	}
	return token{kind: endOfFile, span: s.file.Span(start, start)}
}

// skipBlanks passes spaces and comments, and returns the offset of the first line end among them, or -1.
func (s *scanner) skipBlanks() (newline int) {
	newline = -1
	for {
		r, size := utf8.DecodeRuneInString(s.rest())
		switch {
		case r == '\n' && newline < 0:
			newline = s.pos
		case unicode.IsSpace(r), unicode.Is(unicode.Cf, r):
		case r == '/', r == '#':
			size = len(comment.FindString(s.rest()))
		case r == '\\':
			size = len(joinedLine.FindString(s.rest()))
		default:
			size = 0
		}
		if size == 0 {
			return newline
		}
		s.pos += size
	}
}

// skipLineFrom goes to the end of the line that holds the offset.
func (s *scanner) skipLineFrom(offset int) {
	line, _, _ := strings.Cut(s.file.Text[offset:], "\n")
	s.pos = offset + len(line)
}
