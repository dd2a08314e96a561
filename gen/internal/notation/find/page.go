package find

import "github.com/ebnf2go/ebnf2go/gen/internal/notation/input"

// A pageChooser keeps the likely rules that their surroundings cast no doubt
// on, and then the doubtful ones that the grammar cannot do without.
type pageChooser struct {
	*chooser
	likely   []*Definition
	examples map[*Run]bool
	label    input.Label // of the listings that hold the grammar
}

func (c *chooser) chooseOnPage() {
	likely := c.likelyRules()
	p := pageChooser{c, likely, examplesAmong(likely), usualLabel(likely)}
	for _, def := range likely {
		c.kept[def] = !p.examples[def.Run] && p.fitsLabel(def)
	}
	needed := p.keepNeeded()
	c.guessAbout(TopmostRule, p.keepTopmost(), "kept, since nothing else uses the rules that they, or their section, use")
	c.guessAbout(NeededRule, append(needed, p.keepNeeded()...), "kept, since the grammar uses their names and nothing else defines them")
	switch kept := filter(p.Definitions, p.isKept); {
	case p.formsGrammar(kept):
	case isComplete(kept):
		p.Findings.Warnf(NoRules, kept[0].Rule.Span, "this is read as a grammar, but may be only settings or code; if it is a grammar, label its listing ebnf")
	default:
		clear(c.kept)
	}
	p.explainLeftOut()
	p.reportLeftOut()
}

func (p *pageChooser) fitsLabel(def *Definition) bool {
	return def.Operator == "::=" || def.label() <= p.label
}

// keepNeeded adds the definitions of names that the kept rules use and lack, and returns them.
func (p *pageChooser) keepNeeded() (added []*Definition) {
	have, spare := map[string]bool{}, map[string]*Definition{}
	var queue []*Definition
	for _, def := range p.Definitions {
		key := p.key(def.Name)
		switch {
		case p.kept[def]:
			have[key], queue = true, append(queue, def)
		case spare[key] == nil && p.mayServe(def):
			spare[key] = def
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for name := range queue[0].Uses() {
			if def := spare[p.key(name)]; def != nil && !have[p.key(name)] {
				p.kept[def], have[p.key(name)] = true, true
				queue, added = append(queue, def), append(added, def)
			}
		}
	}
	return added
}

// mayServe reports whether a doubtful definition will do for a name that has no other.
func (p *pageChooser) mayServe(def *Definition) bool {
	switch {
	case !p.hasUsualOperator(def):
		return hasGrammarSyntax(def) && !def.HasSentence
	case def.Operator != "::=" && def.mayBeSample():
		return hasGrammarSyntax(def) && !def.HasSentence || def.Valid() && p.usesRules(def)
	}
	return def.Operator != ":" || def.Valid() && !def.HasSentence || def.Run.Block.Code
}

// keepTopmost adds the doubtful rules that use a kept rule which nothing else uses,
// since they stand above the rest. Their section is then no example. It returns what it added.
func (p *pageChooser) keepTopmost() []*Definition {
	have, used := map[string]bool{}, map[string]bool{}
	for _, def := range filter(p.Definitions, p.isKept) {
		for name := range def.Uses() {
			used[name] = used[name] || name != def.Name
		}
		have[def.Name] = true
	}
	candidates := filter(p.likely, func(def *Definition) bool { return !have[def.Name] && !def.mayBeSample() })
	sections := map[string]bool{}
	for _, def := range candidates {
		if !def.Valid() || !p.usesRules(def) {
			continue
		}
		for name := range def.Uses() {
			if have[name] && !used[name] {
				p.kept[def], sections[def.Run.Heading] = true, true
			}
		}
	}
	for _, def := range candidates {
		p.kept[def] = p.kept[def] || sections[def.Run.Heading] && p.fitsLabel(def)
	}
	return filter(candidates, p.isKept)
}
