package emit_test

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

// The interpreter has no states as code, takes no runs of characters, and forks where padding meets padding.
func TestShortcutsCompiled(t *testing.T) {
	const head = "%version 1\n%lexer characters\n"
	const padded = head + `text ::= ws value ws
value ::= word | open (value (comma value)*)? close
word ::= [a-zé]+
open ::= ws "[" ws
close ::= ws "]" ws
comma ::= ws "," ws
ws ::= " "*
`
	const runs = head + `text ::= ws value
value ::= word ws | "[" ws (value ("," ws value)*)? "]" ws
word ::= [a-zé]+
ws ::= " "*
`
	// Either rule may take the first comma, and the fork lasts until the closing bracket.
	const runsInAFork = head + `text ::= ("[" ","? body "]" " "*)+
body ::= [a-zé, ]*
`
	inputs := append(oracle.Strings("a[], ", 5), "\uFEFF  [  aaéaa  ,  [  ]  ]  ", "[,aa  aéa,,] [,"+strings.Repeat("aé", 50)+"]", "[,aaa   aaa")
	var trials []trial
	for _, text := range []string{padded, runs, runsInAFork} {
		trials = append(trials, trial{text, mustCompile(t, "g.ebnf", text), inputs})
	}
	// The second input is among those that are only parsed.
	trials[1].inputs = append([]string{"a", strings.Repeat("[", 600_000)}, inputs...)
	runCompiled(t, trials)
}
