package antlr

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

type tokenKind uint8

const (
	end tokenKind = iota
	word
	quoted
	symbol
)

type token struct {
	kind tokenKind
	text string // as written
	span source.Span
}

// A scanner holds one token. What a bracket opens depends on where it stands,
// so the parser asks for that text itself, by code or charSet.
type scanner struct {
	file    *source.File
	token   token
	lastEnd int // of the token before
	// err is the first fault since the parser last cleared it. While it is set, nothing matches.
	err *diag.Diagnostic
}

func (s *scanner) fail(code diag.Code, at source.Span, format string, args ...any) {
	if s.err == nil {
		s.err = diag.Errorf(code, at, format, args...)
	}
}

func (s *scanner) expected(what string) {
	found := "`" + s.token.text + "`"
	if s.token.kind == end {
		found = "the end of the file"
	}
	s.fail(diag.Syntax, s.token.span, "expected %s, found %s", what, found)
}

func (s *scanner) has(kind tokenKind) bool { return s.err == nil && s.token.kind == kind }

func (s *scanner) at(text string) bool { return s.err == nil && s.token.text == text }

func (s *scanner) accept(text string) bool {
	found := s.at(text)
	if found {
		s.advance()
	}
	return found
}

func (s *scanner) require(text string) {
	if !s.accept(text) {
		s.expected("`" + text + "`")
	}
}

func (s *scanner) name(what string) token {
	if !s.has(word) {
		s.expected(what)
		return s.token
	}
	return s.advance()
}

// since returns the span from the start of first to the end of the last token that was taken.
func (s *scanner) since(first source.Span) source.Span {
	return s.file.Span(first.Start, max(s.lastEnd, first.Start))
}

// advance returns the token, and moves to the next.
func (s *scanner) advance() token {
	taken := s.token
	s.lastEnd = taken.span.End
	start := s.skipBlanks(s.lastEnd)
	rest := s.file.Text[start:]
	first, size := utf8.DecodeRuneInString(rest)
	kind := symbol
	switch {
	case rest == "":
		kind = end
	case isWordPart(first):
		kind, size = word, len(rest)-len(strings.TrimLeftFunc(rest, isWordPart))
	case first == '\'':
		if length := quotedLength(rest, '\''); length > 0 {
			kind, size = quoted, length
		} else {
			s.fail(diag.Syntax, s.file.Span(start, start+1), "this quote is not closed on its line")
		}
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, "+="), strings.HasPrefix(rest, ".."), strings.HasPrefix(rest, "::"):
		size = 2
	}
	s.token = token{kind, rest[:size], s.file.Span(start, start+size)}
	return taken
}

func isWordPart(r rune) bool {
	return r == '_' || r == '·' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

func (s *scanner) skipBlanks(offset int) int {
	for text := s.file.Text; ; {
		offset = len(text) - len(strings.TrimLeft(text[offset:], " \t\r\n\f\uFEFF"))
		length, closed := commentLength(text[offset:])
		if length == 0 {
			return offset
		}
		if !closed {
			s.fail(diag.Syntax, s.file.Span(offset, offset+len("/*")), "this comment is not closed")
		}
		offset += length
	}
}

// commentLength returns the length of the comment that begins text, or 0.
func commentLength(text string) (length int, closed bool) {
	if strings.HasPrefix(text, "//") {
		line, _, _ := strings.Cut(text, "\n")
		return len(line), true
	}
	if inside, found := strings.CutPrefix(text, "/*"); found {
		_, after, closed := strings.Cut(inside, "*/")
		return len(text) - len(after), closed
	}
	return 0, true
}

// quotedLength returns the length of text up to its first unescaped closer, or 0 if the line has none.
func quotedLength(text string, closer byte) int {
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case closer:
			return i + 1
		}
	}
	return 0
}

// widen makes the token reach to a length, and takes it.
func (s *scanner) widen(length int) token {
	start := s.token.span.Start
	s.token.text, s.token.span = s.file.Text[start:start+length], s.file.Span(start, start+length)
	return s.advance()
}

// code takes target-language text, from the bracket that is the token to its partner.
func (s *scanner) code(opener, closer byte) token {
	if !s.at(string(opener)) {
		s.expected("`" + string(opener) + "`")
		return s.token
	}
	text := s.file.Text[s.token.span.Start:]
	for i, depth := 0, 0; i < len(text); {
		length := 1
		switch c := text[i]; c {
		case opener:
			depth++
		case closer:
			depth--
		case '\\':
			length = 2
		case '"', '\'':
			length = quotedLength(text[i:], c)
		case '/':
			length, _ = commentLength(text[i:])
		}
		i += max(length, 1)
		if depth == 0 {
			return s.widen(i)
		}
	}
	s.fail(diag.Syntax, s.token.span, "this `%c` is not closed", opener)
	return s.widen(len(text))
}

// charSet takes a set in square brackets.
func (s *scanner) charSet() token {
	length := quotedLength(s.file.Text[s.token.span.Start:], ']')
	if length == 0 {
		s.fail(diag.Syntax, s.token.span, "this set is not closed on its line")
		return token{text: "[]", span: s.advance().span}
	}
	return s.widen(length)
}
