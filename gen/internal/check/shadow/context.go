package shadow

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

const (
	// mostPoints bounds the points at which one overlap is tried: so many after
	// a word, and so many after anything else.
	mostPoints = 6
	// pointSteps bounds the moves of the parser that are tried at one point.
	pointSteps = 4000
	// moveCost is the price of such a move, in steps.
	moveCost = 10
	// mostTokens bounds a sentence that is worth showing.
	mostTokens = 400
)

// A context is the rest of a sentence round some tokens.
type context struct {
	start         int // the number of the start rule
	before, after []bnf.Symbol
}

// A point is a state in which the parser asks for a token: a start, or one that a shift leads to.
type point struct {
	state     int32
	expected  lalr.Terminals
	afterWord bool
}

// contexts finds sentences in the parser's automaton.
type contexts struct {
	automaton *lalr.Automaton
	finder    *witness.Finder
	kinds     *kinds
	budget    *budget
	points    []point      // the nearest to a start first
	accessing []bnf.Symbol // by state: the symbol on the edges to it

	// By kind, what may follow it, and what may be expected together with it.
	// Both are supersets, and include all that is skipped. Anything may follow kind 0.
	follow, beside []kindSet

	known map[string][]context
	moves int // left at the current point
}

func newContexts(a *lalr.Automaton, ks *kinds, b *budget) *contexts {
	c := &contexts{automaton: a, kinds: ks, budget: b, accessing: make([]bnf.Symbol, len(a.States)), known: map[string][]context{}}
	c.finder = witness.NewFinder(a, func(terminal bnf.Symbol) int {
		if ks.alwaysOutranked(kind(terminal), ks.priority(kind(terminal))) {
			return 300 // the rest of a sentence should give no trouble of its own
		}
		if ks.lexicon.IsKeyword(kind(terminal)) {
			return 10 // a name reads better than a keyword that stands for one
		}
		return 0
	})
	for _, state := range a.States {
		for _, e := range state.Edges {
			c.accessing[e.To] = e.Symbol
		}
	}
	distance := map[int32]int{}
	for state, symbol := range c.accessing {
		if state := int32(state); a.Grammar.IsTerminal(symbol) {
			c.points = append(c.points, point{state, a.Expected(state), ks.word(kind(symbol)) && !ks.literal(kind(symbol))})
			distance[state] = len(c.finder.Prefix(state))
		}
	}
	slices.SortStableFunc(c.points, func(p, q point) int { return cmp.Compare(distance[p.state], distance[q.state]) })
	c.relateKinds()
	return c
}

func (c *contexts) relateKinds() {
	count, skipped := len(c.kinds.lexicon.Kinds), c.kinds.lexicon.FirstSkipped
	for range count {
		c.follow, c.beside = append(c.follow, c.kinds.newSet()), append(c.beside, c.kinds.newSet())
	}
	for k := range kind(count) {
		c.follow[0].add(k)
		for gap := skipped; int(gap) < count; gap++ {
			c.follow[k].add(gap)
			c.beside[k].add(gap)
			c.beside[gap].add(k)
		}
	}
	for _, p := range c.points {
		c.follow[c.accessing[p.state]].bits.Include(p.expected)
		for terminal := range p.expected.All() {
			c.beside[terminal].bits.Include(p.expected)
		}
	}
}

// around returns contexts in which the tokens can stand, and the rival could be taken in place of the first.
func (c *contexts) around(tokens []bnf.Symbol, rival kind) []context {
	var rivals []bnf.Symbol
	if !c.kinds.skipped(rival) {
		rivals = []bnf.Symbol{bnf.Symbol(rival)}
	}
	key := fmt.Sprint(tokens, rivals)
	found, known := c.known[key]
	if known {
		return found
	}
	needed, counts := slices.Concat(rivals, tokens[:min(len(tokens), 1)]), map[bool]int{}
	c.budget.spend(len(c.points))
	for _, p := range c.points {
		if counts[p.afterWord] == mostPoints || slices.ContainsFunc(needed, func(s bnf.Symbol) bool { return !p.expected.Has(s) }) {
			continue
		}
		if around, ok := c.at(p.state, tokens, rivals); ok {
			found = append(found, around)
			counts[p.afterWord]++
		}
		if c.budget.left <= 0 {
			return found
		}
	}
	c.known[key] = found
	return found
}

// at looks for a stack with the state on top that can read both the tokens and the rivals.
func (c *contexts) at(state int32, tokens, rivals []bnf.Symbol) (found context, ok bool) {
	c.moves = pointSteps
	top := []int32{state}
	ok = c.read(stack{top, top}, tokens, func(meant stack) bool {
		return c.read(stack{meant.origin, meant.origin}, rivals, func(other stack) bool {
			var sound bool
			found, sound = c.sentence(other.origin, tokens)
			return sound
		})
	})
	return found, ok
}

// A stack is the top of the parser's stack. What lies below is left open until
// a reduction reaches it, and then each state that could be there is tried.
type stack struct {
	states []int32
	origin []int32 // the states before anything was read, from the same depth up
}

