package explain_test

import (
	"fmt"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Each key comes from a conflict of the first grammar, and is given to the second.
func TestTrueKeysOfConflictsThatAreGone(t *testing.T) {
	const (
		sum  = "sum ::= \"n\" | sum \"+\" sum\n"
		pair = "s ::= a \"x\" \"y\" | b \"x\" \"z\"\na ::= \"(\" a? \")\"\nb ::= \"(\" a? \")\"\n"
	)
	for _, test := range []struct {
		before, after string
		fails         bool
	}{
		{sum, sum + "%left \"+\"\n", true},
		{"e ::= \"n\" | e e\n", "e ::= \"n\" | e e %prec APP\n%left APP\n", false},
		{pair, "s ::= a \"x\" | b \"z\"\na ::= \"(\" a? \")\"\nb ::= \"(\" a? \")\"\n", false},
		{"s ::= \"go\" (a | b)\n%token a ::= [a-z]+\n%token b ::= [a-z0-9]+\n", "s ::= \"go\" a b\n%token a ::= [a-z]+\n%token b ::= [a-z0-9]+\n", false},
		{sum, "sum ::= \"n\" | \"(\" sum \")\" /* | sum \"+\" sum */\n", false},
		{sum, "<pre>\nlist ::= \"[\" list? \"]\"\n<del>" + sum + "</del></pre>\n", false},
		{sum, "sum ::= \"n\" | sum \"+\" \"n\"\n", true},
		{sum, "sum ::= \"n\" | sum \"-\" sum\n", true},
		{sum, "total ::= \"n\" | total \"+\" total\n", true},
	} {
		conflicts, _ := explain.Group(compile.Grammar(load.Text("g", test.before)))
		if len(conflicts) == 0 {
			t.Fatalf("%s has no conflict", test.before)
		}
		_, stale := explain.Group(compile.Grammar(load.Text("g", test.after, fmt.Sprintf("%%acknowledge %q", conflicts[0].Key))))
		if len(stale) != 1 || stale.HasErrors() != test.fails {
			t.Errorf("%s: got %v", test.after, stale)
		}
	}
}
