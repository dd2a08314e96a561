package driver

import "slices"

// A yyEdit is one change to the stream of tokens. Where the scanner's cursor is
// from, it gives a token that the input lacks or passes over text, and goes on at to.
type yyEdit struct {
	from, to yyCursor
	// inserted is the token, or TokenInvalid.
	inserted TokenKind
	dropped  yySpan
	earlier  *yyEdit
}

// inOrder lists an edit and those before it.
func (e *yyEdit) inOrder() (edits []*yyEdit) {
	for ; e != nil; e = e.earlier {
		edits = append(edits, e)
	}
	slices.Reverse(edits)
	return edits
}

// applyEdits makes the edits that are due at the cursor, up to the first that inserts a token.
func (s *yyScanner) applyEdits() (kind TokenKind, inserted bool) {
	for s.edited < len(s.edits) {
		e := s.edits[s.edited]
		if e.from.offset != s.end || !e.from.layout.equal(s.layout) {
			break
		}
		s.layout, s.start, s.end = e.to.layout, e.to.offset, e.to.offset
		s.edited++
		if e.inserted != TokenInvalid {
			s.candidates = s.candidates[:0]
			return e.inserted, true
		}
	}
	return TokenInvalid, false
}

// insert returns the reading after a token that the input lacks, and whether the parser can take it.
func (r *yyRecognizer) insert(at yyReading, kind TokenKind) (yyReading, bool) {
	r.run.seek(at.cursor)
	r.run.start = r.run.end
	r.run.take(kind)
	var one [1]yyReading
	after := r.shift(at, yyLexeme{kind, r.run.end, r.run.end}, one[:0])
	if len(after) == 0 || !r.charge(at, 1) {
		return at, false
	}
	after[0].edits = &yyEdit{from: at.cursor, to: after[0].cursor, inserted: kind, earlier: at.edits}
	return after[0], true
}

// dropNext returns the reading without the next token, and whether there is one.
func (r *yyRecognizer) dropNext(at yyReading) (yyReading, bool) {
	token, after := r.peek(at.cursor)
	if token.kind == yyEnd || r.isEnd(at, token) {
		return at, false
	}
	if token.start < token.end {
		at.passed++
	}
	return r.dropTo(at, token.start, after), true
}

// dropTo returns the reading without the text from an offset up to a cursor.
func (r *yyRecognizer) dropTo(at yyReading, offset int, to yyCursor) yyReading {
	dropped := yySpan{int32(min(offset, to.offset)), int32(to.offset)}
	at.edits = &yyEdit{from: at.cursor, to: to, inserted: TokenInvalid, dropped: dropped, earlier: at.edits}
	at.cursor = to
	return at
}

// nextText returns the offset of the first token after a cursor that has text, or else the input's length.
func (r *yyRecognizer) nextText(from yyCursor) int {
	for {
		token, after := r.peek(from)
		if token.kind == yyEnd || token.start < token.end {
			return token.start
		}
		from = after
	}
}
