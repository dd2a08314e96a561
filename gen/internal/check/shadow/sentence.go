package shadow

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A placed piece knows its offset in a sentence.
type placed struct {
	piece
	pos int
}

func (p placed) end() int { return p.pos + len(p.text) }

// A sentence is an input of the grammar, and the pieces that it is meant to have.
type sentence struct {
	text   string
	start  int      // the number of its start rule
	pieces []placed // without the separators that were put between them
	focus  int      // the index of the piece that it was built round
	// verbatim is set if nothing is skipped before that piece.
	verbatim bool
}

// sentences returns inputs that hold the pieces where the parser could also take
// the rival. Any further tokens that are given come after the pieces.
func (s *search) sentences(pieces []piece, rival kind, further ...bnf.Symbol) (found []sentence) {
	var tokens []bnf.Symbol
	for _, p := range pieces {
		if !s.skipped(p.kind) {
			tokens = append(tokens, bnf.Symbol(p.kind))
		}
	}
	for _, c := range s.contexts.around(append(tokens, further...), rival) {
		c.after = slices.Concat(further, c.after)
		in, sound := s.spell(c, pieces)
		if s.budget.spend(len(in.text)*len(s.samples)) && sound && s.wellSpelt(in) {
			found = append(found, in)
		}
	}
	return found
}

// standApart reports whether two pieces can touch.
func (s *search) standApart(left, right piece) bool {
	_, size := utf8.DecodeRuneInString(right.text)
	return s.word(left.kind) != s.word(right.kind) && !s.Lexicon.IsKeyword(left.kind) && !s.Lexicon.IsKeyword(right.kind) &&
		s.after(dfa.Start, left.text+right.text[:size]) == dfa.Dead
}

// gap returns skipped text that keeps two pieces apart and joins neither, or "".
func (s *search) gap(left, right piece) string {
	switch {
	case s.blank(left.kind) || s.blank(right.kind):
		return ""
	case s.Lexicon.IsKeyword(left.kind) && driver.StartsWord(right.text):
		return s.separator
	}
	separators := []string{s.separator}
	if s.takesRestOfLine(left) && s.Lexicon.Skips("\n") {
		separators = append(separators, "\n")
	}
	for _, separator := range separators {
		if !s.runsOn(left, separator) && !s.ends(right.kind, s.after(dfa.Start, separator+right.text)) {
			return separator
		}
	}
	return ""
}

// wellSpelt reports whether each piece matches where it stands, lookahead and
// all. Those before the focus must also be their longest
// match, and so must a comment that runs to the end of its line.
func (s *search) wellSpelt(in sentence) bool {
	for i, p := range in.pieces {
		lengths, _ := s.Lexicon.Matches(p.kind, in.text[p.pos:])
		// A comment that includes its line end is meant to leave it, if that is a token.
		beforeLineEnd := s.comment(p.piece) && strings.HasPrefix(in.text[p.end():], "\n") && slices.Contains(lengths, len(p.text)+1)
		if !beforeLineEnd && !slices.Contains(lengths, len(p.text)) {
			return false
		}
		overrun := in.text[p.end() : p.pos+slices.Max(lengths)]
		_, size := utf8.DecodeRuneInString(overrun)
		if !isBlank(overrun) && (i < in.focus || s.takesRestOfLine(p.piece) && s.runsOn(p.piece, overrun[:size])) {
			return false
		}
	}
	return true
}
