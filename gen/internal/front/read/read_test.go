package read_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/read"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var update = flag.Bool("update", false, "rewrite the .want files in testdata")

const wantSuffix = ".want"

// A result is all that reading a file gives.
type result struct {
	*grammar.Grammar
	entries  []grammar.Entry
	findings diag.List // the rules' own too
}

func readFile(file *source.File, notation string) result {
	g, entries, findings := read.Grammar(file, read.Options{Notation: notation})
	if g != nil {
		for _, rule := range g.Rules {
			findings = append(findings, rule.Faults...)
		}
	}
	return result{g, entries, findings}
}

func readText(name, text string) result { return readFile(source.NewFile(name, text), "") }

// rules spells the grammar, without findings.
func (r result) rules() string {
	if r.Grammar == nil {
		return ""
	}
	var b strings.Builder
	fmt.Fprintln(&b, r.Notation+[]string{"", ", tokens", ", characters"}[r.Lexing])
	for _, e := range r.Starts {
		fmt.Fprintf(&b, "%%start %s\n", e)
	}
	for _, e := range r.Skip {
		fmt.Fprintf(&b, "%%skip %s\n", e)
	}
	for _, rule := range r.Rules {
		fmt.Fprintf(&b, "%s%s ::= %s\n", []string{"", "%phrase ", "%token "}[rule.Role], grammar.SpellName(rule.Name), rule.Body)
	}
	for _, entry := range r.entries {
		fmt.Fprintln(&b, "entry:", written(entry.Span))
	}
	return b.String()
}

func (r result) String() string {
	text := r.rules()
	for _, d := range r.findings {
		line, column := d.Span.Position()
		text += fmt.Sprintf("%d:%d: %s (%s): %s\n", line, column, d.Severity, d.Code, d.Message)
	}
	return text
}

func written(at source.Span) string { return at.File.Text[at.Start:at.End] }

func archive(t testing.TB, name string) (path string, a *txtar.Archive) {
	t.Helper()
	path = filepath.Join("testdata", name+".txtar")
	a, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, a
}

var archives = []string{"notations", "pages", "faults"}

// samples returns the inputs in the named archives.
func samples(t testing.TB, names ...string) []txtar.File {
	var files []txtar.File
	for _, name := range names {
		_, a := archive(t, name)
		files = append(files, a.Files...)
	}
	return slices.DeleteFunc(files, func(f txtar.File) bool { return strings.HasSuffix(f.Name, wantSuffix) })
}

func TestGolden(t *testing.T) {
	for _, name := range archives {
		path, want := archive(t, name)
		got := &txtar.Archive{Comment: want.Comment}
		for _, f := range samples(t, name) {
			got.Files = append(got.Files, f, txtar.File{Name: f.Name + wantSuffix, Data: []byte(readText(f.Name, string(f.Data)).String())})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(got), 0o666); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(string(txtar.Format(want)), string(txtar.Format(got))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}
