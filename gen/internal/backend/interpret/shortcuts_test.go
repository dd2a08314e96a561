package interpret_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// outcomeOf returns the tree with all its spans, or else the error.
func outcomeOf(t *testing.T, p *interpret.Parser, input string) (text string, failedAt int) {
	t.Helper()
	tree, err := p.Parse(input)
	if e, rejected := errors.AsType[*driver.SyntaxError](err); rejected {
		return e.Error(), e.Offset
	}
	var json bytes.Buffer
	if err := tree.WriteJSON(&json); err != nil {
		t.Fatal(err)
	}
	return json.String(), len(input)
}

// checkShortcuts compares a parser that has shortcuts and a full cache with one that has
// neither. The inputs are random walks through the language, in which characters often repeat.
func checkShortcuts(t *testing.T, r *compile.Result, text, alphabet string, seed uint64) *driver.Tables {
	t.Helper()
	const walks, steps = 6, 24
	plain, random := interpret.New(r), rand.New(rand.NewPCG(seed, 3))
	var inputs, want []string
	for range walks {
		viable := ""
		for range steps {
			input := viable + strings.Repeat(string(alphabet[random.IntN(len(alphabet))]), []int{1, 1, 1, 1, 1, 2, 3, 9}[random.IntN(8)])
			plain.ForgetForks()
			outcome, failedAt := outcomeOf(t, plain, input)
			inputs, want, viable = append(inputs, input), append(want, outcome), input[:min(failedAt, 20)]
		}
	}
	hasty, tables := interpret.WithShortcuts(r)
	for i, input := range inputs {
		if got, _ := outcomeOf(t, hasty, input); got != want[i] {
			t.Fatalf("seed %d\n%s%q gives\n%s\nbut without shortcuts\n%s", seed, text, input, got, want[i])
		}
	}
	return tables
}

func TestShortcutsChangeNothing(t *testing.T) {
	for seed := range *seeds / 2 {
		_, text := oracle.Mixed(seed)
		checkShortcuts(t, mustCompile(t, text), text, oracle.Alphabet, seed)
		text = oracle.Shaped(seed)
		if r := compileOnce(text); !r.Diagnostics.HasErrors() {
			checkShortcuts(t, r, text, oracle.ShapedAlphabet, seed)
		}
	}
}

// padded returns a character grammar in which lists of blanks often meet. Not all of them may be left out.
func padded(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 4))
	pick := func(pieces ...string) string { return " " + pieces[random.IntN(len(pieces))] }
	blanks := func() string { return pick("ws", "ws", "ws", "ws", "", "", "", "", `" "*`, `[ ,]*`, `" "+`, `" "?`) }
	text := "%version 1\n%lexer characters\n%start r0\nws ::= \" \"*\nr0 ::=" + blanks() + " r1" + pick("", "r2", "r2*", "r1?") + blanks()
	for rule, letter := range []string{`"a"`, `"b"`} {
		text += fmt.Sprintf("\nr%d ::=", rule+1) + blanks() + " " + letter + blanks() + pick("", "", "r1", "r2?", `"a"*`, `(r1 ",")* "b"`) + blanks()
		text += pick("", "|"+blanks()+` ","`+blanks()+pick("", "r1", "r2"), "| ws")
	}
	return text + "\n"
}

func TestSettlingPaddingChangesNothing(t *testing.T) {
	settled := 0
	for seed := range *seeds {
		text := padded(seed)
		if r := compileOnce(text); !r.Diagnostics.HasErrors() && checkShortcuts(t, r, text, "ab,  ", seed).Winners != nil {
			settled++
		}
	}
	t.Log(settled)
	if settled < int(*seeds/20) {
		t.Errorf("only %d grammars have settled padding", settled)
	}
}

func TestBlanksRoundPunctuationNeedNoFork(t *testing.T) {
	const text = "%version 1\n%lexer characters\n" + `text ::= ws value ws
value ::= [a-z] | open (value (comma value)*)? close
open ::= ws "[" ws
close ::= ws "]" ws
comma ::= ws "," ws
ws ::= [ \n]*
`
	r := mustCompile(t, text)
	checkShortcuts(t, r, text, "a[], \n", 0)
	const input = "  [  [  ]  ,\n  [  a  ]  ,  [[]]  ]  "
	hasty, _ := interpret.WithShortcuts(r)
	if with, without := hasty.ForkedSteps(input), interpret.New(r).ForkedSteps(input); with > 0 || without == 0 {
		t.Errorf("the parser is forked for %d steps, and without shortcuts for %d", with, without)
	}
}
