package driver

import "strings"

// A yyLayout says how lines and brackets bear on tokens.
type yyLayout struct {
	Modes  []yyMode // the first is the top level
	Routes []yyRoute
	// Becomes is, by kind: the token that the parser gets in its place, yyMore, or 0.
	Becomes []TokenKind

	// By kind: the token to insert where a line ends after it, and before it if
	// the parser cannot take it. Either is 0 if there is none.
	InsertAfter, InsertBefore []TokenKind
	// Indent and Dedent are the tokens for a deeper and a shallower line, or 0.
	Indent, Dedent TokenKind
	// Joins is, by kind, whether a line break in such skipped text ends no line.
	Joins []bool

	// Tagged holds the tokens that give a tag, or must repeat one.
	Tagged map[TokenKind]*yyDelimiter
	// Enclosures holds, by the kind of its opener, each token that no finite automaton can match.
	Enclosures map[TokenKind]*yyEnclosure
}

// yyLayoutState is what the tokens so far say of those to come.
type yyLayoutState struct {
	scope *yyScope // nil before the first token
	// owed is the token to insert if the line ends here, or 0.
	owed TokenKind
	// madeUp is the latest token if it had no text, or else 0.
	madeUp TokenKind
}

func (a yyLayoutState) equal(b yyLayoutState) bool {
	for a.scope != b.scope && a.scope != nil && b.scope != nil {
		if a.scope.mode != b.scope.mode || a.scope.text != b.scope.text || a.scope.silent != b.scope.silent {
			return false
		}
		a.scope, b.scope = a.scope.outer, b.scope.outer
	}
	return a == b
}

func (s *yyScanner) scope() *yyScope {
	if s.layout.scope == nil {
		s.layout.scope = &yyScope{}
	}
	return s.layout.scope
}

// next returns the kind of the next token, which is at s.start. It is
// TokenInvalid if the parser can accept none, and yyTied if several tie.
func (s *yyScanner) next() TokenKind {
	l := s.lexicon.Layout
	if l == nil {
		return s.nextFreeForm(s.scan())
	}
	if kind, inserted := s.applyEdits(); inserted {
		return kind
	}
	mode := &l.Modes[s.scope().mode]
	s.startState = mode.StartState
	owed := TokenKind(0)
	if mode.Inserts {
		owed = s.layout.owed
	}

	gap, lineStart, scope := s.end, -1, s.layout.scope
	kind := s.nextWhole()
	for ; kind >= s.lexicon.FirstSkipped && l.Becomes[kind] == 0; kind = s.nextWhole() {
		if (owed != 0 || l.Indent != 0) && !l.Joins[kind] {
			switch i := yyAfterLastBreak(s.src[s.start:s.end]); {
			case i > 0 && owed != 0:
				s.layout.scope = scope // the gap will be read again
				return s.makeUp(owed, gap, gap, "end of line")
			case i > 0:
				lineStart = s.start + i
			}
		}
		s.skip(kind)
		s.move(kind)
	}
	if owed != 0 && s.start == len(s.src) {
		return s.makeUp(owed, gap, s.start, "")
	}
	if l.Indent != 0 && s.layout.scope.mode == 0 {
		if change := s.changeIndentation(gap, lineStart); change != 0 {
			return change
		}
	}
	switch {
	case kind == TokenInvalid:
		return s.fail()
	case kind > yyEnd && s.end == s.start:
		return s.makeUp(kind, gap, s.start, "")
	case kind != yyTied:
		s.take(kind)
		if l.Becomes[kind] != 0 {
			return l.Becomes[kind]
		}
	}
	return kind
}

// nextMatch returns the next token that has text, the next skipped text, or a
// token of no length that the parser needs before either.
func (s *yyScanner) nextMatch() TokenKind {
	var kind TokenKind
	if s.startState == yyStartState {
		kind = s.scan()
	} else {
		kind = s.scanByTable()
	}
	kind = s.settle(kind)
	if kind != yyContested {
		return kind
	}
	s.findCandidates()
	if !s.completeCandidates() {
		return TokenInvalid
	}
	for _, m := range s.candidates {
		if inserted := s.lexicon.Layout.InsertBefore[m.kind]; inserted != 0 && s.layout.madeUp != inserted {
			s.candidates = append(s.candidates, yyMatch{kind: inserted, end: s.start})
			break
		}
	}
	return s.choose()
}

