package learn_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/learn"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// TestHalves learns an overlay from every other file of each language, and runs
// it on the rest. With -v it prints the figures of docs/languages.md.
func TestHalves(t *testing.T) {
	ran, good := 0, 0
	for _, language := range testenv.Languages(t) {
		t.Run(language.Name, func(t *testing.T) {
			loaded, err := load.Files(language.Grammar, load.Options{})
			if err != nil {
				t.Fatal(err)
			}
			files, err := examples.Read(language.Accept, language.Reject)
			if err != nil {
				t.Fatal(err)
			}
			var given, held examples.Set
			given.Valid, held.Valid = halves(files.Valid)
			given.Invalid, held.Invalid = halves(files.Invalid)
			mended := compile.Grammar(loaded.With(learn.Overlay(compile.Grammar(loaded), given, nil)))
			outcome := examples.Run(mended, held)
			t.Logf("of the other half, %d of %d valid files accepted and %d of %d invalid ones rejected; errors: %t",
				outcome.Parsed(), outcome.Valid, outcome.Refused(), outcome.Invalid, mended.Diagnostics.HasErrors())
			ran++
			if 100*outcome.Parsed() >= 95*outcome.Valid && !mended.Diagnostics.HasErrors() {
				good++
			}
		})
	}
	if 11*good < 8*ran {
		t.Errorf("%d of %d languages reach 95%%; want 8 in 11", good, ran)
	}
}

func halves(files []examples.File) (first, second []examples.File) {
	for i, f := range files {
		if i%2 == 0 {
			first = append(first, f)
		} else {
			second = append(second, f)
		}
	}
	return first, second
}
