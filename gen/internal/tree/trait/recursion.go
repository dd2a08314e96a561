package trait

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// AsList restates a list that is written by recursion, such as
// "args ::= arg | args ',' arg", as a repetition. It gives a slice in the
// tree, and keeps long right-recursive lists off the parser's stack. It returns nil for any other rule.
func (t *Table) AsList(rule *grammar.Rule, body *grammar.Expr) *grammar.Expr {
	if body.Uses(rule.Name) == 0 {
		return nil
	}
	var bases, steps [][]*grammar.Expr
	sides := map[bool]bool{}
	for _, elements := range spellOut(rule, body) {
		last := len(elements) - 1
		left := last >= 0 && RefersTo(elements[0], rule) && !elements[0].Annotated()
		switch {
		case left:
			steps, sides[left] = append(steps, elements[1:]), true
		case last >= 0 && RefersTo(elements[last], rule) && !elements[last].Annotated():
			steps, sides[left] = append(steps, elements[:last]), true
		default:
			bases = append(bases, elements)
		}
	}
	recursive := func(elements []*grammar.Expr) bool {
		return len(elements) == 0 || slices.ContainsFunc(elements, func(e *grammar.Expr) bool {
			return e.Prec != nil || e.Uses(rule.Name) > 0
		})
	}
	if len(sides) != 1 || len(bases) == 0 || slices.ContainsFunc(steps, recursive) {
		return nil
	}
	if len(bases) == 1 && len(bases[0]) == 0 {
		return grammar.NewRepeat(body.Span, choiceOf(body, steps), 0, grammar.Unbounded)
	}
	var closing []*grammar.Expr
	if !sides[true] && len(steps) == 1 {
		bases, closing = withoutClosingSeparator(bases, steps[0])
	}
	if between, ok := t.commonSeparator(bases, steps, sides[true]); ok {
		item := choiceOf(body, bases)
		if len(between) == 0 {
			return grammar.NewRepeat(body.Span, item, 1, grammar.Unbounded)
		}
		more := grammar.NewSeq(body.Span, slices.Concat(between, item.Elements())...)
		list := []*grammar.Expr{item, grammar.NewRepeat(body.Span, more, 0, grammar.Unbounded)}
		return grammar.NewSeq(body.Span, append(list, closing...)...)
	}
	return nil
}

// spellOut returns the rule's alternatives as elements, with an option that
// holds the recursion written as two alternatives.
func spellOut(rule *grammar.Rule, body *grammar.Expr) (alternatives [][]*grammar.Expr) {
	for _, alternative := range body.Alternatives() {
		elements := alternative.Elements()
		i := slices.IndexFunc(elements, func(e *grammar.Expr) bool { return e.IsOption() && !e.Annotated() && e.Uses(rule.Name) > 0 })
		if i < 0 {
			alternatives = append(alternatives, elements)
			continue
		}
		alternatives = append(alternatives, slices.Concat(elements[:i], elements[i+1:]))
		for _, inner := range elements[i].Items[0].Alternatives() {
			alternatives = append(alternatives, slices.Concat(elements[:i], inner.Elements(), elements[i+1:]))
		}
	}
	return alternatives
}

// withoutClosingSeparator recognises a right-recursive list that may end with
// its separator, and returns its item and that option apart.
func withoutClosingSeparator(bases [][]*grammar.Expr, step []*grammar.Expr) (items [][]*grammar.Expr, closing []*grammar.Expr) {
	item, separator := step[:len(step)-1], step[len(step)-1]
	closing = []*grammar.Expr{grammar.NewRepeat(separator.Span, separator, 0, 1)}
	switch {
	case len(bases) == 1 && Equal(bases[0], slices.Concat(item, closing)),
		len(bases) == 2 && (Equal(bases[0], item) && Equal(bases[1], step) || Equal(bases[0], step) && Equal(bases[1], item)):
		return [][]*grammar.Expr{item}, closing
	}
	return bases, nil
}

// commonSeparator reports whether each step adds one of the bases again, with
// the same separator between, and returns that separator.
func (t *Table) commonSeparator(bases, steps [][]*grammar.Expr, left bool) (between []*grammar.Expr, ok bool) {
	if len(bases) != len(steps) {
		return nil, false
	}
	for i, step := range steps {
		extra := len(step) - len(bases[i])
		if extra < 0 || len(bases[i]) == 0 {
			return nil, false
		}
		item, separator := step[:len(bases[i])], step[len(bases[i]):]
		if left {
			separator, item = step[:extra], step[extra:]
		}
		if !Equal(item, bases[i]) || !filter.All(separator, t.Separator) || i > 0 && !Equal(separator, between) {
			return nil, false
		}
		between = separator
	}
	return between, true
}

// Equal reports whether two sequences have the same elements.
func Equal(a, b []*grammar.Expr) bool { return slices.EqualFunc(a, b, (*grammar.Expr).Equal) }

func choiceOf(body *grammar.Expr, alternatives [][]*grammar.Expr) *grammar.Expr {
	items := make([]*grammar.Expr, len(alternatives))
	for i, elements := range alternatives {
		items[i] = SeqOf(elements)
	}
	return grammar.NewChoice(body.Span, items...)
}

// SeqOf returns the sequence of one or more elements.
func SeqOf(elements []*grammar.Expr) *grammar.Expr {
	return grammar.NewSeq(elements[0].Span.To(elements[len(elements)-1].Span), elements...)
}

// RefersTo reports whether e is a reference to the rule.
func RefersTo(e *grammar.Expr, rule *grammar.Rule) bool {
	return e.Kind == grammar.Ref && e.Text == rule.Name
}
