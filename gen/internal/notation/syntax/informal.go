package syntax

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	// constraintNote matches W3C's notes on well-formedness and validity.
	constraintNote = regexp.MustCompile(`(?i)^\[[\s\p{Zs}]*(wfc|vc|nsc)[\s\p{Zs}]*:[^\]\n]*\]`)
	times          = regexp.MustCompile(`^(\d+)[ \t\p{Zs}]*\*`)
)

// scanInformal scans what W3C's and ISO's notations add, and pages borrow.
func (s *scanner) scanInformal() (token, bool) {
	rest := s.rest()
	if r, size := hexChar(rest); size > 0 {
		return s.atom(s.pos+size, character(r)), true
	}
	switch c := rest[0]; {
	case c == '?':
		return s.scanSpecial()
	case c >= '0' && c <= '9':
		return s.scanNumeric()
	case c == '\\':
		// A bare \n or \u0041 can only be the character.
		if r, size, _ := s.escape(s.pos, false); size > 1 {
			return s.atom(s.pos+size, character(r)), true
		}
	}
	return token{}, false
}

func (s *scanner) scanNumeric() (token, bool) {
	if m := times.FindStringSubmatch(s.rest()); m != nil {
		return s.counted(prefixToken, len(m[0]), m[1], m[1]), true
	}
	if digits, ok := strings.CutPrefix(s.rest(), "0x"); ok {
		digits, _, _ = strings.Cut(leadingName(digits), "-")
		if r, size := codePoint(digits, 16, 2+len(digits)); size > 0 {
			return s.atom(s.pos+size, character(r)), true
		}
	}
	return token{}, false
}

// scanSpecial scans "? in words ?", where the first mark cannot be a suffix.
func (s *scanner) scanSpecial() (token, bool) {
	end := s.find("?", s.pos+1)
	if end == len(s.src) || s.last.endsItem() && (s.last.end == s.pos || !s.enclosesWords(end)) {
		return token{}, false
	}
	if end > s.lineEnd() && (!s.has(isoSymbols) || end > s.find("\n\n", s.pos)) {
		return token{}, false
	}
	return s.atom(end+1, prose(s.src[s.pos+1:end])), true
}

// enclosesWords reports whether a sentence stands between the scanner's place and end.
func (s *scanner) enclosesWords(end int) bool {
	return end < s.lineEnd() && s.isSentence(strings.Fields(s.src[s.pos+1:end]), describingWords)
}

// skipNote passes over a constraint note.
func (s *scanner) skipNote() bool {
	if !s.has(informal) || !strings.HasPrefix(s.rest(), "[") {
		return false
	}
	note := constraintNote.FindString(s.src[s.pos:min(len(s.src), s.pos+maxGuessedClass)])
	s.pos += len(note)
	return note != ""
}

// prose returns words in place of a definition, with no place yet.
func prose(words string) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Prose, Text: strings.Join(strings.Fields(words), " ")}
}
