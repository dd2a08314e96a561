// Package native reads and prints the notation of overlays, which can say all that a grammar holds.
package native

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar/keyword"
)

// Print returns a file that reads back as g: its rules and declared settings.
func Print(g *grammar.Grammar) string {
	g = withBareKeywords(g)
	sections := []string{"%version 1\n", settings(g), rules(g), lexing(g), decisions(g), printTree(g)}
	return strings.Join(slices.DeleteFunc(sections, func(s string) bool { return s == "" }), "\n")
}

// withBareKeywords leaves keywords unquoted where the page did, so that an
// overlay can still define one as a rule. It does so only if exactly those
// words would be taken for keywords again.
func withBareKeywords(g *grammar.Grammar) *grammar.Grammar {
	bare, words := g.Clone(), map[string]bool{}
	bare.Map(func(e *grammar.Expr) *grammar.Expr {
		if !e.Bare || e.Fold || !keyword.CanBe(e.Text) {
			return e
		}
		words[e.Text] = true
		return grammar.NewRef(e.Span, e.Text).InPlaceOf(e)
	})
	if maps.Equal(words, keyword.Bare(bare)) {
		return bare
	}
	return g
}

func settings(g *grammar.Grammar) string {
	text := directive("%start", spellAll(g.Starts))
	if g.Yacc {
		text += "%yacc\n"
	}
	switch g.Lexing {
	case grammar.Tokens:
		text += "%lexer tokens\n"
	case grammar.Characters:
		text += "%lexer characters\n"
	}
	return text
}

func lexing(g *grammar.Grammar) string {
	var b strings.Builder
	b.WriteString(directive("%phrase", names(g, func(r *grammar.Rule) bool { return r.Role == grammar.Phrase })))
	for _, skip := range g.Skip {
		if skip.Mark == grammar.JoinsLines {
			b.WriteString(layOut("%join ", skip.Items[0]))
		} else {
			b.WriteString(layOut("%skip ", skip))
		}
	}
	if g.SkipDeclared && len(g.Skip) == 0 {
		b.WriteString("%skip \"\"\n")
	}
	b.WriteString(printLayout(g.Layout))
	b.WriteString(printModes(g.Layout.Listed))
	b.WriteString(directive("%reserved", spellAll(g.Reserved)))
	for _, soft := range g.Soft {
		b.WriteString(directive("%soft "+soft.Token.String()+":", spellAll(soft.Words)))
	}
	byPriority := map[int][]string{}
	for _, r := range g.Rules {
		if r.Priority != 0 {
			byPriority[r.Priority] = append(byPriority[r.Priority], grammar.SpellName(r.Name))
		}
	}
	for _, priority := range slices.Sorted(maps.Keys(byPriority)) {
		b.WriteString(directive(fmt.Sprintf("%%priority %d", priority), byPriority[priority]))
	}
	return b.String()
}

func decisions(g *grammar.Grammar) string {
	var b strings.Builder
	if g.Ordered {
		b.WriteString("%ordered\n")
	}
	for _, level := range g.Precedence {
		b.WriteString(directive("%"+level.Assoc.String(), spellAll(level.Operators)))
	}
	b.WriteString(directive("%inline", names(g, func(r *grammar.Rule) bool { return r.Inline })))
	b.WriteString(directive("%collapse", names(g, func(r *grammar.Rule) bool { return r.Collapse })))
	b.WriteString(directive("%hide", names(g, func(r *grammar.Rule) bool { return r.Hidden })))
	for _, r := range g.Rules {
		if r.Description != "" {
			b.WriteString("%describe " + grammar.SpellName(r.Name) + " " + strconv.Quote(r.Description) + "\n")
		}
	}
	b.WriteString(directive("%keep", names(g, func(r *grammar.Rule) bool { return r.KeepTokens })))
	for _, acknowledged := range g.Acknowledged {
		b.WriteString("%acknowledge " + strconv.Quote(acknowledged.Key) + "\n")
	}
	return b.String()
}

// directive returns nothing for an empty list.
func directive(name string, args []string) string {
	if len(args) == 0 {
		return ""
	}
	return fill(name+" ", args)
}

func names(g *grammar.Grammar, chosen func(*grammar.Rule) bool) []string {
	var list []string
	for _, r := range g.Rules {
		if chosen(r) {
			list = append(list, grammar.SpellName(r.Name))
		}
	}
	return list
}

func spellAll(exprs []*grammar.Expr) []string {
	list := make([]string, len(exprs))
	for i, e := range exprs {
		list[i] = e.String()
	}
	return list
}
