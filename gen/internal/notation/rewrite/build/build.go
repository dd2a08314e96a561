// Package build makes expressions, and simplifies them as it does. Throughout
// it nil matches nothing, so an alternative that cannot be written drops out.
package build

import (
	"slices"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	// Nowhere is the place of an expression that the user did not write.
	Nowhere source.Span
	// Empty matches the empty string.
	Empty = grammar.NewSeq(Nowhere)
)

// OrNothing returns e, or for nil a class that has no members.
func OrNothing(e *grammar.Expr) *grammar.Expr {
	if e == nil {
		return grammar.NewClass(Nowhere, nil)
	}
	return e
}

// Ref matches what the rule does.
func Ref(rule *grammar.Rule) *grammar.Expr { return grammar.NewRef(rule.Span, rule.Name) }

// Character matches one member of set.
func Character(set runes.Set) *grammar.Expr {
	if set.Len() == 1 && !unicode.Is(unicode.Cs, set[0].Lo) {
		return grammar.NewLiteral(Nowhere, string(set[0].Lo))
	}
	return grammar.NewClass(Nowhere, set)
}

// Seq matches the items one after another.
func Seq(items ...*grammar.Expr) *grammar.Expr {
	var flat []*grammar.Expr
	for _, item := range items {
		if item == nil {
			return nil
		}
		flat = append(flat, item.Elements()...)
	}
	return grammar.NewSeq(Nowhere, flat...)
}

// Choice matches one of the items. An empty alternative, which not every
// notation can write, makes an option of the others.
func Choice(items ...*grammar.Expr) *grammar.Expr {
	var flat []*grammar.Expr
	for _, item := range items {
		if item != nil {
			flat = append(flat, item.Alternatives()...)
		}
	}
	count := len(flat)
	flat = slices.DeleteFunc(flat, (*grammar.Expr).IsEmpty)
	switch {
	case len(flat) < count:
		return Repeat(Choice(flat...), 0, 1)
	case count == 0:
		return nil
	}
	return grammar.NewChoice(Nowhere, flat...)
}

// Repeat matches item from least to most times.
func Repeat(item *grammar.Expr, least, most int) *grammar.Expr {
	switch {
	case item == nil && least > 0:
		return nil
	case item == nil, most == 0, item.IsEmpty():
		return Empty
	case most == 1 && (least == 1 || item.Kind == grammar.Repeat && item.Min == 0):
		return item
	}
	return grammar.NewRepeat(Nowhere, item, least, most)
}

// OneFewer returns the upper bound that is left after one repetition.
func OneFewer(most int) int {
	if most == grammar.Unbounded {
		return most
	}
	return most - 1
}

// Simplify builds e anew from its parts. It may reorder them, so e must not be lazy.
func Simplify(e *grammar.Expr) *grammar.Expr {
	switch e.Kind {
	case grammar.Seq:
		return Seq(e.Items...)
	case grammar.Choice:
		return OrNothing(Choice(e.Items...))
	case grammar.Repeat:
		return Repeat(e.Items[0], e.Min, e.Max)
	}
	return e
}

// Except matches what keep does and drop does not.
func Except(keep, drop *grammar.Expr) *grammar.Expr {
	return grammar.NewExcept(keep.Span, keep, drop)
}

// Prefixed is Seq, but writes x x* as x+ and joins literals.
func Prefixed(first, rest *grammar.Expr) *grammar.Expr {
	if rest == nil || rest.IsEmpty() {
		return Seq(first, rest)
	}
	switch next, others := rest.Elements()[0], Seq(rest.Elements()[1:]...); {
	case next.IsStar() && next.Items[0].Equal(first):
		return Seq(Repeat(first, 1, grammar.Unbounded), others)
	case first.Kind == grammar.Literal && next.Kind == grammar.Literal && !first.Fold && !next.Fold:
		return Seq(grammar.NewLiteral(Nowhere, first.Text+next.Text), others)
	}
	return Seq(first, rest)
}

// SpellOutCase writes each literal of any letter case with classes.
func SpellOutCase(e *grammar.Expr) *grammar.Expr {
	if e.Kind != grammar.Literal || !e.Fold {
		return Simplify(e)
	}
	classes := Empty
	for _, set := range slices.Backward(runes.Spelling(e.Text, true)) {
		classes = Prefixed(Character(set), classes)
	}
	return classes
}
