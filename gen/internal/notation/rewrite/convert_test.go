package rewrite_test

import (
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

const query = `
query ::= "find"i name_list ("where" cond)?
name_list ::= name_list "," Name | Name
cond ::= Name "=" /[0-9]{1,3}/ | "(" cond ")"
%token Name ::= [a-z]+
%skip [ \n]+ | "#" [^\n]*
`

func TestOutput(t *testing.T) {
	for _, to := range targets {
		got, _ := to.write(native(t, query))
		want, err := os.ReadFile("testdata/query" + strings.TrimPrefix(to.file, "g"))
		if err != nil || got != string(want) {
			t.Errorf("%s: %v\n%s", to.file, err, got)
		}
	}
}

// A language is a grammar, and inputs that every target must judge as it does.
type language struct {
	text           string
	accept, reject []string
}

var languages = map[string]language{
	"words and comments": {
		query,
		[]string{"find a", "FiNd a,b where(a=1)", " find#x\na #end", "find a where a = 123"},
		[]string{"find", "find #a", "find a where a=1234", "find a where a=1 2", "f ind a"},
	},
	"reserved and soft words": {
		"s ::= \"if\" Name | Name \"!\" | \"do\" \"?\"\n%token Name ::= [a-z]+\n%token Tag ::= \"<\" Name\ns |= Tag\n" +
			"%reserved \"if\"\n%soft Name: \"do\"",
		[]string{"if x", "iff!", "i!", "do!", "if do", "<if"},
		[]string{"if!", "if if"},
	},
	"lazy repetition and lookbehind": {
		"s ::= Comment | Text\n%token Comment ::= \"/*\" [^]*? \"*/\"\n%token Text ::= /\".*?(?<!\\\\)\"/",
		[]string{"/**/", "/* * / **/", `"a\"b"`},
		[]string{"/*/", "/**/*/", `"a"b"`, `"a\"`},
	},
	"first match is not the longest": {
		"s ::= T\n%token T ::= (\"a\" | \"ab\") (\"c\" | \"\" | \"d\")",
		[]string{"a", "ab", "abc", "abd"},
		[]string{"b", "acd"},
	},
	"a phrase inside a token": {
		"s ::= pair | Quoted\npair ::= \"+\" \"-\"\n%phrase pair\n%token Quoted ::= \"<\" pair \">\"",
		[]string{"+ -", "<+->"},
		[]string{"<+ ->"},
	},
	"awkward characters": {
		"%lexer characters\n" + `s ::= "\\\"'\n\x01A/" [\]\-\^\\"#x] [\x01a-f] [^] "é😀"i`,
		[]string{"\\\"'\n\x01A/-a\nÉ😀", "\\\"'\n\x01A/\\\x01xé😀"},
		[]string{"\\\"'\n\x01A/.a\nÉ😀"},
	},
	"awkward tokens": {
		`s ::= "'\"" T` + "\n" + `%token T ::= "\\\"" [/\\"]+ ".$"`,
		[]string{`'" \"/\".$`},
		[]string{`' " \"/.$`, `'" "/.$`},
	},
	"awkward names": {
		"%lexer characters\n<1 é> ::= root start true a_b <a b> aB\nroot ::= \"1\"\nstart ::= \"2\"\ntrue ::= \"3\"\n" +
			"a_b ::= \"4\"\n<a b> ::= \"5\"\naB ::= \"6\"\n%start <1 é>",
		[]string{"123456"},
		[]string{"1", "2", "123446"},
	},
	"a priority frees a token of reserved words": {
		"s ::= Name \".\" Field | \"end\"\n%token Name ::= [a-z]+\n%token Field ::= [a-z]+\n%reserved \"end\"\n%priority 1 Field",
		[]string{"a.end", "a.b", "end"},
		[]string{"end.a"},
	},
	"tokens with a word or a mark at an end": {
		"s ::= V (Op V)*\n%token V ::= [a-z]+ | \"<\" [a-z]* \">\"\n%token Op ::= \"+\" | \"1\"",
		[]string{"a+b", "<a>1<b>", "a + <>"},
		[]string{"a++b", "a<b>"},
	},
	"tokens that nest": {
		`s ::= ("a" | Code)+
%token Code ::= "{" (Code | "'" [^']* "'" | [^{}'])* "}"
comment ::= "/*" (comment | [^])*? "*/"
%skip " " | comment`,
		[]string{"a /* /* */ **/ a", "/*/**/*/a", "{{}'}'{a}} a", "{/*}"},
		[]string{"a /* /* */", "a /* */ */", "/*/ a", "{{}", "{'}'", "{}}"},
	},
	"several starts": {
		"%start a B\na ::= \"(\" a? \")\"\n%token B ::= [0-9]+",
		[]string{"( ())", "12"},
		[]string{"(1)", ""},
	},
	"many options": {
		"%lexer characters\ns ::= " + strings.Repeat(`"a"? "b"? `, 15),
		[]string{"", strings.Repeat("b", 15)},
		[]string{strings.Repeat("b", 16)},
	},
	"counts": {
		"%lexer characters\ns ::= (\"a\" | \"b\"){21,54} \",\" \"c\"{11,}",
		[]string{strings.Repeat("a", 21) + "," + strings.Repeat("c", 11), strings.Repeat("ab", 20) + "," + strings.Repeat("c", 12)},
		[]string{strings.Repeat("a", 20) + "," + strings.Repeat("c", 11), strings.Repeat("a", 21) + "," + strings.Repeat("c", 10)},
	},
}

func TestGBNFKeepsLanguages(t *testing.T) {
	for name, l := range languages {
		back, text := toGBNF.roundTrip(t, native(t, l.text))
		for _, input := range slices.Concat(l.accept, l.reject) {
			if got := accepts(back, input); got != slices.Contains(l.accept, input) {
				t.Errorf("%s: accepts %q: %v\n%s", name, input, got, text)
			}
		}
	}
}

// The recogniser skips nothing, so what W3C EBNF says is spelt out by way of GBNF.
func TestW3CKeepsLanguages(t *testing.T) {
	for name, l := range languages {
		back, text := toW3C.roundTrip(t, native(t, l.text))
		back, _ = toGBNF.roundTrip(t, back)
		for _, input := range slices.Concat(l.accept, l.reject) {
			if got := accepts(back, input); got != slices.Contains(l.accept, input) {
				t.Errorf("%s: accepts %q: %v\n%s", name, input, got, text)
			}
		}
	}
}

func TestGBNFKeepsWordsApart(t *testing.T) {
	back, _ := toGBNF.roundTrip(t, native(t, query))
	for _, input := range []string{"finda", "find awhere a=1", "find a wherea=1"} {
		if accepts(back, input) {
			t.Errorf("accepts %q", input)
		}
	}
}

// A consumerCase is a converted grammar for Lark or XGrammar, and inputs of which it must accept those in want.
type consumerCase struct {
	Grammar      string
	LALR         bool
	Inputs, want []string
}

type reply struct {
	Accepted []string
	Error    string
}

func checkInLark(t *testing.T, cases []consumerCase) {
	t.Helper()
	var replies []reply
	testenv.Lark(t, "testdata/verdicts.py", cases, &replies)
	checkReplies(t, cases, replies)
}

func checkReplies(t *testing.T, cases []consumerCase, replies []reply) {
	t.Helper()
	for i, c := range cases {
		if diff := cmp.Diff(c.want, replies[i].Accepted, cmpopts.EquateEmpty()); replies[i].Error != "" || diff != "" {
			t.Errorf("%.300s (-want +accepted)\n%s\n%.1000s", replies[i].Error, diff, c.Grammar)
		}
	}
}

func TestLarkKeepsLanguages(t *testing.T) {
	t.Parallel()
	var cases []consumerCase
	for _, l := range languages {
		_, text := toLark.roundTrip(t, native(t, l.text))
		cases = append(cases, consumerCase{text, false, slices.Concat(l.accept, l.reject), l.accept})
	}
	inputs := oracle.Strings(oracle.Alphabet, 2)
	for seed := range uint64(60) {
		g := oracle.Random(seed, []grammar.Lexing{grammar.Characters, grammar.Tokens}[seed%2])
		text, _ := toLark.write(g)
		cases = append(cases, consumerCase{text, false, inputs, slices.DeleteFunc(slices.Clone(inputs), func(s string) bool { return !accepts(g, s) })})
	}
	checkInLark(t, cases)
}

// lengths returns, as bits, the offsets at which e can end if it starts at one in from. It has no choice or recursion.
func lengths(e *grammar.Expr, rules map[string]*grammar.Rule, from *big.Int) *big.Int {
	to := new(big.Int)
	switch e.Kind {
	case grammar.Ref:
		return lengths(rules[e.Text].Body, rules, from)
	case grammar.Literal:
		return to.Lsh(from, uint(len(e.Text)))
	case grammar.Seq:
		for _, item := range e.Items {
			from = lengths(item, rules, from)
		}
		return from
	}
	for i := 0; i <= e.Max; i++ {
		if i > 0 {
			from = lengths(e.Items[0], rules, from)
		}
		if i >= e.Min {
			to.Or(to, from)
		}
	}
	return to
}

func TestLargeCounts(t *testing.T) {
	for _, c := range [][2]int{{2, 2000}, {2001, 2001}, {2500, 4601}, {9, 10}, {0, 16}} {
		for _, to := range []target{toGBNF, toW3C} {
			back, text := to.roundTrip(t, native(t, fmt.Sprintf("%%lexer characters\ns ::= \"a\"{%d,%d}", c[0], c[1])))
			got := lengths(back.Starts[0], back.Index(), big.NewInt(1)).Text(2)
			if got != strings.Repeat("1", c[1]-c[0]+1)+strings.Repeat("0", c[0]) || len(text) > 2000 {
				t.Errorf("%v gives other lengths, or is long:\n%s", c, text)
			}
		}
	}
	got, _ := toGBNF.write(native(t, "%lexer characters\nroot ::= (\"a\"{1,50} \"b\"){50}"))
	if want := "root ::= root-part{50}\nroot-part ::= \"a\"{1,50} \"b\"\n"; got != want {
		t.Errorf("nested counts give %q", got)
	}
}

func TestFindings(t *testing.T) {
	const recursive = "%lexer characters\ns ::= p - \"()\"\np ::= \"(\" p* \")\""
	for _, c := range []struct {
		to         target
		text, want string
	}{
		{toGBNF, "s ::= \"(\" s? \")\"\n%skip \" \"", ""},
		{toW3C, recursive, ""},
		{toGBNF, recursive, "3:7: error: GBNF has no subtraction"},
		{toLark, recursive, "3:7: error: Lark has no subtraction"},
		{toLark, "s ::= \"(\" missing", "2:11: error: missing has no definition"},
		{toW3C, "s ::= s \"+\" s | \"1\"\n%left \"+\"", "3:1: warning: W3C EBNF has no precedence"},
		{toGBNF, "s ::= (\"<\" | \"<<\")+\n%skip \" \"", "warning: GBNF has no lexer"},
		{toLark, "s ::= (\"<\" | \"<<\")+\n%skip \" \"", "warning: Lark's lexers do not take the longest"},
		{toW3C, "s ::= T\n%token T ::= \"a\" (?! \"b\")", "3:8: warning: W3C EBNF has no lookahead, so there T matches"},
		{toW3C, "s ::= T\n%token T ::= [a-z]+\n%priority 2 T", "3:8: warning: W3C EBNF has no priorities"},
		{toGBNF, "%lexer characters\ns ::= \"\\x00\"", "warning: llama.cpp cannot match the NUL"},
		{toGBNF, "%lexer characters\ns ::= [ab]* - ([ab]* \"a\" [ab]{9})", "3:1: error: s is too large"},
	} {
		text, diags := c.to.write(load.Text("in.ebnf", "%version 1\n"+c.text).Grammar)
		if got := fmt.Sprint(diags); !strings.Contains(got, c.want) || len(diags) != min(len(c.want), 1) || diags.HasErrors() != (text == "") {
			t.Errorf("%s, %q: got %s, want %s", c.to.file, c.text, got, c.want)
		}
	}
}

func TestLongCycleStaysSmall(t *testing.T) {
	const n = 12
	text := "%lexer characters\n"
	for i := range n {
		text += fmt.Sprintf("r%d ::= \"x\"", i)
		for j := range n {
			text += fmt.Sprintf(" | r%d \"%c\"", j, 'a'+(i+j)%26)
		}
		text += "\n"
	}
	if _, gbnf := toGBNF.roundTrip(t, native(t, text)); len(gbnf) > 50*len(text) {
		t.Errorf("%d bytes became %d", len(text), len(gbnf))
	}
}
