// Package convert writes a grammar in another notation, with the same language
// or with findings that say where it differs. docs/convert.md is the manual.
//
// Each function takes a grammar as package load leaves it, and returns no text
// when one of its findings is an error. A conversion is a list of passes over a
// draft; each pass removes one thing that the target lacks.
package convert

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// inexact marks what the target cannot say, in a result that is still of use.
const inexact diag.Code = "inexact"

// run applies the passes to a draft of g, and then writes it.
func run(g *grammar.Grammar, target string, write func(*draft) string, passes ...func(*draft)) (string, diag.List) {
	d := newDraft(g, target)
	for _, pass := range passes {
		if d.failed() {
			return "", d.diags
		}
		pass(d)
		d.dropUnused()
	}
	if d.failed() {
		return "", d.diags
	}
	if text := write(d); !d.failed() {
		return text, d.diags
	}
	return "", d.diags
}

// failed reports whether the conversion must stop. Passes that add rules ask as they go.
func (d *draft) failed() bool {
	if len(d.rules) > limits.Productions && !d.diags.HasErrors() {
		d.diags.Errorf(diag.Limit, d.start.Span, "in %s this grammar would be past the limit of %d rules", d.target, limits.Productions)
	}
	return d.diags.HasErrors()
}
