package extract

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// htmlReader lays text out as a browser would, as far as rules need it: a
// table's row is a line, and only a listing keeps its own line ends.
type htmlReader struct {
	*page
	ends  endTags
	sheet styles
	token htmlToken
	stack elementStack[display]

	depth        [displays]int // how many elements of each kind are open
	bolds        int
	headingText  string
	language     string
	midLine      bool   // the line has text
	afterBracket bool   // the last text was an opening square bracket in the font for code
	pending      string // the line end that a block's edge asks for, if more text follows
	lineStart    int    // in the builder's text
}

// A display is the way in which an element lays out its content.
type display int

const (
	inline    display = iota
	ownLine           // on lines of its own
	paragraph         // set off by blank lines
	heading
	listing
	grid // a table, or other text that is set off and does not keep its line ends
	displays
)

var (
	displayOf = map[atom.Atom]display{
		atom.H1: heading, atom.H2: heading, atom.H3: heading, atom.H4: heading, atom.H5: heading, atom.H6: heading,
		atom.Pre: listing, atom.Xmp: listing, atom.Listing: listing, atom.Textarea: listing,
		atom.Table: grid,
		atom.Div:   ownLine, atom.Dt: ownLine, atom.Dd: ownLine, atom.Center: ownLine,
		atom.P: paragraph, atom.Li: paragraph, atom.Dl: paragraph, atom.Ul: paragraph, atom.Ol: paragraph, atom.Hr: paragraph,
		atom.Blockquote: paragraph, atom.Section: paragraph, atom.Article: paragraph, atom.Aside: paragraph, atom.Main: paragraph,
		atom.Header: paragraph, atom.Footer: paragraph, atom.Nav: paragraph, atom.Details: paragraph, atom.Summary: paragraph,
		atom.Caption: paragraph, atom.Figure: paragraph, atom.Figcaption: paragraph,
	}
	// lineClasses are what highlighters call a line, whose end may be left to their style sheets.
	lineClasses = []string{"line", "code-line", "token-line", "CodeMirror-line"}
	// languageClass matches the ways in which highlighters name a listing's language.
	languageClass = regexp.MustCompile(`(?i)\b(?:language-|lang-|highlight-(?:source-)?)([\w+]+)|\b([aeg]?bnf|lark)\b`)
)

func (p *page) html(start, end int, ends endTags, sheet styles) {
	r := htmlReader{page: p, ends: ends, sheet: sheet}
	for r.token = range htmlTokens(p.src, start, end, ends) {
		switch {
		case r.token.Type == html.TextToken || r.isRuleName():
			r.characters()
			r.afterBracket = r.inCodeFont() && r.src[r.token.start:r.token.end] == "["
		case r.token.Data != "":
			r.tag()
		}
	}
	for len(r.stack.open) > 0 {
		r.close(r.stack.pop())
	}
	r.endTable(end)
}

// isRuleName reports whether a tag in a listing is a name whose brackets were not escaped: nothing closes it.
func (r *htmlReader) isRuleName() bool {
	t := r.token
	return r.depth[listing] > 0 && t.Type == html.StartTagToken && !r.ends.closes(t) &&
		!slices.Contains([]atom.Atom{atom.Br, atom.Wbr, atom.Hr, atom.Img, atom.P}, t.DataAtom)
}

func (r *htmlReader) tag() {
	for _, e := range r.stack.end(r.token) {
		r.close(e)
	}
	if r.token.Type == html.EndTagToken {
		return
	}
	e := element[display]{r.token, r.display()}
	r.open(e)
	if r.token.isEmpty() {
		r.close(e)
	} else {
		r.stack.push(e.tag, e.value)
	}
}

func (r *htmlReader) display() display {
	style, d := r.sheet.of(r.token), displayOf[r.token.DataAtom]
	isLine := slices.ContainsFunc(r.token.classes(), func(class string) bool { return slices.Contains(lineClasses, class) })
	keepsLines := strings.HasPrefix(style.whiteSpace, "pre") || style.whiteSpace == "break-spaces"
	switch {
	case isLine && r.token.DataAtom != atom.Tr && r.token.DataAtom != atom.Td, d == inline && style.display == "block":
		return ownLine
	case r.token.Data == "emu-grammar": // in Ecmarkup, the format of ECMAScript's specification
		return listing
	case keepsLines && r.depth[listing]+r.depth[grid] == 0 && r.token.DataAtom == atom.Div:
		return listing
	case r.token.DataAtom == atom.Div && slices.Contains(r.token.classes(), "ebnf"):
		return grid // as railroad diagrams have below them: set off from the prose, with a block for each line
	}
	return d
}

func (r *htmlReader) inCode() bool { return r.depth[listing]+r.depth[grid] > 0 }

