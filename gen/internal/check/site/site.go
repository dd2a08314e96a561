// Package site finds the parts of the rules, as they are written, around a parser
// that has stopped, and spells the overlay entry that changes one such part.
package site

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A Site is a part of a rule as it is written.
type Site struct {
	Rule *grammar.Rule
	path []*grammar.Expr // from the rule's body down to the part
}

// Body returns the site of all of a rule.
func Body(r *grammar.Rule) Site { return Site{r, []*grammar.Expr{r.Body}} }

// Expr returns the part itself.
func (s Site) Expr() *grammar.Expr { return s.path[len(s.path)-1] }

// Parent returns the part that holds this one, unless this is the whole body.
func (s Site) Parent() (Site, bool) { return Site{s.Rule, s.path[:len(s.path)-1]}, len(s.path) > 1 }

// Inner returns the site of a part of this one.
func (s Site) Inner(e *grammar.Expr) Site { return Site{s.Rule, append(slices.Clip(s.path), e)} }

// Name returns the rule's name as an overlay spells it.
func (s Site) Name() string { return grammar.SpellName(s.Rule.Name) }

// Edit returns the entry that puts a replacement in place of the part. %edit changes
// every match, so it takes in neighbours until there is only one.
func (s Site) Edit(replacement *grammar.Expr) string {
	body, old := s.Rule.Body.String(), s.Expr()
	spell := func(old, replacement *grammar.Expr) string {
		return "%edit " + s.Name() + ": " + old.String() + " => " + replacement.String()
	}
	parent, hasParent := s.Parent()
	if !hasParent || strings.Count(body, old.String()) == 1 {
		return spell(old, replacement)
	}
	around := parent.Expr()
	i := slices.Index(around.Items, old)
	items := slices.Clone(around.Items)
	items[i] = replacement
	if around.Kind == grammar.Choice {
		items = slices.Replace(items, i, i+1, replacement.Alternatives()...)
	}
	if around.Kind == grammar.Seq {
		for _, window := range [][2]int{{i - 1, i + 1}, {i, i + 2}, {i - 1, i + 2}} {
			lo, hi := max(window[0], 0), min(window[1], len(items))
			if wider := Sequence(around.Items[lo:hi]...); strings.Count(body, wider.String()) == 1 {
				return spell(wider, Sequence(items[lo:hi]...))
			}
		}
	}
	return parent.Edit(around.WithItems(items))
}

// Or returns the entry that lets another expression stand in place of the part.
func (s Site) Or(other *grammar.Expr) string {
	if parent, ok := s.Parent(); ok && parent.Expr().Kind == grammar.Choice {
		return parent.Or(other)
	}
	if len(s.path) == 1 {
		return s.Name() + " |= " + other.String()
	}
	if alternatives := s.Expr().Alternatives(); len(alternatives) > 1 {
		s = s.Inner(alternatives[len(alternatives)-1])
	}
	return s.Edit(grammar.NewChoice(source.Span{}, s.Expr(), other))
}

// Then returns the entry that lets another expression follow the part.
func (s Site) Then(other *grammar.Expr) string { return s.Edit(Sequence(s.Expr(), other)) }

// Sequence returns the items in a row, with those of any sequence among them.
func Sequence(items ...*grammar.Expr) *grammar.Expr {
	var flat []*grammar.Expr
	for _, item := range items {
		flat = append(flat, item.Elements()...)
	}
	return grammar.NewSeq(source.Span{}, flat...)
}

// A Position is the parts of rules around the parser at some offset.
type Position struct {
	// Passed have just been matched, the innermost first.
	Passed []Site
	// Next would follow in a rule that has begun.
	Next []Site
	// Opening would begin one of Next, or a rule that begins one, the outermost first.
	Opening []Site
}

// An Index has the site at each place in a grammar's files.
type Index map[source.Span]Site

