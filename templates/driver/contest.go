package driver

// A yyContest is a state of the automaton in which the parser must be asked, as
// at a keyword that could be a name. Most are settled without listing candidates.
type yyContest struct {
	// Endings are the tokens that end in the state, the preferred first. No two tie.
	Endings []yyEnding
	// Closed says that no shorter token could be meant, so the last needs no asking.
	Closed bool
}

// yyFirstContest is what the fast path returns for Contests[0]. Further ones count down.
const yyFirstContest TokenKind = -4

// settle takes what the fast path found, and returns the best token or skipped text
// there. It returns yyContested if only a full list of candidates can tell.
func (s *yyScanner) settle(kind TokenKind) TokenKind {
	if kind > yyFirstContest {
		return kind
	}
	contest := &s.lexicon.Contests[yyFirstContest-kind]
	for i := 0; i < len(contest.Endings) && !s.needsRivals; i++ {
		e := &contest.Endings[i]
		if s.lexicon.Kinds[e.Kind].Word && yyStartsWord(s.src[s.end:]) {
			break
		}
		if len(e.Guards) > 0 {
			holds, known := s.guardsHold(e.Guards)
			if !known {
				break
			}
			if !holds {
				continue
			}
		}
		if e.Kind >= s.lexicon.FirstSkipped || contest.Closed && i == len(contest.Endings)-1 || s.parser.accepts(e.Kind) {
			return e.Kind
		}
	}
	s.end = s.start
	return yyContested
}

// guardsHold tries lookahead that is short and has none inside it. Longer
// lookahead is left to the slow path, whose memo keeps the work linear.
func (s *yyScanner) guardsHold(guards []yyGuard) (holds, known bool) {
	l := s.lexicon
	for _, guard := range guards {
		state, i := guard.State, s.end
		for state != yyDeadState && len(l.Endings[l.Ending[state]]) == 0 {
			if i > s.end+yyMarkGap {
				return false, false
			}
			next, size := yyDeadState, 0
			if i < len(s.src) {
				next, size = l.step(state, s.src[i:])
			}
			state, i = next, i+size
		}
		if endings := l.Endings[l.Ending[state]]; len(endings) > 0 && len(endings[0].Guards) > 0 {
			return false, false
		}
		if (state != yyDeadState) == guard.Negated {
			return false, true
		}
	}
	return true, true
}
