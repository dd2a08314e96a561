package rewrite_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// checkSamples fails if to rejects a sentence of from.
func checkSamples(t *testing.T, from, to *compile.Result) {
	t.Helper()
	sampler, parser := sample.New(from, 1), interpret.New(to)
	for range 20 {
		sentence, err := sampler.Next()
		if err != nil {
			t.Log(err)
			return
		}
		if _, err := parser.Parse(sentence); err != nil {
			t.Fatalf("%s gives %.300q, and %s says %.300v", from.Grammar.File.Name, sentence, to.Grammar.File.Name, err)
		}
	}
}

// checkConversions converts a real grammar to each target and compares sampled sentences. It returns the text for Lark.
func checkConversions(t *testing.T, loaded *load.Result) (cases []consumerCase) {
	original := compile.Grammar(loaded)
	for _, to := range targets {
		t.Run(to.file, func(t *testing.T) {
			_, diags := to.write(loaded.Grammar)
			if slices.ContainsFunc(diags, func(d *diag.Diagnostic) bool { return d.Code == diag.Unsupported }) {
				t.Log(diags)
				return
			}
			_, text := to.roundTrip(t, loaded.Grammar)
			if to.file == toLark.file {
				cases = append(cases, consumerCase{Grammar: text})
			}
			converted := compile.Grammar(load.Text(to.file, text))
			if original.Diagnostics.HasErrors() || converted.Diagnostics.HasErrors() {
				t.Log("no parser can be built:", slices.DeleteFunc(slices.Concat(original.Diagnostics, converted.Diagnostics),
					func(d *diag.Diagnostic) bool { return d.Severity != diag.Error }))
				return
			}
			checkSamples(t, original, converted)
			if len(diags) == 0 {
				checkSamples(t, converted, original)
			}
		})
	}
	return cases
}

func loadShipped(t *testing.T, language string, overlays ...string) *load.Result {
	t.Helper()
	dir := filepath.Join(testenv.Root(), "specs", language)
	var options load.Options
	for _, overlay := range overlays {
		options.Overlays = append(options.Overlays, filepath.Join(dir, overlay))
	}
	loaded, err := load.Files(filepath.Join(dir, "grammar.ebnf"), options)
	if err != nil || loaded.Diagnostics.HasErrors() {
		t.Fatal(err, loaded)
	}
	return loaded
}

func TestShippedLanguages(t *testing.T) {
	t.Parallel()
	var cases []consumerCase
	for _, language := range []string{"logicquery", "cpgql"} {
		t.Run(language, func(t *testing.T) {
			cases = append(cases, checkConversions(t, loadShipped(t, language, "errata.ebnf"))...)
		})
	}
	checkInLark(t, cases)
}

// What a model writes under the GBNF must parse, and the page's queries must be among it.
func TestCPGQLGuidesAModel(t *testing.T) {
	loaded := loadShipped(t, "cpgql", "errata.ebnf")
	// GBNF lets a keyword stand for a name unless it is reserved, where the lexer takes the keyword.
	strict := loaded.Grammar.Clone()
	strict.Reserved = strict.Literals()
	_, text := toGBNF.roundTrip(t, strict)
	checkSamples(t, compile.Grammar(load.Text(toGBNF.file, text)), compile.Grammar(loaded))
	_, text = toGBNF.roundTrip(t, loaded.Grammar)
	converted := compile.Grammar(load.Text(toGBNF.file, text))
	examples, err := os.ReadFile(testenv.Pages(t, "cases/cpgql-examples.txt"))
	if err != nil {
		t.Fatal(err)
	}
	parser := interpret.New(converted)
	for query := range strings.Lines(string(examples)) {
		if _, err := parser.Parse(query); err != nil {
			t.Errorf("%s: %v", query, err)
		}
	}
}

func TestCorpus(t *testing.T) {
	var cases []consumerCase
	for _, path := range testenv.Corpus(t, "grammars/*/*/*") {
		loaded, err := load.Files(path, load.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if !loaded.Diagnostics.HasErrors() {
			t.Run(filepath.Base(path), func(t *testing.T) { cases = append(cases, checkConversions(t, loaded)...) })
		}
	}
	t.Logf("%d grammars go to Lark", len(cases))
	checkInLark(t, cases)
}
