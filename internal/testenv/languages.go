package testenv

import (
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
func Languages(t testing.TB) (all []Language) {
	t.Helper()
	for _, grammar := range languages.matches(t, filepath.Join("*", "grammar.*")) {
		dir := filepath.Dir(grammar)
		accept, _ := filepath.Glob(filepath.Join(dir, "accept"))
		reject, _ := filepath.Glob(filepath.Join(dir, "reject"))
		all = append(all, Language{filepath.Base(dir), grammar, accept, reject})
	}
	return all
}
