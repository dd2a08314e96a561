package driver

import "strings"

// A repair is judged by how far the parser then gets. The cheapest that gets
// furthest wins: first come those of one token, then of two and of three.
const (
	// yyHorizon is how many tokens after an error are looked at.
	yyHorizon = 400
	// yyLeastProgress is how many tokens a repair must let through, and by how many a dearer one must do better.
	yyLeastProgress = 3
	// yyBudgetPerError bounds the tokens that are tried for one error. Once a repair
	// has got fairly far, most likely to the next mistake, only a few more are.
	yyBudgetPerError  = 30_000
	yyFairProgress    = 8
	yyBudgetAfterFair = 4_000
)

// A yySearch looks for the best repair of one error.
type yySearch struct {
	recognizer *yyRecognizer
	halt       yyHalt
	horizon    int
	floor      int // of the budget

	best            yyReading
	bestReach, cost int
	bestCost        int
}

func (r *yyRecognizer) newSearch(halt yyHalt, horizon int) *yySearch {
	return &yySearch{recognizer: r, halt: halt, horizon: halt.passed + horizon, floor: max(r.budget-yyBudgetPerError, r.reserve)}
}

// reach returns how many tokens of the input lie behind the parser when it next
// fails, after a repair. It is 0 if the repair gets too little way past the error.
func (s *yySearch) reach(repaired yyReading) int {
	halt := s.recognizer.read(repaired, s.horizon, false)
	s.recognizer.charge(repaired, 1+halt.passed-repaired.passed)
	switch {
	case halt.done:
		return s.horizon
	case halt.offset == len(s.recognizer.src) && s.halt.offset < len(s.recognizer.src):
		if s.cost > 1 && halt.passed == repaired.passed {
			return 0 // it has only dropped what was left
		}
		return s.horizon - yyLeastProgress // only the end is missing
	case halt.passed < max(repaired.passed, s.halt.passed)+yyLeastProgress && !s.mendsLine(repaired, halt):
		return 0
	}
	return min(max(halt.passed, 1), s.horizon-yyLeastProgress-1)
}

// mendsLine reports whether the parser went on from a repair to a line after that
// of the error. What stops it there, however soon, is likely another mistake.
func (s *yySearch) mendsLine(repaired yyReading, halt yyHalt) bool {
	from := max(s.halt.offset, repaired.cursor.offset)
	return halt.cursor != repaired.cursor && from < halt.offset && strings.Contains(s.recognizer.src[from:halt.offset], "\n")
}

func (s *yySearch) over() bool {
	return s.bestReach >= s.horizon || s.recognizer.budget <= s.floor || s.recognizer.run.limit != nil
}

func (s *yySearch) consider(repaired yyReading, possible bool) {
	if !possible || s.over() {
		return
	}
	margin := 1
	if s.cost > s.bestCost && s.bestReach > 0 {
		margin = yyLeastProgress
	}
	if reach := s.reach(repaired); reach >= s.bestReach+margin {
		s.best, s.bestReach, s.bestCost = repaired, reach, s.cost
	}
}

// repair returns a reading that goes on past an error, if a few edits can give one.
func (r *yyRecognizer) repair(halt yyHalt) (yyReading, bool) {
	s := r.newSearch(halt, yyHorizon)
	places := r.placesBefore(halt)
	s.cost = 1
	s.tryLikely(places)
	for ; s.cost <= 3 && !s.over(); s.cost++ {
		if s.cost > 1 && s.bestReach >= halt.passed+yyFairProgress {
			s.floor = max(s.floor, s.recognizer.budget-yyBudgetAfterFair)
		}
		if s.cost == 2 {
			closed, _, possible := s.closeUntilFits(halt.yyReading)
			s.consider(closed, possible)
		}
		if s.cost == 3 {
			places = places[:min(len(places), 2)]
		}
		for _, dropped := range yyWaysToSpend[s.cost] {
			for _, at := range places {
				s.tryEdits(at, dropped, s.cost-dropped)
			}
		}
	}
	return s.best, s.bestReach > 0
}

