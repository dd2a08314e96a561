package syntax

import (
	"regexp"
	"strings"
)

// The C standard gives each alternative a line, and many later standards follow it.

var (
	// quotedWords matches a description in quotes, and the code point that it may end with.
	quotedWords = regexp.MustCompile(`^"[A-Z][a-z]+ [^"\n]{0,80}?(?:\((U\+[0-9A-F]{4,6})\))?"`)
	lookahead   = regexp.MustCompile(`^\[lookahead\s[^\]]{1,200}\]`)
	// parameters matches the flags that make several rules of one, as in Value[?Const].
	parameters = regexp.MustCompile(`^\[[?+~]?[A-Z]\w*(?:, ?[?+~]?[A-Z]\w*)*\]`)
)

// scanLineStyle scans what those standards add.
func (s *scanner) scanLineStyle() (token, bool) {
	rest := s.rest()
	if rest[0] != '"' && rest[0] != '[' {
		return token{}, false
	}
	if m := quotedWords.FindStringSubmatch(rest); m != nil {
		if r, size := hexChar(m[1]); size > 0 {
			return s.atom(s.pos+len(m[0]), character(r)), true
		}
		return s.atom(s.pos+len(m[0]), prose(strings.Trim(m[0], `"`))), true
	}
	if restriction := lookahead.FindString(rest); restriction != "" {
		return s.omission(s.pos+len(restriction), "the lookahead restriction is left out, so the rule may match more"), true
	}
	if flags := parameters.FindString(rest); flags != "" && (s.last.end == s.pos && s.last.kind == wordToken || strings.ContainsAny(flags, "?+~")) {
		return s.omission(s.pos+len(flags), "the parameter "+flags+" is left out, so the rule may match more"), true
	}
	return token{}, false
}

// omission returns a token that only warns of what is passed over.
func (s *scanner) omission(end int, message string) token {
	fault := s.warning(Ambiguous, s.pos, end, "%s", message)
	s.pos = end
	return token{kind: omittedToken, fault: fault}
}

// hasWords reports whether the tokens start with these bare words.
func hasWords(tokens []token, words ...string) bool {
	for i, word := range words {
		if i >= len(tokens) || tokens[i].kind != wordToken || tokens[i].text != word {
			return false
		}
	}
	return true
}

func operatorAt(t *token, k kind, text string) token {
	return token{kind: k, text: text, start: t.start, end: t.start}
}

// withLineBars puts a bar before each line, or after "one of" between all symbols.
func (s *scanner) withLineBars(tokens []token) []token {
	oneOf := true
	switch {
	case hasWords(tokens, "one", "of"):
		tokens = tokens[2:]
	case len(tokens) > 3 && hasWords(tokens[1:], "one", "of"):
		tokens = tokens[4:] // in parentheses
	default:
		oneOf = false
	}
	var result []token
	depth, margin := 0, 0
	for i, t := range tokens {
		if i == 0 {
			margin = s.column(t.start)
		}
		// A line that is indented further, or wraps from the name's line, goes on with the one before.
		startsAlternative := t.startsLine && (s.column(t.start) == margin || tokens[0].startsLine && s.column(t.start) < margin)
		if i > 0 && depth == 0 && (startsAlternative || oneOf && !t.glued) && t.kind != barToken && tokens[i-1].kind != barToken {
			result = append(result, operatorAt(&t, barToken, "|"))
		}
		result, depth = append(result, t), depth+t.nesting()
	}
	return result
}

// withExceptions spells "a but not b or c" as a - b - c.
func withExceptions(tokens []token) []token {
	var result []token
	excepting := false
	for i := 0; i < len(tokens); i++ {
		t := &tokens[i]
		switch {
		case hasWords(tokens[i:], "but", "not"):
			if i, excepting = i+1, true; hasWords(tokens[i+1:], "one", "of") {
				i += 2
			}
			result = append(result, operatorAt(t, symbolToken, "-"))
		case excepting && (hasWords(tokens[i:], "or") || t.text == "," && t.glued):
			result = append(result, operatorAt(t, symbolToken, "-"))
		default:
			excepting = excepting && t.kind != barToken
			result = append(result, *t)
		}
	}
	return result
}
