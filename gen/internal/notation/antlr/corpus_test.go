package antlr_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/grammarsv4"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// knownToDiffer gives the reason why a grammar gets some example wrong.
var knownToDiffer = map[string]string{
	"clif": wrongExample, "pike": wrongExample,
	"mumps": onlyAPrefix, "properties": onlyAPrefix, "spl": onlyAPrefix, "wavefront": onlyAPrefix,
	"html":              "any tag may or may not be closed, and some pages have too many readings",
	"unicode.graphemes": "it needs the Unicode properties for emoji and for breaking text",
}

const (
	onlyAPrefix  = "its start rule need not reach EOF, and ANTLR stops before the end of some example"
	wrongExample = "ANTLR's interpreter rejects some example too"
)

// TestCorpus runs each grammar that has examples and no actions. Beside an
// example X, X.errors says that ANTLR rejects it, and X.tree holds ANTLR's tree.
func TestCorpus(t *testing.T) {
	grammarsv4.Each(t, func(t *testing.T, name string, suites []grammarsv4.Suite) {
		var faults []string
		for _, s := range suites {
			faults = append(faults, trySuite(t, s)...)
		}
		if _, known := knownToDiffer[name]; !known && len(faults) > 0 {
			t.Errorf("%d faults, among them:\n%s", len(faults), strings.Join(faults[:min(len(faults), 3)], "\n"))
		} else if known && len(faults) == 0 {
			t.Error("it is listed as differing, and does not")
		}
	})
}

func trySuite(t *testing.T, s grammarsv4.Suite) (faults []string) {
	loaded := s.Load(t, 0)
	r := compile.Grammar(loaded)
	for _, d := range r.Diagnostics {
		if d.Severity == diag.Error {
			faults = append(faults, d.Error())
		}
	}
	if len(faults) > 0 {
		return faults
	}
	if chosen := loaded.Published.Starts[0].Text; s.Start != "" && chosen != s.Start {
		t.Logf("without -start it would start from %s, not %s", chosen, s.Start)
	}
	parser, trees := interpret.New(r), 0
	for _, file := range s.Files {
		text := testenv.Read(t, file)
		_, err := parser.Parse(text)
		errors, _ := os.ReadFile(file + ".errors")
		tree, _ := os.ReadFile(file + ".tree")
		switch {
		case len(errors) > 0 && err == nil:
			faults = append(faults, file+": accepted")
		case len(errors) == 0 && err != nil:
			faults = append(faults, fmt.Sprintf("%s:%.200v", file, err))
		case err == nil && len(tree) > 0:
			trees++
			if difference := compareGrouping(t, r, text, string(tree)); difference != "" {
				faults = append(faults, file+".tree: "+difference)
			}
		}
	}
	t.Logf("%d files, %d trees, %d states, %d conflicts", len(s.Files), trees, len(r.Automaton.States), len(r.Automaton.Conflicts))
	return faults
}
