package convert

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/testenv"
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
func checkConversions(t *testing.T, loaded *load.Result) (cases []larkCase) {
	original := compile.Grammar(loaded)
	for _, to := range targets {
		t.Run(to.file, func(t *testing.T) {
			_, diags := to.write(loaded.Grammar)
			if slices.ContainsFunc(diags, func(d *diag.Diagnostic) bool { return d.Code == diag.Unsupported }) {
				t.Skip(diags)
			}
			_, text := to.roundTrip(t, loaded.Grammar)
			if to.file == toLark.file {
				cases = append(cases, larkCase{Grammar: text})
			}
			converted := compile.Grammar(load.Text(to.file, text))
			if original.Diagnostics.HasErrors() || converted.Diagnostics.HasErrors() {
				t.Skip("no parser can be built:", slices.DeleteFunc(slices.Concat(original.Diagnostics, converted.Diagnostics),
					func(d *diag.Diagnostic) bool { return d.Severity != diag.Error }))
			}
			if checkSamples(t, original, converted); len(diags) == 0 {
				checkSamples(t, converted, original)
			}
		})
	}
	return cases
}

func TestCorpus(t *testing.T) {
	var cases []larkCase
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
