package lark

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// body reads the right side of p.def. Faults other than syntax errors go to its Faults.
func (p *parser) body() *grammar.Expr {
	body := p.choice()
	if p.inTerminal() && len(body.Elements()) == 0 && len(p.def.Faults) == 0 {
		p.def.Faults.Errorf(Invalid, p.def.Span, "Terminals cannot be empty (%s)", p.def.Name)
	}
	if body.Kind == grammar.Class {
		return asPattern(body)
	}
	return body
}

func (p *parser) inTerminal() bool { return p.def.Role == grammar.Token }

// since returns the span from start to the last token read.
func (p *parser) since(start source.Span) source.Span {
	return p.file.Span(start.Start, max(start.Start, p.last.span.End))
}

func (p *parser) nest() {
	p.depth++
	if p.depth > limits.Nesting {
		p.fail(diag.Limit, p.last.span, "brackets are nested more than %d deep", limits.Nesting)
	}
}

func (p *parser) choice() *grammar.Expr {
	start := p.tok.span
	alternatives := []*grammar.Expr{p.alternative()}
	for p.take("|") {
		alternatives = append(alternatives, p.alternative())
	}
	return grammar.NewChoice(p.since(start), alternatives...)
}

func (p *parser) alternative() *grammar.Expr {
	start := p.tok.span
	var items []*grammar.Expr
	for p.tok.kind == word || p.tok.kind == quoted || p.tok.kind == regexToken || p.sees("(") || p.sees("[") {
		items = append(items, p.item())
	}
	alternative := grammar.NewSeq(p.since(start), items...)
	if !p.take("->") {
		return alternative
	}
	switch alias := p.name(); {
	case p.inTerminal():
		p.def.Faults.Errorf(Invalid, alias.span, "Aliasing not allowed in terminals (You used -> in the wrong place)")
	case isHidden(p.def.Name):
		p.def.Faults.Errorf(Invalid, alias.span,
			"Rule %s is marked for expansion (it starts with an underscore) and isn't allowed to have aliases (alias=%s)", p.def.Name, alias.text)
	default:
		alternative.Node = alias.text
	}
	return alternative
}

func (p *parser) item() *grammar.Expr {
	start := p.tok.span
	atom := p.atom()
	least, most := 0, grammar.Unbounded
	switch {
	case p.take("*"):
	case p.take("+"):
		least = 1
	case p.take("?"):
		most = 1
	case p.take("~"):
		least, most = p.counts(atom)
	default:
		return atom
	}
	return grammar.NewRepeat(p.since(start), atom, least, most)
}

func (p *parser) counts(atom *grammar.Expr) (least, most int) {
	start := p.tok.span
	least = p.integer()
	most = least
	if p.take("..") {
		most = p.integer()
	}
	if least < 0 || most < least {
		name := atom.String()
		if atom.Kind == grammar.Ref {
			name = SpellSymbol(atom.Text, terminalName.MatchString(atom.Text))
		}
		p.fail(Invalid, p.since(start), "Bad Range for %s (%d..%d isn't allowed)", name, least, most)
	}
	return least, most
}

func (p *parser) atom() *grammar.Expr {
	switch start := p.tok.span; {
	case p.take("("):
		return p.group(")")
	case p.take("["):
		body := p.group("]")
		option := grammar.NewRepeat(p.since(start), body, 0, 1)
		option.Bracket = true
		return option
	}
	return p.value()
}

func (p *parser) group(closer string) *grammar.Expr {
	p.nest()
	body := p.choice()
	p.expect(closer)
	p.depth--
	return body
}

func (p *parser) value() *grammar.Expr {
	switch p.tok.kind {
	case quoted:
		return p.literalOrRange()
	case regexToken:
		return p.regex()
	}
	name := p.name()
	ref := grammar.NewRef(name.span, name.text)
	if p.inTerminal() && ruleName.MatchString(name.text) {
		p.def.Faults.Errorf(Invalid, name.span, "Rules aren't allowed inside terminals (%s in %s)", SpellSymbol(name.text, false), p.def.Name)
	}
	if p.take("{") {
		p.nest()
		for more := true; more; more = p.take(",") {
			ref.Items = append(ref.Items, p.value())
		}
		p.expect("}")
		p.depth--
	}
	return ref
}

func (p *parser) literalOrRange() *grammar.Expr {
	first := p.literal()
	if !p.take("..") {
		return first
	}
	last := p.literal()
	lo, hi, at := []rune(first.Text), []rune(last.Text), p.since(first.Span)
	if len(lo) != 1 || len(hi) != 1 || lo[0] > hi[0] {
		p.fail(diag.Syntax, at, "a range must go from one character up to another")
		return first
	}
	class := grammar.NewClass(at, runes.New(runes.Range{Lo: lo[0], Hi: hi[0]}))
	if p.inTerminal() {
		return class
	}
	return asPattern(class)
}

// asPattern makes a range a token by itself.
func asPattern(class *grammar.Expr) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Pattern, Span: class.Span, Text: "/" + class.Set.String() + "/", Items: []*grammar.Expr{class}}
}

// escape matches the escapes of a string. Any other backslash stands for itself.
var escape = regexp.MustCompile(`\\(?:[\\"nftr]|x[[:xdigit:]]{0,2}|u[[:xdigit:]]{0,4}|U[[:xdigit:]]{0,8})`)

func (p *parser) literal() *grammar.Expr {
	tok := p.expectKind(quoted, "a string")
	if p.err != nil {
		return grammar.NewSeq(tok.span)
	}
	written, fold := strings.CutSuffix(tok.text, "i")
	text := escape.ReplaceAllStringFunc(written[1:len(written)-1], func(escape string) string {
		r, _, _, err := strconv.UnquoteChar(escape, '"')
		if err != nil || !utf8.ValidRune(r) {
			p.fail(diag.Syntax, tok.span, "the escape %s is incomplete or names no character", escape)
		}
		return string(r)
	})
	if text == "" {
		p.def.Faults.Errorf(Invalid, tok.span, "Empty terminals are not allowed (%s)", tok.text)
	}
	literal := grammar.NewLiteral(tok.span, text)
	literal.Fold = fold && text != ""
	return literal
}

// startsToken reports whether what comes next is sure to be at the front of a token.
func (p *parser) startsToken() bool {
	return !p.inTerminal() || p.depth == 0 && p.last.kind == mark && slices.Contains([]string{":", "|", "%ignore"}, p.last.text)
}

func (p *parser) regex() *grammar.Expr {
	tok := p.tok
	end := strings.LastIndexByte(tok.text, '/')
	text, flags := tok.text[1:end], tok.text[end+1:]
	if strings.Contains(text, "\n") && !strings.Contains(flags, "x") {
		p.fail(diag.Syntax, tok.span, "this / is not closed on its line; only a pattern with the flag x may span lines")
	}
	if rest, ok := strings.CutPrefix(text, `\b`); ok && p.startsToken() {
		text = rest
		p.def.Faults.Warnf(boundary, tok.span, `in %s: a token cannot see the text before it, so the leading \b is ignored`, p.def.describe())
	}
	p.advance()
	e, fault := regex.ParseLark(tok.span, text, flags)
	if fault != nil {
		fault.Message = "in " + p.def.describe() + ": " + fault.Message
		p.def.Faults = append(p.def.Faults, fault)
		return grammar.NewSeq(tok.span)
	}
	return e
}
