package detect_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// TestManualListsGuesses looks for the guesses that the packages of reading declare.
func TestManualListsGuesses(t *testing.T) {
	manual := testenv.Read(t, filepath.Join(testenv.Root(), "docs", "notations.md"))
	declaration := regexp.MustCompile(`guess\.Name = "(.*)"`)
	for _, path := range []string{"detect.go", "../../notation/find/find.go", "../../notation/informal/informal.go"} {
		names := declaration.FindAllStringSubmatch(testenv.Read(t, path), -1)
		if len(names) == 0 {
			t.Errorf("%s declares no guess", path)
		}
		for _, name := range names {
			if !strings.Contains(manual, "`"+name[1]+"`") {
				t.Errorf("docs/notations.md does not explain %s", name[1])
			}
		}
	}
}
