package native

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// directives gives, for each directive, what reads the rest of its entry.
// To add one, give it a line here and an Op in package grammar.
var directives = map[string]func(parser, *grammar.Entry){
	"replace":     parser.replace,
	"edit":        parser.edit,
	"rename":      parser.rename,
	"token":       parser.token,
	"lexer":       parser.lexer,
	"skip":        parser.skip,
	"insert":      parser.insert,
	"indent":      parser.indent,
	"join":        parser.join,
	"inside":      parser.inside,
	"tree":        parser.tree,
	"name":        parser.name,
	"mode":        parser.mode,
	"ordered":     func(_ parser, e *grammar.Entry) { e.Op = grammar.OpOrder },
	"soft":        parser.soft,
	"priority":    parser.priority,
	"phrase":      func(p parser, e *grammar.Entry) { e.Op, e.Role, e.Args = grammar.OpRole, grammar.Phrase, p.names() },
	"acknowledge": func(p parser, e *grammar.Entry) { e.Op, e.Args = grammar.OpAcknowledge, p.literals() },
	"drop":        onNames(grammar.OpDrop),
	"start":       onNames(grammar.OpStart),
	"inline":      onNames(grammar.OpInline),
	"collapse":    onNames(grammar.OpCollapse),
	"hide":        onNames(grammar.OpHide),
	"describe":    parser.describe,
	"keep":        onNames(grammar.OpKeep),
	"ignorecase":  parser.ignoreCase,
	"reserved":    onKeywords(grammar.OpReserve),
	"left":        level(grammar.Left),
	"right":       level(grammar.Right),
	"precedence":  level(grammar.LevelOnly),
	"yacc":        func(_ parser, e *grammar.Entry) { e.Op = grammar.OpYacc },
	"nonassoc":    level(grammar.NonAssoc),
}

func (p parser) directive(e *grammar.Entry) {
	t := p.Advance()
	if read := directives[t.Text]; read != nil {
		read(p, e)
		return
	}
	p.Fail(diag.Syntax, t, "unknown directive %%%s; the directives are %%%s",
		t.Text, strings.Join(slices.Sorted(maps.Keys(directives)), ", %"))
}

func onNames(op grammar.Op) func(parser, *grammar.Entry) {
	return func(p parser, e *grammar.Entry) { e.Op, e.Args = op, p.names() }
}

func onKeywords(op grammar.Op) func(parser, *grammar.Entry) {
	return func(p parser, e *grammar.Entry) {
		e.Op = op
		if p.Peek().Kind != scan.End {
			e.Args = p.literals()
		}
	}
}

func (p parser) ignoreCase(e *grammar.Entry) {
	if t := p.Peek(); t.Kind == scan.Word && t.Text == "except" {
		p.Advance()
		e.Op, e.Args = grammar.OpKeepCase, p.literals()
		return
	}
	onKeywords(grammar.OpIgnoreCase)(p, e)
}

func level(assoc grammar.Assoc) func(parser, *grammar.Entry) {
	return func(p parser, e *grammar.Entry) {
		e.Op, e.Assoc, e.Args = grammar.OpPrecedence, assoc, p.oneOrMore(p.Operator)
	}
}

// oneOrMore reads items up to the end of the entry.
func (p parser) oneOrMore(item func() *grammar.Expr) []*grammar.Expr {
	items := []*grammar.Expr{item()}
	for p.Peek().Kind != scan.End {
		items = append(items, item())
	}
	return items
}

func (p parser) ruleName() *grammar.Expr { return p.Name("the name of a rule") }

func (p parser) names() []*grammar.Expr { return p.oneOrMore(p.ruleName) }

func (p parser) literals() []*grammar.Expr {
	return p.oneOrMore(func() *grammar.Expr {
		if !p.Peek().IsLiteral() {
			return p.Expected("text in quotes")
		}
		return p.Advance().Expr
	})
}

// required reads an expression that must be written out, even if it is empty.
func (p parser) required() *grammar.Expr {
	if t := p.Peek(); t.Kind == scan.End || t.Is("=>") {
		return p.Expected(`an expression, or "" for nothing`)
	}
	return p.choice()
}

func (p parser) replace(e *grammar.Entry) {
	if p.Peek().IsDirective("token") {
		p.Advance()
		e.Role = grammar.Token
	}
	p.definition(e, grammar.OpReplace)
}

func (p parser) edit(e *grammar.Entry) {
	e.Op, e.Name = grammar.OpEdit, p.ruleName()
	p.Require(":")
	e.Old = p.required()
	p.Require("=>")
	e.Body = p.required()
}

func (p parser) rename(e *grammar.Entry) {
	e.Op, e.Args = grammar.OpRename, []*grammar.Expr{p.ruleName(), p.Name("the new name")}
}

func (p parser) token(e *grammar.Entry) {
	e.Role = grammar.Token
	if p.Ahead(1).Is("::=") {
		p.definition(e, grammar.OpDefine)
		return
	}
	e.Op, e.Args = grammar.OpRole, p.names()
}

func (p parser) lexer(e *grammar.Entry) {
	e.Op = grammar.OpLexing
	e.Lexing = map[string]grammar.Lexing{"tokens": grammar.Tokens, "characters": grammar.Characters}[p.Peek().Text]
	if e.Lexing == grammar.InferLexing {
		p.Expected("tokens or characters")
	}
	p.Advance()
}

func (p parser) skip(e *grammar.Entry) {
	e.Op = grammar.OpSkip
	if p.Accept("-=") {
		e.Op = grammar.OpUnskip
	}
	e.Body = p.required()
}

func (p parser) soft(e *grammar.Entry) {
	e.Op, e.Name = grammar.OpSoft, p.Name("the name of a token")
	p.Require(":")
	e.Args = p.literals()
}

func (p parser) priority(e *grammar.Entry) {
	sign := ""
	if p.Accept("-") {
		sign = "-"
	}
	n, err := strconv.ParseInt(sign+p.Peek().Text, 10, 32)
	if err != nil || p.Peek().Kind != scan.Number {
		p.Expected("a whole number")
	}
	p.Advance()
	e.Op, e.Priority, e.Args = grammar.OpPriority, int(n), p.names()
}

func (p parser) describe(e *grammar.Entry) {
	e.Op, e.Args = grammar.OpDescribe, []*grammar.Expr{p.ruleName()}
	if !p.Peek().IsLiteral() {
		p.Expected("words in quotes")
		return
	}
	e.Body = p.Advance().Expr
}
