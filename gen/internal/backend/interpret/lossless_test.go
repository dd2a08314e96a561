package interpret_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

var offsets = regexp.MustCompile(`,"pos":\d+,"end":\d+`)

func withoutOffsets(t *testing.T, tree *interpret.Tree) string {
	t.Helper()
	var text bytes.Buffer
	if err := tree.WriteJSON(&text); err != nil {
		t.Fatal(err)
	}
	return offsets.ReplaceAllString(strings.TrimSpace(text.String()), "")
}

// eachSentence visits the shortest sentences over the alphabet, by extending the prefixes that the parser can go on from.
func eachSentence(p *interpret.Parser, alphabet string, visit func(string, *interpret.Tree)) {
	const mostPrefixes, longest = 100, 9
	prefixes := []string{""}
	for i := 0; i < min(len(prefixes), mostPrefixes*len(alphabet)); i++ {
		input := prefixes[i]
		tree, err := p.Parse(input)
		if err == nil {
			visit(input, tree)
		} else if e, ok := errors.AsType[*driver.SyntaxError](err); !ok || e.Offset < len(input) {
			continue
		}
		for _, c := range alphabet {
			if len(input) < longest {
				prefixes = append(prefixes, input+string(c))
			}
		}
	}
}

// Two sentences have different trees, unless they differ only in what the manual lists as dropped.
func TestTreesLoseNothing(t *testing.T) {
	checkLossless(t, 2**seeds, oracle.Shaped)
}

func checkLossless(t *testing.T, grammars uint64, grammarOf func(seed uint64) string) {
	kept := func(grammar, sentence string) string {
		if strings.Contains(grammar, "%keep") {
			return sentence
		}
		return strings.Map(func(c rune) rune {
			if strings.ContainsRune(oracle.Droppable, c) {
				return -1
			}
			return c
		}, sentence)
	}
	compared, failures := 0, 0
	for seed := range grammars {
		text := grammarOf(seed)
		r := compileOnce(text)
		if r.Diagnostics.HasErrors() {
			continue
		}
		sentenceOf, failed := map[string]string{}, false
		eachSentence(interpret.New(r), oracle.ShapedAlphabet, func(sentence string, tree *interpret.Tree) {
			compared++
			key := withoutOffsets(t, tree)
			if other, seen := sentenceOf[key]; seen && kept(text, other) != kept(text, sentence) && !failed {
				t.Errorf("seed %d\n%s%q and %q both give %s", seed, text, other, sentence, key)
				failed = true
				failures++
			}
			sentenceOf[key] = sentence
		})
		if failures == 8 {
			t.FailNow()
		}
	}
	if compared < 10*int(grammars) {
		t.Errorf("only %d sentences were compared", compared)
	}
}

func TestCyclesLeaveNoWrappers(t *testing.T) {
	const a, b = `{"type":"N","Text":"a"}`, `{"type":"N","Text":"b"}`
	for _, c := range []struct{ grammar, input, want string }{
		{`s ::= s s -> Pair | n | "" -> None`, "a b", `{"type":"Pair","S":` + a + `,"S2":` + b + `}`},
		{`s ::= s "+"? s -> Sum | n? -> Atom`, "a", `{"type":"Atom","N":` + a + `}`},
		{"s ::= t t -> Pair | n\nt ::= s | \"\" -> None", "a", a},
		{"s ::= x*\nx ::= n | s", "a b", `{"type":"S","Xs":[` + a + `,` + b + `]}`},
		{`s ::= s? s? n?`, "", `{"type":"S"}`},
	} {
		tree, err := interpret.New(mustCompile(t, "%version 1\n%token n ::= [a-z]\n"+c.grammar)).Parse(c.input)
		if err != nil {
			t.Fatal(c.grammar, err)
		}
		if got := withoutOffsets(t, tree); got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.grammar, got, c.want)
		}
	}
}

func TestAChoiceNamesTheRuleThatItIsIn(t *testing.T) {
	p := interpret.New(mustCompile(t, "%version 1\n%token n ::= [a-z]\ns ::= one two\none ::= '<' n+ '>'\ntwo ::= '[' n+ n+ ']'\n%phrase one two"))
	tree, err := p.Parse("<a> [a b c]")
	if err != nil {
		t.Fatal(err)
	}
	if choices := tree.Choices(); len(choices) != 1 || !strings.Contains(choices[0].Message, "longer match in two ::=") {
		t.Errorf("got %v", choices)
	}
}

// Restating lists, levels and n-ary operators for the tree's sake must not change the language.
func TestShapesKeepTheLanguage(t *testing.T) {
	for seed := range *seeds {
		text := oracle.Shaped(seed)
		r := compileOnce(text)
		if r.Diagnostics.HasErrors() {
			continue
		}
		p, random := interpret.New(r), rand.New(rand.NewPCG(seed, 4))
		for input, tries := "", 0; tries < 60; tries++ {
			longer := input + string(oracle.ShapedAlphabet[random.IntN(len(oracle.ShapedAlphabet))])
			if _, err := p.Parse(longer); (err == nil) != oracle.Accepts(r.Grammar, oracle.Start, longer) {
				t.Fatalf("seed %d\n%s%q: the oracle disagrees with %v", seed, text, longer, err)
			}
			if len(longer) < 12 && oracle.Viable(r.Grammar, oracle.Start, longer) {
				input = longer
			}
		}
	}
}
