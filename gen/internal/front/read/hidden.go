package read

import (
	"slices"
	"sort"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// withNeededHiddenRules reads a page without its hidden elements, except those
// that define a rule which the grammar lacks. A page may hide an old rule, or
// may hide the whole grammar behind a button, and its markup does not say which.
func withNeededHiddenRules(read func(extract.Reveal) input.Result) input.Result {
	var elements []source.Span // the outermost hidden ones, in order
	result := read(func(element source.Span) bool {
		elements = append(elements, element)
		return false
	})
	if len(elements) == 0 {
		return result
	}
	all := read(func(source.Span) bool { return true })
	switch {
	case isEmpty(all):
		return result
	case isEmpty(result):
		return all
	}

	shown := result.Grammar.Index()
	hidden := slices.DeleteFunc(slices.Clone(all.Grammar.Rules), func(rule *grammar.Rule) bool {
		return shown[rule.Name] != nil || rule.Span.File != elements[0].File || !isInside(elements, rule.Span.Start)
	})
	if needed := placesOfNeeded(result.Grammar, hidden); len(needed) > 0 {
		result = read(func(element source.Span) bool {
			i, _ := slices.BinarySearch(needed, element.Start)
			return i < len(needed) && needed[i] < element.End
		})
	}
	if result.Grammar != nil {
		shown = result.Grammar.Index()
	}
	for _, rule := range hidden {
		if shown[rule.Name] == nil {
			result.Findings.Warnf(find.LeftOut, rule.Span, "the page hides the rule `%s`, and no other rule needs it; it is left out", rule.Name)
		}
	}
	return result
}

func isEmpty(r input.Result) bool {
	return r.Grammar == nil || len(r.Grammar.Rules)+len(r.Entries) == 0
}

func isInside(spans []source.Span, offset int) bool {
	i := sort.Search(len(spans), func(i int) bool { return spans[i].End > offset })
	return i < len(spans) && spans[i].Start <= offset
}

// placesOfNeeded returns, in order, the offsets of the hidden rules that a grammar uses, directly or through one another.
func placesOfNeeded(g *grammar.Grammar, hidden []*grammar.Rule) (offsets []int) {
	spare := (&grammar.Grammar{Rules: hidden}).Index()
	for queue := slices.Clone(g.Rules); len(queue) > 0; queue = queue[1:] {
		for e := range queue[0].Body.All() {
			if rule := spare[e.Text]; e.Kind == grammar.Ref && rule != nil {
				delete(spare, e.Text)
				queue, offsets = append(queue, rule), append(offsets, rule.Span.Start)
			}
		}
	}
	slices.Sort(offsets)
	return offsets
}
