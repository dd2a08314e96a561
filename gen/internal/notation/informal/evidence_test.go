package informal_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

// reads wants the body of the rule a, in a file with no extension.
func reads(text, body string) readtest.Case { return readtest.Case{"g", text, "a ::= " + body + " $"} }

func TestBareOperators(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		reads("<a> ::= [ , <b> ] ( )", `("," b)? "(" ")"`),
		reads("<a> ::= ( x | )", `"(" "x" | ")"`),
		reads("<a> ::= ( | x )", `"(" | "x" ")"`),
		reads("<a> ::= <b>*;", `b* ";"`),
		reads("<a> ::= = <b>…", `"=" b+`),
		reads("<a> ::= = ( x )...", `"=" "x"+`),
		reads("<a> ::= = ! ( ...", `"=" "!" "(" "..."`),
		reads("<a> ::= x | ...", `"x" | "..."`),
		reads("<a> ::= x ... y z", `"x" "..." "y" "z"`),
		reads("<a> ::= x | |", `"x" | "|"`),
		reads("<a> ::= x | | y", `"x" | "" | "y"`),
		reads("<a> ::= | | x", `"" | "" | "x"`),
		reads("<a> ::= x |\n  |", `"x" | "" | ""`),
		reads("<a> ::= <a> |", `a | ""`),
		reads("<a> ::= = ! ' + '", `"=" "!" "'" "+" "'"`),
		reads("<a> ::= = ! 'x'", `"=" "!" "x"`),
		reads("<a> ::= [ x ]... { x | y }", `("x"?)+ ("x" | "y")`),
		reads("<a> ::= { x }... { x | y }", `"x"+ ("x" | "y")`),
		reads("<a> ::= [ , x ] [<b>]*", `("," "x")? (b?)*`),
		reads(`<a> ::= {"x"}... "y"`, `"x"+ "y"`),
		{"g", "<a> ::= { <b> }\n<c> ::= [ , x ]", "not warning"},
		{"g", "<a> ::= [ <b> ]\n<c> ::= [ ]", "not warning"},
		{"g", "<a> ::= X !! note\n  more words", "2:3: warning (left-out): this is taken for more of the remark"},
		{"g", "<a> ::= x [<b>]*", "not warning"},
		reads("<a> ::= X !! (see below)", `"X"`),
		reads("<a> ::= X !! note\n  of <b>", `"X" "of" b`),
		reads("<a> ::= X !! note\n  + Y", `"X" "+" "Y"`),
		reads("<a> ::= X !! note\n  more words\n  <b>", `"X" b`),
		{"g", "a ::= b !! note", "error (syntax)"},
	})
}

func TestLineLayout(t *testing.T) {
	const b = "\nb:\n  y"
	readtest.Check(t, []readtest.Case{
		reads("a:\n  [b ] [ b]"+b, `"[" b "]" "[" b "]"`),
		reads("a:\n  b ...\n  x"+b, `b "..." | "x"`),
		reads("a:\n  {b} <b>...\n  x"+b, `b* b "..." | "x"`),
		reads("a:\n    x\n  z"+b, `"x" | "z"`),
		reads("a: x\n  z"+b+"\nc:\n  y", `"x" "z"`),
		reads("a:\n  [b\n  b]"+b, `(b b)?`),
		reads("a: one of\n  x++ z"+b+"\nc:\n  y", `"x" "++" | "z"`),
		reads("a:\n  Id but not x , z"+b, `Id - "x" "," "z"`),
		reads("a:\n  b[Yes] [Id] [+No] x"+b, `b Id? "x"`),
		reads("a:\n  ([Id] x"+b, `"(" Id? "x"`),
		reads("a:\n  'x'\n  'y'\n  | 'z'\nb:\n  'x'", `"x" | "y" | "z"`),
		reads("a:\n  'x' |\n  'y'\nb:\n  'x'", `"x" | "y"`),
		reads("a:\n  'x'\n  'y' .", `"x" "y"`),
		reads("a:\n  | 'x'\n  'y'\nb: 'x' 'y'", `"x" "y"`),
		reads("a:\n  b_ one\nb:\n  'x'", `b_ one`),
	})
}

