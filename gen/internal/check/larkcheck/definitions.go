package larkcheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/infer"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/lark"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// checkDefinitions makes the checks that come before Lark expands any rule.
func (c *checker) checkDefinitions() {
	g := c.loaded.Written
	graph := g.Graph()
	for _, group := range graph.Groups() {
		if rule := g.Rules[group[0]]; rule.Role == grammar.Token && graph.Cyclic(group) {
			c.sawRecursion = true
			c.report("Recursion in terminal '%s' (recursion is only allowed in rules, not terminals)", rule.Name)
		}
	}
	c.checkNames(graph)
	if c.isLark() && len(g.Starts) == 0 {
		c.report("Using an undefined rule: %s", lark.SpellSymbol(lark.StartRule, false))
	}
}

// checkNames reports each undefined name at its first use.
func (c *checker) checkNames(graph *grammar.Graph) {
	g := c.loaded.Written
	reported := map[string]bool{}
	undefined := func(exprs ...*grammar.Expr) (names []string) {
		for e := range grammar.NewSeq(g.File.Span(0, 0), exprs...).All() {
			if _, defined := graph.Number[e.Text]; e.Kind == grammar.Ref && !defined && !reported[e.Text] {
				reported[e.Text] = true
				names = append(names, e.Text)
			}
		}
		return names
	}
	for _, rule := range g.Rules {
		for _, name := range undefined(rule.Body) {
			if rule.Role == grammar.Token {
				c.report("Terminal used but not defined: %s", name)
			} else {
				c.report("Rule '%s' used but not defined (in rule %s)", name, rule.Name)
			}
		}
	}
	if names := undefined(g.Skip...); names != nil {
		c.report("Terminals {'%s'} were marked to ignore but were not defined!", strings.Join(names, "', '"))
	}
	for _, name := range undefined(g.Starts...) {
		c.report("Using an undefined rule: %s", lark.SpellSymbol(name, false))
	}
}

// checkWidths reports the terminals that can match the empty string, those that are ignored too.
func (c *checker) checkWidths(terminals []terminal) {
	g := c.loaded.Written
	if !c.isLark() || c.sawRecursion {
		return
	}
	for i, e := range g.Skip {
		name := fmt.Sprintf("__IGNORE_%d", i)
		if e.Kind == grammar.Ref {
			name = e.Text
		}
		if !slices.ContainsFunc(terminals, func(t terminal) bool { return t.name == name }) {
			terminals = append(terminals, terminal{name, e})
		}
	}
	rules := g.Index()
	for _, t := range terminals {
		if automaton, err := dfa.Build([]*grammar.Expr{t.expr}, rules); err == nil && len(automaton.States[dfa.Start].Accepts) > 0 {
			c.sawZeroWidth = true
			c.report("Lexer does not allow zero-width terminals. (%s: '%s')", t.name, strings.ReplaceAll(regex.Format(t.expr, rules), `\`, `\\`))
		}
	}
}

// otherErrors returns those of load's errors that the checks here do not cover.
func (c *checker) otherErrors() []string {
	defined := map[source.Span]string{}
	for _, rule := range c.loaded.Written.Rules {
		defined[rule.Span] = rule.Name
	}
	var errors []string
	for _, d := range c.loaded.Diagnostics {
		switch {
		case d.Severity != diag.Error && d.Code != lark.Invalid: // Lark refuses a rule whether it is used or not
		case d.Code == validate.Unproductive: // Lark does not notice
		case d.Code == diag.Undefined && len(c.findings) > 0:
		case d.Code == validate.RecursiveToken && c.sawRecursion, d.Code == infer.EmptyToken && c.sawZeroWidth:
		case d.Code == diag.Duplicate && d.Span.File == c.loaded.Written.File && len(d.Notes) > 0 && defined[d.Notes[0].Span] != "":
			errors = append(errors, fmt.Sprintf("Rule '%s' defined more than once", defined[d.Notes[0].Span]))
		case d.Code == lark.Invalid:
			errors = append(errors, d.Message)
		default:
			errors = append(errors, d.Error())
		}
	}
	return errors
}
