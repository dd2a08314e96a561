package lower

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// shortCount is the largest count that is written out in one production.
const shortCount = 8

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
	s, isNew := l.shared(e, list, productionsKey(first, step))
	if isNew {
		s.Matches = grammar.NewRepeat(e.Span, item, 1, grammar.Unbounded)
		l.define(s, []*production{l.here(first), l.extend(s, step)})
	}
	return s
}

func (l *lowerer) extend(s *symbol, step *production) *production {
	p := l.here(use(s, l.at.Span, action.Pass), step)
	p.extends = true
	return p
}

// counted returns from least to most of f's item, the most first. A long count
// is a chain of helpers, each one item longer than the last: linear in size, and free of conflicts.
func (l *lowerer) counted(f *shape.Form, least, most int) *production {
	if most == 0 {
		return &production{}
	}
	item := l.item(f.Items[0])
	counts := []*production{l.here()}
	for n := 1; n <= most && !l.overLimit(); n++ {
		if most <= shortCount || n == 1 {
			counts = append(counts, l.here(counts[n-1], item))
			continue
		}
		link, isNew := l.shared(f.Expr, fixed, fmt.Appendf(productionsKey(item), "%d", n))
		if isNew {
			link.Matches = grammar.NewRepeat(f.Expr.Span, f.Items[0].Expr, n, n)
			longer := l.here(counts[n-1], item)
			longer.extends = n > 2
			l.define(link, []*production{longer})
		}
		counts = append(counts, l.here(use(link, l.at.Span, action.Pass)))
	}
	counts = counts[min(least, len(counts)-1):]
	if len(counts) == 1 {
		return counts[0]
	}
	slices.Reverse(counts)
	return l.helper(f.Expr, group, counts)
}
