package extract_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/gen"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
)

func markedUp(t testing.TB) (files []txtar.File) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, archive.Files...)
	}
	if len(files) == 0 {
		t.Fatal("no pages")
	}
	return files
}

// Each file in testdata holds this grammar, marked up in its own way.
const theGrammar = `list ::= "[" item* "]" | "<" item ">"
item ::= "a" list? "|" | "b"
`

func TestEveryMarkupGivesTheSameGrammar(t *testing.T) {
	for _, file := range markedUp(t) {
		t.Run(file.Name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), file.Name)
			if err := os.WriteFile(path, file.Data, 0o600); err != nil {
				t.Fatal(err)
			}
			g, err := gen.Load(path, gen.LoadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			text, warnings, err := g.Convert("ebnf")
			var rules strings.Builder
			for line := range strings.Lines(text) {
				if strings.Contains(line, "::=") {
					rules.WriteString(strings.TrimPrefix(line, "%phrase "))
				}
			}
			if err != nil || len(warnings) > 0 && !strings.HasPrefix(file.Name, "hidden") || rules.String() != theGrammar {
				blocks, _ := extract.Blocks(source.NewFile(path, string(file.Data)), nil)
				t.Errorf("got %v %v\n%s", err, warnings, &rules)
				for _, b := range blocks {
					t.Logf("block %q", b.Value)
				}
			}
		})
	}
}

// Whatever the markup, each letter of a block is the one at its place in the file, and the places are in order.
func FuzzPlaces(f *testing.F) {
	for _, file := range markedUp(f) {
		f.Add(filepath.Ext(file.Name), string(file.Data))
	}
	f.Fuzz(func(t *testing.T, extension, text string) {
		text = strings.ToValidUTF8(text, "?")
		blocks, _ := extract.Blocks(source.NewFile("page"+extension, text), nil)
		last := 0
		for _, b := range blocks {
			for i, c := range []byte(b.Value) {
				at := b.Span(i, i+1)
				written := text[at.Start:at.End]
				if c < 'a' || c > 'z' {
					continue
				}
				if at.Start < last || !strings.Contains(written, string(c)) && !strings.HasPrefix(written, "&") {
					t.Fatalf("%q at %d of %q is from %q at %d", c, i, b.Value, written, at.Start)
				}
				last = at.Start
			}
		}
	})
}
