package explain

import (
	"math/rand/v2"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// aimedTexts returns the conflicts' own examples, a sentence for each action
// that competes in them, and random sentences that use the parts concerned.
func (f *fixer) aimedTexts(p proposal) []string {
	aim := p.aim
	aim.Places = slices.Clone(aim.Places)
	var sites []witness.Site
	for _, c := range p.conflicts {
		sites = append(sites, c.sites...)
		for _, choice := range c.Choices {
			if choice.alternative != nil {
				aim.Places = append(aim.Places, choice.alternative.Span)
			}
		}
	}
	texts := examplesOf(p.conflicts...)
	sentences := f.finder.Sentences(sites)
	for _, tokens := range slices.Concat(sentences, withOtherOperators(sentences, p.operators)) {
		texts = append(texts, f.input(f.Examples(tokens), 0).Text())
	}
	return append(texts, f.today.baseline().Aimed(aim)...)
}

func examplesOf(conflicts ...*Conflict) (texts []string) {
	for _, c := range conflicts {
		for _, reading := range c.Readings {
			texts = append(texts, reading.Text())
		}
	}
	return texts
}

// withOtherOperators returns the sentences with one operator exchanged for
// another. Where a rule lists operators, the shortest sentences all use the same
// one of them, and so would not show how the others group.
func withOtherOperators(sentences [][]bnf.Symbol, operators []bnf.Symbol) (variants [][]bnf.Symbol) {
	const most = 500
	type exchange struct {
		sentence, index int
		operator        bnf.Symbol
	}
	var exchanges []exchange
	for i, tokens := range sentences {
		for index, token := range tokens {
			if !slices.Contains(operators, token) {
				continue
			}
			for _, operator := range operators {
				exchanges = append(exchanges, exchange{i, index, operator})
			}
		}
	}
	random := rand.New(rand.NewPCG(1, 0))
	random.Shuffle(len(exchanges), func(i, j int) { exchanges[i], exchanges[j] = exchanges[j], exchanges[i] })
	for _, e := range exchanges[:min(len(exchanges), most)] {
		variant := slices.Clone(sentences[e.sentence])
		variant[e.index] = e.operator
		variants = append(variants, variant)
	}
	return variants
}
