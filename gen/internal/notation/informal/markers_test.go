package informal_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestTokenMarkers(t *testing.T) {
	const rex = "doc ::= name name^x\nname ::= 'n'\n<?TOKENS?>\n"
	readtest.Check(t, []readtest.Case{
		{"g", rex + "name ::= [a-z]\nlong ::= name name", "%phrase doc ::= name name-token $\n%token long ::= name-token name-token $"},
		{"g", "doc ::= a^b\n@terminals\na ::= 'x'", `error (syntax): unexpected "^"`},
		{"g", rex + "a ::= 'x' $\nb ::= &'x'+ 'y'\nc ::= &('x' 'y') 'z'", `a ::= "x" (?! [^]) $` + "\n" + `b ::= (?= "x"+) "y" $` + "\n" + `c ::= (?= "x" "y") "z" $`},
		{"g", "doc ::= 'x' $\n@terminals\na ::= 'x'", `error (syntax): unexpected "$"`},
		{"g", rex + "a ::= 'x'\na << 'x'\n  'y'\nb ::= 'y'", `%token a ::= "x" $` + "\n" + `%token b ::= "y" $` + "\n5:1: warning (left-out): declarations\nnot not part of a rule"},
		{"g", rex + "a ::= 'x'\n  a << 'x'", `error (syntax): unexpected "<"`},
		{"g", "doc ::= a\n@terminals\na ::= 'x'\na << 'x'", "not declarations"},
		{"g", "a ::= 'x'\na << 'x'\n<?TOKENS?>", "not declarations"},
		{"g", "a ::= s 'x'\ns ::= ' ' /* ws: definition */", "ebnf, tokens\n" + `%skip " " $` + "\n" + `s ::= " " $`},
		{"g", "a ::= 'x'\ns ::= ' ' /* ws: definition */", "not s ::="},
		{"g", "a ::= 'x' ;\nb ::= 'y' ;\n@pass ' '", "not warning"},
		{"g", "List = id .\n@terminals\nid = 'x' .", "not lower-case-tokens"},
	})
}

func TestComments(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= b <!-- c --> d -- e", "a ::= b d $"},
		{"g", "a ::= b (* c (* d *) e *) f", "a ::= b f $"},
		{"g", "a ::= b (* c (* d *) e (* f *) g", "a ::= b e g $"},
		{"g", "a ::= b /* c /* d */ e", "a ::= b e $"},
		{"g", "a ::= b (* c", "error (syntax): (* opens a comment that is never closed"},
		{"g", "a ::= b\n; = = =\n; words", "not warning\nnot error"},
		{"g", "<a> ::= x // y\n// z", `a ::= "x" "//" "y" $` + "\nnot warning"},
		{"g", "<a> ::=\n  # <a>", `a ::= "#" a $`},
		{"g", "<a> ::= x\n/* <a> */", `a ::= "x" $`},
		{"g", "<a> ::= x ; words", `a ::= "x" ";" "words" $`},
		{"g", "a:\n  (* x *)\n  y /* z */", `a ::= "(" "*" "x" "*" ")" | "y" $`},
	})
}

func TestHeads(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", "[12a] a ::= b\n(3) b ::= c\n4) c ::= d", "a ::= b $\nb ::= c $\nc ::= d $"},
		{"g", "a = b\nc == d", "not c ::="},
		{"g", "a : 'x'\nb :'y'\nhttp://c", `b ::= "y"` + "\nnot http ::="},
		{"g", "a[Yes] : 'x'", `a ::= "x" $`},
		{"g", "a[Yes] = 'x'", "error (no-rules)"},
		{"g iso", "a b : 'x'", "error (no-rules)"},
		{"g iso", "a b -> 'x'", "error (no-rules)"},
		{"g", "12 ::= 'x'", "error (no-rules)"},
	})
}

func TestRanges(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", `a ::= 0 .. 9 | b ... d | [e] … "g"`, "a ::= [0-9] | [b-d] | [e-g] $"},
		{"g", `a ::= "a" .. "a" | "b" - "b"`, `a ::= [a] | "b" - "b" $`},
		{"g", `a ::= a ... "z" | "bc" ... "z" | "b"i ... "z" | "b" ... "yz"`, `a ::= a+ "z" | "bc"+ "z" | "b"i+ "z" | "b"+ "yz" $`},
		{"g", "a ::= b | ... | d", "a ::= [b-d] $"},
		{"g", "a ::= a | ... | d", "error (syntax): the ellipsis"},
		{"g", `a ::= "d" | ... | "d"`, "error (syntax): the ellipsis"},
		{"g", `a ::= "b" | ... | "de"`, "error (syntax): the ellipsis"},
		{"g", "<a> ::= 0 - 9", `a ::= "0" "-" "9" $`},
		{"g", "<a> ::= [a-c] x ...", `a ::= [a-c] "x" "..." $`},
	})
}

func TestBareQuotes(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", `<a> ::= = ! @ = ! "x y" ' ' "=" “z”`, `a ::= "=" "!" "@" "=" "!" "x y" " " "=" "z" $`},
		{"g", `<a> ::= = ! @ = ! " + "`, `a ::= "=" "!" "@" "=" "!" "\"" "+" "\"" $`},
		{"g", "<a> ::= = ! @ = ! `x`", "a ::= \"=\" \"!\" \"@\" \"=\" \"!\" \"`\" \"x\" \"`\" $"},
		{"g", "<a> ::= <=<a>>=x |=y", `a ::= "<=" a ">=" "x" | "=" "y" $`},
		{"g", `<a> ::= = ! @ = ! "x"+ y+ <a> +`, `a ::= "=" "!" "@" "=" "!" "x"+ "y" "+" a "+" $`},
	})
}
