package validate

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// checkProductive reports the rules in use that derive no text at all. It
// blames those that cause it, rather than every rule that needs one of them.
func (c *checker) checkProductive() {
	productive := c.g.Productive()
	for name := range c.Broken {
		productive.Assume(name)
	}
	for _, group := range c.graph.Groups() {
		for _, i := range group {
			if r := c.g.Rules[i]; c.reached[i] && !productive.OfRule(r.Name) {
				c.unproductive(r)
				productive.Assume(r.Name) // so that its users are not blamed too
			}
		}
	}
}

func (c *checker) unproductive(r *grammar.Rule) {
	c.Broken[r.Name] = true
	c.Hopeless = c.Hopeless || len(c.g.Starts) == 1 && c.g.Starts[0].Text == r.Name
	c.Diagnostics.Errorf(Unproductive, r.Span, "rule `%s` can never finish: each way through it leads into an endless recursion", r.Name)
}
