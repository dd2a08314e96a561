package lower

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// An exception is a helper that must not match what without does. Until that
// is worked out, it has the productions of the first part alone.
type exception struct {
	symbol  *symbol
	without *grammar.Expr
}

func (l *lowerer) except(f *shape.Form) *production {
	productions := l.alternatives(f.Items[0])
	without := f.Expr.Items[1]
	s, isNew := l.shared(f.Expr, group, append(productionsKey(productions...), without.String()...))
	if isNew {
		l.define(s, productions)
		l.excepts = append(l.excepts, exception{s, without})
	}
	return use(s, l.at.Span, action.Pass)
}

// subtract works out each exception, inner ones first, as the product of its
// productions with an automaton for what it must not match.
func (l *lowerer) subtract() error {
	open := map[*symbol]*grammar.Expr{}
	for _, e := range l.excepts {
		open[e.symbol] = e.without
	}
	var resolve func(s *symbol) error
	inProgress := map[*symbol]bool{}
	resolve = func(s *symbol) error {
		if inProgress[s] {
			return diag.Errorf(diag.Unsupported, s.Span, "a subtraction cannot contain itself")
		}
		without := open[s]
		if without == nil {
			return nil
		}
		inProgress[s] = true
		inside := draft{rules: l.rules}
		for _, p := range l.rules[s] {
			inside.starts = append(inside.starts, p.rhs...)
		}
		for _, inner := range inside.reachable() {
			if err := resolve(inner); err != nil {
				return err
			}
		}
		delete(inProgress, s)
		delete(open, s)
		return l.subtractFrom(s, without)
	}
	var err error
	for i := 0; err == nil && i < len(l.excepts); i++ {
		err = resolve(l.excepts[i].symbol)
	}
	return err
}

func (l *lowerer) subtractFrom(s *symbol, without *grammar.Expr) error {
	excluded, err := dfa.Build([]*grammar.Expr{without}, l.index)
	if err != nil {
		return err
	}
	m := subtractor{dfa: excluded, classOf: map[*symbol]int{}}
	for atom, set := range l.alphabet {
		for class, members := range excluded.Classes {
			if members.Contains(set[0].Lo) {
				m.classOf[l.terminals[1+atom]] = class
			}
		}
	}
	return newProduct(l, m).redefine(entry{s, dfa.Start}, func(end int32) bool { return len(excluded.States[end].Accepts) == 0 })
}

// A subtractor is the automaton for what a subtraction must not match.
type subtractor struct {
	dfa     *dfa.DFA
	classOf map[*symbol]int
}

func (subtractor) enter(e entry) int32 { return e.from }

func (subtractor) leave(_ *symbol, state int32) int32 { return state }

func (m subtractor) step(e entry) (ends []int32, whole bool) {
	class, known := m.classOf[e.symbol]
	switch {
	case known:
		return []int32{m.dfa.States[e.from].Next[class]}, true
	case e.symbol.restriction != nil:
		return []int32{e.from}, true
	}
	return []int32{dfa.Dead}, e.symbol.isTerminal() || e.from == dfa.Dead
}
