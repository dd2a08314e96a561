// Package propose thinks up overlay entries that might get a grammar past the
// place where a valid file stops. It tries none of them: package learn does.
package propose

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/match"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/infer"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// An Entry is overlay text and the reason for it.
type Entry struct {
	// Slot is the question that the entry answers. A later answer replaces it.
	Slot string
	// Text is empty in an entry that only clears its slot.
	Text string
	Why  string
	// Needed marks an entry that stays whether or not a file needs it.
	Needed bool
}

// A Proposal is entries that only make sense together.
type Proposal struct {
	Entries []Entry
	// Family is shared by proposals that are wider and narrower forms of one idea.
	Family string
	// IsConvention tells what many languages do from a change to this one's rules.
	IsConvention bool
	// IsStock marks text from the stock, which is known to be no catch-all.
	IsStock bool
	// IsBold marks a change so large that it must get a file well past its failure.
	IsBold bool
	// JoinsKin marks one more literal in a choice of its like, which pages omit most often.
	JoinsKin bool

	word string // that a text must hold for a restriction to bear on it
}

// Concerns reports whether a restriction could make a difference to a text.
func (p Proposal) Concerns(text string) bool { return strings.Contains(text, p.word) }

// Key is the same for proposals that do the same.
func (p Proposal) Key() string { return fmt.Sprint(p.IsBold, Plan(p.Entries).Text()) }

func repair(text, why string, args ...any) Proposal {
	return Proposal{Entries: []Entry{{Slot: text, Text: text, Why: fmt.Sprintf(why, args...)}}}
}

func convention(family string, entries ...Entry) Proposal {
	return Proposal{Entries: entries, Family: family, IsConvention: true, IsStock: true}
}

// A Plan is the entries of an overlay, in order.
type Plan []Entry

// With returns the plan with the entries in their slots.
func (p Plan) With(entries ...Entry) Plan {
	p = slices.Clone(p)
	for _, e := range entries {
		if i := p.index(e.Slot); i >= 0 {
			p[i] = e
		} else {
			p = append(p, e)
		}
	}
	return slices.DeleteFunc(p, func(e Entry) bool { return e.Text == "" })
}

func (p Plan) index(slot string) int {
	return slices.IndexFunc(p, func(e Entry) bool { return e.Slot == slot })
}

func (p Plan) has(slot string) bool { return p.index(slot) >= 0 }

// Text returns the plan as an overlay without comments.
func (p Plan) Text() string {
	var text strings.Builder
	for _, e := range p {
		text.WriteString(e.Text + "\n")
	}
	return text.String()
}

// Evidence is what stays the same all through a search.
type Evidence struct {
	original *load.Result
	page     *stock.Page
	files    []examples.File // the valid ones
	holes    []hole

	validWords, invalidWords func() map[string][]string
}

// NewEvidence gathers what a page and its files have to say.
func NewEvidence(original *load.Result, files examples.Set) *Evidence {
	return &Evidence{
		original: original, page: stock.NewPage(original.Written.File.Text), files: files.Valid, holes: holesOf(original),
		validWords:   sync.OnceValue(func() map[string][]string { return spellingsIn(files.Valid) }),
		invalidWords: sync.OnceValue(func() map[string][]string { return spellingsIn(files.Invalid) }),
	}
}

// filesWith counts the valid files for which has is true.
func (e *Evidence) filesWith(has func(text string) bool) (n int) {
	for _, f := range e.files {
		if has(f.Text) {
			n++
		}
	}
	return n
}

// A Draft is the grammar with a plan applied. It has an automaton.
type Draft struct {
	*Evidence
	*compile.Result
	plan       Plan
	recognizer *examples.Recognizer
	survey     func() *survey
}

// NewDraft returns the draft for a plan, given what the plan compiled to.
func (e *Evidence) NewDraft(plan Plan, compiled *compile.Result, recognizer *examples.Recognizer) *Draft {
	d := &Draft{Evidence: e, Result: compiled, plan: plan, recognizer: recognizer}
	d.survey = sync.OnceValue(func() *survey {
		whole, _ := infer.Grammar(compiled.Written) // its findings are in compiled already
		return newSurvey(compiled, whole)
	})
	return d
}

func (d *Draft) hasTokens() bool { return d.Grammar.Lexing == grammar.Tokens }

// freshName returns the name, or one like it that the grammar does not use.
func (d *Draft) freshName(name string) string {
	isTaken := func(name string) bool {
		return slices.ContainsFunc(d.Written.Rules, func(r *grammar.Rule) bool { return r.Name == name || r.Body.Uses(name) > 0 })
	}
	fresh := name
	for n := 2; isTaken(fresh); n++ {
		fresh = fmt.Sprint(name, n)
	}
	return fresh
}

// A Failure is a valid file that a draft rejects.
type Failure struct {
	*Draft
	text     string
	offset   int
	stops    map[int]driver.Stop // by offset
	matching *match.Matcher
	// Parsed counts the bytes that were parsed to make proposals.
	Parsed int
}

// Failure returns the failure of a text at an offset.
func (d *Draft) Failure(text string, offset int) *Failure {
	return &Failure{Draft: d, text: text, offset: offset, stops: map[int]driver.Stop{}}
}

func (f *Failure) stopAt(offset int) driver.Stop {
	if _, known := f.stops[offset]; !known {
		f.stops[offset] = f.recognizer.StopAt(f.text, offset)
		f.Parsed += offset
	}
	return f.stops[offset]
}

func (f *Failure) matcher() *match.Matcher {
	if f.matching == nil {
		f.matching = match.New(f.survey().whole, f.text)
	}
	return f.matching
}

// Matched counts the steps that were taken to match rules against the text.
func (f *Failure) Matched() int {
	if f.matching == nil {
		return 0
	}
	return f.matching.Steps
}

// points returns the offset of the failure, and those of so many symbols just
// before it: a parser often takes the first tokens of what it does not know.
func (f *Failure) points(back int) []int {
	const furthest = 300
	points := []int{f.offset}
	for _, start := range f.stopAt(f.offset).Starts {
		if len(points) <= back && start < points[len(points)-1] && f.offset-start < furthest {
			points = append(points, start)
		}
	}
	return points
}

// Conventions proposes what pages leave to prose.
func (f *Failure) Conventions() []Proposal {
	return slices.Concat(f.starts(), f.lexing(), f.patterns(), f.skips(), f.letterCase(), f.forms(false), f.definitions(), f.layouts(), f.warningFixes())
}

// Repairs returns ways to propose changes to the rules, the smallest changes first.
func (f *Failure) Repairs() []func() []Proposal {
	return []func() []Proposal{
		func() []Proposal {
			return slices.Concat(f.startAgain(), f.strayRules(), f.roles(), f.insideTokens(), f.forms(true), f.keywordsAsNames(),
				f.parentheses(), f.insertedTokens(), f.omissions(), f.punctuation())
		},
		func() []Proposal { return slices.Concat(f.lastResorts(), f.aliases(), f.otherRules()) },
		f.phrases,
	}
}
