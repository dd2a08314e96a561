package abnf

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A parser reads one rule's body:
//
//	choice     ::= sequence ("/" sequence)*
//	sequence   ::= repetition+
//	repetition ::= prefix? primary
//	primary    ::= name | string | value | words | "(" choice ")" | "[" choice "]"
type parser struct{ *scan.Parser }

func (p parser) choice() *grammar.Expr {
	p.SkipLeadingBar()
	return p.Choice(p.sequence)
}

func (p parser) sequence() *grammar.Expr {
	if !startsItem(p.Peek()) {
		return p.Expected(scan.AnItem)
	}
	return p.Sequence(startsItem, p.repetition)
}

func startsItem(t *scan.Token) bool {
	return t.Kind == scan.Word || t.Kind == scan.Atom || t.Kind == scan.Open || t.Kind == scan.Prefix
}

// maxListNesting bounds # lists in one another. Each spells its item twice, so they would grow without bound.
const maxListNesting = 4

func (p parser) repetition() *grammar.Expr {
	if p.Peek().Kind != scan.Prefix {
		return p.primary()
	}
	prefix := p.Advance()
	item := p.primary()
	if !strings.Contains(prefix.Text, "#") {
		return grammar.NewRepeat(p.Since(prefix), item, prefix.Expr.Min, prefix.Expr.Max)
	}
	if p.Depth() > maxListNesting {
		return p.Fail(diag.Limit, prefix, "a # list is nested deeper than the limit of %d", maxListNesting)
	}
	list := commaList(item, prefix.Expr.Min, prefix.Expr.Max)
	list.Span = p.Since(prefix)
	return list
}

func (p parser) primary() *grammar.Expr {
	switch t := p.Peek(); t.Kind {
	case scan.Word:
		return p.Name(scan.AnItem)
	case scan.Atom:
		return p.Advance().Expr
	case scan.Open:
		inner := p.Group(p.Advance(), p.choice)
		if t.Text == "[" {
			return scan.NewOption(p.Since(t), inner)
		}
		return inner
	}
	return p.Expected(scan.AnItem)
}

// commaList returns HTTP's n#m: from least to most items, with a comma and optional blanks between them.
func commaList(item *grammar.Expr, least, most int) *grammar.Expr {
	at := item.Span
	if most == 0 {
		return grammar.NewSeq(at)
	}
	blanks := grammar.NewRepeat(at, grammar.NewClass(at, runes.Of(" \t")), 0, grammar.Unbounded)
	further := grammar.NewSeq(at, blanks, grammar.NewLiteral(at, ","), blanks.Clone(), item.Clone())
	if most != grammar.Unbounded {
		most--
	}
	list := grammar.NewSeq(at, item, grammar.NewRepeat(at, further, max(least-1, 0), most))
	if least == 0 {
		return grammar.NewRepeat(at, list, 0, 1)
	}
	return list
}
