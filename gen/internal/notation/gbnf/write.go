package gbnf

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/printer"
)

const (
	startName = "root"
	// repeatCap is the least number of rules that llama.cpp refuses to make for one repetition.
	repeatCap = 2000
)

// reservedNames cannot name a rule. XGrammar takes all but the first for its values and macros.
var reservedNames = []string{
	startName, "true", "false", "Token", "ExcludeToken", "TagDispatch", "TokenTagDispatch", "Regex", "Substring",
}

// Write spells a grammar as llama.cpp and XGrammar read it.
func Write(in rewrite.Input) (string, diag.List) {
	return rewrite.Run(in.Grammar, "GBNF", spell,
		func(d *rewrite.Draft) {
			d.WarnIfTokensCompete("GBNF has no lexer: words are kept apart, but other text that can be cut into tokens " +
				"in several ways is accepted if any of them fits, not only the longest")
		},
		(*rewrite.Draft).WriteOutRegexFeatures,
		(*rewrite.Draft).SubtractReserved,
		(*rewrite.Draft).WriteOutSubtractions,
		func(d *rewrite.Draft) { d.Rewrite(build.Simplify) },
		(*rewrite.Draft).RemoveLeftRecursion,
		factorPhrases,
		(*rewrite.Draft).NestExactly,
		func(d *rewrite.Draft) {
			d.Rewrite(build.SpellOutCase)
			d.Rewrite(func(e *grammar.Expr) *grammar.Expr { return capRepeat(d, e) })
			d.WrapStart(startName)
		},
		shortenLeadingChains,
	)
}

// capRepeat keeps a repetition below llama.cpp's cap, which counts those inside it too.
func capRepeat(d *rewrite.Draft, e *grammar.Expr) *grammar.Expr {
	if e.Kind != grammar.Repeat {
		return build.Simplify(e)
	}
	times := max(e.Min, e.Max, 1)
	switch {
	case times >= repeatCap:
		return d.Halve(e).Map(func(e *grammar.Expr) *grammar.Expr { return capRepeat(d, e) })
	case times*max(generatedRules(e.Items[0]), 1) >= repeatCap:
		return build.Repeat(d.Hoist(e.Items[0]), e.Min, e.Max)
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

func spell(d *rewrite.Draft) string {
	rules := d.InOrder()
	t := printer.Dialect{Defines: " ::= ", NextLine: " |\n    ", Suffix: (*grammar.Expr).Suffix}
	t.Names = printer.DistinctNames(rules[1:], "-", func(rule *grammar.Rule) string { return wantedName(d, rule) }, reservedNames...)
	t.Names[d.Start.Name] = startName
	t.Leaf = func(e *grammar.Expr) string {
		if e.Kind == grammar.Class {
			return printer.SpellClass(e.Set, classMember)
		}
		if strings.ContainsRune(e.Text, 0) {
			d.Diagnostics.Warnf(rewrite.Inexact, d.Current.Span, "llama.cpp cannot match the NUL character in %s", d.Current.Name)
		}
		return printer.Quote(e.Text)
	}
	var b strings.Builder
	for _, d.Current = range rules {
		b.WriteString(t.Rule(t.Names[d.Current.Name], d.Current.Body))
	}
	return b.String()
}

var serial = regexp.MustCompile(`-part-\d+$`)

// wantedName drops the number of a helper, as most of those before it have been inlined.
func wantedName(d *rewrite.Draft, rule *grammar.Rule) string {
	if d.Origin(rule) != rule {
		return printer.JoinWords(serial.ReplaceAllString(rule.Name, "-part"), "-")
	}
	return printer.JoinWords(rule.Name, "-")
}

func classMember(r rune) string {
	if r == '-' || r == '^' { // llama.cpp has no escape for these
		return printer.CodePoint(r)
	}
	return printer.Escaped(r, `\[]`)
}
