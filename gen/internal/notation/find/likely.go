package find

import "github.com/ebnf2go/ebnf2go/gen/internal/notation/input"

// othersPerConvincing is how many other definitions of its run each convincing one outweighs.
const othersPerConvincing = 2

// likelyRules returns the definitions that look like rules by themselves, or stand in a run where enough others do.
func (c *chooser) likelyRules() []*Definition {
	convincing, support := map[*Definition]bool{}, map[*Run]int{}
	for _, def := range c.Definitions {
		convincing[def] = c.isConvincing(def)
		if convincing[def] {
			support[def.Run] += othersPerConvincing
		} else {
			support[def.Run]--
		}
	}
	likely := filter(c.Definitions, func(def *Definition) bool { return convincing[def] || support[def.Run] > 0 && c.isPlausible(def) })
	if len(likely) > 0 {
		return likely
	}
	// The page may still have a grammar of one or two plain rules.
	return filter(c.Definitions, func(def *Definition) bool {
		return c.hasUsualOperator(def) && def.Valid() && def.Run.Block.Code && def.label() != input.ForeignLabel && def.hasLiteral() && !def.selectsOrCalls()
	})
}

// isPlausible reports whether a definition may be a rule, given that those around it are.
func (c *chooser) isPlausible(def *Definition) bool {
	if c.isRemark(def) {
		return false
	}
	if c.hasUsualOperator(def) {
		return def.Run.Block.Code || !def.HasSentence
	}
	return !def.HasSentence && def.Valid() && c.isLinked(def)
}

// isConvincing reports whether a definition looks like a rule by itself.
func (c *chooser) isConvincing(def *Definition) bool {
	switch {
	case !c.hasUsualOperator(def) || c.isRemark(def):
		return false
	case def.label() == input.GrammarLabel || def.Skipped:
		return true
	case def.Operator == "::=":
		return def.Run.Block.Code || !def.HasSentence || def.Angled && !def.endsSentence()
	case def.HasSentence || def.selectsOrCalls():
		return false
	case !def.Valid():
		return c.usesRules(def) && def.hasLiteral()
	}
	return c.isLinked(def) || hasGrammarSyntax(def)
}
