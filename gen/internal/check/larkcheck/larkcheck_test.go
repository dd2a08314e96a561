package larkcheck

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func check(text string) string {
	report, _ := Check(load.Text("g.lark", text))
	return strings.TrimSuffix(report, "\n")
}

const shiftReduce = "Shift/Reduce conflict for terminal "

// messages holds grammars on which Check says, to the letter, what Lark says.
var messages = map[string]string{
	`start: "a"+`:                          "",
	"start: \"a\" | b\nb: b \"c\"":         "",
	"start: e\ne: e \"+\" e | \"1\"":       shiftReduce + "PLUS: (resolving as shift)\n * <e : e PLUS e>",
	"start: e\ne: e \"&&\" e | \"1\"":      shiftReduce + "__ANON_0: (resolving as shift)\n * <e : e __ANON_0 e>",
	"start: a | b\na.2: X\nb: X\nX: \"x\"": "",
	"start: a \"x\"\na: \"x\"?":            shiftReduce + "X: (resolving as shift)\n * <a : >",
	"start: a\na: \"x\"\na: \"y\"":         "Rule 'a' defined more than once",
	"start: \"x\"\nb: C":                   "Rule 'C' used but not defined (in rule b)",
	"start: A\nA: B":                       "Terminal used but not defined: B",
	"start: A\nA: \"a\" A?":                "Recursion in terminal 'A' (recursion is only allowed in rules, not terminals)",
	"start: A\nA: b\nb: \"b\"":             "Rules aren't allowed inside terminals (NonTerminal('b') in A)",
	`start: ""`:                            `Empty terminals are not allowed ("")`,
	"start: A~3..2\nA: \"a\"":              "Bad Range for Terminal('A') (3..2 isn't allowed)",
	`a: "a"`:                               "Using an undefined rule: NonTerminal('start')",
	"start: \"a\"\n%ignore B":              "Terminals {'B'} were marked to ignore but were not defined!",
	"start: A\nA: /a*/":                    "Lexer does not allow zero-width terminals. (A: 'a*')",
	"start: \"a\"\n%ignore / */":           "Lexer does not allow zero-width terminals. (__IGNORE_0: ' *')",
	`start: ["a"] ["a"]`:                   "",
	"start: [A] [A]\nA: \"a\"": "Rules defined twice: \n  * <start : A>\n  * <start : A>\n\n" +
		"(Might happen due to colliding expansion of optionals: [] or ?)",
}

func TestMessages(t *testing.T) {
	for text, want := range messages {
		got, found := Check(load.Text("g.lark", text))
		if strings.TrimSuffix(got, "\n") != want || found != (want != "") {
			t.Errorf("%s\ngot %v, %q\nwant %q", text, found, got, want)
		}
	}
}

func TestCollisionsComeLast(t *testing.T) {
	got := check("start: a | b | c \"y\"\na: X\nb: X\nc: X \"y\"?\nX: \"x\"")
	want := shiftReduce + "Y: (resolving as shift)\n * <c : X>\n" +
		"Reduce/Reduce collision in Terminal('$END') between the following rules: \n\t- <a : X>\n\t- <b : X>"
	if got != want {
		t.Errorf("got %q", got)
	}
}

func TestOtherNotationsAndPrecedence(t *testing.T) {
	const text = "%version 1\nsum ::= sum \"+\" sum | Number\n"
	const conflict = shiftReduce + "PLUS: (resolving as shift)\n * <sum : sum PLUS sum>\n"
	if got, _ := Check(load.Text("g.ebnf", text)); got != "Rule 'Number' used but not defined (in rule sum)\n"+conflict {
		t.Errorf("with an undefined name: %q", got)
	}
	if got, _ := Check(load.Text("g.ebnf", text, "%token Number ::= [0-9]+\n%left \"+\"")); got != conflict {
		t.Errorf("with precedence: %q", got)
	}
}

func TestDuplicateInAnotherNotation(t *testing.T) {
	if got, _ := Check(load.Text("g.ebnf", "a ::= \"x\"\na ::= \"y\"\n")); got != "Rule 'a' defined more than once\n" {
		t.Errorf("got %q", got)
	}
}

func TestErrorsThatLarkHasNoWordsFor(t *testing.T) {
	if got := check("start: Q\nQ: /(a)\\1/"); !strings.HasPrefix(got, "g.lark:2:8: error: in terminal Q: a backreference") {
		t.Errorf("got %q", got)
	}
}

func TestExplosionIsRefused(t *testing.T) {
	for _, body := range []string{strings.Repeat(`("a" | "b") `, 40), `(("a" | "b")~49)~49`} {
		if got := check("start: " + body); !strings.Contains(got, "Lark multiplies out the options and choices of rule start") {
			t.Errorf("%s: got %q", body, got)
		}
	}
}

func loadPage(t *testing.T, name string) *load.Result {
	t.Helper()
	loaded, err := load.Files(testenv.Pages(t, "documents/"+name), load.Options{})
	if err != nil || loaded.Grammar == nil {
		t.Fatalf("%s: %v", name, err)
	}
	return loaded
}

func TestLogicQueryPage(t *testing.T) {
	got, _ := Check(loadPage(t, "logic-query.txt"))
	for _, token := range []string{"AND", "OR"} {
		for _, body := range []string{"NOT condition", "condition AND condition", "condition OR condition"} {
			if want := token + ": (resolving as shift)\n * <compound_condition : " + body + ">\n"; !strings.Contains(got, want) {
				t.Errorf("lacks %q", want)
			}
		}
	}
	if strings.Count(got, "Reduce") != 6 || strings.Count(got, "used but not defined") != 5 {
		t.Errorf("got:\n%s", got)
	}
}
