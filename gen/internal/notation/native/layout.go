package native

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// This file reads and prints the directives that make up a grammar.Layout.

// insert reads "%insert token", and "after" or "before" with a list of tokens.
func (p parser) insert(e *grammar.Entry) {
	insertion := grammar.Insertion{Token: p.Operator()}
	if word := p.Peek(); word.Kind != scan.End {
		if word.Kind != scan.Word || word.Text != "after" && word.Text != "before" {
			p.Expected("after or before")
		}
		p.Advance()
		insertion.Before, insertion.Neighbours = word.Text == "before", p.oneOrMore(p.Operator)
	}
	e.Op, e.Layout.Insertions = grammar.OpLayout, []grammar.Insertion{insertion}
}

func (p parser) indent(e *grammar.Entry) {
	e.Op = grammar.OpLayout
	e.Layout.Indent = p.Name("the name of the token for a deeper line")
	e.Layout.Dedent = p.Name("the name of the token for a shallower line")
}

func (p parser) join(e *grammar.Entry) {
	body := p.required()
	e.Op, e.Body = grammar.OpSkip, &grammar.Expr{Kind: grammar.Pattern, Span: body.Span, Items: []*grammar.Expr{body}, Mark: grammar.JoinsLines}
}

// inside reads "%inside pair | pair", and "%skip" with tokens or "".
func (p parser) inside(e *grammar.Entry) {
	first := p.Peek()
	mode := grammar.Mode{Pairs: p.required().Alternatives()}
	for _, pair := range mode.Pairs {
		if pair.Kind != grammar.Ref && (pair.Kind != grammar.Seq || len(pair.Items) != 2 || !listsTokens(pair.Items[0]) || !listsTokens(pair.Items[1])) {
			p.Fail(diag.Syntax, first, `%%inside takes rules, or pairs of an opener and a closer such as "(" ")", with bars between; %s is neither`, pair)
		}
	}
	if p.Peek().IsDirective("skip") {
		p.Advance()
		first := p.Peek()
		switch skipped := p.required(); {
		case skipped.IsEmpty():
			mode.Verbatim = true
		case listsTokens(skipped):
			mode.Skip = skipped.Alternatives()
		default:
			p.Fail(diag.Syntax, first, `here %%skip takes tokens with bars between, or "" for nothing; give %s a name with %%token`, skipped)
		}
	}
	e.Op, e.Layout.Modes = grammar.OpLayout, []grammar.Mode{mode}
}

func listsTokens(e *grammar.Expr) bool {
	for _, token := range e.Alternatives() {
		if token.Kind != grammar.Ref && token.Kind != grammar.Literal {
			return false
		}
	}
	return true
}

// LayoutEntries returns the directives that give a grammar its layout, each on one line.
func LayoutEntries(g *grammar.Grammar) (entries []string) {
	for line := range strings.Lines(printLayout(g.Layout)) {
		if strings.HasPrefix(line, "%") {
			entries = append(entries, strings.TrimSpace(line))
		} else {
			entries[len(entries)-1] += " " + strings.TrimSpace(line)
		}
	}
	for _, skip := range g.Skip {
		if skip.Mark == grammar.JoinsLines {
			entries = append(entries, "%join "+skip.Items[0].String())
		}
	}
	return entries
}

func printLayout(l grammar.Layout) string {
	var b strings.Builder
	for _, insertion := range l.Insertions {
		head := "%insert " + insertion.Token.String()
		switch {
		case insertion.Before:
			b.WriteString(directive(head+" before", spellAll(insertion.Neighbours)))
		case len(insertion.Neighbours) > 0:
			b.WriteString(directive(head+" after", spellAll(insertion.Neighbours)))
		default:
			b.WriteString(head + "\n")
		}
	}
	if l.Indent != nil {
		b.WriteString("%indent " + l.Indent.String() + " " + l.Dedent.String() + "\n")
	}
	for _, mode := range l.Modes {
		b.WriteString("%inside " + strings.Join(spellAll(mode.Pairs), " | "))
		if mode.Verbatim {
			b.WriteString(` %skip ""`)
		} else if len(mode.Skip) > 0 {
			b.WriteString(" %skip " + strings.Join(spellAll(mode.Skip), " | "))
		}
		b.WriteString("\n")
	}
	return b.String()
}
