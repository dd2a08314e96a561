package overlay

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/start"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// An overlay for a reading that missed some rules does without them, and so
// leaves them unused. They must not become the start for that reason alone.

// KeepStart declares the start rule, if the one that would be inferred is a rule
// that a reader could miss and that the overlays have cut off from the page's start.
func (ed *Editor) KeepStart(published *grammar.Grammar) {
	if !ed.overlaid || len(ed.g.Starts) > 0 || len(ed.g.Rules) == 0 || len(published.Rules) == 0 {
		return
	}
	inferred, _ := start.Infer(ed.g)
	pageStart, _ := start.Infer(published)
	i := slices.IndexFunc(ed.g.Rules, func(r *grammar.Rule) bool { return ed.nameOnPage(r.Name) == pageStart.Name })
	if i < 0 || ed.g.Rules[i] == inferred {
		return
	}
	onPage, overlaid := reachedFrom(published, pageStart.Name), reachedFrom(ed.g, ed.g.Rules[i].Name)
	isCutOff := func(r *grammar.Rule) bool {
		return onPage[ed.nameOnPage(r.Name)] && !overlaid[r.Name] && ed.isDoubtful(r)
	}
	if !isCutOff(inferred) {
		return
	}
	rest := *ed.g
	rest.Rules = slices.DeleteFunc(slices.Clone(rest.Rules), isCutOff)
	kept, _ := start.Infer(&rest)
	ed.g.Starts = []*grammar.Expr{grammar.NewRef(kept.Span, kept.Name)}
	ed.Diagnostics.Warnf(Outdated, inferred.Span, "only an overlay leaves `%s` unused, so `%s` is the start rule; say so with %%start", inferred.Name, kept.Name)
}

func reachedFrom(g *grammar.Grammar, name string) map[string]bool {
	graph, names := g.Graph(), map[string]bool{}
	for i, reached := range graph.Reach(graph.Number[name]) {
		names[g.Rules[i].Name] = reached
	}
	return names
}
