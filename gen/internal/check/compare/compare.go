// Package compare tests what an overlay does to a grammar. It samples sentences
// that the grammar accepts today, and parses them again with the overlay applied.
//
// A sample can show that something changes, and never that nothing does. So
// callers aim sentences at the parts that the overlay touches.
package compare

import (
	"crypto/sha256"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
)

// generalAttempts is how many attempts are made at sentences from all over the grammar.
const generalAttempts = 150

// mostStarts bounds the start rules that are sampled, as each needs a sampler of its own.
const mostStarts = 8

// A Baseline is a grammar as it is today. It is not safe for concurrent use.
type Baseline struct {
	grammar *compile.Result
	parser  *parser
	aimers  []*sample.Aimer // by start rule
	parsed  map[sentence]*parse
	general []string
}

type sentence struct {
	text  string
	start int // the number of the start rule
}

// NewBaseline samples a grammar that has an automaton.
func NewBaseline(r *compile.Result) *Baseline {
	b := &Baseline{grammar: r, parser: newParser(r), parsed: map[sentence]*parse{}}
	starts := min(len(r.Grammar.Starts), len(r.BNF.Starts), mostStarts)
	for start := range starts {
		aimer := sample.NewAimer(r, start, func(text string) bool {
			return b.parse(sentence{text, start}) != nil
		})
		b.aimers = append(b.aimers, aimer)
		b.general = append(b.general, aimer.Covering(generalAttempts/starts)...)
	}
	return b
}

func (b *Baseline) parse(s sentence) *parse {
	result, known := b.parsed[s]
	if !known {
		result = b.parser.parse(s)
		b.parsed[s] = result
	}
	return result
}

// Aimed returns sentences that use the given parts of the grammar.
func (b *Baseline) Aimed(aim sample.Aim) (texts []string) {
	for _, aimer := range b.aimers {
		texts = append(texts, aimer.Aimed(aim)...)
	}
	return texts
}

// Commented returns sentences with skipped text before and after them. The
// skipped text holds a sentence too, as a comment may hold any of the grammar's marks.
func (b *Baseline) Commented() (texts []string) {
	const mostSentences = 40
	lexicon := b.grammar.Lexicon
	for _, skipped := range lexicon.Examples()[lexicon.FirstSkipped:] {
		for _, text := range b.general[:min(len(b.general), mostSentences)] {
			comment := skipped
			for i := range len(skipped) + 1 {
				if filled := skipped[:i] + " " + text + " " + skipped[i:]; lexicon.Skips(filled) {
					comment = filled
				}
			}
			texts = append(texts, text+comment, comment+text, comment+"\n"+text)
		}
	}
	return texts
}

// A Suite is sentences, each with the way in which it is parsed today.
type Suite struct {
	before *compile.Result
	cases  []testCase
	aimed  int // how many of the cases the caller gave
}

type testCase struct {
	sentence
	*parse
}

// Suite returns those of the texts that parse today, together with sentences
// from all over the grammar.
func (b *Baseline) Suite(texts []string) *Suite {
	suite, seen := &Suite{before: b.grammar}, map[string]bool{}
	for i, text := range slices.Concat(texts, b.general) {
		if seen[text] {
			continue
		}
		seen[text] = true
		for start := range b.aimers {
			s := sentence{text, start}
			if today := b.parse(s); today != nil {
				suite.cases = append(suite.cases, testCase{s, today})
			}
		}
		if i < len(texts) {
			suite.aimed = len(suite.cases)
		}
	}
	return suite
}

// Aimed returns those of the given texts that are sentences. If none is, the
// suite says little about the parts that they were aimed at.
func (s *Suite) Aimed() (texts []string) {
	for _, c := range s.cases[:s.aimed] {
		texts = append(texts, c.text)
	}
	return texts
}

// Uses reports whether today's parser chooses the alternative for any of the sentences.
func (s *Suite) Uses(a Alternative) bool {
	return slices.ContainsFunc(s.cases, func(c testCase) bool { return slices.Contains(c.uses, a) })
}

// A parse is what a parser made of a sentence.
type parse struct {
	tree  [sha256.Size]byte // a hash of its types, fields, places and texts
	uses  []Alternative
	types []string // of its nodes
}

type parser struct {
	compiled *compile.Result
	tracer   *interpret.Tracer
	origins  map[int][]Alternative // by production
}

func newParser(r *compile.Result) *parser {
	return &parser{r, interpret.NewTracer(r), map[int][]Alternative{}}
}

// parse returns nil if the sentence is rejected.
func (p *parser) parse(s sentence) *parse {
	if s.start >= len(p.compiled.BNF.Starts) {
		return nil
	}
	tree, productions, err := p.tracer.Parse(s.text, s.start)
	if err != nil {
		return nil
	}
	hash := sha256.New()
	_ = tree.WriteJSON(hash) // a hash takes any bytes
	result := &parse{tree: [sha256.Size]byte(hash.Sum(nil))}
	slices.Sort(productions)
	for _, production := range slices.Compact(productions) {
		result.uses = append(result.uses, p.originsOf(production)...)
		result.types = appendTypes(result.types, p.compiled.Lowered.Actions[production])
	}
	return result
}

// appendTypes appends the types of the nodes that a production builds.
func appendTypes(names []string, terms []action.Term) []string {
	for _, t := range terms {
		if t.Kind == action.Build {
			names = append(names, t.Type.Name)
		}
		names = appendTypes(names, t.Terms)
	}
	return names
}

// originsOf returns the alternative that gave a production, and those inlined in it.
func (p *parser) originsOf(index int) []Alternative {
	origins, known := p.origins[index]
	if known {
		return origins
	}
	g := p.compiled.BNF
	production := &g.Productions[index]
	// A helper may serve several alternatives, so it is evidence for none.
	if !g.Symbols[production.LHS].Helper {
		origins = append(origins, NewAlternative(production.Origin.Rule.Name, production.Origin.Alternative))
	}
	for _, inlined := range production.Inlined {
		origins = append(origins, NewAlternative(inlined.Origin.Rule.Name, inlined.Origin.Alternative))
	}
	p.origins[index] = origins
	return origins
}
