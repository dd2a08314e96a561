// Package rewrite takes out of a grammar what another notation cannot say,
// and keeps its language or reports where that differs. docs/convert.md is the manual.
//
// A notation's writer is a list of passes over a Draft, each of which removes
// one thing that the notation lacks. The passes that writers share are here.
package rewrite

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Inexact marks what the target cannot say, in a result that is still of use.
const Inexact diag.Code = "inexact"

// An Input is what a notation's writer is given.
type Input struct {
	// Grammar is as package load leaves it.
	Grammar *grammar.Grammar
	// Infer settles what a grammar leaves unsaid, as loading does. With it a
	// writer can tell what a reader of its text would take for granted.
	Infer func(*grammar.Grammar) (*grammar.Grammar, diag.List)
}

// Run applies the passes to a draft of g, and then writes it. It returns no
// text when one of the findings is an error.
func Run(g *grammar.Grammar, target string, write func(*Draft) string, passes ...func(*Draft)) (string, diag.List) {
	d := newDraft(g, target)
	for _, pass := range passes {
		if d.Failed() {
			return "", d.Diagnostics
		}
		pass(d)
		d.dropUnused()
	}
	if d.Failed() {
		return "", d.Diagnostics
	}
	d.warnOfBoundedNesting()
	if text := write(d); !d.Failed() {
		return text, d.Diagnostics
	}
	return "", d.Diagnostics
}

// Failed reports whether the conversion must stop. Passes that add rules ask as they go.
func (d *Draft) Failed() bool {
	if len(d.Rules) > limits.Productions && !d.Diagnostics.HasErrors() {
		d.Diagnostics.Errorf(diag.Limit, d.Start.Span, "in %s this grammar would be past the limit of %d rules", d.Target, limits.Productions)
	}
	return d.Diagnostics.HasErrors()
}