// NewIndex returns the sites of the rules.
func NewIndex(rules []*grammar.Rule) Index {
	sites := Index{}
	for _, r := range rules {
		sites.add(Body(r))
	}
	return sites
}

// add lets the innermost of the parts that share a span stand for it.
func (sites Index) add(s Site) {
	e := s.Expr()
	sites[e.Span] = s
	if e.Kind == grammar.Pattern {
		return // it may have been written as a regular expression, which has no parts to edit
	}
	for _, item := range e.Items {
		sites.add(s.Inner(item))
	}
}

// Position returns the parts around a parser that is in these states.
func (sites Index) Position(a *lalr.Automaton, g *bnf.Grammar, states []int32) (p Position) {
	add := func(list *[]Site, item lalr.Item, symbol int32) {
		places := g.Productions[item.Production].Places
		if symbol < 0 || int(symbol) >= len(places) {
			return
		}
		s, ok := sites[places[symbol]]
		if ok {
			*list = withSite(*list, s)
		}
	}
	var queue []bnf.Symbol
	expect := func(item lalr.Item) {
		if symbol, ok := a.Next(item); ok && !slices.Contains(queue, symbol) {
			queue = append(queue, symbol)
		}
	}
	seen := map[int32]bool{}
	for _, state := range states {
		if seen[state] {
			continue
		}
		seen[state] = true
		if state == 0 {
			queue = append(queue, g.Starts[0])
		}
		for _, item := range a.States[state].Kernel {
			add(&p.Passed, item, item.Dot-1)
			add(&p.Next, item, item.Dot)
			expect(item)
		}
	}
	p.Passed = withLists(p.Passed)
	byLHS := g.ByLHS()
	for i := 0; i < len(queue); i++ {
		for _, production := range byLHS[queue[i]] {
			item := lalr.Item{Production: int32(production)}
			add(&p.Opening, item, 0)
			expect(item)
		}
	}
	return p
}

// withSite adds a site to a list, unless that has the same part already.
func withSite(list []Site, s Site) []Site {
	if slices.ContainsFunc(list, func(t Site) bool { return t.Expr() == s.Expr() }) {
		return list
	}
	return append(list, s)
}

// withLists puts first the lists with separators whose items have been passed. The automaton has no place for those.
func withLists(passed []Site) (all []Site) {
	add := func(s Site) { all = withSite(all, s) }
	for _, s := range passed {
		for outer, ok := s.Parent(); ok; outer, ok = outer.Parent() {
			items := outer.Expr().Items
			for i := 1; i < len(items) && outer.Expr().Kind == grammar.Seq; i++ {
				if rest := items[i]; rest.IsStar() && endsIn(rest.Items[0], s.Expr()) && (items[i-1] == s.Expr() || slices.Contains(s.path, rest)) {
					add(outer.Inner(rest))
				}
			}
		}
	}
	for _, s := range passed {
		add(s)
	}
	return all
}

func endsIn(e, item *grammar.Expr) bool {
	parts := e.Elements()
	return len(parts) > 1 && parts[len(parts)-1].Equal(item)
}

// Hosts returns the parts that could take one more alternative: choices, and the items of lists.
func (p Position) Hosts() (hosts []Site) {
	for _, s := range slices.Concat(p.Next, p.Opening) {
		if s.Expr().Kind == grammar.Repeat {
			s = s.Inner(s.Expr().Items[0])
		}
		for parent, ok := s.Parent(); ok && parent.Expr().Kind == grammar.Seq && parent.Expr().Items[0] == s.Expr(); parent, ok = s.Parent() {
			s = parent
		}
		parent, ok := s.Parent()
		switch {
		case ok && parent.Expr().Kind == grammar.Choice:
			s = parent
		case s.Expr().Kind != grammar.Choice && (!ok || parent.Expr().Kind != grammar.Repeat || parent.Expr().IsOption()):
			continue
		}
		hosts = withSite(hosts, s)
	}
	return hosts
}
