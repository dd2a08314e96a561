package driver

import (
	"iter"
	"strconv"
	"unicode/utf8"
)

// A Token is a piece of input, as [Tokens] gives it.
type Token struct {
	Kind     TokenKind
	Pos, End int // byte offsets
	Text     string
}

// Tokens cuts src into tokens without parsing it, for highlighting. It never
// fails and leaves nothing out: whitespace and comments are tokens too, and a
// character that starts no token has the kind [TokenInvalid].
//
// With no parser to ask, it always takes the longest match. So it can differ
// from the parser where context decides, as with a keyword used as a name.
func Tokens(src string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		var s yyScanner
		for s.reset(yyTokens, src); s.end < len(src); {
			s.start = s.end
			kind := s.longest()
			if !yield(Token{Kind: kind, Pos: s.start, End: s.end, Text: src[s.start:s.end]}) {
				return
			}
		}
	}
}

// longest takes the longest token at s.start, or else one character.
func (s *yyScanner) longest() TokenKind {
	s.findCandidates()
	if len(s.candidates) == 0 {
		_, size := utf8.DecodeRuneInString(s.src[s.start:])
		s.end = s.start + size
		return TokenInvalid
	}
	s.end = s.candidates[0].end
	return s.candidates[0].kind
}

// String returns the kind as the grammar spells it.
func (k TokenKind) String() string {
	if k < 0 || int(k) >= len(yyTokens.Kinds) {
		return "TokenKind(" + strconv.Itoa(int(k)) + ")"
	}
	return yyTokens.Kinds[k].Name
}

// IsKeyword reports whether tokens of this kind are fixed words.
func (k TokenKind) IsKeyword() bool {
	return k >= 0 && int(k) < len(yyTokens.Kinds) && yyTokens.Kinds[k].Word
}

// IsSkipped reports whether the parser passes over tokens of this kind, as it
// does whitespace and comments.
func (k TokenKind) IsSkipped() bool { return k >= yyTokens.FirstSkipped }
