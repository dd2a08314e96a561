package find

import (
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

// reportLeftOut reports each example once, and the lines in the grammar's listings that may be a rule or part of one.
func (p *pageChooser) reportLeftOut() {
	reported, holdsRules := map[*Run]bool{}, map[*extract.Block]bool{}
	for _, def := range p.likely {
		holdsRules[def.Run.Block] = holdsRules[def.Run.Block] || p.kept[def]
		if p.examples[def.Run] && !reported[def.Run] && !p.kept[def] && def.Valid() && p.fitsLabel(def) {
			p.Findings.Add(diag.Info, LeftOut, def.Rule.Span, "this is taken for an example, not for part of the grammar")
			reported[def.Run] = true
		}
	}
	for _, stray := range p.Strays {
		suspect := holdsRules[stray.Block] || strings.Contains(stray.Text, "::=") && input.LabelOf(stray.Block) != input.ForeignLabel
		if stray.Block.Code && suspect && hasRuleMarks(stray.Text) {
			p.warnOfLine(stray.Span)
		}
	}
}
