package factor

import "slices"

// A comparison says what comes of two readings that begin alike. The zero value
// is the harmless case: one of them ends before they nest, so their conflict
// never comes round again while both are live.
type comparison struct {
	// nest tells that both can enter one recursive symbol, and soon that they can within a few steps.
	nest, soon bool
	// endless tells that they can also nest in different symbols, so that no amount of expanding joins them.
	endless bool
	// pairs counts the states in which both are live, each of which takes a rule if they are joined.
	pairs int
}

const (
	fewSteps = 3
	// A comparison says endless rather than visit more than manyPairs pairs of states.
	manyPairs = 300
)

// compare follows two readings through all the texts that both can begin with.
func (f *factorer) compare(a, b *state) comparison {
	if a.size < recursive || b.size < recursive {
		return comparison{}
	}
	start := [2]*state{a, b}
	c, known := f.comparisons[start]
	if !known {
		c = f.followPair(start)
		f.comparisons[start] = c
	}
	return c
}

func (f *factorer) followPair(start [2]*state) (c comparison) {
	distances := map[[2]*state]int{start: 0}
	for queue := [][2]*state{start}; len(queue) > 0; queue = queue[1:] {
		pair := queue[0]
		c.pairs++
		if max(pair[0].copies, pair[1].copies) > maxCopies+1 || c.pairs > manyPairs || f.steps > f.maxSteps {
			c.endless = true
			break
		}
		for _, step := range f.commonSteps(pair) {
			if step.size == recursive {
				c.nest, c.soon = true, c.soon || distances[pair] <= fewSteps
			}
			if _, seen := distances[step.rests]; !seen && min(step.rests[0].size, step.rests[1].size) == recursive {
				distances[step.rests] = distances[pair] + 1
				queue = append(queue, step.rests)
			}
		}
	}
	return c
}

// A commonStep is a symbol that two readings can both match next, and what each has left.
type commonStep struct {
	*symbol
	rests [2]*state
}

// commonSteps expands each reading only as far as it takes to meet the other.
func (f *factorer) commonSteps(pair [2]*state) []commonStep {
	steps, known := f.common[pair]
	if known {
		return steps
	}
	sides := [2]*frontier{f.newFrontier(pair[0]), f.newFrontier(pair[1])}
	for len(sides[0].pending) > 0 && len(sides[1].pending) > 0 {
		side := 0
		if sides[1].next().urgency() > sides[0].next().urgency() {
			side = 1
		}
		own, other := sides[side], sides[1-side]
		s, rest := own.take()
		rivals := other.overlapping(s)
		if s.hidesOthers() || s.kind != terminalSymbol && slices.ContainsFunc(rivals, func(rival *symbol) bool { return rival != s }) {
			own.add(f.expand(s, rest))
			continue
		}
		for _, rival := range rivals {
			step := commonStep{symbol: s}
			step.rests[side], step.rests[1-side] = rest, f.state(other.belows[rival]...)
			steps = append(steps, step)
		}
	}
	f.common[pair] = steps
	return steps
}