// take notes what a token with text means for those after it.
func (s *yyScanner) take(kind TokenKind) {
	l := s.lexicon.Layout
	if l == nil {
		return
	}
	s.move(kind)
	s.layout = yyLayoutState{scope: s.layout.scope, owed: l.InsertAfter[kind]}
}

// leaveOut makes the scanner forget the latest token, which came after a cursor.
func (s *yyScanner) leaveOut(before yyCursor, token yyLexeme) {
	switch scope := s.layout.scope; {
	case token.start < token.end:
		s.layout = before.layout
	case token.kind > yyEnd && token.kind == s.lexicon.Layout.Indent:
		s.layout.scope = &yyScope{outer: scope.outer, text: scope.text, silent: true}
	}
}

// makeUp gives a token that has no text, at an offset. If the parser cannot take
// it, the error is at errorAt, and says what was found there unless that is "".
func (s *yyScanner) makeUp(kind TokenKind, offset, errorAt int, found string) TokenKind {
	if !s.parser.accepts(kind) {
		return s.refuse(errorAt, found)
	}
	// What was skipped after the offset will be read again.
	for len(s.skipped) > 0 && s.skipped[len(s.skipped)-1].Pos >= offset {
		s.skipped = s.skipped[:len(s.skipped)-1]
	}
	s.start, s.end, s.layout.owed, s.layout.madeUp = offset, offset, 0, kind
	return kind
}

func (s *yyScanner) refuse(offset int, found string) TokenKind {
	s.start = offset
	if found != "" && offset >= s.refusal.offset {
		s.refusal = yyRefusal{offset, found}
	}
	return s.fail()
}

// changeIndentation gives the token that must come before the one at s.start,
// or 0. The text from gap on was skipped, and lineStart follows its last line break, or is -1.
func (s *yyScanner) changeIndentation(gap, lineStart int) TokenKind {
	l, scope := s.lexicon.Layout, s.layout.scope
	indentation, startsLine := s.indentation(gap, lineStart)
	for startsLine && scope.silent && (!strings.HasPrefix(indentation, scope.text) || indentation == scope.outer.text) {
		scope = scope.outer
		s.layout.scope = scope
	}
	switch {
	case !startsLine || indentation == scope.text:
		return 0
	case strings.HasPrefix(scope.text, indentation) && len(indentation) <= len(scope.outer.text):
		s.layout.scope, s.candidates = scope.outer, s.candidates[:0]
		return s.makeUp(l.Dedent, gap, s.start, "end of an indented block")
	case strings.HasPrefix(indentation, scope.text), s.lenient:
		s.layout.scope, s.candidates = scope.open(0, indentation), s.candidates[:0]
		return s.makeUp(l.Indent, s.start, s.start, "indentation")
	}
	return s.refuse(s.start, "indentation that matches no line above")
}

// indentation returns the blanks that begin the line, if the token at s.start is its first.
func (s *yyScanner) indentation(gap, lineStart int) (blanks string, startsLine bool) {
	const blank = " \t"
	if s.start == len(s.src) {
		return "", true
	}
	if lineStart < 0 {
		// The line break, if there is one, is part of the token before.
		before := strings.TrimRight(s.src[:gap], blank)
		lineStart = len(before)
		if before != "" && before != yyByteOrderMark && !yyIsBreak(before[lineStart-1]) {
			return "", false
		}
	}
	line := s.src[lineStart:s.start]
	return line[:len(line)-len(strings.TrimLeft(line, blank))], !yyIsBreak(s.src[s.start])
}

func yyIsBreak(c byte) bool { return c == '\n' || c == '\r' }

// yyAfterLastBreak returns the offset after the last line break in text, or 0.
func yyAfterLastBreak(text string) int {
	i := len(text)
	for i > 0 && !yyIsBreak(text[i-1]) {
		i--
	}
	return i
}
