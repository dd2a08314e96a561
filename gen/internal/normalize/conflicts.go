package normalize

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/lalr"
)

// An occurrence is one use of a symbol.
type occurrence struct {
	production *production
	index      int
}

// removeConflicts inlines, round by round, the uses of removable symbols whose
// reduction is in a conflict. Its effort is bounded by the size of the automata that it builds.
func removeConflicts(r *Result, removable func(*draft, *symbol) bool) *Result {
	const mostRounds, mostStates = 64, 200_000
	mostProductions := 4*len(r.BNF.Productions) + 3000
	for rounds, states := 0, 0; rounds < mostRounds && states < mostStates; rounds++ {
		d := r.draft.clone()
		if !d.rewriteConflicts(r.Automaton, removable) {
			break
		}
		next, err := d.finish()
		if err != nil || len(next.BNF.Productions) > mostProductions {
			break
		}
		r, states = next, states+len(next.Automaton.States)
	}
	return r
}

// rewriteConflicts makes one round of changes, and reports whether there were any.
func (d *draft) rewriteConflicts(a *lalr.Automaton, removable func(*draft, *symbol) bool) (changed bool) {
	type reduction struct{ state, production int32 }
	type entry struct {
		state  int32
		symbol *symbol
	}
	chosen := map[occurrence]bool{}
	unroll := map[*symbol]bool{}
	seen, entered := map[reduction]bool{}, map[entry]bool{}
	for _, c := range a.Conflicts {
		for _, index := range c.Reduces {
			if seen[reduction{c.State, index}] {
				continue
			}
			seen[reduction{c.State, index}] = true
			p, lhs := d.productions[index], d.symbols[a.Grammar.Productions[index].LHS]
			if a.Grammar.Productions[index].Prec == 0 {
				d.chooseOperators(p, chosen)
			}
			if lhs.unrolled != nil && !p.extends && d.recursive(lhs) {
				unroll[lhs] = true
			}
			if !removable(d, lhs) {
				continue
			}
			for _, state := range a.Origins(c.State, len(p.rhs)) {
				if !entered[entry{state, lhs}] {
					entered[entry{state, lhs}] = true
					d.chooseUses(a, state, lhs, chosen)
				}
			}
		}
	}
	for _, lhs := range slices.Backward(d.symbols) {
		if unroll[lhs] {
			d.set(lhs, lhs.unrolled)
			changed = true
		} else if d.inlineAt(lhs, func(p *production, i int) bool { return chosen[occurrence{p, i}] }) {
			changed = true
		}
	}
	return changed
}

// chooseUses adds the uses of s that begin in the state.
func (d *draft) chooseUses(a *lalr.Automaton, state int32, s *symbol, chosen map[occurrence]bool) {
	for _, item := range a.Items(state) {
		if next, ok := a.Next(item); ok && d.symbols[next] == s {
			chosen[occurrence{d.productions[item.Production], int(item.Dot)}] = true
		}
	}
}

// chooseOperators adds the symbols of p that hide operators, so that each
// operator's precedence can reach the production.
func (d *draft) chooseOperators(p *production, chosen map[occurrence]bool) {
	for i, s := range p.rhs {
		if only, ranked := d.operators(s, 0); only && ranked {
			chosen[occurrence{p, i}] = true
		}
	}
}

// operators reports whether s is only a choice of tokens, and whether any has a precedence.
func (d *draft) operators(s *symbol, depth int) (only, ranked bool) {
	const deepest = 3
	if s.token != nil || depth == deepest {
		return s.token != nil, s.Prec > 0
	}
	for _, p := range d.rules[s] {
		for _, inner := range p.rhs {
			innerOnly, innerRanked := d.operators(inner, depth+1)
			if !innerOnly {
				return false, false
			}
			ranked = ranked || innerRanked
		}
	}
	return true, ranked
}

// incidental reports whether s is only a manner of writing: a helper, a rule
// that is just an option or a list, or another name for other symbols.
func (d *draft) incidental(s *symbol) bool {
	if s.role != phrase {
		return s.role != fixed && s.role != class
	}
	alias, named := true, false
	for _, p := range d.rules[s] {
		if len(p.rhs) == 0 {
			return true
		}
		first := p.rhs[0]
		alias = alias && len(p.rhs) == 1
		named = named || first.role != class && (first.token == nil || first.token.Rule != nil || first.token.Expr.Kind == grammar.Pattern)
	}
	return alias && named
}

// incidentalOrClass also takes in the classes and fixed texts of a character grammar.
func (d *draft) incidentalOrClass(s *symbol) bool {
	only, _ := d.operators(s, 0)
	return d.incidental(s) || only && s.role != fixed
}
