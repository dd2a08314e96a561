package read_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

var update = flag.Bool("update", false, "rewrite the .want files in testdata")

const wantSuffix = ".want"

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
			got.Files = append(got.Files, f, txtar.File{Name: f.Name + wantSuffix, Data: []byte(readtest.Text(f.Name, string(f.Data)).String())})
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
