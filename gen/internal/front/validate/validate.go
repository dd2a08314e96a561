// Package validate finds what is wrong with a grammar before any table is
// built. One run reports every fault.
package validate

import (
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/near"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// The codes of this stage's findings, beside diag.Undefined and diag.Limit.
const (
	Prose           diag.Code = "prose"
	Unreachable     diag.Code = "unreachable"
	Unproductive    diag.Code = "unproductive"
	RecursiveToken  diag.Code = "recursive-token"
	DoubtfulKeyword diag.Code = "doubtful-keyword"
	Directive       diag.Code = "directive"
)

// Findings is the outcome of Check.
type Findings struct {
	Diagnostics diag.List
	// Lexerless has an error for each token that a yacc grammar leaves to its lexer. They count only where text is read.
	Lexerless diag.List
	// Broken names the rules that later stages must take as opaque tokens.
	Broken map[string]bool
	// Hopeless is set when later stages would have nothing, or too much, to work on.
	Hopeless bool
}

type checker struct {
	Findings
	written *grammar.Grammar
	g       *grammar.Grammar // as inferred, with the same rules in the same order
	graph   *grammar.Graph
	rules   func() map[string]*grammar.Rule
	reached []bool
	near    near.Finder
	page    pageSearch

	undefinedNames map[string]bool
	meant          []*grammar.Expr // Refs to the rules for which undefined names may be slips
	literals       []*grammar.Expr // gathered for the first hint that needs them
}

// Check validates a grammar, given as written and as inferred. Only rules from
// the user's own files are reported for being unused.
func Check(written, inferred *grammar.Grammar, own []*source.File) Findings {
	c := &checker{written: written, g: inferred, graph: inferred.Graph(), page: pageSearch{file: written.File}}
	c.rules = sync.OnceValue(inferred.Index)
	c.Broken, c.undefinedNames = map[string]bool{}, map[string]bool{}
	c.reached = c.graph.Reach(c.graph.Named(inferred.Roots()...)...)
	for _, r := range written.Rules {
		c.Diagnostics = append(c.Diagnostics, r.Faults...)
	}
	c.checkNames()
	c.checkProse()
	c.checkKeywords()
	c.checkReach(own)
	c.checkProductive()
	c.checkTokens()
	c.checkCounts()
	c.checkDirectives()
	c.excuseUnreachable()
	return c.Findings
}

func (c *checker) checkReach(own []*source.File) {
	start := "the start rule `" + c.g.Starts[0].Text + "`"
	if len(c.g.Starts) > 1 {
		start = "any start rule"
	}
	if len(c.graph.Named(c.g.Starts...)) == 0 {
		return
	}
	inUse, meant := c.rulesInUse(), c.graph.Named(c.meant...)
	// One slip in a name can cut off half of the grammar. The rule that was meant stands for the rest.
	for i, reached := range c.graph.Reach(meant...) {
		inUse[i] = inUse[i] || reached && !slices.Contains(meant, i)
	}
	for i, r := range c.g.Rules {
		// A rule from a library has no text of its own: its body is placed at its name.
		if !inUse[i] && slices.Contains(own, r.Span.File) && c.written.Rules[i].Body.Span != r.Span {
			c.Diagnostics.Warnf(Unreachable, r.Span, "rule `%s` cannot be reached from %s", r.Name, start)
		}
	}
}
