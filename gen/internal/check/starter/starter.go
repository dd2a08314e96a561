// Package starter writes a first overlay for a grammar, with a proposed fix for each finding.
package starter

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Each round may bring to light what the one before it hid: defining a token
// can make it collide, and dropping an alternative can clear the way for precedence.
const (
	diagnosticRounds = 3
	conflictRounds   = 3
)

// trialMark begins the overlay while it is tried, which tells its places from others.
const trialMark = "# (the starter overlay, on trial)\n\n"

// An entry is overlay text under the comment that gives its reason.
type entry struct {
	comment []string
	text    string
}

// An outcome is a compiled grammar, with its counts of conflicts and of stale acknowledgements.
type outcome struct {
	*compile.Result
	conflicts, stale int
}

func outcomeOf(r *compile.Result) outcome {
	conflicts, stale := explain.Group(r)
	return outcome{r, len(conflicts), len(stale)}
}

// A draft is the overlay so far, and the grammar with it applied.
type draft struct {
	original *compile.Result
	current  outcome
	entries  []entry
	tried    map[string]bool // by text
	trials   int             // how many more times the grammar may be compiled
}

// Overlay returns the overlay, to be given after any that r already has. Each
// entry was applied and brought no error; what has no fix is left as a comment.
func Overlay(r *compile.Result) string {
	d := &draft{original: r, current: outcomeOf(r), tried: map[string]bool{}, trials: 64}
	for range diagnosticRounds {
		d.add(d.diagnosticFixes(), func(outcome) bool { return true })
	}
	conflicts, _ := explain.Explain(d.current.Result)
	for range conflictRounds {
		before := d.current
		d.add(d.conflictFixes(conflicts), d.hasFewerConflicts)
		if d.current == before {
			break
		}
		conflicts, _ = explain.Explain(d.current.Result)
	}
	entries := slices.Concat(d.entries, d.unmended(conflicts))
	heading := "A starter overlay for " + r.Written.File.Name + ". Each entry is a proposal: read it before you rely on it."
	if len(entries) == 0 {
		heading = "Nothing in " + r.Written.File.Name + " needs mending."
	}
	return spell(append([]entry{{comment: []string{heading}}}, entries...))
}

// add applies as many of the entries as it can. It tries all at once, and
// halves them only if that fails, so a long list costs few trials.
func (d *draft) add(entries []entry, helps func(after outcome) bool) {
	if len(entries) == 0 || d.trials == 0 {
		return
	}
	d.trials--
	all := slices.Concat(d.entries, entries)
	after := outcomeOf(compile.Grammar(d.original.With(trialMark + spell(all))))
	if d.isSound(after) && helps(after) {
		d.entries, d.current = all, after
	} else if half := len(entries) / 2; half > 0 {
		d.add(entries[:half], helps)
		d.add(entries[half:], helps)
	}
}

// isSound reports whether the overlay has no error of its own, and leaves the
// grammar as fit to analyse, and its acknowledgements as good, as they were.
func (d *draft) isSound(after outcome) bool {
	return (after.Automaton != nil || d.current.Automaton == nil) && after.stale <= d.current.stale &&
		!slices.ContainsFunc(after.Diagnostics, func(found *diag.Diagnostic) bool {
			return found.Severity == diag.Error && isOwn(found.Span)
		})
}

// isOwn reports whether a place is in the overlay being written.
func isOwn(at source.Span) bool {
	return at.File != nil && strings.HasPrefix(at.File.Text, trialMark)
}

func (d *draft) hasFewerConflicts(after outcome) bool { return after.conflicts < d.current.conflicts }

// isNew reports whether the text is a fix that has not been tried yet.
func (d *draft) isNew(text string) bool {
	fresh := text != "" && !d.tried[text]
	d.tried[text] = true
	return fresh
}

func (d *draft) diagnosticFixes() (entries []entry) {
	for _, found := range d.current.Diagnostics {
		if d.isNew(found.Fix) {
			entries = append(entries, entry{[]string{at(found.Span) + found.Message}, found.Fix})
		}
	}
	return entries
}

// conflictFixes keeps the precedence lines together. No two fixes rank the same
// operator or operators that compete, so in any order they are one table.
func (d *draft) conflictFixes(conflicts []*explain.Conflict) []entry {
	mended := map[*explain.Fix][]string{}
	for _, c := range conflicts {
		mended[c.Fix] = append(mended[c.Fix], describe(c))
	}
	var others, table []entry
	for _, c := range conflicts {
		if c.Fix == nil || !d.isNew(c.Fix.Overlay) {
			continue
		}
		e := entry{append(mended[c.Fix], c.Fix.Advice()), c.Fix.Overlay}
		if strings.HasPrefix(e.text, "%left") || strings.HasPrefix(e.text, "%right") {
			table = append(table, e)
		} else {
			others = append(others, e)
		}
	}
	return append(others, table...)
}

// unmended returns comments on the findings that are left.
func (d *draft) unmended(conflicts []*explain.Conflict) (entries []entry) {
	var left []string
	for _, found := range d.current.Diagnostics {
		if found.Severity != diag.Info && !isOwn(found.Span) {
			left = append(left, at(found.Span)+found.Severity.String()+": "+found.Message)
		}
	}
	if left != nil {
		entries = append(entries, entry{comment: append([]string{"No fix is known for these:"}, left...)})
	}
	for _, c := range conflicts {
		if !c.Acknowledged {
			entries = append(entries, entry{comment: []string{describe(c), "Rewrite the rules, or if that is as intended:", c.Acknowledgement()}})
		}
	}
	return entries
}

func describe(c *explain.Conflict) string {
	what := string(c.Kind) + " conflict"
	if c.Cause == explain.Ambiguity {
		what = "ambiguity"
	}
	before, after := c.Core().Halves()
	return fmt.Sprintf("%s%s in %s: %s", at(c.Choices[0].Span), what, cells.Head(strings.Join(c.Rules, ", "), 80),
		cells.Tail(before, 50)+explain.Marker+cells.Head(after, 50))
}

// at names a line, unless it is one of the overlay itself, whose lines still move.
func at(span source.Span) string {
	if span.File == nil || isOwn(span) {
		return ""
	}
	line, _ := span.Position()
	return fmt.Sprintf("%s:%d: ", span.FileName(), line)
}

func spell(entries []entry) string {
	var b strings.Builder
	for i, e := range entries {
		if i > 0 {
			b.WriteString("\n")
		}
		for _, line := range e.comment {
			b.WriteString("# " + cells.Visible(line) + "\n")
		}
		if e.text != "" {
			b.WriteString(e.text + "\n")
		}
	}
	return b.String()
}
