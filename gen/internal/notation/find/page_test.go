package find_test

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

// grammar is a listing that every test of what else a page holds can start from.
var grammar = fenced("", "list = item { \",\" item }\nitem = \"x\" | \"(\" list \")\"")

const (
	noRules   = "error (no-rules)"
	mayBeCode = "a ::=\nwarning (no-rules)"
)

func TestNotARule(t *testing.T) {
	beside := func(text, want string) readtest.Case { return readtest.Case{"g.md", grammar + fenced("", text), want} }
	const kept, left = "a ::=", "not a ::=\nguess not-a-rule"
	readtest.Check(t, []readtest.Case{
		beside("a = list other", kept), beside("a = list other more", left), beside("a = list OTHER MORE", kept),
		beside(`a = "x" | "y"`, kept), beside(`a = x | y`, left), beside(`a = "x"`, left),
		beside(`a = "x" {y}`, kept), beside(`a = {y} "x"`, left), beside(`a = /x/`, kept),
		beside("a = [a-f]", kept), beside("a = [a-e]", left), beside("a = [13579]+", left), beside("a = [0-13579]+", kept), beside("a = [13579x]+", left),
		beside("a = list.size", left), beside("a = size(list)", left), beside("a = item(list)", kept),
		beside(`a = list "x" )`, "a ::= %prose"), beside(`a = list )`, left),
		beside("b = list\na = 1", kept), beside("b = list\na = 1\nc = 2", "not a ::=\nwarning (left-out): this may be a rule for `a`"),
		{"g.md", grammar + "b = list\na = one of the others", "not a ::="},
		{"g.md", "a ::= 'x'\n\nb ::= is how the rule starts", "not b ::="},
		{"g.md", "<a> ::= x\n\n<b> ::= one of the others", "b ::="},
		{"g.md", "<a> ::= x\n\n<b> ::= is one of the others.", "not b ::="},
	})
}

func TestListingLabel(t *testing.T) {
	rules := func(label string, n int) string { return fenced(label, lines(n, label+`r@ = "x" | `+label+"r@ item")) }
	readtest.Check(t, []readtest.Case{
		{"g.md", rules("ebnf", 1) + rules("", 2), "not r2 ::=\nguess listing-label\nthis may be a rule for `r2`, but its listing is not labelled"},
		{"g.md", rules("ebnf", 1) + rules("", 3), "r3 ::=\nnot listing-label"},
		{"g.md", rules("", 1) + rules("js", 4), "not jsr1 ::=\nnot warning"},
		{"g.md", rules("", 1) + rules("js", 5), "jsr1 ::="},
		{"g.md", fenced("ebnf", "a ::= 'x'") + fenced("js", "b ::= 'y'"), "b ::="},
	})
}

func TestExample(t *testing.T) {
	const example, kept = "not e1 ::=\nguess example\ninfo (left-out)", "e1 ::=\nnot guess example"
	page := func(before string, examples, others int) string {
		return before + "\n\n" + fenced("", lines(examples, `e@ ::= "x"`)) + "# Rules\n\n" + fenced("", lines(others, `r@ ::= "x"`))
	}
	plain := func(title string) string { return title + "\n\ne1 ::= 'x'\n\nRules\n\nr1 ::= 'x'" }
	readtest.Check(t, []readtest.Case{
		{"g.md", page("# Notation", 8, 1), example}, {"g.md", page("# Notation", 9, 1), kept},
		{"g.md", page("# Notation", 9, 9), example}, {"g.md", page("# Notation", 9, 8), kept},
		{"g.md", page("# Notation", 1, 0), kept},
		{"g.md", page("Write a rule, for example:", 1, 1), example},
		{"g.md", page("Take an example. The rules are these:", 1, 1), kept},
		{"g.txt", plain("Notation " + strings.Repeat("x", 50)), example},
		{"g.txt", plain("Notation " + strings.Repeat("x", 51)), kept},
		{"g.txt", plain("Notation matters."), kept},
	})
}

func TestNeededAndTopmostRules(t *testing.T) {
	uses := fenced("", "list = item { \",\" item } end\nitem = \"x\" | list")
	const notation = "# Notation\n\n"
	readtest.Check(t, []readtest.Case{
		{"g.md", uses + notation + fenced("", `end = "."`), "end ::=\nguess needed-rule"},
		{"g.md", uses + fenced("js", `end = "."`), "not end ::=\nnot warning"},
		{"g.md", uses + fenced("js", `end = "." | "!"`), "end ::="},
		{"g.md", uses + fenced("js", `end = item`), "end ::="},
		{"g.md", uses + fenced("", `end := "." | "!"`), "end ::="},
		{"g.md", uses + fenced("", `end := "."`), "not end ::=\nthis may be a rule for `end`, but the grammar's rules have ="},
		{"g.md", uses + "end = the last of the marks", "end ::= %prose"},
		{"g.md", fenced("", "a:\n  'x' b\n  a a") + fenced("", "b:\n  aa\n  bb\n  other\n  a"), "b ::= aa | bb | other | a $"},
		{"g.md", fenced("", "a:\n  x b\n  a a") + fenced("", "b:\n  for each item in a"), "b ::="},
		{"g.md", "a:\n  'x' b\n  a a\n\nWords.\n\nb: it is one of the letters", "not b ::=\nthis may be a rule for `b`, but it reads as a sentence"},
		{"g.md", fenced("", "a ::= 'x'") + notation + fenced("", "top ::= a\nother ::= 'y'"), "top ::=\nother ::=\nguess topmost-rule"},
		{"g.md", fenced("", "b ::= a\na ::= 'x'") + notation + fenced("", "top ::= a"), "not top ::="},
		{"g.md", fenced("", "a ::= 'x'") + "For example:\n\n" + fenced("", "top ::= a"), "not top ::="},
	})
}

