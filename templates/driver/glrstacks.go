package driver

import (
	"slices"
	"sort"
)

// The recognizer's stacks are the graph of the forked parser, without derivations.

func (p *yyRun) bottom(start int) *yyVertex {
	p.prepare()
	p.statesOnly = true
	p.makeRoomForStates()
	return &yyVertex{state: int32(start), plain: true, linear: true}
}

func (v *yyVertex) under() (vertices []*yyVertex) {
	for e := v.edges; e != nil; e = e.next {
		vertices = append(vertices, e.to)
	}
	// The first must lead to the bottom, and not round a loop of empty symbols.
	if len(vertices) > 1 {
		sort.SliceStable(vertices, func(i, j int) bool { return vertices[i].depth < vertices[j].depth })
	}
	return vertices
}

func (p *yyRun) shifted(heads []*yyVertex, kind TokenKind) []*yyVertex {
	// An ordinary token is free, so that only ambiguity can meet the limit, on any budget of repairs.
	const freeSteps = 5000
	if len(heads) == 1 && p.tables.action(heads[0].state, kind) == 0 {
		return nil
	}
	p.heads, p.read = append(p.heads[:0], heads...), 0
	if heads[0].edges != nil {
		p.read = heads[0].edges.end // which here counts tokens
	}
	before := p.stepsLeft
	p.advance(kind)
	p.stepsLeft = max(p.stepsLeft, min(before, p.stepsLeft+freeSteps))
	switch {
	case len(p.shifts) == 0 || p.limit != nil:
		return nil
	case kind == yyEnd:
		return heads
	}
	p.active = p.active[:0]
	for _, s := range p.shifts {
		p.link(p.vertexFor(s.state, s.from, 0), s.from, yyShifted, p.read, p.read+1)
		p.stepsLeft += yyStepsPerEdge
	}
	for _, v := range p.active {
		p.finishVertex(v)
	}
	return slices.Clone(p.active)
}

func (p *yyRun) stillToRead(heads []*yyVertex, kind TokenKind) []*yyVertex {
	taken := p.taken(kind)
	p.heads = append(p.heads[:0], heads...)
	if !p.hasRival(kind, taken) {
		return nil
	}
	for _, m := range p.rivals[:taken] {
		p.heads = p.refusing(m.kind)
	}
	return slices.Clone(p.heads)
}

func (p *yyRun) shiftState(state int32, kind TokenKind) int32 {
	action := p.tables.action(state, kind)
	if action > p.tables.Accept {
		return p.tables.Conflicts[action-p.tables.Accept-1][0]
	}
	return action
}
