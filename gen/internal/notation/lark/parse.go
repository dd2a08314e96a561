package lark

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

type op uint8

const (
	opNone op = iota
	opDefine
	opOverride
	opExtend
	opIgnore
	opDeclare
	opImport
)

// A statement is one definition or directive.
type statement struct {
	op   op
	def  *definition // opDefine, opOverride, opExtend; for opIgnore, a terminal named %ignore
	from importPath  // opImport
	// names are what opDeclare declares and opImport imports.
	names []binding
	// err is a syntax error. With one, def has only its heading.
	err *diag.Diagnostic
}

// A definition is a rule, a terminal or a template. Until templates are
// instantiated, a use of one is a Ref whose Items are the arguments.
type definition struct {
	grammar.Rule
	params []string
	// imported is the prefix of the module that it came from, if any.
	imported string
}

type importPath struct {
	span     source.Span
	parts    []string
	relative bool
}

// A binding gives something the name local.
type binding struct {
	span        source.Span
	name, local string
}

var (
	ruleName     = regexp.MustCompile(`^_*[a-z][_a-z0-9]*$`)
	terminalName = regexp.MustCompile(`^_*[A-Z][_A-Z0-9]*$`)
)

// A parser keeps a statement's first syntax error and then sees only the end
// of the line, so that no caller has to check.
type parser struct {
	scanner
	tok, last token
	err       *diag.Diagnostic
	def       *definition // the one being read
	depth     int
}

func parse(file *source.File) []statement {
	p := &parser{scanner: scanner{file: file}}
	var statements []statement
	for p.advance(); p.tok.kind != endOfFile; p.advance() {
		if p.tok.kind == endOfLine {
			continue
		}
		s := p.statement()
		if p.tok.kind != endOfLine && p.tok.kind != endOfFile {
			p.unexpected("the end of the line")
		}
		s.err = p.err
		if s.err != nil {
			p.skipStatement()
		}
		statements = append(statements, s)
	}
	return statements
}

func (p *parser) advance() {
	if p.err == nil {
		p.last, p.tok = p.tok, p.scan()
	}
}

// skipStatement recovers from an error. It goes by lines, as quotes may be out of step.
func (p *parser) skipStatement() {
	p.tok, p.err = token{kind: mark, span: p.tok.span}, nil
	for p.tok.kind == mark {
		p.skipLineFrom(p.tok.span.Start)
		p.advance()
	}
}

func (p *parser) fail(code diag.Code, at source.Span, format string, args ...any) {
	if p.err == nil {
		p.err = diag.Errorf(code, at, format, args...)
		p.tok = token{kind: endOfLine, span: p.tok.span}
	}
}

func (p *parser) unexpected(wanted string) {
	found := strconv.Quote(p.tok.text)
	switch {
	case p.tok.kind == endOfLine || p.tok.kind == endOfFile:
		found = "the end of the line"
	case p.sees(`"`), p.sees("/"):
		p.fail(diag.Syntax, p.tok.span, "this %s is never closed", p.tok.text)
	case p.sees("'"):
		found += "; Lark takes only double quotes"
	}
	p.fail(diag.Syntax, p.tok.span, "expected %s, found %s", wanted, found)
}

func (p *parser) sees(text string) bool { return p.tok.kind == mark && p.tok.text == text }

func (p *parser) take(text string) bool {
	seen := p.sees(text)
	if seen {
		p.advance()
	}
	return seen
}

func (p *parser) expect(text string) {
	if !p.take(text) {
		p.unexpected(strconv.Quote(text))
	}
}

func (p *parser) expectKind(kind tokenKind, wanted string) token {
	tok := p.tok
	if tok.kind != kind {
		p.unexpected(wanted)
	}
	p.advance()
	return tok
}

func (p *parser) name() token {
	if p.tok.kind == word && !ruleName.MatchString(p.tok.text) && !terminalName.MatchString(p.tok.text) {
		p.fail(diag.Syntax, p.tok.span, "%s is neither a rule's name (a-z, 0-9, _) nor a terminal's (A-Z, 0-9, _)", p.tok.text)
	}
	return p.expectKind(word, "a name")
}

