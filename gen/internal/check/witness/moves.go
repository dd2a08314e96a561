package witness

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// advance makes the moves from a step. Where a move on either side would have
// to come anyway, it moves only one, so that no pair is reached in many orders.
func (s *search) advance(at *step) {
	a, b := at.sides[0], at.sides[1]
	for i := range s.next {
		s.next[i] = a.right.first[i] & b.right.first[i]
		if at.rivals != nil {
			s.next[i] &= at.rivals.tokens[i]
		}
	}
	switch {
	case a.right.length == 0 && b.right.length == 0:
		if a.left.length <= b.left.length {
			s.ascend(at, 0)
		}
		if b.left.length <= a.left.length {
			s.ascend(at, 1)
		}
	case a.right.length == 0:
		s.ascend(at, 0)
		s.deriveEmpty(at, 1)
	case b.right.length == 0:
		s.ascend(at, 1)
		s.deriveEmpty(at, 0)
	case a.right.symbol == b.right.symbol:
		s.advanceOverShared(at)
	case s.expandsFirst(a.right.symbol, b.right.symbol):
		s.expand(at, 0, 1)
	default:
		s.expand(at, 1, 1)
	}
}

// expandsFirst guesses which of two different symbols may begin with the
// other. A wrong guess costs steps, but loses no ambiguity.
func (s *search) expandsFirst(a, b bnf.Symbol) bool {
	if s.isTerminal(a) || s.isTerminal(b) {
		return s.isTerminal(b)
	}
	return s.cornerOrder[a] >= s.cornerOrder[b]
}

// advanceOverShared makes the moves for a symbol that is next on both sides.
func (s *search) advanceOverShared(at *step) {
	// Sides that differ inside a symbol that they share are rare.
	const extraEffort = 8
	symbol := at.sides[0].right.symbol
	switch {
	case at.rivals == nil:
		s.match(at)
		s.expand(at, 0, extraEffort)
	case !s.isTerminal(symbol):
		s.expand(at, 0, 1)
	case s.next.Has(symbol):
		s.match(at)
	}
}

func (s *search) match(at *step) {
	next := step{costs: at.costs, effort: at.effort, from: at, kind: match}
	next.sides = at.sides
	for i := range next.sides {
		next.sides[i].right = next.sides[i].right.rest
	}
	s.push(next)
}

// mustShift reports whether the side stands for a shift that it has yet to
// make. Until then nothing in it may be empty, which would be a reduction.
func (s *search) mustShift(at *step, which int) bool {
	return at.rivals != nil && s.shifts(at.rivals.items[which])
}

// deriveEmpty lets the side's next symbol derive the empty string, if it is nullable.
func (s *search) deriveEmpty(at *step, which int) {
	if right := at.sides[which].right; s.nullable[right.symbol] && !s.mustShift(at, which) {
		next := s.move(at, deriveEmpty, which, lalr.Item{}, 1)
		next.sides[which].right = right.rest
		s.push(next)
	}
}

func (s *search) expand(at *step, which, effort int) {
	right := at.sides[which].right
	s.spend(len(s.byLHS[right.symbol]) / 4)
	for _, i := range s.byLHS[right.symbol] {
		p := s.productions[i]
		canStart, empty := s.canStart(p.rhs, s.next)
		if !canStart && !empty || p.cost >= infinite || len(p.rhs) == 0 && s.mustShift(at, which) {
			continue
		}
		next := s.move(at, expand, which, lalr.Item{Production: i}, effort)
		next.sides[which].right = s.join(p.rhs, right.rest)
		next.costs[which] += p.cost - s.cost[p.lhs]
		s.push(next)
	}
}

func (s *search) ascend(at *step, which int) {
	old, known := at.sides[which], at.sides[1-which].left
	if known.length < old.left.length {
		known = old.left
	}
	s.spend(len(s.uses[old.top]) / 2)
	for _, item := range s.uses[old.top] {
		p, rest := s.productions[item.Production], s.rest(item)[1:]
		if canStart, empty := s.canStart(rest, s.next); !canStart && !empty || p.cost >= infinite {
			continue
		}
		if left := s.prepend(s.before(item), old.left, known); left != nil && s.canBegin(left, p.lhs) {
			next := s.move(at, ascend, which, item, 1+int(item.Dot))
			next.sides[which] = side{top: p.lhs, left: left, right: s.join(rest, s.after(p.lhs))}
			next.costs[which] += p.cost - s.cost[old.top]
			s.push(next)
		}
	}
}

func (s *search) move(at *step, kind moveKind, which int, item lalr.Item, effort int) step {
	if s.freeUnitSteps && kind != deriveEmpty && len(s.productions[item.Production].rhs) == 1 {
		effort--
	}
	return step{pair: at.pair, costs: at.costs, effort: at.effort + effort, from: at, kind: kind, side: which, item: item}
}
