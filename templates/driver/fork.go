package driver

import "slices"

// Each stack of a forked parser takes the best token that it can accept itself.
// One may read ">>" where another reads ">", and they then stand at different
// offsets. So a shift waits until no stack is behind it, and the shifts that
// come to the same cursor are made together.

type yyForks struct {
	pending []yyPendingShift
	// accepted is the best stack that has accepted the whole input.
	accepted *yyVertex
	// failedAt is the furthest offset at which a stack could take no token.
	failedAt int
	rivals   []yyMatch
	// decisions counts the fork's choices between two readings.
	decisions int
}

type yyPendingShift struct {
	yyShiftTo
	after          yyCursor
	start, demoted int32
}

// runForked parses, from a token that the plain stack could not take alone, until one stack is left or to the end.
func (p *yyRun) runForked(kind TokenKind) yyOutcome {
	start, cursor := p.start, p.cursor()
	// The reductions of a run would add to a reading's priority.
	takeRuns := p.tables.Runs != nil && p.tables.Priority == nil && p.tables.Order == nil
	if outcome, ok := p.tryFork(kind, takeRuns); ok {
		return outcome
	}
	p.start = start
	p.seek(cursor)
	outcome, _ := p.tryFork(kind, false)
	return outcome
}

// tryFork gives up if it has taken a run of characters at once and has several choices to make. Leaving
// out the run's reductions changes the order in which readings meet, and among three that can decide.
func (p *yyRun) tryFork(kind TokenKind, takeRuns bool) (_ yyOutcome, ok bool) {
	p.startGraph()
	p.needsRivals = true
	defer func() {
		p.resetGraph()
		p.needsRivals = false
	}()
	p.pending, p.accepted, p.failedAt, p.decisions = p.pending[:0], nil, p.start, 0
	p.recordToken(kind, false)
	p.offer(kind, 0)
	tookRun := false
	for p.limit == nil && len(p.pending) > 0 {
		p.shiftEarliest()
		if tookRun && p.decisions > 1 {
			break
		}
		if p.limit == nil && len(p.heads) == 1 && p.heads[0].linear && len(p.pending) == 0 && p.accepted == nil {
			p.replay(p.heads[0])
			return yyUnfinished, true
		}
		if takeRuns && p.decisions <= 1 && p.takeForkedRun() {
			tookRun = true
		}
		p.feed()
	}
	switch {
	case p.limit != nil:
	case tookRun && p.decisions > 1:
		return yyRejected, false
	case p.accepted != nil:
		p.replay(p.accepted)
		return yyAccepted, true
	default:
		p.start = p.failedAt
	}
	return yyRejected, true
}

// shiftEarliest makes the pending shifts that end first, and moves the scanner there.
func (p *yyRun) shiftEarliest() {
	cursor := p.pending[0].after
	for _, s := range p.pending[1:] {
		if s.after.offset < cursor.offset {
			cursor = s.after
		}
	}
	later := p.pending[:0]
	p.active = p.active[:0]
	for _, s := range p.pending {
		if s.after != cursor {
			later = append(later, s)
			continue
		}
		e := p.link(p.vertexFor(s.state, s.from, 0), s.from, yyShifted, s.start, int32(cursor.offset))
		e.demoted = s.demoted
	}
	for _, v := range p.active {
		p.finishVertex(v)
		if v.depth > yyMaxDepth {
			p.limit = ErrTooDeep
		}
	}
	p.pending, p.heads, p.active, p.read = later, p.active, p.heads, int32(cursor.offset)
	p.seek(cursor)
}

// takeForkedRun makes one token of the latest character and the run after
// it, if they only lengthen a symbol in every stack. It reports whether it did.
func (p *yyRun) takeForkedRun() bool {
	const shortest = 8 // a shorter one is left while the fork may still be cached
	var sets uint64
	for _, head := range p.heads {
		for e := head.edges; e != nil; e = e.next {
			set := p.tables.Runs.ByState[e.to.state]
			if set == 0 {
				return false
			}
			sets |= set
		}
	}
	end := p.endOfRun(p.tables.Runs, sets, p.start)
	if end <= p.end || p.cache.recording && end < p.start+shortest {
		return false
	}
	p.cache.abandon()
	p.end, p.read = end, int32(end)
	for _, head := range p.heads {
		for e := head.edges; e != nil; e = e.next {
			e.end = p.read
		}
	}
	return true
}

