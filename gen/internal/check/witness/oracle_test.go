package witness

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// derivations counts, up to two, the ways in which the start derives the
// tokens. It iterates over all spans to a fixed point, and knows no automaton.
func derivations(g *bnf.Grammar, tokens []bnf.Symbol) int {
	n := len(tokens) + 1
	at := func(s bnf.Symbol, from, to int) int { return (int(s)*n+from)*n + to }
	counts := make([]int, len(g.Symbols)*n*n)
	for {
		next := make([]int, len(counts))
		for i, token := range tokens {
			next[at(token, i, i+1)] = 1
		}
		for _, p := range g.Productions {
			for from := range n {
				ways := make([]int, n)
				ways[from] = 1
				for _, s := range p.RHS {
					for to := n - 1; to >= from; to-- {
						sum := 0
						for mid := from; mid <= to; mid++ {
							sum += ways[mid] * counts[at(s, mid, to)]
						}
						ways[to] = min(sum, 2)
					}
				}
				for to, w := range ways {
					next[at(p.LHS, from, to)] = min(next[at(p.LHS, from, to)]+w, 2)
				}
			}
		}
		if slices.Equal(next, counts) {
			return counts[at(g.Starts[0], 0, n-1)]
		}
		counts = next
	}
}

// runs counts, up to two, the ways in which the tables accept the tokens.
func runs(a *lalr.Automaton, tokens []bnf.Symbol) int {
	type place struct {
		stack string // a state in each rune
		read  int
	}
	tokens = append(slices.Clone(tokens), bnf.End)
	work, visits, accepted := []place{{"\x00", 0}}, map[place]int{}, 0
	for ; len(work) > 0 && accepted < 2; work = work[1:] {
		p := work[0]
		stack, token := []rune(p.stack), tokens[p.read]
		visits[p]++
		if visits[p] > 2 || len(stack) > 3*len(tokens)+12 {
			continue
		}
		top := stack[len(stack)-1]
		if token == bnf.End && a.States[top].Accepts {
			accepted++
		}
		if to := a.Shift(top, token); to >= 0 {
			work = append(work, place{p.stack + string(to), p.read + 1})
		}
		for _, r := range a.States[top].Reductions {
			if production := a.Grammar.Productions[r.Production]; r.Lookahead.Has(token) {
				rest := stack[:len(stack)-len(production.RHS)]
				work = append(work, place{string(rest) + string(a.Goto(rest[len(rest)-1], production.LHS)), p.read})
			}
		}
	}
	return accepted
}

// A rivalry is two productions that one state reduces on one token.
type rivalry struct {
	state         int32
	token         bnf.Symbol
	first, second int32
}

// canonicalRivalries builds the canonical LR(1) automaton as a textbook would,
// and returns its reduce/reduce conflicts by the LR(0) state with the same core.
func canonicalRivalries(a *lalr.Automaton) map[rivalry]bool {
	type item struct {
		lalr.Item
		ahead bnf.Symbol
	}
	g, byLHS, nullable := a.Grammar, a.Grammar.ByLHS(), a.Grammar.Nullable()
	var first func(symbols []bnf.Symbol, seen map[bnf.Symbol]bool) (tokens []bnf.Symbol)
	first = func(symbols []bnf.Symbol, seen map[bnf.Symbol]bool) (tokens []bnf.Symbol) {
		for _, s := range symbols {
			if g.IsTerminal(s) {
				return append(tokens, s)
			}
			if !seen[s] {
				seen[s] = true
				for _, p := range byLHS[s] {
					tokens = append(tokens, first(g.Productions[p].RHS, seen)...)
				}
			}
			if !nullable[s] {
				break
			}
		}
		return tokens
	}
	rivalries, seen := map[rivalry]bool{}, map[string]bool{}
	var visit func(core int32, items []item)
	visit = func(core int32, items []item) {
		set, moves := map[item]bool{}, map[bnf.Symbol][]item{}
		for ; len(items) > 0; items = items[1:] {
			it := items[0]
			if next, ok := a.Next(it.Item); ok && !set[it] {
				moves[next] = append(moves[next], item{lalr.Item{Production: it.Production, Dot: it.Dot + 1}, it.ahead})
				for _, ahead := range first(append(slices.Clone(g.Productions[it.Production].RHS[it.Dot+1:]), it.ahead), map[bnf.Symbol]bool{}) {
					for _, p := range byLHS[next] {
						items = append(items, item{lalr.Item{Production: int32(p)}, ahead})
					}
				}
			}
			set[it] = true
		}
		key := fmt.Sprint(core, set)
		if seen[key] {
			return
		}
		seen[key] = true
		maps.DeleteFunc(set, func(it item, _ bool) bool { _, more := a.Next(it.Item); return more })
		for x := range set {
			for y := range set {
				if x.ahead == y.ahead {
					rivalries[rivalry{core, x.ahead, x.Production, y.Production}] = true
				}
			}
		}
		for symbol, kernel := range moves {
			visit(a.Goto(core, symbol), kernel)
		}
	}
	var start []item
	for _, p := range byLHS[g.Starts[0]] {
		start = append(start, item{lalr.Item{Production: int32(p)}, bnf.End})
	}
	visit(0, start)
	return rivalries
}
