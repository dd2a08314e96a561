package informal_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestClassOrOption(t *testing.T) {
	// The first rule has an option, so brackets that may hold either hold one.
	in := func(brackets, want string) readtest.Case {
		return readtest.Case{"g", "b ::= [\"x\"]\na ::= " + brackets, "a ::= " + want + " $"}
	}
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= [xyz]", "a ::= [x-z] $\nguess class-or-option: [xyz] is a class"},
		{"g", "a ::= [xyz] ['x']", `a ::= xyz? "x"? $` + "\nguess class-or-option: [xyz] is an option"},
		{"g w3c", "a ::= [a] ['x']", "a ::= [a] ['x] $"},
		in("[b]", "b?"), in("[b-d]", "[b-d]"), in("[xy*]", "(xy*)?"), in("[xXyY]", "[XYxy]"), in("[xXy]", "xXy?"),
		in("[A-Cxy]", "[A-Cxy]"), in("[A-Cxyz]", "A-Cxyz?"), in("[a-zWXY]", "[W-Ya-z]"), in("[A-Cxyz1]", "[1A-Cx-z]"), in("[z-axy]", "z-axy?"),
		in("[12]", "[12]"), in("[xy zw]", "(xy zw)?"), in("[xy|zw]", "(xy | zw)?"), in("[x y]", "[ xy]"), in(`[xy \t]`, `[\t xy]`),
		in("[, b]", `("," b)?`), in("[, c]", "[ ,c]"), in("[<b>]", "b?"), in("[<>]", "[<>]"), in("[(b)]", "b?"), in("[()]", "[()]"),
		in(`["]"]`, `"]"?`), in(`["] "x"`, `["] "x"`), in(`[""]`, `["]`), in(`["" b]`, `("" b)?`),
		in("[+]", `"+"?`), in("[*]", "[*]"), in("~[b]", "[^b]"), in("[b\n  b]", "(b b)?"),
	})
}

func TestMarksWithTwoMeanings(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", `a ::= "a" - "z"`, "a ::= [a-z] $\nguess hyphen-range"},
		{"g", `a ::= "z" - "a"`, `a ::= "z" - "a" $` + "\nnot hyphen-range"},
		{"g", "a ::= b-c\nb ::= 'x'\nc ::= 'y'", "a ::= b - c $\nguess hyphen-exception"},
		{"g", "a ::= b-c\nb ::= 'x'", "a ::= b-c $\nnot hyphen-exception"},
		{"g", "a ::= b-c\nb ::= 'x'\nc ::= 'y'\nb-c ::= 'z'", "a ::= b-c $"},
		{"g", "a ::= b ; remark\nb ::= 'x'", "a ::= b $\nguess semicolon-comment\nnot warning"},
		{"g", "a ::= b ; b is a letter\nb ::= 'x'", "a ::= b $\nnot error"},
		{"g", "a ::= b ; b b\nb ::= 'x'", `error (syntax): unexpected ";"`},
		{"g", "a ::= b ; b ::= 'x' ;", `b ::= "x" $` + "\nnot semicolon-comment"},
		{"g", "a ::= b\n;; old ::= 'x'\n; b too", "not old\nnot warning"},
		{"g", "a ::= b / c/d /e/", "a ::= b | c | d %token(\"e\") $"},
		{"g", "a ::= U+0041 U+041 #x41 0x41 \\t", `a ::= "A" U+ "041" "A" "A" "\t" $`},
		{"g wirth", "a ::= b ? c ?", "a ::= b? c? $"},
		{"g", "a ::= b ? any other letter ?", "a ::= b %prose $"},
		{"g wirth", "a ::= ? two\n  lines ?", "error (syntax)"},
		{"g iso", "a = ? two\n  lines ? ;", "a ::= %prose $\nnot error"},
		{"g", `a ::= x:b`, "a ::= x:b $"},
		{"g", `a ::= x: b`, `error (syntax): unexpected ":"`},
		{"g", `a ::= ({b}-) {c} - d {e}+ ~b 2 * f`, "a ::= b+ c* - d e+ [^] - b f{2} $"},
		{"g", `a ::= """ '''' ""`, `a ::= "\"" "'" "" $`},
		{"g", `a ::= "b" || "c"`, "1:11: warning (ambiguous-notation): || is read as two bars"},
		{"g", `a ::= "b" | | "c"`, "not warning"},
	})
}

