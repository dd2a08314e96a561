package load_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func page(t *testing.T, name string) *load.Result {
	t.Helper()
	r, err := load.Files(testenv.Pages(t, "documents/"+name), load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestPages(t *testing.T) {
	type reading struct{ Start, Tokens, Undefined string }
	for name, want := range map[string]reading{
		"logic-query.txt": {"query", "", "IDENTIFIER BACKTICK_STRING STRING NUMBER BOOLEAN"},
		"cpgql.md":        {"root", "stringLiteral numericLiteral identifier", "traversalArg"},
		"gsql.md": {"createQuery", "integer real stringLiteral name",
			"installOptions runOptions fieleName escape_char tupleTypeName anonymousTupleType localTupleVal selectBlock lAccumAccumStmt pattern"},
	} {
		r := page(t, name)
		var tokens, undefined, fixes []string
		for _, token := range r.Inferred.Tokens {
			tokens = append(tokens, token.Value)
		}
		for _, d := range r.Diagnostics {
			if d.Code == diag.Undefined {
				undefined, fixes = append(undefined, strings.Split(d.Message, "`")[1]), append(fixes, d.Fix)
			}
		}
		got := reading{r.Inferred.Starts.Value[0], strings.Join(tokens, " "), strings.Join(undefined, " ")}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		if left := r.With(strings.Join(fixes, "\n")).Diagnostics; left.HasErrors() {
			t.Errorf("%s: the fixes leave %v", name, left)
		}
	}
}

func TestOverlayActsTheSameOnAPageAndItsPrint(t *testing.T) {
	const overlay = `
%token CONST_INT ::= [0-9]+
%edit whereClause: WHERE condition => WHERE condition (UNLESS condition)?
aggregator -= "SUM" | AVG
%left OR
%ignorecase
%reserved`
	original := page(t, "gsql.md")
	direct, printed := original.With(overlay), load.Text("grammar.ebnf", native.Print(original.Written), overlay)
	if diff := cmp.Diff(native.Print(direct.Grammar), native.Print(printed.Grammar)); diff != "" {
		t.Error(diff)
	}
	if i := slices.IndexFunc(direct.Diagnostics, func(d *diag.Diagnostic) bool { return d.Span.FileName() == "overlay1" }); i >= 0 {
		t.Error(direct.Diagnostics[i])
	}
}
