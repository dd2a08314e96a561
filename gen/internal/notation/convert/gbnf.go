package convert

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const (
	gbnfStart = "root"
	// gbnfRepeatCap is the least number of rules that llama.cpp refuses to make for one repetition.
	gbnfRepeatCap = 2000
)

// GBNF writes g as llama.cpp and XGrammar read it.
func GBNF(g *grammar.Grammar) (string, diag.List) {
	return run(g, "GBNF", writeGBNF,
		func(d *draft) {
			d.warnIfTokensCompete("GBNF has no lexer: words are kept apart, but other text that can be cut into tokens " +
				"in several ways is accepted if any of them fits, not only the longest")
		},
		(*draft).writeOutRegexFeatures,
		(*draft).subtractReserved,
		(*draft).writeOutSubtractions,
		func(d *draft) { d.rewrite(simplify) },
		(*draft).removeLeftRecursion,
		(*draft).spellOutBlanks,
		func(d *draft) {
			d.rewrite(spellOutCase)
			d.rewrite(d.capRepeat)
			d.wrapStart(gbnfStart)
		},
	)
}

// capRepeat keeps a repetition below llama.cpp's cap, which counts those inside it too.
func (d *draft) capRepeat(e *grammar.Expr) *grammar.Expr {
	if e.Kind != grammar.Repeat {
		return simplify(e)
	}
	times := max(e.Min, e.Max, 1)
	switch {
	case times >= gbnfRepeatCap:
		return d.halve(e).Map(d.capRepeat)
	case times*max(generatedRules(e.Items[0]), 1) >= gbnfRepeatCap:
		return repeat(d.hoist(e.Items[0]), e.Min, e.Max)
	}
	return e
}

// generatedRules is at least the number of rules that llama.cpp makes for e.
func generatedRules(e *grammar.Expr) int {
	count := 0
	for part := range e.All() {
		if len(part.Items) > 0 {
			count += 1 + max(part.Max, 1)
		}
	}
	return count
}

func writeGBNF(d *draft) string {
	rules := d.inOrder()
	t := dialect{defines: " ::= ", nextLine: " |\n    ", suffix: (*grammar.Expr).Suffix}
	t.names = distinctNames(rules[1:], "-", func(rule *grammar.Rule) string { return joinWords(rule.Name, "-") },
		gbnfStart, "true", "false") // XGrammar takes the last two for values
	t.names[d.start.Name] = gbnfStart
	t.leaf = func(e *grammar.Expr) string {
		if e.Kind == grammar.Class {
			return spellClass(e.Set, gbnfClassMember)
		}
		if strings.ContainsRune(e.Text, 0) {
			d.diags.Warnf(inexact, d.current.Span, "llama.cpp cannot match the NUL character in %s", d.current.Name)
		}
		return quote(e.Text)
	}
	var b strings.Builder
	for _, d.current = range rules {
		b.WriteString(t.rule(t.names[d.current.Name], d.current.Body))
	}
	return b.String()
}

func gbnfClassMember(r rune) string {
	if r == '-' || r == '^' { // llama.cpp has no escape for these
		return codePoint(r)
	}
	return escaped(r, `\[]`)
}
