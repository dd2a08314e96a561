package find_test

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

// These tests come in pairs that differ in one piece of evidence.

func TestLinesOfAGrammarFile(t *testing.T) {
	const a = "a ::= b\n"
	readtest.Check(t, []readtest.Case{
		{"g", "\"A title\"\n" + a, "1:1: warning (left-out)"},
		{"g", "a ::= b ;\n\"lost\"\nb ::= c ;", "2:1: error (syntax)"},
		{"g", "one\n\"two\"\n" + a + "three", "1:1: warning\nnot 2:1:\n4:1: warning"},
		{"g", a + "one\ntwo", "2:1: warning\nnot 3:1:"},
		{"g", a + "lost 'x'\n| 'y'", "2:1: error\nnot 3:1:"},
		{"g", a + "b: b c d", "b ::= b c d $"},
		{"g", "a ::= e\nb: b c d", "not b ::="},
		{"g", a + "b: c", "b ::= c $"},
		{"g", a + "b: the first of them", "not b ::="},
		{"g", "a ::= 'x' d\nd = e\ne: f", "e ::= f $"},
		{"g", "a ::= the first letter | b\nb: c", "b ::= c $"},
		{"g", "a ::= c b\n  c ::= d", "c ::= d $"},
		{"g", "a ::= b ; c = d", "not c ::="},
		{"g", "a ::= (b ;\n  c)\nb ::= c ;", "opens a bracket that is never closed"},
		{"g", "a ::= b .\n  c\nb ::= c .", "a ::= b $"},
		{"g", "a ::= (b .\nc)", "a ::= b [^] c $"},
		{"g", "a ::= (b\nc) d ,\ne , f , g", "a ::= (b c) d e f g $"},
		{"g", "a ::= b |\n\nc", "a ::= b | c $"},
		{"g", "a ::= b\n'x'", `a ::= b "x" $`},
		{"g", "<a> ::= x\nif <a> <a>", `a ::= "x" "if" a a $`},
		{"g", "<a> ::= x\nif so", `a ::= "x" $`},
		{"g", "<a> ::= x\n  for each of them", `a ::= "x" $`},
		{"g", "a ::= b\nX", "a ::= b $"},
		{"g", "a ::= the first letter\n\n  that is in the text", "warning (left-out)"},
		{"g abnf", "a = b\nb\nb = \"1\"", "a ::= b $"},
		{"g.md abnf", fenced("abnf", "a = b\nb\nb = \"1\""), "a ::= b $"},
		{"g.text", "Words.\n" + a, "guess text-is-page"},
		{"g.md", "Words.\nWords.\nWords.\n" + a, "not text-is-page"},
		{"g.md", "a ::= 'x' |\n\n'y'", `a ::= "x" | "y" $`},
		{"g.md", "a ::= 'x'\n\n'y'", `a ::= "x" $`},
		{"g.md", "<a> ::= x\n\n| y", `a ::= "x" | "y" $`},
		{"g.md", "<a> ::= x\n<a> + <a>", `a ::= "x" a "+" a $`},
		{"g.md", "a ::= 'x'\na - a", `a ::= "x" a - a $`},
		{"g.md", "a ::= 'x'\n. Then it ends", `a ::= "x" $`},
		{"g.md", "a ::= 'x'\n) and so", `a ::= "x" $`},
		{"g.md", "a ::= 'x'\n'y'(a) a KEY", `a ::= "x" "y" a a KEY $`},
		{"g.md", "a ::= 'x'\n" + strings.Repeat("a ", 39) + "!", `a ::= "x" $`},
		{"g.md", "a ::= 'x'\n" + strings.Repeat("a ", 40) + "!", "error (syntax)"},
		{"g abnf", "a = b\na =/ c\na = b\na = b / c", "not duplicate"},
		{"g", "a = epsilon .\nepsilon = .", "not warning"},
	})
}

func TestWhatReadsAsEnglish(t *testing.T) {
	const words, names = "a ::= %prose $", "not %prose"
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= the first, second", words},
		{"g", "a ::= the first , second", names},
		{"g", "a ::= the 26 letters", names},
		{"g", "a ::= the 26 small letters", words},
		{"g", "a ::= the first+ second", names},
		{"g", "a ::=\n  the first\n  letter", words},
		{"g", "a ::= the\n  first letter", words},
		{"g", "a ::=\n  the\n  first\n  letter", names},
		{"g", "a ::= the X Y", words},
		{"g", "a ::= the XX YY", names},
		{"g.html", "<html><body><pre>\na ::= <b>the</b> <b>first</b> letter\n</pre></body></html>", names},
	})
}

