package antlr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// boundLazyLoops ends each ".*? closer" at its first closer, in a token that repeats
// several of them. ANTLR keeps every way to go past a closer in order of preference,
// and an automaton that is built ahead would need a state for each such order.
func boundLazyLoops(lexer *grammar.Grammar) {
	graph := lexer.Graph()
	b := lazyBounder{rules: map[string]*grammar.Rule{}, lazy: map[string]bool{}, repeated: map[string]int{}}
	for _, group := range graph.Groups() {
		if graph.Cyclic(group) {
			continue
		}
		r := lexer.Rules[group[0]]
		if b.repeatedLoops(r.Body) > 1 && b.size(r.Body) < mostParts {
			r.Faults.Warnf(approximated, r.Span, "in `%s` each non-greedy loop ends at its first closer; ANTLR would go past that if the token could not end otherwise", r.Name)
			r.Body = b.bound(r.Body)
		}
		b.rules[r.Name], b.lazy[r.Name], b.repeated[r.Name] = r, b.hasLazy(r.Body), b.repeatedLoops(r.Body)
	}
}

// A lazyBounder knows the rules that it has been through, each after those that it uses.
type lazyBounder struct {
	rules    map[string]*grammar.Rule
	lazy     map[string]bool
	repeated map[string]int
}

func (b lazyBounder) hasLazy(e *grammar.Expr) bool {
	return e.Lazy || e.Kind == grammar.Ref && b.lazy[e.Text] || slices.ContainsFunc(e.Items, b.hasLazy)
}

// repeatedLoops counts the greedy loops in a row that have a lazy one inside.
func (b lazyBounder) repeatedLoops(e *grammar.Expr) (n int) {
	switch {
	case e.Kind == grammar.Ref:
		return b.repeated[e.Text]
	case e.Max == grammar.Unbounded && !e.Lazy:
		return count(b.hasLazy(e))
	}
	for _, item := range e.Items {
		if e.Kind == grammar.Choice {
			n = max(n, b.repeatedLoops(item))
		} else {
			n += b.repeatedLoops(item)
		}
	}
	return n
}

// size counts the parts that bound would give, up to mostParts or a little more.
func (b lazyBounder) size(e *grammar.Expr) int {
	if e.Kind == grammar.Ref && b.lazy[e.Text] {
		return b.size(b.rules[e.Text].Body)
	}
	n := 1
	for i := 0; i < len(e.Items) && n < mostParts; i++ {
		n += b.size(e.Items[i])
	}
	return n
}

func (b lazyBounder) bound(e *grammar.Expr) *grammar.Expr {
	if e.Kind == grammar.Ref && b.lazy[e.Text] {
		return b.bound(b.rules[e.Text].Body)
	}
	e = e.MapItems(b.bound)
	loop := len(e.Items) - 2
	if e.Kind != grammar.Seq || loop < 0 || !e.Items[loop].Lazy || e.Items[loop+1].Kind != grammar.Literal {
		return e
	}
	at, lazy := e.Span, e.Items[loop]
	closed := grammar.NewSeq(at, grammar.NewRepeat(at, lazy.Items[0], lazy.Min, lazy.Max), e.Items[loop+1])
	longer := grammar.NewSeq(at, closed, grammar.NewRepeat(at, grammar.NewClass(at, runes.All()), 1, grammar.Unbounded))
	return e.WithItems(append(slices.Clone(e.Items[:loop]), grammar.NewExcept(at, closed, longer)))
}
