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
		s.reset(yyTokens, src, yyAnyToken{})
		s.end = 0 // not even a byte-order mark is left out
		s.tokens(yield)
	}
}

// yyAnyToken stands in for the parser where there is none.
type yyAnyToken struct{}

func (yyAnyToken) accepts(TokenKind) bool { return true }
func (yyAnyToken) stop()                  {}

// tokens yields the rest of the input's tokens, and the text between them.
func (s *yyScanner) tokens(yield func(Token) bool) {
	s.keepSkipped = true
	s.slowDownAt(0) // the fast path does not stop for skipped text
	for {
		s.skipped = s.skipped[:0]
		kind := s.next()
		for _, skipped := range s.skipped {
			if !yield(skipped) {
				return
			}
		}
		switch kind {
		case yyTied:
			kind = s.candidates[0].kind
			s.take(kind)
		case TokenInvalid:
			_, size := utf8.DecodeRuneInString(s.src[s.start:])
			s.end = max(s.end, s.start+size)
		}
		if kind == yyEnd || !yield(s.token(kind)) {
			return
		}
	}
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
