package validate_test

import (
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
)

func TestOnlyRulesInUseStopGeneration(t *testing.T) {
	const (
		list   = "list ::= \"[\" item* \"]\"\nitem ::= \"a\" | list\n"
		native = "%version 1\n" + list
	)
	for _, test := range []struct {
		name, text string
		stops      bool
	}{
		{"g.ebnf", list + `spare ::= missing`, false},
		{"g.ebnf", list + `spare ::= "x" ) ( ]`, false},
		{"g.ebnf", list + "spare ::= \"x\"\nspare ::= \"y\" missing", false},
		{"g.ebnf", native + `spare ::= "-" spare %prec NONE | "x"`, false},
		{"g.lark", "start: \"a\"\nspare: missing\nBAD: /(a)\\1/\n", false},
		{"g.gbnf", "root ::= \"a\"\nspare ::= missing\n", false},
		{"g.abnf", "list = \"[\" *item \"]\"\nitem = \"a\" / list\nspare = missing\n", false},

		{"g.ebnf", "spare ::= missing\n" + list + `item |= missing` + "\n%start list", true},
		{"g.ebnf", native + "spare ::= missing\n%skip missing", true},
		{"g.ebnf", native + "spare ::= missing\n%start list spare", true},
		// The error may be all that keeps the rule from being the start.
		{"g.ebnf", list + `top ::= "go" lsit`, true},
		{"g.ebnf", list + `top ::= "go" list ) ( ]`, true},
		{"g.ebnf", native + "top ::= \"go\" lsit\n%start list", false},
	} {
		r := load.Text(test.name, test.text+"\n")
		told := slices.ContainsFunc(r.Diagnostics, func(d *diag.Diagnostic) bool { return d.Code != validate.Unreachable })
		if r.Diagnostics.HasErrors() != test.stops || !told {
			t.Errorf("%s: got %v", test.text, r.Diagnostics)
		}
	}
}
