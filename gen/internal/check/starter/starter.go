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
	"github.com/ebnf2go/ebnf2go/gen/internal/check/shadow"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Each round may bring to light what the one before it hid: defining a token
// can make it collide, and dropping an alternative can clear the way for precedence.
const (
	diagnosticRounds = 3
	conflictRounds   = 3
)

// An Entry is overlay text under the comment that gives its reason.
type Entry struct {
	Comment []string
	Text    string
}

// Files says what a change to the grammar does to the user's files.
type Files interface {
	// Harms reports whether a valid file gets less far, or an invalid one through.
	Harms(after *compile.Result) bool
	// Helps reports whether a valid file gets further.
	Helps(before, after *compile.Result) bool
}

// Continue returns an overlay that begins with the caller's entries, to be given
// after any that r already has. Each further entry was applied, brought no error,
// lost no sampled sentence, and harmed none of the files, which may be nil. A finding
// that has no such fix is left as a comment.
func Continue(r *compile.Result, first []Entry, files Files) string {
	edition := editionEntry(r)
	d := newDraft(r, slices.Concat(edition, first), files)
	for range diagnosticRounds {
		d.mendDiagnostics()
	}
	conflicts, _ := explain.Explain(d.current.Result)
	for range conflictRounds {
		if !d.mendConflicts(conflicts) {
			break
		}
		conflicts, _ = explain.Explain(d.current.Result)
	}
	entries := slices.Concat(d.entries, d.unmended(conflicts))
	heading := "A starter overlay for " + r.Written.File.Name + ". Each entry is a proposal: read it before you rely on it."
	if len(entries) == len(edition) {
		heading = "Nothing in " + r.Written.File.Name + " needs mending."
	}
	return spell(append([]Entry{{Comment: []string{heading}}}, entries...))
}

// editionEntry asks for the edition that the options name, or else the latest. It is empty if the
// files have chosen, or have entries that may hold only for the edition in force.
func editionEntry(r *compile.Result) []Entry {
	edition := r.Written.Tree
	if edition == 0 && len(r.Written.Namings)+len(r.Written.Acknowledged) == 0 {
		edition = grammar.SecondEdition
	}
	if edition == r.DeclaredTree {
		return nil
	}
	return []Entry{{[]string{"The edition of the tree's names and shapes."}, fmt.Sprintf("%%tree %d", edition)}}
}

// findings returns the errors and warnings that check would list.
func findings(r *compile.Result) diag.List { return slices.Concat(r.Diagnostics, shadow.Warnings(r)) }

// unmended returns comments on the findings that are left. They show the fixes that were not applied.
func (d *draft) unmended(conflicts []*explain.Conflict) (entries []Entry) {
	var left []string
	for _, found := range d.current.findings() {
		if found.Severity == diag.Info || isOwn(found.Span) {
			continue
		}
		line := at(found.Span) + found.Severity.String() + ": " + found.Message
		if reason, refused := d.refused[found.Fix]; refused {
			entries = append(entries, Entry{Comment: append([]string{line}, notApplied(reason, found.Fix)...)})
		} else {
			left = append(left, line)
		}
	}
	if left != nil {
		entries = append(entries, Entry{Comment: append([]string{"No fix is known for these:"}, left...)})
	}
	shown := map[*explain.Fix]bool{}
	for _, c := range conflicts {
		if c.Acknowledged {
			continue
		}
		comment := []string{describe(c)}
		if c.Fix != nil && !shown[c.Fix] {
			shown[c.Fix] = true
			comment = append(comment, notApplied(c.Fix.Advice(), c.Fix.Overlay)...)
		}
		entries = append(entries, Entry{Comment: append(comment, "Rewrite the rules, or if that is as intended:", c.Acknowledgement())})
	}
	return entries
}

func notApplied(advice, overlay string) []string {
	lines := []string{"This fix is not applied. " + advice}
	for line := range strings.SplitSeq(overlay, "\n") {
		lines = append(lines, "    "+line)
	}
	return lines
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

func spell(entries []Entry) string {
	var b strings.Builder
	for i, e := range entries {
		if i > 0 {
			b.WriteString("\n")
		}
		for _, line := range e.Comment {
			b.WriteString("# " + cells.Visible(line) + "\n")
		}
		if e.Text != "" {
			b.WriteString(e.Text + "\n")
		}
	}
	return b.String()
}
