package overlay

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/informal"
)

// A reading of a page may lack its [lookahead ...] notes, its separated lists and the later
// pieces of its rules. An overlay that was written for such a reading still has its effect.

// isNote reports whether e is a [lookahead ...] of the page's.
func (ed *Editor) isNote(e *grammar.Expr) bool {
	return e.Restriction == grammar.InNote || e.Restriction == grammar.BetweenTokens && ed.page.Holds(e.Span)
}

// withoutNotes returns e less the chosen ones of the page's notes.
func (ed *Editor) withoutNotes(e *grammar.Expr, chosen func(*grammar.Expr) bool) *grammar.Expr {
	return flatten(e.Map(func(e *grammar.Expr) *grammar.Expr {
		if ed.isNote(e) && chosen(e) {
			return grammar.NewSeq(e.Span)
		}
		return e
	}))
}

// editWithoutNotes carries out an edit that fits only if the page's notes are passed over.
func (ed *Editor) editWithoutNotes(entry grammar.Entry, r *grammar.Rule, sub substitution) bool {
	edited := sub.in(ed.withoutNotes(r.Body, ed.isNote))
	if sub.count > 0 {
		ed.outdated(entry.Old.Span, r.Span, "this passes over the lookahead of `%s`, which is therefore left out", r.Name)
		ed.setEditedBody(entry, r, edited, sub)
	}
	return sub.count > 0
}

// placesOf returns where reading made a guess.
func (ed *Editor) placesOf(name guess.Name) (places []source.Span) {
	for _, g := range ed.g.Guesses {
		if g.Name == name {
			places = append(places, g.Span)
		}
	}
	return places
}

// readListsToTheLetter reads a "," ... and <a>,* in r as an item and what follows
// it, and not as lists, if an entry looks for something that r has only then.
func (ed *Editor) readListsToTheLetter(r *grammar.Rule, wanted *grammar.Expr) {
	lists := ed.placesOf(informal.SeparatedList)
	if len(lists) == 0 || contains(flatten(r.Body), wanted) {
		return
	}
	for _, markRepeats := range []bool{true, false} {
		body := flatten(r.Body.Map(func(e *grammar.Expr) *grammar.Expr {
			if slices.Contains(lists, e.Span) {
				return informal.ToTheLetter(e, markRepeats)
			}
			return e
		}))
		if contains(body, wanted) {
			ed.outdated(wanted.Span, r.Span, "this does not take the separated lists in `%s` for lists, so they are read to the letter", r.Name)
			r.Body = body
			return
		}
	}
}

// dropUndefinedExtras takes out the notes and the later pieces that use a name which the overlays leave undefined.
func (ed *Editor) dropUndefinedExtras() {
	pieces := ed.placesOf(find.RuleInPieces)
	undefined := func(e *grammar.Expr) bool {
		for part := range e.All() {
			if part.Kind == grammar.Ref && ed.rules[part.Text] == nil && ed.page.Holds(part.Span) {
				ed.Diagnostics.Warnf(Outdated, e.Span, "`%s` is left out, since no overlay leaves `%s` defined", e, part.Text)
				return true
			}
		}
		return false
	}
	undefinedPiece := func(e *grammar.Expr) bool {
		return slices.ContainsFunc(pieces, func(at source.Span) bool {
			return at.File == e.Span.File && at.Start <= e.Span.Start && e.Span.End <= at.End
		}) && undefined(e)
	}
	for _, r := range ed.g.Rules {
		if r.Body.Find(grammar.Ahead) != nil {
			if kept := ed.withoutNotes(r.Body, undefined); !kept.Equal(flatten(r.Body)) {
				r.Body = kept
			}
		}
		alternatives := r.Body.Alternatives()
		if kept := slices.DeleteFunc(slices.Clone(alternatives), undefinedPiece); len(kept) > 0 && len(kept) < len(alternatives) {
			r.Body = grammar.NewChoice(r.Body.Span, kept...)
		}
	}
}
