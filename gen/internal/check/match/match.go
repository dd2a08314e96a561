// Package match finds how far any rule could match from any offset of a text,
// whether or not the grammar uses the rule, and with no tables.
package match

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Matcher matches one text. It knows no layout, so it is only good for making proposals.
type Matcher struct {
	g     *grammar.Grammar
	rules map[string]*grammar.Rule
	text  string
	memo  map[attempt]*outcome
	fresh []attempt // settled while a left-recursive rule may still grow
	depth int
	// Steps counts the work done.
	Steps int

	// Stuck holds the literals and classes that failed at Furthest, the greatest offset at which any did.
	Furthest int
	Stuck    []*grammar.Expr
}

const (
	mostSteps = 400_000
	mostDepth = 2_000
)

type attempt struct {
	rule    *grammar.Rule
	offset  int
	inToken bool
}

type outcome struct {
	ends                     []int
	open, reentered, settled bool
}

// New returns a matcher for a grammar whose roles are settled.
func New(g *grammar.Grammar, text string) *Matcher {
	return &Matcher{g: g, rules: g.Index(), text: text, memo: map[attempt]*outcome{}}
}

// Ends returns the offsets, in order, at which a match of e from the offset could end.
func (m *Matcher) Ends(e *grammar.Expr, offset int) []int {
	return m.match(e, offset, m.g.Lexing == grammar.Characters)
}

// InToken is Ends with nothing skipped.
func (m *Matcher) InToken(e *grammar.Expr, offset int) []int { return m.match(e, offset, true) }

// Longest returns the end of the longest match of the named rule, or -1.
func (m *Matcher) Longest(name string, offset int) int {
	return Last(m.Ends(grammar.NewRef(source.Span{}, name), offset))
}

// Last returns the greatest of some ends, or -1.
func Last(ends []int) int {
	if len(ends) == 0 {
		return -1
	}
	return ends[len(ends)-1]
}

// Skip returns the offset after whatever may stand between tokens.
func (m *Matcher) Skip(offset int) int {
	for m.g.Lexing == grammar.Tokens {
		next := len(m.text) - len(strings.TrimLeft(m.text[offset:], " \t"))
		for _, skipped := range m.g.Skip {
			next = max(next, m.tokenEnd(skipped, offset))
		}
		if next == offset {
			break
		}
		offset = next
	}
	return offset
}

func (m *Matcher) tokenEnd(e *grammar.Expr, offset int) int { return Last(m.match(e, offset, true)) }

func (m *Matcher) match(e *grammar.Expr, offset int, inToken bool) []int {
	if m.Steps >= mostSteps || m.depth >= mostDepth {
		return nil
	}
	m.Steps++
	m.depth++
	defer func() { m.depth-- }()
	switch e.Kind {
	case grammar.Seq:
		return m.sequence(e.Items, []int{offset}, inToken)
	case grammar.Choice:
		var ends []int
		for _, item := range e.Items {
			ends = union(ends, m.match(item, offset, inToken))
		}
		return ends
	case grammar.Repeat:
		return m.repeat(e, offset, inToken)
	case grammar.Except:
		dropped := m.match(e.Items[1], offset, inToken)
		return slices.DeleteFunc(slices.Clone(m.match(e.Items[0], offset, inToken)), func(end int) bool { return slices.Contains(dropped, end) })
	case grammar.Ahead:
		if matches := len(m.match(e.Items[0], offset, inToken)) > 0; matches == e.Negated {
			return nil
		}
	case grammar.Ref:
		if r := m.rules[e.Text]; r != nil && r.Role == grammar.Token && !inToken {
			return m.token(e, offset)
		} else if r != nil {
			return m.rule(attempt{r, offset, inToken})
		}
	case grammar.Literal, grammar.Class, grammar.Pattern:
		if !inToken {
			return m.token(e, offset)
		}
		return m.characters(e, offset)
	case grammar.Prose:
		return nil
	}
	return []int{offset}
}

func (m *Matcher) token(e *grammar.Expr, offset int) []int {
	start := m.Skip(offset)
	end := m.tokenEnd(e, start)
	if end <= start || e.Kind == grammar.Literal && driver.StartsWord(m.text[end-1:]) && driver.StartsWord(m.text[end:]) {
		return nil
	}
	return []int{end}
}

func (m *Matcher) characters(e *grammar.Expr, offset int) []int {
	rest := m.text[offset:]
	switch e.Kind {
	case grammar.Literal:
		if front := rest[:min(len(e.Text), len(rest))]; front == e.Text || e.Fold && strings.EqualFold(front, e.Text) {
			return []int{offset + len(front)}
		}
	case grammar.Class:
		if r, size := utf8.DecodeRuneInString(rest); size > 0 && e.Set.Contains(r) {
			return []int{offset + size}
		}
	default:
		return m.match(e.Items[0], offset, true)
	}
	if offset > m.Furthest {
		m.Furthest, m.Stuck = offset, nil
	}
	if offset == m.Furthest {
		m.Stuck = append(m.Stuck, e)
	}
	return nil
}

func (m *Matcher) sequence(items []*grammar.Expr, ends []int, inToken bool) []int {
	for i, item := range items {
		if item.Lazy && item.Max == grammar.Unbounded {
			return m.lazily(item.Items[0], items[i+1:], ends, inToken)
		}
		ends = m.each(item, ends, inToken)
		if len(ends) == 0 {
			break
		}
	}
	return ends
}

// lazily repeats an item only until what follows it matches.
func (m *Matcher) lazily(item *grammar.Expr, rest []*grammar.Expr, offsets []int, inToken bool) []int {
	for len(offsets) > 0 && m.Steps < mostSteps {
		if ends := m.sequence(rest, offsets[:1], inToken); len(ends) > 0 {
			return ends
		}
		further := slices.DeleteFunc(slices.Clone(m.match(item, offsets[0], inToken)), func(end int) bool { return end == offsets[0] })
		offsets = union(offsets[1:], further)
	}
	return nil
}

func (m *Matcher) each(e *grammar.Expr, offsets []int, inToken bool) (ends []int) {
	for _, offset := range offsets {
		ends = union(ends, m.match(e, offset, inToken))
	}
	return ends
}

func (m *Matcher) repeat(e *grammar.Expr, offset int, inToken bool) (ends []int) {
	seen := map[int]bool{}
	for n, front := 0, []int{offset}; len(front) > 0; n++ {
		if n >= e.Min {
			front = slices.DeleteFunc(slices.Clone(front), func(end int) bool { return seen[end] })
			for _, end := range front {
				seen[end], ends = true, append(ends, end)
			}
		}
		if n == e.Max {
			break
		}
		front = m.each(e.Items[0], front, inToken)
	}
	slices.Sort(ends)
	return ends
}

// rule matches a left-recursive rule again and again, until it grows no more.
func (m *Matcher) rule(a attempt) []int {
	o := m.memo[a]
	if o == nil {
		o = &outcome{}
		m.memo[a] = o
	}
	if o.open || o.settled {
		o.reentered = o.open
		return o.ends
	}
	o.open = true
	for mark := len(m.fresh); ; {
		before := len(o.ends)
		o.ends = union(o.ends, m.match(a.rule.Body, a.offset, a.inToken))
		if !o.reentered || len(o.ends) == before {
			break
		}
		for _, inner := range m.fresh[mark:] {
			m.memo[inner].settled = inner.offset != a.offset
		}
		m.fresh = m.fresh[:mark]
	}
	o.open, o.settled, m.fresh = false, true, append(m.fresh, a)
	return o.ends
}

func union(a, b []int) []int {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 {
		return a
	}
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}
