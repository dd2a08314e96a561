package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/generated/gsql"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func restricted(t *testing.T, src, condition string) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "query.gsql")
	parsed, err := gsql.ParseExpr(condition)
	if err == nil {
		err = os.WriteFile(path, []byte(src), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	err = restrictFile(path, parsed)
	return testenv.Read(t, path), err
}

func TestOnlyTheConditionsChange(t *testing.T) {
	const query = `/* Finds people. */
create query find(int age) {
	// The young.
	A = select s from Person:s
	    where s.age<age«»   # not the old
	    accum @@n += 1;

	B = select s from A:s where «(»s.a or /* either */ s.b«)»«»;
	C = select s from B:s;
}
`
	src := regexp.MustCompile("«.?»").ReplaceAllString(query, "")
	want := strings.NewReplacer("«»", " AND s.tenant == 7", "«", "", "»", "").Replace(query)
	if got, err := restricted(t, src, "s.tenant==7"); err != nil || got != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
}

func TestABrokenFileIsLeftAlone(t *testing.T) {
	const src = "CREATE QUERY q() { A = SELECT s FROM P:s WHERE s.a }"
	if got, err := restricted(t, src, "b"); err == nil || got != src {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRealQueries(t *testing.T) {
	brackets, conditions := strings.NewReplacer(" AND added", "", "(", "", ")", ""), 0
	for _, path := range testenv.Corpus(t, "gsql/*/*") {
		src := testenv.Read(t, path)
		if _, err := gsql.Parse(src); err != nil {
			continue
		}
		got, err := restricted(t, src, "added")
		if err != nil || brackets.Replace(got) != brackets.Replace(src) {
			t.Errorf("%s: more has changed than its conditions: %v", path, err)
		}
		conditions += strings.Count(got, " AND added")
	}
	t.Logf("%d conditions", conditions)
	if conditions < 500 {
		t.Error("that is too few")
	}
}
