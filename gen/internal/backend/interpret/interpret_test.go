package interpret_test

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

func parser(t testing.TB, grammar string) *interpret.Parser {
	t.Helper()
	return interpret.New(mustCompile(t, "%version 1\n"+grammar))
}

var indent = regexp.MustCompile(`\n *`)

// result returns the outline on one line, with a dot for each level, or the error.
func result(t *testing.T, p *interpret.Parser, input string) string {
	t.Helper()
	tree, err := p.Parse(input)
	if err != nil {
		return err.Error()
	}
	var text bytes.Buffer
	if err := tree.WriteOutline(&text); err != nil {
		t.Fatal(err)
	}
	return indent.ReplaceAllStringFunc(strings.TrimSpace(text.String()), func(s string) string { return " " + strings.Repeat(".", len(s)/2) })
}

type example struct{ grammar, input, want string }

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		if got := result(t, parser(t, e.grammar), e.input); got != e.want {
			t.Errorf("%s\ninput %q\ngot  %s\nwant %s", e.grammar, e.input, got, e.want)
		}
	}
}

const name = "\n%token name ::= [a-z\\p{Greek}]+\n"

func TestLexing(t *testing.T) {
	const (
		generics  = `s ::= name ("<" s ">")? | "(" name ">>" name ")"` + name
		statement = `s ::= "log" name | name "=" name` + name
		lookahead = "s ::= (call | name | \"(\")+\n%token call ::= /[a-z]+(?= *\\()/\n%priority 1 call" + name
	)
	check(t, []example{
		{generics, "a<b<c>>", `NameS .Name: Name "a" .S: NameS ..Name: Name "b" ..S: NameS ...Name: Name "c"`},
		{generics, "(a>>b)", `ParenS .Name: Name "a" .Name2: Name "b"`},
		{"s ::= n (\"-\" n)?\n%token n ::= \"-\"? [0-9]+", "-1-2", `S .N: N "-1" .N2: N "2"`},
		{statement, "x = log", `BinaryS .Left: Name "x" .Right: Name "log"`},
		{statement, "logs = x", `BinaryS .Left: Name "logs" .Right: Name "x"`},
		{statement, "logα = x", `BinaryS .Left: Name "logα" .Right: Name "x"`},
		{statement, "log = x", `1:5: unexpected "=", expected name`},
		{statement + `%soft name: "log"`, "log = x", `BinaryS .Left: Name "log" .Right: Name "x"`},
		{statement + `%soft name: "log"`, "x = ", `1:5: unexpected end of input, expected name`},
		{statement + `%reserved "log"`, "x = log", `1:5: unexpected "log", expected name`},
		{statement + "%reserved \"log\"\n%priority 1 name", "x = log", `BinaryS .Left: Name "x" .Right: Name "log"`},
		{statement + `%ignorecase`, "LoG x", `LogS .Name: Name "x"`},
		{`s ::= "go" "to"`, "goto", `1:1: unexpected "goto", expected "go"`},
		{`s ::= "go" "é"`, "goé", `1:1: unexpected "goé", expected "go"`},
		{"s ::= \"go\" \"to\"\n%skip \"\"", "goto", `S`},
		{lookahead, "f  (g", `S .Items: Call "f" .Items: LParenSItem .Items: Name "g"`},
		{"s ::= name*\n%skip \" \" | %token(\"/*\" [^]*? \"*/\")" + name, "/**/a /* b */ c/***/", `S .Names: Name "a" .Names: Name "c"`},
		{"s ::= name*\n%token c ::= \"(*\" ([^] | c)* \"*)\"\n%skip \" \" | c" + name, "(* a (* b *) c *) d (* e *)", `S .Names: Name "d"`},
		{"s ::= (\"a\" | long)+\n%token long ::= \"a\"+ \"b\"\n%skip \"\"", strings.Repeat("a", 500) + "!", `1:501: unexpected "!", expected "a", end of input or long`},
		{"s ::= key \":\" name | name \"!\"\n%token key ::= [a-z]+" + name, "a!", `BangS .Name: Name "a"`},
		{"%lexer characters\ns ::= [a]* \"a\"", "aa", `S "aa"`},
		{"%lexer characters\ns ::= \"<\" ([^]* - ([^]* \"--\" [^]*)) \">\"", "<a-->", `1:4: unexpected "-", expected "<", ">" or [^\-<>]`},
		{"%lexer characters\ns ::= p - ([^]* \"x\" [^]*)\np ::= \"(\" p* \")\" | [a-z]", "(a(x))", `1:4: unexpected "x", expected "(", ")" or [a-wyz]`},
	})
}

