package detect_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/detect"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/informal"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

var (
	lines  = readtest.Lines
	fenced = readtest.Fenced
)

// TestVotes weighs each kind of line against plain ones with another operator. A tie goes to the earlier of ::=, :=, =, → and :.
func TestVotes(t *testing.T) {
	for _, c := range []struct {
		kind, text, operator string
		plainLines           int // that have as many votes
	}{
		{"::=", fenced("", "a ::= x"), "::=", 20},
		{"a grammar's label", fenced("ebnf", "a := x"), ":=", 10},
		{"a bar", fenced("", "a := x | y"), ":=", 4},
		{"angle brackets", fenced("", "<a> := x"), ":=", 4},
		{"a name that is used", fenced("", "a := x a"), ":=", 4},
		{"a name that is repeated", fenced("", "a := x\na := y"), ":=", 1},
		{"another language's label", fenced("go", lines(6, "a@ := x | y")), ":=", 3},
		{"names with spaces", fenced("", lines(6, "the a@ := x")), ":=", 3},
	} {
		for more, want := range []string{c.operator, "="} {
			doc := detect.Document(source.NewFile("g.md", c.text+fenced("", lines(c.plainLines+more, "p@ = x"))), nil)
			if got := doc.Operator(); got != want {
				t.Errorf("%s against %d plain lines: got %s, want %s", c.kind, c.plainLines+more, got, want)
			}
		}
	}
}

