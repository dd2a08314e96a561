package overlay_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
)

func apply(rules string, overlays ...string) *load.Result {
	r := load.Text("g.ebnf", "%version 1\n"+strings.ReplaceAll(rules, " ;; ", "\n"))
	for _, overlay := range overlays {
		r = r.With(strings.ReplaceAll(overlay, " ;; ", "\n"))
	}
	return r
}

func errorsOf(r *load.Result) string {
	var messages []string
	for _, d := range r.Diagnostics {
		if d.Severity == diag.Error {
			messages = append(messages, d.Message)
		}
	}
	return strings.Join(messages, "\n")
}

// printed gives the corrected grammar on one line.
func printed(r *load.Result) string {
	var entries []string
	for line := range strings.Lines(strings.TrimPrefix(native.Print(r.Written), "%version 1")) {
		if words := strings.Fields(line); len(words) > 0 {
			entries = append(entries, strings.Join(words, " "))
		}
	}
	return strings.Join(entries, " ;; ")
}

func TestEntries(t *testing.T) {
	for _, test := range []struct{ rules, overlay, want string }{
		{`s ::= t`, `t ::= "a"`, `s ::= t ;; t ::= "a"`},
		{`t ::= %prose ;; s ::= t`, `%token t ::= "a"`, `%token t ::= "a" ;; s ::= t`},
		{`%token s ::= "a"`, `%replace s ::= "b"`, `%token s ::= "b"`},
		{`s ::= "a"`, `s |= "b" | "c"`, `s ::= "a" | "b" | "c"`},
		{`s ::= "a"i | x:"b" "c" -> N | ("d" | "e")`, `s -= "b" "c" | "a" | "d"`, `s ::= "e"`},
		{`s ::= "a" ;; t ::= "b"`, `%drop t`, `s ::= "a"`},
		{`s ::= t ;; t ::= "b"`, `%drop t ;; t ::= "c"`, `s ::= t ;; t ::= "c"`},
		{`%start s ;; s ::= s? "a"`, `%rename s top`, `%start top ;; top ::= top? "a"`},
		{`s ::= tt t ;; t ::= "a"`, `%rename tt t`, `s ::= t t ;; t ::= "a"`},
		{`s ::= "a"`, `%start top ;; %hide top ;; top ::= s`, `%start top ;; s ::= "a" ;; top ::= s ;; %hide top`},

		{`s ::= "a" "b" "c" "b" "c"`, `%edit s: "b" "c" => "x" "y"`, `s ::= "a" "x" "y" "x" "y"`},
		{`s ::= "a" | "b" | "c"`, `%edit s: "b" | "c" => "x" | "y" "z"`, `s ::= "a" | "x" | "y" "z"`},
		{`s ::= "a" ";" | "b"`, `%edit s: ";" => ""`, `s ::= "a" | "b"`},
		{`s ::= "a" ";" -> N | "b"`, `%edit s: ";" => ""`, `s ::= "a" -> N | "b"`},
		{`s ::= "a" "a"`, `%edit s: "a" => "a" "a"`, `s ::= "a" "a" "a" "a"`},
		{`s ::= ("a" "b")* "c"`, `%edit s: "a" "b" => "a" | "b"`, `s ::= ("a" | "b")* "c"`},
		{`s ::= x:"a"i "b" -> N`, `%edit s: "a" => "c"`, `s ::= x:"c" "b" -> N`},
		{`s ::= x:"a" "b" -> N | "c"`, `%edit s: "a" "b" => y:"a" "d"`, `s ::= y:"a" "d" -> N | "c"`},
		{`s ::= "a" (("," "a")?)*`, `%edit s: ("," "a")* => "b"`, `s ::= "a" "b"`},
		{`s ::= "a" | "b"`, `%edit s: "a" => "x" | "y"`, `s ::= "x" | "y" | "b"`},

		{`s ::= "go" "+" t ;; %token t ::= "x" "y"`, `%ignorecase ;; s |= "on"`, `s ::= "go"i "+" t | "on"i ;; %token t ::= "x" "y"`},
		{`s ::= "go" hex ;; hex ::= "0x" [0-9]+`, `%ignorecase`, `s ::= "go"i hex ;; hex ::= "0x" [0-9]+`},
		{`s ::= "go" "a" "A" "+" ;; %left "a"`, `%ignorecase except "a" "on" ;; s |= "on" "up"`, `s ::= "go"i "a" "A"i "+" | "on" "up"i ;; %left "a"`},
		{`s ::= "go"i "a" "b"`, `%ignorecase except "go" "a" ;; %ignorecase "a"`, `s ::= "go" "a"i "b"i`},
		{`s ::= "go" "on" ;; %left "on"`, `%ignorecase "ON"`, `s ::= "go" "on"i ;; %left "on"i`},
		{`s ::= "go" "on" "+" n ;; %token n ::= [a-z]+`, `%reserved ;; %soft n: "on" ;; s |= "up"`,
			`s ::= "go" "on" "+" n | "up" ;; %token n ::= [a-z]+ ;; %reserved "go" "up" ;; %soft n: "on"`},
		{`s ::= "go"`, `%reserved "goto"`, `s ::= "go" ;; %reserved "goto"`},
		{`s ::= "-" s %prec UNARY | "x"`, `%right UNARY`, `s ::= "-" s %prec UNARY | "x" ;; %right UNARY`},

		{`s ::= GO ON COUNT`, `%token COUNT ::= [0-9]+`, `s ::= GO ON COUNT ;; %token COUNT ::= [0-9]+`},
		{`s ::= GO ON UP`, `%edit s: "GO" ON => GO AWAY`, `s ::= GO AWAY UP`},
		{`s ::= GO ON UP`, `s |= LATER ;; LATER ::= "l"`, `s ::= GO ON UP | LATER ;; LATER ::= "l"`},
		{`s ::= GO ON UP n ;; n ::= "1"`, `%rename UP n`, `s ::= GO ON n n ;; n ::= "1"`},
		{`s ::= s AND s | s OR s | "x"`, `%left OR ;; %left "AND"`, `s ::= s AND s | s OR s | "x" ;; %left OR ;; %left "AND"`},
	} {
		r := apply(test.rules, test.overlay)
		if got := printed(r); got != test.want || errorsOf(r) != "" {
			t.Errorf("%s with %s\n got %s\nwant %s\n%s", test.rules, test.overlay, got, test.want, errorsOf(r))
		}
	}
}

