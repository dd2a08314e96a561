package driver

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// This file finds the mistakes that show in the text of one token.

// yyNearby is how many tokens before an error such a mistake may be.
const yyNearby = 3

// findUnclosed looks near an error for a string, a comment or the like that breaks
// off at the end of its line or of the input. It returns the reading before it.
func (r *yyRecognizer) findUnclosed(places []yyReading) (before yyReading, broken yyLexeme, found bool) {
	for _, at := range places[:min(len(places), yyNearby)] {
		r.run.unclosed = 0
		token, _ := r.peek(at.cursor)
		kind, end := r.run.unclosed, token.end
		if kind == 0 {
			kind, end = r.brokenOff(token)
		}
		if kind != 0 && (kind >= r.lexicon.FirstSkipped || len(r.run.shifted(at.heads, kind)) > 0 || token.kind == TokenInvalid) {
			before, broken, found = at, yyLexeme{kind, token.start, end}, true
		}
	}
	return before, broken, found
}

// brokenOff runs the automaton from the start of a token. If that is in the midst of
// free text when a line or the input ends, it returns the kind that was being read, and the offset.
func (r *yyRecognizer) brokenOff(token yyLexeme) (TokenKind, int) {
	l, state, end := r.lexicon, r.run.startState, token.start
	for end < len(r.src) {
		next, size := l.step(state, r.src[end:])
		if next == yyDeadState {
			break
		}
		state, end = next, end+size
	}
	afterLetter, _ := l.step(state, "z")
	afterBlank, _ := l.step(state, " ")
	inFreeText := afterLetter != yyDeadState && afterBlank != yyDeadState && len(l.Endings[l.Ending[state]]) == 0
	if !inFreeText || end == token.start || end < len(r.src) && r.src[end] != '\n' && r.src[end] != '\r' {
		return 0, end
	}
	if kinds := l.kindsAfter(state); len(kinds) > 0 {
		return kinds[0], end
	}
	return 0, end
}

// kindsAfter returns the kinds that can end in a state or after it, the nearest first.
func (l *yyLexicon) kindsAfter(state int) (kinds []TokenKind) {
	seen, found := make([]bool, len(l.Ending)), make([]bool, len(l.Kinds))
	seen[yyDeadState], seen[state] = true, true
	for queue := []int{state}; len(queue) > 0; queue = queue[1:] {
		for _, e := range l.Endings[l.Ending[queue[0]]] {
			if !found[e.Kind] && !e.Reserved {
				found[e.Kind], kinds = true, append(kinds, e.Kind)
			}
		}
		for _, next := range l.Next[queue[0]*l.Classes:][:l.Classes] {
			if !seen[next] {
				seen[next], queue = true, append(queue, int(next))
			}
		}
	}
	return kinds
}

// A yyMistakenWord is a keyword that is misspelt, or a reserved word in place of a name.
type yyMistakenWord struct {
	word string
	// meant is the keyword, or "" if a name was meant.
	meant     string
	distance  int
	atError   bool
	corrected yyReading
}

// mistakenWords returns the words near an error that could be such mistakes, the likeliest first.
func (r *yyRecognizer) mistakenWords(places []yyReading) (mistakes []yyMistakenWord) {
	for i, at := range places[:min(len(places), yyNearby)] {
		token, _ := r.peek(at.cursor)
		word := r.src[token.start:token.end]
		without, _ := r.dropNext(at)
		if !yyStartsWord(word) || r.guide.Characters {
			continue
		}
		add := func(kind TokenKind, meant string, distance int) {
			if corrected, possible := r.insert(without, kind); possible {
				mistakes = append(mistakes, yyMistakenWord{word, meant, distance, i == 0, corrected})
			}
		}
		r.run.candidates = r.run.candidates[:0]
		r.run.match(r.run.startState, token.start)
		for _, m := range append([]yyMatch(nil), r.run.candidates...) {
			if m.reserved && m.end == token.end {
				add(m.kind, "", 0)
			}
		}
		if token.kind > yyEnd && r.lexicon.Kinds[token.kind].Word {
			continue // it is a keyword as it stands
		}
		for _, kind := range r.worthInserting(at) {
			for _, keyword := range r.guide.Tokens[kind].Literals {
				if distance, near := yyNearMiss(word, keyword); near {
					add(kind, keyword, distance)
				}
			}
		}
	}
	sort.SliceStable(mistakes, func(i, j int) bool { return mistakes[i].distance < mistakes[j].distance })
	return mistakes
}

// yyNearMiss reports whether a word is a keyword but for letter case, and for one
// slip of the hand, or two in a long keyword. It returns how many slips there are.
func yyNearMiss(word, keyword string) (slips int, near bool) {
	const shortest, long = 3, 7
	length, allowed := utf8.RuneCountInString(keyword), 0
	if length >= long {
		allowed = 2
	} else if length >= shortest {
		allowed = 1
	}
	if word == keyword || !yyStartsWord(keyword) || len(word) > 2*len(keyword) {
		return 0, false
	}
	a, b := []rune(strings.ToLower(word)), []rune(strings.ToLower(keyword))
	for slips = 0; slips <= allowed; slips++ {
		if yyWithin(a, b, slips) {
			return slips, true
		}
	}
	return 0, false
}

// yyWithin reports whether some letters added, left out, changed or swapped make a into b.
func yyWithin(a, b []rune, slips int) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 || slips == 0 {
		return len(a)+len(b) <= slips
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return yyWithin(a[1:], b, slips-1) || yyWithin(a, b[1:], slips-1) || yyWithin(a[1:], b[1:], slips-1) ||
		swapped && yyWithin(a[2:], b[2:], slips-1)
}
