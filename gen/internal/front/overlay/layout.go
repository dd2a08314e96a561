package overlay

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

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
	if entry.Layout.Indent != nil {
		l.Indent, l.Dedent = entry.Layout.Indent, entry.Layout.Dedent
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
