package validate

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// checkTokens reports what a finite automaton would have to match and cannot.
func (c *checker) checkTokens() {
	cycles := c.cycles()
	for i, r := range c.g.Rules {
		if !c.reached[i] || c.Broken[r.Name] {
			continue
		}
		if r.Role == grammar.Token {
			c.checkTokenRule(i, cycles)
			continue
		}
		c.Broken[r.Name] = !c.checkPhrase(r.Body, cycles)
	}
	for _, skip := range c.g.Skip {
		c.Hopeless = !c.checkRegular(skip, "what is skipped", cycles) || c.Hopeless
	}
}

// cycles returns, for each rule, a recursive rule that it leads to, or nil.
func (c *checker) cycles() []*grammar.Rule {
	cycles := make([]*grammar.Rule, len(c.g.Rules))
	for _, group := range c.graph.Groups() {
		cyclic := c.graph.Cyclic(group)
		for _, i := range group {
			switch r := c.g.Rules[i]; {
			case c.Broken[r.Name]:
			case cyclic:
				cycles[i] = r
			default:
				cycles[i] = firstCycle(c.graph.Uses[i], cycles)
			}
		}
	}
	return cycles
}

func firstCycle(rules []int, cycles []*grammar.Rule) *grammar.Rule {
	for _, i := range rules {
		if cycles[i] != nil {
			return cycles[i]
		}
	}
	return nil
}

func (c *checker) checkTokenRule(i int, cycles []*grammar.Rule) {
	r, cycle := c.g.Rules[i], cycles[i]
	if cycle == nil {
		return
	}
	c.Broken[r.Name] = true
	if c.written.Rules[i].Role != grammar.Token {
		return // it is only a part of the token that is to blame
	}
	d := c.Diagnostics.Errorf(RecursiveToken, r.Span, "token `%s` refers to itself, and a token can nest only as in `\"(*\" (%[1]s | [^])*? \"*)\"`", r.Name)
	if cycle != r {
		d.Message = "token `" + r.Name + "` uses the recursive rule `" + cycle.Name + "`, which is not an opener, a repetition that includes the rule, and a closer"
		d.Notes = []diag.Note{{Span: cycle.Span, Message: "this rule refers to itself"}}
	}
	d.Fix = "%phrase " + grammar.SpellName(r.Name)
}

// checkPhrase stops at the first fault, and reports whether there is none.
func (c *checker) checkPhrase(e *grammar.Expr, cycles []*grammar.Rule) bool {
	faulty := func(item *grammar.Expr) bool { return !c.checkPhrase(item, cycles) }
	switch {
	case e.Kind == grammar.Except && c.g.Lexing == grammar.Tokens:
		c.checkRegular(e, "in a grammar with tokens, a subtraction", cycles)
		return false // inference has made a Pattern of every other
	case e.Kind == grammar.Pattern:
		return c.checkRegular(e, "a token", cycles)
	case e.Kind == grammar.Ahead:
		return !faulty(e.Items[0]) && c.checkRestriction(e)
	case c.g.Lexing == grammar.Tokens:
	case e.Kind == grammar.Except:
		return c.checkRegular(e.Items[1], "what is subtracted", cycles) && c.checkSubtracted(e.Items[1]) && !slices.ContainsFunc(e.Items, faulty)
	case e.Mark != grammar.Unmarked:
		c.Diagnostics.Errorf(diag.Unsupported, e.Span, "%%same has a meaning only in a token, and a character grammar has none")
		return false
	case e.Kind == grammar.Behind:
		c.Diagnostics.Errorf(diag.Unsupported, e.Span, "`%s` has a meaning only in a token, and a character grammar has none", e)
		return false
	}
	return !slices.ContainsFunc(e.Items, faulty)
}

func (c *checker) checkRegular(e *grammar.Expr, what string, cycles []*grammar.Rule) bool {
	cycle := firstCycle(c.graph.Named(e), cycles)
	if cycle != nil {
		d := c.Diagnostics.Errorf(RecursiveToken, e.Span, "%s cannot use the recursive rule `%s`", what, cycle.Name)
		d.Notes = []diag.Note{{Span: cycle.Span, Message: "this rule refers to itself"}}
	}
	return cycle == nil
}

// checkCounts refuses counted repetitions that would be too many written out.
func (c *checker) checkCounts() {
	copies := make([]int, len(c.g.Rules))
	for _, group := range c.graph.Groups() {
		for _, i := range group {
			if c.reached[i] {
				copies[i] = c.copies(c.g.Rules[i].Body, copies)
			}
		}
	}
	for _, skip := range c.g.Skip {
		c.copies(skip, copies)
	}
}

// copies returns the most times that e must repeat any one part, by counts inside
// one another. After a refusal it gives 0, so that the fault is reported once.
func (c *checker) copies(e *grammar.Expr, rules []int) int {
	if i, defined := c.graph.Number[e.Text]; e.Kind == grammar.Ref && defined {
		return rules[i]
	}
	most := 1
	for _, item := range e.Items {
		most = max(most, c.copies(item, rules))
	}
	count := max(e.Min, 1)
	switch {
	case e.Max > limits.Count:
		c.Diagnostics.Errorf(diag.Limit, e.Span, "the count %d is past the limit of %d", e.Max, limits.Count)
	case most*count > limits.NestedCount:
		c.Diagnostics.Errorf(diag.Limit, e.Span, "counts inside one another repeat a part %d times here, past the limit of %d", most*count, limits.NestedCount)
	default:
		return most * count
	}
	c.Hopeless = true
	return 0
}
