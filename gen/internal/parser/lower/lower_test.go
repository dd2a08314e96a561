package lower_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

func lowered(t *testing.T, grammar string) *lower.Result {
	t.Helper()
	loaded := load.Text("g.ebnf", "%version 1\n"+grammar+"\n%token n ::= [0-9]+\n")
	if loaded.Diagnostics.HasErrors() {
		t.Fatal(grammar, loaded.Diagnostics)
	}
	model, err := shape.Derive(loaded.Grammar, nil)
	if err != nil {
		t.Fatal(grammar, err)
	}
	r, err := lower.Grammar(loaded.Grammar, model)
	if err != nil {
		t.Fatal(grammar, err)
	}
	return r.WithoutIncidentalConflicts()
}

// That the language and the tree stay the same is tested against the oracle, in package interpret.
func TestRemovesConflictsOfWriting(t *testing.T) {
	for _, grammar := range []string{
		`s ::= "a"? "b" n | "b" "c"`,
		`s ::= "a"* "a" n`,
		`s ::= (n?)* "x"`,
		`s ::= (n? | "a" "b")* "x"`,
		"s ::= maybe+ \"x\"\nmaybe ::= n?",
		`s ::= "a"? "a"? n`,
		`s ::= n "x" | n "x"`,
		"s ::= var \"=\" \"a\" | field \"=\" \"b\"\nvar ::= n\nfield ::= n",
		`s ::= "(" n ("," n)* ")" | "(" n "," "x" ")"`,
		"s ::= n | s op s\nop ::= \"+\" | \"*\"\n%left \"+\"\n%left \"*\"",
		"s ::= a \"x\" \"y\" | b \"x\" n\na ::= \"k\" \"k\"\nb ::= \"k\" \"k\"\n%inline a b",
	} {
		if r := lowered(t, grammar); len(r.Automaton.Conflicts) > 0 {
			t.Errorf("%s\nhas %d conflicts", grammar, len(r.Automaton.Conflicts))
		}
	}
}

func TestKeepsRealConflicts(t *testing.T) {
	for _, grammar := range []string{
		`s ::= n | s "+" s`,
		`s ::= n | "if" s ("else" s)?`,
		`s ::= n* n*`,
		"s ::= a \"x\" \"y\" | b \"x\" n\na ::= \"k\"\nb ::= \"k\"",
		"s ::= t+\nt ::= n \">\" | n \">\" \"!\" | \"!\"\n%left \">\" \"!\"", // precedence is for operands
	} {
		if r := lowered(t, grammar); len(r.Automaton.Conflicts) == 0 {
			t.Errorf("%s\nhas no conflicts", grammar)
		}
	}
}

func TestManyOptionsStayPolynomial(t *testing.T) {
	const count = 24
	var options string
	for i := range count {
		options += fmt.Sprintf(`"k%d"? `, i)
	}
	for grammar, most := range map[string]int{
		`s ::= ` + options + `n`:                        3 * count,
		`s ::= ` + options + `n | "k23" "other"`:        4 * count,
		`s ::= ` + strings.Repeat(`"a"? `, count) + `n`: 2 * count,
		`s ::= n{2,2000}`:                               60,
		`s ::= n{2,1000}`:                               2100,
	} {
		if r := lowered(t, grammar); len(r.Automaton.Conflicts) > 0 || len(r.BNF.Productions) > most {
			t.Errorf("%s\nhas %d conflicts and %d productions", grammar, len(r.Automaton.Conflicts), len(r.BNF.Productions))
		}
	}
}

func TestWarnsOfAShadowedAlternative(t *testing.T) {
	r := lowered(t, "s ::= var \"!\" -> Var\n    | field \"!\" -> Field\nvar ::= n\nfield ::= n")
	if len(r.Warnings) != 1 || r.Warnings[0].Span.String() != "g.ebnf:3:7" {
		t.Errorf("got %v", r.Warnings)
	}
}
