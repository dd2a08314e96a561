package shadow

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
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
