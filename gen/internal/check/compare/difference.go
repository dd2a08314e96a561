package compare

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// An Alternative is one of a rule's alternatives, spelt as "rule ::= a b". It
// stays the same when an overlay moves it or gives it a precedence.
type Alternative string

// NewAlternative spells an alternative of the named rule.
func NewAlternative(rule string, alternative *grammar.Expr) Alternative {
	return Alternative(grammar.SpellName(rule) + " ::= " + alternative.WithoutAnnotations().AsAlternative())
}

// A Difference is what an overlay was seen to change.
type Difference struct {
	// Rejected are the sentences that no longer parse, and Changed those that
	// get another tree. Both have the shortest first.
	Rejected, Changed []string
	// Displaced are the alternatives that the parser chooses for some sentence
	// today, and for none afterwards.
	Displaced []Alternative
	// RemovedTypes are the node types that are no longer declared, or that no sentence gets any more.
	RemovedTypes []string
}

// Run parses the sentences by the changed grammar, which must have an
// automaton. Several runs may go on at once.
func (s *Suite) Run(after *compile.Result) Difference {
	var d Difference
	parser := newParser(after)
	var today, afterwards parse // all that the sentences use
	for _, c := range s.cases {
		today.uses, today.types = append(today.uses, c.uses...), append(today.types, c.types...)
		got := parser.parse(c.sentence)
		if got == nil {
			d.Rejected = append(d.Rejected, c.text)
			continue
		}
		afterwards.uses, afterwards.types = append(afterwards.uses, got.uses...), append(afterwards.types, got.types...)
		if got.tree != c.tree {
			d.Changed = append(d.Changed, c.text)
		}
	}
	d.Displaced = missing(today.uses, afterwards.uses)
	d.RemovedTypes = missing(nodeTypes(s.before.Model), nodeTypes(after.Model))
	if len(d.Rejected) == 0 {
		// A type that is still declared is as good as removed if no input gets it.
		d.RemovedTypes = missing(append(d.RemovedTypes, missing(today.types, afterwards.types)...), nil)
	}
	byLength := func(a, b string) int { return cmp.Compare(len(a), len(b)) }
	slices.SortStableFunc(d.Rejected, byLength)
	slices.SortStableFunc(d.Changed, byLength)
	return d
}

// missing returns, sorted and once each, the items that are not among the kept.
func missing[T cmp.Ordered](items, kept []T) []T {
	set := map[T]bool{}
	for _, item := range items {
		set[item] = true
	}
	for _, item := range kept {
		delete(set, item)
	}
	return slices.Sorted(maps.Keys(set))
}

func nodeTypes(m *shape.Model) (names []string) {
	for _, t := range m.Types {
		if t.Kind == shape.Struct {
			names = append(names, t.Name)
		}
	}
	return names
}

// Loses reports whether a sentence or a way of reading one was lost.
func (d Difference) Loses() bool { return len(d.Rejected) > 0 || len(d.Displaced) > 0 }

// String says in sentences what happened to the language and to the trees.
func (d Difference) String() string {
	var text string
	switch {
	case len(d.Rejected) > 0 && len(d.Changed) > 0:
		text = fmt.Sprintf("It rejects %s, which parses today, and changes the tree of %s.", quote(d.Rejected[0]), quote(d.Changed[0]))
	case len(d.Rejected) > 0:
		text = fmt.Sprintf("It rejects %s, which parses today. The sampled sentences that still parse keep their trees.", quote(d.Rejected[0]))
	case len(d.Changed) > 0:
		text = fmt.Sprintf("All sampled sentences still parse, but some get another tree, such as %s.", quote(d.Changed[0]))
	default:
		text = "All sampled sentences still parse, and keep today's trees."
	}
	if len(d.Displaced) > 0 && len(d.Rejected) == 0 {
		text += fmt.Sprintf(" None is read as %s any more.", quote(string(d.Displaced[0])))
	}
	return text + d.Removals()
}

// Removals names the removed node types in a sentence that starts with a space, or is "".
func (d Difference) Removals() string {
	switch len(d.RemovedTypes) {
	case 0:
		return ""
	case 1:
		return " It removes the node type `" + d.RemovedTypes[0] + "`."
	}
	return " It removes the node types `" + strings.Join(d.RemovedTypes, "`, `") + "`."
}

func quote(text string) string {
	const widest = 120
	if text == "" {
		return "the empty input"
	}
	return "`" + cells.Head(cells.Visible(text), widest) + "`"
}
