package antlr_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Each archive holds a grammar G.g4, and cases: an input, and then the tree that the
// interpreter of ANTLR 4.13.2 gives it, or "rejected". The native form must do the same.
func TestMeaning(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			loaded := loadArchive(t, archive)
			cases := string(archive.Files[len(archive.Files)-1].Data)
			runCases(t, loaded, cases)
			converted := native.Print(loaded.Written)
			again := load.Text("G.ebnf", converted)
			runCases(t, again, cases)
			if twice := native.Print(again.Written); twice != converted {
				t.Errorf("it does not read back:\n%s\n%s", converted, twice)
			}
		})
	}
}

func loadArchive(t *testing.T, archive *txtar.Archive) *load.Result {
	t.Helper()
	folder := t.TempDir()
	for _, file := range archive.Files {
		if err := os.WriteFile(filepath.Join(folder, file.Name), file.Data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	loaded, err := load.Files(filepath.Join(folder, "G.g4"), load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

func runCases(t *testing.T, loaded *load.Result, cases string) {
	t.Helper()
	r := compile.Grammar(loaded)
	if r.Diagnostics.HasErrors() {
		t.Fatal(r.Diagnostics)
	}
	parser := interpret.New(r)
	for line := range strings.Lines(strings.TrimSpace(cases)) {
		quoted, _ := strconv.QuotedPrefix(line)
		text, _ := strconv.Unquote(quoted)
		want := strings.TrimSpace(line[len(quoted):])
		if _, err := parser.Parse(text); (err != nil) != (want == "rejected") {
			t.Errorf("%s: got the error %v, want %s", quoted, err, want)
		} else if err == nil {
			if difference := compareGrouping(t, r, text, want); difference != "" {
				t.Errorf("%s: %s; want %s", quoted, difference, want)
			}
		}
	}
}
