package scan

import (
	"fmt"
	"regexp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Parser steps through the tokens of one rule or entry. After its first error
// it sees only the end, so that a notation's methods need not check for one.
type Parser struct {
	Warnings diag.List
	Err      *diag.Diagnostic

	text   extract.Text
	tokens []Token
	end    Token
	at     int
	depth  int
}

// NewParser returns a parser for tokens of text that end at the given offset.
func NewParser(text extract.Text, tokens []Token, end int) *Parser {
	return &Parser{text: text, tokens: tokens, end: Token{Start: end, End: end}}
}

// Peek returns the next token.
func (p *Parser) Peek() *Token { return p.Ahead(0) }

// Ahead returns the token that comes n after the next.
func (p *Parser) Ahead(n int) *Token {
	if p.Err != nil || p.at+n >= len(p.tokens) {
		return &p.end
	}
	return &p.tokens[p.at+n]
}

// Advance takes the next token, and keeps its warning if it has one.
func (p *Parser) Advance() *Token {
	t := p.Peek()
	if t.Kind != End {
		p.at++
	}
	if t.Fault != nil && t.Kind != Bad {
		p.Warnings = append(p.Warnings, t.Fault)
	}
	return t
}

// Skip takes the next n tokens.
func (p *Parser) Skip(n int) {
	for range n {
		p.Advance()
	}
}

// Accept takes the next token if it is this punctuation.
func (p *Parser) Accept(symbol string) bool {
	if !p.Peek().Is(symbol) {
		return false
	}
	p.Advance()
	return true
}

// Require takes the next token, which must be this punctuation.
func (p *Parser) Require(symbol string) {
	if !p.Accept(symbol) {
		p.Expected(`"` + symbol + `"`)
	}
}

// Place returns where t stands in the user's file.
func (p *Parser) Place(t *Token) source.Span { return p.text.Span(t.Start, t.End) }

// Since returns the place from first to the last token taken.
func (p *Parser) Since(first *Token) source.Span {
	if p.at == 0 {
		return p.text.Span(first.Start, first.Start)
	}
	return p.text.Span(first.Start, p.tokens[p.at-1].End)
}

// Fail records the first error, and returns an expression to go on with.
func (p *Parser) Fail(code diag.Code, t *Token, format string, args ...any) *grammar.Expr {
	if p.Err == nil {
		p.Err = diag.Errorf(code, p.Place(t), format, args...)
	}
	return grammar.NewSeq(p.Place(t))
}

// AnItem is what Expected is told where an item of a sequence must come.
const AnItem = "a name, a literal or a bracket"

// Expected reports that the next token is not what was wanted.
func (p *Parser) Expected(want string) *grammar.Expr {
	t := p.Peek()
	if t.Kind == Bad {
		p.Err = t.Fault
	}
	return p.Fail(diag.Syntax, t, "expected %s, found %s", want, p.describe(t))
}

func (p *Parser) describe(t *Token) string {
	if t.Kind == End {
		return "nothing more"
	}
	written := p.text.Value[t.Start:t.End]
	if t.Kind == Symbol || t.Kind == Ellipsis || t.Kind == Bar {
		return fmt.Sprintf("%q", written)
	}
	return fmt.Sprintf("%.40s", written)
}

var entity = regexp.MustCompile(`^&#?\w{1,30};`)

// Finish reports whatever is left over.
func (p *Parser) Finish() {
	switch t := p.Peek(); {
	case t.Kind == End:
	case t.Kind == Bad:
		p.Err = t.Fault
	case t.Kind == Close:
		p.Fail(diag.Syntax, t, "%s closes a bracket that was never opened", p.describe(t))
	case t.Kind == Suffix:
		p.Fail(diag.Syntax, t, "%s has nothing before it to repeat; put it in quotes if it stands for itself", p.describe(t))
	case t.Is("::="):
		p.Fail(diag.Syntax, t, `unexpected "::=": a rule must start its line, with one name before the operator`)
	case t.Kind == Symbol && entity.MatchString(p.text.Value[t.Start:]):
		p.Fail(diag.Syntax, t, "unexpected HTML entity %s; write the character itself", entity.FindString(p.text.Value[t.Start:]))
	case t.Kind == Symbol || t.Kind == Ellipsis || t.Kind == Number:
		p.Fail(diag.Syntax, t, "unexpected %s; put it in quotes if it stands for itself", p.describe(t))
	default:
		p.Fail(diag.Syntax, t, "unexpected %s", p.describe(t))
	}
}

// Depth returns how many brackets are open.
func (p *Parser) Depth() int { return p.depth }

// WithinNesting reports whether n more levels are allowed here, and fails if they are not.
func (p *Parser) WithinNesting(n int) bool {
	if p.depth+n > limits.Nesting+1 {
		p.Fail(diag.Limit, p.Peek(), "the expression is nested deeper than the limit of %d", limits.Nesting)
	}
	return p.Err == nil
}

// CheckCounts refuses counted repetitions that are too many times over inside one another.
func (p *Parser) CheckCounts(e *grammar.Expr) { p.checkCounts(e, 1) }

func (p *Parser) checkCounts(e *grammar.Expr, outer int) {
	if e.Kind == grammar.Repeat {
		outer *= max(1, e.Min)
	}
	if outer > limits.NestedCount && p.Err == nil {
		p.Err = diag.Errorf(diag.Limit, e.Span,
			"the least counts of repetitions inside one another multiply to more than the limit of %d", limits.NestedCount)
	}
	for i := 0; i < len(e.Items) && p.Err == nil; i++ {
		p.checkCounts(e.Items[i], outer)
	}
}
