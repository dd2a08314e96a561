package factor

import "github.com/ebnf2go/ebnf2go/gen/internal/base/runes"

// A conflict is a reason to expand a symbol.
type conflict struct {
	// rival is the other symbol of a FIRST/FIRST conflict.
	rival *symbol
	// on holds the tokens that both readings take, or with a rival those of the symbol. It is empty for a conflict over blanks.
	on runes.Set
	// size is that of the smaller reading.
	size int
}

// firstConflict finds a FIRST/FIRST conflict with a pending symbol that is worth resolving.
func (p *planner) firstConflict(s *symbol, rest *state) *conflict {
	var left *conflict
	for _, rival := range p.frontier.overlapping(s) {
		c := &conflict{rival, s.first, recursive}
		own, other := p.onto(s, rest.stacks), p.onto(rival, p.frontier.belows[rival])
		var v comparison
		if !p.probing {
			v = p.compare(own, other)
		}
		switch {
		case v.endless && !v.soon:
			left = c
		case v.nest:
			return c
		case p.probing, s.cycle == 0 && (max(own.size, other.size) >= large || len(p.frontier.seen) > crowd):
			c.size = min(s.size, rival.size, large)
			return c
		}
	}
	if left != nil {
		p.leave(s, left, neverMeet)
	}
	return nil
}

// endConflict finds a conflict over where callee ends and rest begins.
func (p *planner) endConflict(callee, rest *state) *conflict {
	if p.probing {
		return nil
	}
	if len(rest.first) > 0 && max(callee.size, rest.size) == recursive {
		goesOn := p.followLast(callee)
		if overlap(goesOn, rest.first) && overlap(goesOn.Minus(padding(rest)), rest.first) {
			return &conflict{on: goesOn.Intersect(rest.first), size: callee.size}
		}
	}
	if len(boundaries(callee.tails, rest, p.parted)) > 1 {
		return &conflict{size: callee.size}
	}
	return nil
}

// padding returns what a state passes over before anything else, such as spelt-out
// white space. Two readings that share that out differently meet again right after it.
func padding(s *state) (found runes.Set) {
	for _, st := range s.stacks {
		if st == nil || st.top.star() != nil && st.nullable && st.top.size < large {
			continue // a loop of postfix operators, which must be merged with the callee's own
		}
		first := st.top
		for len(first.parts) > 0 && first.kind != choiceSymbol && (first.star() == nil || first.size >= large) {
			first = first.parts[0]
		}
		if first.star() != nil {
			found = unite(found, first.first)
		}
	}
	return found
}

// followLast returns the tokens that can continue a whole sentence of the state to a longer one.
func (f *factorer) followLast(start *state) runes.Set {
	if set, known := f.followLasts[start]; known {
		return set
	}
	var found []runes.Range
	seen := map[*state]bool{}
	for queue := []*state{start}; len(queue) > 0 && f.steps <= f.maxSteps; queue = queue[1:] {
		s := queue[0]
		f.steps++
		if seen[s] {
			continue
		}
		seen[s] = true
		if set, known := f.followLasts[s]; known {
			found = append(found, set...)
			continue
		}
		if s.nullable {
			found = append(found, s.first...)
		}
		p := f.planOf(planKey{state: s, probing: true})
		if p.counted != nil {
			queue = append(queue, f.alone(p.counted.parts[0]))
			if p.counted.least != p.counted.most {
				found = append(found, s.first...)
			}
		}
		for _, c := range p.calls {
			queue = append(queue, c.rest)
			if c.rest.nullable {
				queue = append(queue, c.callee)
			}
		}
		for _, sh := range p.shifts {
			queue = append(queue, sh.rest)
		}
	}
	f.followLasts[start] = runes.New(found...)
	return f.followLasts[start]
}

// leave gives up on a conflict.
func (p *planner) leave(s *symbol, c *conflict, why string) {
	if !p.probing {
		p.warn(s, c, why)
	}
}
