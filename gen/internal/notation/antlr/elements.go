package antlr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// rightAssociative is the %prec of the alternatives that have <assoc=right>. No rule of ANTLR's can have the name.
const rightAssociative = "_right"

func (p *parser) inLexer() bool { return p.rule.Role == grammar.Token }

func (p *parser) choice() *grammar.Expr {
	first := p.token.span
	var alternatives []*grammar.Expr
	for more := true; more; more = p.accept("|") {
		alternatives = append(alternatives, p.alternative())
	}
	if commands := p.rule.commands; len(commands) > 0 && (len(alternatives) > 1 || p.depth > 0) {
		p.fail(Invalid, commands[0].name.span, "commands must follow a lexer rule's only alternative; put the alternatives in brackets before `->`")
	}
	return grammar.NewChoice(p.since(first), alternatives...)
}

func (p *parser) alternative() *grammar.Expr {
	first := p.token.span
	assoc := p.elementOptions()["assoc"]
	var elements []*grammar.Expr
	for p.has(word) || p.has(quoted) || slices.ContainsFunc([]string{"(", "[", "{", ".", "~"}, p.at) {
		if p.at("{") {
			p.action()
		} else {
			elements = append(elements, p.element())
		}
	}
	e := grammar.NewSeq(p.since(first), elements...)
	if assoc.text == "right" && p.depth == 0 && len(elements) > 1 {
		e.Prec = grammar.NewRef(assoc.span, rightAssociative)
	}
	switch {
	case p.inLexer() && p.accept("->"):
		p.commands()
	case !p.inLexer() && p.depth == 0 && p.accept("#"):
		if e.Kind == grammar.Choice {
			e = &grammar.Expr{Kind: grammar.Seq, Span: e.Span, Items: []*grammar.Expr{e}}
		}
		e.Node = p.name("a label for the alternative").text
	}
	return e
}

func (p *parser) action() {
	code := p.code('{', '}')
	if p.accept("?") {
		p.warn(Dropped, code.span, "the predicate is dropped, and taken to be true; an overlay can say what it tests")
	} else {
		p.warn(Dropped, code.span, "the action is dropped")
	}
	p.elementOptions()
}

func (p *parser) commands() {
	for more := true; more; more = p.accept(",") {
		c := command{name: p.name("a lexer command")}
		if p.accept("(") {
			c.argument = p.name("a name or a number")
			p.require(")")
		}
		p.rule.commands = append(p.rule.commands, c)
	}
}

// elementOptions reads "<name = value, name>", if that comes next.
func (p *parser) elementOptions() map[string]token {
	if !p.accept("<") {
		return nil
	}
	values := map[string]token{}
	for more := true; more; more = p.accept(",") {
		name := p.value()
		if p.accept("=") {
			values[name.text] = p.value()
		}
	}
	p.require(">")
	return values
}

func (p *parser) element() *grammar.Expr {
	first := p.token.span
	e, label := p.atom(), ""
	if e.Kind == grammar.Ref && (p.accept("=") || p.accept("+=")) {
		label, e = e.Text, p.atom()
	}
	if assoc, has := p.elementOptions()["assoc"]; has {
		p.warn(Invalid, assoc.span, "`assoc` has no effect here, in ANTLR either; it belongs at the start of the alternative")
	}
	if p.at("?") || p.at("*") || p.at("+") {
		counts := map[string][2]int{"?": {0, 1}, "*": {0, grammar.Unbounded}, "+": {1, grammar.Unbounded}}[p.advance().text]
		lazy := p.accept("?")
		e = grammar.NewRepeat(p.since(first), e, counts[0], counts[1])
		e.Lazy = lazy
	}
	if label != "" && !p.inLexer() {
		e.Label = label
	}
	return e
}

func (p *parser) atom() *grammar.Expr {
	first := p.token.span
	switch {
	case p.depth == limits.Nesting:
		p.fail(diag.Limit, first, "brackets nest past the limit of %d", limits.Nesting)
	case p.accept("EOF"):
		return grammar.NewEnd(first)
	case p.has(word):
		return p.reference()
	case p.has(quoted):
		return p.literalOrRange()
	case p.at("[") && p.inLexer():
		return grammar.NewClass(p.set(p.charSet()))
	case p.accept("."):
		return grammar.NewClass(first, runes.All())
	case p.accept("~"):
		excluded := p.nested(p.atom)
		return grammar.NewExcept(p.since(first), grammar.NewClass(first, runes.All()), excluded)
	case p.accept("("):
		if p.accept("options") {
			p.options(map[string]token{})
		}
		p.accept(":")
		inner := p.nested(p.choice)
		p.require(")")
		return inner
	default:
		p.expected("a name, a literal or a bracket")
	}
	return grammar.NewSeq(first)
}

func (p *parser) nested(part func() *grammar.Expr) *grammar.Expr {
	p.depth++
	defer func() { p.depth-- }()
	return part()
}

func (p *parser) reference() *grammar.Expr {
	name := p.advance()
	switch {
	case !p.inLexer() && p.at("["):
		p.code('[', ']')
	case p.inLexer() && !isTokenName(name.text) && !p.at("=") && !p.at("+="):
		p.fail(Invalid, name.span, "a lexer rule cannot use the parser rule `%s`", name.text)
	}
	return grammar.NewRef(name.span, name.text)
}

func (p *parser) literalOrRange() *grammar.Expr {
	first := p.advance()
	from := p.literal(first)
	if !p.inLexer() || !p.accept("..") {
		return spelling(first.span, from)
	}
	var to []rune
	if p.has(quoted) {
		to = p.literal(p.advance())
	}
	at := p.since(first.span)
	if len(from) != 1 || len(to) != 1 || from[0] > to[0] {
		p.fail(Invalid, at, "a range needs one character on each side, the lower first")
		return grammar.NewSeq(at)
	}
	return grammar.NewClass(at, runes.New(runes.Range{Lo: from[0], Hi: to[0]}))
}
