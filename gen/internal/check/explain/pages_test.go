package explain

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func compiledFile(t testing.TB, path string) *compile.Result {
	t.Helper()
	loaded, err := load.Files(path, load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return compile.Grammar(loaded)
}

func page(t testing.TB, name string) *compile.Result {
	t.Helper()
	return compiledFile(t, testenv.Pages(t, "documents/"+name))
}

func TestGSQLAsPublished(t *testing.T) {
	explain := func() (r *compile.Result, conflicts []*Conflict, lines []string) {
		r = page(t, "gsql.md")
		conflicts, _ = Group(r)
		newExplainer(r).findCauses(conflicts)
		for _, c := range conflicts {
			lines = append(lines, summary(c)...)
		}
		return r, conflicts, lines
	}
	r, conflicts, first := explain()
	parser, proven := interpret.New(r), 0
	for _, c := range conflicts {
		tree, err := parser.Parse(c.Example.Text())
		switch {
		case err != nil:
			t.Errorf("%s: %q: %v", c.Key, c.Example.Text(), err)
		case c.Cause == Ambiguity && len(tree.Choices()) == 0:
			t.Errorf("%s: the parser finds one tree for %q", c.Key, c.Example.Text())
		case c.Cause == Ambiguity:
			proven++
		}
	}
	if len(conflicts) == 0 || len(conflicts) > 60 || proven*100 < len(conflicts)*80 {
		t.Errorf("%d of %d conflicts are proven ambiguous", proven, len(conflicts))
	}
	if _, _, second := explain(); !slices.Equal(first, second) {
		t.Errorf("two runs differ:\n%s", cmp.Diff(first, second))
	}
}

func TestKeysAreTheSameAfterConversion(t *testing.T) {
	for _, name := range []string{"logic-query.txt", "cpgql.md", "gsql.md"} {
		r := page(t, name)
		converted := compile.Grammar(load.Text("grammar.ebnf", native.Print(r.Written)))
		if want, got := sortedKeys(r), sortedKeys(converted); len(want) == 0 || !slices.Equal(want, got) {
			t.Errorf("%s: %s", name, cmp.Diff(want, got))
		}
	}
}

// BenchmarkGSQLAgainstBison times reading the page and explaining its conflicts, beside
// the CPU time of Bison's counterexamples for the same productions. Bison takes minutes.
func BenchmarkGSQLAgainstBison(b *testing.B) {
	bison, input := testenv.Tool(b, "bison"), filepath.Join(b.TempDir(), "gsql.y")
	if err := os.WriteFile(input, []byte(forBison(page(b, "gsql.md").BNF)), 0o600); err != nil {
		b.Fatal(err)
	}
	search := exec.Command(bison, "-Wcounterexamples", "-fsyntax-only", input)
	out, err := search.CombinedOutput()
	if err != nil {
		b.Fatalf("%v\n%s", err, out)
	}

	var conflicts []*Conflict
	for b.Loop() {
		conflicts, _ = Explain(page(b, "gsql.md"))
	}
	b.ReportMetric((search.ProcessState.UserTime() + search.ProcessState.SystemTime()).Seconds(), "bison-cpu-s")
	b.ReportMetric(float64(strings.Count(string(out), "[-Wcounterexamples]")), "bison-reports")
	b.ReportMetric(float64(strings.Count(string(out), "\n")), "bison-lines")
	b.ReportMetric(float64(len(conflicts)), "reports")
	b.ReportMetric(float64(len(slices.DeleteFunc(conflicts, func(c *Conflict) bool { return c.Cause != Ambiguity }))), "proven")
}

func forBison(g *bnf.Grammar) string {
	var b strings.Builder
	for s := 1; s < g.Terminals; s++ {
		fmt.Fprintf(&b, "%%token s%d\n", s)
	}
	fmt.Fprintf(&b, "%%start s%d\n%%%%\n", g.Starts[0])
	for _, p := range g.Productions {
		fmt.Fprintf(&b, "s%d:", p.LHS)
		for _, s := range p.RHS {
			fmt.Fprintf(&b, " s%d", s)
		}
		b.WriteString(";\n")
	}
	return b.String()
}
