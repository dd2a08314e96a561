package infer

import (
	"cmp"
	"math"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	topNames = words.ListOf(`start root program sourcefile compilationunit translationunit document file module script grammar syntax main`)
	// A grammar that begins with one of these is written from the bottom up.
	operandNames = words.ListOf("value factor atom primary term operand")
	// These are the top of a data format.
	dataNames = words.ListOf("value json")
)

// maxCandidates bounds how many rules have their reach counted exactly.
const maxCandidates = 64

// manyRules is enough for a tenth of them to be more than a stray rule.
const manyRules = 30

type candidate struct {
	rule  int
	reach int
}

// inferStart returns the rule that a reader would take for the top of g.
func inferStart(g *grammar.Grammar) *grammar.Rule {
	graph := g.Graph()
	candidates := tops(g, graph)
	best := slices.MaxFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.reach, b.reach) })
	for i, r := range g.Rules {
		if (r.Name == "start" || r.Name == "root") && 2*count(graph.Reach(i)) >= best.reach {
			return r
		}
	}
	for _, c := range candidates {
		if topNames.Has(g.Rules[c.rule].Name) && 2*c.reach > best.reach {
			return g.Rules[c.rule]
		}
	}
	if first := candidates[0]; first.rule == 0 && 3*first.reach > 2*best.reach {
		return g.Rules[0]
	}
	// A stray rule that uses the first one outreaches it, but only just.
	if 10*count(graph.Reach(0)) > 9*best.reach && best.reach > manyRules {
		return g.Rules[0]
	}
	return g.Rules[best.rule]
}

// tops returns one rule from each group that no other group uses, in the
// order of definition, with the number of rules that it reaches.
func tops(g *grammar.Grammar, graph *grammar.Graph) []candidate {
	groups := graph.Groups()
	groupOf := make([]int, len(g.Rules))
	used := make([]bool, len(groups))
	bound := make([]int, len(groups)) // counts a rule once for each way to it
	for n, group := range groups {
		for _, i := range group {
			groupOf[i] = n
		}
		bound[n] = len(group)
		for _, i := range group {
			for _, j := range graph.Uses[i] {
				if m := groupOf[j]; m != n {
					used[m], bound[n] = true, min(bound[n]+bound[m], math.MaxInt32/2)
				}
			}
		}
	}
	var candidates []candidate
	for n, group := range groups {
		if !used[n] {
			candidates = append(candidates, candidate{head(g, group), bound[n]})
		}
	}
	declaredSkips := graph.Reach(graph.Named(g.Skip...)...)
	skipped := func(c candidate) bool {
		return declaredSkips[c.rule] || commentNames.HasLastWord(g.Rules[c.rule].Name) || blankNames.Has(g.Rules[c.rule].Name)
	}
	if others := slices.DeleteFunc(slices.Clone(candidates), skipped); len(others) > 0 {
		candidates = others
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.reach, a.reach) })
	candidates = candidates[:min(len(candidates), maxCandidates)]
	for i, c := range candidates {
		candidates[i].reach = count(graph.Reach(c.rule))
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.rule, b.rule) })
	return candidates
}

// head returns the rule that stands for a group: the first, unless names say otherwise.
func head(g *grammar.Grammar, group []int) int {
	if len(group) == 1 {
		return group[0]
	}
	if i := slices.IndexFunc(group, func(i int) bool { return topNames.Has(g.Rules[i].Name) }); i >= 0 {
		return group[i]
	}
	leading := map[string]bool{}
	for _, i := range group {
		name := g.Rules[i].Name
		before := leading[name]
		addLeading(g.Rules[i].Body, leading)
		leading[name] = before
	}
	first := g.Rules[group[0]]
	bottomUp := leading[first.Name] && operandNames.Has(first.Name)
	isList := slices.ContainsFunc(first.Body.Elements(), func(e *grammar.Expr) bool { return e.Max == grammar.Unbounded })
	for _, i := range group {
		// A top comes round again only inside brackets: no other rule begins with it.
		if name := g.Rules[i].Name; !leading[name] && (bottomUp || !isList && dataNames.Has(name)) {
			return i
		}
	}
	return group[0]
}

// addLeading adds the names that e can plainly begin with.
func addLeading(e *grammar.Expr, names map[string]bool) {
	if e.Kind == grammar.Ref {
		names[e.Text] = true
	}
	for _, item := range e.Items {
		addLeading(item, names)
		if e.Kind == grammar.Seq && (item.Kind != grammar.Repeat || item.Min > 0) {
			return
		}
	}
}

func count(flags []bool) int {
	n := 0
	for _, set := range flags {
		if set {
			n++
		}
	}
	return n
}
