package read_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/decode"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func open(t *testing.T, path, name string) *source.File {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	file, findings := decode.File(name, data)
	if file == nil {
		t.Fatal(findings)
	}
	return file
}

func TestPublishedPages(t *testing.T) {
	for page, want := range map[string]struct {
		rules int
		first string
		slips []int // lines
	}{
		"logic-query.txt": {15, "query", nil},
		"cpgql.md":        {31, "root", nil},
		"gsql.md":         {154, "createQuery", []int{350, 351, 367, 450, 453, 578}},
	} {
		path := testenv.Pages(t, "documents/"+page)
		for _, name := range []string{page, "page", "page.txt", "page.gbnf"} {
			r := readtest.File(open(t, path, name), "")
			var slips []int
			for _, d := range r.Findings {
				if line, _ := d.Span.Position(); d.Severity != diag.Info {
					slips = append(slips, line)
				}
			}
			if len(r.Rules) != want.rules || r.Rules[0].Name != want.first || r.Findings.HasErrors() || !slices.Equal(slips, want.slips) {
				t.Errorf("%s as %s: %d rules from %s, with %v", page, name, len(r.Rules), r.Rules[0].Name, r.Findings)
			}
			checkPlaces(t, r)
		}
	}
}

func TestGoSpecification(t *testing.T) {
	goroot := filepath.Dir(filepath.Dir(testenv.Tool(t, "go")))
	path := filepath.Join(goroot, "doc", "go_spec.html")
	if _, err := os.Stat(path); err != nil {
		t.Skip("needs doc/go_spec.html, which this Go installation lacks")
	}
	file := open(t, path, "go_spec.html")
	// The page's own markup is the oracle: each production in a listing of class "ebnf".
	var want []string
	for _, listing := range strings.Split(file.Text, `<pre class="ebnf">`)[1:] {
		listing, _, _ = strings.Cut(listing, "</pre>")
		for line := range strings.Lines(listing) {
			if words := strings.Fields(line); len(words) > 1 && words[1] == "=" {
				want = append(want, words[0])
			}
		}
	}
	r := readtest.File(file, "")
	var got []string
	for _, rule := range r.Rules {
		got = append(got, rule.Name)
	}
	if !slices.Equal(got, want) || r.Notation != "go" || r.Findings.HasErrors() {
		t.Errorf("got %s with %v\n got %v\nwant %v", r.Notation, r.Findings, got, want)
	}
}

func TestCorpus(t *testing.T) {
	var failed []string
	for _, path := range testenv.Corpus(t, "grammars/*/*/*") {
		named, nameless := readtest.File(open(t, path, filepath.Base(path)), ""), readtest.File(open(t, path, "grammar"), "")
		if named.Grammar == nil || named.Findings.HasErrors() {
			failed = append(failed, named.Findings[0].Error())
		}
		if named.Spelled() != nameless.Spelled() {
			t.Errorf("%s is read differently without its extension", path)
		}
		checkPlaces(t, named)
	}
	if len(failed) > 3 {
		t.Errorf("%d grammars have errors:\n%s", len(failed), strings.Join(failed, "\n"))
	}
}
