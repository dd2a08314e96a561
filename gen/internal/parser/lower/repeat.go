package lower

import (
	"strconv"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

func (l *lowerer) repeat(f *shape.Form) *production {
	item := f.Items[0]
	switch {
	case f.Max == 0:
		return &production{}
	case f.Min == 1 && f.Max == 1:
		return l.fragment(item)
	case f.Min == 0 && (f.Max == 1 || f.Max == grammar.Unbounded):
		return l.helper(f.Expr, group, l.alternatives(f))
	case f.Max == grammar.Unbounded:
		return concat(l.counted(f, f.Min-1, f.Min-1), l.list(f.Expr, item, nil))
	}
	return l.counted(f, f.Min, f.Max)
}

// item returns f in a form that a repetition can put in several productions:
// one symbol, or a symbol and its separator.
func (l *lowerer) item(f *shape.Form) *production {
	productions := l.alternatives(f)
	if len(productions) == 1 {
		rhs := productions[0].rhs
		if len(rhs) == 1 || len(rhs) == 2 && (rhs[0].token != nil || rhs[1].token != nil) {
			return productions[0]
		}
	}
	return l.helper(f.Expr, group, productions)
}

// list returns one or more of item, with the separator between if there is one.
func (l *lowerer) list(e *grammar.Expr, item, separator *shape.Form) *production {
	first := l.item(item)
	step := first
	if separator != nil {
		step = concat(l.fragment(separator), first)
	}
	s := l.chain(e, item.Expr, first, step)
	if separator != nil && len(step.rhs) > 1 && s.unrolled == nil {
		rest := use(l.chain(e, grammar.NewSeq(e.Span, separator.Expr, item.Expr), step, step), l.at.Span, action.Pass)
		s.unrolled = []*production{l.here(first, rest), l.here(first)}
	}
	return use(s, l.at.Span, action.Pass)
}

// chain returns the left-recursive helper for "first step*", which is a list of item.
func (l *lowerer) chain(e, item *grammar.Expr, first, step *production) *symbol {
	s, isNew := l.shared(e, list, strconv.AppendBool(productionsKey(first, step), e.Lazy))
	if isNew {
		s.Matches = grammar.NewRepeat(e.Span, item, 1, grammar.Unbounded)
		s.Matches.Lazy = e.Lazy
		l.define(s, []*production{l.here(first), l.extend(s, step)})
	}
	return s
}

func (l *lowerer) extend(s *symbol, step *production) *production {
	p := l.here(use(s, l.at.Span, action.Pass), step)
	p.extends = true
	return p
}
