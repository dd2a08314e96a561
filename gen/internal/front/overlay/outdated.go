package overlay

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/misread"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// An entry that does not fit the grammar is an error, unless the page itself
// bears it out: the page already says what the entry adds, or still has the text
// that the entry looks for. The entry was then written for another reading of
// the same page. It gets a warning, and the grammar comes out as it meant.

// outdated warns of such an entry, and points at the evidence on the page.
func (ed *Editor) outdated(at, evidence source.Span, format string, args ...any) {
	d := ed.Diagnostics.Warnf(Outdated, at, format, args...)
	d.Notes = []diag.Note{{Span: evidence, Message: "the page has this"}}
}

// isLeftOutRule warns if the name heads text on the page that is no rule.
func (ed *Editor) isLeftOutRule(name *grammar.Expr) bool {
	at, found := ed.page.LeftOutRule(ed.nameOnPage(name.Text))
	if found {
		ed.outdated(name.Span, at, "`%s` is not read as a rule, so there is nothing here to correct", name.Text)
	}
	return found
}

// nameOnPage undoes the renamings so far.
func (ed *Editor) nameOnPage(name string) string { return cmp.Or(ed.renamedFrom[name], name) }

// isDoubtful reports whether r still is the page's, and could have been missed or misread.
func (ed *Editor) isDoubtful(r *grammar.Rule) bool {
	return ed.page.Holds(r.Span) && ed.page.IsDoubtful(ed.nameOnPage(r.Name))
}

// mayDefineAgain warns if an entry defines a rule that the page has too.
func (ed *Editor) mayDefineAgain(entry grammar.Entry, r *grammar.Rule) bool {
	switch {
	case ed.page.Holds(r.Span) && matches(flatten(entry.Body), flatten(r.Body)):
		ed.outdated(entry.Name.Span, r.Span, "the page already defines `%s` in the same way", r.Name)
	case ed.isDoubtful(r):
		ed.outdated(entry.Name.Span, r.Span, "the page defines `%s` too, and this definition replaces it; write %%replace, or remove it", r.Name)
	default:
		return false
	}
	return true
}

// editOutdated carries out an edit that found nothing, if the page bears it out.
func (ed *Editor) editOutdated(entry grammar.Entry, r *grammar.Rule, sub substitution) bool {
	body := flatten(r.Body)
	done := !sub.new.IsEmpty() && contains(body, sub.new)
	rest, at, leftOut := ed.asRead(r, sub.old, func(rest *grammar.Expr) bool { return contains(body, rest) })
	switch {
	case leftOut && rest.IsEmpty():
		if !done && !sub.new.IsEmpty() {
			body = insert(body, sub.new, at)
		}
	case leftOut && contains(body, rest):
		sub.old = rest
		body = sub.in(body)
	case done && ed.isDoubtful(r) && ed.page.Mentions(ed.nameOnPage(r.Name), sub.old):
		ed.outdated(entry.Old.Span, r.Span, "`%s` already has `%s`, and no `%s` to replace", r.Name, sub.new.WithoutAnnotations(), sub.old)
		return true
	default:
		return false
	}
	ed.outdated(entry.Old.Span, at, "this looks for text that is not read as part of `%s`; the edit is made without it", r.Name)
	ed.setEditedBody(entry, r, body, sub)
	return true
}

