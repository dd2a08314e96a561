package driver

// In a free-form language the tokens do not depend on lines or on what came before.
type yyLayoutState struct{}

// next returns the kind of the next token, which is at s.start. It is
// TokenInvalid if the parser can accept none, and yyTied if several tie.
func (s *yyScanner) next() TokenKind {
	for {
		kind := s.scan()
		if kind == yyContested {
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

// take settles a tie in favour of one kind.
func (s *yyScanner) take(TokenKind) {}
