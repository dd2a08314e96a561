package informal

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A parser reads the tokens of one rule's body.
type parser struct {
	*scan.Parser
	Dialect
	style   Style
	text    extract.Text
	defined find.Names
	guesses *guess.List
}

func (p *parser) choice() *grammar.Expr {
	if !p.style.yacc {
		p.SkipLeadingBar()
	}
	first := p.Peek()
	items := []*grammar.Expr{p.Annotated(p.sequence)}
	for p.Peek().Kind == scan.Bar {
		p.Advance()
		if p.Peek().Kind == scan.Ellipsis {
			items = p.elidedRange(items)
		} else {
			items = append(items, p.Annotated(p.sequence))
		}
	}
	return grammar.NewChoice(p.Since(first), items...)
}

func (p *parser) sequence() *grammar.Expr {
	first := p.Peek()
	return p.Sequence(func(t *scan.Token) bool { return t.Is(",") || p.startsItem(t) }, func() *grammar.Expr {
		if !p.Peek().Is(",") {
			return p.exception()
		}
		comma := p.Advance()
		if p.style.Commas && comma != first {
			return nil // it only joins two items
		}
		if p.quoting == allQuoted {
			p.Warnings.Warnf(scan.Slip, p.Place(comma), `the comma lacks its quotes; read as ","`)
		}
		return grammar.NewLiteral(p.Place(comma), ",")
	})
}

func (p *parser) startsItem(t *scan.Token) bool {
	switch t.Kind {
	case scan.Word, scan.Angled, scan.Number, scan.Atom, scan.Open, scan.Prefix:
		return true
	case scan.Symbol:
		standsForItself := p.quoting >= bareWords && !t.Is("::=")
		return t.Is(".") && !p.style.Periods || t.Is("~") || standsForItself
	}
	return t.IsDirective("prose") || t.IsDirective("end")
}

func (p *parser) exception() *grammar.Expr {
	first := p.Peek()
	if hyphen := p.Ahead(1); first.Kind == scan.Word && hyphen.Is("-") && hyphen.Adjacent && p.Ahead(2).Adjacent && p.defined[p.Ahead(2).Text] {
		p.guesses.Add(HyphenException, p.Place(hyphen), "the hyphen takes %s from %s, since both have rules and the two together have none", p.Ahead(2).Text, first.Text)
	}
	return p.Exception(p.labelled)
}

// labelled takes a label only with no space on either side of its colon, so that "Note: a" has none.
func (p *parser) labelled() *grammar.Expr {
	if p.annotations && p.AtLabel() && p.Ahead(2).Adjacent {
		return p.Labelled(p.repetition)
	}
	return p.repetition()
}

func (p *parser) repetition() *grammar.Expr {
	if p.Peek().Kind != scan.Prefix {
		return p.Repetition(p.primaryOrList, p.annotations)
	}
	prefix := p.Advance()
	item := p.primary()
	return grammar.NewRepeat(p.Since(prefix), item, prefix.Expr.Min, prefix.Expr.Max)
}

func (p *parser) primary() *grammar.Expr {
	t := p.Peek()
	if !p.startsItem(t) || t.Kind == scan.Prefix {
		return p.Expected(scan.AnItem)
	}
	if e := p.characterRange(); e != nil {
		return e
	}
	p.Advance()
	switch {
	case t.Kind == scan.Open:
		return p.group(t)
	case t.Kind == scan.Atom && t.Text != "" && t.Expr.Kind == grammar.Class:
		return p.classOrOption(t)
	case t.Kind == scan.Atom:
		// The tokens may be parsed again, and annotations change an expression.
		return t.Expr.Clone()
	case t.IsDirective("end"):
		return grammar.NewEnd(p.Place(t))
	case t.Kind == scan.Directive:
		return &grammar.Expr{Kind: grammar.Prose, Span: p.Place(t)}
	case t.IsName():
		return p.reference(t)
	case t.Is("~"):
		return p.negation(t)
	case t.Is("."):
		return grammar.NewClass(p.Place(t), runes.All())
	}
	return grammar.NewLiteral(p.Place(t), t.Text)
}

func (p *parser) group(open *scan.Token) *grammar.Expr {
	inner := p.Group(open, p.choice)
	switch open.Text {
	case "[":
		return scan.NewOption(p.Since(open), inner)
	case "{":
		return p.braced(open, inner)
	}
	return p.AnnotationGroup(open, inner)
}

// braced returns what the braces that were just closed make of inner. Before a suffix they only group.
func (p *parser) braced(open *scan.Token, inner *grammar.Expr) *grammar.Expr {
	least := 0
	switch t := p.Peek(); {
	case t.Kind == scan.Suffix || t.Kind == scan.Ellipsis || p.style.groupBraces:
		return inner
	case t.Is("-") && !p.startsItem(p.Ahead(1)):
		// ISO 14977 says "one or more" by taking the empty string away.
		p.Advance()
		least = 1
	}
	return grammar.NewRepeat(p.Since(open), inner, least, grammar.Unbounded)
}

func (p *parser) negation(tilde *scan.Token) *grammar.Expr {
	item := p.Nested(p.primary)
	at := p.Since(tilde)
	if set, ok := scan.SingleCharacters(item); ok {
		return grammar.NewClass(at, set.Complement())
	}
	return grammar.NewExcept(at, grammar.NewClass(at, runes.All()), item)
}
