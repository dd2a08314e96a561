package gbnf

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// maxLeading keeps well within the 256 rules that llama.cpp lets begin with one
// another. It counts a rule for each group and repetition too.
const maxLeading = 200

// A flattener shortens chains of rules that begin with one another.
type flattener struct {
	*rewrite.Draft
	nullable *grammar.Property
	depths   map[*grammar.Rule]int
	fronts   map[*grammar.Rule][]front
}

// A front is the sentences of an expression that begin with one literal or class.
type front struct{ first, rest *grammar.Expr }

// shortenLeadingChains rewrites the rule at which a chain gets too long, so that each alternative begins with text.
func shortenLeadingChains(d *rewrite.Draft) {
	f := &flattener{d, (&grammar.Grammar{Rules: d.Rules}).Nullable(), map[*grammar.Rule]int{}, map[*grammar.Rule][]front{}}
	for i := 0; i < len(d.Rules) && !d.Failed(); i++ {
		f.ruleDepth(d.Rules[i])
	}
}

func (f *flattener) ruleDepth(rule *grammar.Rule) int {
	if f.depths[rule] != 0 {
		return f.depths[rule]
	}
	f.depths[rule] = 1 + f.depth(rule.Body)
	if f.depths[rule] > maxLeading {
		var ways []*grammar.Expr
		for _, way := range f.ruleFronts(rule) {
			ways = append(ways, build.Seq(way.first, way.rest))
		}
		if f.nullable.OfRule(rule.Name) {
			ways = append(ways, build.Empty)
		}
		rule.Body = build.OrNothing(build.Choice(ways...))
		f.depths[rule] = 1 + f.depth(rule.Body)
	}
	return f.depths[rule]
}

func (f *flattener) depth(e *grammar.Expr) (depth int) {
	if e.Kind == grammar.Ref {
		return f.ruleDepth(f.ByName[e.Text])
	}
	for _, item := range rewrite.Leading(e, f.nullable) {
		depth = max(depth, f.depth(item))
	}
	if e.Kind == grammar.Choice || e.Kind == grammar.Repeat {
		depth++
	}
	if e.Kind == grammar.Repeat {
		depth++ // for the brackets
	}
	return depth
}

func (f *flattener) ruleFronts(rule *grammar.Rule) []front {
	if _, known := f.fronts[rule]; !known {
		fronts := f.frontsOf(rule.Body)
		f.Current = rule
		for i, way := range fronts {
			fronts[i].rest = f.Share(way.rest)
			if fronts[i].rest != way.rest {
				f.nullable.Define(fronts[i].rest.Text, way.rest)
			}
		}
		f.fronts[rule] = fronts
	}
	return f.fronts[rule]
}

func (f *flattener) frontsOf(e *grammar.Expr) (fronts []front) {
	switch e.Kind {
	case grammar.Ref:
		return f.ruleFronts(f.ByName[e.Text])
	case grammar.Literal, grammar.Class:
		return []front{{e, build.Empty}}
	}
	for i, item := range rewrite.Leading(e, f.nullable) {
		after := build.Empty
		switch e.Kind {
		case grammar.Seq:
			after = build.Seq(e.Items[i+1:]...)
		case grammar.Repeat:
			after = build.Repeat(item, max(e.Min-1, 0), build.OneFewer(e.Max))
		}
		for _, way := range f.frontsOf(item) {
			rest := build.Seq(way.rest, after)
			if j := slices.IndexFunc(fronts, func(other front) bool { return other.first.Equal(way.first) }); j >= 0 {
				fronts[j].rest = build.Choice(fronts[j].rest, rest)
			} else {
				fronts = append(fronts, front{way.first, rest})
			}
		}
	}
	return fronts
}
