package lower

import (
	"math/big"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
)

// Restrictions are compiled away, so that no engine needs to know of them. The
// productions are multiplied by an automaton whose state is the set of terminals
// that must not come next. A restriction adds to the set, and a terminal empties it.

// restriction returns a use of the helper that stands for e until restrict has run.
func (l *lowerer) restriction(e *grammar.Expr) *production {
	s, isNew := l.shared(e, group, []byte(e.String()))
	if isNew {
		s.restriction = e
		l.define(s, []*production{l.here()})
		l.restrictions = append(l.restrictions, s)
	}
	return use(s, e.Span, action.Pass)
}

// forbiddenBy returns the terminals that a restriction rules out, as a set of their numbers.
func (l *lowerer) forbiddenBy(e *grammar.Expr) *big.Int {
	operands, negated := []*grammar.Expr{e}, false
	if e.Restriction != grammar.AtEnd {
		operands, _ = grammar.NextTerminals(e.Items[0], l.index, l.grammar.Lexing)
		negated = e.Negated
	}
	named := new(big.Int)
	for _, operand := range operands {
		for _, number := range l.terminalsOf(operand) {
			named.SetBit(named, number, 1)
		}
	}
	if negated {
		return named
	}
	return named.Not(named)
}

// terminalsOf returns the numbers of the terminals that one operand of a restriction stands for.
func (l *lowerer) terminalsOf(e *grammar.Expr) (numbers []int) {
	switch {
	case e.Restriction == grammar.AtEnd:
		return []int{int(bnf.End)}
	case e.Kind == grammar.Class:
		for _, atom := range l.alphabet.Atoms(e.Set) {
			numbers = append(numbers, 1+atom)
		}
		return numbers
	}
	tokens := []*grammar.Expr{e}
	if e.Kind == grammar.Ref {
		tokens = append(tokens, l.soft[e.Text]...)
	}
	for _, token := range tokens {
		if s := l.tokens[l.tokenKey(token)]; s != nil {
			numbers = append(numbers, slices.Index(l.terminals, s))
		}
	}
	if len(numbers) == 0 {
		l.findings.Warnf(diag.NoEffect, e.Span, "this lookahead never finds `%s`: no phrase rule in use has it as a token", e)
	}
	return numbers
}

// restrict rewrites the starts, and what leads from them to a restriction, so that none is left.
func (l *lowerer) restrict() error {
	m := &restrictor{follow: l.findFollow(), forbids: map[*symbol]*big.Int{}, states: []*big.Int{new(big.Int)}, numbers: map[string]int32{"0": 0}}
	for _, s := range l.restrictions {
		m.forbids[s] = l.forbiddenBy(s.restriction)
		m.restricted.Add(s)
	}
	for _, lhs := range l.reachable() {
		for _, p := range l.rules[lhs] {
			for _, s := range p.rhs {
				m.restricted.Add(lhs, s)
			}
		}
	}
	x := newProduct(l, m)
	for _, start := range l.starts {
		// Only the end of the input follows a start, so any other state than 0 forbids that.
		if err := x.redefine(entry{start, 0}, func(end int32) bool { return end == 0 }); err != nil {
			return err
		}
	}
	for _, s := range l.reachable() {
		if slices.ContainsFunc(l.rules[s], hasRestriction) {
			l.removeRestrictions(s)
		}
	}
	return nil
}

func hasRestriction(p *production) bool {
	return slices.ContainsFunc(p.rhs, func(s *symbol) bool { return s.restriction != nil })
}

func (l *lowerer) removeRestrictions(lhs *symbol) {
	var productions []*production
	for _, p := range l.rules[lhs] {
		for i, s := range slices.Backward(p.rhs) {
			if s.restriction != nil {
				p = p.inline(i, l.rules[s][0])
			}
		}
		productions = append(productions, p.with(p.rhs))
	}
	l.set(lhs, productions)
}

// A restrictor is the automaton for restrictions. Its states forget the terminals
// that could not come next anyway, which keeps the copies of nonterminals few.
type restrictor struct {
	follow
	forbids    map[*symbol]*big.Int      // by restriction
	restricted grammar.Fixpoint[*symbol] // the symbols that lead to one
	states     []*big.Int                // the first forbids nothing
	numbers    map[string]int32
}

// state returns the number of the state that forbids the terminals which are in both sets.
func (m *restrictor) state(forbidden, possible *big.Int) int32 {
	set := new(big.Int).And(forbidden, possible)
	key := set.Text(big.MaxBase)
	if _, known := m.numbers[key]; !known {
		m.numbers[key], m.states = int32(len(m.states)), append(m.states, set)
	}
	return m.numbers[key]
}

func (m *restrictor) enter(e entry) int32 {
	if e.from == 0 {
		return 0
	}
	return m.state(m.states[e.from], m.next(e.symbol))
}

func (m *restrictor) leave(s *symbol, state int32) int32 {
	if state == 0 {
		return 0
	}
	return m.state(m.states[state], m.after[s])
}

func (m *restrictor) step(e entry) (ends []int32, whole bool) {
	switch s := e.symbol; {
	case s.restriction != nil:
		return []int32{m.state(new(big.Int).Or(m.states[e.from], m.forbids[s]), m.after[s])}, true
	case e.from == 0 && !m.restricted.Holds(s):
		return []int32{0}, true
	}
	return nil, e.symbol.isTerminal() // the state forbids it
}
