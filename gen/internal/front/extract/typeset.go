package extract

import (
	"bytes"
	"regexp"
	"strings"
)

// A grammar that is typeset in a table may have its names in italics and its
// terminals in the font for code. The fonts then do the work of quotes.

func (r *htmlReader) isWithin(tags ...string) bool {
	for _, tag := range tags {
		if r.stack.count[tag] > 0 {
			return true
		}
	}
	return false
}

func (r *htmlReader) inItalics() bool { return r.isWithin("i", "em", "var") }

func (r *htmlReader) inCodeFont() bool { return r.isWithin("code", "tt", "kbd", "samp") }

// padsBracket reports whether the text at hand is only a blank that parts the element
// for an opening bracket from the next. It is no member of the class that the bracket opens.
func (r *htmlReader) padsBracket() bool {
	return r.afterBracket && r.table.inCell && r.depth[listing] == 0 && !r.inCodeFont() && strings.TrimSpace(r.src[r.token.start:r.token.end]) == ""
}

// noteItalicName looks at the first text of a row's first cell.
func (r *htmlReader) noteItalicName() {
	t := &r.table
	isFirst := t.inCell && t.cells == 1 && len(bytes.TrimSpace(r.value[t.cellStart:min(len(r.value), t.cellStart+maxHeading)])) == 0
	if isFirst && strings.TrimSpace(r.src[r.token.start:r.token.end]) != "" {
		t.italicName = r.inItalics() && !r.inCodeFont()
	}
}

// isTerminal reports whether the text at hand is in the font for code, in the body of such a rule.
func (r *htmlReader) isTerminal() bool {
	const firstBodyCell = 3 // after the name and the operator
	t := &r.table
	return t.italicName && t.inCell && t.cells >= firstBodyCell && r.depth[listing] == 0 && r.inCodeFont() && !r.inItalics() && !r.isWithin("a") &&
		!strings.ContainsAny(r.src[r.token.start:r.token.end], `"'`)
}

var (
	terminal = regexp.MustCompile(`\S+`)
	keyword  = regexp.MustCompile(`^\pL\w*$`)
)

// terminals adds each word as a bold one, which is read as a keyword, and all else in quotes.
func (r *htmlReader) terminals() {
	r.flush()
	for _, m := range terminal.FindAllStringIndex(r.src[r.token.start:r.token.end], -1) {
		start, end, quote := r.token.start+m[0], r.token.start+m[1], `"`
		r.bold = keyword.MatchString(r.src[start:end])
		if r.bold {
			quote = ""
		}
		r.put(" "+quote, start, start)
		r.copyUnescaped(start, end)
		r.put(quote+" ", end, end)
	}
	r.midLine = true
}
