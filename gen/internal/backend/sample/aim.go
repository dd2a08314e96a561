package sample

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

const (
	// aimedBudget is about how many steps a sentence may take beyond the shortest one.
	aimedBudget = 48
	// maxAimedBytes keeps out sentences that are too long to show or to parse many times.
	maxAimedBytes = 1000
	// maxAimedWork bounds the steps of all the sentences of one Aimer.
	maxAimedWork = 2 * maxSteps
)

// An Aimer makes short sentences that use given parts of a grammar, for testing
// a change to those parts. It gives up on a part quickly, and so may give none.
type Aimer struct {
	sampler *Sampler
	byPlace map[source.Span]*node
	work    int
}

// An Aim says what sentences should hold.
type Aim struct {
	// Places are where parts of the grammar are written. Each sentence goes through
	// one, and prefers the others wherever it has a choice, so that they nest.
	Places []source.Span
	// Text, unless empty, is written for each token at one of the places.
	Text string
}

// NewAimer returns an aimer for one of the grammar's start rules. It keeps only
// the sentences that accepts allows.
func NewAimer(r *compile.Result, start int, accepts func(string) bool) *Aimer {
	from := *r.Grammar
	from.Starts = from.Starts[start:]
	a := &Aimer{sampler: newSampler(&from, 1, newWriter(r), accepts), byPlace: map[source.Span]*node{}}
	for work := []*node{a.sampler.start}; len(work) > 0; work = work[1:] {
		for _, part := range work[0].parts {
			if part.parent != work[0] {
				continue
			}
			work = append(work, part)
			if a.byPlace[part.Span] == nil {
				a.byPlace[part.Span] = part
			}
		}
	}
	return a
}

// Covering makes so many attempts at a sentence. Each aims at an alternative or
// option that no sentence has used, while there is any.
func (a *Aimer) Covering(attempts int) (sentences []string) {
	for range attempts {
		if sentence, ok := a.attempt(derivation{}, a.sampler.pathToTarget(), aimedBudget); ok {
			sentences = append(sentences, sentence)
		}
	}
	return sentences
}

// Aimed makes sentences for each of the aim's places in turn, the first as short
// as can be. Where sentences are cheap it makes more of them.
func (a *Aimer) Aimed(aim Aim) (sentences []string) {
	const leastAttempts, mostAttempts, steps = 30, 400, 10_000
	var targets []*node
	for _, place := range aim.Places {
		if n := a.byPlace[place]; n != nil && !slices.Contains(targets, n) {
			targets = append(targets, n)
		}
	}
	limit := a.work + steps
	for i := 0; len(targets) > 0 && (i < leastAttempts || i < mostAttempts && a.work < limit); i++ {
		round, target := i/len(targets), targets[i%len(targets)]
		// A part must be able to hold a few more of its kind, however costly that is.
		budget := round % 4 * (aimedBudget/3 + target.cost)
		d := derivation{preferred: targets, preferredText: aim.Text}
		if sentence, ok := a.attempt(d, a.sampler.pathTo(target), budget); ok {
			sentences = append(sentences, sentence)
		}
	}
	return sentences
}

func (a *Aimer) attempt(d derivation, path []*node, mostBudget int) (sentence string, ok bool) {
	s := a.sampler
	if s.start.cost == impossible || a.work > maxAimedWork {
		return "", false
	}
	d.random, d.matcher = s.random, s.matcher
	d.derive(s.start, s.random.IntN(mostBudget+1), path)
	a.work += d.steps + len(d.text)
	if len(d.text) > maxAimedBytes {
		return "", false
	}
	return s.validate(&d)
}
