package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// A Language is a published specification, beside files to accept and reject.
type Language struct {
	Name, Grammar string
	// Accept and Reject hold one folder each, or none.
	Accept, Reject []string
}

// Languages returns those below $EBNF2GO_LANGUAGES, which has for each a file
// NAME/grammar.EXT and the folders NAME/accept and NAME/reject.
func Languages(t testing.TB) (languages []Language) {
	t.Helper()
	root := os.Getenv("EBNF2GO_LANGUAGES")
	if root == "" {
		t.Skip(noLanguages)
	}
	grammars, err := filepath.Glob(filepath.Join(root, "*", "grammar.*"))
	if err != nil || len(grammars) == 0 {
		t.Fatalf("nothing matches */grammar.* in %s (%v)", root, err)
	}
	for _, grammar := range grammars {
		folder := filepath.Dir(grammar)
		accept, _ := filepath.Glob(filepath.Join(folder, "accept"))
		reject, _ := filepath.Glob(filepath.Join(folder, "reject"))
		languages = append(languages, Language{filepath.Base(folder), grammar, accept, reject})
	}
	return languages
}
