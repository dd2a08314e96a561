package read

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// A pageChooser keeps the likely rules that their surroundings cast no doubt
// on, and then the doubtful ones that the grammar cannot do without.
type pageChooser struct {
	*chooser
	likely   []*syntax.Definition
	examples map[*syntax.Run]bool
	label    label
}

func (c *chooser) chooseOnPage() diag.List {
	likely := c.likelyRules()
	p := pageChooser{c, likely, examplesAmong(likely), usualLabel(likely)}
	for _, def := range likely {
		c.kept[def] = !p.examples[def.Run] && p.fitsLabel(def)
	}
	p.keepNeeded()
	p.keepTops()
	p.keepNeeded()
	if !p.formsGrammar() {
		clear(c.kept)
	}
	return p.leftOut()
}

// formsGrammar tells a grammar from the best that a page without one has to offer.
func (p *pageChooser) formsGrammar() bool {
	var rules, sound, linked, operators, quoting int
	for _, def := range p.Definitions {
		if !p.kept[def] {
			continue
		}
		if def.Operator == "::=" || labelOf(def) == grammarLabel {
			return true
		}
		rules++
		if def.Sound() {
			sound++
		}
		if p.linked(def) {
			linked++
		}
		if len(def.Rule.Body.Alternatives()) > 1 || def.Operator != ":" && def.Rule.Body.Find(grammar.Repeat) != nil && p.usesRules(def) {
			operators++
		}
		if def.Quotes() && def.Operator != ":" && labelOf(def) == noLabel && def.Run.Block.Code {
			quoting++
		}
	}
	knit := rules > 1 && 2*linked > rules && operators > 0
	small := quoting > 0 && (rules == 1 || linked > 0 || operators > 0)
	return 2*sound >= rules && (knit || small || p.label == noLabel && operators == rules && linked == rules)
}

func (p *pageChooser) fitsLabel(def *syntax.Definition) bool {
	return def.Operator == "::=" || labelOf(def) <= p.label
}

// keepNeeded adds the definitions of names that the kept rules use and lack.
func (p *pageChooser) keepNeeded() {
	have, spare := map[string]bool{}, map[string]*syntax.Definition{}
	var queue []*syntax.Definition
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
		for name := range queue[0].Names() {
			if def := spare[p.key(name)]; def != nil && !have[p.key(name)] {
				p.kept[def], have[p.key(name)], queue = true, true, append(queue, def)
			}
		}
	}
}

// mayServe reports whether a doubtful definition will do for a name that has no other.
func (p *pageChooser) mayServe(def *syntax.Definition) bool {
	mayBeCode := def.Operator != "::=" && (labelOf(def) == foreignLabel || exampleLead.MatchString(def.Run.Lead))
	switch {
	case !p.usual(def):
		return isGrammatical(def) && !def.Wordy
	case mayBeCode:
		return isGrammatical(def) && !def.Wordy || def.Sound() && p.usesRules(def)
	}
	return def.Operator != ":" || def.Sound() && !def.Wordy
}

// keepTops adds the doubtful rules that use a kept rule which nothing else
// uses, since they stand above the rest. Their section is then no example.
func (p *pageChooser) keepTops() {
	have, used := map[string]bool{}, map[string]bool{}
	for _, def := range p.Definitions {
		for name := range def.Names() {
			used[name] = used[name] || p.kept[def] && name != def.Name
		}
		have[def.Name] = have[def.Name] || p.kept[def]
	}
	candidate := func(def *syntax.Definition) bool {
		return !have[def.Name] && labelOf(def) != foreignLabel && !exampleLead.MatchString(def.Run.Lead)
	}
	trusted := map[string]bool{}
	for _, def := range p.likely {
		if !candidate(def) || !def.Sound() || !p.usesRules(def) {
			continue
		}
		for name := range def.Names() {
			if have[name] && !used[name] {
				p.kept[def], trusted[def.Run.Heading] = true, true
			}
		}
	}
	for _, def := range p.likely {
		p.kept[def] = p.kept[def] || trusted[def.Run.Heading] && p.fitsLabel(def) && candidate(def)
	}
}

// leftOut reports each example once, and the lines in the grammar's listings that may be a rule or part of one.
func (p *pageChooser) leftOut() diag.List {
	var findings diag.List
	reported, holdsRules := map[*syntax.Run]bool{}, map[*extract.Block]bool{}
	for _, def := range p.likely {
		holdsRules[def.Run.Block] = holdsRules[def.Run.Block] || p.kept[def]
		if p.examples[def.Run] && !reported[def.Run] && !p.kept[def] && def.Sound() && p.fitsLabel(def) {
			findings.Add(diag.Info, LeftOut, def.Rule.Span, "this is taken for an example, not for part of the grammar")
			reported[def.Run] = true
		}
	}
	for _, stray := range p.Strays {
		suspect := holdsRules[stray.Block] || strings.Contains(stray.Text, "::=") && !isForeign(stray.Block.Language)
		if stray.Block.Code && suspect && looksLikeRule(stray.Text) {
			findings.Warnf(LeftOut, stray.Span, notARule+"; it is left out", p.Operators[0])
		}
	}
	return findings
}
