package lexicon

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// Matches returns the lengths of all the matches of a kind at the front of text,
// shortest first. The lexer would take only the last, and none if that is a
// word which the kind may not be; reserved says so.
func (l *Lexicon) Matches(kind driver.TokenKind, text string) (lengths []int, reserved bool) {
	l.walk(dfa.Start, text, func(e driver.Ending, length int) {
		if e.Kind != kind || l.IsKeyword(kind) && driver.StartsWord(text[length:]) {
			return
		}
		reserved = e.Reserved
		if !reserved {
			lengths = append(lengths, length)
		}
	})
	return slices.Compact(lengths), reserved
}

// walk runs the automaton over text, and visits each ending whose guards hold.
func (l *Lexicon) walk(state int32, text string, visit func(e driver.Ending, length int)) {
	visitAll := func(length int) {
		for _, e := range l.EndingsOf(state) {
			if !slices.ContainsFunc(e.Guards, func(g driver.Guard) bool { return !l.holds(g, text[length:]) }) {
				visit(e, length)
			}
		}
	}
	for length, char := range text {
		visitAll(length)
		state = l.DFA.Step(state, char)
		if state == dfa.Dead {
			return
		}
	}
	visitAll(len(text))
}

func (l *Lexicon) holds(g driver.Guard, text string) bool {
	matched := false
	l.walk(int32(g.State), text, func(driver.Ending, int) { matched = true })
	return matched != g.Negated
}
