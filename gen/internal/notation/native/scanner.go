package native

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A scanner cuts a native file into tokens.
type scanner struct{ *scan.Cursor }

var (
	literals  = scan.LiteralSyntax{Quotes: `"'`, Escape: scan.StrictEscapes}
	classes   = scan.ClassSyntax{Escape: scan.StrictEscapes, Named: true}
	operators = scan.Spellings(scan.Symbol, "|=", "-=", "=>")
)

// scanAll returns the tokens of a text, or the limit that it is past.
func scanAll(text extract.Text) ([]scan.Token, *diag.Diagnostic) {
	s := &scanner{}
	s.Cursor = scan.NewCursor(text, s)
	var tokens []scan.Token
	opened := 0 // brackets in a row
	for t := s.Next(); t.Kind != scan.End; t = s.Next() {
		if len(tokens) == scan.MaxTokens {
			return nil, s.TooManyTokens()
		}
		tokens = append(tokens, t)
		opened++
		if t.Kind != scan.Open {
			opened = 0
		}
		if opened > limits.Nesting {
			break // the parser refuses this
		}
	}
	return tokens, nil
}

func (s *scanner) SkipComment() bool {
	return s.At("/*") && s.BlockComment("/*", "*/", s.Find("*/", s.Pos+len("/*"))) || s.LineComment("#", "//")
}

func (s *scanner) Scan() scan.Token {
	switch r := s.Rune(); {
	case literals.IsQuote(r):
		return s.WithFold(s.Literal(literals))
	case r == '[':
		return s.Class(classes)
	case r == '<':
		if name, size := scan.AngledText(s.Rest()); size > 0 {
			return s.Take(scan.Angled, size, name)
		}
	case s.At("/*"):
		return s.UnclosedComment("/*")
	case r == '/':
		if t, ok := s.Regex(); ok {
			return t
		}
		return s.Bad(s.LineEnd(), "/ opens a regular expression that is not closed on its line")
	}
	if t, ok := s.Suffix(); ok {
		return t
	}
	if t, ok := s.Spelled(operators); ok {
		return t
	}
	if t, ok := s.Annotation(); ok {
		return t
	}
	return s.Plain()
}
