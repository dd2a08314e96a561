package driver

// A yyOrder is what a rule has from the place of its alternative.
type yyOrder struct {
	// Rank decides between rules for one nonterminal: the lower wins.
	Rank int32
	// Binds is 0 unless the rule goes on from a match of its own nonterminal. It is
	// then higher the tighter it binds that, and negative if it goes on only where it must.
	Binds int32
	// Operand is the least Binds that a rule may have to go on from its last symbol.
	Operand int32
}

// compareInOrder finds the first choice in which two derivations of one symbol differ,
// as a parser that works from the top and from the left would meet it. The result is
// positive if a made the preferred one: the earlier alternative, or one more round of a loop.
func (p *yyRun) compareInOrder(a, b *yyEdge) int32 {
	order := p.tables.Order
	for operand := int32(0); ; {
		stepA, stepB := p.firstSteps(a, b)
		switch {
		case stepA == stepB:
			return 0
		case stepB == nil:
			return yyLeadIf(order[stepA.rule].Binds >= operand)
		case stepA == nil:
			return yyLeadIf(order[stepB.rule].Binds < operand)
		case stepA.rule < 0 || stepB.rule < 0:
			return stepA.end - stepB.end
		case order[stepA.rule].Rank != order[stepB.rule].Rank:
			return order[stepB.rule].Rank - order[stepA.rule].Rank
		}
		i, both := 0, min(len(stepA.children), len(stepB.children))
		for i < both && yySameMatch(stepA.children[i], stepB.children[i]) {
			i++
		}
		if i == both {
			return int32(len(stepA.children) - len(stepB.children))
		}
		a, b, operand = stepA.children[i], stepB.children[i], 0
		if a.from.state != b.from.state {
			return stepB.rule - stepA.rule // different symbols
		}
		if i == len(stepA.children)-1 {
			operand = order[stepA.rule].Operand
		}
	}
}

// compareUnfinished is compareInOrder for two matches that the symbol of above follows.
// It is 0 if the shorter may yet go on with that symbol, as the choice then lies in that step.
func (p *yyRun) compareUnfinished(a, b, above *yyEdge) int32 {
	stepA, stepB := p.firstSteps(a, b)
	if stepA == nil {
		stepA, stepB = stepB, nil
	}
	if stepA != nil && stepB == nil && len(stepA.children) > 1 && yyHasFirst(stepA.children[1:], above) {
		return 0
	}
	return p.compareInOrder(a, b)
}

func yyLeadIf(preferred bool) int32 {
	if preferred {
		return 1
	}
	return -1
}

func yySameMatch(a, b *yyEdge) bool { return a == b || a.from.state == b.from.state && a.end == b.end }

// firstSteps takes two matches of a symbol that begin alike, each a start and steps
// that go on from it. It returns what each has first that the other lacks, or nil.
func (p *yyRun) firstSteps(a, b *yyEdge) (stepA, stepB *yyEdge) {
	for ; a != b; p.stepsLeft-- {
		if b == nil || a != nil && a.end >= b.end {
			stepA, a = a, p.beforeStep(a)
		} else {
			stepB, b = b, p.beforeStep(b)
		}
	}
	return stepA, stepB
}

func (p *yyRun) beforeStep(e *yyEdge) *yyEdge {
	if e.rule >= 0 && p.tables.Order[e.rule].Binds != 0 {
		return e.children[0]
	}
	return nil
}
