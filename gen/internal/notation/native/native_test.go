package native_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func TestLayout(t *testing.T) {
	want, err := os.ReadFile(filepath.Join("testdata", "layout.ebnf"))
	if err != nil {
		t.Fatal(err)
	}
	r := load.Text("layout.ebnf", string(want))
	if r.Diagnostics.HasErrors() {
		t.Fatal(r.Diagnostics)
	}
	if diff := cmp.Diff(string(want), native.Print(r.Written)); diff != "" {
		t.Error(diff)
	}
}

// spelling compares expressions with their annotations, which Equal leaves out.
var spelling = cmp.Transformer("spell", func(e *grammar.Expr) string {
	if e == nil {
		return ""
	}
	return e.String()
})

func roundTrip(t *testing.T, name string, g *grammar.Grammar) {
	t.Helper()
	text := native.Print(g)
	back := load.Text("printed.ebnf", text).Written
	if diff := cmp.Diff(g, back, spelling, cmpopts.EquateEmpty(), cmpopts.IgnoreTypes(source.Span{}),
		cmpopts.IgnoreFields(grammar.Grammar{}, "File", "Notation", "Guesses"), cmpopts.IgnoreFields(grammar.Rule{}, "Faults")); diff != "" {
		t.Errorf("%s reads back changed: %s", name, diff)
	}
	if diff := cmp.Diff(text, native.Print(back)); diff != "" {
		t.Errorf("%s prints differently the second time: %s", name, diff)
	}
}

func TestRandomGrammarsReadBack(t *testing.T) {
	for seed := range uint64(300) {
		g := oracle.Random(seed, []grammar.Lexing{grammar.Tokens, grammar.Characters}[seed%2])
		roundTrip(t, oracle.Text(g), g)
	}
}

func TestLayoutReadsBack(t *testing.T) {
	for _, language := range layouts.All {
		roundTrip(t, language.Name, load.Text("g.ebnf", language.Grammar).Written)
	}
}

func TestPublishedGrammarsReadBack(t *testing.T) {
	files := testenv.Corpus(t, "grammars/*/*/*")
	for _, page := range []string{"logic-query.txt", "cpgql.md", "gsql.md"} {
		files = append(files, testenv.Pages(t, "documents/"+page))
	}
	for _, file := range files {
		r, err := load.Files(file, load.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if len(r.Written.Rules) > 0 {
			roundTrip(t, file, r.Written)
		}
	}
}

func TestLinesMayBreakBeforeAnyItem(t *testing.T) {
	for _, item := range []string{`/a+/`, `%prose`, `x:s?`, `<a name>`, `[a] - [b]`, `"-"`} {
		text := "%version 1\ns ::= " + strings.Repeat(item+" ", 60) + "%prec P -> N\n%left P"
		roundTrip(t, item, load.Text("g.ebnf", text).Written)
	}
}

func TestKeywordsAreQuotedWhereTheyWouldNotBeInferredAgain(t *testing.T) {
	r := load.Text("g.ebnf", "%version 1\ns ::= GO ON", `s |= "up" "and" "away"`)
	if text := native.Print(r.Written); !strings.Contains(text, `s ::= "GO" "ON" |`) {
		t.Errorf("got %s", text)
	}
}
