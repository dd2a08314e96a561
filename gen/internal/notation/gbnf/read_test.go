package gbnf_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestReading(t *testing.T) {
	const file = "g gbnf"
	readtest.Check(t, []readtest.Case{
		{file, `root ::= a "x"* | [0-9]{2,} . ()`, "gbnf, characters\n%start root\n" + `root ::= a "x"* | [0-9]{2,} [^] "" $`},
		{file, "root ::=\n  | \"x\"", `root ::= "" | "x" $`},
		{file, "root ::= a\nb c\na ::= \"x\"", "root ::= a b c $"},
		{file, `root ::= "a"+? "b"{3} "c"{1,-1}`, `root ::= ("a"+)? "b"{3} "c"+ $`},
		{file, "root ::= \"a\nb\"", `root ::= "a\nb" $`},
		{file, "root ::= \"a\nb ::= \"c\"", "1:10: error (syntax): the quote \" opens a literal\n" + `b ::= "c" $`},
		{file, "root ::= a.b c.d\na.b ::= \"x\"", "root ::= <a.b> c [^] d $"},
		{file, `root ::= "\x41g\e\u00e9"`, "root ::= \"Ag\\x1bé\" $\nnot warning"},
		{file, `root ::= "\x41b"`, `root ::= "Ab" $` + "\n1:11: warning (ambiguous-notation)"},
		{file, `root ::= [] "a"`, `root ::= "" "a" $` + "\n1:10: warning (ambiguous-notation): []"},
		{file, `root ::= [z-a]`, "1:11: warning (syntax): the range z-a runs backwards"},
		{file, `root ::= Regex("a")`, "1:10: error (unsupported): the macro Regex"},
		{file, "root ::= Regex (\"a\")\nRegex ::= \"b\"", `root ::= Regex "a" $`},
		{file, `root ::= Regex "a"`, `root ::= Regex "a" $`},
		{file, `root[temperature=0.7] ::= "a"`, `root ::= "a" $` + "\n1:5: warning (unsupported): the attribute [temperature=0.7] is left out"},
		{file, `root[max_chars=3] ::= "a"`, "1:5: error (unsupported): the attribute [max_chars=3]"},
		{file, `root ::= "a" - "b" {c}`, `1:20: error (syntax): unexpected "{"`},
		{file, `root ::= ("a"`, "1:10: error (syntax): ( opens a bracket that is never closed"},
		{file, `root ::= "\na" "\x41`, "error (syntax): the quote"},
		{file, `root ::= "\na"`, "not warning"},
		{file, `root[lazy] ::= )`, "error (syntax)"},
		{file, `root ::= a ("x")`, `root ::= a "x" $`},
		{file, `::= "a"`, "error (no-rules)"},
		{file, `root = "a"`, "error (no-rules)"},
		{file, "root ::= ws\nws ::=", "2:1: warning (ambiguous-notation): `ws` has no body"},
	})
}
