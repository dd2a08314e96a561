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
	run := runs.ByState[yyStateOf(top)]
	if run == 0 {
		return
	}
	src, i := s.src[:min(len(s.src), s.slowFrom)], s.end
	for i < len(src) && runs.ByByte[src[i]]&run != 0 {
		i++
	}
	if i > s.end {
		s.end, top.End = i, int32(i)
	}
}
