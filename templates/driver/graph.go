package driver

import "slices"

// While the parser is forked, its stacks are one graph, and it builds no
// nodes. Each edge records how its symbol was derived. Once a single stack is
// left, that stack's derivations are replayed on the plain one.

// The parser has yyStepLimit steps in hand at most, and earns yyStepsPerByte
// for each byte that it reads. So any length of ordinary input passes, and
// a burst of ambiguity is refused quickly.
const (
	yyStepLimit    = 100_000_000
	yyStepsPerByte = 4_000
	yyStepsPerEdge = 40 // an edge takes memory, so it counts for more
)

// A yyVertex is a state that some stack was in.
type yyVertex struct {
	state int32
	depth int32
	edges *yyEdge // to the vertices below
	// round is the call of advance that made the vertex, or 0 if a shift did.
	round int

	plain  bool // it stands for p.stack[depth]
	linear bool // one path leads down from it
	acted  bool

	// arrivals lists the edges to this vertex that were made in arrivalRound.
	arrivals     *yyEdge
	arrivalRound int
}

// The rules of edges that no reduction made.
const (
	yyShifted = -1
	yyStacked = -2 // the symbol is on the plain stack already
	yyNoRival = -1
)

// A yyEdge is a symbol between two vertices, with the best derivation so far.
type yyEdge struct {
	from, to    *yyVertex
	next        *yyEdge // among from.edges
	nextArrival *yyEdge
	children    []*yyEdge
	rule, rival int32 // rival is a rule that also gave the symbol, and lost
	start, end  int32
	// demoted counts the symbol's tokens for whose text another fork had a token of higher rank.
	demoted int32
	// priority is the sum over the rules of the derivation.
	priority int32
	empty    bool // it has no tokens; known only if the tables may loop
}

// A yyShiftTo is a stack that can shift the lookahead token, and the state that it then is in.
type yyShiftTo struct {
	from  *yyVertex
	state int32
}

// A yyGraph is a graph-structured stack.
type yyGraph struct {
	heads  []*yyVertex // the tops of the stacks at the scanner's cursor; empty when not forked
	shifts []yyShiftTo
	read   int32 // the end of the latest token that was shifted

	// round counts the calls of advance. If it has not moved since releasedRound, the graph is unused.
	round, releasedRound int

	active  []*yyVertex // the heads, and what this round has made
	byState []*yyVertex // the latter
	fresh   []*yyEdge   // added to vertices that had already acted
	path    []*yyEdge

	// statesOnly leaves derivations out, where no tree is to be built.
	statesOnly bool
	// avoiding leaves out the reductions by rules of negative priority, and avoided says that there was one.
	avoiding, avoided bool
	// crossedMerge is set when a reduction passes a vertex where stacks have merged.
	crossedMerge bool

	stepsLeft   int
	stepsEarned int // in all, which tells how many were spent
	creditedTo  int // the offset up to which steps have been earned

	vertices yyArena[yyVertex]
	edges    yyArena[yyEdge]
	children yyArena[*yyEdge]
}

// A yyArena reuses memory from one short fork to the next. A long fork
// overflows to the heap, where the collector frees the stacks that die.
type yyArena[T any] struct {
	items []T
	used  int
}

func (a *yyArena[T]) take(n int) []T {
	a.used += n
	if a.used > len(a.items) {
		return make([]T, n)
	}
	return a.items[a.used-n : a.used : a.used]
}

// reset makes room for a fork as long as the last one, up to a limit.
func (a *yyArena[T]) reset() {
	const mostItems = 4096
	if a.used > len(a.items) && len(a.items) < mostItems {
		a.items = make([]T, min(2*a.used, mostItems))
	} else {
		clear(a.items[:min(a.used, len(a.items))])
	}
	a.used = 0
}

func (g *yyGraph) resetGraph() {
	g.heads = g.heads[:0]
	g.vertices.reset()
	g.edges.reset()
	g.children.reset()
}

func (g *yyGraph) releaseGraph() {
	g.resetGraph()
	g.heads, g.active, g.shifts = yyRecycle(g.heads), yyRecycle(g.active), yyRecycle(g.shifts)
	g.fresh, g.path = yyRecycle(g.fresh), yyRecycle(g.path)
	g.releasedRound = g.round
}

// startGraph starts a graph whose one head is the top of the plain stack.
func (p *yyRun) startGraph() {
	p.makeRoomForStates()
	top := len(p.stack) - 1
	p.heads, p.read = append(p.heads, p.plainVertex(top)), p.stack[top].End
}

func (p *yyRun) makeRoomForStates() {
	if len(p.byState) < int(p.tables.Accept) {
		p.byState = make([]*yyVertex, p.tables.Accept)
	}
}

func (p *yyRun) plainVertex(depth int) *yyVertex {
	v := &p.vertices.take(1)[0]
	v.state, v.depth, v.plain, v.linear = p.stack[depth].state, int32(depth), true, true
	return v
}

// below returns a vertex's edges. The plain stack joins the graph only as far as it is needed.
func (p *yyRun) below(v *yyVertex) *yyEdge {
	if v.edges == nil && v.plain && v.depth > 0 {
		if c := &p.cache; c.recording {
			c.nodes[c.at].next = yyReadsStack
			c.recordLabel(p.stackLabel(int(v.depth) - 1))
		}
		symbol := p.stack[v.depth]
		p.link(v, p.plainVertex(int(v.depth)-1), yyStacked, symbol.Start, symbol.End)
	}
	return v.edges
}

