package interpret_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

var seeds = flag.Uint64("seeds", 300, "how many random grammars to try")

// compilations holds a func() *compile.Result for each text, as several tests try the same random grammars.
var compilations sync.Map

func compileOnce(text string) *compile.Result {
	result, _ := compilations.LoadOrStore(text, sync.OnceValue(func() *compile.Result { return compile.Grammar(load.Text("g.ebnf", text)) }))
	return result.(func() *compile.Result)()
}

func mustCompile(t testing.TB, text string) *compile.Result {
	t.Helper()
	r := compileOnce(text)
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%s\n%v", text, r.Diagnostics)
	}
	return r
}

// The grammars include ambiguous and cyclic ones, and hidden left recursion.
func TestAgreesWithOracle(t *testing.T) {
	inputs := oracle.Strings(oracle.Alphabet, 4)
	for seed := range *seeds {
		g, text := oracle.Mixed(seed)
		r := mustCompile(t, text)
		p := interpret.New(r)
		viable := map[string]bool{}
		for _, prefix := range oracle.Strings(oracle.Alphabet, 5) {
			viable[prefix] = (prefix == "" || viable[prefix[:len(prefix)-1]]) && oracle.Viable(g, oracle.Start, prefix)
		}
		for _, input := range inputs {
			tree, err := p.Parse(input)
			if (err == nil) != (viable[input] && oracle.Accepts(g, oracle.Start, input)) {
				t.Fatalf("seed %d\n%s%q: the oracle disagrees with %v", seed, text, input, err)
			}
			e, rejected := errors.AsType[*driver.SyntaxError](err)
			if !rejected {
				checkTree(t, tree, text, input)
				continue
			}
			before := input[:e.Offset]
			if !viable[before] || before != input && viable[input[:e.Offset+1]] {
				t.Fatalf("seed %d\n%s%q: %v is not at the first wrong character", seed, text, input, err)
			}
			var want []string
			for _, c := range oracle.Alphabet {
				if viable[before+string(c)] {
					want = append(want, string(c))
				}
			}
			if e.Offset+1 >= len(input) && !sameExpectation(r, e.Expected, want, oracle.Accepts(g, oracle.Start, before)) {
				t.Fatalf("seed %d\n%s%q: %v; the oracle expects %q", seed, text, input, err, want)
			}
		}
	}
}

// sameExpectation compares the names of terminals with the characters that they should cover.
func sameExpectation(r *compile.Result, names, characters []string, mayEnd bool) bool {
	var covered []string
	for terminal, token := range r.Lowered.Tokens {
		if bnf.Symbol(terminal) == bnf.End || !slices.Contains(names, r.BNF.Symbols[terminal].Name) {
			continue
		}
		set, _ := token.Expr.OneCharacter()
		for _, c := range oracle.Alphabet {
			if set.Contains(c) {
				covered = append(covered, string(c))
			}
		}
	}
	slices.Sort(covered)
	slices.Sort(characters)
	return slices.Equal(covered, characters) && slices.Contains(names, "end of input") == mayEnd
}

// checkSpans checks that the root covers the input, and each node lies within
// its parent. It returns the tree as JSON.
func checkSpans(t *testing.T, tree *interpret.Tree, input string) string {
	t.Helper()
	var text bytes.Buffer
	var root map[string]any
	if err := errors.Join(tree.WriteJSON(&text), json.Unmarshal(text.Bytes(), &root)); err != nil {
		t.Fatal(err)
	}
	var within func(v any, pos, end float64) bool
	within = func(v any, pos, end float64) bool {
		switch v := v.(type) {
		case []any:
			return !slices.ContainsFunc(v, func(item any) bool { return !within(item, pos, end) })
		case map[string]any:
			from, to := v["pos"].(float64), v["end"].(float64)
			for _, field := range v {
				if !within(field, from, to) {
					return false
				}
			}
			return pos <= from && from <= to && to <= end
		}
		return true
	}
	start := len(input) - len(strings.TrimLeft(input, " "))
	if end := float64(len(input)); !within(root, 0, end) || root["pos"] != float64(start) || root["end"] != end {
		t.Fatalf("%q: wrong spans in %s", input, &text)
	}
	return text.String()
}

// Short inputs seldom keep the parser forked for long, so these follow the language for a while.
func TestLongerInputsAgreeWithOracle(t *testing.T) {
	for seed := range *seeds {
		g, text := oracle.Mixed(seed)
		p := interpret.New(mustCompile(t, text))
		random := rand.New(rand.NewPCG(seed, 2))
		for input, tries := "", 0; tries < 40 && len(input) < 16; tries++ {
			longer := input + string(oracle.Alphabet[random.IntN(len(oracle.Alphabet))])
			if !oracle.Viable(g, oracle.Start, longer) {
				continue
			}
			input = longer
			tree, err := p.Parse(input)
			if (err == nil) != oracle.Accepts(g, oracle.Start, input) {
				t.Fatalf("seed %d\n%s%q: the oracle disagrees with %v", seed, text, input, err)
			}
			if err == nil {
				checkTree(t, tree, text, input)
			}
		}
	}
}

// checkTree checks spans, and that where a is a token of its own, each one is in the tree.
func checkTree(t *testing.T, tree *interpret.Tree, grammar, input string) {
	t.Helper()
	text := checkSpans(t, tree, input)
	if strings.Contains(grammar, "%token a") && strings.Count(text, `:"a"`) != strings.Count(input, "a") {
		t.Fatalf("%s%q: the tree is %s", grammar, input, text)
	}
}
