package syntax

import (
	"slices"
	"strings"
)

const describing = `an any anything character characters defined described except excluding following
	see sequence that the these this unicode which whose zero`

var (
	// describingWords are common where a rule is given in words, and rare as names or keywords.
	describingWords = wordSet(describing)
	// englishWords are those, and others that few sentences do without.
	englishWords = wordSet(describing + ` all and are as be between but by can each for from has have in is it
		may means more must not of on one or other to use used we where with without you`)
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// isKnown reports whether a bare word is a rule's name or, by its capitals, a keyword or a token.
func (s *scanner) isKnown(word string) bool {
	return s.defined[word] || len(word) > 1 && word == strings.ToUpper(word)
}

// isSentence reports whether a run of bare words reads as English, given the words that would show it.
func (s *scanner) isSentence(words []string, telling map[string]bool) bool {
	unknown, english := 0, 0
	for _, word := range words {
		if !s.isKnown(word) {
			unknown++
			if telling[strings.ToLower(word)] {
				english++
			}
		}
	}
	if english > 0 && len(words) > 1 && strings.EqualFold(words[0], "any") {
		return true
	}
	return english > 0 && unknown > 2 && 2*unknown > len(words)
}

// holdsSentence reports whether some run of bare words among the tokens reads as English.
func (s *scanner) holdsSentence(tokens []token, telling map[string]bool) bool {
	var words []string
	for _, t := range tokens {
		switch {
		case t.kind == wordToken && !s.text.Bold(t.start):
			words = append(words, t.text)
		case t.kind == numberToken || t.is(",") && t.glued:
		case s.isSentence(words, telling):
			return true
		default:
			words = words[:0]
		}
	}
	return s.isSentence(words, telling)
}

// withProse returns the tokens of a body with each alternative that is given in words as one token.
func (s *scanner) withProse(tokens []token) []token {
	if !s.holdsSentence(tokens, describingWords) {
		return tokens
	}
	var result []token
	for len(tokens) > 0 {
		size, depth := 0, 0
		for ; size < len(tokens) && (tokens[size].text != "|" || tokens[size].kind != barToken || depth > 0); size++ {
			depth += tokens[size].nesting()
		}
		alternative := tokens[:size]
		// Bare words are keywords here, so only the first word can show a description.
		described := !s.has(bareWords) || size > 0 && slices.Contains([]string{"any", "a", "an", "the", "see"}, strings.ToLower(alternative[0].text))
		if described && s.holdsSentence(alternative, describingWords) {
			alternative = []token{s.proseToken(alternative[0].start, alternative[size-1].end)}
		}
		result = append(result, alternative...)
		if tokens = tokens[size:]; len(tokens) > 0 {
			result, tokens = append(result, tokens[0]), tokens[1:]
		}
	}
	return result
}

func (s *scanner) proseToken(start, end int) token {
	t := token{kind: atomToken, start: start, end: end, expr: prose(s.src[start:end])}
	t.expr.Span = s.span(start, end)
	return t
}
