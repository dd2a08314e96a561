package emit_test

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/oracle"
	"github.com/ebnf2go/ebnf2go/gen/internal/testenv"
)

func TestRandomGrammarsCompiled(t *testing.T) {
	const each = 12 // of grammars with conflicts, and of those without
	inputs := oracle.Strings(oracle.Alphabet, 5)
	var trials []trial
	count := map[bool]int{}
	for seed := uint64(0); len(trials) < 2*each; seed++ {
		g := oracle.Random(seed, []grammar.Lexing{grammar.Tokens, grammar.Characters}[seed%2])
		text := oracle.Text(g)
		r := mustCompile(t, "random.ebnf", text)
		conflicts := r.NeedsGLR() != ""
		if len(r.BNF.Productions) < 12 || count[conflicts] == each {
			continue
		}
		count[conflicts]++
		trials = append(trials, trial{text, r, inputs})
		p := interpret.New(r)
		for _, input := range inputs {
			if _, err := p.Parse(input); (err == nil) != oracle.Accepts(g, oracle.Start, input) {
				t.Fatalf("%s\n%q: the oracle disagrees with %v", text, input, err)
			}
		}
	}
	runCompiled(t, trials)
}

// A verdicts is a grammar with inputs that it must accept and reject.
type verdicts struct {
	Name, Notation, Grammar string
	Accept, Reject          []string
}

func checkVerdicts(t *testing.T, cases []verdicts) {
	t.Helper()
	var trials []trial
	for _, c := range cases {
		r := mustCompile(t, c.Name+"."+c.Notation, c.Grammar)
		p := interpret.New(r)
		inputs := slices.Concat(c.Accept, c.Reject)
		for i, input := range inputs {
			if _, err := p.Parse(input); (err == nil) != (i < len(c.Accept)) {
				t.Errorf("%s: wrong verdict on %.80q: %v", c.Name, input, err)
			}
		}
		trials = append(trials, trial{c.Name, r, inputs})
	}
	runCompiled(t, trials)
}

func TestReportedFaultsOfOtherGenerators(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "cases/grammars.json"))
	var cases []verdicts
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	checkVerdicts(t, cases)
}
