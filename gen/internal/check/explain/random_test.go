package explain

import (
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

func TestRandomGrammars(t *testing.T) {
	inputs := oracle.Strings(oracle.Alphabet, 4)
	readings, fixes := 0, 0
	for seed := range uint64(300) {
		g := oracle.Random(seed, []grammar.Lexing{grammar.Tokens, grammar.Characters}[seed%2])
		text := oracle.Text(g)
		if parts := len(slices.Collect(g.Parts())); parts > 24 {
			continue // keeps the test quick
		}
		r := compile.Grammar(load.Text("g.ebnf", text))
		conflicts, _ := Explain(r)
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
			if c.Fix == nil {
				continue
			}
			fixes++
			mended := compile.Grammar(r.With(c.Fix.Overlay))
			if mended.Diagnostics.HasErrors() || slices.Contains(sortedKeys(mended), c.Key) {
				t.Fatalf("%s\n%s\ndoes not remove %s", text, c.Fix.Overlay, c.Key)
			}
			parser := interpret.New(mended)
			for _, input := range inputs {
				if _, err := parser.Parse(input); err != nil && !c.Fix.Narrows && oracle.Accepts(g, oracle.Start, input) {
					t.Fatalf("%s\n%s\nloses %q without a warning", text, c.Fix.Overlay, input)
				}
			}
		}
	}
	if readings < 100 || fixes < 5 {
		t.Errorf("only %d readings and %d fixes were checked", readings, fixes)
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