func TestWhatReadsAsARemark(t *testing.T) {
	const grammar = "list:\n  x\n  list , x\n"
	readtest.Check(t, []readtest.Case{
		{"g", grammar + "top: for each of list do.", "not top ::="},
		{"g", grammar + "top: for each of list do", "top ::="},
		{"g", grammar + "top: for each of list do .", "top ::="},
		{"g", grammar + "top:\n  for each of list do.", "top ::="},
		{"g", grammar + "top: begin list end.", "top ::="},
		{"g", grammar + "Version: 2", "not Version ::="},
		{"g", grammar + "Note: list + list", "Note ::="},
		{"g", "Note ::= do re mi", "Note ::="},
		{"g", grammar + "Note: do\nTip: mind Note", "not Note ::="},
	})
}

func TestWhatLooksLikeCode(t *testing.T) {
	page := func(body, want string) readtest.Case {
		return readtest.Case{"g.md", fenced("", "a = \"x\" {b} c\nb = \"x\" | a\nc = "+body+"\nd = "+body), want}
	}
	const grammar = "a ::="
	readtest.Check(t, []readtest.Case{
		page("a * 2", mayBeCode), page("a ? b", grammar), page("a+ b", grammar), page("a +b", grammar), page("a + 'x'", grammar),
		page("a + b | a", grammar), page("\n  a + b", grammar), page("a '+' b", grammar), page("a?+", grammar), page("a??", grammar),
		page("a . 5", grammar), page("a .b", grammar), page("a -5", grammar), page("a.'x'", grammar), page("a. b", grammar),
		page("'x'(a)", grammar), page("'x'.a", grammar), page("f[a] a", grammar), page("a <b>", grammar), page("a <two words>", grammar),
		{"g.md", fenced("", "<a> = \"x\" <b> <c>\n<b> = \"x\" <a> <d>"), grammar},
		{"g.md", fenced("", "E → E + T\nE → T\nT → T * F\nT → F\nF → x | y"), "E ::="},
	})
}

func TestWhatFormsAGrammar(t *testing.T) {
	const grammar = "a ::="
	readtest.Check(t, []readtest.Case{
		{"g.md", "a = b b\nb = a a", noRules},
		{"g.md", "a = b {b}\nb = a a", grammar},
		{"g.md", "a: {b}\nb: a a", noRules},
		{"g.md", "a: b {b} 'x'\nb: a a", grammar},
		{"g.md", "a: b (a | b)\nb: a a", grammar},
		{"g.md", "a = b b\nb = x | y", grammar},
		{"g.md", "a = b b\nb = x {y}", noRules},
		{"g.md", "a = b b\nb = a a\nc = 'x' | 'y'", grammar},
		{"g.md", "a = b b\nb = a a\nc = x | y", noRules},
		{"g.md", "a = 'x' | b\nb = 'y' | 'z'\nc = 'x' | 'y'\nd = 'x' | 'y'", noRules},
		{"g.md", "a = 'x' | b K1 K2 K3 K4\nb = 'y'", grammar},
		{"g.md", "a = b c | 'x'\nb =\nc =", noRules},
		{"g.md", fenced("", "a = 'x' | 'y'\nb = 'x' | 'z'"), grammar},
		{"g.md", fenced("", "a = b b\nb = a a"), noRules},
		{"g.md", fenced("", "a: 'x' b"), noRules},
		{"g.md", fenced("js", "a = 'x' b"), noRules},
		{"g.md", "a = 'x' b", noRules},
		{"g.md", fenced("", "a = 'x' b\n\nWords.\n\nc = d\n\nWords.\n\ne = f('x')\n\nWords.\n\ng = 'x' )\n\nWords.\n\nh := 'x'") + "i = 'x'\n" + fenced("js", "j = 'x'"), grammar},
		{"g.md", fenced("ebnf", "a = b") + fenced("ebnf", "c = d"), "c ::="},
		{"g.md", "Words.\n\n" + fenced("", "a = b\n") + fenced("ebnf", "c = d"), "c ::="},
	})
}