func TestWords(t *testing.T) {
	page := func(text string) string { return "<html><body><pre>\n" + text + "\n</pre></body></html>" }
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= ε | <empty> | empty", `a ::= "" | "" | empty $` + "\nguess empty-word"},
		{"g", "a ::= epsilon\nepsilon ::= 'e'", "a ::= epsilon $\nnot empty-word"},
		{"g.html", page("a ::= <b>if</b> a"), `a ::= "if" a $` + "\nguess bold-keyword"},
		{"g.html", page("<b>a</b> ::= <b>if</b> a"), "a ::= if a $"},
		{"g", "a → Id id id-list X", `a ::= Id "id" id-list "X" $`},
		{"g", "<a> ::= a Id <b c> <any letter>", `a ::= "a" "Id" <b c> %prose $`},
		{"g", "a ::= <b> <b c>", "a ::= b %prose $\nguess in-words"},
		{"g", "a ::= 'x' | the next letter", `a ::= "x" | %prose $` + "\nguess in-words: this part of a"},
		{"g", "a ::= the letter", "a ::= the letter $"},
		{"g", "a ::= the next letter a a", "a ::= %prose $"},
		{"g", "a ::= the next letter a a a", "a ::= the next letter a a a $"},
		{"g", "a ::= first next letter", "a ::= first next letter $"},
		{"g", "a ::= any letter", "a ::= %prose $"},
		{"g", "a ::= any", "a ::= any $"},
		{"g", "a ::= See Table (Reserved Words)", "a ::= %prose $"},
		{"g", "a ::= 'x' | See section 3.2", `a ::= "x" | %prose $`},
		{"g", "a ::= as specified in RFC 3986", "a ::= %prose $"},
		{"g", "<a> ::= see all", `a ::= "see" "all" $`},
		{"g", "<a> ::= what is the time", `a ::= "what" "is" "the" "time" $`},
		{"g", "<a> ::= the next letter", "a ::= %prose $"},
		{"g", "<a> ::= printable characters but quotes", "a ::= %prose $"},
	})
}

func TestBarsAndRemarks(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", "<a> ::=\n  | !! U+007C", `a ::= "|" $`},
		{"g", "<a> ::= | !! The bar.\n  It is also a pipe.", `a ::= "|" $`},
		{"g", "<a> ::= | !! a bar\n<b> ::= \"x\" \"y\" \"z\" <a>", `a ::= "|" $` + "\n1:9: warning (slip): the bar lacks its quotes"},
		{"g", "a ::= | /* a bar */\nb ::= 'x'", `a ::= "|" $`},
		{"g", "<a> ::= X !! first\n  | Y !! second\n  | Z", `a ::= "X" | "Y" | "Z" $`},
		{"g", "<a> ::= GET !! note\n  FROM\n  into <b>", `a ::= "GET" "FROM" "into" b $`},
		{"g", "<a> ::= X | !! See the rules.", `a ::= "X" | %prose $`},
		{"g", "<a> ::= ! | !!", `a ::= "!" | "!!" $`},
		{"g", "<a> ::= + | | | -", `a ::= "+" | "|" | "-" $`},
		{"g", "<a> ::= <b> | <a> | <b>", `a ::= b | a "|" b $`},
		{"g", "<a> ::= <b> | <a>\n  | <b>", "a ::= b | a | b $"},
	})
}

func TestEmptyBodies(t *testing.T) {
	const placeholder = "warning (ambiguous-notation): `b` has no body"
	readtest.Check(t, []readtest.Case{
		{"g", "a = b .\nb = .", `b ::= "" $` + "\n" + placeholder},
		{"g", "a = b ;\nb = ;", placeholder},
		{"g", "a ::= b\nb ::=\n# the end", placeholder},
		{"g", "<a> ::= <b>\n<b> ::=", placeholder},
		{"g", "a = b .\nb = /* empty */ .", "not warning"},
		{"g", "a = b .\nb = \"\" .", "not warning"},
		{"g", "a = EmptyStmt .\nEmptyStmt = .", "not warning"},
		{"g", "a = b .\nb = /* a letter */ .", "b ::= %prose $\nguess in-words: the comment describes b"},
		{"g", "b → x\nb →", "not warning"},
		{"g", "<b> ::= ;", `b ::= ";" $` + "\nnot warning"},
	})
}

func TestNotesThatAreNotHonoured(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= b [VC: Unique]\n | 'x'\nb ::= 'y' /* xgc: no-slash */\nc ::= '[vc:'", "1:1: warning (unsupported): `a` has a constraint in a note, which is not checked; the rules with such notes number 2"},
		{"g", "a ::= 'x' a? /* ws: explicit */", "warning (unsupported): the note ws: explicit is not honoured\nnot %token"},
		{"g", "a ::= 'x' /* ws: explicit */", "%token a\nnot warning"},
		{"g", "a ::= 'x' // ws: explicit", "not %token"},
	})
}

func TestRepairsAreNotGuessed(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= [a]]", "a ::= a? $\nwarning (slip)"},
		{"g", "a ::= [a]]*", "error (syntax)"},
		{"g", "a ::= (a)]", "error (syntax)"},
		{"g", `a ::= ["," [a]*`, "warning (slip)"},
		{"g", `a ::= [a [a]*`, "error (syntax)"},
		{"g", `a ::= ["," [a] a`, "error (syntax)"},
		{"g", "a ::= ( 'x' |\n      'y'", "warning (slip)"},
		{"g", "a ::= ( 'x' |\n     'y'", "error (syntax)"},
		{"g", "a ::= ( 'x'\n        'y'", "error (syntax)"},
		{"g", `a ::= a" a`, "a ::= a a $\nwarning (slip)"},
		{"g", `a ::= b" a`, "error (syntax)"},
		{"g", `a ::= a"." a "`, "error (syntax)"},
	})
}
