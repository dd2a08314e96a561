package propose

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/site"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A survey is what proposals need to know of a draft's rules.
type survey struct {
	// whole has roles settled, and keeps the rules that nothing uses.
	whole *grammar.Grammar
	// symbols are the rules that a phrase rule could use, those that reach the fewest others first.
	symbols []string
	// strays are the rules that the start does not reach, and no other rule uses.
	strays   []string
	reach    map[string]int // how many rules each leads to
	keywords map[string]bool
	sites    site.Index
}

func newSurvey(compiled *compile.Result, whole *grammar.Grammar) *survey {
	s := &survey{whole: whole, reach: map[string]int{}, keywords: map[string]bool{}, sites: site.NewIndex(compiled.Written.Rules)}
	graph, inUse := compiled.Written.Graph(), compiled.Grammar.Index()
	isUsed, isSymbol := map[int]bool{}, map[string]bool{}
	for i, r := range whole.Rules {
		for _, used := range graph.Uses[i] {
			isUsed[used] = isUsed[used] || used != i
		}
		s.reach[r.Name] = count(graph.Reach(i))
		if r.Role != grammar.Phrase {
			continue
		}
		isSymbol[r.Name] = true
		for e := range r.Body.OutsidePatterns() {
			if e.Kind == grammar.Ref {
				isSymbol[e.Text] = true
			}
		}
	}
	for i, r := range compiled.Written.Rules {
		if inUse[r.Name] == nil && !isUsed[i] {
			s.strays, isSymbol[r.Name] = append(s.strays, r.Name), true
		}
		if isSymbol[r.Name] {
			s.symbols = append(s.symbols, r.Name)
		}
	}
	slices.SortStableFunc(s.symbols, func(a, b string) int { return cmp.Compare(s.reach[a], s.reach[b]) })
	for _, e := range compiled.Grammar.Literals() {
		s.keywords[e.Text] = true
	}
	return s
}

func count(flags []bool) (n int) {
	for _, flag := range flags {
		if flag {
			n++
		}
	}
	return n
}

// first returns so many items at most.
func first[T any](items []T, most int) []T { return items[:min(most, len(items))] }
