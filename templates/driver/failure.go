package driver

import (
	"math"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// syntaxError describes the failure that a parse has just stopped at.
func (p *yyRun) syntaxError(start int) *SyntaxError {
	offset, found := p.start, p.refusal.at(p.start)
	if p.limit == nil {
		// An LR parser reduces before it sees that a token is wrong, and so forgets
		// some of what could have come. Parsing again costs valid input nothing.
		p.reset(p.lexicon, p.src, p)
		p.rewindValues()
		p.stopAt = offset
		p.slowDownAt(offset)
		p.run(start)
	}
	return p.errorAt(offset, found, p.spell(p.expected))
}

// stop notes the tokens that could come where a second parse stops.
func (p *yyRun) stop() {
	for kind := yyEnd; kind < p.lexicon.FirstSkipped; kind++ {
		if p.accepts(kind) {
			p.expected = append(p.expected, kind)
		}
	}
}

// errorAt returns the error at an offset. found is "", unless what stands there has no text.
func (p *yyRun) errorAt(offset int, found string, expected []string) *SyntaxError {
	err := &SyntaxError{Offset: offset, Found: found, Err: p.limit, described: true}
	if p.limit == nil {
		err.Offset = p.strayByte(offset)
		if err.Offset == offset {
			err.Expected = expected
		}
	}
	err.Line, err.Column = LineColumn(p.src, err.Offset)
	if err.Offset == len(p.src) {
		err.Found = p.lexicon.Kinds[yyEnd].Name
	} else if found == "" || err.Offset != offset {
		err.Found, err.described = p.textAt(err.Offset), false
	}
	return err
}

// explained returns the error of a parse that has just failed, with words for the person who wrote the input.
func (p *yyRun) explained(err *SyntaxError, guide *yyGuide, start int) *SyntaxError {
	if err.Err == nil {
		r := p.recognizer(guide, start)
		if halt := r.read(r.first, math.MaxInt, true); !halt.done && halt.offset == err.Offset && r.run.limit == nil {
			r.explain(err, halt)
		}
	}
	return err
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

// spell returns expected tokens as a [SyntaxError] lists them.
func (s *yyScanner) spell(expected []TokenKind) (names []string) {
	for _, kind := range expected {
		// Where a name is expected, that covers the keywords that may be names.
		if k := s.lexicon.Kinds[kind]; k.SoftFor == 0 || !slices.Contains(expected, k.SoftFor) {
			names = append(names, k.Name)
		}
	}
	return yySortedSet(names)
}

// yySortedSet sorts texts and drops the repeats. The sorts of package slices are compiled anew
// for each package and each type, so generated code has those of package sort.
func yySortedSet(texts []string) []string {
	sort.Slice(texts, func(i, j int) bool { return texts[i] < texts[j] })
	return slices.Compact(texts)
}
