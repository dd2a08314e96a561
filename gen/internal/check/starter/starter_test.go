package starter

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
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
	got := Overlay(r)
	var entries []string
	for block := range strings.SplitSeq(strings.TrimSpace(got), "\n\n") {
		if !strings.HasPrefix(block, "# ") {
			t.Errorf("an entry has no reason: %s", block)
		}
		entries = append(entries, regexp.MustCompile(`(?m)^(# )?%\w+ \S+`).FindAllString(block, -1)...)
	}
	want := []string{`%rename vlaue`, `%token NUMBER`, `%right "then"`, `%left "+"`, `%left "*"`, `# %acknowledge "a/b:0df43b01"`}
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
		overlay := Overlay(r)
		for _, found := range compile.Grammar(r.With(overlay)).Diagnostics {
			if found.Span.FileName() == "overlay1" && found.Severity == diag.Error {
				t.Errorf("%q:\n%s\n%v", text, overlay, found)
			}
		}
	}
}

func page(t *testing.T, name string) *compile.Result {
	t.Helper()
	loaded, err := load.Files(testenv.Shared(t, "documents/"+name), load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return compile.Grammar(loaded)
}

func TestLogicQueryIsMended(t *testing.T) {
	r := page(t, "logic-query.txt")
	after, open := apply(t, r, Overlay(r))
	if _, err := interpret.New(after).Parse(`Find(Paper) WHERE NOT year > 2020 AND open == true OR title == "x"`); err != nil || open > 0 {
		t.Errorf("%d conflicts are left; parsing gives %v", open, err)
	}
}

func TestGSQLLosesHalfItsConflicts(t *testing.T) {
	r := page(t, "gsql.md")
	before, _ := explain.Group(r)
	if _, open := apply(t, r, Overlay(r)); open*100 > len(before)*55 {
		t.Errorf("%d of %d conflicts are left", open, len(before))
	}
}
