// Package sample makes random sentences of a grammar's language.
package sample

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// NoSentence is the code of the error that Next gives.
const NoSentence diag.Code = "no-sentence"

const (
	// maxSteps bounds the derivation of one sentence, and its bytes.
	maxSteps = 1_000_000
	// maxTries and maxWork bound the search for one sentence, in attempts and in their steps.
	maxTries = 2000
	maxWork  = 5 * maxSteps
	// targetTries is how often a part that no sentence has used is aimed at.
	targetTries = 4
	// repeatTries is how many valid sentences are passed over for having come before.
	repeatTries = 20
	// maxBudget is how many steps a sentence may take beyond those of the shortest one.
	maxBudget = 250
	// maxRemembered bounds the sentences that are kept in mind so as not to repeat them.
	maxRemembered = 1 << 20
)

// A Sampler gives the same sentences for the same grammar and seed on every machine.
type Sampler struct {
	accepts func(string) bool
	random  *rand.Rand
	matcher *matcher
	start   *node
	at      source.Span
	writer  *writer
	targets []*node // each is here targetTries times
	given   map[uint64]bool
}

// New returns a sampler of the first start rule of a grammar that compiled
// without errors. A derivation knows nothing of longest match, reserved words
// or precedence, so each sentence is also put to the grammar's parser.
func New(r *compile.Result, seed uint64) *Sampler {
	parser := interpret.New(r)
	return newSampler(r.Grammar, seed, newWriter(r), func(sentence string) bool {
		_, err := parser.Parse(sentence)
		return err == nil
	})
}

func newSampler(g *grammar.Grammar, seed uint64, w *writer, accepts func(string) bool) *Sampler {
	start := link(g)
	s := &Sampler{
		accepts: accepts,
		random:  rand.New(rand.NewPCG(seed, 0)),
		matcher: &matcher{rules: g.Index(), automata: map[*grammar.Expr]*dfa.DFA{}},
		start:   start,
		writer:  w,
		at:      g.Rule(start.Text).Span,
		given:   map[uint64]bool{},
	}
	targets := choices(start)
	s.random.Shuffle(len(targets), func(i, j int) { targets[i], targets[j] = targets[j], targets[i] })
	s.targets = slices.Repeat(targets, targetTries)
	return s
}

// Next returns another sentence. Each one aims at an alternative or option
// that none has used yet, while there is any. An error is a *diag.Diagnostic.
func (s *Sampler) Next() (string, error) {
	if s.start.cost == impossible {
		return "", diag.Errorf(NoSentence, s.at, "`%s` has no sentence that can be derived in %d steps", s.start.Text, maxSteps)
	}
	var repeats []string
	try := 0
	for work := 0; try < maxTries && work < maxWork && len(repeats) < repeatTries; try++ {
		d := derivation{random: s.random, matcher: s.matcher}
		var path []*node
		if try < maxTries/2 {
			path = s.pathToTarget()
		}
		// Small sentences have fewer places to go wrong.
		d.derive(s.start, s.random.IntN(maxBudget>>(try/4%6)), path)
		work += d.steps + len(d.text)
		if sentence, valid := s.validate(&d); valid {
			if s.isNew(sentence) {
				return sentence, nil
			}
			repeats = append(repeats, sentence)
		}
	}
	if len(repeats) > 0 {
		return repeats[0], nil
	}
	return "", diag.Errorf(NoSentence, s.at, "the parser accepts none of %d sentences derived from `%s`; "+
		"longest match, reserved words or subtraction may leave the language empty", try, s.start.Text)
}

// pathToTarget returns the nodes from the next unused target up to the start rule's body.
func (s *Sampler) pathToTarget() []*node {
	for len(s.targets) > 0 {
		target := s.targets[0]
		s.targets = s.targets[1:]
		if target.covered {
			continue
		}
		return s.pathTo(target)
	}
	return nil
}

func (s *Sampler) pathTo(target *node) (path []*node) {
	for n := target; n != s.start; n = n.parent {
		path = append(path, n)
	}
	return path
}

func (s *Sampler) validate(d *derivation) (sentence string, valid bool) {
	if d.steps > maxSteps || len(d.text) > maxSteps {
		return "", false
	}
	for sentence := range s.writer.sentences(d) {
		if s.accepts(sentence) {
			for _, n := range d.used {
				n.covered = true
			}
			return sentence, true
		}
	}
	return "", false
}

func (s *Sampler) isNew(sentence string) bool {
	hash := fnv.New64a()
	hash.Write([]byte(sentence))
	if s.given[hash.Sum64()] {
		return false
	}
	if len(s.given) < maxRemembered {
		s.given[hash.Sum64()] = true
	}
	return true
}
