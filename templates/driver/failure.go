package driver

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// syntaxError describes the failure that a parse has just stopped at.
func (p *yyRun) syntaxError(start int) *SyntaxError {
	err := &SyntaxError{Offset: p.start, Err: p.limit}
	refusal := p.refusal
	if p.limit == nil {
		// An LR parser reduces before it sees that a token is wrong, and so forgets
		// some of what could have come. Parsing again costs valid input nothing.
		p.reset(p.lexicon, p.src, p)
		p.releaseValues()
		p.stopAt = err.Offset
		p.slowDownAt(err.Offset)
		p.run(start)
		err.Err = p.limit
	}
	if err.Err == nil {
		if stray := p.strayByte(err.Offset); stray > err.Offset {
			err.Offset = stray
		} else {
			err.Expected = p.expected
		}
	}
	err.Line, err.Column = LineColumn(p.src, err.Offset)
	switch {
	case err.Offset == len(p.src):
		err.Found, err.described = p.lexicon.Kinds[yyEnd].Name, true
	case err.Offset == refusal.offset && refusal.found != "":
		err.Found, err.described = refusal.found, true
	default:
		err.Found = p.textAt(err.Offset)
	}
	return err
}

// stop notes the tokens that could come where a second parse stops.
func (p *yyRun) stop() {
	for i, kind := range p.lexicon.Kinds[:p.lexicon.FirstSkipped] {
		// Where a name is expected, that covers the keywords that may be names.
		if p.accepts(TokenKind(i)) && (kind.SoftFor == 0 || !p.accepts(kind.SoftFor)) {
			p.expected = append(p.expected, kind.Name)
		}
	}
	slices.Sort(p.expected)
	p.expected = slices.Compact(p.expected)
}

// strayByte returns the offset of a byte that is not UTF-8 and breaks off the
// token that begins at start, such as a string. If there is none it returns start.
func (s *yyScanner) strayByte(start int) int {
	l, src := s.lexicon, s.src
	for state, i := s.startState, start; state != yyDeadState && i < len(src); {
		next, size := l.step(state, src[i:])
		if src[i] >= utf8.RuneSelf && size == 1 && len(l.Endings[l.Ending[state]]) == 0 {
			return i
		}
		state, i = next, i+size
	}
	return start
}

// textAt returns the longest text at an offset that any token matches, reserved
// or not. Failing that it is a word, if the grammar skips text, or one character.
func (s *yyScanner) textAt(start int) string {
	_, size := utf8.DecodeRuneInString(s.src[start:])
	end, isToken := start+size, false
	s.candidates = s.candidates[:0]
	s.match(s.startState, start)
	for _, m := range s.candidates {
		end, isToken = max(end, m.end), isToken || !m.reserved && m.end > start
	}
	if !isToken && int(s.lexicon.FirstSkipped) < len(s.lexicon.Kinds) {
		rest := strings.TrimLeftFunc(s.src[start:], func(r rune) bool { return yyStartsWord(string(r)) })
		end = max(end, len(s.src)-len(rest))
	}
	return s.src[start:end]
}
