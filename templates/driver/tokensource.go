package driver

import (
	"math"
	"slices"
	"strings"
)

// A yyScanner is the one source of tokens. Its method next gives the best
// token that the parser can accept, and passes over skipped text on the way.
type yyScanner struct {
	lexicon *yyLexicon
	parser  yyAcceptor
	src     string

	start, end int // of the latest token
	layout     yyLayoutState
	// startState is where the automaton begins for the next token.
	startState int

	// candidates holds the tokens that could start here, the preferred first.
	// Once one is chosen, they begin with it.
	candidates []yyMatch
	// needsRivals asks for them wherever there are several, as forks may choose differently.
	needsRivals bool
	// tied is how many of them the parser can take equally well, after yyTied.
	tied int
	// slowFrom is the offset from which the fast path is not to be used. It
	// is 0 while the memo has marks, and otherwise slowFromUnmarked.
	slowFrom, slowFromUnmarked int
	yyMemo

	// keepSkipped makes next add what it passes over to skipped.
	keepSkipped bool
	skipped     []Token

	// edits change the stream of tokens, and edited is how many of them have been made.
	edits  []*yyEdit
	edited int
	// lenient takes any indentation, and unclosed is the latest token that had no closer.
	lenient  bool
	unclosed TokenKind

	// stopAt is the offset at which a second parse is to stop.
	stopAt int
	// refusal is the furthest place where the parser could not take a token that has no text.
	refusal yyRefusal
}

type yyRefusal struct {
	offset int
	found  string // in words
}

func (r yyRefusal) at(offset int) string {
	if r.offset != offset {
		return ""
	}
	return r.found
}

// A yyAcceptor is the parser, as the scanner sees it.
type yyAcceptor interface {
	// accepts reports whether a token can come next.
	accepts(kind TokenKind) bool
	// stop is called at stopAt, before the parser has acted on any token there.
	stop()
}

// A yyCursor is all that decides which tokens come next, the parser aside. It
// is a value, so that each fork of the parser can have its own.
type yyCursor struct {
	layout         yyLayoutState
	offset, edited int
}

func (s *yyScanner) cursor() yyCursor { return yyCursor{s.layout, s.end, s.edited} }

func (s *yyScanner) seek(c yyCursor) { s.layout, s.end, s.edited = c.layout, c.offset, c.edited }

const yyByteOrderMark = "\uFEFF"

func (s *yyScanner) reset(lexicon *yyLexicon, src string, parser yyAcceptor) {
	*s = yyScanner{
		lexicon: lexicon, parser: parser, src: src, startState: yyStartState,
		candidates: s.candidates[:0], stopAt: math.MaxInt,
	}
	s.slowDownAt(math.MaxInt)
	if strings.HasPrefix(src, yyByteOrderMark) && !lexicon.namesByteOrderMark() {
		s.end = len(yyByteOrderMark)
	}
}

// mayPassOverText reports whether there can be text between two tokens, or before the first.
func (s *yyScanner) mayPassOverText() bool {
	return int(s.lexicon.FirstSkipped) < len(s.lexicon.Kinds) || s.edits != nil || strings.HasPrefix(s.src, yyByteOrderMark)
}

func (s *yyScanner) slowDownAt(offset int) { s.slowFrom, s.slowFromUnmarked = offset, offset }

// nextFreeForm is next for a grammar that has no layout. It goes on from what the fast path found.
func (s *yyScanner) nextFreeForm(kind TokenKind) TokenKind {
	for ; ; kind = s.scanByTable() {
		kind = s.settle(kind)
		if kind == yyContested {
			if s.edits != nil {
				if kind, inserted := s.applyEdits(); inserted {
					return kind
				}
			}
			s.findCandidates()
			kind = s.choose()
		}
		switch {
		case kind == TokenInvalid:
			return s.fail()
		case kind < s.lexicon.FirstSkipped:
			return kind
		}
		s.skip(kind)
	}
}

// choose takes the best of the candidates that is skipped or that the parser can accept.
func (s *yyScanner) choose() TokenKind {
	if s.lexicon.Blind && len(s.candidates) > 1 {
		// Only a token that is inserted, and so has no text, may come in place of the best.
		rest := slices.DeleteFunc(s.candidates[1:], func(m yyMatch) bool { return m.end > s.start })
		s.candidates = s.candidates[:1+len(rest)]
	}
	for i, m := range s.candidates {
		if m.kind < s.lexicon.FirstSkipped && !s.parser.accepts(m.kind) {
			continue
		}
		s.end, s.candidates = m.end, slices.Delete(s.candidates, 0, i)
		if m.kind < s.lexicon.FirstSkipped && s.findTies() > 1 {
			return yyTied
		}
		return m.kind
	}
	return TokenInvalid
}

// findTies moves up the candidates that are as good as the first and that the
// parser can accept too. It returns how many there are, with the first.
func (s *yyScanner) findTies() int {
	s.tied = 1
	for i := 1; i < len(s.candidates) && !s.better(s.candidates[0], s.candidates[i]); i++ {
		if s.parser.accepts(s.candidates[i].kind) {
			s.candidates[s.tied], s.candidates[i] = s.candidates[i], s.candidates[s.tied]
			s.tied++
		}
	}
	return s.tied
}

// skip passes over the latest match.
func (s *yyScanner) skip(kind TokenKind) {
	if s.keepSkipped {
		s.skipped = append(s.skipped, s.token(kind))
	}
}

func (s *yyScanner) token(kind TokenKind) Token {
	return Token{Kind: kind, Pos: s.start, End: s.end, Text: s.src[s.start:s.end]}
}

// fail says that no token can come next.
func (s *yyScanner) fail() TokenKind {
	if s.start == s.stopAt {
		s.parser.stop()
	}
	return TokenInvalid
}
