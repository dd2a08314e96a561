// Package grammarsv4 reads how the repository antlr/grammars-v4 says that its grammars are to be tested.
package grammarsv4

import (
	"cmp"
	"encoding/xml"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/antlr"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// A Suite is a grammar's examples, and the rule to parse them by. That is "" if the repository names none.
type Suite struct {
	Grammar, Start string
	Files          []string
}

// Each runs a subtest for each grammar that has examples and no actions. Its name is its folder, with dots for slashes.
func Each(t *testing.T, test func(t *testing.T, name string, suites []Suite)) {
	root := testenv.ANTLR(t)
	for _, desc := range filesBelow(t, root, regexp.MustCompile(`/desc\.xml$`)) {
		name, folder := strings.ReplaceAll(path.Dir(desc), "/", "."), filepath.Join(root, path.Dir(desc))
		t.Run(name, func(t *testing.T) {
			if grammar := mainGrammar(t, folder); grammar == "" {
				t.Log("left out: it has code")
			} else if suites := suitesOf(t, folder, grammar); len(suites) == 0 {
				t.Log("left out: it has no examples")
			} else {
				test(t, name, suites)
			}
		})
	}
}

// filesBelow returns the paths, relative to a folder and with slashes, that match.
func filesBelow(t *testing.T, folder string, wanted *regexp.Regexp) (paths []string) {
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && wanted.MatchString(path) {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

var mavenStart = regexp.MustCompile(`<entryPoint>(\w+)<`)

// suitesOf reads a folder's desc.xml. Where that names no start rule, its pom.xml may.
func suitesOf(t *testing.T, folder, grammar string) (suites []Suite) {
	type settings struct {
		Start  string `xml:"entry-point"`
		Inputs string `xml:"inputs"`
	}
	var desc struct {
		settings
		Tests []settings `xml:"test"`
	}
	if err := xml.Unmarshal([]byte(testenv.Read(t, filepath.Join(folder, "desc.xml"))), &desc); err != nil {
		t.Fatal(err)
	}
	pom, _ := os.ReadFile(filepath.Join(folder, "pom.xml"))
	if match := mavenStart.FindSubmatch(pom); match != nil {
		desc.Start = cmp.Or(desc.Start, string(match[1]))
	}
	if len(desc.Tests) == 0 {
		desc.Tests = []settings{{}}
	}
	for _, test := range desc.Tests {
		if files := examples(t, folder, cmp.Or(test.Inputs, desc.Inputs, "examples")); len(files) > 0 {
			suites = append(suites, Suite{grammar, cmp.Or(test.Start, desc.Start), files})
		}
	}
	return suites
}

// examples returns the files that a glob matches, or that lie in a folder which it matches.
func examples(t *testing.T, folder, glob string) (files []string) {
	toRegexp := strings.NewReplacer(".", `\.`, "+", `\+`, "**/", "(.*/)?", "*", "[^/]*")
	for _, path := range filesBelow(t, folder, regexp.MustCompile("^"+toRegexp.Replace(glob)+"(/.*)?$")) {
		if !slices.Contains([]string{".errors", ".tree"}, filepath.Ext(path)) {
			files = append(files, filepath.Join(folder, path))
		}
	}
	return files
}

// mainGrammar returns the file in a folder that has the most rules, with its imports
// and its lexer. It returns "" if any file has code that is dropped.
func mainGrammar(t *testing.T, folder string) (main string) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.g4"))
	most := 0
	for _, path := range paths {
		r := Suite{Grammar: path}.Load(t, 0)
		if slices.ContainsFunc(r.Diagnostics, func(d *diag.Diagnostic) bool { return d.Code == antlr.Dropped }) {
			return ""
		}
		if n := len(r.Published.Rules); n > most {
			main, most = path, n
		}
	}
	return main
}

// Load loads the grammar with an edition of the tree, or with 0 the default.
func (s Suite) Load(t *testing.T, tree grammar.Edition) *load.Result {
	r, err := load.Files(s.Grammar, load.Options{Starts: strings.Fields(s.Start), Tree: tree})
	if err != nil {
		t.Fatal(err)
	}
	return r
}
