package witness

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// The search for an ambiguity grows two derivations outwards from the point of
// decision, one for each action. To the left they must have the same symbols,
// as they share the parser's stack. To the right they are expanded until their
// symbols match. It succeeds when both derive one nonterminal over one span.

// A side is one of the two derivations, without its history.
type side struct {
	top   bnf.Symbol
	left  *left
	right *right
}

// A pair is a place in the search. Pairs that are equal have the same future.
type pair struct {
	sides [2]side
	seed  *seed // until the token after the point is matched; then nil
}

// A seed is two actions, with all states and tokens on which they compete.
type seed struct {
	site   Site // the first of them
	items  [2]lalr.Item
	tokens lalr.Terminals
	root   *left
}

type moveKind uint8

const (
	match  moveKind = iota // both sides pass the same symbol
	expand                 // one side derives its next symbol by item's production
	vanish                 // one side leaves its next symbol empty
	ascend                 // one side becomes the symbol after item's dot
)

// A step is a pair, and the move that led to it.
type step struct {
	pair
	weights [2]int // of each derivation, were it finished with fillers
	effort  int    // grows with each choice made
	from    *step
	kind    moveKind
	side    int
	item    lalr.Item
}

// A strategy steers the search. No one suits all grammars.
type strategy struct {
	// order gives a step's value: the least is followed next.
	order func(f *Finder, s *step) int
	// freeChains makes productions of one symbol no effort, as a grammar with a
	// rule for each level of precedence has long chains of them.
	freeChains bool
	// mostSeeds keeps to the lightest seeds, as inlining can make thousands that are alike.
	mostSeeds int
}

// shortestFirst finds the shortest input, but must rule out all shorter ones.
func shortestFirst(f *Finder, s *step) int { return f.wholeWeight(s) + s.effort }

// simplestFirst finds long inputs too, if few choices lead to them. It
// favours sides that have little left to match, to the right or to the left.
func simplestFirst(_ *Finder, s *step) int {
	a, b := s.sides[0], s.sides[1]
	lag := max(a.left.length, b.left.length) - min(a.left.length, b.left.length)
	return s.effort + a.right.length + b.right.length + 4*lag
}

// wholeWeight is a lower bound on the weight of any input that s leads to.
func (f *Finder) wholeWeight(s *step) int {
	return max(s.weights[0]+f.around[s.sides[0].top], s.weights[1]+f.around[s.sides[1].top])
}

type search struct {
	rights
	strategy
	open queue[*step]
	best map[pair]int
	next lalr.Terminals // scratch: the tokens that can come next on both sides
}

// findAmbiguity returns two readings of one input and a site where they part, or nil.
func (f *Finder) findAmbiguity(sites []Site, how strategy) (Site, []Reading) {
	s := &search{
		rights:   rights{f, map[rightKey]*right{}},
		strategy: how,
		best:     map[pair]int{},
		next:     lalr.NewTerminals(f.a.Grammar.Terminals),
	}
	seeds := f.seeds(sites)
	f.spend(len(sites))
	slices.SortStableFunc(seeds, func(a, b *seed) int { return f.seedWeight(a) - f.seedWeight(b) })
	for _, seed := range seeds[:min(len(seeds), how.mostSeeds)] {
		if f.steps > 0 {
			s.plant(seed)
		}
	}
	for !s.open.empty() && f.spend(2) {
		value, at := s.open.pop()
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

func (f *Finder) seeds(sites []Site) []*seed {
	var seeds []*seed
	byItems := map[[2]lalr.Item]*seed{}
	for _, site := range sites {
		items := [2]lalr.Item{f.itemOf(site, 0), f.itemOf(site, 1)}
		s := byItems[items]
		if s == nil {
			s = &seed{site: site, items: items, tokens: lalr.NewTerminals(f.a.Grammar.Terminals), root: &left{}}
			byItems[items], seeds = s, append(seeds, s)
		}
		s.tokens.Include(site.Tokens)
		s.root.states = append(s.root.states, site.State)
	}
	// Seeds in the same states share what is learnt about the symbols before them.
	roots := map[string]*left{}
	for _, s := range seeds {
		key := fmt.Sprint(s.root.states)
		roots[key] = cmp.Or(roots[key], s.root)
		s.root = roots[key]
	}
	return seeds
}

func (f *Finder) seedWeight(s *seed) int {
	return max(f.productions[s.items[0].Production].weight, f.productions[s.items[1].Production].weight)
}

func (s *search) plant(seed *seed) {
	first := step{pair: pair{seed: seed}}
	for i, item := range seed.items {
		first.sides[i] = side{
			top:   s.lhs(item),
			left:  s.prepend(s.before(item), seed.root, seed.root),
			right: s.join(s.rest(item), s.after(s.lhs(item))),
		}
		first.weights[i] = s.productions[item.Production].weight
	}
	s.push(first)
}

func (s *search) push(next step) {
	if !meet(next.sides[0].right.first, next.sides[1].right.first) || s.wholeWeight(&next) > heaviest {
		return
	}
	s.spend(4)
	kept := next
	value := s.order(s.Finder, &kept)
	if best, seen := s.best[next.pair]; !seen || value < best {
		s.best[next.pair] = value
		s.open.push(value, &kept)
	}
}

// retrace builds the two derivations that led to the step.
func (f *Finder) retrace(last *step) (Site, []Reading) {
	var steps []*step
	for ; last.from != nil; last = last.from {
		steps = append(steps, last)
	}
	sides := [2]*growth{f.grow(last.seed.items[0]), f.grow(last.seed.items[1])}
	for _, s := range slices.Backward(steps) {
		switch s.kind {
		case match:
			sides[0].skip()
			sides[1].skip()
		case ascend:
			sides[s.side].ascend(s.item)
		case vanish:
			sides[s.side].skip()
		case expand:
			sides[s.side].expand(s.item)
		}
	}
	return last.seed.site, []Reading{sides[0].finish(), sides[1].finish()}
}
