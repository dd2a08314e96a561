package explain

import (
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

func TestReadingsOfRandomGrammars(t *testing.T) {
	readings := 0
	for seed := range uint64(300) {
		g := oracle.Random(seed, []grammar.Lexing{grammar.Tokens, grammar.Characters}[seed%2])
		text := oracle.Text(g)
		if parts := len(slices.Collect(g.Parts())); parts > 24 {
			continue // keeps the test quick
		}
		r := compile.Grammar(load.Text("g.ebnf", text))
		conflicts, _ := Group(r)
		newExplainer(r).findCauses(conflicts)
		for _, c := range conflicts {
			for _, reading := range c.Readings {
				readings++
				if input := reading.Text(); len(input) < 64 && !oracle.Accepts(g, oracle.Start, input) {
					t.Fatalf("%s\n%q is no sentence", text, input)
				}
				if !wellFormed(reading.Tree, g, reading.Input) {
					t.Fatalf("%s\n%s is no derivation", text, bracketed(reading.Input, reading.Tree))
				}
			}
		}
	}
	if readings < 100 {
		t.Errorf("only %d readings were checked", readings)
	}
}

// wellFormed reports whether children are in order within their parents, and
// each rule matches the text that it is shown over.
func wellFormed(t *Tree, g *grammar.Grammar, in Input) bool {
	at := t.Lo
	for _, child := range t.Children {
		if child.Lo < at || child.Hi > t.Hi || !wellFormed(child, g, in) {
			return false
		}
		at = child.Hi
	}
	return g.Rule(t.Rule) == nil || t.Hi-t.Lo >= 64 || oracle.Accepts(g, t.Rule, in.Between(t.Lo, t.Hi))
}
