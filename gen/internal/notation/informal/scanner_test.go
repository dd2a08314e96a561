package informal_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestLiteralThatRunsIntoTheNext(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g.ebnf", `a = "0" ("X | "x") a.` + "\nb = a.", `a ::= "0" ("X" | "x") a $` + "\nwarning (slip): the literal lacks its closing quote"},
		{"g.ebnf", `a ::= "X | " "x"`, `a ::= "X | " "x" $` + "\nnot slip"},
		{"g.ebnf", `a ::= "X Y | "x"`, "error"},
	})
}

func TestEscapesAtTheEndsOfARange(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g.ebnf", `a ::= "\" b` + "\n" + `b ::= "\x20".."\x7E"`, "b ::= [ -~] $\nguess backslashes"},
	})
}

func TestPercentComments(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g.bnf", "<a> ::= \"x\" <b> \";\"\n\n% Other rules\n<b> ::= \"y\"", `a ::= "x" b ";" $` + "\nnot warning"},
		{"g.bnf", "<a> ::= x |\n  % <a>", `"%" a $`},
	})
}
