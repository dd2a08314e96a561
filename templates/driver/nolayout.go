//go:build ignore

// This file takes the place of layout.go, modes.go and enclosure.go in the package
// of a grammar that needs none of them.

package driver

// The grammar's tokens do not depend on lines, or on the tokens before them.
type (
	yyLayout      struct{}
	yyLayoutState struct{}
)

// next returns the kind of the next token, which is at s.start. It is
// TokenInvalid if the parser can accept none, and yyTied if several tie.
// Here scan does it all, and calls nextFreeForm for what its own code cannot settle.
func (s *yyScanner) next() TokenKind { return s.scan() }

func (yyLayoutState) equal(yyLayoutState) bool { return true }

// leaveOut makes the scanner forget the latest token, which came after a cursor.
func (s *yyScanner) leaveOut(yyCursor, yyLexeme) {}

// take settles a tie in favour of one kind.
func (s *yyScanner) take(TokenKind) {}
