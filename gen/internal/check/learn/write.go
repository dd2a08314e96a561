package learn

import (
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/report"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/starter"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// write returns the plan with its gains, the starter's fixes for conflicts, and what still fails.
func (s *search) write(files examples.Set) string {
	var entries []starter.Entry
	for i, e := range s.current.plan {
		s.report("counting gains")
		comment := []string{e.Why}
		if !strings.HasSuffix(e.Why, ".") && !strings.HasSuffix(e.Why, "?") {
			comment[0] += "."
		}
		if gain := s.describeGain(i); gain != "" {
			comment = append(comment, gain)
		}
		entries = append(entries, starter.Entry{Comment: comment, Text: e.Text})
	}
	s.report("resolving conflicts")
	if files.IsEmpty() {
		return starter.Continue(s.original, entries, nil)
	}
	// A fix is judged by the working files, and by all only if it proves to harm another.
	var overlay string
	var mended *compile.Result
	var outcome *examples.Outcome
	for _, judges := range [][]*examples.File{s.working, s.valid} {
		overlay = starter.Continue(s.original, entries, jury{s, judges})
		mended = compile.Grammar(s.original.With(overlay))
		outcome = examples.Run(mended, files)
		if len(judges) == len(s.valid) || outcome.Parsed() >= s.current.parsed(s.valid) {
			break
		}
	}
	var text strings.Builder
	text.WriteString(overlay + "\n")
	for _, line := range s.conclusion(outcome, mended.Diagnostics.HasErrors()) {
		text.WriteString("# " + cells.Visible(line) + "\n")
	}
	return text.String()
}

// A jury judges the starter's fixes by some of the valid files, and by all the invalid ones.
type jury struct {
	*search
	files []*examples.File
}

func (j jury) Harms(after *compile.Result) bool { return !j.doesNoHarm(j.trialOf(nil, after), j.files) }

func (j jury) Helps(before, after *compile.Result) bool {
	failing := j.failing(j.files)
	return len(failing) > 0 && j.trialOf(nil, after).score(failing) > j.trialOf(nil, before).score(failing)
}

// describeGain compares the plan with one that lacks an entry.
func (s *search) describeGain(i int) string {
	if s.likely[s.current.plan[i].Slot] && len(s.valid) > 0 {
		return "No file needs this; it is a guess at what others will."
	}
	if len(s.valid)+len(s.invalid) == 0 {
		return ""
	}
	less, valid, atLeast := s.without(i), s.valid, ""
	if less.recognizer == nil {
		return "Other entries need this."
	}
	if !s.has(countingSteps) && len(s.working) < len(s.valid) {
		valid, atLeast = s.working, "At least "
	}
	g := s.gainOver(less, valid)
	var parts []string
	say := func(n int, one, many string) {
		if n == 1 {
			parts = append(parts, "1 "+one)
		} else if n > 1 {
			parts = append(parts, fmt.Sprint(n, " ", many))
		}
	}
	say(g.parsed, "more file parses", "more files parse")
	say(g.further, "failing file gets further", "failing files get further")
	say(g.refused, "more invalid file is rejected", "more invalid files are rejected")
	say(-g.refused, "invalid file, rejected only for the want of this, is accepted", "invalid files, rejected only for the want of this, are accepted")
	if len(parts) == 0 {
		return "No file bears this out."
	}
	return atLeast + strings.Join(parts, "; ") + "."
}

// conclusion says which files still get the wrong verdict.
func (s *search) conclusion(o *examples.Outcome, hasErrors bool) []string {
	const mostListed = 10
	lines := []string{"With this overlay: " + report.Score(o) + "."}
	if hasErrors {
		lines = append(lines, "The grammar still has errors, which stop gen and parse. Run check to see them.")
	}
	if s.ranOut {
		lines = append(lines, "The search spent its budget. To go on, run init again with this file as an -overlay.")
	}
	for _, g := range o.Groups[:min(len(o.Groups), mostListed)] {
		f := g.Failures[0]
		lines = append(lines, fmt.Sprintf("Still failing in `%s`: %d, such as %s: %s", g.Rule, len(g.Failures), f.Span, cells.Head(f.Message(), 100)))
	}
	for _, f := range o.Accepted[:min(len(o.Accepted), mostListed)] {
		lines = append(lines, "Invalid but accepted: "+f.Name)
	}
	if max(len(o.Groups), len(o.Accepted)) > mostListed {
		lines = append(lines, "Run check with the same files to see the rest.")
	}
	return lines
}
