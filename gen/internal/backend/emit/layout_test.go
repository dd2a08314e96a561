package emit_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
)

// Package interpret checks the trees and errors. Here both engines must give the same.
func TestLayoutCompiled(t *testing.T) {
	var trials []trial
	for _, language := range layouts.All {
		r := mustCompile(t, language.Name+".ebnf", language.Grammar)
		if reason := r.NeedsGLR(); reason != "" && !language.Forks {
			t.Errorf("%s: %s", language.Name, reason)
		}
		var inputs []string
		for _, c := range language.Cases {
			inputs = append(inputs, c.Input)
		}
		trials = append(trials, trial{language.Name, r, inputs})
	}
	runCompiled(t, trials)
}
