package interpret_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

// reshaped returns a random grammar full of what the second edition restates: ladders, groups, variants and lists.
func reshaped(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 5))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	fill := func(template, self, below string) (body string) {
		for _, c := range template {
			body += cmp.Or(map[rune]string{
				'@': self, '_': below, 'O': pick(`"."`, `"+"`, `"x"`, `("+" | "x")`, "op"), 'L': pick(`"."`, `"+"`, `"x"`),
				'I': pick("n", "m", "n?", "m+", below),
			}[c], string(c))
		}
		return body
	}
	text := "%version 1\n%tree 2\n%start r0\n"
	for i := range 2 {
		self, below := fmt.Sprint("r", i), fmt.Sprint("r", i+1)
		text += self + " ::= " + fill(pick(
			`_ (O _)*`, `_ (L _ | L _)*`, `_ | @ O _`, `_ (O @)?`, `_ | O @`, `_ | @ O _ | @ L _ | O @`, `_ (("," | ";") _)* L?`,
			`@ L _ | L? _`, `@ L _ | L L? _`, `_ (L I I)? (I L | L I | L)`, `L _ I L | L _ | L _ I`, `I (I | L (I L)* L) _?`, `_ L _ | _ L | L _ | _`,
		), self, below) + "\n"
	}
	text += "r2 ::= " + pick("n | m", `n | "x" r0 "."`, "n m?") + "\nop ::= \"+\" | \".\"\n%phrase r0 r1 r2 op\n"
	if seed%4 == 0 {
		return text + "%lexer characters\nn ::= \"a\"+ \"x\"?\nm ::= [ab] \"b\"\n"
	}
	return text + "%lexer tokens\n%skip \"\"\n%token n ::= [aA]\n%token m ::= [bB]\n"
}

func TestTheSecondEditionLosesNothing(t *testing.T) {
	checkLossless(t, *seeds/4, func(seed uint64) string { return oracle.Shaped(seed) + "%tree 2\n" })
	checkLossless(t, *seeds/4, reshaped)
}

func TestTheEditionsHaveOneLanguage(t *testing.T) {
	compared := 0
	for seed := range *seeds / 8 {
		text := reshaped(seed)
		first, second := compile.Rough(load.Text("g.ebnf", text, "%tree 1")), compile.Rough(load.Text("g.ebnf", text))
		if first.Diagnostics.HasErrors() != second.Diagnostics.HasErrors() {
			t.Fatalf("%sonly one edition has errors: %v%v", text, first.Diagnostics, second.Diagnostics)
		}
		if first.Diagnostics.HasErrors() {
			continue
		}
		parsers := [2]*interpret.Parser{interpret.New(first), interpret.New(second)}
		for i, p := range parsers {
			eachSentence(p, oracle.ShapedAlphabet, func(sentence string, _ *interpret.Tree) {
				compared++
				if _, err := parsers[1-i].Parse(sentence); err != nil {
					t.Fatalf("%sonly edition %d accepts %q", text, i+1, sentence)
				}
			})
		}
	}
	if compared < int(*seeds) {
		t.Errorf("only %d sentences were compared", compared)
	}
}
