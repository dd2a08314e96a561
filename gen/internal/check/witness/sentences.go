package witness

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// The budgets of Sentences.
const (
	sentenceSteps = 200_000
	mostSentences = 400
)

// Sentences returns, for each action of the sites and each token on which it
// competes, the shortest sentence that takes the action on that token. A fix that
// rules out an action which some input needs is likely to reject one of these.
// If there are too many, it takes them evenly from all the sites.
func (f *Finder) Sentences(sites []Site) (sentences [][]bnf.Symbol) {
	type contest struct {
		site  Site
		token bnf.Symbol
	}
	var contests []contest
	for _, site := range sites {
		for token := range site.Tokens.All() {
			contests = append(contests, contest{site, token})
		}
	}
	f.steps = sentenceSteps
	count := min(len(contests), mostSentences/2)
	for i := 0; i < count && f.steps > 0; i++ {
		c := contests[i*len(contests)/count]
		for which, item := range c.site.Items {
			stack := f.findStack(c.site.State, c.token, item)
			if stack == nil {
				continue
			}
			if reading, ok := f.complete(stack, f.itemOf(c.site, which), c.token); ok {
				sentences = append(sentences, reading.Root.AppendTokens(nil))
			}
		}
	}
	return sentences
}
