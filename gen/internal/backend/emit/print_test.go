package emit_test

import (
	"flag"
	"go/build"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var goFiles = flag.Int("gofiles", 25, "how many files of GOROOT/src to format and print")

// roundTrip formats and prints files with a grammar's package, on each engine that can serve.
func roundTrip(t *testing.T, paths []string, page string, overlays ...string) {
	t.Helper()
	loaded, err := load.Files(page, load.Options{Overlays: overlays})
	if err != nil {
		t.Fatal(err)
	}
	r := compile.Grammar(loaded)
	for engine, name := range []string{emit.Goyacc: "goyacc", emit.GLR: "glr"} {
		if emit.Engine(engine) == emit.Goyacc && r.NeedsGLR() != "" {
			continue
		}
		files, _, err := emit.Package(r, emit.Options{Package: "main", Engine: emit.Engine(engine)})
		if err != nil {
			t.Fatal(err)
		}
		m := &module{T: t, dir: t.TempDir()}
		for name, text := range files {
			m.write(name, text)
		}
		m.write("main.go", []byte(testenv.Read(t, "testdata/roundtrip/main.go")))
		m.write("go.mod", []byte("module roundtrip\n\ngo 1.23\n"))
		lines := strings.Split(strings.TrimSpace(string(m.goCommand([]byte(strings.Join(paths, "\n")), "run", "."))), "\n")
		faults, summary := lines[:len(lines)-1], lines[len(lines)-1]
		t.Logf("%s: %s", name, summary)
		if len(faults) > 0 || strings.HasPrefix(summary, "0 ") {
			t.Errorf("%s: %d faults\n%s", name, len(faults), strings.Join(faults[:min(len(faults), 10)], "\n"))
		}
	}
}

func inRepository(paths ...string) []string {
	for i, path := range paths {
		paths[i] = filepath.Join(testenv.Root(), path)
	}
	return paths
}

func filesBelow(t *testing.T, folder, suffix string) (paths []string) {
	t.Helper()
	// The final separator follows a link.
	err := filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.HasSuffix(path, suffix) {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func TestRealFilesArePrinted(t *testing.T) {
	t.Run("go", func(t *testing.T) {
		paths := filesBelow(t, filepath.Join(build.Default.GOROOT, "src"), ".go")
		rand.New(rand.NewPCG(1, 0)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
		page := filepath.Join(build.Default.GOROOT, "doc", "go_spec.html")
		roundTrip(t, paths[:min(len(paths), *goFiles)], page, inRepository("examples/languages/go.ebnf")...)
	})
	t.Run("gsql", func(t *testing.T) {
		// Without its last overlay, the shipped grammar suits both engines.
		files := inRepository("specs/gsql/grammar.ebnf", "specs/gsql/errata.ebnf", "specs/gsql/lalr.ebnf")
		roundTrip(t, testenv.Corpus(t, "gsql/*/*"), files[0], files[1:]...)
	})
	t.Run("cpgql", func(t *testing.T) {
		files := inRepository("specs/cpgql/grammar.ebnf", "specs/cpgql/errata.ebnf", "specs/cpgql/joern.ebnf")
		roundTrip(t, testenv.Corpus(t, "cpgql/*/*"), files[0], files[1:]...)
	})
	t.Run("toml", func(t *testing.T) {
		languages := testenv.Languages(t)
		toml := languages[slices.IndexFunc(languages, func(l testenv.Language) bool { return l.Name == "toml" })]
		paths := append(filesBelow(t, toml.Accept[0], ""), filesBelow(t, toml.Reject[0], "")...)
		roundTrip(t, paths, toml.Grammar, inRepository("examples/languages/toml.ebnf")...)
	})
}
