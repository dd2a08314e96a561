package syntax

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// directives gives, for each directive, what reads the rest of its entry.
var directives = map[string]func(*parser, *grammar.Entry){
	"replace":     (*parser).replace,
	"edit":        (*parser).edit,
	"rename":      (*parser).rename,
	"token":       (*parser).token,
	"lexer":       (*parser).lexer,
	"skip":        (*parser).skip,
	"soft":        (*parser).soft,
	"priority":    (*parser).priority,
	"phrase":      func(p *parser, e *grammar.Entry) { e.Op, e.Role, e.Args = grammar.OpRole, grammar.Phrase, p.names() },
	"acknowledge": func(p *parser, e *grammar.Entry) { e.Op, e.Args = grammar.OpAcknowledge, p.literals() },
	"drop":        onNames(grammar.OpDrop),
	"start":       onNames(grammar.OpStart),
	"inline":      onNames(grammar.OpInline),
	"collapse":    onNames(grammar.OpCollapse),
	"hide":        onNames(grammar.OpHide),
	"ignorecase":  onKeywords(grammar.OpIgnoreCase),
	"reserved":    onKeywords(grammar.OpReserve),
	"left":        level(grammar.Left),
	"right":       level(grammar.Right),
	"nonassoc":    level(grammar.NonAssoc),
}

// IsNative reports whether a line of text starts with %version or another native directive.
func IsNative(text string) bool {
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(trimSpace(line), "%"); ok {
			if name := leadingName(rest); name == "version" || directives[name] != nil {
				return true
			}
		}
	}
	return false
}

func (p *parser) directive(e *grammar.Entry) {
	t := p.advance()
	if read := directives[t.text]; read != nil {
		read(p, e)
		return
	}
	p.fail(diag.Syntax, t, "unknown directive %%%s; the directives are %%%s",
		t.text, strings.Join(slices.Sorted(maps.Keys(directives)), ", %"))
}

func onNames(op grammar.Op) func(*parser, *grammar.Entry) {
	return func(p *parser, e *grammar.Entry) { e.Op, e.Args = op, p.names() }
}

func onKeywords(op grammar.Op) func(*parser, *grammar.Entry) {
	return func(p *parser, e *grammar.Entry) {
		if e.Op = op; p.peek().kind != endToken {
			e.Args = p.literals()
		}
	}
}

func level(assoc grammar.Assoc) func(*parser, *grammar.Entry) {
	return func(p *parser, e *grammar.Entry) {
		e.Op, e.Assoc, e.Args = grammar.OpPrecedence, assoc, p.oneOrMore(p.operand)
	}
}

// oneOrMore reads items up to the end of the entry.
func (p *parser) oneOrMore(item func() *grammar.Expr) []*grammar.Expr {
	items := []*grammar.Expr{item()}
	for p.peek().kind != endToken {
		items = append(items, item())
	}
	return items
}

func (p *parser) ruleName() *grammar.Expr { return p.name("the name of a rule") }

func (p *parser) names() []*grammar.Expr { return p.oneOrMore(p.ruleName) }

func (p *parser) literals() []*grammar.Expr {
	return p.oneOrMore(func() *grammar.Expr {
		if !p.peek().isLiteral() {
			return p.expected("text in quotes")
		}
		return p.advance().expr
	})
}

// required reads an expression that must be written out, even if it is empty.
func (p *parser) required() *grammar.Expr {
	if t := p.peek(); t.kind == endToken || t.is("=>") {
		return p.expected(`an expression, or "" for nothing`)
	}
	return p.choice()
}

func (p *parser) replace(e *grammar.Entry) {
	if t := p.peek(); t.kind == directiveToken && t.text == "token" {
		p.advance()
		e.Role = grammar.Token
	}
	p.definition(e, grammar.OpReplace)
}

func (p *parser) edit(e *grammar.Entry) {
	e.Op, e.Name = grammar.OpEdit, p.ruleName()
	p.require(":")
	e.Old = p.required()
	p.require("=>")
	e.Body = p.required()
}

func (p *parser) rename(e *grammar.Entry) {
	e.Op, e.Args = grammar.OpRename, []*grammar.Expr{p.ruleName(), p.name("the new name")}
}

func (p *parser) token(e *grammar.Entry) {
	e.Role = grammar.Token
	if p.ahead(1).is("::=") {
		p.definition(e, grammar.OpDefine)
		return
	}
	e.Op, e.Args = grammar.OpRole, p.names()
}

func (p *parser) lexer(e *grammar.Entry) {
	e.Op = grammar.OpLexing
	e.Lexing = map[string]grammar.Lexing{"tokens": grammar.Tokens, "characters": grammar.Characters}[p.peek().text]
	if e.Lexing == grammar.InferLexing {
		p.expected("tokens or characters")
	}
	p.advance()
}

func (p *parser) skip(e *grammar.Entry) { e.Op, e.Body = grammar.OpSkip, p.required() }

func (p *parser) soft(e *grammar.Entry) {
	e.Op, e.Name = grammar.OpSoft, p.name("the name of a token")
	p.require(":")
	e.Args = p.literals()
}

func (p *parser) priority(e *grammar.Entry) {
	sign := ""
	if p.accept("-") {
		sign = "-"
	}
	n, err := strconv.ParseInt(sign+p.peek().text, 10, 32)
	if err != nil || p.peek().kind != numberToken {
		p.expected("a whole number")
	}
	p.advance()
	e.Op, e.Priority, e.Args = grammar.OpPriority, int(n), p.names()
}
