package syntax

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// maxSymbols bounds the names, literals and operators in one file, and so the memory that reading takes.
const maxSymbols = 10 * limits.Productions

func (s *scanner) tooManySymbols() *diag.Diagnostic {
	return diag.Errorf(diag.Limit, s.span(s.pos, s.pos), "the grammar has more symbols than the limit of %d", maxSymbols)
}

// Entries reads a file in the native notation. An entry with an error is left out.
func Entries(text extract.Text) ([]grammar.Entry, diag.List) {
	s := newScanner(&native, nil, text)
	tokens, fault := s.scanAll()
	if fault != nil {
		return nil, diag.List{fault}
	}
	var entries []grammar.Entry
	var findings diag.List
	for first := true; len(tokens) > 0; first = false {
		size := 1
		for size < len(tokens) && !startsEntry(tokens[size:]) {
			size++
		}
		p := newParser(s, Style{}, tokens[:size], tokens[size-1].end)
		tokens = tokens[size:]
		if t := p.peek(); t.kind == directiveToken && t.text == "version" {
			if p.version(first); p.err != nil {
				return nil, append(findings, p.err)
			}
			continue
		}
		if entry := p.entry(); p.err == nil {
			entries = append(entries, entry)
		} else {
			findings = append(findings, p.err)
		}
		if len(entries)+len(findings) > 2*limits.Rules {
			return nil, diag.List{TooManyRules(p.place(&p.tokens[0]))}
		}
	}
	return entries, findings
}

func (s *scanner) scanAll() ([]token, *diag.Diagnostic) {
	var tokens []token
	opened := 0
	for t := s.next(); t.kind != endToken; t = s.next() {
		if len(tokens) == maxSymbols {
			return nil, s.tooManySymbols()
		}
		tokens = append(tokens, t)
		if t.kind != openToken {
			opened = 0
		} else if opened++; opened > limits.Nesting {
			break // the parser refuses this
		}
	}
	return tokens, nil
}

var ruleOps = map[string]grammar.Op{"::=": grammar.OpDefine, "|=": grammar.OpAdd, "-=": grammar.OpRemove}

func startsEntry(tokens []token) bool {
	t := &tokens[0]
	if !t.startsLine {
		return false
	}
	if t.kind == directiveToken {
		return t.text != "prec" && t.text != "prose"
	}
	if !t.isName() || len(tokens) < 2 || tokens[1].kind != symbolToken {
		return false
	}
	_, isRule := ruleOps[tokens[1].text]
	return isRule
}

func (p *parser) version(first bool) {
	directive := p.advance()
	switch number := p.peek(); {
	case !first:
		p.fail(diag.Syntax, directive, "%%version must come before every entry")
	case number.kind != numberToken:
		p.expected("a version number")
	case number.text != "1":
		p.fail(diag.Unsupported, number, "the file is in version %s of the notation, and this ebnf2go reads version 1", number.text)
	}
	p.advance()
	p.finish()
}

func (p *parser) entry() grammar.Entry {
	first := p.peek()
	var e grammar.Entry
	if c := first.comment; c != nil && c.ownLine && strings.Count(p.src[c.end:first.start], "\n") <= 1 {
		e.Reason = c.words()
	}
	if first.kind == directiveToken {
		p.directive(&e)
	} else {
		p.ruleEntry(&e)
	}
	p.finish()
	if e.Body != nil {
		p.checkCounts(e.Body, 1)
	}
	e.Span = p.since(first)
	return e
}

func (p *parser) ruleEntry(e *grammar.Entry) {
	e.Name = p.name("a rule or a directive")
	op, ok := ruleOps[p.peek().text]
	if !ok || p.peek().kind != symbolToken {
		p.expected(`"::=", "|=" or "-="`)
	}
	p.advance()
	e.Op, e.Body = op, p.choice()
}

// definition reads "name ::= body".
func (p *parser) definition(e *grammar.Entry, op grammar.Op) {
	e.Op, e.Name = op, p.ruleName()
	p.require("::=")
	e.Body = p.choice()
}

func (p *parser) require(symbol string) {
	if !p.accept(symbol) {
		p.expected(`"` + symbol + `"`)
	}
}
