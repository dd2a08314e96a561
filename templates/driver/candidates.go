package driver

import (
	"slices"
)

// A yyMatch is the longest text at some offset that one kind of token matches.
type yyMatch struct {
	kind     TokenKind
	end      int
	reserved bool
}

// A yyMemo keeps the result of a long scan at marks along its way, up to the
// offset markedTo. A later scan that meets a mark stops there, so that backing
// up takes linear time.
type yyMemo struct {
	marked   map[yyMark][]yyMatch
	markedTo int
	marks    []yyMark // of the scans that are under way
}

// A yyMark is a state of the automaton at an offset.
type yyMark struct{ state, offset int }

// yyMarkGap is the distance between marks.
const yyMarkGap = 64

// findCandidates is the slow path: it finds every token that could start at s.start.
func (s *yyScanner) findCandidates() {
	if s.start > s.markedTo {
		s.marked, s.slowFrom = nil, s.slowFromUnmarked
	}
	s.candidates = s.candidates[:0]
	switch s.start {
	case s.stopAt:
		return
	case len(s.src):
		s.candidates = append(s.candidates, yyMatch{kind: yyEnd, end: s.start})
		return
	}
	s.match(s.startState, s.start)
	found := s.candidates[:0]
	for _, m := range s.candidates {
		if m.reserved || m.end == s.start {
			continue
		}
		i := len(found)
		found = append(found, m)
		for ; i > 0 && s.better(m, found[i-1]); i-- {
			found[i] = found[i-1]
		}
		found[i] = m
	}
	s.candidates = found
}

// better reports whether a is longer than b, or as long and of higher rank.
func (s *yyScanner) better(a, b yyMatch) bool {
	return a.end > b.end || a.end == b.end && s.lexicon.Kinds[a.kind].Rank > s.lexicon.Kinds[b.kind].Rank
}

// match runs the automaton from a state, and appends each kind's longest match to s.candidates.
func (s *yyScanner) match(state, offset int) {
	l, first, firstMark := s.lexicon, len(s.candidates), len(s.marks)
	for nextMark := offset | (yyMarkGap - 1); state != yyDeadState; {
		if offset > nextMark {
			if known, ok := s.marked[yyMark{state, offset}]; ok {
				for _, m := range known {
					if m.end >= offset {
						s.note(first, m)
					}
				}
				break
			}
			s.marks, nextMark = append(s.marks, yyMark{state, offset}), offset|(yyMarkGap-1)
		}
		endings := l.Endings[l.Ending[state]]
		for i := range endings {
			if e := &endings[i]; s.mayEnd(e, offset) {
				s.note(first, yyMatch{e.Kind, offset, e.Reserved})
			}
		}
		if offset == len(s.src) {
			break
		}
		next, size := l.step(state, s.src[offset:])
		state, offset = next, offset+size
	}
	if marks := s.marks[firstMark:]; len(marks) > 1 {
		s.remember(marks, slices.Clone(s.candidates[first:]))
	}
	s.marks = s.marks[:firstMark]
}

// note records a match, in place of a shorter one of its kind.
func (s *yyScanner) note(first int, m yyMatch) {
	for i := first; i < len(s.candidates); i++ {
		if s.candidates[i].kind == m.kind {
			s.candidates[i] = m
			return
		}
	}
	s.candidates = append(s.candidates, m)
}

func (s *yyScanner) remember(marks []yyMark, result []yyMatch) {
	if s.marked == nil {
		s.marked = map[yyMark][]yyMatch{}
	}
	for _, mark := range marks {
		s.marked[mark] = result
	}
	s.markedTo, s.slowFrom = max(s.markedTo, marks[len(marks)-1].offset), 0
}

// mayEnd reports whether what follows the offset lets a token end there.
func (s *yyScanner) mayEnd(e *yyEnding, offset int) bool {
	for _, guard := range e.Guards {
		before := len(s.candidates)
		s.match(guard.State, offset)
		matched := len(s.candidates) > before
		s.candidates = s.candidates[:before]
		if matched == guard.Negated {
			return false
		}
	}
	return !s.lexicon.Kinds[e.Kind].Word || s.lexicon.Blind || !yyStartsWord(s.src[offset:])
}
