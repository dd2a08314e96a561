package interpret_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var printedFiles = flag.Int("printed", 8, "how many files of each published language to format and edit")

// Each file is formatted, and edited into the next one. The trees are those of the second edition.
func TestPublishedLanguagesArePrinted(t *testing.T) {
	const longest = 20_000
	for _, l := range testenv.Languages(t) {
		t.Run(l.Name, func(t *testing.T) {
			options := load.Options{Tree: grammar.SecondEdition}
			overlay := filepath.Join(testenv.Root(), "examples", "languages", l.Name+".ebnf")
			if _, err := os.Stat(overlay); err == nil {
				options.Overlays = []string{overlay}
			}
			loaded, err := load.Files(l.Grammar, options)
			if err != nil {
				t.Fatal(err)
			}
			r, random := newRoundTripper(t, compile.Grammar(loaded), ""), rand.New(rand.NewPCG(1, 14))
			var paths []string
			for _, folder := range l.Accept {
				paths, _ = filepath.Glob(filepath.Join(folder, "*"))
			}
			random.Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
			var texts []string
			for i := 0; i < len(paths) && len(texts) < *printedFiles; i++ {
				text := testenv.Read(t, paths[i])
				if _, err := r.parser.Parse(text); err != nil || len(text) > longest {
					continue
				}
				r.grammar, texts = paths[i], append(texts, text)
				if !r.formats(text) || !r.morphs(texts[max(0, len(texts)-2)], text, random) {
					return
				}
			}
			if len(texts) == 0 {
				t.Error("no file was tried")
			}
		})
	}
}
