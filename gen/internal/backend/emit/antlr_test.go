package emit_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Package antlr checks these cases against ANTLR's trees. Here generated code must give what the interpreter does.
func TestANTLRCompiled(t *testing.T) {
	var trials []trial
	for _, name := range []string{"lexer", "modes", "recursion", "operators", "ambiguity"} {
		archive, err := txtar.ParseFile(filepath.Join("..", "..", "notation", "antlr", "testdata", name+".txtar"))
		if err != nil {
			t.Fatal(err)
		}
		files, _ := txtar.FS(archive)
		folder := t.TempDir()
		if err := os.CopyFS(folder, files); err != nil {
			t.Fatal(err)
		}
		loaded, err := load.Files(filepath.Join(folder, "G.g4"), load.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var inputs []string
		for line := range strings.Lines(string(archive.Files[len(archive.Files)-1].Data)) {
			quoted, _ := strconv.QuotedPrefix(line)
			input, _ := strconv.Unquote(quoted)
			inputs = append(inputs, input)
		}
		trials = append(trials, trial{name, compile.Grammar(loaded), inputs})
	}
	runCompiled(t, trials)
}
