package factor

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// An inliner folds the rules of states back into the rules that use them, so
// that the output reads like a grammar. It adds no reading: a rule that is used
// twice and has phrases in it stays, since readings that meet there become one.
type inliner struct {
	*rewrite.Draft
	helpers map[*grammar.Rule]bool
	uses    map[*grammar.Rule]int
	// done is false for a rule that is being worked on.
	done map[*grammar.Rule]bool
}

const (
	// Sizes are in parts of an expression, and keep lines short enough to read.
	largestUsedOnce  = 40
	largestUsedOften = 4
)

// inlineHelpers tidies the rules that start leads to.
func inlineHelpers(d *rewrite.Draft, start *grammar.Expr, helpers map[*grammar.Rule]bool) *grammar.Expr {
	in := &inliner{Draft: d, helpers: helpers, uses: map[*grammar.Rule]int{}, done: map[*grammar.Rule]bool{}}
	in.countUses(start)
	return start.Map(in.inline)
}

func (in *inliner) countUses(e *grammar.Expr) {
	for _, rule := range in.Uses(e) {
		in.uses[rule]++
		if in.uses[rule] == 1 {
			in.countUses(rule.Body)
		}
	}
}

func (in *inliner) inline(e *grammar.Expr) *grammar.Expr {
	switch {
	case e.Kind == grammar.Seq:
		joined := build.Empty
		for _, item := range slices.Backward(build.Seq(e.Items...).Elements()) {
			joined = build.Prefixed(item, joined)
		}
		return joined
	case e.Kind != grammar.Ref:
		return build.Simplify(e)
	}
	rule := in.ByName[e.Text]
	if _, entered := in.done[rule]; !entered {
		in.done[rule] = false
		rule.Body = rule.Body.Map(in.inline)
		in.restoreLoop(rule)
		in.done[rule] = true
	}
	if in.done[rule] && in.helpers[rule] && in.fits(rule) {
		if in.uses[rule] > 1 {
			for _, used := range in.Uses(rule.Body) {
				in.uses[used]++
			}
		}
		return rule.Body
	}
	return e
}

func (in *inliner) fits(rule *grammar.Rule) bool {
	size := rule.Body.Size()
	for e := range rule.Body.All() {
		size += len(e.Set) / 2
	}
	if in.uses[rule] == 1 {
		return size <= largestUsedOnce
	}
	return size <= largestUsedOften && !slices.ContainsFunc(in.Uses(rule.Body), func(used *grammar.Rule) bool {
		return used.Role == grammar.Phrase || in.helpers[used]
	})
}

// restoreLoop writes X ::= a X | b as a* b.
func (in *inliner) restoreLoop(rule *grammar.Rule) {
	ways := rule.Body.Alternatives()
	if rule.Body.IsOption() {
		ways = append(slices.Clone(rule.Body.Items[0].Alternatives()), build.Empty)
	}
	var loops, exits []*grammar.Expr
	for _, way := range ways {
		items := way.Elements()
		if last := len(items) - 1; last > 0 && items[last].Kind == grammar.Ref && items[last].Text == rule.Name {
			loops = append(loops, build.Seq(items[:last]...))
		} else {
			exits = append(exits, way)
		}
	}
	if loops != nil && exits != nil && in.helpers[rule] {
		in.uses[rule] -= len(loops)
		rule.Body = build.Seq(build.Repeat(build.Choice(loops...), 0, grammar.Unbounded), build.Choice(exits...))
	}
}
