package explain

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

func compiled(t testing.TB, text string, overlays ...string) *compile.Result {
	t.Helper()
	r := compile.Grammar(load.Text("g.ebnf", "%version 1\n"+text, overlays...))
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%s\n%s\n%v", text, overlays, r.Diagnostics)
	}
	return r
}

func bracketed(in Input, t *Tree) string {
	parts, at := []string{t.Rule}, t.Lo
	for _, child := range t.Children {
		parts, at = append(append(parts, in.Tokens[at:child.Lo]...), bracketed(in, child)), child.Hi
	}
	return "(" + strings.Join(append(parts, in.Tokens[at:t.Hi]...), " ") + ")"
}

func summary(c *Conflict) []string {
	lines := []string{fmt.Sprint(c.Kind, " ", c.Cause, " ", c.Rules, " ", c.Tokens, " ", c.Within), c.Example.Marked()}
	for _, r := range c.Readings {
		lines = append(lines, bracketed(r.Input, r.Tree))
	}
	return lines
}

func TestExplanations(t *testing.T) {
	for _, test := range []struct {
		name, grammar string
		want          []string
	}{{
		"shared context is given once",
		`s ::= "go" e ";"
		 e ::= e "+" e | "n"`,
		[]string{`shift/reduce ambiguity [e] ["+"] [s]`, "go n + n • + n ;", "(e (e (e n) + (e n)) + (e n))", "(e (e n) + (e (e n) + (e n)))"},
	}, {
		"operators in a rule of their own are one conflict",
		`e ::= e op e | "n"
		 op ::= "+" | "*"
		 %phrase op`,
		[]string{`shift/reduce ambiguity [e] ["+" "*"] []`, "n + n • + n", "(e (e (e n) (op +) (e n)) (op +) (e n))", "(e (e n) (op +) (e (e n) (op +) (e n)))"},
	}, {
		"inlined aliases are put back",
		`s ::= a ";" | b ";"
		 a ::= left "." NAME
		 b ::= right "." NAME
		 left ::= NAME
		 right ::= NAME
		 %phrase a b left right
		 %token NAME ::= [a-z]+`,
		[]string{`reduce/reduce ambiguity [a b] [";"] []`, "a . a • ;", "(s (a (left a) . a) ;)", "(s (b (right a) . a) ;)"},
	}, {
		"repetitions are shown if the trees differ in nothing else",
		`%lexer characters
		 s ::= "a"* "a"*`,
		[]string{`reduce/reduce ambiguity [s] [end of input "a"] []`, "aa•", `(s ("a"* a) ("a"* a))`, `(s ("a"* ("a"* a) a))`},
	}, {
		"too little lookahead",
		`s ::= a "x" "y" | b "x" "z"
		 a ::= "p" "q"
		 b ::= "p" "q"
		 %phrase a b`,
		[]string{`reduce/reduce lookahead [a b] ["x"] []`, "p q • x y", "(s (a p q) x y)", "(s (b p q) x z)"},
	}, {
		"merged states", mergedStates,
		[]string{`reduce/reduce lalr-merging [p q] ["c" "d"] []`, "a e f • c", "(s a (p e f) c)", "(s b (q e f) c)"},
	}, {
		"tokens collide", collidingTokens,
		[]string{`token undecided [WORD HEX] [WORD HEX] []`, "•a"},
	}, {
		"a second start rule",
		`%start s e
		 s ::= "x"
		 e ::= e "+" e | "n"`,
		[]string{`shift/reduce ambiguity [e] ["+"] []`, "n + n • + n", "(e (e (e n) + (e n)) + (e n))", "(e (e n) + (e (e n) + (e n)))"},
	}} {
		t.Run(test.name, func(t *testing.T) {
			conflicts, _ := Explain(compiled(t, test.grammar))
			var got []string
			for _, c := range conflicts {
				got = append(got, summary(c)...)
			}
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

const (
	mergedStates = `s ::= "a" p "c" | "a" q "d" | "b" p "d" | "b" q "c"
		p ::= "e" "f"
		q ::= "e" "f"
		%phrase p q`
	collidingTokens = `s ::= WORD "!" | HEX "?"
		%token WORD ::= [a-z]+
		%token HEX ::= [a-f]+`
)

func sortedKeys(r *compile.Result) (keys []string) {
	conflicts, _ := Group(r)
	for _, c := range conflicts {
		keys = append(keys, c.Key)
	}
	slices.Sort(keys)
	return keys
}

const keyed = `s ::= e ";" | a | b
	e ::= e "plus" e | "n"
	a ::= "x" "y" "p"?
	b ::= "x" "y" "q"?
	%phrase a b`

func TestKeysSurviveUnrelatedEdits(t *testing.T) {
	// Users commit keys, so these must never change.
	want := []string{"a/b:e9080fba", "e:d4e20f58"}
	for name, r := range map[string]*compile.Result{
		"as it is":         compiled(t, keyed),
		"moved down":       compiled(t, "\n\n# comment\n"+keyed),
		"other rules":      compiled(t, keyed, "s |= \"(\" s \")\" | e \"!\"\ne |= \"m\""),
		"other order":      compiled(t, "%start s\nb ::= \"x\" \"y\" \"q\"?\na ::= \"x\" \"y\" \"p\"?\ne ::= \"n\" | e \"plus\" e\ns ::= b | a | e \";\"\n%phrase a b"),
		"labels and cases": compiled(t, keyed, "%replace e ::= left:e \"plus\" right:e -> Sum | \"n\"\n%ignorecase"),
	} {
		if got := sortedKeys(r); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	if got := sortedKeys(compiled(t, keyed, `%edit a: "p" => "r"`)); len(got) != 2 || got[0] == want[0] || got[1] != want[1] {
		t.Errorf("an edit to `a` should change only its own key, got %q", got)
	}
}

func TestAcknowledgements(t *testing.T) {
	keys := sortedKeys(compiled(t, keyed))
	conflicts, stale := Group(compiled(t, keyed, fmt.Sprintf("%%acknowledge %q\n%%acknowledge \"e:00000000\"", keys[0])))
	for _, c := range conflicts {
		if c.Acknowledged != (c.Key == keys[0]) {
			t.Errorf("%s: Acknowledged is %v", c.Key, c.Acknowledged)
		}
	}
	if len(stale) != 1 || !stale.HasErrors() || stale[0].Span.String() != "overlay1:2:14" ||
		len(stale[0].Notes) != 1 || !strings.Contains(stale[0].Notes[0].Message, keys[1]) {
		t.Errorf("want one error that points to %s, got %+v", keys[1], stale)
	}
}

func TestManyConflictsEachGetAnExample(t *testing.T) {
	var text strings.Builder
	text.WriteString("%lexer characters\ns ::= item+\nitem ::= word\nword ::= [a-z]+\n")
	for i := range 300 {
		fmt.Fprintf(&text, "item |= k%d\nk%[1]d ::= \"%c%c\" word?\n", i, 'a'+i/26, 'a'+i%26)
	}
	r := compiled(t, text.String())
	conflicts, _ := Group(r)
	newExplainer(r).findCauses(conflicts)
	if len(r.Automaton.Conflicts) < 5000 || len(conflicts) > len(r.Automaton.Conflicts)/5 {
		t.Errorf("%d conflicts of the automaton are %d reports", len(r.Automaton.Conflicts), len(conflicts))
	}
	if i := slices.IndexFunc(conflicts, func(c *Conflict) bool { return c.Example.Text() == "" }); i >= 0 {
		t.Errorf("%s has no example", conflicts[i].Key)
	}
}
