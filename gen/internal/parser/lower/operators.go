package lower

import "slices"

// isNAry reports whether p begins "e ::= e (operator e)+", with all its operators on one precedence level.
func (d *draft) isNAry(e *symbol, p *production) bool {
	if len(p.rhs) < 2 || p.rhs[0] != e || p.rhs[1].role != list {
		return false
	}
	operands := p.rhs[1]
	var firstItems, laterItems [][]*symbol
	for _, q := range d.rules[operands] {
		switch {
		case q.last() != e || d.precedenceOf(q) != d.precedenceOf(d.rules[operands][0]):
			return false
		case q.rhs[0] == operands:
			laterItems = append(laterItems, q.rhs[1:])
		default:
			firstItems = append(firstItems, q.rhs)
		}
	}
	return slices.EqualFunc(firstItems, laterItems, slices.Equal)
}

// passPrecedenceToLists gives the %prec of "e (operator e)+" to the items of
// its list, since those are what compete with other operators for an operand.
func (d *draft) passPrecedenceToLists() {
	for _, e := range d.reachable() {
		productions := slices.Clone(d.rules[e])
		for i, p := range productions {
			if p.prec == nil || len(p.rhs) != 2 || p.rhs[0] != e || p.rhs[1].role != list {
				continue
			}
			// The list may be shared with rules that have no such precedence.
			shared, own := p.rhs[1], derive(p.rhs[1], list)
			for _, item := range d.rules[shared] {
				item = item.withFirst(shared, own)
				if item.prec == nil && item.last() == e {
					item.prec = p.prec
				}
				d.rules[own] = append(d.rules[own], item)
			}
			productions[i] = p.with([]*symbol{e, own})
		}
		d.rules[e] = productions
	}
}

// withFirst returns a copy of p that begins with replacement, if p begins with old.
func (p *production) withFirst(old, replacement *symbol) *production {
	rhs := slices.Clone(p.rhs)
	if len(rhs) > 0 && rhs[0] == old {
		rhs[0] = replacement
	}
	return p.with(rhs)
}

// withInfixBeforePrefix settles "a - b" in a rule that has "e e %prec APP",
// "e '-' e" and "'-' e": it is a subtraction, and not a applied to -b. No
// precedence could say so, since both readings shift the operator. So the
// second operand of the juxtaposition becomes a copy of e that cannot begin
// with it. That loses no sentence, as the infix operator reads the same text.
func (r *Result) withInfixBeforePrefix() *Result {
	if len(r.Automaton.Conflicts) == 0 {
		return r
	}
	d, changed := r.draft.clone(), false
	for _, e := range d.reachable() {
		changed = d.restrictArguments(e) || changed
	}
	if !changed {
		return r
	}
	restricted, err := d.finish()
	if err != nil {
		return r // past a limit: the conflict stays, and is reported
	}
	return restricted
}

func (d *draft) restrictArguments(e *symbol) (changed bool) {
	productions := slices.Clone(d.rules[e])
	juxtaposition := slices.IndexFunc(productions, func(p *production) bool {
		return p.prec != nil && slices.Equal(p.rhs, []*symbol{e, e})
	})
	alsoInfix := func(prefix *production) bool {
		infix := slices.Concat([]*symbol{e}, prefix.rhs)
		return len(prefix.rhs) > 0 && prefix.rhs[0].isTerminal() &&
			slices.ContainsFunc(productions, func(p *production) bool { return slices.Equal(p.rhs, infix) })
	}
	if juxtaposition < 0 || !slices.ContainsFunc(productions, alsoInfix) {
		return false
	}
	argument := derive(e, phrase)
	productions[juxtaposition] = productions[juxtaposition].with([]*symbol{e, argument})
	for _, p := range productions {
		if !alsoInfix(p) {
			d.rules[argument] = append(d.rules[argument], p.withFirst(e, argument))
		}
	}
	d.rules[e] = productions
	return true
}
