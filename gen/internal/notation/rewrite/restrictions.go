package rewrite

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// dropRestrictions leaves no lookahead in a phrase rule, since no target has it there.
func (d *Draft) dropRestrictions() {
	d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Ahead || d.Current.Role != grammar.Phrase {
			return e
		}
		d.Diagnostics.Warnf(Inexact, e.Span, "%s cannot say what must come next, so there %s matches whatever follows this place", d.Target, d.Current.Name)
		return build.Seq()
	})
}
