// Package testenv finds what tests need from outside the repository, and
// skips the test, saying why, when it is absent.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Root returns the top of the repository.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// The reasons for a skip that says nothing against the machine that runs the tests.
const (
	noShared    = "kept outside the repository"
	noCorpus    = "needs other people's grammars and queries: set EBNF2GO_CORPUS to their folder"
	noANTLR     = "needs the repository antlr/grammars-v4: set EBNF2GO_ANTLR to its folder"
	noLanguages = "needs specifications and their test files: set EBNF2GO_LANGUAGES to their folder"
)

func sharedDir() string { return filepath.Join(Root(), "..", "shared") }

// ExpectedSkips returns the reasons for which a test may skip on a machine that has every tool.
// A file that is missing from a folder that is there is not one of them.
func ExpectedSkips() (reasons []string) {
	if _, err := os.Stat(sharedDir()); err != nil {
		reasons = append(reasons, noShared)
	}
	if os.Getenv("EBNF2GO_CORPUS") == "" {
		reasons = append(reasons, noCorpus)
	}
	if os.Getenv("EBNF2GO_LANGUAGES") == "" {
		reasons = append(reasons, noLanguages)
	}
	if os.Getenv("EBNF2GO_ANTLR") == "" {
		reasons = append(reasons, noANTLR)
	}
	return reasons
}

// Shared returns the path of a published page or a list of cases. They live
// in the folder "shared" beside the repository.
func Shared(t testing.TB, path string) string {
	t.Helper()
	full := filepath.Join(sharedDir(), path)
	if _, err := os.Stat(full); err != nil {
		t.Skipf("needs ../shared/%s, which is %s", path, noShared)
	}
	return full
}

// Corpus returns the files that match a pattern below $EBNF2GO_CORPUS.
func Corpus(t testing.TB, pattern string) []string {
	t.Helper()
	root := os.Getenv("EBNF2GO_CORPUS")
	if root == "" {
		t.Skip(noCorpus)
	}
	files, err := filepath.Glob(filepath.Join(root, pattern))
	if err != nil || len(files) == 0 {
		t.Fatalf("nothing matches %s in %s (%v)", pattern, root, err)
	}
	return files
}

// ANTLR returns the folder of antlr/grammars-v4.
func ANTLR(t testing.TB) string {
	t.Helper()
	root := os.Getenv("EBNF2GO_ANTLR")
	if root == "" {
		t.Skip(noANTLR)
	}
	return root
}

// Tool returns the path of an installed program.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("needs %s, which is not installed", name)
	}
	return path
}

// Read returns a file's text.
func Read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
