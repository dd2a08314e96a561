package propose

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A site is a part of a rule as it is written.
type site struct {
	rule *grammar.Rule
	path []*grammar.Expr // from the rule's body down to the part
}

func (s site) expr() *grammar.Expr { return s.path[len(s.path)-1] }

func (s site) parent() (site, bool) { return site{s.rule, s.path[:len(s.path)-1]}, len(s.path) > 1 }

func (s site) name() string { return grammar.SpellName(s.rule.Name) }

// edit returns the entry that puts a replacement in place of the part. %edit changes
// every match, so it takes in neighbours until there is only one.
func (s site) edit(replacement *grammar.Expr) string {
	body, old := s.rule.Body.String(), s.expr()
	spell := func(old, replacement *grammar.Expr) string {
		return "%edit " + s.name() + ": " + old.String() + " => " + replacement.String()
	}
	parent, hasParent := s.parent()
	if !hasParent || strings.Count(body, old.String()) == 1 {
		return spell(old, replacement)
	}
	around := parent.expr()
	i := slices.Index(around.Items, old)
	items := slices.Clone(around.Items)
	items[i] = replacement
	if around.Kind == grammar.Choice {
		items = slices.Replace(items, i, i+1, replacement.Alternatives()...)
	}
	if around.Kind == grammar.Seq {
		for _, window := range [][2]int{{i - 1, i + 1}, {i, i + 2}, {i - 1, i + 2}} {
			lo, hi := max(window[0], 0), min(window[1], len(items))
			if wider := sequence(around.Items[lo:hi]...); strings.Count(body, wider.String()) == 1 {
				return spell(wider, sequence(items[lo:hi]...))
			}
		}
	}
	return parent.edit(around.WithItems(items))
}

// or returns the entry that lets another expression stand in place of the part.
func (s site) or(other *grammar.Expr) string {
	if parent, ok := s.parent(); ok && parent.expr().Kind == grammar.Choice {
		return parent.or(other)
	}
	if len(s.path) == 1 {
		return s.name() + " |= " + other.String()
	}
	if alternatives := s.expr().Alternatives(); len(alternatives) > 1 {
		s.path = append(slices.Clip(s.path), alternatives[len(alternatives)-1])
	}
	return s.edit(grammar.NewChoice(source.Span{}, s.expr(), other))
}

// then returns the entry that lets another expression follow the part.
func (s site) then(other *grammar.Expr) string { return s.edit(sequence(s.expr(), other)) }

func sequence(items ...*grammar.Expr) *grammar.Expr {
	var flat []*grammar.Expr
	for _, item := range items {
		flat = append(flat, item.Elements()...)
	}
	return grammar.NewSeq(source.Span{}, flat...)
}

func ref(name string) *grammar.Expr     { return grammar.NewRef(source.Span{}, name) }
func literal(text string) *grammar.Expr { return grammar.NewLiteral(source.Span{}, text) }

func optional(e *grammar.Expr) *grammar.Expr { return grammar.NewRepeat(source.Span{}, e, 0, 1) }

func repeated(e *grammar.Expr, least int) *grammar.Expr {
	return grammar.NewRepeat(source.Span{}, e, least, grammar.Unbounded)
}

// A position is the parts of rules around the parser at some offset.
type position struct {
	// passed have just been matched, the innermost first.
	passed []site
	// next would follow in a rule that has begun.
	next []site
	// opening would begin one of next, or a rule that begins one, the outermost first.
	opening []site
}

func (f *Failure) positionAt(offset int) (p position) {
	a, sites := f.Automaton, f.survey().sites
	add := func(list *[]site, item lalr.Item, symbol int32) {
		places := f.BNF.Productions[item.Production].Places
		if symbol < 0 || int(symbol) >= len(places) {
			return
		}
		s, ok := sites[places[symbol]]
		if ok && !slices.ContainsFunc(*list, func(t site) bool { return t.expr() == s.expr() }) {
			*list = append(*list, s)
		}
	}
	var queue []bnf.Symbol
	expect := func(item lalr.Item) {
		if symbol, ok := a.Next(item); ok && !slices.Contains(queue, symbol) {
			queue = append(queue, symbol)
		}
	}
	seen := map[int32]bool{}
	for _, state := range f.stopAt(offset).States {
		if seen[state] {
			continue
		}
		seen[state] = true
		if state == 0 {
			queue = append(queue, f.BNF.Starts[0])
		}
		for _, item := range a.States[state].Kernel {
			add(&p.passed, item, item.Dot-1)
			add(&p.next, item, item.Dot)
			expect(item)
		}
	}
	p.passed = withLists(p.passed)
	byLHS := f.BNF.ByLHS()
	for i := 0; i < len(queue); i++ {
		for _, production := range byLHS[queue[i]] {
			item := lalr.Item{Production: int32(production)}
			add(&p.opening, item, 0)
			expect(item)
		}
	}
	return p
}

// withLists puts first the lists with separators whose items have been passed. The automaton has no place for those.
func withLists(passed []site) (all []site) {
	add := func(s site) {
		if !slices.ContainsFunc(all, func(t site) bool { return t.expr() == s.expr() }) {
			all = append(all, s)
		}
	}
	for _, s := range passed {
		for outer, ok := s.parent(); ok; outer, ok = outer.parent() {
			items := outer.expr().Items
			for i := 1; i < len(items) && outer.expr().Kind == grammar.Seq; i++ {
				if rest := items[i]; rest.IsStar() && endsIn(rest.Items[0], s.expr()) && (items[i-1] == s.expr() || slices.Contains(s.path, rest)) {
					add(site{s.rule, append(slices.Clip(outer.path), rest)})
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

// hosts returns the parts that could take one more alternative: choices, and the items of lists.
func (p position) hosts() (hosts []site) {
	for _, s := range slices.Concat(p.next, p.opening) {
		if s.expr().Kind == grammar.Repeat {
			s.path = append(slices.Clip(s.path), s.expr().Items[0])
		}
		for parent, ok := s.parent(); ok && parent.expr().Kind == grammar.Seq && parent.expr().Items[0] == s.expr(); parent, ok = s.parent() {
			s = parent
		}
		parent, ok := s.parent()
		switch {
		case ok && parent.expr().Kind == grammar.Choice:
			s = parent
		case s.expr().Kind != grammar.Choice && (!ok || parent.expr().Kind != grammar.Repeat || parent.expr().IsOption()):
			continue
		}
		if !slices.ContainsFunc(hosts, func(t site) bool { return t.expr() == s.expr() }) {
			hosts = append(hosts, s)
		}
	}
	return hosts
}
