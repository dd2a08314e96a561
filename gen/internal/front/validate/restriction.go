package validate

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// JoinedLookahead is the code of lookahead that reads like a restriction, but has become part of a token.
const JoinedLookahead diag.Code = "joined-lookahead"

// checkJoinedLookahead warns if inference made a token that looks ahead for others, since skipped text then hides those from it.
func (c *effectChecker) checkJoinedLookahead(pattern *grammar.Expr) {
	parts := pattern.Items[0].Elements()
	if len(c.g.Skip) == 0 || pattern.Items[0].Span != pattern.Span || len(parts) < 2 {
		return
	}
	before, ahead := parts[len(parts)-2], parts[len(parts)-1]
	if before.Kind != grammar.Ref && before.Kind != grammar.Literal || ahead.Kind != grammar.Ahead || ahead.Restriction != grammar.Undeclared {
		return
	}
	literals := c.g.LiteralSet()
	isToken := func(e *grammar.Expr) bool { return literals.Find(e) != nil || e.Kind == grammar.Ref && c.seen[e.Text] }
	if slices.ContainsFunc(ahead.Items[0].Alternatives(), isToken) {
		c.diags.Warnf(JoinedLookahead, ahead.Span, "this looks at the text directly after `%s`, and not past what is skipped; "+
			"write `%%phrase%s` to look at the next token, or `%s` to keep this meaning", before, ahead, pattern)
	}
}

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