// feed gives each stack below p.heads its next token.
func (p *yyRun) feed() {
	cursor := p.cursor()
	var best yySpan // of the first token, which the stacks that can take it prefer
	for first := true; len(p.heads) > 0 && p.limit == nil; first = false {
		p.seek(cursor)
		p.candidates = p.candidates[:0]
		kind := p.next()
		p.failedAt = max(p.failedAt, p.start)
		if kind == TokenInvalid {
			return
		}
		// A token that is only shorter leaves the choice of a tree to the grammar.
		demoted := int32(0)
		if first {
			best = yySpan{int32(p.start), int32(p.end)}
		} else if int32(p.start) != best.pos || int32(p.end) == best.end {
			demoted = 1
		}
		taken := p.taken(kind)
		hasRival := p.hasRival(kind, taken)
		p.recordToken(kind, hasRival)
		p.offer(kind, demoted)
		if !hasRival {
			return
		}
		for _, m := range p.rivals[:taken] {
			p.heads = p.refusing(m.kind)
		}
	}
}

// taken returns how many tokens the scanner has just given: one, or all that tie.
func (p *yyRun) taken(kind TokenKind) int {
	if kind == yyTied {
		return p.tied
	}
	return 1
}

// offer queues the shifts of the latest token, or of all that tie.
func (p *yyRun) offer(kind TokenKind, demoted int32) {
	if kind != yyTied {
		p.queue(kind, demoted)
		return
	}
	before := p.cursor()
	for _, m := range p.candidates[:p.tied] {
		p.seek(before)
		p.take(m.kind)
		p.queue(m.kind, demoted)
	}
}

func (p *yyRun) queue(kind TokenKind, demoted int32) {
	p.avoiding = p.firstPass
	p.advance(kind)
	p.avoiding = false
	for _, s := range p.shifts {
		if kind == yyEnd {
			p.accept(s.from)
		} else {
			p.pending = append(p.pending, yyPendingShift{s, p.cursor(), int32(p.start), demoted})
		}
	}
}

// accept records a stack that has the whole input. There are several only if
// they differ in how much of the input's end they skipped.
func (p *yyRun) accept(v *yyVertex) {
	if p.accepted == nil {
		p.accepted = v
		return
	}
	winner, loser := p.accepted.edges, v.edges
	if loser.demoted < winner.demoted || loser.demoted == winner.demoted && loser.end > winner.end {
		p.accepted, winner, loser = v, loser, winner
	}
	winner.rival = loser.rule
}

// hasRival reports whether some stack could take a worse candidate than those
// that were just taken. It leaves all of them in p.rivals.
func (p *yyRun) hasRival(kind TokenKind, taken int) bool {
	if len(p.candidates) <= taken || kind != yyTied && p.candidates[0].kind != kind {
		return false
	}
	p.rivals = append(p.rivals[:0], p.candidates...)
	return slices.ContainsFunc(p.rivals[taken:], func(m yyMatch) bool {
		return m.kind >= p.lexicon.FirstSkipped || p.accepts(m.kind)
	})
}

// yyMaxUnmerges bounds the work of telling apart, for one token, stacks that
// have merged. Those that stay merged share a token.
const yyMaxUnmerges = 32

// refusing returns heads for just those stacks below p.heads that cannot take a token.
func (p *yyRun) refusing(kind TokenKind) (refusers []*yyVertex) {
	unsorted := slices.Clone(p.heads)
	for unmerges := 0; len(unsorted) > 0 && p.limit == nil; {
		head := unsorted[0]
		unsorted, p.heads = unsorted[1:], append(p.heads[:0], head)
		switch {
		case !p.accepts(kind):
			refusers = append(refusers, head)
		case p.crossedMerge && unmerges < yyMaxUnmerges:
			unsorted = append(unsorted, p.unmerge(head)...)
			unmerges++
		}
	}
	return append(p.heads[:0], refusers...)
}

// unmerge copies the path from a head down to the first vertex where stacks have
// merged, once for each of that vertex's edges. It returns the heads of the copies.
func (p *yyRun) unmerge(head *yyVertex) (heads []*yyVertex) {
	var path []*yyEdge
	merge := head
	for ; merge.edges.next == nil; merge = merge.edges.to {
		path = append(path, merge.edges)
	}
	for e := merge.edges; e != nil; e = e.next {
		top := p.copyOnto(e, e.to)
		for i := len(path) - 1; i >= 0; i-- {
			top = p.copyOnto(path[i], top)
		}
		heads = append(heads, top)
	}
	return heads
}

// copyOnto returns a copy of e's upper vertex, whose only edge is a copy of e that leads to below.
func (p *yyRun) copyOnto(e *yyEdge, below *yyVertex) *yyVertex {
	v := &p.vertices.take(1)[0]
	v.state, v.depth, v.linear = e.from.state, e.from.depth, below.linear
	copied := p.link(v, below, e.rule, e.start, e.end)
	copied.children, copied.rival, copied.demoted, copied.priority, copied.empty = e.children, e.rival, e.demoted, e.priority, e.empty
	return v
}
