package driver

import (
	"slices"
	"strings"
)

// A yyEnclosure is a token that runs from an opener to a closer, where it may
// nest or the closer repeats a part of the opener. The automaton finds the
// opener, as a kind of its own. The numbers are states that match one part each.
type yyEnclosure struct {
	Kind           TokenKind
	Opener, Closer *yyDelimiter
	// Item matches a piece of the text between them.
	Item int
	// Nested matches an opener inside, or is 0.
	Nested int
	// Suffix matches what follows the last closer.
	Suffix int
}

// A yyDelimiter is an opener or a closer, in three parts. The middle one is its
// tag: the text that an opener gives, and that its closer repeats.
type yyDelimiter struct {
	Before, Tag, After int
	Repeats            bool
}

// longestFrom returns the end of the longest match from a state at an offset, or -1.
func (s *yyScanner) longestFrom(state, offset int) int {
	if offset < 0 {
		return -1
	}
	first, end := len(s.candidates), -1
	s.match(state, offset)
	if len(s.candidates) > first {
		end = s.candidates[first].end
	}
	s.candidates = s.candidates[:first]
	return end
}

// tagOf returns the tag of the opener at an offset, or "" if it has none.
func (s *yyScanner) tagOf(opener *yyDelimiter, offset int) string {
	if opener == nil {
		return ""
	}
	start := s.longestFrom(opener.Before, offset)
	if end := s.longestFrom(opener.Tag, start); end >= 0 {
		return s.src[start:end]
	}
	return ""
}

// closerEnd returns the end of a closer at an offset that repeats the tag, or -1.
func (s *yyScanner) closerEnd(closer *yyDelimiter, tag string, offset int) int {
	offset = s.longestFrom(closer.Before, offset)
	if offset < 0 || !strings.HasPrefix(s.src[offset:], tag) {
		return -1
	}
	return s.longestFrom(closer.After, offset+len(tag))
}

// completeCandidates does for the candidates what the automaton could not. It
// drops closers with the wrong tag. The longest opener of a token that can come
// next becomes that whole token, and the first candidate. If that token is never
// closed, it reports false.
func (s *yyScanner) completeCandidates() bool {
	l := s.lexicon.Layout
	if s.lexicon.Blind {
		s.completeOpeners()
	}
	var enclosure *yyEnclosure
	openerEnd := 0
	for i := 0; i < len(s.candidates); {
		m := s.candidates[i]
		opened, closer := l.Enclosures[m.kind], l.Tagged[m.kind]
		if opened != nil && enclosure == nil && (opened.Kind >= s.lexicon.FirstSkipped || s.parser.accepts(opened.Kind)) {
			enclosure, openerEnd = opened, m.end
		}
		if opened != nil || closer != nil && closer.Repeats && s.closerEnd(closer, s.layout.scope.text, s.start) != m.end {
			s.candidates = slices.Delete(s.candidates, i, i+1)
		} else {
			i++
		}
	}
	if enclosure == nil {
		return true
	}
	end, closed := s.runToCloser(enclosure, openerEnd)
	if !closed {
		s.unclosed = enclosure.Kind
		s.end = end // so that Tokens does not read the same text again and again
		return false
	}
	s.candidates = slices.Insert(s.candidates, 0, yyMatch{kind: enclosure.Kind, end: end})
	return true
}

// completeOpeners makes each opener its whole token, or drops it. So in a blind
// lexer such a token is a match like any other, and wins by its length.
func (s *yyScanner) completeOpeners() {
	for i := len(s.candidates) - 1; i >= 0; i-- {
		enclosure := s.lexicon.Layout.Enclosures[s.candidates[i].kind]
		if enclosure == nil {
			continue
		}
		if end, closed := s.runToCloser(enclosure, s.candidates[i].end); closed {
			s.candidates[i] = yyMatch{kind: enclosure.Kind, end: end}
		} else {
			s.unclosed, s.candidates = enclosure.Kind, slices.Delete(s.candidates, i, i+1)
		}
	}
	for i, m := range s.candidates {
		if s.better(m, s.candidates[0]) {
			s.candidates[0], s.candidates[i] = m, s.candidates[0]
		}
	}
}

// runToCloser returns the end of the token whose opener is at s.start and ends
// at an offset. If it has no closer, it returns where its text breaks off.
// A blind lexer then takes inner openers for items, if they can be, and stops at the last closer.
func (s *yyScanner) runToCloser(e *yyEnclosure, offset int) (end int, closed bool) {
	tag := s.tagOf(e.Opener, s.start)
	lastCloser, openersAreItems := -1, s.lexicon.Blind
	for depth := 1; depth > 0; {
		if end := s.closerEnd(e.Closer, tag, offset); end >= 0 {
			depth, offset, lastCloser = depth-1, end, end
		} else if end := s.longestFrom(e.Nested, offset); end > offset {
			openersAreItems = openersAreItems && s.longestFrom(e.Item, offset) > offset
			depth, offset = depth+1, end
		} else if end := s.longestFrom(e.Item, offset); end > offset {
			offset = end
		} else if openersAreItems && lastCloser >= 0 {
			depth, offset = 0, lastCloser
		} else {
			return offset, false
		}
	}
	if end := s.longestFrom(e.Suffix, offset); end >= 0 {
		return end, true
	}
	return offset, false
}
