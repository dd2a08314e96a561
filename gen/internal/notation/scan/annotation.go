package scan

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// This file holds the annotations of the native notation that informal EBNF may borrow.

var annotationSpellings = slices.Concat(Spellings(Symbol, "->"), Spellings(Open, "%token(", "(?=", "(?!", "(?<=", "(?<!", "%phrase(?=", "%phrase(?!"))

// Annotation takes "->", a directive, or the opening bracket of %token(a) or of a lookaround.
func (c *Cursor) Annotation() (Token, bool) {
	if t, ok := c.Spelled(annotationSpellings); ok || !c.At("%") {
		return t, ok
	}
	name := LeadingName(c.Rest()[1:])
	if name == "" {
		return Token{}, false
	}
	return c.Take(Directive, 1+len(name), name), true
}

// WithFold takes the i of "text"i after the literal t, and marks t to match in any letter case.
func (c *Cursor) WithFold(t Token) Token {
	if t.Kind == Atom && c.At("i") && LeadingName(c.Rest()) == "i" {
		c.Pos++
		t.Expr.Fold = t.Expr.Kind == grammar.Literal
	}
	return t
}

// Annotated reads a sequence, and the "%prec operator" and "-> Node" that may follow it.
func (p *Parser) Annotated(sequence Part) *grammar.Expr {
	first := p.Peek()
	e := sequence()
	var prec *grammar.Expr
	var node string
	if p.Peek().IsDirective("prec") {
		p.Advance()
		prec = p.Operator()
	}
	if p.Accept("->") {
		node = p.Name("the name of a tree type").Text
	}
	if prec == nil && node == "" {
		return e
	}
	e = annotatable(e, p.Since(first))
	e.Prec, e.Node = prec, node
	return e
}

// annotatable returns e, or a sequence of e alone if it has annotations that new ones must go around.
func annotatable(e *grammar.Expr, at source.Span) *grammar.Expr {
	if e.Annotated() {
		return &grammar.Expr{Kind: grammar.Seq, Span: at, Items: []*grammar.Expr{e}}
	}
	return e
}

// Operator reads what may have a precedence: a literal or a name.
func (p *Parser) Operator() *grammar.Expr {
	if p.Peek().IsLiteral() {
		return p.Advance().Expr
	}
	return p.Name("a literal or a name")
}

// AtLabel reports whether a word comes next with a colon directly after it.
func (p *Parser) AtLabel() bool {
	return p.Peek().Kind == Word && p.Ahead(1).Is(":") && p.Ahead(1).Adjacent
}

// Labelled reads "label:item", where AtLabel holds.
func (p *Parser) Labelled(item Part) *grammar.Expr {
	label := p.Peek()
	p.Skip(2)
	e := item()
	if e.Label != "" {
		e = annotatable(e, p.Since(label))
	}
	e.Label = label.Text
	return e
}

// AnnotationGroup returns what the group that was just closed makes of inner:
// a token, a lookaround or, in plain brackets, inner itself.
func (p *Parser) AnnotationGroup(open *Token, inner *grammar.Expr) *grammar.Expr {
	at := p.Since(open)
	negated := strings.HasSuffix(open.Text, "!")
	switch open.Text {
	case "%token(":
		return &grammar.Expr{Kind: grammar.Pattern, Span: at, Text: p.text.Value[open.Start:p.tokens[p.at-1].End], Items: []*grammar.Expr{inner}}
	case "(?=", "(?!":
		return &grammar.Expr{Kind: grammar.Ahead, Span: at, Items: []*grammar.Expr{inner}, Negated: negated}
	case "%phrase(?=", "%phrase(?!":
		return &grammar.Expr{Kind: grammar.Ahead, Span: at, Items: []*grammar.Expr{inner}, Negated: negated, Restriction: grammar.BetweenTokens}
	case "(?<=", "(?<!":
		set, ok := SingleCharacters(inner)
		if !ok {
			p.Fail(diag.Syntax, open, "%s can look back at one character only: give it a class", open.Text)
		}
		return &grammar.Expr{Kind: grammar.Behind, Span: at, Set: set, Negated: negated}
	}
	return inner
}

// SingleCharacters returns what e matches, if it is a class, one character in one letter case, or a choice of those.
func SingleCharacters(e *grammar.Expr) (runes.Set, bool) {
	for _, item := range e.Alternatives() {
		if item.Fold || item.Kind == grammar.Choice {
			return nil, false
		}
	}
	return e.OneCharacter()
}
