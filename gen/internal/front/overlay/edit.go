package overlay

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

func (ed *Editor) edit(entry grammar.Entry) {
	r := ed.find(entry.Name)
	if r == nil {
		return
	}
	sub := substitution{old: flatten(entry.Old.WithoutAnnotations()), new: flatten(entry.Body)}
	ed.readListsToTheLetter(r, sub.old)
	body := flatten(r.Body)
	edited := sub.in(body)
	if sub.count > 0 {
		ed.setEditedBody(entry, r, edited, sub)
	} else if !ed.editWithoutNotes(entry, r, sub) && !ed.editOutdated(entry, r, sub) {
		ed.noMatch(r, sub.old, "part", partsLike(body, sub.old))
	}
}

func (ed *Editor) setEditedBody(entry grammar.Entry, r *grammar.Rule, edited *grammar.Expr, sub substitution) {
	if flatten(r.Body).Size()+sub.count*sub.new.Size() > limits.Productions || depth(edited) > 2*limits.Nesting {
		ed.Diagnostics.Errorf(diag.Limit, entry.Span, "this would make `%s` too large or too deeply nested", r.Name)
		return
	}
	ed.setBody(entry, Edited, r, flatten(edited))
}

// A substitution puts new in place of each old. It does not look inside what it has put in.
type substitution struct {
	old, new *grammar.Expr
	count    int
}

func (s *substitution) in(e *grammar.Expr) *grammar.Expr {
	if matches(s.old, e) {
		s.count++
		return s.new.InPlaceOf(e)
	}
	n := len(s.old.Items)
	if e.Kind != s.old.Kind || !isList(e) || n == 0 {
		return updateSpelling(e, e.MapItems(s.in))
	}
	var items []*grammar.Expr
	for rest := e.Items; len(rest) > 0; {
		if len(rest) >= n && slices.EqualFunc(s.old.Items, rest[:n], matches) {
			s.count++
			items, rest = append(items, s.new), rest[n:]
		} else {
			items, rest = append(items, s.in(rest[0])), rest[1:]
		}
	}
	return e.WithItems(items)
}

// updateSpelling keeps a Pattern's spelling true once its content has been edited.
func updateSpelling(before, after *grammar.Expr) *grammar.Expr {
	if after != before && after.Kind == grammar.Pattern {
		after.Text = after.Items[0].String()
	}
	return after
}

// matches is Equal, but for case folding and the words of prose.
func matches(want, e *grammar.Expr) bool {
	switch {
	case want.Kind != e.Kind:
		return false
	case e.Kind == grammar.Literal:
		return want.Text == e.Text || (want.Fold || e.Fold) && strings.EqualFold(want.Text, e.Text)
	case e.Kind == grammar.Prose:
		return true
	case len(e.Items) == 0:
		return want.Equal(e)
	}
	return want.Min == e.Min && want.Max == e.Max && want.Lazy == e.Lazy && want.Negated == e.Negated &&
		slices.EqualFunc(operands(want), operands(e), matches)
}

// operands lets x* match (x?)*, which is how many pages' [x]* is read.
func operands(e *grammar.Expr) []*grammar.Expr {
	if e.IsStar() {
		if item := e.Items[0]; item.IsOption() {
			return item.Items
		}
	}
	return e.Items
}

func isList(e *grammar.Expr) bool { return e.Kind == grammar.Seq || e.Kind == grammar.Choice }

// flatten drops the brackets that change nothing, which would otherwise show in the tree.
func flatten(e *grammar.Expr) *grammar.Expr {
	return e.Map(func(e *grammar.Expr) *grammar.Expr {
		spliced := func(item *grammar.Expr) bool { return item.Kind == e.Kind && !item.Annotated() }
		if !isList(e) || len(e.Items) != 1 && !slices.ContainsFunc(e.Items, spliced) {
			return e
		}
		var items []*grammar.Expr
		for _, item := range e.Items {
			if spliced(item) {
				items = append(items, item.Items...)
			} else {
				items = append(items, item)
			}
		}
		if len(items) == 1 && (items[0].Label == "" || e.Node == "") {
			return items[0].InPlaceOf(e)
		}
		return e.WithItems(items)
	})
}

// partsLike returns the parts and runs of body that have the form of old.
func partsLike(body, old *grammar.Expr) []*grammar.Expr {
	var found []*grammar.Expr
	n := len(old.Items)
	for e := range body.All() {
		found = append(found, e)
		for i := 0; e.Kind == old.Kind && isList(e) && n > 1 && i+n <= len(e.Items); i++ {
			found = append(found, e.WithItems(e.Items[i:i+n]))
		}
	}
	return found
}

func depth(e *grammar.Expr) int {
	deepest := 0
	for _, item := range e.Items {
		deepest = max(deepest, depth(item))
	}
	return deepest + 1
}

// contains reports whether %edit would find the part in e.
func contains(e, part *grammar.Expr) bool {
	search := substitution{old: part, new: part}
	search.in(flatten(e))
	return search.count > 0
}
