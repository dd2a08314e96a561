// Package larkcheck says what Lark would find on building an LALR parser for a
// grammar, in Lark's words. It expands EBNF as Lark does, with none of the
// rewrites that ebnf2go's own parsers get. docs/lark.md is the manual.
package larkcheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/lark"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// Check returns the findings, and whether there are any. Where Lark stops at
// its first error, Check goes on. Errors that Lark has no words for, such as a
// rule that could not be read, are given in ebnf2go's.
func Check(loaded *load.Result) (text string, found bool) {
	c := &checker{loaded: loaded}
	c.checkDefinitions()
	if loaded.Grammar != nil {
		c.checkExpansion()
	}
	findings := append(c.otherErrors(), c.findings...)
	if len(findings) == 0 {
		return "", false
	}
	return strings.Join(findings, "\n") + "\n", true
}

type checker struct {
	loaded   *load.Result
	findings []string
	// sawRecursion and sawZeroWidth tell that load's errors of these kinds have been put in Lark's words.
	sawRecursion, sawZeroWidth bool
}

func (c *checker) report(format string, args ...any) {
	c.findings = append(c.findings, fmt.Sprintf(format, args...))
}

func (c *checker) isLark() bool { return c.loaded.Written.Notation == lark.Notation }

// rules returns the rules that Lark would be given. A Lark grammar's are taken
// as written, and unused ones too, because those can name and share helpers.
func (c *checker) rules() []*grammar.Rule {
	if !c.isLark() {
		return c.loaded.Grammar.Rules
	}
	var rules []*grammar.Rule
	inferred := c.loaded.Grammar.Index()
	for _, rule := range c.loaded.Written.Rules {
		if rule.Role == grammar.InferRole { // from an overlay
			rule = inferred[rule.Name]
		}
		if rule != nil {
			rules = append(rules, rule)
		}
	}
	return rules
}

func (c *checker) checkExpansion() {
	rules := c.rules()
	x, err := expand(rules, c.loaded.Grammar.Starts)
	if err != nil {
		c.report("%v", err)
		return
	}
	for _, twice := range x.duplicates {
		c.report("Rules defined twice: %s\n\n(Might happen due to colliding expansion of optionals: [] or ?)",
			strings.Repeat("\n  * "+spell(x.Grammar, twice.production), twice.count))
	}
	if automaton, err := lalr.Build(x.Grammar); err != nil {
		c.report("%v", err)
	} else {
		c.checkConflicts(automaton)
	}
	c.checkWidths(x.terminals)
}

func (c *checker) checkConflicts(a *lalr.Automaton) {
	g := a.Grammar
	var collisions []string
	for _, conflict := range a.Conflicts {
		token, contenders := g.Symbols[conflict.Token].Name, byPriority(g, conflict.Reduces)
		if conflict.Shift {
			c.report("Shift/Reduce conflict for terminal %s: (resolving as shift)\n * %s", token, spell(g, contenders[0]))
		}
		if len(contenders) > 1 {
			collision := "Reduce/Reduce collision in " + lark.SpellSymbol(token, true) + " between the following rules: "
			for _, production := range contenders {
				collision += "\n\t- " + spell(g, production)
			}
			collisions = append(collisions, collision)
		}
	}
	if collisions != nil {
		c.report("%s", strings.Join(collisions, "\n\n"))
	}
}

// byPriority returns the one production whose rule outranks the others, or else all of them.
func byPriority(g *bnf.Grammar, productions []int32) []int32 {
	priority := func(p int32) int { return g.Productions[p].Origin.Rule.Priority }
	ranked := slices.SortedStableFunc(slices.Values(productions), func(p, q int32) int { return priority(q) - priority(p) })
	if len(ranked) > 1 && priority(ranked[0]) > priority(ranked[1]) {
		return ranked[:1]
	}
	return productions
}

func spell(g *bnf.Grammar, production int32) string {
	p := &g.Productions[production]
	return "<" + g.Symbols[p.LHS].Name + " : " + g.Spell(p.RHS) + ">"
}
