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
	if sets := runs.ByState[yyStateOf(top)]; sets != 0 {
		if end := s.endOfRun(runs, sets, s.end); end > s.end {
			s.end, top.End = end, int32(end)
		}
	}
}

// endOfRun returns the first offset from i on whose character is not in all the sets.
func (s *yyScanner) endOfRun(runs *yyCharacterRuns, sets uint64, i int) int {
	for src := s.src[:min(len(s.src), s.slowFrom)]; i < len(src) && runs.ByByte[src[i]]&sets == sets; {
		i++
	}
	return i
}