// removeOutdated returns the alternatives that stand for one that r lacks, and
// whether the page bears out that it was there to be removed.
func (ed *Editor) removeOutdated(r *grammar.Rule, dropped *grammar.Expr, alternatives []*grammar.Expr) (instead []*grammar.Expr, outdated bool) {
	instead = slices.DeleteFunc(slices.Clone(alternatives), func(e *grammar.Expr) bool { return !matches(dropped, ed.withoutNotes(e, ed.isNote)) })
	if len(instead) > 0 {
		ed.outdated(dropped.Span, instead[0].Span, "this passes over the lookahead of `%s`; the alternative is matched without it", r.Name)
		return instead, true
	}
	if !ed.isDoubtful(r) || !ed.page.Mentions(ed.nameOnPage(r.Name), dropped) {
		return nil, false
	}
	matching := func(rest *grammar.Expr) []*grammar.Expr {
		return slices.DeleteFunc(slices.Clone(alternatives), func(e *grammar.Expr) bool {
			return rest.IsEmpty() || !ed.page.Holds(e.Span) || !matches(rest, e)
		})
	}
	if rest, at, leftOut := ed.asRead(r, dropped, func(rest *grammar.Expr) bool { return len(matching(rest)) > 0 }); leftOut {
		ed.outdated(dropped.Span, at, "this looks for text that is not read as part of `%s`; the alternative is matched without it", r.Name)
		return matching(rest), true
	}
	ed.outdated(dropped.Span, r.Span, "`%s` is not read as an alternative of `%s`, so there is nothing to remove", dropped.WithoutAnnotations(), r.Name)
	return nil, true
}

// readProseAsNames reads a description in words as a sequence of names, if an
// overlay has defined each of them or renamed it to a rule.
func (ed *Editor) readProseAsNames(entries []grammar.Entry) {
	given := map[string]*grammar.Expr{} // the name that each word stands for
	for _, entry := range entries {
		switch entry.Op {
		case grammar.OpDefine:
			given[entry.Name.Text] = entry.Name
		case grammar.OpRename:
			given[entry.Args[0].Text] = entry.Args[1]
		}
	}
	for _, r := range ed.g.Rules {
		r.Body = r.Body.Map(func(e *grammar.Expr) *grammar.Expr {
			if e.Kind != grammar.Prose || !ed.page.Holds(e.Span) {
				return e
			}
			var names []*grammar.Expr
			var first *grammar.Expr
			for _, word := range misread.Words(e.Text) {
				name := cmp.Or(given[word], grammar.NewRef(e.Span, word))
				if ed.rules[name.Text] == nil {
					return e
				}
				names, first = append(names, grammar.NewRef(e.Span, name.Text)), cmp.Or(first, given[word])
			}
			if first == nil || len(names) < 2 { // one word is the ordinary way to name a rule
				return e
			}
			ed.outdated(first.Span, e.Span, "this takes the words that describe `%s` for names; define `%[1]s` itself", r.Name)
			return grammar.NewSeq(e.Span, names...).InPlaceOf(e)
		})
	}
}

// Finish must follow the last overlay. It takes out of directives the names and
// literals that the grammar lacks because reading left them out.
func (ed *Editor) Finish() {
	if ed.overlaid {
		ed.dropUndefinedExtras()
	}
	used := map[string]bool{}
	for e := range ed.g.Parts() {
		used[strings.ToLower(e.Text)] = true
		if e.Prec != nil {
			used[strings.ToLower(e.Prec.Text)] = true
		}
	}
	inUse := func(named []*grammar.Expr) []*grammar.Expr {
		return slices.DeleteFunc(slices.Clone(named), func(e *grammar.Expr) bool {
			if used[strings.ToLower(e.Text)] || ed.page.Holds(e.Span) {
				return false
			}
			at, leftOut := ed.page.LeftOut(e)
			if leftOut {
				ed.outdated(e.Span, at, "`%s` is not read as part of any rule, so this has no effect on it", e)
			}
			return leftOut
		})
	}
	ed.folded = inUse(ed.folded)
	for i, soft := range ed.g.Soft {
		ed.g.Soft[i].Words = inUse(soft.Words)
	}
	for i, level := range ed.g.Precedence {
		ed.g.Precedence[i].Operators = inUse(level.Operators)
	}
	ed.g.Soft = slices.DeleteFunc(ed.g.Soft, func(soft grammar.Soft) bool { return len(soft.Words) == 0 })
	ed.g.Precedence = slices.DeleteFunc(ed.g.Precedence, func(level grammar.Level) bool { return len(level.Operators) == 0 })
}
