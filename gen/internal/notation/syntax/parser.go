package syntax

import (
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Slip is the code of warnings about a slip in a rule that has only one sensible repair.
const Slip diag.Code = "slip"

// A parser reads the tokens of one rule or entry. After its first error it
// sees only the end, so that its methods need not check for one.
type parser struct {
	*scanner
	style    Style
	tokens   []token
	end      token
	at       int
	depth    int
	warnings diag.List
	err      *diag.Diagnostic
}

// newParser returns a parser for tokens that end at the given offset.
func newParser(s *scanner, style Style, tokens []token, end int) *parser {
	return &parser{scanner: s, style: style, tokens: tokens, end: token{start: end, end: end}}
}

func (p *parser) peek() *token { return p.ahead(0) }

func (p *parser) ahead(n int) *token {
	if p.err != nil || p.at+n >= len(p.tokens) {
		return &p.end
	}
	return &p.tokens[p.at+n]
}

func (p *parser) advance() *token {
	t := p.peek()
	if t.kind != endToken {
		p.at++
	}
	if t.fault != nil && t.kind != badToken {
		p.warnings = append(p.warnings, t.fault)
	}
	return t
}

func (p *parser) accept(symbol string) bool {
	if !p.peek().is(symbol) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) place(t *token) source.Span { return p.span(t.start, t.end) }

// since returns the place from first to the last token read.
func (p *parser) since(first *token) source.Span {
	if p.at == 0 {
		return p.span(first.start, first.start)
	}
	return p.span(first.start, p.tokens[p.at-1].end)
}

// fail records the first error, and returns an expression to go on with.
func (p *parser) fail(code diag.Code, t *token, format string, args ...any) *grammar.Expr {
	if p.err == nil {
		p.err = diag.Errorf(code, p.place(t), format, args...)
	}
	return grammar.NewSeq(p.place(t))
}

// expected reports that the next token is not what was wanted.
func (p *parser) expected(want string) *grammar.Expr {
	t := p.peek()
	if t.kind == badToken {
		p.err = t.fault
	}
	return p.fail(diag.Syntax, t, "expected %s, found %s", want, p.describe(t))
}

func (p *parser) describe(t *token) string {
	if t.kind == endToken {
		return "nothing more"
	}
	written := p.src[t.start:t.end]
	if t.kind == symbolToken || t.kind == barToken {
		return fmt.Sprintf("%q", written)
	}
	return fmt.Sprintf("%.40s", written)
}

// finish reports whatever is left over.
func (p *parser) finish() {
	switch t := p.peek(); {
	case t.kind == endToken:
	case t.kind == badToken:
		p.err = t.fault
	case t.kind == closeToken:
		p.fail(diag.Syntax, t, "%s closes a bracket that was never opened", p.describe(t))
	case t.kind == suffixToken:
		p.fail(diag.Syntax, t, "%s has nothing before it to repeat; put it in quotes if it stands for itself", p.describe(t))
	case t.is("::="):
		p.fail(diag.Syntax, t, `unexpected "::=": a rule must start its line, with one name before the operator`)
	case t.kind == symbolToken && strings.HasPrefix(p.src[t.start:], "&") && entityLike.MatchString(p.src[t.start:]):
		p.fail(diag.Syntax, t, "unexpected HTML entity %s; write the character itself", entityLike.FindString(p.src[t.start:]))
	case t.kind == symbolToken || t.kind == numberToken:
		p.fail(diag.Syntax, t, "unexpected %s; put it in quotes if it stands for itself", p.describe(t))
	default:
		p.fail(diag.Syntax, t, "unexpected %s", p.describe(t))
	}
}

// choice reads alternatives.
func (p *parser) choice() *grammar.Expr {
	if p.barIsOrnament() {
		p.advance()
	}
	first := p.peek()
	items := []*grammar.Expr{p.alternative()}
	for p.peek().kind == barToken {
		p.advance()
		if p.has(informal) && p.peek().is("…") {
			items = p.elidedRange(items)
			continue
		}
		items = append(items, p.alternative())
	}
	return grammar.NewChoice(p.since(first), items...)
}

// barIsOrnament reports whether a bar before the first alternative only lines it up with the others.
func (p *parser) barIsOrnament() bool {
	t := p.peek()
	saysEmpty := t.comment != nil && emptyWords[strings.ToLower(t.comment.words())]
	return t.kind == barToken && t.startsLine && !saysEmpty && !p.has(gbnfSymbols) && !p.style.yacc
}

func (p *parser) alternative() *grammar.Expr {
	first := p.peek()
	e := p.sequence()
	var prec *grammar.Expr
	var node string
	if t := p.peek(); t.kind == directiveToken && t.text == "prec" {
		p.advance()
		prec = p.operand()
	}
	if p.accept("->") {
		node = p.name("the name of a tree type").Text
	}
	if prec == nil && node == "" {
		return e
	}
	e = annotatable(e, p.since(first))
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

func (p *parser) sequence() *grammar.Expr {
	first := p.peek()
	var items []*grammar.Expr
	for {
		if p.peek().is(",") && p.has(informal) {
			if comma := p.comma(len(items) > 0); comma != nil {
				items = append(items, comma)
			}
			continue
		}
		if !p.startsItem(p.peek()) {
			break
		}
		items = append(items, p.exception())
	}
	if len(items) == 0 && p.has(abnfSymbols) {
		return p.expected(anItem)
	}
	if len(items) == 0 {
		return grammar.NewSeq(p.span(first.start, first.start))
	}
	return grammar.NewSeq(p.since(first), items...)
}

func (p *parser) startsItem(t *token) bool {
	switch t.kind {
	case wordToken, angleToken, atomToken, openToken, prefixToken:
		return true
	case numberToken:
		return p.has(informal)
	case directiveToken:
		return t.text == "prose"
	}
	return t.is(".") && p.has(anyDot) && !p.style.Periods || t.is("~") && p.has(charRanges) || p.standsForItself(t)
}

func (p *parser) exception() *grammar.Expr {
	first := p.peek()
	e := p.labelled()
	for n := 1; p.has(exceptions) && p.peek().is("-") && p.withinNesting(n); n++ {
		p.advance()
		right := p.labelled()
		e = grammar.NewExcept(p.since(first), e, right)
	}
	return e
}

func (p *parser) labelled() *grammar.Expr {
	label, colon := p.peek(), p.ahead(1)
	if !p.has(annotations) || label.kind != wordToken || !colon.is(":") || !colon.glued || p.has(informal) && !p.ahead(2).glued {
		return p.repetition()
	}
	p.at += 2
	e := p.repetition()
	if e.Label != "" {
		e = annotatable(e, p.since(label))
	}
	e.Label = label.text
	return e
}

func (p *parser) repetition() *grammar.Expr {
	first := p.peek()
	if first.kind == prefixToken {
		return p.prefixed()
	}
	e := p.primary()
	for n := 1; p.withinNesting(n); n++ {
		bounds := p.peek().expr
		if p.peek().is("…") && p.has(informal) {
			bounds = suffix("+").expr
		} else if p.peek().kind != suffixToken {
			break
		}
		p.advance()
		lazy := p.has(annotations) && p.peek().kind == suffixToken && p.peek().text == "?" && p.peek().glued
		if lazy {
			p.advance()
		}
		e = grammar.NewRepeat(p.since(first), e, bounds.Min, bounds.Max)
		e.Lazy = lazy
	}
	return e
}

func (p *parser) prefixed() *grammar.Expr {
	prefix := p.advance()
	item := p.primary()
	if !strings.Contains(prefix.text, "#") {
		return grammar.NewRepeat(p.since(prefix), item, prefix.expr.Min, prefix.expr.Max)
	}
	// A list spells its item twice, so lists in lists would grow without bound.
	if p.depth > maxListNesting {
		return p.fail(diag.Limit, prefix, "a # list is nested deeper than the limit of %d", maxListNesting)
	}
	list := commaList(item, prefix.expr.Min, prefix.expr.Max)
	list.Span = p.since(prefix)
	return list
}

const (
	maxListNesting = 4
	anItem         = "a name, a literal or a bracket"
	tooDeep        = "the expression is nested deeper than the limit of %d"
)

// withinNesting reports whether n more levels are allowed here, and fails if they are not.
func (p *parser) withinNesting(n int) bool {
	if p.depth+n > limits.Nesting+1 {
		p.fail(diag.Limit, p.peek(), tooDeep, limits.Nesting)
	}
	return p.err == nil
}
