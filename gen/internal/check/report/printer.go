package report

import (
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// Style says how text is shown.
type Style struct {
	// Color adds the escape sequences of an ANSI terminal.
	Color bool
}

// A color is the parameters of an ANSI escape sequence.
type color string

const (
	plain  color = ""
	bold   color = "1"
	faint  color = "2"
	red    color = "1;31"
	green  color = "32"
	yellow color = "1;33"
	cyan   color = "1;36"
)

var severityColors = [...]color{diag.Error: red, diag.Warning: yellow, diag.Info: cyan}

// A printer builds text. All that comes from the user's files goes through paint.
type printer struct {
	Style
	strings.Builder
}

// paint returns text in the color, with control characters made visible.
func (p *printer) paint(in color, text string) string {
	text = cells.Visible(text)
	if !p.Color || in == plain || text == "" {
		return text
	}
	return "\x1b[" + string(in) + "m" + text + "\x1b[0m"
}

func (p *printer) line(format string, args ...any) {
	p.WriteString(strings.TrimRight(fmt.Sprintf(format, args...), " ") + "\n")
}

// heading prints "file:line:column: label: message", which editors can follow.
func (p *printer) heading(at source.Span, in color, label, message string) {
	p.line("%s%s %s", p.paint(bold, placePrefix(at)), p.paint(in, label+":"), p.paint(bold, message))
}

func placePrefix(at source.Span) string {
	if at.File == nil {
		return ""
	}
	return at.String() + ": "
}

// pointAt prints a remark about a place, and the place.
func (p *printer) pointAt(at source.Span, label, message string) {
	p.line("  %s%s %s", p.paint(plain, placePrefix(at)), p.paint(cyan, label+":"), p.paint(plain, message))
	p.excerpt(at, cyan)
}

func (p *printer) excerpt(at source.Span, in color) {
	e, ok := excerptOf(at)
	if !ok {
		return
	}
	number := fmt.Sprintf("%6d", e.line)
	p.line("%s %s%s%s", p.paint(faint, number+" |"), e.before, p.paint(in, e.marked), e.after)
	p.line("%s %s%s", p.paint(faint, pad("", len(number))+" |"), pad("", cells.Width(e.before)),
		p.paint(in, strings.Repeat("^", max(cells.Width(e.marked), 1))))
}

func (p *printer) overlay(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		p.line("      %s", p.paint(green, line))
	}
}

func pad(text string, width int) string {
	return text + strings.Repeat(" ", max(width-cells.Width(text), 0))
}

func (p *printer) diagnostic(d *diag.Diagnostic) {
	p.heading(d.Span, severityColors[d.Severity], d.Severity.String(), d.Message)
	p.excerpt(d.Span, severityColors[d.Severity])
	for _, note := range d.Notes {
		p.pointAt(note.Span, "note", note.Message)
	}
	if d.Fix != "" {
		p.line("  %s add to an overlay", p.paint(cyan, "fix:"))
		p.overlay(d.Fix)
	}
}

// Diagnostics returns the findings as text, each with its source line.
func Diagnostics(findings diag.List, style Style) string {
	p := &printer{Style: style}
	for _, d := range findings {
		p.diagnostic(d)
	}
	return p.String()
}
