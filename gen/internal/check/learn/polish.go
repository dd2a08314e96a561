package learn

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/propose"
)

// convincingAdvance is how many pieces of text a change to the rules must gain
// if it makes no file parse. Less is as likely to be chance, in text that is misread.
const convincingAdvance = 200

// A gain is what the files would lose without an entry.
type gain struct {
	parsed, further int // valid files
	pieces          int // by how much further, in all
	refused         int // invalid files; negative if the entry lets them through
}

func (s *search) without(i int) *trial {
	return s.try(slices.Delete(slices.Clone(s.current.plan), i, i+1))
}

// gainOver compares the current trial with one that lacks something.
func (s *search) gainOver(less *trial, valid []*examples.File) (g gain) {
	g.parsed = s.current.parsed(valid) - less.parsed(valid)
	for _, f := range s.failing(valid) {
		if s.current.advance(less, f, leastAdvance) == leastAdvance {
			g.further++
			g.pieces += s.current.advance(less, f, convincingAdvance)
		}
	}
	g.refused = less.parsed(s.invalid) - s.current.parsed(s.invalid)
	return g
}

// prune takes back the entries that later ones have made needless.
func (s *search) prune() {
	isNeedless := func(e propose.Entry, less *trial, valid []*examples.File) bool {
		g := s.gainOver(less, valid)
		isConvincing := g.pieces >= convincingAdvance || g.further > 0 && s.conventions[e.Slot]
		return !isConvincing && g.refused <= 0 && len(s.current.newlyParsed(less, valid)) == 0
	}
	for i := len(s.current.plan) - 1; i >= 0 && len(s.valid) > 0 && s.has(polishingSteps); i-- {
		e := s.current.plan[i]
		if e.Needed {
			continue
		}
		s.report("pruning")
		if less := s.without(i); less.isAsSoundAs(s.current) && isNeedless(e, less, s.working) && isNeedless(e, less, s.valid) {
			s.adopt(less)
		}
	}
}

// doesNoHarm reports whether a trial gets as far in each of the valid files, and lets no more invalid ones through.
func (s *search) doesNoHarm(t *trial, valid []*examples.File) bool {
	if !t.isAsSoundAs(s.current) || len(t.newlyParsed(s.current, s.invalid)) > 0 {
		return false
	}
	t.runAll(valid)
	s.current.runAll(valid)
	return !slices.ContainsFunc(valid, func(f *examples.File) bool { return t.reach(f) < s.current.reach(f) })
}

// addLikely adds what the page gives reason to expect in other files than these.
func (s *search) addLikely() {
	before, seen := s.current, map[string]bool{}
	for s.has(polishingSteps) {
		likely := slices.DeleteFunc(s.draft.Likely(), func(p propose.Proposal) bool { return seen[p.Key()] })
		if len(likely) == 0 {
			break
		}
		seen[likely[0].Key()] = true
		if t := s.tryFilled(s.current.plan.With(likely[0].Entries...)); s.doesNoHarm(t, s.working) {
			s.adopt(t)
		}
	}
	after := s.current
	s.adopt(before)
	if after != before && s.doesNoHarm(after, s.valid) {
		for _, e := range after.plan {
			s.likely[e.Slot] = !slices.Contains(before.plan, e)
		}
		s.adopt(after)
	}
}

// restrict adds what refuses an invalid file that is accepted, and no valid one.
func (s *search) restrict() {
	for _, p := range s.draft.Restrictions() {
		accepted := slices.DeleteFunc(slices.Clone(s.invalid), func(f *examples.File) bool {
			return s.current.reach(f) != whole || !p.Concerns(f.Text)
		})
		if len(accepted) == 0 || !s.has(polishingSteps) {
			continue
		}
		if t := s.try(s.current.plan.With(p.Entries...)); t.parsed(accepted) < len(accepted) && s.doesNoHarm(t, s.working) && s.doesNoHarm(t, s.valid) {
			s.adopt(t)
		}
	}
}
