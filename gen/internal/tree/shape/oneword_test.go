package shape_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

func TestChoiceAmongFormsOfOneWordHasNoField(t *testing.T) {
	for early, fields := range map[string]int{`"else" (?= "1")`: 1, `"elif" (?= "1")`: 2, `"else" "!"`: 2} {
		r := compile.Grammar(load.Text("g.ebnf", "%version 1\ns ::= (\"else\" | early) n\n%token n ::= [0-9]+\n%hide early\n%token early ::= "+early))
		for _, typ := range r.Model.Types {
			if typ.Name == "S" && len(typ.Fields) != fields {
				t.Errorf("%s: got %d fields, want %d", early, len(typ.Fields), fields)
			}
		}
	}
}
