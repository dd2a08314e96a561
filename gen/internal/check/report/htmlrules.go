package report

import (
	"cmp"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/railroad"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/overlay"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A link names a rule. It has no anchor if the rule has no diagram.
type link struct{ Name, Anchor string }

type pageRule struct {
	link
	Role, Place, Text  string
	Diagram            template.HTML
	Users              []link
	Conflicts, Changes []int
}

type pageChange struct {
	Number               int
	Kind                 overlay.Kind
	Rule                 link
	Place, Reason, Entry string
	Removed, Added       []string
}

// A ruleIndex gives each rule's anchor.
type ruleIndex map[string]string

func newRuleIndex(g *grammar.Grammar) ruleIndex {
	rules := ruleIndex{}
	for _, rule := range g.Rules {
		anchor := []byte("rule-")
		for _, b := range []byte(rule.Name) {
			if b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' || b >= '0' && b <= '9' || b == '_' || b == '-' {
				anchor = append(anchor, b)
			} else {
				anchor = fmt.Appendf(anchor, ".%02x", b)
			}
		}
		rules[rule.Name] = string(anchor)
	}
	return rules
}

func (rules ruleIndex) link(name string) link { return link{cells.Visible(name), rules[name]} }

func (rules ruleIndex) address(name string) string {
	if rules[name] == "" {
		return ""
	}
	return "#" + rules[name]
}

func (rules ruleIndex) alphabetical() (links []link) {
	for name := range rules {
		links = append(links, rules.link(name))
	}
	slices.SortFunc(links, func(a, b link) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.Anchor, b.Anchor))
	})
	return links
}

// pageRules draws each rule as the overlays left it, with links to all that bears on it.
func (r *Report) pageRules(rules ruleIndex) []pageRule {
	users, conflicts, changes, tokens := map[string][]link{}, map[string][]int{}, map[string][]int{}, map[string]string{}
	for _, rule := range r.grammar.Written.Rules {
		for e := range rule.Body.All() {
			if e.Kind == grammar.Ref {
				users[e.Text] = append(users[e.Text], rules.link(rule.Name))
			}
		}
	}
	for i, c := range r.Conflicts {
		for _, name := range c.Rules {
			conflicts[name] = append(conflicts[name], i+1)
		}
	}
	for i, change := range r.grammar.Changes {
		changes[change.Rule] = append(changes[change.Rule], i+1)
	}
	for _, token := range r.grammar.Inferred.Tokens {
		tokens[token.Value] = "token"
	}
	return mapped(r.grammar.Written.Rules, func(rule *grammar.Rule) pageRule {
		return pageRule{
			link: rules.link(rule.Name), Role: tokens[rule.Name], Place: placeName(rule.Span),
			Text:    grammar.SpellName(rule.Name) + " ::= " + strings.Join(alternativesOf(rule.Body), "\n  | "),
			Diagram: template.HTML(railroad.SVG(rule.Body, rules.address)), // SVG escapes all text
			Users:   slices.Compact(users[rule.Name]), Conflicts: conflicts[rule.Name], Changes: changes[rule.Name],
		}
	})
}

func alternativesOf(body *grammar.Expr) []string {
	if body == nil {
		return nil
	}
	return mapped(body.Alternatives(), (*grammar.Expr).AsAlternative)
}

// change shows the alternatives that an entry took away and put in, or else the entry itself.
func (rules ruleIndex) change(number int, c overlay.Change) pageChange {
	before, after := alternativesOf(c.Before), alternativesOf(c.After)
	out := pageChange{
		Number: number, Kind: c.Kind, Rule: rules.link(c.Rule), Place: placeName(c.Span), Reason: c.Reason,
		Removed: without(before, after), Added: without(after, before),
	}
	if len(out.Removed)+len(out.Added) == 0 && c.Span.File != nil {
		out.Entry = c.Span.File.Text[c.Span.Start:c.Span.End]
	}
	return out
}

func without(items, others []string) []string {
	unwanted := map[string]bool{}
	for _, other := range others {
		unwanted[other] = true
	}
	return slices.DeleteFunc(slices.Clone(items), func(item string) bool { return unwanted[item] })
}
