package antlr

import (
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// defaultMode is the mode in which the lexer begins.
const defaultMode = "DEFAULT_MODE"

// A module is one grammar file.
type module struct {
	kind     string // "lexer", "parser", or "" for a combined grammar
	name     token
	options  map[string]token
	imports  []token
	declared []token // the names in tokens { }
	modes    []token // but for the default one
	rules    []*rule
}

// A rule is a parser rule or a lexer rule. In its Body, "." is the Class of all
// characters and ~x is an Except from that, in parser rules too.
type rule struct {
	*grammar.Rule
	options map[string]token

	fragment bool
	mode     string
	commands []command
}

// A command is one of those after the "->" of a lexer rule.
type command struct{ name, argument token }

func isTokenName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

type parser struct {
	scanner
	module   *module
	rule     *rule // nil between rules
	mode     string
	depth    int
	findings diag.List
}

// parse returns nil for a file that does not declare a grammar.
func parse(file *source.File) (*module, diag.List) {
	p := &parser{scanner: scanner{file: file}, module: &module{options: map[string]token{}}, mode: defaultMode}
	p.advance()
	if p.at("lexer") || p.at("parser") {
		p.module.kind = p.advance().text
	}
	p.require("grammar")
	p.module.name = p.name("the grammar's name")
	p.require(";")
	if p.err != nil {
		return nil, diag.List{p.err}
	}
	for p.err != nil || p.token.kind != end {
		p.statement()
		if p.err != nil {
			p.recover()
		}
		p.rule = nil
	}
	return p.module, p.findings
}

// recover reports the fault, and goes on after the next semicolon. A faulty rule stays, for an overlay to replace.
func (p *parser) recover() {
	if r := p.rule; r != nil {
		r.Faults, r.Body = append(r.Faults, p.err), &grammar.Expr{Kind: grammar.Prose, Span: p.err.Span}
	} else {
		p.findings = append(p.findings, p.err)
	}
	for p.token.kind != end && p.token.text != ";" {
		p.advance()
	}
	p.err = nil
	p.advance()
}

func (p *parser) warn(code diag.Code, at source.Span, format string, args ...any) {
	list := &p.findings
	if p.rule != nil {
		list = &p.rule.Faults
	}
	if p.err == nil {
		list.Warnf(code, at, format, args...)
	}
}

func (p *parser) statement() {
	m := p.module
	if p.at("@") {
		p.namedAction()
		return
	}
	switch first := p.name("a rule"); {
	case p.err != nil:
	case first.text == "options" && p.at("{"):
		p.options(m.options)
	case first.text == "tokens" && p.at("{"):
		m.declared = append(m.declared, p.namesInBraces()...)
	case first.text == "channels" && p.at("{"):
		p.namesInBraces()
	case first.text == "import":
		p.imports()
	case first.text == "mode":
		name := p.name("the name of a mode")
		p.mode, m.modes = name.text, append(m.modes, name)
		p.require(";")
	case first.text == "fragment", p.has(word) && (first.text == "public" || first.text == "private" || first.text == "protected"):
		p.definition(p.name("the name of a rule"), first.text == "fragment")
	default:
		p.definition(first, false)
	}
}

func (p *parser) imports() {
	for more := true; more; more = p.accept(",") {
		name := p.name("the name of a grammar")
		if p.accept("=") {
			name = p.name("the name of a grammar")
		}
		if p.err == nil {
			p.module.imports = append(p.module.imports, name)
		}
	}
	p.require(";")
}

func (p *parser) namesInBraces() (names []token) {
	p.require("{")
	for more := true; more && p.has(word); more = p.accept(",") {
		names = append(names, p.advance())
	}
	p.require("}")
	return names
}

func (p *parser) options(values map[string]token) {
	p.require("{")
	for p.has(word) {
		name := p.advance()
		p.require("=")
		values[name.text] = p.value()
		p.require(";")
		if name.text == "superClass" {
			p.warn(Dropped, name.span, "the superclass is dropped; whatever it does to the tokens must be said in an overlay")
		}
	}
	p.require("}")
}

// value reads the value of an option. Of a name with dots it returns the last part.
func (p *parser) value() token {
	switch {
	case p.at("{"):
		return p.code('{', '}')
	case p.has(quoted):
		return p.advance()
	}
	value := p.name("a value")
	for p.accept(".") {
		value = p.name("a name")
	}
	return value
}

// namedAction reads "@name { }" or "@scope::name { }".
func (p *parser) namedAction() {
	first := p.advance()
	name := p.name("the name of an action")
	if p.accept("::") {
		name = p.name("the name of an action")
	}
	p.code('{', '}')
	p.warn(Dropped, first.span.To(name.span), "the action @%s is dropped", name.text)
}

func (p *parser) definition(name token, fragment bool) {
	if p.err != nil {
		return
	}
	r := &rule{Rule: &grammar.Rule{Name: name.text, Span: name.span, Role: grammar.Phrase}, options: map[string]token{}, fragment: fragment, mode: p.mode}
	if isTokenName(r.Name) {
		r.Role = grammar.Token
	}
	p.rule, p.module.rules = r, append(p.module.rules, r)
	p.ruleHead()
	p.require(":")
	r.Body = p.choice()
	if !p.at(";") {
		p.expected("`;` at the end of `" + r.Name + "`")
		return
	}
	p.rule = nil // a fault in the next token is not this rule's
	p.advance()
	for p.at("catch") || p.at("finally") {
		handler := p.advance()
		if handler.text == "catch" {
			p.code('[', ']')
		}
		p.code('{', '}')
		p.warn(Dropped, handler.span, "the %s action is dropped", handler.text)
	}
}

// ruleHead reads what may stand between a rule's name and its colon. Only actions
// can use arguments, results and locals, so those go with no warning of their own.
func (p *parser) ruleHead() {
	for {
		switch {
		case p.at("["), p.accept("returns"), p.accept("locals"):
			p.code('[', ']')
		case p.accept("throws"):
			for more := true; more; more = p.accept(",") {
				p.value()
			}
		case p.accept("options"):
			p.options(p.rule.options)
		case p.at("@"):
			p.namedAction()
		default:
			return
		}
	}
}
