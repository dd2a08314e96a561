package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
)

// mostInFull is how many conflicts are shown with their trees. Nobody reads more.
const mostInFull = 200

// Text returns the report for a terminal: the findings, and last the verdict.
func (r *Report) Text(style Style) string {
	p := &printer{Style: style}
	for _, d := range r.Diagnostics {
		p.diagnostic(d)
		p.line("")
	}
	firstWith := map[*explain.Fix]*explain.Conflict{}
	inFull := 0
	for _, c := range r.Conflicts {
		if c.Acknowledged || inFull == mostInFull {
			p.briefly(c)
		} else {
			inFull++
			firstWith[c.Fix] = cmp.Or(firstWith[c.Fix], c)
			p.conflict(c, firstWith[c.Fix])
		}
		p.line("")
	}
	p.guesses(r.guesses)
	p.examples(r)
	p.summary(r)
	return p.String()
}

func (p *printer) conflictHeading(c *explain.Conflict) {
	in, label := red, "conflict"
	if c.Acknowledged {
		in, label = cyan, "acknowledged conflict"
	}
	p.heading(c.Choices[0].Span, in, label, causeOf(c).title+": "+headline(c))
}

func (p *printer) briefly(c *explain.Conflict) {
	p.conflictHeading(c)
	p.field("example", p.input(c.Example))
	p.field("key", p.paint(plain, c.Key))
}

// conflict prints c. A long fix is spelt out only for the first conflict that has it.
func (p *printer) conflict(c, firstWithFix *explain.Conflict) {
	p.conflictHeading(c)
	p.line("  %s", meaningOf(c))
	p.field("example", p.input(c.Example))
	if len(c.Within) > 0 {
		p.field("within", p.paint(plain, cells.Tail(strings.Join(c.Within, " > "), textWidth)))
	}
	for i, choice := range c.Choices {
		p.line("")
		p.pointAt(choice.Span, fmt.Sprint("reading ", i+1), describe(choice))
		if c.Readings != nil {
			if reading := c.Readings[i]; reading.Marked() != c.Example.Marked() {
				p.line("    as in %s", p.input(reading.Input))
			}
			p.tree(c.Readings[i])
		}
	}
	p.line("")
	switch {
	case c.Fix != nil && c != firstWithFix && strings.Count(c.Fix.Overlay, "\n") > 2:
		p.field("fix", "the same as for "+p.paint(plain, firstWithFix.Key+" above"))
	case c.Fix != nil:
		p.field("fix", p.paint(plain, c.Fix.Summary))
		p.overlay(c.Fix.Overlay)
		p.field("effect", p.paint(plain, c.Fix.Consequences()))
	}
	p.field("once reviewed", p.paint(green, c.Acknowledgement()))
}

func (p *printer) field(label, painted string) {
	p.line("  %s %s", p.paint(cyan, label+":"), painted)
}

// textWidth is the most cells that a run of input or of names takes.
const textWidth = 100

func (p *printer) input(in explain.Input) string {
	before, after := halves(in, textWidth)
	if !in.Whole && len(in.Tokens) > 1 {
		after += in.Separator + "…"
	}
	return before + p.paint(yellow, explain.Marker) + after
}

// halves returns the visible text on each side of the marker, of at most so many cells.
func halves(in explain.Input, most int) (before, after string) {
	before, after = in.Halves()
	return cells.Tail(shown(in, before), most), cells.Head(shown(in, after), most)
}

// shown makes a part of the input visible, with its spaces if they are not just separators.
func shown(in explain.Input, text string) string {
	if in.Separator == "" {
		text = strings.ReplaceAll(text, " ", "␣")
	}
	return cells.Visible(text)
}

func (p *printer) summary(r *Report) {
	row := func(name, painted string) { p.line("  %s %s", pad(name+":", 10), painted) }
	p.line("%s", p.paint(bold, r.fileName()+": "+r.tally()))
	for _, s := range r.settings() {
		lines := wrapList(s.Values, textWidth)
		if s.Inferred {
			lines[len(lines)-1] += " (inferred)"
		}
		row(s.Name, p.paint(plain, lines[0]))
		for _, more := range lines[1:] {
			p.line("  %s %s", pad("", 10), p.paint(plain, more))
		}
	}
	engine, reason := r.engine()
	if engine == "" {
		engine = "none"
	}
	row("engine", p.paint(plain, engine+": "+reason))
	if totals := r.yaccTotals(); totals != nil {
		row("yacc", p.paint(bold, r.spellTotals(totals)))
	}
	lalr, ambiguous := r.verdict()
	row("LALR(1)", p.paint(bold, lalr.String()))
	row("ambiguous", p.paint(bold, ambiguous.String()))
	if r.Examples != nil {
		row("files", p.paint(bold, Score(r.Examples)))
	}
}

// wrapList returns the items in lines of about the given width.
func wrapList(items []string, width int) []string {
	lines := []string{items[0]}
	for _, item := range items[1:] {
		if last := &lines[len(lines)-1]; cells.Width(*last+item) < width {
			*last += ", " + item
		} else {
			*last += ","
			lines = append(lines, item)
		}
	}
	return lines
}