func (r *htmlReader) open(e element[display]) {
	at := r.token.start
	switch e.value {
	case heading:
		r.headingText = ""
	case listing, grid:
		if !r.inCode() {
			r.endProse()
		}
		r.blockEdge(ownLine)
		r.midLine = false
	case ownLine, paragraph:
		r.blockEdge(e.value)
	}
	r.depth[e.value]++
	switch e.tag.DataAtom {
	case atom.B, atom.Strong:
		r.bolds++
	case atom.Q:
		r.flush()
		r.put(`"`, at, r.token.end)
		r.midLine = true
	case atom.Br:
		r.lineBreak()
	case atom.Tr:
		r.startRow(at)
		r.pending, r.midLine = "", false
	case atom.Td, atom.Th:
		r.startCell(at)
		r.pending = ""
	case atom.Dd:
		r.pending, r.midLine = continuation, false
	}
	r.noteLanguage()
}

func (r *htmlReader) close(e element[display]) {
	at := r.token.start
	switch e.tag.DataAtom {
	case atom.B, atom.Strong:
		r.bolds--
	case atom.Q:
		r.put(`"`, at, r.token.end)
	}
	r.depth[e.value]--
	switch e.value {
	case heading:
		if !r.inCode() {
			r.startSection(r.headingText)
		}
		r.blockEdge(paragraph)
	case listing, grid:
		if e.value == grid {
			r.endTable(at)
		}
		r.blockEdge(ownLine)
		if !r.inCode() {
			r.endLine(at)
			r.endCode(r.language)
			r.language, r.pending = "", ""
		}
	case ownLine, paragraph:
		r.blockEdge(e.value)
	}
}

// continuation starts a line that is indented as more of a rule.
const continuation = "\n    "

// blockEdge asks for a new line. In a table's cell that is only between two of the cell's own blocks.
func (r *htmlReader) blockEdge(d display) {
	t := &r.table
	inCell := t.inCell && r.depth[listing] == 0
	switch {
	case t.inCell && len(bytes.TrimLeft(r.value[t.cellStart:min(len(r.value), t.cellStart+100)], " \t\n")) == 0:
		return
	case inCell && t.cells > 1, r.pending == continuation && !t.inCell && d != heading && r.token.Type != html.EndTagToken:
		r.pending = continuation
	case d == paragraph && r.depth[listing] == 0:
		r.pending = "\n\n"
	case r.pending != "\n\n":
		r.pending = "\n"
	}
	r.midLine = false
}

func (r *htmlReader) lineBreak() {
	space := "\n"
	if r.depth[listing] == 0 && r.table.inCell {
		space = continuation
	}
	r.flush()
	r.put(space, r.token.start, r.token.start)
	r.midLine, r.lineStart = false, len(r.value)
}

// flush adds the pending line end, less what the text already ends with.
func (r *htmlReader) flush() {
	if bytes.HasSuffix(r.value, []byte("\n")) || len(r.value) == 0 {
		r.pending = strings.TrimPrefix(r.pending, "\n")
	}
	r.put(r.pending, r.token.start, r.token.start)
	r.pending = ""
}

const maxHeading = 200

func (r *htmlReader) characters() {
	start, end := r.token.start, r.token.end
	r.bold = r.bolds > 0
	switch {
	case r.depth[heading] > 0:
		r.headingText += r.src[start:min(end, start+max(0, maxHeading-len(r.headingText)))]
	case r.padsBracket():
	case r.isTerminal():
		r.terminals()
	case r.depth[listing] == 0:
		r.noteItalicName()
		for l := range lines(r.src, start, end) {
			r.flowingLine(l)
		}
	default:
		if r.src[start] == '\n' {
			r.pending = ""
		}
		r.flush()
		if r.stack.count["xmp"] > 0 {
			r.copy(start, end)
		} else {
			r.copyUnescaped(start, end)
		}
	}
}

var ruleHead = regexp.MustCompile(`^\s*\S+\s*::=`)

// flowingLine adds a line of the source, outside any listing. A style sheet that
// is not at hand may keep spaces, so they are kept where they look meant.
func (r *htmlReader) flowingLine(l line) {
	text := strings.TrimSuffix(l.text, "\n")
	startsSourceLine := l.start > r.token.start
	if startsSourceLine && r.midLine && ruleHead.MatchString(text) && bytes.Contains(r.value[min(r.lineStart, len(r.value)):], []byte("::=")) {
		r.pending, r.midLine = "\n", false
	}
	skip := 0
	isIndentation := !startsSourceLine && (strings.HasPrefix(text, "  ") || strings.HasPrefix(text, "\t")) && (text == l.text || l.trimmed() != "")
	if !r.midLine && !isIndentation {
		skip = indent(text)
	}
	if skip < len(text) {
		r.flush()
		if !r.midLine {
			r.lineStart = len(r.value)
		}
		r.copyUnescaped(l.start+skip, l.start+len(text))
		r.midLine = true
	}
	if r.midLine && text != l.text {
		r.put(" ", l.end()-1, l.end())
	}
}

func (r *htmlReader) noteLanguage() {
	if a := r.token.DataAtom; a != atom.Pre && a != atom.Div && (a != atom.Code || r.depth[listing] == 0) {
		return
	}
	for _, key := range []string{"class", "lang", "data-lang"} {
		value, _ := r.token.attribute(key)
		if m := languageClass.FindStringSubmatch(value); m != nil {
			r.language = m[1] + m[2]
		}
	}
}
