package driver

// prune drops each stack below a vertex that has the same states as a better
// one. Two such have the same future, so the choice need not wait. Without
// this, whitespace that either of two rules may take would keep the parser
// forked, and cost time by the square of its length.
func (p *yyRun) prune(v *yyVertex) {
	const neighbours = 4
	for e := v.edges; e != nil; e = e.next {
		for before, n := e, 0; before.next != nil && n < neighbours; n++ {
			other := before.next
			switch lead := p.compareStacks(e, other); {
			case lead > 0:
				before.next = other.next
			case lead < 0:
				before.next = other.next
				other.next = e.next
				v.replaceEdge(e, other)
				e, before = other, other
			default:
				before = other
			}
		}
	}
}

func (v *yyVertex) replaceEdge(old, better *yyEdge) {
	link := &v.edges
	for *link != old {
		link = &(*link).next
	}
	*link = better
}

// compareStacks is positive if the stack below a is better than that below b, and negative
// if it is worse. It is 0 unless they have the same states down to a nearby common vertex.
func (p *yyRun) compareStacks(a, b *yyEdge) int32 {
	const reach = 8
	var lowA, lowB, above *yyEdge // the lowest symbols that end apart, and one after them
	lead, priority := b.demoted-a.demoted, a.priority-b.priority
	for depth := 0; a.to != b.to; depth++ {
		p.stepsLeft--
		if depth == reach || a.to.state != b.to.state {
			return 0
		}
		nextA, nextB := p.below(a.to), p.below(b.to)
		if nextA == nil || nextB == nil || nextA.next != nil || nextB.next != nil {
			return 0
		}
		if nextA.end != nextB.end {
			lowA, lowB, above = nextA, nextB, a
		}
		a, b = nextA, nextB
		lead += b.demoted - a.demoted
		priority += a.priority - b.priority
	}
	if lowA == nil {
		return 0
	}
	if lead == 0 {
		lead = priority
	}
	switch {
	case lead != 0:
	case p.tables.Order != nil && !p.statesOnly:
		lead = p.compareUnfinished(lowA, lowB, above)
	default:
		lead = p.compareLengths(lowA, lowB, above)
	}
	if lead == 0 {
		return 0
	}
	p.decisions++
	winner := lowA
	if lead < 0 {
		winner = lowB
	}
	if winner.rule >= 0 && winner.rival == yyNoRival {
		winner.rival = winner.rule
	}
	return lead
}

// compareLengths compares two derivations of a symbol that end apart, and that the symbol of above follows.
// Where a list could end or go on, the longer list wins; but of two ways to divide it, the longer item.
func (p *yyRun) compareLengths(a, b, above *yyEdge) int32 {
	if p.shorterList(a.rule, a.children) != nil || p.shorterList(b.rule, b.children) != nil {
		byItem, nextItem := p.compareItems(a, b)
		if byItem != 0 && (nextItem == nil || len(nextItem.children) > 1 && yyHasFirst(nextItem.children[1:], above)) {
			return byItem
		}
	}
	return p.preferFlat(a.end-b.end, a, b, above, above)
}

// yyHasFirst reports whether the symbols begin, at any level, with the symbol of e.
func yyHasFirst(symbols []*yyEdge, e *yyEdge) bool {
	for ; len(symbols) > 0; symbols = symbols[0].children {
		if symbols[0].from.state == e.from.state {
			return true
		}
	}
	return false
}
