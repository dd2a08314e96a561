package factor

import (
	"fmt"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Costly marks a conflict that is left, and makes matching slower as the input nests.
const Costly diag.Code = "costly"

// warn reports a conflict of s that stays, if its readings can nest.
func (f *factorer) warn(s *symbol, c *conflict, why string) {
	rule := f.Written(s.owner)
	if s.kind == terminalSymbol { // which many rules share
		rule = f.Written(f.owner)
	}
	if c.size == recursive && !f.warned[rule] {
		f.warnRule(rule, f.describe(rule, s, c)+", "+why)
	}
}

// warnRule gives a rule one warning at most.
func (f *factorer) warnRule(rule *grammar.Rule, reason string) {
	if !f.warned[rule] {
		f.warned[rule] = true
		f.Diagnostics.Warnf(Costly, rule.Span, "in GBNF, %s can cost llama.cpp more stacks the deeper it nests: %s", rule.Name, reason)
	}
}

func (f *factorer) describe(rule *grammar.Rule, s *symbol, c *conflict) string {
	switch {
	case len(c.on) == 0:
		return "only some of what follows it needs a blank first"
	case c.rival == nil:
		return f.alphabet.example(c.on) + " may continue it or follow it"
	case s.kind == terminalSymbol:
		return fmt.Sprintf("%s may be %s or %s", f.alphabet.example(c.on.Intersect(c.rival.first)), s.terminal.text, c.rival.terminal.text)
	case c.rival.kind == terminalSymbol || f.Written(c.rival.owner) == rule:
		return f.alphabet.example(c.on.Intersect(c.rival.first)) + " has two readings in it"
	}
	return fmt.Sprintf("%s has a reading in it and another in %s", f.alphabet.example(c.on.Intersect(c.rival.first)), f.Written(c.rival.owner).Name)
}

const (
	neverMeet = "and the two can nest differently without end"
	tooLarge  = "and joining them would take too many rules"
)
