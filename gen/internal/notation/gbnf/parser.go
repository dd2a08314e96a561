package gbnf

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A parser reads one rule's body:
//
//	choice     ::= sequence ("|" sequence)*
//	sequence   ::= repetition*
//	repetition ::= primary suffix*
//	primary    ::= name | literal | class | "." | ("(" | "(=") choice ")"
type parser struct{ *scan.Parser }

func (p parser) choice() *grammar.Expr { return p.Choice(p.sequence) }

func (p parser) sequence() *grammar.Expr { return p.Sequence(startsItem, p.repetition) }

func startsItem(t *scan.Token) bool {
	return t.Kind == scan.Word || t.Kind == scan.Atom || t.Kind == scan.Open || t.Is(".")
}

func (p parser) repetition() *grammar.Expr { return p.Repetition(p.primary, false) }

func (p parser) primary() *grammar.Expr {
	t := p.Advance()
	switch t.Kind {
	case scan.Word:
		return grammar.NewRef(p.Place(t), t.Text)
	case scan.Atom:
		return t.Expr
	case scan.Open:
		return p.group(t)
	}
	return grammar.NewClass(p.Place(t), runes.All())
}

func (p parser) group(open *scan.Token) *grammar.Expr {
	inner := p.Group(open, p.choice)
	if open.Text != lookahead {
		return inner
	}
	p.Warnings.Warnf(diag.Unsupported, p.Since(open), "the lookahead is left out: XGrammar takes it as a hint, which does not change the language")
	return grammar.NewSeq(p.Since(open))
}
