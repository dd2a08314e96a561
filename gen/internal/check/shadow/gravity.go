package shadow

import (
	"cmp"
	"slices"
)

// A gravity says how good an example a finding makes. Of those for one rival, only the gravest is reported.
type gravity int

const (
	lesser gravity = iota
	plainRejection
	bracketedComment // a whole comment is taken for a token: the input that people will write
)

func (s *search) gravity(f *finding) gravity {
	switch first := f.covered[0]; {
	case s.comment(first.piece) && len(f.covered) == 1 && !s.runsOn(first.piece, " "):
		return bracketedComment
	case s.space(first.piece) && len(f.covered) > 1 && !s.skipped(f.rival):
		return lesser
	case f.rejected && !slices.ContainsFunc(f.covered[1:], func(p placed) bool { return p.kind == f.rival && s.comment(p.piece) }):
		return plainRejection
	}
	return lesser
}

// plainer reports whether a is the better example of the two.
func (s *search) plainer(a, b *finding) bool {
	return cmp.Or(cmp.Compare(s.gravity(b), s.gravity(a)), cmp.Compare(len(a.text), len(b.text))) < 0
}

// byGravity orders findings, the gravest first, and then those whose rival is skipped.
func (s *search) byGravity(a, b *finding) int {
	return cmp.Or(cmp.Compare(s.gravity(b), s.gravity(a)), cmp.Compare(b.rival, a.rival))
}