func TestChoices(t *testing.T) {
	const (
		sum = `e ::= name | e "+" e -> Add | e "*" e -> Mul` + name
		ifs = `s ::= name | "if" then:s ("else" s)? -> If` + name
	)
	check(t, []example{
		{sum, "a+b*c", `Mul .Left: Add ..Left: Name "a" ..Right: Name "b" .Right: Name "c"`},
		{sum + "%left \"+\"\n%left \"*\"", "a+b*c", `Add .Left: Name "a" .Right: Mul ..Left: Name "b" ..Right: Name "c"`},
		{sum + `%nonassoc "+"`, "a+b+c", `1:4: unexpected "+", expected "*" or end of input`},
		{ifs, "if if a else b", `If .Then: If ..Then: Name "a" ..Else: Name "b"`},
		{`s ::= a | b` + "\na ::= \"x\" \"y\"\nb ::= \"x\" \"y\" \"z\"?", "x y", `A`},
		{`s ::= b | a` + "\na ::= \"x\" \"y\"\nb ::= \"x\" \"y\" \"z\"?", "x y", `B`},
		{"%lexer characters\ns ::= (w \".\"?)+\nw ::= [a-z]{1,2}", "abcde", `S .Items: SItem ..W: W "ab" .Items: SItem ..W: W "cd" .Items: SItem ..W: W "e"`},
		{"%lexer characters\ns ::= (w \".\"?)+\nw ::= [a-z]+", "ab.cdefg.hij", `S .Items: SItem ..W: W "ab" ..Dot: true .Items: SItem ..W: W "cdefg" ..Dot: true .Items: SItem ..W: W "hij"`},
		{"%lexer characters\ns ::= x:[ab]* y:[ab]* \"!\"", "ababab!", `S .X: "ababab"`},
		{"%lexer characters\ns ::= x:[ab]+ y:[ab]+ \"!\"", "ababab!", `S .X: "ababa" .Y: "b"`},
		{"s ::= t | name\nt ::= \"\" s -> T" + name, "a", `Name "a"`},
	})
}

func TestChoicesAreListed(t *testing.T) {
	tree, err := parser(t, "s ::= (e \";\")+\ne ::= name | e \"+\" e"+name).Parse("a+b;\n a+b+c;")
	if err != nil {
		t.Fatal(err)
	}
	want := interpret.Choice{Line: 2, Column: 2, Message: `chose the longer match in e ::= e "+" e (g.ebnf:3)`}
	if got := tree.Choices(); len(got) != 1 || got[0] != want {
		t.Errorf("got %+v", got)
	}
}

func TestEmptyNodesLieInsideTheirParents(t *testing.T) {
	tree, err := parser(t, "s ::= head name\nhead ::= \"a\"? \"b\"?"+name).Parse("  x")
	if err != nil {
		t.Fatal(err)
	}
	checkSpans(t, tree, "  x")
}

func TestLimits(t *testing.T) {
	nested := `s ::= "(" s ")" | "x"`
	for _, c := range []struct {
		grammar, input string
		want           error
	}{
		{nested, strings.Repeat("(", 10_000_000), driver.ErrTooDeep},
		{nested + ` | "(" s "]" "!" | t "]" "?"` + "\nt ::= \"(\" s", strings.Repeat("(", 2_000_000), driver.ErrTooDeep},
		{`s ::= s s s | s s | "x"`, strings.Repeat("x ", 5000), driver.ErrTooAmbiguous},
		{"%lexer characters\ns ::= ws \"[\" ws s* ws \"]\" ws\nws ::= \" \"*", "[" + strings.Repeat(" ", 50_000) + "[]]", nil},
		{"%lexer characters\ns ::= (w \".\"?)+\nw ::= [a-z]+", strings.Repeat("a", 50_000), nil},
		{"s ::= t | \"a\" s\nt ::= s \"b\" | t s (\",\" t s)* | \"\"", "a a b a a b , a b b a ,", nil},
		{`s ::= s s | "x"`, strings.Repeat("x ", 200), nil},
		{`s ::= "x" ("," s)?`, strings.Repeat("x,", 600_000) + "x", nil},
		{"s ::= (a \"x\" \"y\" | b \"x\" \"z\")+\na ::= \"k\" \"k\"\nb ::= \"k\" \"k\"", strings.Repeat("k k x z ", 200_000), nil},
	} {
		if _, err := parser(t, c.grammar).Parse(c.input); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.grammar, err, c.want)
		}
	}
}
