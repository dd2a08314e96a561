package regex

import (
	"regexp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const noBackreferences = "a backreference cannot be matched by a finite automaton"

var (
	groupName   = regexp.MustCompile(`^\?P?<[\pL_][\pL\pN_]*>`)
	inlineFlags = regexp.MustCompile(`^\?([a-zA-Z]*)(?:-([a-zA-Z]+))?([:)])`)
)

// group reads what follows the opening parenthesis at start.
func (p *parser) group(start int) *grammar.Expr {
	switch {
	case !p.sees("?"), p.takeMatch(groupName) != nil:
		return p.groupBody(start, p.mode)
	case p.take("?="):
		return p.ahead(p.groupBody(start, p.mode), false)
	case p.take("?!"):
		return p.ahead(p.groupBody(start, p.mode), true)
	case p.take("?<="):
		return p.lookbehind(start, false)
	case p.take("?<!"):
		return p.lookbehind(start, true)
	case p.sees("?P="), p.sees("?("):
		p.fail(diag.Unsupported, start, noBackreferences)
	case p.sees("?>"):
		p.fail(diag.Unsupported, start, "an atomic group is not supported")
	default:
		return p.flagGroup(start)
	}
	return grammar.NewSeq(p.at)
}

// groupBody reads up to the closing parenthesis, after which the outer flags hold again.
func (p *parser) groupBody(start int, outer mode) *grammar.Expr {
	p.depth++
	if p.depth > limits.Nesting {
		p.fail(diag.Limit, start, "groups are nested more than %d deep", limits.Nesting)
	}
	body := p.choice()
	if !p.take(")") {
		p.fail(diag.Syntax, start, `this "(" is never closed`)
	}
	p.depth--
	p.mode = outer
	return body
}

func (p *parser) flagGroup(start int) *grammar.Expr {
	groups := p.takeMatch(inlineFlags)
	if groups == nil {
		p.fail(diag.Syntax, start, `this is no known kind of "(?" group`)
		return grammar.NewSeq(p.at)
	}
	outer := p.mode
	p.setFlags(start, groups[1], true)
	p.setFlags(start, groups[2], false)
	if groups[3] == ":" {
		return p.groupBody(start, outer)
	}
	return grammar.NewSeq(p.at)
}

func (p *parser) setFlags(start int, flags string, on bool) {
	for _, flag := range flags {
		switch flag {
		case 'a':
			p.mode.ascii = on
		case 'u':
			p.mode.ascii = !on
		case 'i':
			p.mode.fold = on
		case 'm':
			p.mode.multiline = on
		case 's':
			p.mode.dotAll = on
		case 'x':
			p.mode.verbose = on
		default:
			p.fail(diag.Unsupported, start, "the flag %q is not supported; the flags are a, i, m, s, u and x", flag)
		}
	}
}

func (p *parser) ahead(body *grammar.Expr, negated bool) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Ahead, Span: p.at, Items: []*grammar.Expr{body}, Negated: negated}
}

func (p *parser) behind(set runes.Set, negated bool) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Behind, Span: p.at, Set: set, Negated: negated}
}

func (p *parser) lookbehind(start int, negated bool) *grammar.Expr {
	set, ok := p.groupBody(start, p.mode).OneCharacter()
	if !ok {
		p.fail(diag.Unsupported, start, "a lookbehind may look at one character only")
	}
	return p.behind(set, negated)
}

func (p *parser) lineStart(start int) *grammar.Expr {
	if !p.mode.multiline {
		p.fail(diag.Unsupported, start, `"^" is not supported: a token cannot tell where the input starts`)
	}
	return p.behind(newline, false)
}

// lineEnd gives "$", which without the m flag holds at the end and before a final newline.
func (p *parser) lineEnd() *grammar.Expr {
	more := grammar.NewClass(p.at, notNewline)
	if !p.mode.multiline {
		nextLine := grammar.NewSeq(p.at, grammar.NewLiteral(p.at, "\n"), grammar.NewClass(p.at, runes.All()))
		more = grammar.NewChoice(p.at, more, nextLine)
	}
	return p.ahead(more, true)
}

// wordBoundary gives \b, or \B when it is not wanted.
func (p *parser) wordBoundary(wanted bool) *grammar.Expr {
	word := p.shorthand('w')
	return grammar.NewChoice(p.at,
		grammar.NewSeq(p.at, p.behind(word, false), p.ahead(grammar.NewClass(p.at, word), wanted)),
		grammar.NewSeq(p.at, p.behind(word, true), p.ahead(grammar.NewClass(p.at, word), !wanted)))
}
