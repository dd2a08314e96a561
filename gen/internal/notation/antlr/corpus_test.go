package antlr_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// knownToDiffer gives the reason why a grammar gets some example wrong.
var knownToDiffer = map[string]string{
	"clif": onlyAPrefix, "mumps": onlyAPrefix, "pike": onlyAPrefix, "properties": onlyAPrefix, "spl": onlyAPrefix, "wavefront": onlyAPrefix,
	"hypertalk": otherStart, "kotlin.kotlin": otherStart, "ocl": otherStart,
	"html":              "any tag may or may not be closed, and some pages have too many readings",
	"unicode.graphemes": "it needs the Unicode properties for emoji and for breaking text",
}

const (
	onlyAPrefix = "its start rule need not reach EOF, and ANTLR stops before the end of some example"
	otherStart  = "some examples are meant for another start rule"
)

// TestCorpus runs each grammar that has examples and no actions. Beside an
// example X, X.errors says that ANTLR rejects it, and X.tree holds ANTLR's tree.
func TestCorpus(t *testing.T) {
	root := testenv.ANTLR(t)
	rows := strings.Split(strings.TrimSpace(testenv.Read(t, testenv.Shared(t, "corpus/antlr.tsv"))), "\n")
	for _, row := range rows[1:] {
		columns := strings.Split(row, "\t")
		name, folder := strings.ReplaceAll(columns[0], "/", "."), filepath.Join(root, columns[0])
		t.Run(name, func(t *testing.T) {
			faults := tryGrammar(t, filepath.Join(folder, columns[1]), columns[2], examples(t, folder, columns[3]))
			if _, known := knownToDiffer[name]; !known && len(faults) > 0 {
				t.Errorf("%d faults, among them:\n%s", len(faults), strings.Join(faults[:min(len(faults), 3)], "\n"))
			} else if known && len(faults) == 0 {
				t.Error("it is listed as differing, and does not")
			}
		})
	}
}

func tryGrammar(t *testing.T, path, start string, files []string) (faults []string) {
	loaded, err := load.Files(path, load.Options{Starts: strings.Fields(start)})
	if err != nil {
		t.Fatal(err)
	}
	r := compile.Grammar(loaded)
	for _, d := range r.Diagnostics {
		if d.Severity == diag.Error {
			faults = append(faults, d.Error())
		}
	}
	if len(faults) > 0 {
		return faults
	}
	if chosen := loaded.Published.Starts[0].Text; start != "" && chosen != start {
		t.Logf("without -start it would start from %s, not %s", chosen, start)
	}
	parser, trees := interpret.New(r), 0
	for _, file := range files {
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
	t.Logf("%d files, %d trees, %d states, %d conflicts", len(files), trees, len(r.Automaton.States), len(r.Automaton.Conflicts))
	return faults
}

// examples returns the files that match one of the globs, which have semicolons between.
func examples(t *testing.T, folder, globs string) (files []string) {
	toRegexp := strings.NewReplacer(";", "|", ".", `\.`, "+", `\+`, "**/", "(.*/)?", "*", "[^/]*")
	wanted := regexp.MustCompile("^(" + toRegexp.Replace(globs) + ")$")
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && wanted.MatchString(path) && !slices.Contains([]string{".errors", ".tree"}, filepath.Ext(path)) {
			files = append(files, filepath.Join(folder, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}
