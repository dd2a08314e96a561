package witness

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/queue"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// The search for an ambiguity grows two derivations outwards from the point of
// decision, one for each action. To the left they must have the same symbols,
// as they share the parser's stack. To the right they are expanded until their
// symbols match. It succeeds when both derive one nonterminal over one span.

// A side is one of the two derivations: its root, what it covers of the stack, and
// what it has yet to match.
type side struct {
	top   bnf.Symbol
	left  *stackSuffix
	right *remainder
}

// A pair is a state of the search. How it was reached does not affect where it can
// lead.
type pair struct {
	sides  [2]side
	rivals *rivals // until the token after the point is matched; then nil
}

// rivals is two competing actions, with all states and tokens on which they compete.
// The search starts from these.
type rivals struct {
	site   Site // the first of them
	items  [2]lalr.Item
	tokens lalr.Terminals
	root   *stackSuffix
}

type moveKind uint8

const (
	match       moveKind = iota // both sides pass the same symbol
	expand                      // one side derives its next symbol by item's production
	deriveEmpty                 // one side leaves its next symbol empty
	ascend                      // one side becomes the symbol after item's dot
)

// A step is a pair, and the move that led to it.
type step struct {
	pair
	costs  [2]int // of each derivation, if its open symbols got their shortest text
	effort int    // grows with each choice that the search has made
	from   *step
	kind   moveKind
	side   int
	item   lalr.Item
}

// A strategy steers the search. No one suits all grammars.
type strategy struct {
	// order gives a step's priority: the least is followed next.
	order func(f *Finder, s *step) int
	// freeUnitSteps counts no effort for a unit production, as a grammar with a rule for
	// each level of precedence has long chains of them.
	freeUnitSteps bool
	// mostRivals limits the search to the cheapest pairs of actions, as inlining can make
	// thousands that are alike.
	mostRivals int
}

// shortestFirst finds the shortest input, but must rule out all shorter ones.
func shortestFirst(f *Finder, s *step) int { return f.leastCost(s) + s.effort }

// simplestFirst finds long inputs too, if few choices lead to them. It
// favours sides that have little left to match, to the right or to the left.
func simplestFirst(_ *Finder, s *step) int {
	a, b := s.sides[0], s.sides[1]
	depthGap := max(a.left.length, b.left.length) - min(a.left.length, b.left.length)
	return s.effort + a.right.length + b.right.length + 4*depthGap
}

// leastCost is a lower bound on the cost of any input that s leads to.
func (f *Finder) leastCost(s *step) int {
	return max(s.costs[0]+f.contextCost[s.sides[0].top], s.costs[1]+f.contextCost[s.sides[1].top])
}

type search struct {
	remainders
	strategy
	open queue.Queue[*step]
	best map[pair]int
	next lalr.Terminals // scratch: the tokens that can come next on both sides
}

// findAmbiguity returns two readings of one input and a site where they part, or nil.
func (f *Finder) findAmbiguity(sites []Site, how strategy) (Site, []Reading) {
	s := &search{
		remainders: remainders{f, map[remainderKey]*remainder{}},
		strategy:   how,
		best:       map[pair]int{},
		next:       lalr.NewTerminals(f.a.Grammar.Terminals),
	}
	groups := f.rivalsOf(sites)
	f.spend(len(sites))
	slices.SortStableFunc(groups, func(a, b *rivals) int { return f.rivalsCost(a) - f.rivalsCost(b) })
	for _, rivals := range groups[:min(len(groups), how.mostRivals)] {
		if f.steps > 0 {
			s.start(rivals)
		}
	}
	for !s.open.Empty() && f.spend(2) {
		value, at := s.open.Pop()
		if value > s.best[at.pair] {
			continue
		}
		if a, b := at.sides[0], at.sides[1]; a == b && a.right.length == 0 {
			if site, readings := f.retrace(at); f.proveAmbiguity(readings) {
				return site, readings
			}
		}
		s.advance(at)
	}
	return Site{}, nil
}

func (f *Finder) rivalsOf(sites []Site) []*rivals {
	var groups []*rivals
	byItems := map[[2]lalr.Item]*rivals{}
	for _, site := range sites {
		items := [2]lalr.Item{f.itemOf(site, 0), f.itemOf(site, 1)}
		r := byItems[items]
		if r == nil {
			r = &rivals{site: site, items: items, tokens: lalr.NewTerminals(f.a.Grammar.Terminals), root: &stackSuffix{}}
			byItems[items], groups = r, append(groups, r)
		}
		r.tokens.Include(site.Tokens)
		r.root.states = append(r.root.states, site.State)
	}
	// Rivals in the same states share what is learnt about the stack below them.
	roots := map[string]*stackSuffix{}
	for _, r := range groups {
		key := fmt.Sprint(r.root.states)
		roots[key] = cmp.Or(roots[key], r.root)
		r.root = roots[key]
	}
	return groups
}

func (f *Finder) rivalsCost(r *rivals) int {
	return max(f.productions[r.items[0].Production].cost, f.productions[r.items[1].Production].cost)
}

func (s *search) start(rivals *rivals) {
	first := step{pair: pair{rivals: rivals}}
	for i, item := range rivals.items {
		first.sides[i] = side{
			top:   s.lhs(item),
			left:  s.prepend(s.before(item), rivals.root, rivals.root),
			right: s.join(s.rest(item), s.after(s.lhs(item))),
		}
		first.costs[i] = s.productions[item.Production].cost
	}
	s.push(first)
}

func (s *search) push(next step) {
	if !intersects(next.sides[0].right.first, next.sides[1].right.first) || s.leastCost(&next) > maxCost {
		return
	}
	s.spend(4)
	kept := next
	value := s.order(s.Finder, &kept)
	if best, seen := s.best[next.pair]; !seen || value < best {
		s.best[next.pair] = value
		s.open.Push(value, &kept)
	}
}

// retrace builds the two derivations that led to the step.
func (f *Finder) retrace(last *step) (Site, []Reading) {
	var steps []*step
	for ; last.from != nil; last = last.from {
		steps = append(steps, last)
	}
	sides := [2]*builder{f.newBuilder(last.rivals.items[0]), f.newBuilder(last.rivals.items[1])}
	for _, s := range slices.Backward(steps) {
		switch s.kind {
		case match:
			sides[0].skip()
			sides[1].skip()
		case ascend:
			sides[s.side].ascend(s.item)
		case deriveEmpty:
			sides[s.side].skip()
		case expand:
			sides[s.side].expand(s.item)
		}
	}
	return last.rivals.site, []Reading{sides[0].finish(), sides[1].finish()}
}
