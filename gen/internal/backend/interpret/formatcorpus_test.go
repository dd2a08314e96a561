package interpret_test

import (
	"cmp"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/starter"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/grammarsv4"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var printedFiles = flag.Int("printed", 8, "how many files of each published language to format and edit")

// Each file is formatted, and edited into the next one. The trees are those of the second edition.
func TestPublishedLanguagesArePrinted(t *testing.T) {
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
			paths, _ := filepath.Glob(filepath.Join(l.Accept[len(l.Accept)-1], "*"))
			if printFiles(newRoundTripper(t, compile.Grammar(loaded), ""), paths) == 0 {
				t.Error("no file was tried")
			}
		})
	}
}

// printFiles formats some of the files, and edits each into the next. It returns how many it tried.
func printFiles(r roundTripper, paths []string) int {
	const longest = 20_000
	random := rand.New(rand.NewPCG(1, 14))
	random.Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	var texts []string
	for i := 0; i < len(paths) && len(texts) < *printedFiles; i++ {
		text := testenv.Read(r.T, paths[i])
		if len(text) > longest {
			continue
		}
		if _, err := r.parser.Parse(text); err != nil {
			continue
		}
		r.grammar, texts = paths[i], append(texts, text)
		if !r.formats(text) || !r.copies(text) || !r.morphs(texts[max(0, len(texts)-2)], text, random) {
			break
		}
	}
	return len(texts)
}

// A .y file has no lexer and no examples, so its tokens are guessed and its sentences are samples.
func TestYaccGrammarsArePrinted(t *testing.T) {
	for _, repository := range []string{"prometheus+prometheus", "yuin+gopher-lua", "itchyny+gojq"} {
		t.Run(repository, func(t *testing.T) {
			text := testenv.Read(t, testenv.Corpus(t, "yacc/"+repository+"@*/*.y")[0])
			overlay := starter.Continue(compile.Grammar(load.Text("g.y", text).NeedingTokens()), nil, nil)
			compiled := compile.Grammar(load.Text("g.y", text, overlay).NeedingTokens())
			if compiled.Diagnostics.HasErrors() {
				t.Fatal(compiled.Diagnostics)
			}
			r, sampler, random := newRoundTripper(t, compiled, ""), sample.New(compiled, 1), rand.New(rand.NewPCG(1, 14))
			for i, last := 0, ""; i < 10**printedFiles; i++ {
				sentence, err := sampler.Next()
				if err != nil {
					t.Fatal(err)
				}
				if !r.formats(sentence) || !r.copies(sentence) || !r.morphs(cmp.Or(last, sentence), sentence, random) {
					return
				}
				last = sentence
			}
		})
	}
}

// refusing lists the grammars in which some tree gets an error, as no style spaces its tokens
// and places its comments so that they are read back the same. A wrong text is a fault in these too.
var refusing = []string{"asl", "bibtex", "graphstream-dgs", "recfile", "squirrel", "wavefront", "yini"}

func TestANTLRGrammarsArePrinted(t *testing.T) {
	grammarsv4.Each(t, func(t *testing.T, name string, suites []grammarsv4.Suite) {
		for _, s := range suites {
			compiled := compile.Grammar(s.Load(t, grammar.SecondEdition))
			if compiled.Diagnostics.HasErrors() {
				continue // the test of the notation knows which
			}
			r, refusals := newRoundTripper(t, compiled, ""), 0
			if slices.Contains(refusing, name) {
				r.refusals = &refusals
			}
			files := printFiles(r, s.Files)
			t.Logf("%d refusals in %d files", refusals, files)
		}
	})
}
