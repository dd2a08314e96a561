package larkcheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const (
	// From this count on, Lark builds a repetition from helpers.
	leastFactoredCount = 50
	// Each of those has at most this many symbols.
	helperSize = 5
	// More placeholders than this are never needed to tell two alternatives apart in practice.
	maxPlaceholders = 1000
)

// A helperKey tells apart the helpers that repeat an item.
type helperKey struct {
	item, unit *tree
	step       step
	fewer      bool
}

// A step makes a count from a smaller one: times as many, plus more.
type step struct{ times, more int }

func (t *translator) repeat(e *grammar.Expr) *tree {
	item := t.atom(e.Items[0])
	if inBrackets(e) {
		item = t.group(e.Items[0])
	}
	switch {
	case e.IsOption() && e.Bracket:
		return t.choice(item, t.copies(t.intern(placeholder, ""), t.children(e.Items[0])))
	case e.IsOption():
		return t.choice(item, t.seq())
	case e.Max != grammar.Unbounded:
		return t.counted(item, e.Min, e.Max)
	case e.Min == 0:
		return t.choice(t.list(item, "star"), t.seq())
	case e.Min == 1:
		return t.list(item, "plus")
	}
	return t.seq(t.counted(item, e.Min-1, e.Min-1), t.list(item, "plus"))
}

// children returns the most children that e gives a node of Lark's tree.
func (t *translator) children(e *grammar.Expr) int {
	n := 0
	switch e.Kind {
	case grammar.Seq:
		for _, item := range e.Items {
			n += t.children(item)
		}
	case grammar.Choice:
		for _, item := range e.Items {
			n = max(n, t.children(item))
		}
	case grammar.Repeat:
		if e.Max != grammar.Unbounded && e.Max < leastFactoredCount {
			n = e.Max * t.children(e.Items[0])
		}
	case grammar.Literal:
	default:
		if e.Kind != grammar.Ref || !strings.HasPrefix(e.Text, "_") {
			n = 1
		}
	}
	return min(n, maxPlaceholders)
}

func (t *translator) copies(item *tree, n int) *tree {
	return t.seq(slices.Repeat([]*tree{item}, n)...)
}

// helper returns the symbol of the helper for key, which body defines if it is new.
func (t *translator) helper(key helperKey, kind string, body func(self *tree) []*tree) *tree {
	if t.helperFor[key] == nil {
		name := fmt.Sprintf("__%s_%s_%d", t.current.Name, kind, len(t.helpers))
		t.helperFor[key] = t.intern(symbol, name)
		alternatives := body(t.helperFor[key])
		t.helpers = append(t.helpers, definition{
			name: name, rule: &grammar.Rule{Name: t.current.Name, Span: t.current.Span},
			alternatives: alternatives, aliases: make([]string, len(alternatives)),
		})
	}
	return t.helperFor[key]
}

func (t *translator) list(item *tree, kind string) *tree {
	return t.helper(helperKey{item: item}, kind, func(self *tree) []*tree { return []*tree{t.seq(item), t.seq(self, item)} })
}

func (t *translator) counted(item *tree, least, most int) *tree {
	if most < leastFactoredCount {
		var alternatives []*tree
		for n := least; n <= most; n++ {
			alternatives = append(alternatives, t.copies(item, n))
		}
		return t.choice(alternatives...)
	}
	required := item
	for _, s := range stepsTo(least) {
		required = t.exactly(s, required, item)
	}
	if most == least {
		return required
	}
	unit, fewer := item, t.seq()
	steps := stepsTo(most - least + 1)
	for i, s := range steps {
		fewer = t.fewerThan(s, unit, fewer, item)
		if i < len(steps)-1 {
			unit = t.exactly(s, unit, item)
		}
	}
	return t.choice(t.seq(required, fewer))
}

// stepsTo returns the steps that lead from 1 to n.
func stepsTo(n int) []step {
	if n <= helperSize {
		return []step{{n, 0}}
	}
	times := helperSize
	for times+n%times > helperSize {
		times--
	}
	return append(stepsTo(n/times), step{times, n % times})
}

// exactly matches s.times units and s.more items.
func (t *translator) exactly(s step, unit, item *tree) *tree {
	return t.helper(helperKey{item, unit, s, false}, fmt.Sprintf("repeat_a%d_b%d", s.times, s.more), func(*tree) []*tree {
		return []*tree{t.seq(t.copies(unit, s.times), t.copies(item, s.more))}
	})
}

// fewerThan matches any number of items below that of exactly, given what matches any below a unit's.
func (t *translator) fewerThan(s step, unit, belowUnit, item *tree) *tree {
	return t.helper(helperKey{item, unit, s, true}, fmt.Sprintf("repeat_a%d_b%d_opt", s.times, s.more), func(*tree) (alternatives []*tree) {
		for n := range s.times {
			alternatives = append(alternatives, t.seq(t.copies(unit, n), belowUnit))
		}
		for n := range s.more {
			alternatives = append(alternatives, t.seq(t.copies(unit, s.times), t.copies(item, n)))
		}
		return alternatives
	})
}