func TestSurvey(t *testing.T) {
	first := fenced("", "a ::= x")
	for text, want := range map[string]string{
		first + fenced("", lines(2, `p@ = "x" y`)):           "[::=]",
		fenced("", lines(2, `p@ = "x" | y`)):                 "[=]",
		"a:\nb:\np = x":                                      "[:] below",
		"It ends. a: x\nIt ends. b: x\nIt ends. c: x\np = x": "[=]",
		"Words.":                                        "[::=] headless",
		lines(2, "a@: x") + "p = x":                     "[=]",
		lines(3, "a@: x") + "p = x":                     "[:]",
		"a:\n x\nb:\n x\np = x":                         "[:] below",
		"a:\n x\nb: x":                                  "[:]",
		"<a> ::= x\nb ::= x":                            "[::=]",
		"<a> ::= x\n<b> ::= x\nc ::= x":                 "[::=] angled",
		first + fenced("", lines(1, `p@ = "x" | y`)):    "[::=]",
		first + fenced("", lines(2, `p@ = "x" | y`)):    "[::= =]",
		first + fenced("", lines(2, `p@ = x | y`)):      "[::=]",
		first + fenced("js", lines(2, `p@ = "x" | y`)):  "[::=]",
		first + fenced("", lines(2, `p@ : "x" | y`)):    "[::=]",
		first + lines(2, `p@ = "x" | y`):                "[::=]",
		"It ends. " + strings.Repeat("Then: more. ", 3): "[::=] headless",
	} {
		s := detect.Document(source.NewFile("g.md", text), nil).Survey
		got := fmt.Sprint(s.Operators)
		for word, holds := range map[string]bool{" headless": s.Headless, " angled": s.Angled, " below": s.BodiesBelow} {
			if holds {
				got += word
			}
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// is wants a notation, and the guess that tells it.
func is(notation, guess string) string {
	return "guess " + guess + ": the notation is " + notation + ":"
}

var loose = is("ebnf", "loose-ebnf")

func TestGBNF(t *testing.T) {
	named, rooted := is("gbnf", "gbnf-by-name"), is("gbnf", "gbnf-by-root")
	// Single quotes are a fault in GBNF only.
	rules := func(valid, faulty int) string { return lines(valid, `v@ ::= "x"`) + lines(faulty, `f@ ::= 'x'`) }
	readtest.Check(t, []readtest.Case{
		{"g", `root ::= "x"`, rooted + "\nguess defining-operator: rules are defined with ::="},
		{"g ebnf", `root ::= "x"`, loose},
		{"g gbnf", `root ::= "x"`, "not the notation is"},
		{"g", `start ::= "x"`, loose},
		{"g", `root ::= "x" b`, loose},
		{"g", `root ::= <think> b`, rooted},
		{"g", `root ::= 'x'`, loose},
		{"g", `root ::= ["x"]`, loose},
		{"g", `root ::= [#x41]`, is("w3c", "w3c-by-numbers")},
		{"g", `root ::= "x" .`, rooted},
		{"g", "// words\nroot ::= \"x\"", loose},
		{"g.gbnf", "root ::= v1\n" + rules(0, 1), named},
		{"g.gbnf", "root ::= v1\n" + rules(0, 2), loose},
		{"g.gbnf", rules(8, 2), named},
		{"g.gbnf", rules(7, 2), loose},
		{"g.gbnf", rules(8, 2) + `o ::= ["x"]`, loose},
		{"g.gbnf", "a ::= (\nb ::= )", named},
		{"g.md", fenced("gbnf", `a ::= "x"`), named},
		{"g.gbnf", `a := "x"`, loose},
		{"g.gbnf", rules(0, 1), loose},
		{"g", "root ::= !<think> [\"x\"]\na ::= [\"x\"]", rooted},
		{"g", "root ::= <think> a\na ::= 'x'", loose},
		{"g.md", "// words\n\nroot ::= \"x\"", rooted},
	})
}

func TestABNF(t *testing.T) {
	marked := is("abnf", "abnf-by-marks")
	// A postfix plus is a fault in ABNF only.
	rules := func(faulty int) string { return "v = \"x\"\n" + lines(faulty, `f@ = "x"+`) }
	readtest.Check(t, []readtest.Case{
		{"g", `a = "x"`, loose},
		{"g.abnf", `a = "x"`, marked},
		{"g.abnf ebnf", `a = "x"`, loose},
		{"g", `a = %x41`, marked},
		{"g", "a = b\na =/ c", marked},
		{"g", `a = "x" / "y"`, marked},
		{"g", `a = "x" / "y" / "z" | "w"`, loose},
		{"g", `a = "x" / "y" ;`, loose},
		{"g", `a = "x" / "y"+`, loose},
		{"g", `a = DIGIT`, marked},
		{"g", "a = DIGIT\nDIGIT = \"0\"", loose},
		{"g", `a = *b | c`, is("abnf", "abnf-by-fit")},
		{"g", "a = *b | c\nd = (", loose},
		{"g.abnf", rules(2), marked},
		{"g.abnf", rules(3), loose},
		{"g", `a = "x" / "y" .`, is("wirth", "wirth-by-periods")},
		{"g.abnf", rules(1) + "b = v, v, v", is("iso", "iso-by-commas")},
		{"g.abnf", `a = *b | c`, marked},
		{"g.abnf", `a = b | c`, marked},
		{"g", `a = ) / DIGIT`, loose},
		{"g", "a = b / c\nd = b+", loose},
		{"g.abnf", rules(1) + "b = v | v", loose},
	})
}

func TestInformalNotations(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", `[1] a ::= "x"`, is("w3c", "w3c-by-numbers")},
		{"g", `a ::= #x41`, is("w3c", "w3c-by-numbers")},
		{"g", `a ::= "#x41"`, loose},
		{"g", `a ::= #x41 ["x"]`, loose},
		{"g", `a := #x41`, loose},
		{"g", `a ::= #x41 -> Node`, loose},
		{"g", `a = "x", "y" ;`, is("iso", "iso-by-commas")},
		{"g", `a = "x", "y" -> Node ;`, loose},
		{"g", `a b = "x" ;`, is("iso", "iso-by-fit")},
		{"g", `a = "x" ;`, loose},
		{"g", `a = "x" .`, is("wirth", "wirth-by-periods")},
		{"g", "a = `x` .", is("go", "wirth-by-periods")},
		{"g", `a = "a" … "z" .`, is("go", "wirth-by-periods")},
		{"g", `a := "x" .`, loose},
		{"g", `<a> ::= "x"`, is("bnf", "bnf-by-angle-brackets")},
		{"g", "a:\n  x a\n  y", is("bnf", "bnf-by-lines")},
		{"g", "a:\n  'x' a\n  'y'", loose},
		{"g", "a:\n  'x' ( a\n  'y'", is("bnf", "bnf-by-lines")},
		{"g.md", fenced("", "a =\n  x + a\n  ( a )"), "not bnf-by-lines"},
		{"g", "a → x a", is("bnf", "bnf-by-operators")},
		{"g", "a → 'x' a", loose},
		{"g", "a ::= a + a", is("bnf", "bnf-by-operators")},
		{"g", "a ::= a+ a", loose},
		{"g", "a ::= a + a 'x'", loose},
	})
}

func TestLark(t *testing.T) {
	lark := is("lark", "recognized-notation")
	rules := func(valid, faulty int) string { return lines(valid, `v@: "x"`) + lines(faulty, `f@: 'x'`) }
	readtest.Check(t, []readtest.Case{
		{"g", rules(4, 1), lark + "\nnot defining-operator"},
		{"g", rules(3, 1), loose},
		{"g", rules(1, 2) + "%ignore \" \"", lark},
		{"g", rules(1, 3) + "%ignore \" \"", loose},
		{"g.lark", rules(0, 3), lark},
		{"g.lark", `a ::= "x"`, loose},
		{"g.lark", "%import common.WS", "lark, tokens"},
		{"g", "%import common.WS\na = \"x\" | b", "not lark"},
		{"g.md", fenced("python", `start: "x"`) + fenced("yaml", `other: "y"`) + fenced("", "Words here."), lark + "\nnot other\nnot error"},
		{"g.md", fenced("", `start: "x"`), lark},
		{"g.md", fenced("lark", "start: \"x\"") + fenced("", "start: start start\nx: other\n%ignore start"), "not warning"},
		{"g", "a:\n  | \"x\"", "not lark"},
		{"g.md", fenced("lark", "start: item") + fenced("", `item: "x"`+"\nextra: start\nalone: \"y\""),
			"6:1: warning (left-out): this may be a rule for `item`\n`extra`\nnot `alone`"},
		{"g.md", fenced("lark", "start: item") + fenced("yaml", `item: "x"`), "not warning"},
	})
}

func TestNative(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g", "%start a\na ::= b", "entry: a ::= b\nnot guess"},
		{"g.ebnf", "%version 1\n/*\n```\n*/\na ::= b", "entry: a ::= b"},
		{"g.md", fenced("", "%start a") + fenced("", "a ::= b") + fenced("ebnf", "words"), "entry: %start a\nentry: a ::= b\nnot error"},
		{"g.md", fenced("", "%start a") + fenced("", "a = 'x' | b"), "not entry:"},
		{"g", "%define a\na ::= b", "not entry:"},
		{"g.md", fenced("", "%left \"+\"\na ::= {b}"), "not entry:"},
		{"g.md", fenced("", "%version 1\na ::= {b}"), "error (syntax)\nnot guess"},
		{"g.md", fenced("", "%start a\na ::= b") + fenced("ebnf", "a |= c") + fenced("go", "a |= d"), "entry: a |= c\nnot a |= d"},
	})
}

func TestScore(t *testing.T) {
	score := func(text string) int {
		return informal.Find(detect.Document(source.NewFile("g", text), nil), informal.Loose).Score()
	}
	const valid, invalid, slips = "a ::= b\n", "b ::= )\n", "c ::= , a a , a a , a a\n"
	if none := score(""); score(valid) <= none || score(valid+invalid) != none || score(slips) != none {
		t.Errorf("an invalid rule, or three warnings, must cancel out one valid rule: got %d, %d and %d", score(valid), score(valid+invalid), score(slips))
	}
}
