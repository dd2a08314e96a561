package native

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A parser reads one entry. Its expressions are, from the loosest form to the tightest:
//
//	choice      ::= alternative ("|" alternative)*
//	alternative ::= exception* ("%prec" operator)? ("->" name)?
//	exception   ::= labelled ("-" labelled)*
//	labelled    ::= (word ":")? repetition
//	repetition  ::= primary (suffix "?"?)*
//	primary     ::= name | literal | class | regex | "%prose" | "%end" | "%same" "(" word ")" | opener choice ")"
type parser struct{ *scan.Parser }

func (p parser) choice() *grammar.Expr {
	p.SkipLeadingBar()
	return p.Choice(p.alternative)
}

func (p parser) alternative() *grammar.Expr { return p.Annotated(p.sequence) }

func (p parser) sequence() *grammar.Expr { return p.Sequence(startsItem, p.exception) }

func startsItem(t *scan.Token) bool {
	return t.IsName() || t.Kind == scan.Atom || t.Kind == scan.Open || t.IsDirective("prose") || t.IsDirective("same") || t.IsDirective("end")
}

func (p parser) exception() *grammar.Expr { return p.Exception(p.labelled) }

func (p parser) labelled() *grammar.Expr {
	if p.AtLabel() {
		return p.Labelled(p.repetition)
	}
	return p.repetition()
}

func (p parser) repetition() *grammar.Expr { return p.Repetition(p.primary, true) }

func (p parser) primary() *grammar.Expr {
	if !startsItem(p.Peek()) {
		return p.Expected(scan.AnItem)
	}
	t := p.Advance()
	switch t.Kind {
	case scan.Open:
		return p.AnnotationGroup(t, p.Group(t, p.choice))
	case scan.Atom:
		return t.Expr
	case scan.Directive:
		switch t.Text {
		case "same":
			return p.same(t)
		case "end":
			return grammar.NewEnd(p.Place(t))
		}
		return &grammar.Expr{Kind: grammar.Prose, Span: p.Place(t)}
	}
	return grammar.NewRef(p.Place(t), t.Text)
}

// same reads the "(label)" of %same.
func (p parser) same(directive *scan.Token) *grammar.Expr {
	open := p.Peek()
	if open.Kind != scan.Open || open.Text != "(" {
		return p.Expected(`"(" and a label`)
	}
	p.Advance()
	label := p.Group(open, func() *grammar.Expr { return p.Name("a label") })
	return &grammar.Expr{Kind: grammar.Same, Span: p.Since(directive), Text: label.Text}
}
