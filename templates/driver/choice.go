package driver

import "slices"

// weigh decides between the derivation that an edge has, and p.path by rule.
// Precedence has had its say in the tables. Then tokens of higher rank win, as a
// keyword does over a name; then the higher sum of the rules' priorities; then,
// from the left, the first part that matches more text; and then the earlier alternative.
func (p *yyRun) weigh(e *yyEdge, rule int32) {
	priority := p.pathPriority(rule)
	if rule == e.rule && slices.Equal(e.children, p.path) {
		p.setPriority(e, priority)
		return
	}
	p.decisions++
	demoted := yyDemoted(p.path)
	lead := e.demoted - demoted // positive if p.path is better
	if lead == 0 {
		lead = priority - e.priority
	}
	if lead == 0 && p.tables.Order != nil {
		lead = p.compareInOrder(&yyEdge{rule: rule, children: p.path, end: e.end}, e)
	}
	if lead == 0 {
		lead, _ = p.compareItems(p.shorterList(rule, p.path), p.shorterList(e.rule, e.children))
	}
	for i := 0; lead == 0 && i < min(len(p.path), len(e.children)); i++ {
		offered, held := p.path[i], e.children[i]
		if offered.from.state != held.from.state {
			break // different symbols
		}
		lead = offered.end - held.end
		if i == 0 && lead != 0 && min(len(p.path), len(e.children)) > 1 {
			lead = p.preferFlat(lead, offered, held, p.path[1], e.children[1])
		}
	}
	e.rival = rule
	if (lead > 0 || lead == 0 && rule < e.rule) && !p.contains(p.path, e) {
		e.rule, e.rival, e.children, e.demoted = rule, e.rule, append(e.children[:0], p.path...), demoted
		p.setPriority(e, priority)
	}
}

// preferFlat takes the lead of operand a over b, which nextA and nextB follow.
// It turns that round if the longer is an n-ary operation that the same list
// follows again, so that "a and b and c" is one list and not one inside another.
func (p *yyRun) preferFlat(lead int32, a, b, nextA, nextB *yyEdge) int32 {
	if lead < 0 {
		a, nextA = b, nextB
	}
	if !p.statesOnly && slices.Contains(p.tables.NAry, a.rule) && a.children[1].from.state == nextA.from.state {
		return -lead
	}
	return lead
}

// pathPriority returns the priority of the derivation that reduces p.path by rule.
func (p *yyRun) pathPriority(rule int32) int32 {
	if p.tables.Priority == nil {
		return 0
	}
	sum := p.tables.Priority[rule]
	for _, e := range p.path {
		sum += e.priority
	}
	return sum
}

// setPriority changes an edge's priority. The derivations that have used the edge are then weighed again.
func (p *yyRun) setPriority(e *yyEdge, priority int32) {
	if priority != e.priority && e.from.acted {
		p.fresh = append(p.fresh, e)
	}
	e.priority = priority
}

func yyDemoted(symbols []*yyEdge) (count int32) {
	for _, e := range symbols {
		count += e.demoted
	}
	return count
}

// shorterList returns the list before its last item, or nil if the rule adds to no list.
func (p *yyRun) shorterList(rule int32, children []*yyEdge) *yyEdge {
	if rule >= 0 && p.tables.Extends[rule] && !p.statesOnly {
		return children[0]
	}
	return nil
}

// compareItems compares two lists that each go on with one more item, by the
// first item in which they differ. It is positive if that is longer in a. If
// one list begins with all of the other, it also returns the next item's edge in it.
func (p *yyRun) compareItems(a, b *yyEdge) (longer int32, shorter *yyEdge) {
	var lastA, lastB *yyEdge
	for ; a != b; p.stepsLeft-- {
		if b == nil || a != nil && a.end >= b.end {
			lastA, a = a, p.shorterList(a.rule, a.children)
		} else {
			lastB, b = b, p.shorterList(b.rule, b.children)
		}
	}
	switch {
	case lastA == lastB:
		return 0, nil
	case lastB == nil:
		return -1, lastA
	case lastA == nil:
		return 1, lastB
	}
	return lastA.end - lastB.end, nil
}

// contains reports whether a derivation uses e. In a grammar with cycles, a
// symbol must not be derived from itself.
func (p *yyRun) contains(children []*yyEdge, e *yyEdge) bool {
	for _, child := range children {
		p.stepsLeft--
		if child == e || p.stepsLeft <= 0 {
			return true
		}
		// Only a child with all of e's text can hold it.
		if child.from.round == p.round && p.sameStart(child, e) && p.contains(child.children, e) {
			return true
		}
	}
	return false
}

func (p *yyRun) sameStart(a, b *yyEdge) bool { return p.offset(a.to) == p.offset(b.to) }

// offset returns the end of the text below a vertex.
func (p *yyRun) offset(v *yyVertex) int32 {
	if v.plain {
		return p.stack[v.depth].End
	}
	return v.edges.end
}
