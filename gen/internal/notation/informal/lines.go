package informal

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// The C standard gives each alternative a line, and many later standards follow it.

var (
	// quotedWords matches a description in quotes, and the code point that it may end with.
	quotedWords = regexp.MustCompile(`^"[A-Z][a-z]+ [^"\n]{0,80}?(?:\((U\+[0-9A-F]{4,6})\))?"`)
	// parameters matches the flags that make several rules of one, as in Value[?Const].
	parameters = regexp.MustCompile(`^\[[?+~]?[A-Z]\w*(?:, ?[?+~]?[A-Z]\w*)*\]`)
)

// scanLineStyle scans what those standards add.
func (s *scanner) scanLineStyle() (scan.Token, bool) {
	rest := s.Rest()
	if rest[0] != '"' && rest[0] != '[' {
		return scan.Token{}, false
	}
	if m := quotedWords.FindStringSubmatch(rest); m != nil {
		if r, size := numberedCharacter(m[1]); size > 0 {
			return s.Atom(s.Pos+len(m[0]), scan.NewCharacter(r)), true
		}
		return s.Atom(s.Pos+len(m[0]), scan.NewProse(strings.Trim(m[0], `"`))), true
	}
	if note := lookahead.FindString(rest); note != "" {
		return s.scanLookahead(note), true
	}
	if flags := parameters.FindString(rest); flags != "" && (s.Last.End == s.Pos && s.Last.Kind == scan.Word || strings.ContainsAny(flags, "?+~")) {
		return s.omission(s.Pos+len(flags), "the parameter "+flags+" is left out, so the rule may match more"), true
	}
	return scan.Token{}, false
}

// omission returns a token that only warns of what is passed over.
func (s *scanner) omission(end int, message string) scan.Token {
	fault := s.Warning(scan.Ambiguous, s.Pos, end, "%s", message)
	s.Pos = end
	return scan.Token{Kind: scan.Omitted, Fault: fault}
}

// hasWords reports whether the tokens start with these bare words.
func hasWords(tokens []scan.Token, words ...string) bool {
	for i, word := range words {
		if i >= len(tokens) || tokens[i].Kind != scan.Word || tokens[i].Text != word {
			return false
		}
	}
	return true
}

func operatorAt(t *scan.Token, k scan.Kind, text string) scan.Token {
	return scan.Token{Kind: k, Text: text, Start: t.Start, End: t.Start}
}

// withLineBars puts a bar before each line, or after "one of" between all symbols.
func (s *scanner) withLineBars(tokens []scan.Token) []scan.Token {
	oneOf := true
	switch {
	case hasWords(tokens, "one", "of"):
		tokens = tokens[2:]
	case len(tokens) > 3 && hasWords(tokens[1:], "one", "of"):
		tokens = tokens[4:] // in parentheses
	default:
		oneOf = false
	}
	var result []scan.Token
	depth, margin := 0, 0
	for i, t := range tokens {
		if i == 0 {
			margin = s.column(t.Start)
		}
		// A line that is indented further, or wraps from the name's line, goes on with the one before.
		startsAlternative := t.StartsLine && (s.column(t.Start) == margin || tokens[0].StartsLine && s.column(t.Start) < margin)
		if i > 0 && depth == 0 && (startsAlternative || oneOf && !t.Adjacent) && t.Kind != scan.Bar && tokens[i-1].Kind != scan.Bar {
			result = append(result, operatorAt(&t, scan.Bar, "|"))
		}
		result, depth = append(result, t), depth+t.Nesting()
	}
	return result
}

// withExceptions spells "a but not b or c" as a - b - c.
func withExceptions(tokens []scan.Token) []scan.Token {
	var result []scan.Token
	excepting := false
	for i := 0; i < len(tokens); i++ {
		t := &tokens[i]
		switch {
		case hasWords(tokens[i:], "but", "not"):
			i, excepting = i+1, true
			if hasWords(tokens[i+1:], "one", "of") {
				i += 2
			}
			result = append(result, operatorAt(t, scan.Symbol, "-"))
		case excepting && (hasWords(tokens[i:], "or") || t.Text == "," && t.Adjacent):
			result = append(result, operatorAt(t, scan.Symbol, "-"))
		default:
			excepting = excepting && t.Kind != scan.Bar
			result = append(result, *t)
		}
	}
	return result
}