// yyWaysToSpend lists, by cost, how many of a repair's edits drop a token. The others insert one.
var yyWaysToSpend = [][]int{1: {0, 1}, 2: {1, 2, 0}, 3: {3, 2, 1, 0}}

// placesBefore returns the readings at which an error may be repaired, the nearest first.
func (r *yyRecognizer) placesBefore(halt yyHalt) []yyReading {
	places := []yyReading{halt.yyReading}
	for i := len(r.recent) - 1; i >= 0; i-- {
		if at := r.recent[i]; at.cursor != halt.cursor && at.cursor.offset <= halt.cursor.offset {
			places = append(places, at)
		}
	}
	return places
}

// tryLikely tries the repairs that the text itself points to.
func (s *yySearch) tryLikely(places []yyReading) {
	if at, broken, found := s.recognizer.findUnclosed(places); found {
		// The closer was most likely left out at the end of the opener's line.
		lineEnd := broken.end
		if i := strings.IndexAny(s.recognizer.src[broken.start:broken.end], "\r\n"); i >= 0 {
			lineEnd = broken.start + i
		}
		for _, end := range []int{lineEnd, broken.end} {
			without := s.recognizer.dropTo(at, broken.start, yyCursor{layout: at.cursor.layout, offset: end})
			if broken.kind < s.recognizer.lexicon.FirstSkipped {
				s.consider(s.recognizer.insert(without, broken.kind))
			} else {
				s.consider(without, true)
			}
		}
	}
	for _, mistake := range s.recognizer.mistakenWords(places) {
		s.consider(mistake.corrected, true)
	}
	if len(places) > 1 && s.recognizer.textAfter(places[0]) == s.recognizer.textAfter(places[1]) {
		s.consider(s.recognizer.dropNext(places[0]))
	}
}

func (r *yyRecognizer) textAfter(at yyReading) string {
	token, _ := r.peek(at.cursor)
	return r.src[token.start:token.end]
}

// tryEdits drops some tokens at a place, and then inserts every sequence of some more.
func (s *yySearch) tryEdits(at yyReading, drop, insert int) {
	switch {
	case s.over():
	case drop > 0:
		if without, possible := s.recognizer.dropNext(at); possible {
			s.tryEdits(without, drop-1, insert)
		}
	case insert == 0:
		s.consider(at, true)
	default:
		for _, kind := range s.recognizer.worthInserting(at) {
			if with, possible := s.recognizer.insert(at, kind); possible {
				s.tryEdits(with, 0, insert-1)
			}
		}
	}
}

// worthInserting returns the tokens that can come next, less the keywords that would only stand for a name.
func (r *yyRecognizer) worthInserting(at yyReading) (kinds []TokenKind) {
	for _, kind := range r.expected(at) {
		if kind != yyEnd && !r.onlyAsName(at, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// onlyAsName reports whether every use of a soft keyword at a place is also a use of its name token.
func (r *yyRecognizer) onlyAsName(at yyReading, keyword TokenKind) bool {
	name := r.lexicon.Kinds[keyword].SoftFor
	if name == 0 {
		return false
	}
	var asName []int32
	for _, head := range r.run.shifted(at.heads, name) {
		asName = append(asName, r.guide.kernel(head.state)...)
	}
	for _, head := range r.run.shifted(at.heads, keyword) {
		for _, item := range r.guide.kernel(head.state) {
			twin := false
			for _, other := range asName {
				twin = twin || r.guide.differOnlyBeforeDot(item, other)
			}
			if !twin {
				return false
			}
		}
	}
	return true
}

// differOnlyBeforeDot reports whether two items are the same but for the symbol just before the dot.
func (g *yyGuide) differOnlyBeforeDot(a, b int32) bool {
	ruleA, dotA := g.locate(a)
	ruleB, dotB := g.locate(b)
	if g.Makes[ruleA] != g.Makes[ruleB] || dotA != dotB {
		return false
	}
	for g.Parts[a] >= 0 && g.Parts[a] == g.Parts[b] {
		a, b = a+1, b+1
	}
	return g.Parts[a] < 0 && g.Parts[b] < 0
}
