package driver

// prune drops each stack below a vertex that has the same states as a better
// one. Two such have the same future, so the choice need not wait. Without
// this, whitespace that either of two rules may take would keep the parser
// forked, and cost time by the square of its length.
func (p *yyRun) prune(v *yyVertex) {
	const neighbours = 4
	for e := v.edges; e != nil; e = e.next {
		for before, n := e, 0; before.next != nil && n < neighbours; n++ {
			switch other := before.next; p.compareStacks(e, other) {
			case yyYes:
				before.next = other.next
			case yyNo:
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

// compareStacks reports whether the stack below a is better than that below b.
// It is unsure unless they have the same states down to a nearby common vertex.
func (p *yyRun) compareStacks(a, b *yyEdge) yyVerdict {
	const reach = 8
	var lowA, lowB, above *yyEdge // the lowest symbols that end apart, and one after them
	for depth := 0; a.to != b.to; depth++ {
		if p.work--; depth == reach || a.to.state != b.to.state {
			return yyUnsure
		}
		nextA, nextB := p.below(a.to), p.below(b.to)
		if nextA == nil || nextB == nil || nextA.next != nil || nextB.next != nil {
			return yyUnsure
		}
		if nextA.end != nextB.end {
			lowA, lowB, above = nextA, nextB, a
		}
		a, b = nextA, nextB
	}
	if lowA == nil {
		return yyUnsure
	}
	// Where a list could end or go on, the longer list wins; but of two ways to divide it, the longer item.
	longer := lowA.end - lowB.end
	if p.shorterList(lowA.rule, lowA.children) != nil || p.shorterList(lowB.rule, lowB.children) != nil {
		if byItem, shorter := p.compareItems(lowA, lowB); byItem != 0 && (shorter == nil || len(shorter.children) > 1 && yyHasFirst(shorter.children[1:], above)) {
			longer = byItem
		}
	}
	winner, verdict := lowA, yyYes
	if longer < 0 {
		winner, verdict = lowB, yyNo
	}
	if winner.rule >= 0 && winner.rival == yyNoRival {
		winner.rival = winner.rule
	}
	return verdict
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
