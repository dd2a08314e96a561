package validate

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A goal is an expression or rule that can finish once enough of its parts can.
type goal struct {
	missing int
	waiting []*goal
}

// checkProductive reports the rules in use that derive no text at all. It
// blames those that cause it, rather than every rule that needs one of them.
func (c *checker) checkProductive() {
	rules := make([]goal, len(c.g.Rules))
	var met []*goal
	for i, r := range c.g.Rules {
		if c.Broken[r.Name] {
			met = append(met, &rules[i])
		} else {
			rules[i].missing = 1
			c.addGoal(r.Body, &rules[i], rules, &met)
		}
	}
	propagate(met)
	for _, group := range c.graph.Groups() {
		for _, i := range group {
			if rules[i].missing > 0 && c.reached[i] {
				c.unproductive(c.g.Rules[i])
				// Its users are given the benefit of the doubt.
				rules[i].missing = 0
				propagate([]*goal{&rules[i]})
			}
		}
	}
}

func (c *checker) unproductive(r *grammar.Rule) {
	c.Broken[r.Name] = true
	c.Hopeless = c.Hopeless || len(c.g.Starts) == 1 && c.g.Starts[0].Text == r.Name
	c.Diagnostics.Errorf(Unproductive, r.Span, "rule `%s` can never finish: each way through it leads into an endless recursion", r.Name)
}

// addGoal makes parent wait for e, and adds to met the goals that need nothing.
func (c *checker) addGoal(e *grammar.Expr, parent *goal, rules []goal, met *[]*goal) {
	if i, defined := c.graph.Number[e.Text]; e.Kind == grammar.Ref && defined {
		rules[i].waiting = append(rules[i].waiting, parent)
		return
	}
	g := &goal{waiting: []*goal{parent}}
	parts := e.Items
	switch {
	case e.Kind == grammar.Seq:
		g.missing = len(parts)
	case e.Kind == grammar.Choice:
		g.missing = 1
	case e.Kind == grammar.Except, e.Kind == grammar.Pattern, e.Kind == grammar.Repeat && e.Min > 0:
		g.missing, parts = 1, parts[:1]
	}
	if g.missing == 0 {
		*met = append(*met, g)
		return
	}
	for _, part := range parts {
		c.addGoal(part, g, rules, met)
	}
}

func propagate(met []*goal) {
	for len(met) > 0 {
		g := met[len(met)-1]
		met = met[:len(met)-1]
		for _, parent := range g.waiting {
			if parent.missing--; parent.missing == 0 {
				met = append(met, parent)
			}
		}
	}
}
