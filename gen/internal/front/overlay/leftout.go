package overlay

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/misread"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// asRead returns what would have been read of an expression that an entry looks
// for in r. The names and literals that reading left out of r are gone from it,
// and those that it took for prose are that prose. It also returns the place of
// the first of them, or false if there are none.
func (ed *Editor) asRead(r *grammar.Rule, wanted *grammar.Expr, fits func(*grammar.Expr) bool) (rest *grammar.Expr, first source.Span, found bool) {
	instead := map[*grammar.Expr]*grammar.Expr{}
	var alsoRead []*grammar.Expr // left out in one place, and read in another
	var lastProse *grammar.Expr
	for _, leaf := range misread.Leaves(wanted) {
		at, leftOut := ed.page.LeftOutIn(ed.nameOnPage(r.Name), leaf)
		if !leftOut {
			continue
		}
		first, found = cmp.Or(first, at), true
		switch prose := proseAround(r.Body, at); {
		case prose != nil && prose != lastProse:
			instead[leaf], lastProse = prose, prose
		case prose == nil && contains(r.Body, leaf):
			alsoRead = append(alsoRead, leaf)
		default:
			instead[leaf] = nil
		}
	}
	rest = flatten(replaceLeaves(wanted, instead))
	for _, leaf := range alsoRead {
		if fits(rest) {
			break
		}
		instead[leaf] = nil
		rest = flatten(replaceLeaves(wanted, instead))
	}
	return rest, first, found
}

func proseAround(body *grammar.Expr, at source.Span) *grammar.Expr {
	for e := range body.All() {
		if e.Kind == grammar.Prose && e.Span.File == at.File && e.Span.Start <= at.Start && at.End <= e.Span.End {
			return e
		}
	}
	return nil
}

// replaceLeaves returns e with other leaves. Where one is nil it goes, and so do
// the brackets and operators that held only such leaves.
func replaceLeaves(e *grammar.Expr, instead map[*grammar.Expr]*grammar.Expr) *grammar.Expr {
	if other, replaced := instead[e]; replaced {
		return cmp.Or(other, grammar.NewSeq(e.Span))
	}
	var items []*grammar.Expr
	for _, item := range e.Items {
		if rest := replaceLeaves(item, instead); item.IsEmpty() || !rest.IsEmpty() {
			items = append(items, rest)
		}
	}
	switch {
	case len(items) == 0 && len(e.Items) > 0:
		return grammar.NewSeq(e.Span)
	case len(items) == 1 && e.Kind == grammar.Except:
		return items[0]
	}
	return e.WithItems(items)
}

// insert puts a part into e at a place on the page where reading left something out.
func insert(e, part *grammar.Expr, at source.Span) *grammar.Expr {
	items := e.Items
	if !isList(e) {
		if len(items) > 0 && items[0].Span.File == at.File && items[0].Span.Start < at.Start && at.End <= e.Span.End {
			return e.WithItems(slices.Concat([]*grammar.Expr{insert(items[0], part, at)}, items[1:]))
		}
		e, items = &grammar.Expr{Kind: grammar.Seq, Span: e.Span}, []*grammar.Expr{e}
	}
	// The place lies after items[:n]. It belongs to a neighbour from which no bar parts it.
	n := 0
	for i, item := range items {
		if item.Span.File == at.File && item.Span.Start < at.Start {
			n = i + 1
		}
	}
	joinsLeft, joinsRight := n > 0 && !barBetween(items[n-1].Span, at), n < len(items) && !barBetween(at, items[n].Span)
	items = slices.Clone(items)
	switch {
	case e.Kind == grammar.Seq && !joinsLeft && !joinsRight:
		return grammar.NewChoice(e.Span, e.WithItems(items), part)
	case joinsLeft && (e.Kind == grammar.Choice || at.End <= items[n-1].Span.End && len(items[n-1].Items) > 0):
		items[n-1] = insert(items[n-1], part, at)
	case joinsRight && e.Kind == grammar.Choice:
		items[n] = insert(items[n], part, at)
	default:
		items = slices.Insert(items, n, part)
	}
	return e.WithItems(items)
}

func barBetween(a, b source.Span) bool {
	return a.File == b.File && a.End < b.Start && strings.Contains(a.File.Text[a.End:b.Start], "|")
}
