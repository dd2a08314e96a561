package validate

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// checkRestriction reports whether a restriction looks at no more than one terminal.
func (c *checker) checkRestriction(e *grammar.Expr) bool {
	if e.Restriction == grammar.AtEnd {
		return true
	}
	_, fault := grammar.NextTerminals(e.Items[0], c.rules(), c.g.Lexing)
	if fault == nil {
		return true
	}
	unit, remedy := "token", "to look at text, put the lookahead in %token(...) with what comes before it"
	if c.g.Lexing == grammar.Characters {
		unit, remedy = "character", "to rule out longer text, subtract it, as in `a - b`"
	}
	c.Diagnostics.Errorf(diag.Unsupported, e.Span, "lookahead in a phrase rule sees one %s, and `%s` is not one; %s", unit, fault, remedy)
	return false
}

// checkSubtracted reports whether what a character grammar subtracts is free of lookahead.
func (c *checker) checkSubtracted(e *grammar.Expr) bool {
	ahead := e.Find(grammar.Ahead)
	for i, reached := range c.graph.Reach(c.graph.Named(e)...) {
		if reached && ahead == nil {
			ahead = c.g.Rules[i].Body.Find(grammar.Ahead)
		}
	}
	if ahead != nil {
		c.Diagnostics.Errorf(diag.Unsupported, e.Span, "what is subtracted cannot look ahead, as `%s` does", ahead)
	}
	return ahead == nil
}
