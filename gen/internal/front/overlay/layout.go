package overlay

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// addLayout adds what one directive says of lines and brackets.
func (ed *Editor) addLayout(entry grammar.Entry) {
	l := &ed.g.Layout
	for _, insertion := range entry.Layout.Insertions {
		insertion.Span = entry.Span
		l.Insertions = append(l.Insertions, insertion)
	}
	for _, mode := range entry.Layout.Modes {
		mode.Span = entry.Span
		l.Modes = append(l.Modes, mode)
	}
	for _, mode := range entry.Layout.Listed {
		addListed(l, mode)
	}
	if entry.Layout.Indent != nil {
		l.Indent, l.Dedent = entry.Layout.Indent, entry.Layout.Dedent
	}
}

// addListed adds a mode, or entries to the end of one. A token that is there already keeps its place.
func addListed(l *grammar.Layout, added grammar.ListedMode) {
	if l.ListedIndex(added.Name) < 0 {
		l.Listed = append(l.Listed, grammar.ListedMode{Name: added.Name, Span: added.Span})
	}
	mode := &l.Listed[l.ListedIndex(added.Name)]
	for _, entry := range added.Entries {
		if i := slices.IndexFunc(mode.Entries, func(old grammar.ModeEntry) bool { return old.Token.Equal(entry.Token) }); i >= 0 {
			mode.Entries[i] = entry
		} else {
			mode.Entries = append(mode.Entries, entry)
		}
	}
}

// unlist takes a rule that is dropped out of the modes, and out of what they skip.
func (ed *Editor) unlist(name string) {
	isRule := func(e *grammar.Expr) bool { return e.Kind == grammar.Ref && e.Text == name }
	for i, mode := range ed.g.Layout.Listed {
		ed.g.Layout.Listed[i].Entries = slices.DeleteFunc(mode.Entries, func(entry grammar.ModeEntry) bool { return isRule(entry.Token) })
		ed.g.Skip = slices.DeleteFunc(ed.g.Skip, isRule)
	}
}

// defineInserted gives a rule to each inserted token that the grammar leaves
// undefined or to prose. It has no text of its own, and so no field in the tree.
func defineInserted(g *grammar.Grammar) {
	for _, token := range g.Layout.Inserted() {
		if token.Kind != grammar.Ref {
			continue
		}
		r := g.Rule(token.Text)
		if r == nil {
			r = &grammar.Rule{Name: token.Text, Span: token.Span}
			g.Rules = append(g.Rules, r)
		}
		r.Role = grammar.Token
		if r.Body != nil && r.Body.Kind != grammar.Prose {
			continue
		}
		// As "\n" it is the same token as that literal, which some pages use for it too.
		r.Body, r.Hidden, r.Faults = grammar.NewLiteral(r.Span, "\n"), true, nil
		if token == g.Layout.Indent || token == g.Layout.Dedent {
			r.Body = grammar.NewClass(r.Span, nil)
		}
	}
}
