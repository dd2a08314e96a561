// Package learn searches for the small overlay that gives a language's files
// their verdicts. It climbs: at the commonest failure it tries what package
// propose offers, takes what gets the files furthest, and starts again. Then it
// takes back each entry that turns out not to be needed.
package learn

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/propose"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// The budget, in steps: for climbing, for polishing too, and for counting gains on every file as well.
const (
	climbingSteps  = 22_000_000
	polishingSteps = 30_000_000
	countingSteps  = 36_000_000
)

// workingBytes bounds the files that the search begins with. The others join once they are seen to fail.
const workingBytes = 150_000

type search struct {
	original *compile.Result
	evidence *propose.Evidence
	progress func(status string)
	meter    meter

	valid, invalid []*examples.File        // the shortest first
	working        []*examples.File        // the valid files that proposals are judged by
	setAside       map[*examples.File]bool // those that have been taken out of working
	mutants        []*mutant               // nil until they are needed
	current        *trial
	draft          *propose.Draft   // of current, if it has a parser
	conventions    map[string]bool  // the slots of the entries that are conventions
	likely         map[string]bool  // and of those that only the page suggests
	fruitless      int              // repairs since one made a file parse
	isExact        bool             // trials are compiled in full
	ranOut         bool             // the budget ended the climb
	tried          map[attempt]bool // what has failed to help
}

// Overlay returns the overlay, to be given after any that r already has. With no
// files it has only the page to go by. Progress may be nil.
func Overlay(r *compile.Result, files examples.Set, progress func(status string)) string {
	s := &search{
		original: r, evidence: propose.NewEvidence(r.Result, files), progress: progress,
		valid: shortestFirst(files.Valid), invalid: shortestFirst(files.Invalid), tried: map[attempt]bool{}, conventions: map[string]bool{}, likely: map[string]bool{},
		setAside: map[*examples.File]bool{},
	}
	s.fill()
	if s.draft != nil {
		s.working = sample(s.valid, workingBytes)
		s.climb()
		s.prune()
		s.addLikely()
		s.restrict()
	}
	return s.write(files)
}

func shortestFirst(files []examples.File) (sorted []*examples.File) {
	for i := range files {
		sorted = append(sorted, &files[i])
	}
	slices.SortStableFunc(sorted, func(a, b *examples.File) int { return cmp.Compare(len(a.Text), len(b.Text)) })
	return sorted
}

// sample returns the first of the files, as many as fit in so many bytes but at least one.
func sample(files []*examples.File, bytes int) []*examples.File {
	const overhead = 50 // of running a file at all
	for i, f := range files {
		bytes -= len(f.Text) + overhead
		if bytes < 0 && i > 0 {
			return files[:i:i]
		}
	}
	return slices.Clip(files)
}

func (s *search) has(budget int64) bool { return s.meter.Load() < budget }

func (s *search) adopt(t *trial) {
	s.current, s.draft = t, nil
	if t.recognizer != nil {
		s.draft = s.evidence.NewDraft(t.plan, t.Result, t.recognizer)
	}
}

func (s *search) report(doing string) {
	if s.progress != nil && len(s.valid) > 0 {
		s.progress(fmt.Sprintf("%s: %d of %d files parse, %d entries, %d%% of the budget spent",
			doing, s.current.parsed(s.working), len(s.working), len(s.current.plan), min(100*s.meter.Load()/countingSteps, 100)))
	}
}

// fill gives each error its first fix. One fix may bring the next error to light.
func (s *search) fill() {
	const rounds = 3
	s.adopt(s.trialOf(nil, s.original))
	for range rounds {
		s.fillWith(s.evidence.Fillings(s.current.plan, s.current.Result.Result))
	}
}

// fillWith halves the entries only if they do not load together, so a long list costs few trials.
func (s *search) fillWith(entries []propose.Entry) {
	if len(entries) == 0 || !s.has(climbingSteps/2) {
		return
	}
	if t := s.try(s.current.plan.With(entries...)); !t.hasErrorOfItsOwn() && (t.recognizer != nil || s.current.recognizer == nil) {
		s.adopt(t)
	} else if half := len(entries) / 2; half > 0 {
		s.fillWith(entries[:half])
		s.fillWith(entries[half:])
	}
}
