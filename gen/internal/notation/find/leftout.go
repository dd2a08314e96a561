package find

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// explainLeftOut records why each definition with the grammar's operator is not among the rules.
func (p *pageChooser) explainLeftOut() {
	isLikely := map[*Definition]bool{}
	for _, def := range p.likely {
		isLikely[def] = true
	}
	var unlikely, mislabelled, examples []*Definition
	for _, def := range p.Definitions {
		switch {
		case p.kept[def] || !p.hasUsualOperator(def):
		case isLikely[def] && !p.fitsLabel(def):
			mislabelled = append(mislabelled, def)
		case isLikely[def] && p.examples[def.Run]:
			examples = append(examples, def)
		default:
			unlikely = append(unlikely, def)
		}
	}
	p.guessAbout(NotARule, unlikely, "left out as sentences or code, since little ties them to the rules")
	p.guessAbout(ListingLabel, mislabelled, "left out, since their listings are not labelled as the grammar's are")
	p.guessAbout(Example, examples, "left out, since a heading or the line before presents them as examples")
}

// maxHead bounds what may come before the operator of a rule, in bytes. Further on in a line, a sentence only mentions one.
const maxHead = 80

// reportLeftOut reports each example once, and warns of all else that may be a rule or part of one.
func (p *pageChooser) reportLeftOut() {
	kept := filter(p.Definitions, p.isKept)
	have, missing := map[string]bool{}, map[string]bool{}
	runs, blocks := map[*Run]bool{}, map[*extract.Block]bool{} // those that hold a kept rule
	for _, def := range kept {
		have[p.key(def.Name)], runs[def.Run], blocks[def.Run.Block] = true, true, true
	}
	for _, name := range Undefined(kept) {
		missing[p.key(name)] = !have[p.key(name)]
	}
	examples := p.reportExamples(have)
	for _, def := range p.Definitions {
		switch key := p.key(def.Name); {
		case p.kept[def] || examples[def.Run] && !runs[def.Run] || p.isRemark(def):
		case missing[key] && def.label() != input.ForeignLabel && (p.hasUsualOperator(def) || def.Run.Block.Code):
			p.warnOfDefinition(def, p.doubt(def))
			missing[key] = false
		case runs[def.Run] && def.Run.Block.Code, (!have[key] || def.addsAlternatives()) && p.resemblesRule(def, have):
			p.warnOfDefinition(def, p.doubt(def))
		}
	}
	for _, stray := range p.Strays {
		hasOperator := strings.Contains(stray.Text[:min(len(stray.Text), maxHead)], "::=") && input.LabelOf(stray.Block) != input.ForeignLabel
		inListing := stray.Block.Code && blocks[stray.Block]
		if (hasOperator || inListing) && hasRuleMarks(stray.Text) || inListing && p.kept[stray.Under] {
			p.warnOfLine(stray.Span)
		}
	}
}

// reportExamples points at the first rule that is left out of each example, and returns those examples.
func (p *pageChooser) reportExamples(have map[string]bool) map[*Run]bool {
	reported := map[*Run]bool{}
	for _, def := range p.likely {
		if p.examples[def.Run] && !reported[def.Run] && !p.kept[def] && def.Valid() && (p.fitsLabel(def) || p.resemblesRule(def, have)) {
			p.Findings.Add(diag.Info, LeftOut, def.Rule.Span, "this is taken for an example, not for part of the grammar")
			reported[def.Run] = true
		}
	}
	return reported
}

// resemblesRule reports whether a definition that is left out would pass for one of the grammar's rules.
func (p *pageChooser) resemblesRule(def *Definition, have map[string]bool) bool {
	if def.Operator == "::=" {
		return !def.HasSentence
	}
	if !def.isPlain() || def.mayBeSample() && def.label() > p.label {
		return false
	}
	usesKept := slices.ContainsFunc(slices.Collect(def.Uses()), func(name string) bool { return have[p.key(name)] })
	return usesKept && p.usesRules(def) && (p.hasUsualOperator(def) || hasGrammarSyntax(def)) ||
		hasGrammarSyntax(def) && def.label() <= max(p.label, input.NoLabel) && p.hasUsualOperator(def)
}

// doubt says why a definition is left out.
func (p *pageChooser) doubt(def *Definition) string {
	switch {
	case !p.hasUsualOperator(def):
		return "the grammar's rules have " + p.doc.Operator()
	case !p.fitsLabel(def):
		return "its listing is not labelled as the grammar's are"
	case p.examples[def.Run]:
		return "it is presented as an example"
	case def.HasSentence:
		return "it reads as a sentence"
	}
	return "little ties it to the other rules"
}