func TestPagesWithNoGrammar(t *testing.T) {
	code := func(body, want string) readtest.Case {
		return readtest.Case{"g.md", fenced("", "a = \"x\" b c\nb = \"x\" | a\nc = "+body+"\nd = "+body), want}
	}
	readtest.Check(t, []readtest.Case{
		{"g.md", fenced("", `a = "x" b`), "a ::="},
		{"g.md", fenced("", `a = "x"`), mayBeCode},
		{"g.md", fenced("", `a = "x" "y"`), mayBeCode},
		{"g.md", fenced("", "a = b\nb = \"x\""), mayBeCode},
		{"g.md", fenced("", "a = b | c\nb = 0\nc = 1"), mayBeCode},
		{"g.md", fenced("", "a = \"x\"\nb = \"y\""), noRules},
		{"g.md", fenced("toml", `a = "x"`), noRules},
		{"g.md", "# Grammar\n\n" + fenced("", `a = "x"`), "a ::="},
		{"g.md", fenced("ebnf", `a = "x"`), "a ::="},
		{"g.md", fenced("", "a = \"x\" c\nb = \"y\" d"), noRules},
		{"g.md", fenced("", "a = \"x\" b\nb = \"y\""), "a ::="},
		{"g.md", fenced("js", "a = \"x\" | b\nb = \"y\""), noRules},
		{"g.md", fenced("js", "a = \"x\" | b\nb = \"y\" | a"), "a ::="},
		{"g.md", "a = \"x\" | b\nb = \"y\"", "a ::="},
		{"g.md", "a = b | c | d | e\nb = \"y\"", noRules},
		{"g.md", "a = \"x\" | b c d e\nb = \"y\" | a f g h", "a ::="},
		{"g.md", "a = \"x\" | b c d e\nb = \"y\" | a f g h i", noRules},
		{"g.md", fenced("", "a = \"x\" b c\nb = \"x\" | a\nc = 1"), "a ::="},
		code("1", mayBeCode), code("a 1.5", mayBeCode), code("a + b", mayBeCode), code("a++", mayBeCode),
		code("a.b", noRules), code("f(a)", noRules), code("{a} <int>", noRules),
		{"g.md", fenced("", "a = \"x\" b\nb = a \"x\" )"), "a ::="},
		{"g.md", fenced("", "a = \"x\" b c\nb = a \"x\" )\nc = a \"y\" )"), noRules},
		{"g.md", fenced("yaml", "linters:\n  enable:\n    - lint\n  settings:\n    lint:\n      strict: true"), noRules},
		{"g.md", "# Changes\n\nFeatures:\n\n* add a parser option\n* speed up Fixes\n\nFixes:\n\n* repair broken links\n* stop a crash\n", noRules},
	})
}

func TestLinesThatAreLeftOut(t *testing.T) {
	const warned = "warning (left-out)"
	readtest.Check(t, []readtest.Case{
		{"g.md", fenced("", "a ::= 'x'\n  one of the others"), warned},
		{"g.md", fenced("", "a ::= 'x'\n\n  It is one of the others"), "not warning"},
		{"g.md", fenced("", "a ::= 'x'\nIt is one of the others"), "not warning"},
		{"g.txt", "Words.\n\na ::= 'x'\n\nmy rule ::= a a", "5:1: " + warned},
		{"g.txt", "Words.\n\na ::= 'x'\n\nWe may also write b ::= a a", "not warning"},
		{"g.txt", "Words.\n\na ::= 'x'\n\n" + strings.Repeat("x", 74) + " b ::= a a", warned},
		{"g.txt", "Words.\n\na ::= 'x'\n\n" + strings.Repeat("x", 75) + " b ::= a a", "not warning"},
		{"g.md", grammar + fenced("", `pair := item "," item | item`), "this may be a rule for `pair`"},
		{"g.md", grammar + fenced("", `count := item`), "not warning"},
		{"g.md", grammar + fenced("js", `pair = item | "x"`), "not warning"},
	})
}
