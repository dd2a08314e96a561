package convert

import (
	"slices"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// The constructors in this file simplify as they build. For them nil matches nothing.

var (
	nowhere source.Span
	empty   = grammar.NewSeq(nowhere)
)

func isEmpty(e *grammar.Expr) bool { return e.Kind == grammar.Seq && len(e.Items) == 0 }

func orNothing(e *grammar.Expr) *grammar.Expr {
	if e == nil {
		return grammar.NewClass(nowhere, nil)
	}
	return e
}

func ref(rule *grammar.Rule) *grammar.Expr { return grammar.NewRef(rule.Span, rule.Name) }

// character matches one member of set.
func character(set runes.Set) *grammar.Expr {
	if set.Len() == 1 && !unicode.Is(unicode.Cs, set[0].Lo) {
		return grammar.NewLiteral(nowhere, string(set[0].Lo))
	}
	return grammar.NewClass(nowhere, set)
}

func seq(items ...*grammar.Expr) *grammar.Expr {
	var flat []*grammar.Expr
	for _, item := range items {
		if item == nil {
			return nil
		}
		flat = append(flat, item.Elements()...)
	}
	return grammar.NewSeq(nowhere, flat...)
}

// choice makes an option of an empty alternative, which not every target can write.
func choice(items ...*grammar.Expr) *grammar.Expr {
	var flat []*grammar.Expr
	for _, item := range items {
		if item != nil {
			flat = append(flat, item.Alternatives()...)
		}
	}
	count := len(flat)
	switch flat = slices.DeleteFunc(flat, isEmpty); {
	case len(flat) < count:
		return repeat(choice(flat...), 0, 1)
	case count == 0:
		return nil
	}
	return grammar.NewChoice(nowhere, flat...)
}

func repeat(item *grammar.Expr, least, most int) *grammar.Expr {
	switch {
	case item == nil && least > 0:
		return nil
	case item == nil, most == 0, isEmpty(item):
		return empty
	case most == 1 && (least == 1 || item.Kind == grammar.Repeat && item.Min == 0):
		return item
	}
	return grammar.NewRepeat(nowhere, item, least, most)
}

// oneFewer returns the upper bound that is left after one repetition.
func oneFewer(most int) int {
	if most == grammar.Unbounded {
		return most
	}
	return most - 1
}

// simplify builds e anew from its parts. It may reorder them, so e must not be lazy.
func simplify(e *grammar.Expr) *grammar.Expr {
	switch e.Kind {
	case grammar.Seq:
		return seq(e.Items...)
	case grammar.Choice:
		return orNothing(choice(e.Items...))
	case grammar.Repeat:
		return repeat(e.Items[0], e.Min, e.Max)
	}
	return e
}