func (p *yyRun) link(from, to *yyVertex, rule, start, end int32) *yyEdge {
	p.stepsLeft -= yyStepsPerEdge
	e := &p.edges.take(1)[0]
	e.from, e.to, e.next, e.rule, e.rival, e.start, e.end = from, to, from.edges, rule, yyNoRival, start, end
	from.edges = e
	return e
}

// vertexFor returns this round's vertex for a state, which is new if it has no edges.
func (p *yyRun) vertexFor(state int32, above *yyVertex, round int) *yyVertex {
	if p.byState[state] == nil {
		v := &p.vertices.take(1)[0]
		v.state, v.depth, v.round = state, above.depth+1, round
		p.byState[state], p.active = v, append(p.active, v)
	}
	return p.byState[state]
}

// finishVertex prunes a vertex that can get no more edges.
func (p *yyRun) finishVertex(v *yyVertex) {
	p.byState[v.state] = nil
	if v.edges.next != nil {
		p.prune(v)
	}
	v.linear = v.edges.next == nil && v.edges.to.linear
}

// advance makes every reduction that a token allows, and lists in p.shifts who
// can then shift it. It leaves the heads as they are, so that another token can be tried.
func (p *yyRun) advance(kind TokenKind) {
	if p.start > p.creditedTo {
		earned := min(p.start-p.creditedTo, yyStepLimit/yyStepsPerByte) * yyStepsPerByte
		earned = min(earned, yyStepLimit-p.stepsLeft)
		p.stepsLeft, p.stepsEarned, p.creditedTo = p.stepsLeft+earned, p.stepsEarned+earned, p.start
	}
	p.round++
	p.shifts, p.crossedMerge = p.shifts[:0], false
	p.active, p.fresh = append(p.active[:0], p.heads...), p.fresh[:0]
	for next := 0; p.stepsLeft > 0 && (next < len(p.active) || len(p.fresh) > 0); {
		if last := len(p.fresh) - 1; last >= 0 {
			e := p.fresh[last]
			p.fresh = p.fresh[:last]
			p.actAgain(e, kind)
		} else {
			p.active[next].acted = true
			p.act(p.active[next], kind, nil)
			next++
		}
	}
	for _, v := range p.active[len(p.heads):] {
		p.finishVertex(v)
	}
	if p.stepsLeft <= 0 {
		p.limit = ErrTooAmbiguous
	}
}

// actAgain makes the reductions that a late edge allows. Other vertices than
// its own can reach it only over empty symbols.
func (p *yyRun) actAgain(e *yyEdge, kind TokenKind) {
	if e.from.arrivalRound != p.round {
		p.act(e.from, kind, e)
		return
	}
	for i := len(p.heads); i < len(p.active) && p.active[i].acted; i++ {
		p.act(p.active[i], kind, e)
	}
}

// act does what the tables say for a vertex. If through is set, it makes only
// the reductions that use that edge.
func (p *yyRun) act(v *yyVertex, kind TokenKind, through *yyEdge) {
	p.stepsLeft--
	t := p.tables
	actions := []int32{t.action(v.state, kind)}
	if actions[0] > t.Accept {
		actions = t.Conflicts[actions[0]-t.Accept-1]
	}
	for _, action := range actions {
		switch {
		case action > 0 && through == nil:
			p.shifts = append(p.shifts, yyShiftTo{v, action})
		case action < 0 && p.avoiding && t.Priority[^action] < 0:
			p.avoided = true
		case action < 0:
			length := int(t.Rules[^action].Length)
			if cap(p.path) < length {
				p.path = make([]*yyEdge, length)
			}
			p.path = p.path[:length]
			p.descend(v, length, ^action, through)
		}
	}
}

// descend reduces by rule along each path of the given length down from v.
func (p *yyRun) descend(v *yyVertex, length int, rule int32, through *yyEdge) {
	switch {
	case through != nil && (length == 0 || v.round != p.round):
		// The path can no longer meet that edge.
	case length == 0:
		p.derive(v, rule)
	case through != nil && v == through.from && v.arrivalRound != p.round:
		p.path[length-1] = through
		p.descend(through.to, length-1, rule, nil)
	default:
		for e := p.below(v); e != nil && p.stepsLeft > 0; e = e.next {
			p.stepsLeft--
			p.path[length-1] = e
			if e.next != nil && v.round != p.round {
				p.crossedMerge = true
			}
			if e == through {
				p.descend(e.to, length-1, rule, nil)
			} else {
				p.descend(e.to, length-1, rule, through)
			}
		}
	}
}

// derive records that p.path, which stands on the given vertex, reduces by rule.
func (p *yyRun) derive(on *yyVertex, rule int32) {
	v := p.vertexFor(p.tables.gotoState(on.state, rule), on, p.round)
	if on.arrivalRound != p.round {
		on.arrivals, on.arrivalRound = nil, p.round
	}
	for e := on.arrivals; e != nil; e = e.nextArrival {
		if e.from == v {
			if !p.statesOnly {
				p.weigh(e, rule)
			}
			return
		}
	}
	e := p.link(v, on, rule, 0, p.read)
	if !p.statesOnly {
		e.children, e.demoted = p.children.take(len(p.path)), yyDemoted(p.path)
		e.priority = p.pathPriority(rule)
		e.empty = p.tables.MayLoop && !slices.ContainsFunc(p.path, (*yyEdge).hasTokens)
		copy(e.children, p.path)
	}
	e.nextArrival, on.arrivals = on.arrivals, e
	if v.acted {
		p.fresh = append(p.fresh, e)
	}
}
