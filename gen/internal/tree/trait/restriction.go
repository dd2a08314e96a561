package trait

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Restriction reports whether e only limits what comes next, as %end does. The tree shows nothing of that.
func (t *Table) Restriction(e *grammar.Expr) bool {
	switch {
	case NamedByUser(e):
		return false
	case e.Kind == grammar.Ref:
		return t.through(e, isRestriction, t.Restriction)
	}
	return e.Kind == grammar.Ahead || len(e.Items) > 0 && filter.All(e.Items, t.Restriction)
}

// AsOption returns the option that a choice such as "a | %end" is to the tree, or nil if it is no such choice.
func (t *Table) AsOption(choice *grammar.Expr) *grammar.Expr {
	if !slices.ContainsFunc(choice.Items, t.Restriction) || filter.All(choice.Items, t.Restriction) {
		return nil
	}
	rest := slices.DeleteFunc(slices.Clone(choice.Items), t.Restriction)
	return grammar.NewRepeat(choice.Span, grammar.NewChoice(choice.Span, rest...), 0, 1)
}
