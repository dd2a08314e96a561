package validate

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// rulesInUse says of each rule whether the parser needs it. One that inference
// has written into its users counts.
func (c *checker) rulesInUse() []bool {
	written := c.written.Graph()
	inUse := written.Reach(written.Named(c.g.Roots()...)...)
	for i, reached := range c.reached {
		inUse[i] = inUse[i] || reached
	}
	return inUse
}

// excuseUnreachable makes warnings of the errors in rules that the parser does not need.
func (c *checker) excuseUnreachable() {
	if len(c.graph.Named(c.g.Starts...)) == 0 {
		return
	}
	needed, inUse := map[string]bool{}, c.rulesInUse()
	need := func(expr *grammar.Expr) {
		for e := range expr.All() {
			if e.Kind == grammar.Ref {
				needed[e.Text] = true
			}
		}
	}
	for _, root := range c.g.Roots() {
		need(root)
	}
	var unused []*grammar.Rule
	for i, r := range c.written.Rules {
		if inUse[i] || c.mayHideStart(r) {
			need(r.Body)
		} else {
			unused = append(unused, r)
		}
	}
	faults, places := map[*diag.Diagnostic]bool{}, map[source.Span]bool{}
	for _, r := range unused {
		for _, fault := range r.Faults {
			faults[fault] = true
		}
		for e := range r.Body.All() {
			if e.Kind == grammar.Ref && !needed[e.Text] {
				places[e.Span] = true
			}
			if e.Prec != nil {
				places[e.Prec.Span] = true
			}
		}
	}
	for i, d := range c.Diagnostics {
		if d.Severity == diag.Error && (faults[d] || places[d.Span] && (d.Code == diag.Undefined || d.Code == Directive)) {
			warning := *d // a rule's faults outlive this run
			warning.Severity, c.Diagnostics[i] = diag.Warning, &warning
		}
	}
}

// mayHideStart reports whether r would use the inferred start rule but for its
// own error. It may then be the true start, and going on would give a parser
// for only a part of the language.
func (c *checker) mayHideStart(r *grammar.Rule) bool {
	if len(c.written.Starts) > 0 {
		return false
	}
	start := c.g.Starts[0].Text
	if at := r.Body.Span; r.Faults.HasErrors() && at.File != nil && strings.Contains(at.File.Text[at.Start:at.End], start) {
		return true
	}
	for e := range r.Body.All() {
		if e.Kind == grammar.Ref && c.undefinedNames[e.Text] && c.near.Closest(e.Text, slices.Values([]string{start})) != "" {
			return true
		}
	}
	return false
}
