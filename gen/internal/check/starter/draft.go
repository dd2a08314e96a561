package starter

import (
	"slices"
	"strings"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/compare"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// trialMark begins the overlay while it is tried, which tells its places from others.
const trialMark = "# (the starter overlay, on trial)\n\n"

// mostTrials bounds how often the grammar is compiled with the overlay so far.
const mostTrials = 64

// An outcome is the grammar with a version of the overlay applied.
type outcome struct {
	*compile.Result
	conflicts, stale int // stale counts the acknowledgements that match no conflict
	findings         func() diag.List
	baseline         func() *compare.Baseline
}

func outcomeOf(r *compile.Result) *outcome {
	conflicts, stale := explain.Group(r)
	return &outcome{
		Result: r, conflicts: len(conflicts), stale: len(stale),
		findings: sync.OnceValue(func() diag.List { return findings(r) }),
		baseline: sync.OnceValue(func() *compare.Baseline { return compare.NewBaseline(r) }),
	}
}

// A draft is the overlay so far, and the grammar with it applied.
type draft struct {
	original *compile.Result
	current  *outcome
	entries  []Entry
	files    Files // or nil

	tried   map[string]bool   // by text
	refused map[string]string // why the fixes of warnings were not applied, by text
	// sentences are those that the fixes of conflicts were tested on. Every later
	// step is tested on them too, so that the fixes hold together.
	sentences []string
	trials    int
}

func newDraft(r *compile.Result, first []Entry, files Files) *draft {
	d := &draft{original: r, entries: first, files: files, tried: map[string]bool{}, refused: map[string]string{}}
	if len(first) > 0 {
		d.current = d.compile(first)
	} else {
		d.current = outcomeOf(r)
	}
	return d
}

func (d *draft) compile(entries []Entry) *outcome {
	d.trials++
	return outcomeOf(compile.Grammar(d.original.With(trialMark + spell(entries))))
}

// add applies as many of the entries as it can. It tries all at once, and
// halves them only if that fails, so a long list costs few trials.
func (d *draft) add(entries []Entry, helps func(after *outcome) bool) {
	if len(entries) == 0 || d.trials >= mostTrials {
		return
	}
	all := slices.Concat(d.entries, entries)
	after := d.compile(all)
	if d.isSound(after) && helps(after) && (d.files == nil || !d.files.Harms(after.Result)) {
		d.entries, d.current = all, after
	} else if half := len(entries) / 2; half > 0 {
		d.add(entries[:half], helps)
		d.add(entries[half:], helps)
	}
}

// isSound reports whether the new entries have no error of their own, and leave
// the grammar as fit to analyse, and its acknowledgements as good, as they were.
func (d *draft) isSound(after *outcome) bool {
	return (after.Automaton != nil || d.current.Automaton == nil) && after.stale <= d.current.stale &&
		after.ownErrors() <= d.current.ownErrors()
}

func (o *outcome) ownErrors() (count int) {
	for _, found := range o.Diagnostics {
		if found.Severity == diag.Error && isOwn(found.Span) {
			count++
		}
	}
	return count
}

// lookaheads counts those in the tokens that the parser sees.
func (o *outcome) lookaheads() (count int) {
	if o.Grammar == nil {
		return 0
	}
	seen := o.Grammar.SeenByParser()
	for _, r := range o.Grammar.Rules {
		for e := range r.Body.All() {
			if r.Role == grammar.Token && seen[r.Name] && e.Kind == grammar.Ahead {
				count++
			}
		}
	}
	return count
}

// isOwn reports whether a place is in the overlay being written.
func isOwn(at source.Span) bool {
	return at.File != nil && strings.HasPrefix(at.File.Text, trialMark)
}

// isNew reports whether the text is a fix that has not been tried yet.
func (d *draft) isNew(text string) bool {
	fresh := text != "" && !d.tried[text]
	d.tried[text] = true
	return fresh
}

// mendDiagnostics applies the fixes of errors, and then those of warnings. A
// grammar with errors has no parser, so the former have nothing to be compared with.
func (d *draft) mendDiagnostics() {
	var entries []Entry
	for _, found := range d.current.findings() {
		if found.Severity == diag.Error && d.isNew(found.Fix) {
			comment := []string{at(found.Span) + found.Message, "There is no parser until this is mended. What the page means here is a guess."}
			entries = append(entries, Entry{comment, found.Fix})
		}
	}
	d.add(entries, func(*outcome) bool { return true })
	for _, found := range d.current.findings() {
		if found.Severity != diag.Error && !isAboutStub(found) && d.isNew(found.Fix) {
			d.mendWarning(found)
		}
	}
}

// isAboutStub reports whether a finding lies in text that the user is to replace anyway.
func isAboutStub(found *diag.Diagnostic) bool {
	at := found.Span
	return isOwn(at) && validate.IsStub(at.File.Text[at.Start:at.End])
}

// mendWarning applies a warning's fix, unless that loses a sentence or a node type.
func (d *draft) mendWarning(found *diag.Diagnostic) {
	before := d.current
	var effect compare.Difference
	d.add([]Entry{{[]string{at(found.Span) + found.Message}, found.Fix}}, func(after *outcome) bool {
		if before.Automaton == nil {
			return true
		}
		if d.files != nil && after.lookaheads() > before.lookaheads() && !d.files.Helps(before.Result, after.Result) {
			d.refused[found.Fix] = "It takes some texts from a token, and no file needs that."
			return false
		}
		aimed := before.baseline().Aimed(sample.Aim{Places: []source.Span{found.Span}})
		effect = before.baseline().Suite(append(aimed, before.baseline().Commented()...)).Run(after.Result)
		effect.Displaced = nil // a fix that edits an alternative does not displace it
		// Here the warning is that today's sentences come from a misreading of the page.
		misread := found.Code == validate.DoubtfulKeyword
		if !misread && (len(effect.Rejected) > 0 || len(effect.RemovedTypes) > 0) {
			d.refused[found.Fix] = effect.String()
			return false
		}
		return true
	})
	if d.current != before && before.Automaton != nil {
		added := &d.entries[len(d.entries)-1]
		added.Comment = append(added.Comment, effect.String())
	}
}

// mendConflicts applies the safe fixes, and reports whether it applied any.
func (d *draft) mendConflicts(conflicts []*explain.Conflict) bool {
	var fixes []*explain.Fix
	mended := map[*explain.Fix][]string{}
	for _, c := range conflicts {
		mended[c.Fix] = append(mended[c.Fix], describe(c))
		if c.Fix != nil && c.Fix.CanBeApplied() && d.isNew(c.Fix.Overlay) {
			fixes, d.sentences = append(fixes, c.Fix), append(d.sentences, c.Fix.Sentences...)
		}
	}
	// Fixes that say they keep today's trees go first, and must do so together.
	// No two tables rank operators that compete, so in any order they are one table.
	var keeping, changing []Entry
	var announced []string // the node types that the fixes say they remove
	for _, fix := range fixes {
		announced = append(announced, fix.Effect.RemovedTypes...)
		entry := Entry{append(mended[fix], fix.Summary, fix.Consequences()), fix.Overlay}
		if len(fix.Effect.Changed) == 0 {
			keeping = append(keeping, entry)
		} else {
			changing = append(changing, entry)
		}
	}
	before := d.current
	d.add(keeping, func(after *outcome) bool { return d.mendsWithoutHarm(after, announced, true) })
	d.add(changing, func(after *outcome) bool { return d.mendsWithoutHarm(after, announced, false) })
	return d.current != before
}

// mendsWithoutHarm reports whether a step removes conflicts, and does no more than its fixes say.
func (d *draft) mendsWithoutHarm(after *outcome, announced []string, keepTrees bool) bool {
	if after.conflicts >= d.current.conflicts {
		return false
	}
	effect := d.current.baseline().Suite(d.sentences).Run(after.Result)
	inSilence := slices.ContainsFunc(effect.RemovedTypes, func(name string) bool { return !slices.Contains(announced, name) })
	return !effect.Loses() && !inSilence && (!keepTrees || len(effect.Changed) == 0)
}
