package lower

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// An occurrence is one use of a symbol.
type occurrence struct {
	production *production
	index      int
}

// The work that removeConflicts may spend, in edges and conflicts of the automata that it builds.
const (
	incidentalBudget = 1_500_000
	choiceBudget     = 100_000
)

// WithoutIncidentalConflicts returns the grammar without those conflicts that inlining can remove.
func (r *Result) WithoutIncidentalConflicts() *Result {
	if r.BNF.Yacc {
		return r
	}
	// Inlining loses the order in which choices are made, which matters while any conflict is left.
	if !r.draft.grammar.Ordered {
		// A rule of negative priority stays a reduction of its own, so that the parser can leave it out where it begins.
		unlessLastResort := func(d *draft, s *symbol) bool { return d.incidental(s) && (s.rule == nil || s.rule.Priority >= 0) }
		r = removeConflicts(r, unlessLastResort, incidentalBudget).withInfixBeforePrefix()
	}
	// Inlining choices multiplies productions and blurs reports, so it is kept only if it settles everything.
	inlined := removeConflicts(r, (*draft).incidentalOrChoice, choiceBudget)
	if len(inlined.Automaton.Conflicts) == 0 {
		return inlined
	}
	r.Work = inlined.Work
	return r
}

// removeConflicts inlines, round by round, the uses of removable symbols whose reduction is in a conflict.
func removeConflicts(r *Result, removable func(*draft, *symbol) bool, budget int) *Result {
	const mostRounds = 200
	mostProductions := 4*len(r.BNF.Productions) + 3000
	for rounds := 0; rounds < mostRounds && budget > 0; rounds++ {
		d := r.draft.clone()
		if !d.rewriteConflicts(r.Automaton, removable) {
			break
		}
		next, err := d.finish()
		if err != nil || len(next.BNF.Productions) > mostProductions {
			break
		}
		r, budget = next, budget-sizeOf(next.Automaton)
	}
	return r
}

// sizeOf counts the edges, kernel items and conflicts of an automaton.
func sizeOf(a *lalr.Automaton) int {
	size := len(a.Conflicts)
	for _, s := range a.States {
		size += len(s.Edges) + len(s.Kernel)
	}
	return size
}

// rewriteConflicts makes one round of changes, and reports whether there were any.
func (d *draft) rewriteConflicts(a *lalr.Automaton, removable func(*draft, *symbol) bool) (changed bool) {
	type reduction struct{ state, production int32 }
	chosen := map[occurrence]bool{}
	unroll, breaksCycle := map[*symbol]bool{}, d.cycleBreakers(removable)
	seen := map[reduction]bool{}
	beginning := make([][]*symbol, len(a.States)) // by state: the symbols to inline where they begin in it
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
			if !removable(d, lhs) || breaksCycle[lhs] {
				continue
			}
			for _, state := range a.Origins(c.State, len(p.rhs)) {
				if !slices.Contains(beginning[state], lhs) {
					beginning[state] = append(beginning[state], lhs)
				}
			}
		}
	}
	for state, symbols := range beginning {
		if symbols != nil {
			d.chooseUses(a, int32(state), symbols, chosen)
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

// cycleBreakers returns enough of the removable symbols to break each cycle among
// them. Inlining all round a cycle would only unfold the recursion, without end.
func (d *draft) cycleBreakers(removable func(*draft, *symbol) bool) map[*symbol]bool {
	breaks, seen, open := map[*symbol]bool{}, map[*symbol]bool{}, map[*symbol]bool{}
	var visit func(s *symbol)
	visit = func(s *symbol) {
		breaks[s] = breaks[s] || open[s]
		if seen[s] || s.token != nil {
			return
		}
		seen[s] = true
		if !removable(d, s) || d.recursive(s) {
			return
		}
		open[s] = true
		for _, p := range d.rules[s] {
			for _, inner := range p.rhs {
				visit(inner)
			}
		}
		open[s] = false
	}
	for _, s := range d.symbols {
		visit(s)
	}
	return breaks
}

// chooseUses adds the uses of the symbols that begin in the state.
func (d *draft) chooseUses(a *lalr.Automaton, state int32, symbols []*symbol, chosen map[occurrence]bool) {
	for _, item := range a.Items(state) {
		if next, ok := a.Next(item); ok && slices.Contains(symbols, d.symbols[next]) {
			chosen[occurrence{d.productions[item.Production], int(item.Dot)}] = true
		}
	}
}

// chooseOperators adds the symbols of p that hide operators, so that each
// operator's precedence can reach the production.
func (d *draft) chooseOperators(p *production, chosen map[occurrence]bool) {
	for i, s := range p.rhs {
		if only, hasPrec := d.onlyTokens(s, 0); only && hasPrec {
			chosen[occurrence{p, i}] = true
		}
	}
}

// onlyTokens reports whether s is only a choice of tokens, and whether any has a precedence.
func (d *draft) onlyTokens(s *symbol, depth int) (only, hasPrec bool) {
	const deepest = 3
	if s.token != nil || depth == deepest {
		return s.token != nil, s.Prec > 0
	}
	for _, p := range d.rules[s] {
		for _, inner := range p.rhs {
			innerOnly, innerHasPrec := d.onlyTokens(inner, depth+1)
			if !innerOnly {
				return false, false
			}
			hasPrec = hasPrec || innerHasPrec
		}
	}
	return true, hasPrec
}

// incidental reports whether s is only a manner of writing: a helper, a rule
// that is just an option or a list, or another name for one symbol or for named tokens.
func (d *draft) incidental(s *symbol) bool {
	if s.role != phrase {
		return s.role != fixed && s.role != class
	}
	productions := d.rules[s]
	if slices.ContainsFunc(productions, func(p *production) bool { return len(p.rhs) == 0 }) {
		return true
	}
	if len(productions) == 1 && len(productions[0].rhs) == 1 && productions[0].rhs[0].token == nil {
		return productions[0].rhs[0].role != class
	}
	only, named := d.singleToken(s, 0)
	return only && named
}

// singleToken reports whether s is always one token, and whether that can be other than a literal.
func (d *draft) singleToken(s *symbol, depth int) (only, named bool) {
	const deepest = 5
	if s.token != nil {
		return true, s.token.Rule != nil || s.token.Expr.Kind == grammar.Pattern
	}
	for _, p := range d.rules[s] {
		if len(p.rhs) != 1 || depth == deepest {
			return false, false
		}
		innerOnly, innerNamed := d.singleToken(p.rhs[0], depth+1)
		if !innerOnly {
			return false, false
		}
		named = named || innerNamed
	}
	return true, named
}

// incidentalOrChoice also takes in a choice among rules, and the classes and
// fixed texts of a character grammar.
func (d *draft) incidentalOrChoice(s *symbol) bool {
	if s.role == fixed {
		return false
	}
	if tokens, _ := d.onlyTokens(s, 0); tokens {
		return d.grammar.Lexing == grammar.Characters || d.incidental(s)
	}
	return d.incidental(s) || !slices.ContainsFunc(d.rules[s], func(p *production) bool { return len(p.rhs) > 1 })
}
