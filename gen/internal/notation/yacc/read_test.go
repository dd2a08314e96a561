package yacc_test

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestRead(t *testing.T) {
	for _, c := range []struct{ about, text, want string }{
		{
			"code is passed over",
			"%{\nvar s = \"%%\"\n%}\n%union {\n\tf func() struct{}\n}\n%type <*pkg.T> s\n%token <<-chan int> A 300, B\n%error A B : \"no\"\n%%\n" +
				"s: A { f('}', \"\\\"}\", `}\\`) /* } */ // }\n} | B = { g() } ;\n%%\nfunc f() { '",
			`s ::= A | B`,
		},
		{"no semicolons, and a rule in two places", "%%\ns: t\nt /* here */ : 'x'\ns: ; | t t", `s ::= t | "" | t t`},
		{"an action in mid-rule", "%%\ns: 'a' {} 'b' {} %prec 'a' | {} 'c'", `s ::= "a" <s@action1> "b" %prec "a" | <s@action2> "c"`},
		{"escapes", `%% s: '\n' '\'' '\\' '\7' '\x41' 'é' "+"`, `s ::= "\n" "'" "\\" "\a" "A" "é" "+"`},
		{"to goyacc a string is a token", `%token A "+" %% s: A "+"`, `s ::= A "+"`},
		{"to Bison it is an alias", `%token A "+" B _("a b") %% s: "+" "a b" "cd"`, `s ::= A B "cd"`},
		{
			"Bison's own",
			"%define api.value.type {struct {int n;}}\n%name-prefix=\"x\"\n%code top { char c = '{'; }\n%nterm <std::vector<int>> s\n%%\n" +
				"s[out]: %empty | s[a] <int>{} {} a-b %dprec 1 %merge <m>;\n%token a-b;",
			`s ::= "" | s <s@action1> <s@action2> a-b`,
		},
	} {
		if got := readtest.Text("g.y", c.text); len(got.Findings) > 0 || !strings.Contains(got.Spelled(), "%phrase "+c.want+"\n") {
			t.Errorf("%s: want %s, got\n%s", c.about, c.want, got)
		}
	}
}

func TestFindings(t *testing.T) {
	for text, want := range map[string]string{
		"%token A\ns: A ;":                     "g.y:2:2: error: expected a declaration, or %% before the rules, found `:`",
		"%%\ns: 'a' { f(\n":                    "g.y:2:8: error: this { is never closed",
		"%{\n%%\ns: 'a'":                       "g.y:1:1: error: this %{ is never closed",
		"%%\ns: 'ab'":                          "g.y:2:4: error: 'ab' is no token",
		"%%\ns: 'a\n":                          "g.y:2:4: error: this ' is never closed",
		"%%\ns: 'a'+":                          "g.y:2:7: error: expected a rule, which is a name and a colon, found `+`",
		"%%\ns: ('a' 'b')":                     "g.y:2:4: error: expected a rule, which is a name and a colon, found `(`",
		"%%\ns: 'a' %prec":                     "g.y:2:13: error: expected a token after %prec, found the end of the grammar",
		"%token s\n%%\ns: 'a'":                 "g.y:3:1: error: `s` is a token, and cannot have a rule",
		"%tokn A\n%%\ns: A":                    "g.y:1:1: error: %tokn is no declaration of yacc or Bison",
		"%no-default-prec\n%%\ns: 'a'":         "g.y:1:1: error: %no-default-prec is not supported",
		"%%\ns: %?{ ok } 'a'":                  "g.y:2:4: error: Bison's predicates are not supported",
		"%token E 0 \"end\"\n%%\ns: E":         "g.y:3:4: error: `E` is Bison's end of input",
		"%glr-parser\n%%\ns: 'a'":              "g.y:1:1: warning: %glr-parser is passed over",
		"%define lr.type ielr\n%%\ns:":         "g.y:1:9: warning: lr.type is passed over",
		strings.Repeat("%left A\n", 64) + "%%": "g.y:64:1: warning: goyacc misreads each precedence level after the first 63",
	} {
		if got := readtest.Text("g.y", text).Findings; len(got) != 1 || !strings.HasPrefix(got[0].Error(), want) {
			t.Errorf("%q: want %s, got %v", text, want, got)
		}
	}
}
