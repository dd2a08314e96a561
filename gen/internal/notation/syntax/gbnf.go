package syntax

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
)

var (
	tokenReference = regexp.MustCompile(`^!?<[^>\s]+>`)
	// gbnfName matches the names of both llama.cpp and XGrammar.
	gbnfName   = regexp.MustCompile(`^[\pL\d_-][\pL\d_.-]*`)
	llamaName  = regexp.MustCompile(`^[\pL\d_-]+`)
	gbnfMacros = map[string]string{
		"Token":            "matches a model's tokens, not text, and so has no meaning without that model's tokenizer",
		"ExcludeToken":     "matches a model's tokens, not text, and so has no meaning without that model's tokenizer",
		"TokenTagDispatch": "switches on a model's tokens, not text, and so has no meaning without that model's tokenizer",
		"TagDispatch":      "switches between free text and rules while a model writes, which is no part of a context-free grammar",
		"Regex":            "is run by XGrammar's own matcher; write the pattern with classes and repetitions",
		"Substring":        "is run by XGrammar's own matcher; write the strings as alternatives",
	}
)

const maxDottedName = 100

// scanGBNF scans what llama.cpp and XGrammar add, or read in their own way.
func (s *scanner) scanGBNF() (token, bool) {
	rest, start := s.rest(), s.pos
	switch {
	case rest[0] == '<' || rest[0] == '!':
		if ref := tokenReference.FindString(rest[:min(len(rest), maxAngleName)]); ref != "" {
			return s.unsupported(len(ref), "the token reference %s matches one of a model's tokens, not text, "+
				"and so has no meaning without that model's tokenizer; write the text in quotes", ref), true
		}
	case strings.HasPrefix(rest, "[]"):
		t := s.atom(start+2, literal(""))
		t.fault = s.warning(Ambiguous, start, s.pos, "[] is read as in llama.cpp, where it matches the empty string")
		return t, true
	case strings.HasPrefix(rest, "[^]"):
		t := s.scanClass()
		t.fault = s.warning(Ambiguous, start, s.pos, "[^] is read as in XGrammar, as any character; in llama.cpp it matches the empty string")
		return t, true
	}
	name := llamaName.FindString(rest)
	if name == "" {
		return token{}, false
	}
	// A dot is part of a name in XGrammar, and any character in llama.cpp.
	if strings.HasPrefix(rest[len(name):], ".") {
		if dotted := gbnfName.FindString(rest[:min(len(rest), maxDottedName)]); s.defined[dotted] {
			name = dotted
		}
	}
	if why := gbnfMacros[name]; why != "" && !s.defined[name] && strings.HasPrefix(trimSpace(rest[len(name):]), "(") {
		return s.unsupported(len(name), "the macro %s %s", name, why), true
	}
	return s.take(wordToken, len(name), name), true
}

func (s *scanner) unsupported(size int, format string, args ...any) token {
	return s.reject(s.pos+size, diag.Errorf(diag.Unsupported, s.span(s.pos, s.pos+size), format, args...))
}
