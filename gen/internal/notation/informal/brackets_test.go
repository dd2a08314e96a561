package informal_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestQuotedCharactersInBrackets(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", `a ::= ['A'-'Z'] b?`, "a ::= [A-Z] b? $"},
		{"g", `a ::= ['_''a'-'z''0'-'9']*`, "a ::= [0-9_a-z]* $"},
		{"g", `a ::= ["a"-"f","_"]`, "a ::= [_a-f] $"},
		{"g", `a ::= ['+'] 'x'`, `a ::= "+"? "x" $`},
		{"g", `a ::= [ '1'-'9' ] 'x'`, `a ::= [1-9]? "x" $`},
	})
}