// read calls done with each stack that reading the tokens can lead to, until it returns true.
func (c *contexts) read(from stack, tokens []bnf.Symbol, done func(stack) bool) bool {
	type step struct {
		stack
		read int
	}
	seen := map[string]bool{}
	for queue := []step{{from, 0}}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if s.read == len(tokens) {
			if done(s.stack) {
				return true
			}
			continue
		}
		push := func(next stack, read int) {
			key := stackKey(next.states, read)
			c.moves--
			c.budget.spend(moveCost)
			if !seen[key] {
				seen[key] = true
				queue = append(queue, step{next, read})
			}
		}
		if c.moves <= 0 || c.budget.left <= 0 {
			return false
		}
		top, token := s.states[len(s.states)-1], tokens[s.read]
		if token == bnf.End && c.automaton.States[top].Accepts {
			push(s.stack, s.read+1)
		} else if to := c.automaton.Shift(top, token); to >= 0 {
			push(stack{append(slices.Clip(s.states), to), s.origin}, s.read+1)
		}
		for _, r := range c.automaton.States[top].Reductions {
			if r.Lookahead.Has(token) {
				c.reduce(s.stack, &c.automaton.Grammar.Productions[r.Production], func(next stack) { push(next, s.read) })
			}
		}
	}
	return false
}

// stackKey gives each number two bytes, which is enough for limits.ParserStates.
func stackKey(states []int32, read int) string {
	key := append(make([]byte, 0, 2+2*len(states)), byte(read), byte(read>>8))
	for _, state := range states {
		key = append(key, byte(state), byte(state>>8))
	}
	return string(key)
}

func (c *contexts) reduce(s stack, p *bnf.Production, visit func(stack)) {
	if below := len(s.states) - len(p.RHS); below > 0 {
		visit(stack{append(s.states[:below:below], c.automaton.Goto(s.states[below-1], p.LHS)), s.origin})
		return
	}
	for _, from := range c.automaton.States[s.states[0]].From {
		if c.moves > 0 {
			c.reduce(stack{slices.Concat([]int32{from}, s.states), slices.Concat([]int32{from}, s.origin)}, p, visit)
		}
	}
}

// sentence returns a short context that builds the top of a stack and goes on with the tokens.
func (c *contexts) sentence(top []int32, tokens []bnf.Symbol) (found context, ok bool) {
	symbols := c.finder.Prefix(top[0])
	bottom := top[0]
	for start := range c.automaton.Grammar.Starts {
		state := int32(start)
		for i := 0; i < len(symbols) && state >= 0; i++ {
			state = c.automaton.Goto(state, symbols[i])
		}
		if state == bottom {
			found.start = start
			break
		}
	}
	for _, state := range top[1:] {
		symbols = append(symbols, c.accessing[state])
	}
	found.before, ok = c.shortest(symbols)
	// Precedence can forbid what the productions allow, so the parser reads it all.
	start := []int32{int32(found.start)}
	return found, ok && c.read(stack{start, start}, slices.Concat(found.before, tokens), func(s stack) bool {
		var finished bool
		found.after, finished = c.finish(s.states)
		return finished && c.read(s, append(slices.Clip(found.after), bnf.End), func(stack) bool { return true })
	})
}

// shortest returns the fewest tokens that the symbols derive.
func (c *contexts) shortest(symbols []bnf.Symbol) (tokens []bnf.Symbol, ok bool) {
	for _, symbol := range symbols {
		node := c.finder.Shortest(symbol)
		if node == nil || len(tokens) > mostTokens {
			return nil, false
		}
		tokens = node.AppendTokens(tokens)
	}
	c.budget.spend(len(tokens))
	return tokens, true
}

// finish returns the fewest tokens that complete a whole stack. Each step
// completes an item of the top state, and reduces by it.
func (c *contexts) finish(states []int32) (tokens []bnf.Symbol, ok bool) {
	type place struct {
		depth int // of top, which stands on states[:depth]
		top   int32
	}
	type way struct {
		place
		tokens []bnf.Symbol
	}
	a := c.automaton
	if len(states) == 1 {
		return c.shortest(a.Grammar.Starts[states[0]:][:1])
	}
	seen := map[place]bool{}
	for open := []way{{place: place{len(states) - 1, states[len(states)-1]}}}; len(open) > 0 && c.budget.spend(moveCost+len(open)); {
		best := slices.MinFunc(open, func(v, w way) int { return len(v.tokens) - len(w.tokens) })
		if a.States[best.top].Accepts && best.depth == 1 {
			return best.tokens, true
		}
		seen[best.place] = true
		open = slices.DeleteFunc(open, func(w way) bool { return w.place == best.place })
		for _, item := range a.States[best.top].Kernel {
			p, depth := &a.Grammar.Productions[item.Production], best.depth-int(item.Dot)+1
			next := place{depth, a.Goto(states[depth-1], p.LHS)}
			if seen[next] {
				continue
			}
			if rest, ok := c.shortest(p.RHS[item.Dot:]); ok {
				open = append(open, way{next, slices.Concat(best.tokens, rest)})
			}
		}
	}
	return nil, false
}
