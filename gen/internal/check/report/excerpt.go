package report

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// An excerpt is the line on which a span starts, made fit to show.
type excerpt struct {
	line                  int
	before, marked, after string
}

// excerptOf cuts a long line down to the part around the span, and reports
// false if the span is nowhere or its line is blank.
func excerptOf(span source.Span) (excerpt, bool) {
	const (
		room    = 110 // cells for the whole line
		context = 24  // cells that each side keeps, however long the span
		reach   = 8 * room
	)
	if span.File == nil {
		return excerpt{}, false
	}
	// Only so many bytes can show, and a line may have millions.
	text, start := span.File.Text, span.Start
	before := text[max(start-reach, 0):start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	rest, _, _ := strings.Cut(text[start:min(start+2*reach, len(text))], "\n")
	length := min(max(span.End-start, 0), len(rest))

	e := excerpt{before: display(before), marked: cells.Head(display(rest[:length]), room-2*context), after: strings.TrimRight(display(rest[length:]), " ")}
	if strings.HasSuffix(e.marked, "…") && cells.Width(display(rest[:length])) > room-2*context {
		e.after = ""
	}
	left := room - cells.Width(e.marked)
	e.before = cells.Tail(e.before, left-min(cells.Width(e.after), context))
	e.after = cells.Head(e.after, left-cells.Width(e.before))
	e.line, _ = span.Position()
	return e, strings.TrimSpace(e.before+e.marked+e.after) != ""
}

// display gives each tab a fixed width, as the line's margin would shift tab stops.
func display(text string) string {
	return cells.Visible(strings.ReplaceAll(strings.ToValidUTF8(text, ""), "\t", "    "))
}
