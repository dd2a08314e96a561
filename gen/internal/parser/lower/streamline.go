package lower

import "slices"

// Streamlined returns the grammar with fewer reductions that only hand a
// value on. One with conflicts stays as it is, since its productions decide
// which parse is chosen. So does a yacc grammar, whose precedence depends on them.
func (r *Result) Streamlined() *Result {
	if len(r.Automaton.Conflicts) > 0 || r.BNF.Yacc {
		return r
	}
	d := r.draft.clone()
	d.inlineUnits()
	d.inlineItems()
	if faster, err := d.finish(); err == nil && len(faster.Automaton.Conflicts) == 0 {
		return faster
	}
	return r
}

// inlineUnits inlines each alias, and each nonterminal whose only use is to be all of a production.
func (d *draft) inlineUnits() {
	d.inlineEverywhere(func(p *production, i int) bool {
		body := d.rules[p.rhs[i]]
		return len(body) == 1 && len(body[0].rhs) == 1 && p.rhs[i].role != fixed
	})
	uses := d.uses()
	d.inlineEverywhere(func(p *production, i int) bool { return len(p.rhs) == 1 && uses[p.rhs[i]] == 1 })
}

func (d *draft) uses() map[*symbol]int {
	uses := map[*symbol]int{}
	for _, lhs := range d.reachable() {
		for _, p := range d.rules[lhs] {
			for _, s := range p.rhs {
				uses[s]++
			}
		}
	}
	return uses
}

// inlineItems saves a reduction or two for each item of a list, which is where
// a parser spends its time. It inlines an item's rule if no other uses it, and
// then a closing choice that is mostly single tokens, while the grammar stays small.
func (d *draft) inlineItems() {
	const mostProductions, mostAlternatives = 100, 8
	size := 0
	for _, s := range d.reachable() {
		size += len(d.rules[s])
	}
	uses := d.uses()
	for _, lhs := range d.reachable() {
		if lhs.role != list {
			continue
		}
		d.inlineAt(lhs, func(p *production, i int) bool {
			return i == len(p.rhs)-1 && len(d.rules[p.rhs[i]]) == 1 && uses[p.rhs[i]] <= len(d.rules[lhs])
		})
		d.inlineAt(lhs, func(p *production, i int) bool {
			alternatives := d.rules[p.rhs[i]]
			compound := slices.DeleteFunc(slices.Clone(alternatives), func(p *production) bool { return len(p.rhs) == 1 && p.rhs[0].token != nil })
			if i < len(p.rhs)-1 || 2*len(compound) >= len(alternatives) {
				return false
			}
			size += len(alternatives) - 1
			return p.rhs[i].role == class || len(alternatives) <= mostAlternatives && size <= mostProductions
		})
	}
}
