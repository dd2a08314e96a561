package informal_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

var lines = readtest.Lines

func TestCommasJoin(t *testing.T) {
	const joins, stands = "guess commas-join\nnot warning", "not commas-join\nthe comma lacks its quotes"
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= b , c , d e", "a ::= b c d e $\n" + joins},
		{"g", `a ::= b , c "d"`, `a ::= b "," c "d" $` + "\n" + stands},
		{"g wirth", "a = b , c d e f g", "a ::= b c d e f g $\n" + joins},
		{"g wirth", "a = b , c d e f g h", stands},
		{"g", "a ::= , b , c , d", `a ::= "," b c d $`},
		{"g iso", "a b = c d e f g h, i ;", "<a b> ::= <c d e f g h> i $"},
		{"g iso", "a = b c d, e ;\nb c = e ;", "a ::= <b c d> e $"},
		{"g iso", "a = b c d ;\nb c = d ;", "a ::= <b c> d $"},
		{"g iso", "n1 n2 n3 n4 n5 n6 = x ;", "<n1 n2 n3 n4 n5 n6> ::= x $"},
		{"g iso", "n1 n2 n3 n4 n5 n6 n7 = x ;", "error (no-rules)"},
	})
}

func TestTerminator(t *testing.T) {
	ends := func(with, without int) string { return lines(with, "a@ ::= x ;") + lines(without, "b@ ::= x") }
	bare := func(with, without int) string { return lines(with, "<a@> ::= x + ;") + lines(without, "<b@> ::= x +") }
	readtest.Check(t, []readtest.Case{
		{"g", ends(2, 1), "guess terminator: a semicolon\nlacks the terminator"},
		{"g", ends(2, 2), "not guess terminator\nends in a bare \";\""},
		{"g", ends(3, 3), "not warning"},
		{"g", ends(3, 8), "not warning"},
		{"g", ends(3, 9), "warning (slip)"},
		{"g", "a ::= x ;\nb ::= x\nc = \"x\" | \"y\"", "not warning"},
		{"g", "a ::= x .\nb ::= x .\nc ::= x", "guess terminator: a period\na ::= x $"},
		{"g", "a ::= x .\nb ::= x", "a ::= x [^] $"},
		{"g", "a ::= x.\nb ::= x", "a ::= x $\nends in a bare \".\""},
		{"g", "a ::= x .\nb ::= x ;\nc ::= x ;", "a ::= x $"},
		{"g", "a ::= x .\nb ::= x .\nc ::= x y", "c ::= x y $\nlacks the terminator"},
		{"g", "a ::= x ;\nb ::= x ;\nc ::= x y", "c ::= x y $"},
		{"g", "a ::= 'x'.\nb ::= x", `a ::= "x" [^] $`},
		{"g", "any ::= .", "any ::= [^] $"},
		{"g", bare(10, 1), `a1 ::= "x" "+" $`},
		{"g", bare(9, 1), `a1 ::= "x" "+" ";" $`},
		{"g", bare(1, 0), `a1 ::= "x" "+" ";" $`},
	})
}

func TestLineAlternatives(t *testing.T) {
	const stacked, split, joined = "a:\n  'x'\n  'y'\n", `a ::= "x" | "y" $` + "\nguess line-alternatives", `a ::= "x" "y" $`
	readtest.Check(t, []readtest.Case{
		{"g", stacked + lines(2, "b@: 'z' a"), split},
		{"g", stacked + lines(3, "b@: 'z' a"), joined},
		{"g", stacked + "b: 'x' | a", split},
		{"g", stacked + "b: 'x' | a | 'z'", joined},
		{"g", "a:\n  'x'\n  'y' ;", joined},
		{"g", "a ::=\n  'x'\n  'y'", joined},
		{"g", "a:\n  'x'\n    'y'\n  'z'", `a ::= "x" "y" | "z" $`},
		{"g", "a:\n  'x' bopt\n  copt\nb:\n  'y'", `a ::= "x" b? | copt $` + "\nguess opt-suffix: bopt"},
		{"g", "a ::= bopt\nb ::= 'y'", "a ::= bopt $"},
		{"g", "a:\n  b [ b ]\n  b [b] {b}\nb:\n  x", `a ::= b "[" b "]" | b b? b* $`},
		{"g", "a:\n  (one of)\n  + -\n  ++", `a ::= "+" | "-" | "++" $`},
		{"g", "a:\n  Id but not one of if, do or for\n  or Id", `a ::= ((Id - "if") - "do") - "for" | "or" Id $`},
	})
}

