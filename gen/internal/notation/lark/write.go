package lark

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/printer"
)

// maxAlternatives is the most alternatives that one sequence may become when Lark multiplies out its choices.
const maxAlternatives = 256

// Write spells a grammar so that Lark loads it.
func Write(in rewrite.Input) (string, diag.List) {
	return rewrite.Run(in.Grammar, "Lark", spellGrammar,
		func(d *rewrite.Draft) {
			d.WarnIfTokensCompete("Lark's lexers do not take the longest token that fits, so text that can be cut " +
				"into tokens in several ways may be read differently")
		},
		excludeReserved,
		(*rewrite.Draft).WriteOutSubtractions,
		preferLongest,
		orderByLength,
		(*rewrite.Draft).SeparateCharacters,
		func(d *rewrite.Draft) {
			d.WrapStart(StartRule)
			d.Each(func(rule *grammar.Rule) *grammar.Expr {
				if rule.Role == grammar.Token {
					return rule.Body
				}
				return rule.Body.Map(func(e *grammar.Expr) *grammar.Expr { return limitAlternatives(d, e) })
			})
		},
	)
}

// limitAlternatives moves parts of e to rules of their own where Lark would make too many alternatives of it.
func limitAlternatives(d *rewrite.Draft, e *grammar.Expr) *grammar.Expr {
	e = build.Simplify(e)
	switch {
	case rewrite.IsCounted(e) && e.Max == grammar.Unbounded:
		item := d.Share(e.Items[0])
		return limitAlternatives(d, build.Seq(limitAlternatives(d, build.Repeat(item, e.Min-1, e.Min-1)), build.Repeat(item, 1, e.Max)))
	case rewrite.IsCounted(e) && countAlternatives(e.Items[0]) > 1:
		return build.Repeat(d.Hoist(e.Items[0]), e.Min, e.Max)
	case e.Kind == grammar.Seq:
		product := 1
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr {
			if n := countAlternatives(item); n == 1 || product*n <= maxAlternatives {
				product *= n
				return item
			}
			return d.Hoist(item)
		})
	}
	return e
}

// countAlternatives is at least the number of alternatives that Lark makes of e, once limitAlternatives has seen it.
func countAlternatives(e *grammar.Expr) int {
	n := 1
	switch {
	case e.Kind == grammar.Seq:
		for _, item := range e.Items {
			n *= countAlternatives(item)
		}
	case e.Kind == grammar.Choice:
		n = 0
		for _, item := range e.Items {
			n += countAlternatives(item)
		}
	case e.IsOption():
		n += countAlternatives(e.Items[0])
	case e.IsStar():
		n++
	case rewrite.IsCounted(e):
		n += e.Max - e.Min
	}
	return n
}

func spellGrammar(d *rewrite.Draft) string {
	rules := d.InOrder()
	t := printer.Dialect{Defines: ": ", NextLine: "\n    | ", Leaf: spellLeaf, Suffix: spellSuffix}
	t.Names = printer.DistinctNames(rules[1:], "_", spellName, StartRule)
	t.Names[d.Start.Name] = StartRule
	var b strings.Builder
	for _, rule := range rules {
		if rule.Role == grammar.Phrase {
			b.WriteString(t.Rule(t.Names[rule.Name]+spellPriority(rule), rule.Body))
		}
	}
	for i, token := range d.Terminals() {
		if i == 0 {
			b.WriteByte('\n')
		}
		b.WriteString(spellTerminal(d, t.Names[token.Name], token))
	}
	for _, token := range d.Skip {
		fmt.Fprintf(&b, "%%ignore %s\n", t.Names[token.Name])
	}
	return b.String()
}

func spellTerminal(d *rewrite.Draft, name string, token *grammar.Rule) string {
	switch body := token.Body; {
	case body.Kind == grammar.Class && len(body.Set) == 0:
		return "%declare " + name + "\n"
	case body.Kind == grammar.Literal:
		return name + spellPriority(token) + ": " + spellLeaf(body) + "\n"
	}
	return name + spellPriority(token) + ": " + spellRegex(token.Body, d.ByName) + "\n"
}

var camelHump = regexp.MustCompile(`([a-z0-9])([A-Z])`)

func spellName(rule *grammar.Rule) string {
	name := printer.JoinWords(camelHump.ReplaceAllString(rule.Name, "${1}_$2"), "_")
	if strings.HasPrefix(rule.Name, "_") {
		name = "_" + name
	}
	if rule.Role == grammar.Token {
		return strings.ToUpper(name)
	}
	return strings.ToLower(name)
}

func spellPriority(rule *grammar.Rule) string {
	if rule.Priority == 0 {
		return ""
	}
	return fmt.Sprintf(".%d", rule.Priority)
}

func spellSuffix(e *grammar.Expr) string {
	switch {
	case !rewrite.IsCounted(e):
		return e.Suffix()
	case e.Min == e.Max:
		return fmt.Sprintf("~%d", e.Min)
	}
	return fmt.Sprintf("~%d..%d", e.Min, e.Max)
}

func spellLeaf(e *grammar.Expr) string {
	switch {
	case e.Kind == grammar.Class:
		return spellRegex(e, nil)
	case e.IsEmpty():
		return "()"
	case e.Fold:
		return printer.Quote(e.Text) + "i"
	}
	return printer.Quote(e.Text)
}

// spellRegex avoids a quote after a backslash, where Lark would drop the backslash.
func spellRegex(e *grammar.Expr, rules map[string]*grammar.Rule) string {
	return "/" + strings.ReplaceAll(regex.Format(e, rules), `\"`, `\\x22`) + "/"
}
