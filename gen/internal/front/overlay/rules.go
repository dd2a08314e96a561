package overlay

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/near"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar/keyword"
)

func (ed *Editor) define(entry grammar.Entry) {
	name := entry.Name
	r := ed.rules[name.Text]
	switch {
	case r == nil:
		r = ed.newRule(name.Text)
	case r.Span.File != name.Span.File && r.Body.Find(grammar.Prose) != nil:
	case !ed.mayDefineAgain(entry, r):
		d := ed.Diagnostics.Errorf(diag.Duplicate, name.Span, "`%s` is already defined; use %%replace to replace it, or |= to add alternatives", r.Name)
		d.Notes = []diag.Note{{Span: r.Span, Message: "it is defined here"}}
		return
	}
	ed.redefine(entry, Defined, r)
	if ed.bare[r.Name] {
		ed.substitute(r.Name, r.Name)
	}
}

func (ed *Editor) newRule(name string) *grammar.Rule {
	r := &grammar.Rule{Name: name}
	ed.rules[name], ed.g.Rules = r, append(ed.g.Rules, r)
	return r
}

func (ed *Editor) replace(entry grammar.Entry) {
	r := ed.rules[entry.Name.Text]
	if _, leftOut := ed.page.LeftOutRule(ed.nameOnPage(entry.Name.Text)); ed.find(entry.Name) == nil && leftOut {
		r = ed.newRule(entry.Name.Text) // other entries may use it
	}
	if r != nil {
		ed.redefine(entry, Replaced, r)
	}
}

func (ed *Editor) redefine(entry grammar.Entry, kind Kind, r *grammar.Rule) {
	r.Span, r.Faults = entry.Name.Span, nil
	if entry.Role != grammar.InferRole {
		r.Role = entry.Role
	}
	ed.setBody(entry, kind, r, entry.Body)
}

func (ed *Editor) setBody(entry grammar.Entry, kind Kind, r *grammar.Rule, body *grammar.Expr) {
	ed.record(entry, kind, r.Name, r.Body, body)
	r.Body = body
}

func (ed *Editor) add(entry grammar.Entry) {
	r := ed.find(entry.Name)
	if r == nil {
		return
	}
	old := flatten(r.Body).Alternatives()
	alternatives, similar := slices.Clone(old), byMatchKey(old)
	for _, added := range flatten(entry.Body).Alternatives() {
		twins := similar[matchKey(added)]
		switch i := slices.IndexFunc(twins, added.Equal); {
		case i < 0:
		case ed.page.Holds(twins[i].Span):
			// The entry's own takes its place, as it may have labels.
			ed.outdated(added.Span, twins[i].Span, "the page already gives `%s` the alternative `%s`", r.Name, added.Unannotated())
			alternatives = slices.DeleteFunc(alternatives, func(e *grammar.Expr) bool { return e == twins[i] })
		default:
			d := ed.Diagnostics.Errorf(diag.Duplicate, added.Span, "`%s` already has the alternative `%s`", r.Name, added.Unannotated())
			d.Notes = []diag.Note{{Span: twins[i].Span, Message: "it is here"}}
			continue
		}
		alternatives = append(alternatives, added)
	}
	ed.setBody(entry, Extended, r, grammar.NewChoice(r.Body.Span, alternatives...))
}

func (ed *Editor) remove(entry grammar.Entry) {
	r := ed.find(entry.Name)
	if r == nil {
		return
	}
	for _, dropped := range flatten(entry.Body).Alternatives() {
		ed.readListsToTheLetter(r, dropped)
	}
	body := flatten(r.Body)
	alternatives := slices.Clone(body.ItemsOf(grammar.Choice))
	similar, gone := byMatchKey(alternatives), map[*grammar.Expr]bool{}
	for _, dropped := range flatten(entry.Body).Alternatives() {
		before := len(gone)
		for _, e := range similar[matchKey(dropped)] {
			if matches(dropped, e) {
				gone[e] = true
			}
		}
		if len(gone) > before {
			continue
		}
		instead, outdated := ed.removeOutdated(r, dropped, alternatives)
		if !outdated {
			ed.noMatch(r, dropped, "alternative", alternatives)
		}
		for _, e := range instead {
			gone[e] = true
		}
	}
	alternatives = slices.DeleteFunc(alternatives, func(e *grammar.Expr) bool { return gone[e] })
	if len(alternatives) == 0 {
		ed.Diagnostics.Errorf(diag.NoMatch, entry.Span, "this would leave `%s` with no alternative; use %%drop or %%replace", r.Name)
		return
	}
	narrowed := grammar.NewChoice(body.Span, alternatives...)
	if body.Kind == grammar.Choice {
		narrowed = narrowed.InPlaceOf(body)
	}
	ed.setBody(entry, Narrowed, r, narrowed)
}