func TestWhatCountsAsEvidence(t *testing.T) {
	const quoted, bare = "not unquoted-punctuation", "guess unquoted-punctuation"
	readtest.Check(t, []readtest.Case{
		{"g", `<a> ::= ! x:y z:y "x" ;`, quoted},
		{"g", `<a> ::= ! ; "x"`, bare},
		{"g", `<a> ::= ! "x" =`, bare},
		{"g", `<a> ::= ! "x" 'y`, bare},
		{"g", `<a> ::= ! ""`, quoted},
		{"g", `<a> ::= <a> + "x" * "x" + ( ! ! )`, quoted},
		{"g bnf", `a ::= b , c , "x"`, quoted},
		{"g bnf", `a ::= b`, quoted},
		{"g", "a ::= b , c (d)", `a ::= b "," c d $`},
		{"g", "a ::= , , b , c d", "not commas-join"},
		{"g iso", "a ::= b , 'c' d", "not commas-join"},
		{"g iso", "a ::= b , c 'd'", "not commas-join"},
		{"g", "<a b> ::= the first letter", "%prose"},
		{"g", "a ::= [xyz] '['", "a ::= [x-z]"},
		{"g", `a = "a" | ... | "z" .`, "the notation is wirth"},
	})
}

func TestBracketsAroundGroupsAndRanges(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		reads("a ::= [(xy)]", "xy?"), reads("a ::= [(x)]", "[()x]"), reads("a ::= [('x')]", `"x"?`), reads("a ::= [(<x>)]", "x?"),
		reads("a ::= [[^x]]", "[^x]?"), reads("a ::= [a-c ]", "[ a-c]"), reads("a ::= [x-z]\nx-z ::= 'y'", "x-z?"),
		reads("a ::= [,a]", "[,a]"), reads("a ::= ['x'] [0-a]", `"x"? [0-a]`), reads("a ::= ['x'] [A0-z]", `"x"? A0-z?`),
		reads("a ::= ['x'] [y]", `"x"? [y]`), reads("a ::= ['x'] [eE_]", `"x"? eE_?`), reads(`a ::= ["'+]`, `["'+]`),
		reads("a ::= [a-\\x7F]", `[a-\x7F]`),
	})
}

func TestSmallDecisions(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		reads("a ::= nothing", "nothing"),
		reads("a ::= {b}...", "b+"),
		reads("a ::= /b/ | c", `%token("b") | c`),
		reads("a ::= ? letter ?", "%prose"),
		reads("a ::= b? any other c?", "%prose"),
		reads("a ::= ('x' | the first letter) 'y'", "%prose"),
		reads("a ::= 'x' / the first letter", "%prose"),
		reads("a ::= every letter except quotes", "%prose"),
		reads("a ::= c-b\nb ::= 'x'", "c-b"),
		reads("a ::= 10 .. 9", `"10"+ "9"`),
		reads("a ::=\n# a letter\n;\nb ::= c ;", "%prose"),
		reads("<a> ::= a <a> \"x\"", `"a" a "x"`),
		reads("a ::= b /* c /* d */ e // */", "b e"),
		reads("a ::= b (* c (* d *) e", "b e"),
		{"g", "a ::= a - a a -a a- a", "not hyphen-exception"},
		{"g", "a ::= b # c\n ; words", "not semicolon-comment"},
		{"g", "a ::= 'x'|'y'", "not warning"},
		{"g", "a ::= /", "not the bar lacks"},
		{"g", "a ::= any letter.\nb ::= a", "not warning"},
		{"g", "a ::= b . c .", "error (syntax)"},
		{"g", "a ::= 2 * 3 * b", "error (syntax): expected a name"},
		{"g", `<a> ::= "x" "y" ::= "z"`, `unexpected "::="`},
		{"g w3c", "a ::= x:b", `unexpected ":"`},
		{"g wirth", "a = b c .\nb c = d .", "a ::= b c $"},
		{"g iso", "a = b 2 ;\nb 2 = c ;", "a ::= <b 2> $"},
		{"g iso", "a = b ? c\n  any other ? ;", "not %prose"},
		{"g iso", "a = ? two\n\n  lines ? ;", "error (syntax)"},
		{"g.html", "<html><body><pre>\na ::= <b>a</b> a\n</pre></body></html>", `a ::= "a" a $`},
		{"g", "List = id . Other = Rest . id = \"x\" Undefined \"List\" .", "%token id"},
		{"g", "List = id . ALL = id . id = \"x\" .", "%token id"},
		{"g wirth", "Words.", "error (no-rules)"},
		{"g", "a ::= [ 'x' |\n        'y'", "error (syntax)"},
		{"g", "a ::= ( 'x'\n      | 'y'", "warning (slip)"},
		{"g", `a ::= ["," ["x"]*`, "error (syntax)"},
		{"g", `a ::= ["," (a)*`, "error (syntax)"},
		{"g", "a ::= a\"b c\"\n  \"", "error (syntax)"},
	})
}