func TestEntriesThatMatchNothing(t *testing.T) {
	const rules = `query ::= "select" field ("," field)* | "show" ;; field ::= name | "*" ;; name ::= [a-z]+`
	for overlay, want := range map[string]string{
		`%replace feild ::= name`:                "there is no rule `feild`; did you mean `field`?",
		`other |= name`:                          "there is no rule `other`",
		`%drop other`:                            "there is no rule `other`",
		`%collapse Query`:                        "there is no rule `Query`; did you mean `query`?",
		`field ::= name`:                         "`field` is already defined; use %replace to replace it, or |= to add alternatives",
		`fields ::= name`:                        "nothing uses the new rule `fields`; did you mean `field`?",
		`more ::= more? name`:                    "nothing uses the new rule `more`; use it in a rule, or name it in %start or %skip",
		`field |= "*"`:                           "`field` already has the alternative `\"*\"`",
		`query -= "shew"`:                        "`query` has no alternative `\"shew\"`; did you mean `\"show\"`?",
		`field -= name | "*"`:                    "this would leave `field` with no alternative; use %drop or %replace",
		`%edit query: "select" feld => ""`:       "`query` has no part `\"select\" feld`; did you mean `\"select\" field`?",
		`%rename nam id`:                         "the grammar has no name `nam`; did you mean `name`?",
		`%rename name field`:                     "`field` is already defined; %drop `name` first to merge the two",
		`%start querry`:                          "there is no rule `querry` to start from; did you mean `query`?",
		`%ignorecase "selct"`:                    "no phrase rule has the keyword \"selct\"; did you mean `\"select\"`?",
		`%ignorecase except "selct"`:             "no phrase rule has the keyword \"selct\"; did you mean `\"select\"`?",
		`%left "+"`:                              `no phrase rule has "+"`,
		`%left UNARY`:                            "`UNARY` is no token, and no %prec names it",
		`%left field`:                            "`field` is a phrase rule, and only a token or a literal can stand here",
		`%left "," ;; %right ","`:                "`\",\"` already has a precedence",
		`field |= "-" field %prec NEG`:           "`NEG` has no precedence; name it in %left, %right or %nonassoc",
		`%soft name: "shows"`:                    "no phrase rule has \"shows\"; did you mean `\"show\"`?",
		`%soft names: "show"`:                    "`names` is not defined; did you mean `name`?",
		`%soft name: "show" ;; %reserved "show"`: `"show" cannot be both soft and reserved`,
		`%skip " " ;; %skip -= "#"`:              `"#" is not declared to be skipped`,
		`%lexer characters ;; %skip " "`:         "%skip, %reserved, %soft and the directives for layout need tokens, and this is a character grammar",
		strings.Repeat("%edit field: name => name name\n", 16): "this would make `field` too large or too deeply nested",
	} {
		if got := errorsOf(apply(rules, overlay)); got != want {
			t.Errorf("%s\n got %s\nwant %s", overlay, got, want)
		}
	}
}

func TestDuplicateInOneFile(t *testing.T) {
	if got := errorsOf(apply(`s ::= "a" t ;; t ::= %prose ;; t ::= "b"`)); !strings.Contains(got, "`t` is already defined") {
		t.Errorf("got %q", got)
	}
}

func TestFaultsLapseWithTheirRule(t *testing.T) {
	r := load.Text("g.txt", "s := \"go\" t\nt := \"a\" ) ( ] \"b\"\nu := \"c\"\n")
	if r.Written.Rule("t") == nil || errorsOf(r) == "" {
		t.Fatalf("want a faulty rule, got %v", r.Diagnostics)
	}
	for _, overlay := range []string{`%replace t ::= "a"`, "%drop t\n%edit s: t => u"} {
		if left := errorsOf(r.With(overlay)); left != "" {
			t.Errorf("%s leaves %s", overlay, left)
		}
	}
}

func TestListlessDirectivesReachLaterOverlays(t *testing.T) {
	r := apply(`%ignorecase ;; s ::= "go"`, `%reserved`, `s |= "on"`)
	if got, want := printed(r), `s ::= "go"i | "on"i ;; %reserved "go"i "on"i`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestChanges(t *testing.T) {
	r := apply(`s ::= "a" t ;; t ::= "b"`, "# One is too few.\n%edit s: t => t+ ;; %rename t u ;; %replace u ::= \"c\"")
	var got []string
	for _, c := range r.Changes {
		got = append(got, fmt.Sprintf("%s %s %s: %s => %s (%s)", c.Span, c.Kind, c.Rule, c.Before, c.After, c.Reason))
	}
	want := []string{
		`overlay1:2:1 edited s: "a" t => "a" t+ (One is too few.)`,
		`overlay1:3:1 renamed u: t => u ()`,
		`overlay1:4:1 replaced u: "b" => "c" ()`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if got := r.Published.Rule("s").Body.String(); got != `"a" t` {
		t.Errorf("the overlay changed the published grammar to %s", got)
	}
}
