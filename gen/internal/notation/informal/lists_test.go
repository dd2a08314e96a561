package informal_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestSeparatedLists(t *testing.T) {
	quoted := func(body, want string) readtest.Case {
		return readtest.Case{"g.ebnf", "a ::= " + body + "\nb ::= 'x'", want}
	}
	bare := func(body, want string) readtest.Case {
		return readtest.Case{"g.bnf", "<a> ::= " + body + "\n<b> ::= x", want}
	}
	readtest.Check(t, []readtest.Case{
		quoted(`"[" b "," ... "]"`, `a ::= "[" (b ("," b)* ","?) "]" $`+"\nguess separated-list"),
		quoted(`(b b) ";" …`, `(";" (b b))* ";"? $`),
		quoted(`b "," ... "," b`, `a ::= b ("," b)* $`),
		quoted(`b "+" ...`, `a ::= b "+"+ $`),
		quoted(`"!" "," ... "/"`, `a ::= "!" [,-/] $`),
		quoted(`b","*`, `a ::= b ","* $`),
		bare(`( <b>,* )`, `a ::= "(" (b ("," b)* ","?)? ")" $`),
		bare(`<b>;+`, `a ::= b (";" b)* ";"? $`),
		bare(`<b> , *`, `a ::= b "," "*" $`),
		bare(`<b> , ...`, `a ::= b "," "..." $`),
	})
}
