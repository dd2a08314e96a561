package propose

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/check/match"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
)

// PieceStarts returns the offsets of so many pieces from one on, leaving out what the draft skips.
func (d *Draft) PieceStarts(text string, offset, most int) (starts []int) {
	m := match.New(d.survey().whole, text)
	for len(starts) < most {
		for next := -1; next != offset; {
			next, offset = offset, pieces.AfterBlanks(text, m.Skip(offset))
		}
		if offset == len(text) {
			break
		}
		starts, offset = append(starts, offset), offset+len(pieces.At(text, offset))
	}
	return starts
}

// balancedEnds returns the ends of the pieces from the offset on, outside
// brackets, up to a closing bracket that has no partner.
func (f *Failure) balancedEnds(offset int) (ends []int) {
	const mostPieces = 500
	depth := 0
	for _, start := range f.PieceStarts(f.text, offset, mostPieces) {
		p := pieces.At(f.text, start)
		depth += pieces.DepthChange(p)
		if depth < 0 {
			break
		}
		if depth == 0 {
			ends = append(ends, start+len(p))
		}
	}
	return ends
}
