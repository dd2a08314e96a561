package starter

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// apply returns the grammar with the overlay, which must leave no errors, and its conflicts that are not acknowledged.
func apply(t *testing.T, r *compile.Result, overlay string) (after *compile.Result, open int) {
	t.Helper()
	after = compile.Grammar(r.With(overlay))
	conflicts, stale := explain.Group(after)
	if after.Diagnostics.HasErrors() || len(stale) > 0 {
		t.Fatalf("%s\n%v %v", overlay, after.Diagnostics, stale)
	}
	for _, c := range conflicts {
		if !c.Acknowledged {
			open++
		}
	}
	return after, open
}

func TestOverlay(t *testing.T) {
	r := compile.Grammar(load.Text("g.ebnf", `%version 1
s ::= "if" value "then" s ("else" s)? | "print" vlaue | a | b
value ::= value "*" value | value "+" value | NUMBER
a ::= "x" "\n" "p"?
b ::= "x" "\n" "q"?
%phrase a b`))
	got := overlayFor(r)
	var entries []string
	for block := range strings.SplitSeq(strings.TrimSpace(got), "\n\n") {
		if !strings.HasPrefix(block, "# ") {
			t.Errorf("an entry has no reason: %s", block)
		}
		entries = append(entries, regexp.MustCompile(`(?m)^(# )?%\w+ \S+`).FindAllString(block, -1)...)
	}
	want := []string{`%tree 2`, `%rename vlaue`, `%token NUMBER`, `%right "then"`, `%left "+"`, `%left "*"`, `# %acknowledge "a/b:0df43b01"`}
	if diff := cmp.Diff(want, entries); diff != "" {
		t.Errorf("%s\n%s", diff, got)
	}
	if _, open := apply(t, r, got); open != 1 {
		t.Errorf("%d conflicts are left, want 1", open)
	}
	if _, open := apply(t, r, strings.ReplaceAll(got, "# %acknowledge", "%acknowledge")); open != 0 {
		t.Errorf("%d conflicts are left once all are acknowledged", open)
	}
}

func TestOverlayHasNoErrorsOfItsOwn(t *testing.T) {
	for _, text := range []string{
		"", "\x00\xff", `s ::= "a"`, `s ::= (`, `s ::= s`, "s ::= <a\tb> <%drop s>", "%start nothing\ns ::= \"a\"",
		"s ::= T\n%token T ::= \"(\" T? \")\"", "s ::= T \"x\"\n%token T ::= [a]*", "s ::= \"a\" %prose",
	} {
		r := compile.Grammar(load.Text("odd\n%name.ebnf", "%version 1\n"+text))
		overlay := overlayFor(r)
		for _, found := range compile.Grammar(r.With(overlay)).Diagnostics {
			if found.Span.FileName() == "overlay1" && found.Severity == diag.Error {
				t.Errorf("%q:\n%s\n%v", text, overlay, found)
			}
		}
	}
}

