package factor

import (
	"cmp"
	"math"
	"slices"
)

// A frontier is the stacks of a state while they are being expanded, by the symbol on top.
type frontier struct {
	f       *factorer
	pending []*symbol
	belows  map[*symbol][]*stack
	seen    map[*stack]bool
	// ends tells that one of the stacks is empty.
	ends bool
}

func (f *factorer) newFrontier(s *state) *frontier {
	made := &frontier{f: f, belows: map[*symbol][]*stack{}, seen: map[*stack]bool{}}
	made.add(s.stacks)
	return made
}

func (fr *frontier) add(stacks []*stack) {
	for _, s := range stacks {
		fr.f.steps++
		switch {
		case s == nil:
			fr.ends = true
		case !fr.seen[s]:
			fr.seen[s] = true
			if fr.belows[s.top] == nil {
				fr.pending = append(fr.pending, s.top)
			}
			fr.belows[s.top] = append(fr.belows[s.top], s.below)
		}
	}
}

// hidesOthers reports whether the next token can come from a symbol that is no part of s.
func (s *symbol) hidesOthers() bool { return s.nullable || s.kind == mergedSymbol }

// urgency puts first the symbols that hide others, and then the highest. So no
// symbol is expanded while another that may begin with it is still pending.
func (s *symbol) urgency() int {
	if s.hidesOthers() {
		return math.MaxInt
	}
	return s.height
}

func (fr *frontier) next() *symbol {
	return slices.MaxFunc(fr.pending, func(a, b *symbol) int { return cmp.Compare(a.urgency(), b.urgency()) })
}

// take removes the next symbol, and returns it with what is under it.
func (fr *frontier) take() (*symbol, *state) {
	s := fr.next()
	rest := fr.f.state(fr.belows[s]...)
	i := slices.Index(fr.pending, s)
	fr.pending = slices.Delete(fr.pending, i, i+1)
	delete(fr.belows, s)
	return s, rest
}

// overlapping returns the pending symbols that can begin with the same token as s.
func (fr *frontier) overlapping(s *symbol) (rivals []*symbol) {
	for _, other := range fr.pending {
		if overlap(s.first, other.first) {
			rivals = append(rivals, other)
		}
	}
	return rivals
}