// matchKey is the same for expressions that match, so that few need comparing.
func matchKey(expr *grammar.Expr) string {
	var b strings.Builder
	for e := range expr.All() {
		if e.Kind == grammar.Ref || e.Kind == grammar.Literal {
			b.WriteString(e.Text)
		}
	}
	return strings.ToLower(b.String())
}

func byMatchKey(exprs []*grammar.Expr) map[string][]*grammar.Expr {
	index := map[string][]*grammar.Expr{}
	for _, e := range exprs {
		key := matchKey(e)
		index[key] = append(index[key], e)
	}
	return index
}

// noMatch reports that r lacks what an entry looks for, and proposes the nearest thing that it has.
func (ed *Editor) noMatch(r *grammar.Rule, wanted *grammar.Expr, what string, candidates []*grammar.Expr) {
	closest := ed.near.Closest(wanted.WithoutAnnotations().String(), func(yield func(string) bool) {
		for _, e := range candidates {
			if !yield(e.WithoutAnnotations().String()) {
				return
			}
		}
	})
	d := ed.Diagnostics.Errorf(diag.NoMatch, wanted.Span, "`%s` has no %s `%s`%s", r.Name, what, wanted.WithoutAnnotations(), near.Hint(closest))
	d.Notes = []diag.Note{{Span: r.Span, Message: "the rule is defined here"}}
}

func (ed *Editor) drop(entry grammar.Entry) {
	for _, name := range entry.Args {
		if r := ed.find(name); r != nil {
			delete(ed.rules, r.Name)
			ed.unlist(r.Name)
			ed.record(entry, Dropped, r.Name, r.Body, nil)
		}
	}
}

func (ed *Editor) rename(entry grammar.Entry) {
	from, to := entry.Args[0], entry.Args[1]
	r, other := ed.rules[from.Text], ed.rules[to.Text]
	switch {
	case r == nil || other == nil:
	case ed.isDoubtful(r):
		ed.outdated(from.Span, r.Span, "the page defines `%s` too, and this puts `%s` in its place; %%drop `%[1]s` first, or remove this", from.Text, to.Text)
		delete(ed.rules, from.Text)
		r = nil
	case ed.isDoubtful(other):
		ed.outdated(to.Span, other.Span, "the page defines `%s` too, and this puts `%s` in its place; %%drop `%[1]s` first, or remove this", to.Text, from.Text)
	default:
		d := ed.Diagnostics.Errorf(diag.Duplicate, to.Span, "`%s` is already defined; %%drop `%s` first to merge the two", to.Text, from.Text)
		d.Notes = []diag.Note{{Span: other.Span, Message: "it is defined here"}}
		return
	}
	if r != nil {
		delete(ed.rules, r.Name)
		r.Name, ed.rules[to.Text] = to.Text, r
	}
	if r != nil || other == nil {
		ed.renamedFrom[to.Text] = ed.nameOnPage(from.Text)
	}
	if !ed.substitute(from.Text, to.Text) && r == nil {
		if at, leftOut := ed.page.LeftOut(from); leftOut {
			ed.outdated(from.Span, at, "`%s` is not read as part of any rule, so there is nothing to rename", from.Text)
			return
		}
		hint := near.Hint(ed.near.Closest(from.Text, ed.namesInUse))
		ed.Diagnostics.Errorf(diag.NoMatch, from.Span, "the grammar has no name `%s`%s", from.Text, hint)
		return
	}
	if r != nil && ed.bare[r.Name] {
		ed.substitute(r.Name, r.Name)
	}
	ed.record(entry, Renamed, to.Text, from, to)
}

// substitute makes each use of a name or bare keyword a use of another, and
// reports whether there was one. That is a keyword only if no rule defines it.
func (ed *Editor) substitute(from, to string) bool {
	isKeyword := ed.bareCapitals && ed.rules[to] == nil && keyword.CanBe(to)
	if isKeyword {
		ed.bare[to] = true
	}
	found := false
	ed.g.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Text != from || e.Kind != grammar.Ref && !e.Bare {
			return e
		}
		found = true
		ref := grammar.NewRef(e.Span, to).InPlaceOf(e)
		if isKeyword {
			return keyword.Literal(ref)
		}
		return ref
	})
	return found
}
