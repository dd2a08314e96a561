package driver

// yyCharacterRuns tells where, in a character grammar, a character only lengthens the
// symbol on top of the stack. The parser takes a run of those in one loop.
type yyCharacterRuns struct {
	// That holds for a byte b in a state s if ByState[s]&ByByte[b] is not 0.
	ByState []uint64
	ByByte  [256]uint64
}

// takeRun adds the run that follows the latest token, if there is one, to the top symbol.
func (s *yyScanner) takeRun(runs *yyCharacterRuns, top *yySymType) {
	if sets := runs.ByState[yyStateOf(top)]; sets != 0 && s.lengthenToken(runs, sets, s.end) {
		top.End = int32(s.end)
	}
}

// lengthenToken finds the run from an offset of the characters that are in all the
// sets. If that goes past the latest token, it moves that token's end, and reports true.
func (s *yyScanner) lengthenToken(runs *yyCharacterRuns, sets uint64, i int) bool {
	for src := s.src[:min(len(s.src), s.slowFrom)]; i < len(src) && runs.ByByte[src[i]]&sets == sets; {
		i++
	}
	longer := i > s.end
	s.end = max(s.end, i)
	return longer
}
