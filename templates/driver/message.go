package driver

import (
	"fmt"
	"slices"
	"strconv"
)

// yyGlance is how many tokens after an error a message looks at.
const yyGlance = 40

// explain words an error, whose other fields are set, for the person who wrote the input.
func (r *yyRecognizer) explain(err *SyntaxError, halt yyHalt) {
	places := r.placesBefore(halt)
	if _, broken, found := r.findUnclosed(places); found {
		err.message = "unclosed " + r.guide.Tokens[broken.kind].Noun + ", which begins at " + r.position(broken.start)
		return
	}
	s := r.newSearch(halt, yyGlance)
	expected := r.worthInserting(halt.yyReading)
	missing, reach := s.plainlyMissing(expected)
	if len(r.run.shifted(halt.heads, yyEnd)) > 0 {
		expected = append(expected, yyEnd)
	}
	mistake := s.likeliestMistake(places, reach)
	var hint string
	switch {
	case mistake == nil:
		hint = s.hintOfOpener()
	case mistake.atError:
		hint, missing = mistake.hint(), nil
	default:
		hint, expected = mistake.hint(), nil // what could follow the wrong word would only mislead
	}
	const longestMessage = 104 // which leaves room for a line and a column within 120
	err.message = "unexpected " + err.found()
	if room := longestMessage - len(err.message+", expected "+hint); len(expected) > 0 {
		err.message += ", expected " + r.describe(halt.yyReading, expected, missing, room)
	}
	err.message += hint
}

func (r *yyRecognizer) position(offset int) string {
	line, column := LineColumn(r.src, offset)
	return fmt.Sprintf("%d:%d", line, column)
}

// plainlyMissing returns the one or two literals whose insertion mends the input
// better than any other single edit at the error. It also returns how far the best such edit reaches.
func (s *yySearch) plainlyMissing(expected []TokenKind) (missing []TokenKind, reach int) {
	for _, kind := range expected {
		with, possible := s.recognizer.insert(s.halt.yyReading, kind)
		if !possible || s.opensFreeText(with, len(expected)) {
			continue
		}
		switch got := s.reach(with); {
		case got > reach:
			missing, reach = []TokenKind{kind}, got
		case got == reach && got > 0:
			missing = append(missing, kind)
		}
	}
	byDropping := 0
	if without, possible := s.recognizer.dropNext(s.halt.yyReading); possible {
		byDropping = s.reach(without)
	}
	openEnded := slices.ContainsFunc(missing, func(kind TokenKind) bool { return len(s.recognizer.guide.Tokens[kind].Literals) != 1 })
	if len(missing) > 2 || openEnded || byDropping >= reach || reach < min(s.halt.passed+yyResumeProgress, s.horizon-yyLeastProgress) {
		missing = nil
	}
	return missing, max(reach, byDropping)
}

// opensFreeText reports whether an inserted character began a comment or a string, in which anything goes.
// That mends any input, and so is no sign of what is missing.
func (s *yySearch) opensFreeText(with yyReading, expectedBefore int) bool {
	most := len(s.recognizer.guide.Insertions) * 3 / 4
	return s.recognizer.guide.Characters && expectedBefore < most && len(s.recognizer.expected(with)) >= most
}

// likeliestMistake returns a misspelt keyword or a reserved word, if correcting it gets as far as other edits do.
func (s *yySearch) likeliestMistake(places []yyReading, rivalReach int) (best *yyMistakenWord) {
	bestReach := 0
	mistakes := s.recognizer.mistakenWords(places)
	for i := range mistakes {
		reach := s.reach(mistakes[i].corrected)
		if mistakes[i].atError {
			reach = max(reach, 1) // the input may have another mistake right after
		}
		if reach > bestReach && reach >= rivalReach {
			best, bestReach = &mistakes[i], reach
		}
	}
	return best
}

func (m *yyMistakenWord) hint() string {
	switch {
	case m.meant == "":
		return "; " + strconv.Quote(m.word) + " is a reserved word"
	case m.atError:
		return "; did you mean " + strconv.Quote(m.meant) + "?"
	}
	return "; did you mean " + strconv.Quote(m.meant) + " for " + strconv.Quote(m.word) + "?"
}

// hintOfOpener names the innermost bracket or block that is open, if the input ends or closing it lets the parser go on.
func (s *yySearch) hintOfOpener() string {
	_, opener, fits := s.closeUntilFits(s.halt.yyReading)
	if opener == nil || !fits && s.halt.offset < len(s.recognizer.src) {
		return ""
	}
	return "; unclosed " + yyQuoteFront(s.recognizer.src[opener.first.start:opener.first.end]) + " at " + s.recognizer.position(opener.first.start)
}
