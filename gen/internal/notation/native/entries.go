package native

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// Entries reads a text in the native notation. An entry with an error is left out.
func Entries(text extract.Text) ([]grammar.Entry, diag.List) {
	tokens, fault := scanAll(text)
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
		start := &tokens[0]
		p := parser{scan.NewParser(text, tokens[:size], tokens[size-1].End)}
		tokens = tokens[size:]
		if start.IsDirective("version") {
			p.version(first)
			if p.Err != nil {
				return nil, append(findings, p.Err)
			}
			continue
		}
		entry := p.entry()
		entry.Reason = commentAbove(text.Value, start)
		if p.Err == nil {
			entries = append(entries, entry)
		} else {
			findings = append(findings, p.Err)
		}
		if len(entries)+len(findings) > 2*limits.Rules {
			return nil, diag.List{scan.TooManyRules(p.Place(start))}
		}
	}
	return entries, findings
}

var ruleOps = map[string]grammar.Op{"::=": grammar.OpDefine, "|=": grammar.OpAdd, "-=": grammar.OpRemove}

// inlineDirectives stand inside an expression, so they start no entry even at the start of a line.
var inlineDirectives = []string{"prec", "prose", "same", "end"}

func startsEntry(tokens []scan.Token) bool {
	t := &tokens[0]
	if !t.StartsLine {
		return false
	}
	if t.Kind == scan.Directive {
		return !slices.Contains(inlineDirectives, t.Text)
	}
	if !t.IsName() || len(tokens) < 2 || tokens[1].Kind != scan.Symbol {
		return false
	}
	_, isRule := ruleOps[tokens[1].Text]
	return isRule
}

// commentAbove returns the words of the comments directly above a token, back to a blank line.
func commentAbove(text string, t *scan.Token) string {
	comments := t.Comments
	if len(comments) == 0 || strings.Count(text[comments[len(comments)-1].End:t.Start], "\n") > 1 {
		return ""
	}
	first := len(comments)
	for first > 0 && comments[first-1].OwnLine {
		first--
		if comments[first].AfterBlank {
			break
		}
	}
	return comments[first:].Words()
}

func (p parser) version(first bool) {
	directive := p.Advance()
	switch number := p.Peek(); {
	case !first:
		p.Fail(diag.Syntax, directive, "%%version must come before every entry")
	case number.Kind != scan.Number:
		p.Expected("a version number")
	case number.Text != "1":
		p.Fail(diag.Unsupported, number, "the file is in version %s of the notation, and this ebnf2go reads version 1", number.Text)
	}
	p.Advance()
	p.Finish()
}

func (p parser) entry() grammar.Entry {
	first := p.Peek()
	var e grammar.Entry
	if first.Kind == scan.Directive {
		p.directive(&e)
	} else {
		p.rule(&e)
	}
	p.Finish()
	if e.Body != nil {
		p.CheckCounts(e.Body)
	}
	e.Span = p.Since(first)
	return e
}

func (p parser) rule(e *grammar.Entry) {
	e.Name = p.Name("a rule or a directive")
	op, ok := ruleOps[p.Peek().Text]
	if !ok || p.Peek().Kind != scan.Symbol {
		p.Expected(`"::=", "|=" or "-="`)
	}
	p.Advance()
	e.Op, e.Body = op, p.choice()
}

// definition reads "name ::= body".
func (p parser) definition(e *grammar.Entry, op grammar.Op) {
	e.Op, e.Name = op, p.ruleName()
	p.Require("::=")
	e.Body = p.choice()
}