func TestLeadingBar(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", "a :\n | 'x' ;", `a ::= "" | "x" $` + "\nguess leading-bar"},
		{"g", "a =\n | 'x' ;", `a ::= "x" $` + "\nnot leading-bar"},
		{"g", "a ::= /* empty */\n | 'x'", `a ::= "" | "x" $`},
		{"g", "a ::= /* a letter */\n | 'x'", `a ::= "x" $`},
	})
}

func TestUnquotedPunctuation(t *testing.T) {
	const bare, quoted = "guess unquoted-punctuation", "not unquoted-punctuation"
	readtest.Check(t, []readtest.Case{
		{"g", `<a> ::= ( <a> ) = "x"`, `a ::= a "=" "x" $` + "\n" + quoted},
		{"g", `<a> ::= ( <a> ) = ! "x"`, `a ::= "(" a ")" "=" "!" "x" $` + "\n" + bare},
		{"g", `<a> ::= ( <a> ) x`, bare},
		{"g", `<a> ::= <a> , <a> , "x"`, bare},
		{"g", `<a> ::= <a> + <a> * <a> "x"`, bare},
		{"g", `<a> ::= <a>+ <a>* <a> "x"`, quoted},
		{"g", `<a> ::= 1 2 "x"`, bare},
		{"g", `<a> ::= <a> - <b> - "x" ;`, quoted},
	})
}

func TestBareBrackets(t *testing.T) {
	const doubt = "warning (ambiguous-notation): the brackets"
	readtest.Check(t, []readtest.Case{
		{"g", "<a> ::= x [ <b> ]", `a ::= "x" b? $` + "\nguess bare-brackets: square brackets and braces mark options\n" + doubt},
		{"g", "<a> ::= <a> [ <b> ]", `a ::= a "[" b "]" $` + "\n" + doubt},
		{"g", "<a> ::= <a> [ , <b> ]", `a ::= a ("," b)? $` + "\nnot warning"},
		{"g", "<a> ::= <b> { <b> } <a>", "a ::= b b* a $\nnot warning"},
		{"g", "<a> ::= [ , <b> ] | { }", `a ::= "[" "," b "]" | "{" "}" $` + "\nnot warning"},
		{"g", "<a> ::= [ , <b> ] {<b>}*", `a ::= "[" "," b "]" b* $`},
		{"g", "<a> ::= { x | y } [ <b> ] <b>...", `a ::= ("x" | "y") b? b+ $` + "\nguess grouping-braces"},
		{"g", `<a> ::= { "x" | "y" } <b>...`, `a ::= ("x" | "y") b+ $`},
		{"g", `a ::= { "x" | "y" } "z"...`, `a ::= ("x" | "y")* "z"+ $`},
		{"g", "<a> ::= ( x ) ( x | y ) (x)*", `a ::= "(" "x" ")" ("x" | "y") "x"* $` + "\nnot bare-brackets"},
		{"g", "<a> ::= ( | ) | x", `a ::= "(" | ")" | "x" $`},
		{"g", "<a> ::= <b>*<b> <b>* x", `a ::= b "*" b b* "x" $`},
	})
}

func TestBackslashes(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", `a ::= "\n"`, `a ::= "\n" $` + "\nnot backslashes"},
		{"g", `a ::= "\n" "\"`, `a ::= "\\n" "\\" $` + "\nguess backslashes: a backslash stands for itself"},
		{"g", "a ::= \"\\n\"\nb ::= (", `a ::= "\n" $`},
		{"g w3c", `a ::= "\n" "\""`, `a ::= "\n" "\"" $` + "\nguess backslashes: a backslash starts an escape"},
	})
}

func TestLowerCaseTokens(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", `List = id . id = "x" .`, "%token id\nnot %token List\nguess lower-case-tokens"},
		{"g", `LIST = id . id = "x" .`, "not %token"},
		{"g", `List = id . id = "x" [ id ] .`, "not %token"},
		{"g", `List = id . id = Ex . Ex = "x" .`, "not %token"},
		{"g", `List = id ; id = "x" ;`, "not %token"},
	})
}