func (p *parser) integer() int {
	tok := p.expectKind(number, "a number")
	n, err := strconv.ParseInt(tok.text, 10, 32)
	if err != nil {
		p.fail(diag.Limit, tok.span, "this number is too large")
	}
	return int(n)
}

func (p *parser) statement() statement {
	switch start := p.tok; {
	case p.take("%override"):
		return p.definition(opOverride)
	case p.take("%extend"):
		return p.definition(opExtend)
	case p.take("%import"):
		return p.importStatement()
	case p.take("%ignore"):
		p.def = &definition{Rule: grammar.Rule{Name: start.text, Span: start.span, Role: grammar.Token}}
		p.def.Body = p.body()
		return statement{op: opIgnore, def: p.def}
	case p.take("%declare"):
		s := statement{op: opDeclare, names: []binding{p.binding()}}
		for p.tok.kind == word {
			s.names = append(s.names, p.binding())
		}
		return s
	case start.kind == mark && len(start.text) > 1 && start.text[0] == '%':
		p.fail(diag.Syntax, start.span, "Lark has no directive %s", start.text)
		return statement{}
	}
	return p.definition(opDefine)
}

func (p *parser) binding() binding {
	name := p.name()
	return binding{name.span, name.text, name.text}
}

func (p *parser) importStatement() statement {
	s := statement{op: opImport, from: importPath{relative: p.take(".")}}
	first := p.expectKind(word, "the name of a grammar")
	last := first
	for p.take(".") {
		s.from.parts = append(s.from.parts, last.text)
		last = p.expectKind(word, "a name")
	}
	s.from.span = first.span.To(last.span)
	if p.take("(") {
		s.from.parts = append(s.from.parts, last.text)
		for more := true; more; more = p.take(",") {
			s.names = append(s.names, p.binding())
		}
		p.expect(")")
		return s
	}
	if len(s.from.parts) == 0 {
		p.unexpected(fmt.Sprintf("what to import, as in %s.NAME", first.text))
	}
	s.names = []binding{{last.span, last.text, last.text}}
	if p.take("->") {
		s.names[0].local = p.name().text
	}
	return s
}

func (p *parser) definition(op op) statement {
	p.def = p.heading()
	p.expect(":")
	if p.err != nil {
		return statement{}
	}
	p.def.Body = p.body()
	return statement{op: op, def: p.def}
}

func (p *parser) heading() *definition {
	d := &definition{}
	for p.sees("?") || p.sees("!") {
		d.Collapse = d.Collapse || p.sees("?")
		d.KeepTokens = d.KeepTokens || p.sees("!")
		p.advance()
	}
	name := p.name()
	d.Name, d.Span, d.Role = name.text, name.span, grammar.Phrase
	if terminalName.MatchString(d.Name) {
		d.Role = grammar.Token
	} else if p.take("{") {
		p.parameters(d)
	}
	if p.take(".") {
		d.Priority = p.integer()
	}
	switch {
	case strings.HasPrefix(d.Name, "__"):
		d.Faults.Errorf(Invalid, d.Span, "Names starting with double-underscore are reserved (Error at %s)", d.Name)
	case d.Collapse && d.Role == grammar.Token:
		p.fail(diag.Syntax, d.Span, `a terminal cannot have the modifier "?"`)
	case d.Collapse && isHidden(d.Name):
		d.Faults.Errorf(Invalid, d.Span, "Inlined rules (_rule) cannot use the ?rule modifier.")
	}
	return d
}

func (p *parser) parameters(d *definition) {
	for more := true; more; more = p.take(",") {
		param := p.name()
		if slices.Contains(d.params, param.text) {
			p.fail(Invalid, param.span, "Duplicate Template Parameter %s (in template %s)", param.text, d.Name)
		}
		d.params = append(d.params, param.text)
	}
	p.expect("}")
}

func isHidden(name string) bool { return strings.HasPrefix(name, "_") }