func TestTheCompanyThatARuleKeeps(t *testing.T) {
	const two = "list = item {item}\nitem = 'x' | list\n"
	readtest.Check(t, []readtest.Case{
		{"g.md", two + "a = 'y'", "a ::="},
		{"g.md", fenced("", two+"a = one of the others"), "a ::="},
		{"g.md", two + "a := list", "a ::="},
		{"g.md", two + "a := list )", "not a ::="},
		{"g.md", two + "a := list list list | one of them", "not a ::="},
		{"g.md", fenced("", "a ::= 'x'") + fenced("", "b ::= one of the others"), "b ::="},
		{"g.md", grammar + fenced("", "a = other 'x' )"), "not a ::="},
		{"g.md", grammar + fenced("", "a = 'y'") + "b = the first of a and so on\n", "not a ::="},
		{"g.md", grammar + fenced("", "a = 'y'") + fenced("", "b = a )"), "not a ::="},
		{"g.md", grammar + fenced("", "a = 'y' x"), "not a ::="},
		{"g.md", grammar + fenced("", "@pass ' '"), "%skip"},
	})
}

func TestWhichDoubtfulRuleServes(t *testing.T) {
	uses := fenced("", "list = item { \",\" item } end\nitem = \"x\" | list")
	const notation = "# Notation\n\n"
	readtest.Check(t, []readtest.Case{
		{"g.md", uses + notation + fenced("", `end = "."`) + fenced("", `end = "!"`), `end ::= "." $`},
		{"g.md", uses + fenced("", `end := "." | one of them`), "not end ::="},
		{"g.md", uses + fenced("js", `end = "." | one of them`), "not end ::="},
		{"g.md", uses + fenced("js", `end = item )`), "not end ::="},
		{"g.md", uses + "end: it is a mark\n", "not warning"},
		{"g.md", fenced("", "a ::= b") + "For example:\n\n" + fenced("", "b ::= c"), "b ::= c $"},
		{"g.md", fenced("", "a:\n  'x' b\n  a a") + fenced("", "b: 'y' | any other letter"), "b ::="},
		{"g.md", fenced("", "a:\n  'x' b\n  a a") + "b: 'y' )\n", "not b ::="},
		{"g.md", fenced("", "a ::= 'x'") + notation + fenced("", "top ::= a )"), "not top ::="},
		{"g.md", fenced("", "a ::= 'x'") + notation + fenced("", "top ::= a y z"), "not top ::="},
		{"g.md", fenced("", "b ::= a\na ::= 'x' a") + notation + fenced("", "top ::= a"), "not top ::="},
		{"g.md", fenced("", "a ::= 'x'") + notation + fenced("", "a ::= a a\nother ::= 'y'"), "not other ::="},
		{"g.md", fenced("ebnf", "a = 'x'") + notation + fenced("", "top = a") + fenced("", "other = 'y' | 'z'"), "top ::=\nnot other ::="},
	})
}

func TestWhatIsWarnedOf(t *testing.T) {
	const warned, quiet = "warning (left-out)", "not warning"
	labelled := fenced("ebnf", "list = item {item}\nitem = 'x' | list")
	readtest.Check(t, []readtest.Case{
		{"g.md", labelled + fenced("", "a = list item"), warned + "\nguess listing-label\nnot not-a-rule"},
		{"g.md", labelled + fenced("", "a = 'y'"), quiet + "\nguess not-a-rule\nnot listing-label"},
		{"g.md", labelled + fenced("", "a = b\nb = a"), quiet},
		{"g.md", labelled + fenced("", "a = list x y"), quiet},
		{"g.md", labelled + fenced("", "a = list + item"), quiet},
		{"g.md", labelled + fenced("", "item = list list"), quiet},
		{"g.md", labelled + fenced("", "a := 'x' | 'y'"), quiet + "\nnot not-a-rule"},
		{"g.md", labelled + "# Notation\n\n" + fenced("", "a = 'x' | 'y'"), quiet + "\ninfo (left-out)"},
		{"g.md", labelled + "# Notation\n\n" + fenced("", "a = b\nb = a"), "not left-out"},
		{"g.md", fenced("abnf", "a = b\nb = %x41") + fenced("", "a =/ b b"), warned},
		{"g.md", fenced("", "a ::= 'x'") + "For example:\n\n" + fenced("", "b ::= a )"), "not info"},
		{"g.md", fenced("", "a ::= 'x'") + fenced("js", "let b ::= a"), quiet},
		{"g.md", fenced("", "a ::= 'x'") + fenced("", "print 'x'"), quiet},
		{"g.md", fenced("", "a:\n  x\n  a x\nNote: it may repeat."), quiet},
		{"g.md", grammar, "not not-a-rule"},
		{"g.txt", "Words.\nNotation\n\ne1 ::= 'x'\n\nRules\n\nr1 ::= 'x'", "e1 ::="},
		{"g.txt", "Notation (old)\n\ne1 ::= 'x'\n\nRules\n\nr1 ::= 'x'", "e1 ::="},
	})
}
