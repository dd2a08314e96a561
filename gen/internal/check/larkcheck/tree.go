package larkcheck

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/lark"
)

// A tree is a rule's body once Lark has replaced its operators. Equal trees are
// one value, because Lark shares a helper among the repetitions of equal trees.
type tree struct {
	kind  treeKind
	name  string // of a symbol
	items []*tree
}

type treeKind uint8

const (
	symbol treeKind = iota
	sequence
	choice
	// A placeholder stands for a child that an absent [x] leaves as None. It
	// keeps alternatives apart that are the same without it.
	placeholder
)

// A definition is a rule or a helper, with an alternative for each alias.
type definition struct {
	name         string
	rule         *grammar.Rule // for a helper, one with no priority
	alternatives []*tree
	aliases      []string
}

type terminal struct {
	name string
	expr *grammar.Expr
}

// A translator turns rules into trees, and makes Lark's helpers on the way.
type translator struct {
	rules     map[string]*grammar.Rule
	names     *lark.TerminalNames
	trees     map[string]*tree
	numbers   map[*tree]int
	helperFor map[helperKey]*tree
	helpers   []definition
	firstUse  map[string]*grammar.Expr // what each symbol was first written as

	current *grammar.Rule
	done    map[*grammar.Expr]*tree // the current rule's symbols and repetitions
}

func newTranslator(rules []*grammar.Rule) *translator {
	return &translator{
		rules: (&grammar.Grammar{Rules: rules}).Index(), names: lark.NewTerminalNames(rules),
		trees: map[string]*tree{}, numbers: map[*tree]int{}, helperFor: map[helperKey]*tree{}, firstUse: map[string]*grammar.Expr{},
	}
}

func (t *translator) intern(kind treeKind, name string, items ...*tree) *tree {
	key := fmt.Appendf(nil, "%d %q", kind, name)
	for _, item := range items {
		key = fmt.Appendf(key, " %d", t.numbers[item])
	}
	if t.trees[string(key)] == nil {
		made := &tree{kind, name, items}
		t.trees[string(key)], t.numbers[made] = made, len(t.numbers)
	}
	return t.trees[string(key)]
}

func (t *translator) seq(items ...*tree) *tree { return t.intern(sequence, "", items...) }

func (t *translator) choice(items ...*tree) *tree { return t.intern(choice, "", items...) }

func isSymbol(e *grammar.Expr) bool {
	return e.Kind != grammar.Seq && e.Kind != grammar.Choice && e.Kind != grammar.Repeat
}

func (t *translator) translate(rule *grammar.Rule) definition {
	t.current, t.done = rule, map[*grammar.Expr]*tree{}
	parts := deepestFirst(rule.Body)
	for _, e := range parts {
		if isSymbol(e) {
			name := t.names.Name(e)
			t.done[e] = t.intern(symbol, name)
			if t.firstUse[name] == nil {
				t.firstUse[name] = e
			}
		}
	}
	for _, e := range parts {
		if e.Kind == grammar.Repeat {
			t.done[e] = t.repeat(e)
		}
	}
	d := definition{name: rule.Name, rule: rule}
	for _, alternative := range rule.Body.Alternatives() {
		d.alternatives, d.aliases = append(d.alternatives, t.alternative(alternative)), append(d.aliases, alternative.Node)
	}
	return d
}

func (t *translator) alternative(e *grammar.Expr) *tree {
	var items []*tree
	for _, element := range e.ItemsOf(grammar.Seq) {
		items = append(items, t.atom(element))
	}
	return t.seq(items...)
}

func (t *translator) atom(e *grammar.Expr) *tree {
	if done := t.done[e]; done != nil {
		return done
	}
	return t.group(e.Unannotated())
}

// group returns the tree of e in brackets.
func (t *translator) group(e *grammar.Expr) *tree {
	var alternatives []*tree
	for _, alternative := range e.Alternatives() {
		alternatives = append(alternatives, t.alternative(alternative))
	}
	return t.choice(alternatives...)
}

// inBrackets reports whether Lark's syntax has brackets around what e repeats. It tells (x)* from x*.
func inBrackets(e *grammar.Expr) bool {
	item := e.Items[0]
	if e.Bracket || !isSymbol(item) && !item.Bracket {
		return true
	}
	return e.Span.File != nil && e.Span.End > e.Span.Start && e.Span.File.Text[e.Span.Start] == '('
}

// deepestFirst returns the symbols and repetitions in the order in which Lark
// comes to them, which decides the numbers in the names that it makes up.
func deepestFirst(body *grammar.Expr) []*grammar.Expr {
	type part struct {
		e     *grammar.Expr
		depth int // in Lark's own syntax tree
	}
	var parts []part
	var atom, group func(*grammar.Expr, int)
	group = func(e *grammar.Expr, depth int) {
		for _, alternative := range e.Alternatives() {
			below := depth + 2
			if alternative.Node != "" {
				below++
			}
			for _, element := range alternative.ItemsOf(grammar.Seq) {
				atom(element, below)
			}
		}
	}
	atom = func(e *grammar.Expr, depth int) {
		if e.Kind == grammar.Seq || e.Kind == grammar.Choice {
			group(e.Unannotated(), depth)
			return
		}
		parts = append(parts, part{e, depth})
		if e.Kind == grammar.Repeat && inBrackets(e) {
			group(e.Items[0], depth+1)
		} else if e.Kind == grammar.Repeat {
			atom(e.Items[0], depth+1)
		}
	}
	group(body, 0)
	slices.SortStableFunc(parts, func(a, b part) int { return b.depth - a.depth })
	ordered := make([]*grammar.Expr, len(parts))
	for i, p := range parts {
		ordered[i] = p.e
	}
	return ordered
}
