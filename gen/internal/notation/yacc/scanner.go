package yacc

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

type kind uint8

const (
	end       kind = iota // of the file, or the second %%
	mark                  // the first %%
	directive             // its text has no percent sign
	name
	character // 'x'
	quoted    // "xyz"
	number
	tag    // <type>
	action // code in braces
	sign   // any other character
)

type token struct {
	kind kind
	text string
	span source.Span
}

func (t token) isSign(text string) bool { return t.kind == sign && t.text == text }

func (t token) isSymbol() bool { return t.kind == name || t.kind == character || t.kind == quoted }

var (
	namePattern   = regexp.MustCompile(`^[\pL_.$][\pL\pN_.$-]*`)
	numberPattern = regexp.MustCompile(`^(0[xX][0-9a-fA-F]+|[0-9]+)`)
	quotePattern  = regexp.MustCompile(`^("(\\(?s:.)|[^"\\\n])*"|'(\\.|[^'\\\n])*')`)
	// Bison lets actions call a symbol by a name in brackets.
	nameForActions = regexp.MustCompile(`^\[[\pL\pN_.-]+\]`)
	// C allows fewer digits in these escapes than Go does.
	shortEscape = regexp.MustCompile(`^\\([0-7]{1,2}|x[0-9a-fA-F])$`)
)

// A scanner cuts a file into tokens. It leaves out comments, %{ %} and all after the rules.
type scanner struct {
	file   *source.File
	pos    int
	marked bool // the first %% is behind it
}

func tokenize(file *source.File) (tokens []token, fault *diag.Diagnostic) {
	s := &scanner{file: file}
	for {
		if fault := s.skipGap(); fault != nil {
			return nil, fault
		}
		start := s.pos
		t, fault := s.next()
		if fault != nil {
			return nil, fault
		}
		t.span = file.Span(start, s.pos)
		tokens = append(tokens, t)
		if t.kind == end {
			return tokens, nil
		}
		if len(tokens) > scan.MaxTokens {
			return nil, diag.Errorf(diag.Limit, t.span, "the grammar has more symbols than the limit of %d", scan.MaxTokens)
		}
	}
}

func (s *scanner) rest() string { return s.file.Text[s.pos:] }

func (s *scanner) at(prefix string) bool { return strings.HasPrefix(s.rest(), prefix) }

func (s *scanner) take(kind kind, text string) token {
	s.pos += len(text)
	return token{kind: kind, text: text}
}

func (s *scanner) unclosed(start int, opener string) *diag.Diagnostic {
	return diag.Errorf(diag.Syntax, s.file.Span(start, start+len(opener)), "this %s is never closed", opener)
}

// skipEnclosed passes over an opener and all up to its closer.
func (s *scanner) skipEnclosed(opener, closer string) *diag.Diagnostic {
	length := strings.Index(s.rest()[len(opener):], closer)
	if length < 0 {
		return s.unclosed(s.pos, opener)
	}
	s.pos += len(opener) + length + len(closer)
	return nil
}

func (s *scanner) skipLine() {
	line, _, _ := strings.Cut(s.rest(), "\n")
	s.pos += len(line)
}

func (s *scanner) skipGap() (fault *diag.Diagnostic) {
	for fault == nil {
		s.pos = len(s.file.Text) - len(strings.TrimLeftFunc(s.rest(), unicode.IsSpace))
		switch {
		case s.at("//"), s.at("#line "):
			s.skipLine()
		case s.at("/*"):
			fault = s.skipEnclosed("/*", "*/")
		case s.at("%{"):
			fault = s.skipEnclosed("%{", "%}")
		case nameForActions.MatchString(s.rest()):
			s.pos += len(nameForActions.FindString(s.rest()))
		default:
			return nil
		}
	}
	return fault
}

func (s *scanner) next() (token, *diag.Diagnostic) {
	switch {
	case s.rest() == "", s.at("%%") && s.marked:
		return token{kind: end}, nil
	case s.at("%%"):
		s.marked = true
		return s.take(mark, "%%"), nil
	case s.at("%="):
		s.pos += len("%=")
		return token{kind: directive, text: "prec"}, nil
	case s.at("%?"):
		s.pos++
		return s.take(directive, "?"), nil
	case s.at("%"):
		s.pos++
		return s.take(directive, namePattern.FindString(s.rest())), nil
	case s.at("{"):
		return token{kind: action}, s.skipAction()
	case s.at("<"):
		return token{kind: tag}, s.skipTag()
	case s.at("'"), s.at(`"`):
		return s.literal()
	case s.at(`_("`): // an alias that Bison's messages translate
		s.pos += len("_(")
		t, fault := s.literal()
		s.pos = len(s.file.Text) - len(strings.TrimPrefix(s.rest(), ")"))
		return t, fault
	}
	if text := namePattern.FindString(s.rest()); text != "" {
		return s.take(name, text), nil
	}
	if text := numberPattern.FindString(s.rest()); text != "" {
		return s.take(number, text), nil
	}
	_, size := utf8.DecodeRuneInString(s.rest())
	return s.take(sign, s.rest()[:size]), nil
}

// skipAction passes over code in Go or in a language like C.
func (s *scanner) skipAction() (fault *diag.Diagnostic) {
	start, depth := s.pos, 0
	for fault == nil && s.rest() != "" {
		switch {
		case s.at("//"):
			s.skipLine()
		case s.at("/*"):
			fault = s.skipEnclosed("/*", "*/")
		case s.at("`"):
			fault = s.skipEnclosed("`", "`")
		case s.at("'"), s.at(`"`):
			s.pos += max(len(quotePattern.FindString(s.rest())), 1)
		case s.at("{"):
			s.pos, depth = s.pos+1, depth+1
		case s.at("}"):
			s.pos, depth = s.pos+1, depth-1
			if depth == 0 {
				return nil
			}
		default:
			s.pos++
		}
	}
	return s.unclosed(start, "{")
}

// skipTag passes over a type, which in C++ may have angle brackets of its own, and in Go an arrow.
func (s *scanner) skipTag() *diag.Diagnostic {
	start, depth := s.pos, 0
	for ; s.rest() != "" && !s.at("\n"); s.pos++ {
		switch {
		case s.at("->"), s.at("<-") && depth > 0:
			s.pos++
		case s.at("<"):
			depth++
		case s.at(">") && depth > 1:
			depth--
		case s.at(">"):
			s.pos++
			return nil
		}
	}
	return s.unclosed(start, "<")
}

func (s *scanner) literal() (token, *diag.Diagnostic) {
	written := quotePattern.FindString(s.rest())
	if written == "" {
		return token{}, s.unclosed(s.pos, s.rest()[:1])
	}
	at := s.file.Span(s.pos, s.pos+len(written))
	s.pos = at.End
	t, inside := token{kind: quoted}, written[1:len(written)-1]
	if written[0] == '\'' {
		t.kind = character
	}
	switch {
	case inside == `\"`, inside == `\'`, inside == `\?`:
		t.text = inside[1:]
	case shortEscape.MatchString(inside):
		code, _ := strconv.ParseInt("0"+inside[1:], 0, 32) // the pattern lets only numbers through
		t.text = string(rune(code))
	default:
		t.text, _ = strconv.Unquote(written) // it gives "" for what is not valid
	}
	if t.text == "" {
		return t, diag.Errorf(diag.Syntax, at, "%s is no token: single quotes hold one character, double quotes one or more, and escapes are those of Go", written)
	}
	return t, nil
}
