package explain

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

// treeJSON returns the tree of an input, or "" if it is rejected.
func treeJSON(p *interpret.Parser, input string) string {
	tree, err := p.Parse(input)
	if err != nil {
		return ""
	}
	var out strings.Builder
	_ = tree.WriteJSON(&out) // a Builder takes any bytes
	return out.String()
}

// Each claim rests on a sample. Here it must hold for every short input.
func TestClaimsOfRandomFixes(t *testing.T) {
	claims := map[string]int{}
	for seed := range uint64(200) {
		g := oracle.Operators(seed)
		if seed%2 == 0 {
			g = oracle.Random(seed, []grammar.Lexing{grammar.Tokens, grammar.Characters}[seed/2%2])
		}
		if len(slices.Collect(g.Parts())) > 24 {
			continue // keeps the test quick
		}
		r := compile.Grammar(load.Text("g.ebnf", oracle.Text(g)))
		conflicts, _ := Explain(r)
		checked := map[*Fix]bool{nil: true}
		for _, c := range conflicts {
			if c.Fix == nil {
				continue
			}
			mended := compile.Grammar(r.With(c.Fix.Overlay))
			if mended.Diagnostics.HasErrors() || slices.Contains(sortedKeys(mended), c.Key) {
				t.Fatalf("%s\n%s\ndoes not remove %s", oracle.Text(g), c.Fix.Overlay, c.Key)
			}
			if !checked[c.Fix] {
				checked[c.Fix] = true
				checkClaims(t, g, r, mended, c.Fix, claims)
			}
		}
	}
	for _, claim := range []string{"rejects", "changes trees", "keeps trees", "removes a type", "drops"} {
		if claims[claim] < 3 {
			t.Errorf("too few fixes of some kind were checked: %v", claims)
		}
	}
}

var (
	shortInputs = oracle.Strings(oracle.Alphabet, 5)
	nodeType    = regexp.MustCompile(`"type":"(\w+)"`)
)

func checkClaims(t *testing.T, g *grammar.Grammar, r, mended *compile.Result, fix *Fix, claims map[string]int) {
	before, after, advice := interpret.New(r), interpret.New(mended), fix.Advice()
	fail := func(fault, input string) {
		t.Errorf("%s\n%s\n%s\nbut it %s %q", oracle.Text(g), fix.Overlay, advice, fault, input)
	}
	count := func(claim string, made bool) bool {
		if made {
			claims[claim]++
		}
		return made
	}
	if count("rejects", len(fix.Effect.Rejected) > 0) {
		if input := fix.Effect.Rejected[0]; fix.Safe || treeJSON(after, input) != "" || len(input) < 64 && !oracle.Accepts(g, oracle.Start, input) {
			fail("does not lose", input)
		}
	}
	if count("changes trees", len(fix.Effect.Changed) > 0) {
		if input := fix.Effect.Changed[0]; treeJSON(before, input) == treeJSON(after, input) {
			fail("keeps the tree of", input)
		}
	}
	count("removes a type", len(fix.Effect.RemovedTypes) > 0)
	count("drops", strings.HasPrefix(advice, "Drop"))
	keepsTrees := count("keeps trees", strings.Contains(advice, "keep today's trees"))
	typesBefore, typesAfter := map[string]string{}, map[string]bool{}
	for _, input := range shortInputs {
		today, got := treeJSON(before, input), treeJSON(after, input)
		switch {
		case len(fix.Effect.Rejected) == 0 && (got != "") != (today != "") && (got != "") != oracle.Accepts(g, oracle.Start, input):
			fail("changes the verdict on", input)
			return
		case keepsTrees && got != today:
			fail("changes the tree of", input)
			return
		}
		for _, m := range nodeType.FindAllStringSubmatch(today, -1) {
			typesBefore[m[1]] = input
		}
		for _, m := range nodeType.FindAllStringSubmatch(got, -1) {
			typesAfter[m[1]] = true
		}
	}
	for name, input := range typesBefore {
		if !typesAfter[name] && !fix.Effect.Loses() && !strings.Contains(advice, "`"+name+"`") {
			fail("silently removes "+name+", as in", input)
		}
	}
}
