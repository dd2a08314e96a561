package abnf_test

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

const file = "g abnf"

func TestReading(t *testing.T) {
	lists := func(depth int) string {
		return "a = " + strings.Repeat("(", depth) + "1#b" + strings.Repeat(")", depth)
	}
	readtest.Check(t, []readtest.Case{
		{file, `a = 2*3b *c 4d *5e [f] (g / h)`, "abnf, characters\na ::= b{2,3} c* d{4} e{0,5} f? (g | h) $"},
		{file, `a = "x" "-" %s"y" %I"z" <">`, `a ::= "x"i "-" "y" "z"i "\"" $`},
		{file, `a = %x41 %d66.67 %b1000100-1000110 "\"`, `a ::= "A" "BC" [D-F] "\\" $`},
		{file, "a = B ; b / c\nb = \"1\"", "a ::= b $"},
		{file, "a = b\nA =/ c\n  =/ d", "a ::= b | c | d $"},
		{file, "a =\n  / b\n  / c", "a ::= b | c $"},
		{file, "a = b\nc d", "a ::= b $\n2:1: warning (left-out)"},
		{file, "a ::= <two\n  lines>", "a ::= %prose $\nnot error"},
		{file, "a = <two\n\n  lines>", "1:5: error (syntax): < opens a description"},
		{file, `a = 2#3b`, `a ::= b ([\t ]* "," [\t ]* b){1,2} $`},
		{file, `a = #b`, `a ::= (b ([\t ]* "," [\t ]* b)*)? $`},
		{file, lists(4), "not error"},
		{file, lists(5), "error (limit): a # list is nested deeper"},
		{file, `a = b / / c`, `1:9: error (syntax): expected a name, a literal or a bracket, found "/"`},
		{file, `a = 1*2*b`, "1:8: error (syntax): expected a name"},
		{file, "a : b\nc -> d\ne == f", "error (no-rules)"},
		{file, `a = "é" %s`, "1:9: error (syntax): % must start a value"},
		{file, `a = "é"`, `a ::= "é" $`},
		{file, `a = %t"x"`, "error (syntax)"},
		{file, `a = %x110000`, "error (syntax)"},
		{file, "a =\n  =/ b", "error (syntax)"},
		{file, `a = %41`, "1:5: error (syntax): %41 is not a character"},
		{file, `a = %4A`, `a ::= "J" $` + "\nwarning (slip): %4A lacks its base"},
		{file, `a = b =/ c`, `1:7: error (syntax): unexpected "="`},
	})
}

func TestCoreRules(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{file, "a = 1*digit", "a ::= DIGIT+ $\nDIGIT ::= [0-9] $"},
		{file, "a = DIGIT\nDIGIT = \"0\"", `DIGIT ::= "0" $`},
		{file, "a = DIGIT\nDIGIT = <see RFC 5234>", "DIGIT ::= [0-9] $"},
		{file, "a = char\nchar = <a letter>", "char ::= %prose $"},
		{file, "a = DIGIT\nDIGIT =/ \"_\"", `DIGIT ::= [0-9] | "_" $` + "\nnot warning"},
		{file, "a = WSP\nwsp =/ \"_\" / \"~\"\nWSP =/ LF", `wsp ::= [\t ] | "_" | "~" | LF $` + "\na ::= wsp $\nnot warning"},
		{file, "a = DIGIT\nDIGIT = <see RFC 5234>\nDIGIT =/ \"_\"", `DIGIT ::= [0-9] | "_" $`},
		{file, "a = DIGIT\nDIGIT =/ \"_\"\nDIGIT = \"0\"", `DIGIT ::= "0" | "_" $`},
		{file, "a = b\nb =/ \"_\"", `b ::= "_" $` + "\nwarning (slip): =/ adds to b"},
	})
}
