package scan

import (
	"cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// The methods in this file read the forms that most notations share. Each is
// given the notation's own method for the parts.

// A Part reads one expression.
type Part func() *grammar.Expr

// Choice reads alternatives with bars between them.
func (p *Parser) Choice(alternative Part) *grammar.Expr {
	first := p.Peek()
	items := []*grammar.Expr{alternative()}
	for p.Peek().Kind == Bar {
		p.Advance()
		items = append(items, alternative())
	}
	return grammar.NewChoice(p.Since(first), items...)
}

// SkipLeadingBar takes a bar that only lines up the first alternative with the
// others: it starts a line, and no comment marks an empty alternative before it.
func (p *Parser) SkipLeadingBar() {
	if t := p.Peek(); t.Kind == Bar && t.StartsLine && !t.Comments.SayEmpty() {
		p.Advance()
	}
}

// Sequence reads items for as long as the next token starts one. An item may be nil, and is then left out.
func (p *Parser) Sequence(startsItem func(*Token) bool, item Part) *grammar.Expr {
	first := p.Peek()
	var items []*grammar.Expr
	for startsItem(p.Peek()) {
		if e := item(); e != nil {
			items = append(items, e)
		}
	}
	if len(items) == 0 {
		return grammar.NewSeq(p.text.Span(first.Start, first.Start))
	}
	return grammar.NewSeq(p.Since(first), items...)
}

// Exception reads a - b - c, which groups to the left.
func (p *Parser) Exception(operand Part) *grammar.Expr {
	first := p.Peek()
	e := operand()
	for n := 1; p.Peek().Is("-") && p.WithinNesting(n); n++ {
		p.Advance()
		right := operand()
		e = grammar.NewExcept(p.Since(first), e, right)
	}
	return e
}

// Repetition reads an item and the Suffix tokens after it. If lazy is set, a
// question mark directly after a suffix makes that one lazy, and is no option.
func (p *Parser) Repetition(item Part, lazy bool) *grammar.Expr {
	first := p.Peek()
	e := item()
	for n := 1; p.WithinNesting(n) && p.Peek().isSuffix(); n++ {
		bounds := cmp.Or(p.Advance().Expr, Bounds("+"))
		next := p.Peek()
		isLazy := lazy && next.Kind == Suffix && next.Text == "?" && next.Adjacent
		if isLazy {
			p.Advance()
		}
		e = grammar.NewRepeat(p.Since(first), e, bounds.Min, bounds.Max)
		e.Lazy = isLazy
	}
	return e
}

// isSuffix counts an ellipsis too, which after an item means one or more of it.
func (t *Token) isSuffix() bool { return t.Kind == Suffix || t.Kind == Ellipsis }

// Nested reads a part one level deeper, unless that is past the limit.
func (p *Parser) Nested(part Part) *grammar.Expr {
	p.depth++
	defer func() { p.depth-- }()
	if !p.WithinNesting(1) {
		return grammar.NewSeq(p.Place(p.Peek()))
	}
	return part()
}

// Group reads what stands in the bracket that was just taken, and the bracket that closes it.
func (p *Parser) Group(open *Token, inside Part) *grammar.Expr {
	e := p.Nested(inside)
	switch t := p.Peek(); {
	case t.Kind == Close && t.Text == open.Closer():
		p.Advance()
	case t.Kind == End || t.Is(";"):
		p.Fail(diag.Syntax, open, "%s opens a bracket that is never closed", p.describe(open))
	case t.Kind == Close:
		line, column := p.Place(open).Position()
		p.Fail(diag.Syntax, t, "%s does not close the %s at %d:%d", p.describe(t), p.describe(open), line, column)
	default:
		p.Finish()
	}
	return e
}

// NewOption returns the option that is written [e].
func NewOption(at source.Span, e *grammar.Expr) *grammar.Expr {
	option := grammar.NewRepeat(at, e, 0, 1)
	option.Bracket = true
	return option
}

// Name reads the name of a rule or a type, as a Ref.
func (p *Parser) Name(want string) *grammar.Expr {
	if !p.Peek().IsName() {
		return p.Expected(want)
	}
	t := p.Advance()
	return grammar.NewRef(p.Place(t), t.Text)
}
