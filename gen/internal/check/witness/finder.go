package witness

import (
	"iter"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A derivation costs one for each production and far more for each token, so the
// cheapest is the shortest, and among those the simplest.
const (
	tokenCost = 400
	maxCost   = 2000 * tokenCost // of an input that is worth showing
	infinite  = 1 << 29          // the cost of what has no derivation
)

// A Finder holds what the searches need to know of one automaton.
//
// Its grammar has one more production for each start, "goal ::= start End",
// so that the end of the input is a token like any other.
type Finder struct {
	a           *lalr.Automaton
	productions []production
	byLHS       [][]int32
	uses        [][]lalr.Item // by symbol: the items that have it after the dot
	leadingUses [][]lalr.Item // those of uses whose dot is 0
	nullable    []bool
	first       []lalr.Terminals
	follow      []lalr.Terminals
	cornerOrder []int // by symbol: greater than that of its left corners, unless they form a cycle

	cost        []int       // by symbol: of its cheapest derivation
	shortest    []*Node     // by symbol: that derivation
	contextCost []int       // by symbol: the cost of the cheapest sentence around it
	parent      []lalr.Item // by symbol: where it stands in that sentence
	firstSteps  map[firstToken][]firstStep

	accessing []bnf.Symbol // by state: the symbol on the edges to it
	distance  []int        // by state: the cost of the cheapest path to it
	previous  []int32      // by state: the one before it on that path

	conflictSteps int // the most that one conflict gets
	steps         int // left for the current try
	spent         int // by the last call of Explain
}

type production struct {
	lhs  bnf.Symbol
	rhs  []bnf.Symbol
	cost int
}

// NewFinder prepares to search a. Examples avoid terminals that have a penalty, which
// is in percent: at 100, one token counts as two.
func NewFinder(a *lalr.Automaton, penalty func(terminal bnf.Symbol) int) *Finder {
	g := a.Grammar
	f := &Finder{a: a, first: a.First(), conflictSteps: conflictSteps, firstSteps: map[firstToken][]firstStep{}}
	for _, p := range g.Productions {
		f.productions = append(f.productions, production{lhs: p.LHS, rhs: p.RHS})
	}
	for i, start := range g.Starts {
		f.productions = append(f.productions, production{lhs: f.goal(int32(i)), rhs: []bnf.Symbol{start, bnf.End}})
	}
	symbols := len(g.Symbols) + len(g.Starts)
	f.byLHS = make([][]int32, symbols)
	f.uses, f.leadingUses = make([][]lalr.Item, symbols), make([][]lalr.Item, symbols)
	for i, p := range f.productions {
		f.byLHS[p.lhs] = append(f.byLHS[p.lhs], int32(i))
		for dot, s := range p.rhs {
			f.uses[s] = append(f.uses[s], lalr.Item{Production: int32(i), Dot: int32(dot)})
		}
		if len(p.rhs) > 0 {
			f.leadingUses[p.rhs[0]] = append(f.leadingUses[p.rhs[0]], lalr.Item{Production: int32(i)})
		}
	}
	f.nullable = append(g.Nullable(), make([]bool, len(g.Starts))...)
	f.computeFollow()
	f.computeCornerOrder()
	f.computeShortest(penalty)
	f.computeContexts()
	f.computeDistances()
	return f
}

func (f *Finder) goal(start int32) bnf.Symbol {
	return bnf.Symbol(len(f.a.Grammar.Symbols)) + bnf.Symbol(start)
}

func (f *Finder) isGoal(s bnf.Symbol) bool     { return s >= f.goal(0) }
func (f *Finder) isStart(state int32) bool     { return int(state) < len(f.a.Grammar.Starts) }
func (f *Finder) isTerminal(s bnf.Symbol) bool { return f.a.Grammar.IsTerminal(s) }
func (f *Finder) lhs(i lalr.Item) bnf.Symbol   { return f.productions[i.Production].lhs }

// before and rest return the symbols on either side of the item's dot.
func (f *Finder) before(i lalr.Item) []bnf.Symbol { return f.productions[i.Production].rhs[:i.Dot] }
func (f *Finder) rest(i lalr.Item) []bnf.Symbol   { return f.productions[i.Production].rhs[i.Dot:] }

func (f *Finder) shifts(i lalr.Item) bool { return len(f.rest(i)) > 0 }

// goalItem returns an item of the start's added production.
func (f *Finder) goalItem(start, dot int32) lalr.Item {
	return lalr.Item{Production: int32(len(f.a.Grammar.Productions)) + start, Dot: dot}
}

// itemOf returns one of the site's items, with Accept spelt out.
func (f *Finder) itemOf(site Site, which int) lalr.Item {
	if site.Items[which] == Accept {
		return f.goalItem(f.a.States[site.State].From[0], 1)
	}
	return site.Items[which]
}

// begins reports whether the nonterminal can begin in the state.
func (f *Finder) begins(state int32, s bnf.Symbol) bool {
	if f.isGoal(s) {
		return s == f.goal(state)
	}
	return f.a.Goto(state, s) >= 0
}

// parents yields the state's items that have the symbol after the dot.
func (f *Finder) parents(state int32, s bnf.Symbol) iter.Seq[lalr.Item] {
	return func(yield func(lalr.Item) bool) {
		kernel := f.a.States[state].Kernel
		f.spend(len(kernel) + len(f.leadingUses[s]))
		for _, item := range kernel {
			if next, ok := f.a.Next(item); ok && next == s && !yield(item) {
				return
			}
		}
		for _, item := range f.leadingUses[s] {
			if f.begins(state, f.lhs(item)) && !yield(item) {
				return
			}
		}
	}
}

// pathTo returns the states on the cheapest path to state, both ends included.
func (f *Finder) pathTo(state int32) []int32 {
	path := []int32{state}
	for !f.isStart(state) {
		state = f.previous[state]
		path = append(path, state)
	}
	slices.Reverse(path)
	return path
}
