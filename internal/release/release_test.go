package release

import (
	"bytes"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

const releaseCommit = "43bf12c"

var recordFrom = flag.String("record-from", "", "rewrite testdata/recorded from this clean checkout of "+releaseCommit)

// A product is one version of ebnf2go: today's, or the release when recording.
type product struct{ source, binary string }

func TestAllThatWasReleasedIsKept(t *testing.T) {
	p := product{source: testenv.Root(), binary: filepath.Join(t.TempDir(), "ebnf2go.exe")}
	if *recordFrom != "" {
		p.source = *recordFrom
		requireRelease(t, p.source)
	}
	mustRun(t, p.source, "go", "build", "-buildvcs=false", "-o", p.binary, "./cmd/ebnf2go")

	cases, _ := filepath.Glob("testdata/cases/*.txtar")
	records, _ := filepath.Glob("testdata/recorded/*.txtar")
	if len(cases) == 0 || len(records) > len(cases) {
		t.Fatalf("%d cases for %d records", len(cases), len(records))
	}
	for _, path := range cases {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			results := runCase(t, p, readArchive(t, path))
			record := filepath.Join("testdata", "recorded", filepath.Base(path))
			if *recordFrom != "" {
				writeRecord(t, record, results)
			}
			compare(t, readArchive(t, record).Files, results)
		})
	}
}

func requireRelease(t *testing.T, dir string) {
	head := mustRun(t, dir, "git", "rev-parse", "HEAD")
	changes := mustRun(t, dir, "git", "status", "--porcelain")
	if !strings.HasPrefix(head, releaseCommit) || changes != "" {
		t.Fatalf("%s is not a clean checkout of %s", dir, releaseCommit)
	}
}

// A result is the facts that one step gave. It has a list for each engine or
// package that the step tried, and each list must keep the record.
type result struct {
	step  string
	facts []facts
}

type facts struct {
	origin string
	lines  []string
}

func writeRecord(t *testing.T, path string, results []result) {
	record := &txtar.Archive{Comment: []byte("Recorded from " + releaseCommit + ". Do not edit: see ../../doc.go.\n\n")}
	for _, r := range results {
		record.Files = append(record.Files, txtar.File{Name: r.step, Data: []byte(strings.Join(r.facts[0].lines, "\n"))})
	}
	if err := os.WriteFile(path, txtar.Format(record), 0o666); err != nil {
		t.Fatal(err)
	}
}

func compare(t *testing.T, record []txtar.File, results []result) {
	if !slices.EqualFunc(record, results, func(f txtar.File, r result) bool { return f.Name == r.step && len(f.Data) > 0 }) {
		t.Fatal("the steps are not those that were recorded: see doc.go")
	}
	for i, r := range results {
		for _, today := range r.facts {
			if found := breaks(lines(string(record[i].Data)), today.lines); len(found) > 0 {
				t.Errorf("%s (%s) breaks with the release:\n%s", r.step, today.origin, strings.Join(found, "\n"))
			}
		}
	}
}

func readArchive(t *testing.T, path string) *txtar.Archive {
	t.Helper()
	return txtar.Parse([]byte(testenv.Read(t, path)))
}

// lines returns the lines of a text that are not empty.
func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
}

type outcome struct {
	stdout, stderr string
	status         int
}

func run(t *testing.T, cmd *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := cmd.Run()
	if _, ran := errors.AsType[*exec.ExitError](err); err != nil && !ran {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func mustRun(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	return mustSucceed(t, cmd)
}

func mustSucceed(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	out := run(t, cmd)
	if out.status != 0 {
		t.Fatalf("%s: status %d\n%s", cmd, out.status, out.stderr)
	}
	return out.stdout
}
