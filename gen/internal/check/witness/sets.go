package witness

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// terminalSets returns a set for each symbol: a terminal's holds itself.
func terminalSets(g *bnf.Grammar, symbols int) []lalr.Terminals {
	sets := make([]lalr.Terminals, symbols)
	for s := range sets {
		sets[s] = lalr.NewTerminals(g.Terminals)
		if s < g.Terminals {
			sets[s].Add(bnf.Symbol(s))
		}
	}
	return sets
}

// spread grows the sets until each is part of all those that it feeds.
func spread(sets []lalr.Terminals, feeds [][]bnf.Symbol) []lalr.Terminals {
	work, waiting := make([]bnf.Symbol, len(sets)), make([]bool, len(sets))
	for s := range sets {
		work[s], waiting[s] = bnf.Symbol(s), true
	}
	for ; len(work) > 0; work = work[1:] {
		from := work[0]
		waiting[from] = false
		for _, to := range feeds[from] {
			for i, word := range sets[from] {
				if word&^sets[to][i] != 0 && !waiting[to] {
					work, waiting[to] = append(work, to), true
				}
				sets[to][i] |= word
			}
		}
	}
	return sets
}

func (f *Finder) computeFirstAndFollow() {
	g, symbols := f.a.Grammar, len(f.byLHS)
	feeds := make([][]bnf.Symbol, symbols)
	for _, p := range f.productions {
		for _, s := range p.rhs {
			feeds[s] = append(feeds[s], p.lhs)
			if !f.nullable[s] {
				break
			}
		}
	}
	f.first = spread(terminalSets(g, symbols), feeds)

	follow := terminalSets(g, symbols) // a terminal's is never read
	for goal := len(g.Symbols); goal < symbols; goal++ {
		follow[goal].Add(bnf.End)
	}
	feeds = make([][]bnf.Symbol, symbols)
	next := lalr.NewTerminals(g.Terminals)
	for _, p := range f.productions {
		clear(next)
		last := true
		for i := len(p.rhs) - 1; i >= 0; i-- {
			s := p.rhs[i]
			follow[s].Include(next)
			if last {
				feeds[p.lhs] = append(feeds[p.lhs], s)
			}
			if !f.nullable[s] {
				clear(next)
				last = false
			}
			next.Include(f.first[s])
		}
	}
	f.follow = spread(follow, feeds)
}

// computeHeights numbers the symbols in the order that a walk along first symbols leaves them.
func (f *Finder) computeHeights() {
	f.height = make([]int, len(f.byLHS))
	count := 0
	var visit func(s bnf.Symbol)
	visit = func(s bnf.Symbol) {
		f.height[s] = -1
		for _, p := range f.byLHS[s] {
			if rhs := f.productions[p].rhs; len(rhs) > 0 && f.height[rhs[0]] == 0 {
				visit(rhs[0])
			}
		}
		count++
		f.height[s] = count
	}
	for s := range f.height {
		if f.height[s] == 0 {
			visit(bnf.Symbol(s))
		}
	}
}

// opens reports whether the symbols can begin with one of the tokens, and if
// not, whether they can be empty.
func (f *Finder) opens(symbols []bnf.Symbol, tokens lalr.Terminals) (opens, empty bool) {
	for _, s := range symbols {
		if meet(f.first[s], tokens) {
			return true, false
		}
		if !f.nullable[s] {
			return false, false
		}
	}
	return false, true
}

func (f *Finder) only(token bnf.Symbol) lalr.Terminals { return f.first[token] }

func meet(a, b lalr.Terminals) bool {
	for i, word := range a {
		if word&b[i] != 0 {
			return true
		}
	}
	return false
}
