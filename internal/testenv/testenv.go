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

// A folder is one outside the repository, which an environment variable names. docs/corpus.md says what each holds.
type folder struct{ variable, holds string }

var (
	pages     = folder{"EBNF2GO_PAGES", "the pages of the shipped languages"}
	corpus    = folder{"EBNF2GO_CORPUS", "other people's grammars and queries"}
	antlr     = folder{"EBNF2GO_ANTLR", "the repository antlr/grammars-v4"}
	languages = folder{"EBNF2GO_LANGUAGES", "specifications and their test files"}
)

func (f folder) skipReason() string {
	return "needs " + f.holds + ": set " + f.variable + " to the folder"
}

func (f folder) path(t testing.TB) string {
	t.Helper()
	root := os.Getenv(f.variable)
	if root == "" {
		t.Skip(f.skipReason())
	}
	return root
}

// matches returns the files in the folder that match a pattern. There must be one.
func (f folder) matches(t testing.TB, pattern string) []string {
	t.Helper()
	root := f.path(t)
	files, err := filepath.Glob(filepath.Join(root, pattern))
	if err != nil || len(files) == 0 {
		t.Fatalf("nothing matches %s in %s (%v)", pattern, root, err)
	}
	return files
}

// ExpectedSkips returns the reasons for which a test may skip on a machine that has every tool.
// A file that is missing from a folder that is there is not one of them.
func ExpectedSkips() (reasons []string) {
	for _, f := range []folder{pages, corpus, antlr, languages} {
		if os.Getenv(f.variable) == "" {
			reasons = append(reasons, f.skipReason())
		}
	}
	return reasons
}

// Pages returns the path of a published page or a list of cases below $EBNF2GO_PAGES.
func Pages(t testing.TB, path string) string {
	t.Helper()
	return pages.matches(t, path)[0]
}

// Corpus returns the files that match a pattern below $EBNF2GO_CORPUS.
func Corpus(t testing.TB, pattern string) []string {
	t.Helper()
	return corpus.matches(t, pattern)
}

// ANTLR returns the folder of antlr/grammars-v4.
func ANTLR(t testing.TB) string {
	t.Helper()
	return antlr.path(t)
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