func page(t *testing.T, name string) *compile.Result {
	t.Helper()
	loaded, err := load.Files(testenv.Pages(t, "documents/"+name), load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return compile.Grammar(loaded)
}

func TestLogicQueryIsMended(t *testing.T) {
	r := page(t, "logic-query.txt")
	after, open := apply(t, r, overlayFor(r))
	if _, err := interpret.New(after).Parse(`Find(Paper) WHERE NOT year > 2020 AND open == true OR title == "x"`); err != nil || open > 0 {
		t.Errorf("%d conflicts are left; parsing gives %v", open, err)
	}
}

func TestGSQLIsMendedInPart(t *testing.T) {
	r := page(t, "gsql.md")
	before, _ := explain.Group(r)
	after, open := apply(t, r, overlayFor(r))
	if open > len(before)-10 {
		t.Errorf("%d of %d conflicts are left", open, len(before))
	}
	if got := nodes(t, after, "CREATE QUERY q() { RETURN a - b * c; }"); !slices.Contains(got, "b * c") {
		t.Errorf("the nodes are %q", got)
	}
}

// nodes returns the text of each node of an input's tree.
func nodes(t *testing.T, r *compile.Result, input string) (texts []string) {
	t.Helper()
	tree, err := interpret.New(r).Parse(input)
	if err != nil {
		t.Fatalf("%q: %v", input, err)
	}
	var out strings.Builder
	if err := tree.WriteJSON(&out); err != nil {
		t.Fatal(err)
	}
	for _, place := range regexp.MustCompile(`"pos":(\d+),"end":(\d+)`).FindAllStringSubmatch(out.String(), -1) {
		pos, _ := strconv.Atoi(place[1])
		end, _ := strconv.Atoi(place[2])
		texts = append(texts, input[pos:end])
	}
	return texts
}

func compiled(text string) *compile.Result {
	return compile.Grammar(load.Text("g.ebnf", "%version 1\n"+text))
}

func TestJuxtapositionKeepsSubtraction(t *testing.T) {
	for _, rules := range []string{
		`e ::= e e -> App | e "-" e -> Sub | "-" e -> Neg | n`,
		`e ::= e "-" e | "-" e | e e | "(" e ")" | n`,
		`e ::= "-" e | e "*" e | e ("+" | "-") e | fn:e arg:e | "!" e | n`,
		"e ::= app | sub | neg | n\napp ::= e e\nsub ::= e \"-\" e\nneg ::= \"-\" e",
		"e ::= e e | e op e | sign e | n\nop ::= \"-\" | \"*\"\nsign ::= \"-\" | \"~\"",
	} {
		r := compiled(rules + "\n%token n ::= [a-z]+")
		overlay := overlayFor(r)
		after, open := apply(t, r, overlay)
		got := slices.Concat(nodes(t, after, "a - b"), nodes(t, after, "f x y"), nodes(t, after, "- g z"))
		if open > 0 || slices.Contains(got, "- b") || !slices.Contains(got, "f x") || !slices.Contains(got, "g z") {
			t.Errorf("%s\n%s\nleaves %d conflicts, and the nodes %q", rules, overlay, open, got)
		}
	}
}

func TestHarmfulFixesAreOnlyComments(t *testing.T) {
	for _, test := range []struct{ grammar, fix, says string }{
		{"s ::= WORD \"!\" | HEX \"?\"\n%token WORD ::= [a-z]+\n%token HEX ::= [a-f]+", "%priority 1 HEX", "It rejects `a !`"},
		{"s ::= product | n \"*\" n -> Declaration | n\nproduct ::= n \"*\" n\n%token n ::= [a-z]+", `s -= n "*" n`, "`Declaration`"},
		{"e ::= e \"+\" e | e \"*\" e | \"n\"\n%left \"*\"", `%left "+"`, "move them"},
	} {
		r := compiled(test.grammar)
		overlay := overlayFor(r)
		if _, open := apply(t, r, overlay); open == 0 || !strings.Contains(overlay, "#     "+test.fix+"\n") || !strings.Contains(overlay, test.says) {
			t.Errorf("%s\ngot:\n%s", test.grammar, overlay)
		}
	}
}

func TestFixesOfWarningsAreTested(t *testing.T) {
	for fix, want := range map[string]string{
		`%skip "~"`: "# All sampled sentences still parse, and keep today's trees.\n%skip",
		"%skip -= \"#\" [^\\n]*\n%skip \"#\" [^(\\n]*": "# This fix is not applied. It rejects `",
		`s -= "a" s`: "# This fix is not applied. It rejects `a b`",
	} {
		r := compiled(`s ::= "a" s | "b" | "(" s ")"
%tree 2
%skip " " | "#" [^\n]*`)
		r.Diagnostics.Warnf("test", r.Grammar.Rules[0].Body.Items[0].Span, "a warning").Fix = fix
		if overlay := overlayFor(r); !strings.Contains(overlay, want) {
			t.Errorf("%s: got\n%s", fix, overlay)
		}
	}
}

func TestWarningsOfTheLexerAreMended(t *testing.T) {
	r := compiled(`s ::= number | INT ".." INT
		number ::= INT | REAL
		%phrase number
		%token INT ::= [0-9]+
		%token REAL ::= [0-9]+ "." [0-9]*`)
	overlay := overlayFor(r)
	after, _ := apply(t, r, overlay)
	if _, err := interpret.New(after).Parse("1..2"); err != nil {
		t.Errorf("%s\n%v", overlay, err)
	}
}

func TestContinue(t *testing.T) {
	r := compiled(`e ::= e "+" e | N`)
	first := []Entry{{[]string{"From the caller."}, "%token N ::= [xy]"}}
	for _, keeps := range []bool{true, false} {
		overlay := Continue(r, first, verdicts{harms: !keeps})
		after, open := apply(t, r, overlay)
		if !strings.Contains(overlay, "# From the caller.\n%token N") || (open == 0) != keeps || !slices.Contains(nodes(t, after, "x + y"), "y") {
			t.Errorf("with keeps = %v, %d conflicts are left:\n%s", keeps, open, overlay)
		}
	}
}

// The oracle knows nothing of precedence, so it gives the language as written.
func TestRandomOverlaysKeepTheLanguage(t *testing.T) {
	inputs, mended := oracle.Strings(oracle.Alphabet, 5), 0
	for seed := range uint64(80) {
		g := oracle.Operators(seed)
		r := compile.Grammar(load.Text("g.ebnf", oracle.Text(g)))
		overlay := overlayFor(r)
		after, _ := apply(t, r, overlay)
		if len(after.Changes) == len(r.Changes) {
			continue
		}
		mended++
		parser := interpret.New(after)
		for _, input := range inputs {
			if _, err := parser.Parse(input); (err == nil) != oracle.Accepts(g, oracle.Start, input) {
				t.Fatalf("%s\n%s\nchanges the verdict on %q", oracle.Text(g), overlay, input)
			}
		}
	}
	if mended < 20 {
		t.Errorf("only %d overlays had a fix", mended)
	}
}

// overlayFor returns what init writes when it has learnt nothing.
func overlayFor(r *compile.Result) string {
	return Continue(r, nil, nil)
}

// A fix for the lexer would take texts from a token. In these grammars nobody means the other reading.
func TestNoTokenIsNarrowedInVain(t *testing.T) {
	for _, text := range []string{
		"%token name ::= [a-z] [a-z\\-]*\ns ::= value (\"-\" value)*\nvalue ::= \"true\" | \"(\" name \")\" | name \"!\"",
		"%token name ::= [A-Za-z]+\ns ::= (Other | \"<\" name \">\" \"(\" \")\")+",
	} {
		if overlay := overlayFor(compile.Grammar(load.Text("g.ebnf", "%version 1\n"+text))); strings.Contains(overlay, "(?!") {
			t.Errorf("%s\n%s", text, overlay)
		}
	}
}

// verdicts stands for files that every change harms or not, and helps or not.
type verdicts struct{ harms, helps bool }

func (v verdicts) Harms(*compile.Result) bool      { return v.harms }
func (v verdicts) Helps(_, _ *compile.Result) bool { return v.helps }

func TestTokenIsNarrowedOnlyIfFilesNeedIt(t *testing.T) {
	r := compile.Grammar(load.Text("g.ebnf", `%version 1
s ::= (tag | "<" name ">" "(" ")")+
%token tag ::= "<" [a-z]+ ">"
%token name ::= [a-z]+`))
	applied := regexp.MustCompile(`(?m)^%replace .*\(\?!`)
	for files, want := range map[Files]bool{nil: true, verdicts{helps: true}: true, verdicts{}: false} {
		overlay := Continue(r, nil, files)
		if applied.MatchString(overlay) != want || strings.Contains(overlay, "no file needs that") == want {
			t.Errorf("with the files %v:\n%s", files, overlay)
		}
	}
}
