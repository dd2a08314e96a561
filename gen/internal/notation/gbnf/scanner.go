package gbnf

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A scanner cuts GBNF into tokens. It warns where llama.cpp and XGrammar read the same text in different ways.
type scanner struct {
	*scan.Cursor
	defined find.Names
}

const (
	// lookahead opens XGrammar's hint at what follows a rule.
	lookahead = "(="
	// maxDottedName bounds the search for a name with dots, in bytes.
	maxDottedName = 100
)

var (
	literals = scan.LiteralSyntax{Quotes: `"`, Escape: readEscape, RunsOn: startsNoRule}
	// llama.cpp takes a range that runs backwards.
	classes = scan.ClassSyntax{Escape: readEscape, Backwards: diag.Warning}

	tokenReference = regexp.MustCompile(`^!?<[^>\s]+>`)
	// macros says why each of XGrammar's cannot be read.
	macros = map[string]string{
		"Token":            "matches a model's tokens, not text, and so has no meaning without that model's tokenizer",
		"ExcludeToken":     "matches a model's tokens, not text, and so has no meaning without that model's tokenizer",
		"TokenTagDispatch": "switches on a model's tokens, not text, and so has no meaning without that model's tokenizer",
		"TagDispatch":      "switches between free text and rules while a model writes, which is no part of a context-free grammar",
		"Regex":            "is run by XGrammar's own matcher; write the pattern with classes and repetitions",
		"Substring":        "is run by XGrammar's own matcher; write the strings as alternatives",
	}
)

// startsNoRule lets a literal hold a line end, as llama.cpp does, but keeps a lost quote from taking the next rule.
func startsNoRule(text string) bool {
	_, isHead := matchHead(scan.TrimSpace(text))
	return !isHead
}

func readEscape(c *scan.Cursor, at int, inClass bool) (rune, int, *diag.Diagnostic) {
	r, size, fault := scan.StrictEscapes(c, at, inClass)
	if end := at + size; fault == nil && c.Src[at+1] == 'x' && end < len(c.Src) && scan.IsHexDigit(rune(c.Src[end])) {
		fault = c.Warning(scan.Ambiguous, at, end+1,
			"%s is read as in llama.cpp, with two digits; XGrammar would take every hex digit that follows", c.Src[at:end])
	}
	return r, size, fault
}

func (s *scanner) SkipComment() bool { return s.LineComment("#") }

func (s *scanner) Scan() scan.Token {
	rest := s.Rest()
	if name := plainName.FindString(rest); name != "" {
		return s.name(name)
	}
	if ref := tokenReference.FindString(rest[:min(len(rest), scan.MaxAngled)]); ref != "" {
		return s.unsupported(len(ref), "the token reference %s matches one of a model's tokens, not text, "+
			"and so has no meaning without that model's tokenizer; write the text in quotes", ref)
	}
	if t, ok := s.Suffix(); ok {
		return t
	}
	switch {
	case literals.IsQuote(s.Rune()):
		return s.Literal(literals)
	case s.At("["):
		return s.class()
	case s.At(lookahead):
		return s.Take(scan.Open, len(lookahead), lookahead)
	}
	return s.Plain()
}

func (s *scanner) class() scan.Token {
	start := s.Pos
	t := s.Class(classes)
	switch s.Src[start:s.Pos] {
	case "[]":
		t.Expr = scan.NewLiteral("")
		t.Fault = s.Warning(scan.Ambiguous, start, s.Pos, "[] is read as in llama.cpp, where it matches the empty string")
	case "[^]":
		t.Fault = s.Warning(scan.Ambiguous, start, s.Pos, "[^] is read as in XGrammar, as any character; in llama.cpp it matches the empty string")
	}
	return t
}

// name takes a name that starts with the given one. A dot is part of a name in XGrammar, and any character in llama.cpp.
func (s *scanner) name(name string) scan.Token {
	rest := s.Rest()
	if strings.HasPrefix(rest[len(name):], ".") {
		if dotted := dottedName.FindString(rest[:min(len(rest), maxDottedName)]); s.defined[dotted] {
			name = dotted
		}
	}
	if why := macros[name]; why != "" && !s.defined[name] && strings.HasPrefix(scan.TrimSpace(rest[len(name):]), "(") {
		return s.unsupported(len(name), "the macro %s %s", name, why)
	}
	return s.Take(scan.Word, len(name), name)
}

func (s *scanner) unsupported(size int, format string, args ...any) scan.Token {
	return s.Reject(s.Pos+size, diag.Errorf(diag.Unsupported, s.Span(s.Pos, s.Pos+size), format, args...))
}
