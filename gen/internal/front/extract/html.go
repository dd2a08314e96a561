package extract

import (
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
	start, end int // of the current token

	listings, tables int // how many are open
	hidden           bool
	inHeading        bool
	headingText      string
	language         string
	cells            int  // so far in this row
	midLine          bool // the line has text
}

func (p *page) html(start, end int) {
	r := htmlReader{page: p, end: start}
	z := html.NewTokenizer(strings.NewReader(p.src[start:end]))
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		r.start, r.end = r.end, r.end+len(z.Raw())
		switch kind {
		case html.TextToken:
			r.characters()
		case html.StartTagToken, html.SelfClosingTagToken:
			tag := z.Token()
			if kind == html.SelfClosingTagToken {
				z.NextIsNotRawText()
			}
			if r.isText(tag) {
				r.copy(r.start, r.end)
				z.NextIsNotRawText()
				continue
			}
			r.open(tag)
			if kind == html.SelfClosingTagToken && tag.DataAtom != atom.Br {
				r.close(tag.DataAtom)
			}
		case html.EndTagToken:
			r.close(z.Token().DataAtom)
		}
	}
	if r.listings+r.tables > 0 {
		r.endCode(r.language)
	}
}

var closedTag = regexp.MustCompile(`</([\w-]+)`)

// isText reports whether a tag in a listing is a rule's name whose brackets were not escaped: nothing closes it.
func (r *htmlReader) isText(tag html.Token) bool {
	if r.listings == 0 || tag.Type != html.StartTagToken || slices.Contains([]atom.Atom{atom.Br, atom.Wbr, atom.Hr, atom.Img, atom.P}, tag.DataAtom) {
		return false
	}
	if r.closed == nil {
		r.closed = map[string]bool{}
		for _, m := range closedTag.FindAllStringSubmatch(r.src, -1) {
			r.closed[strings.ToLower(m[1])] = true
		}
	}
	return !r.closed[tag.Data]
}

func (r *htmlReader) characters() {
	switch {
	case r.hidden:
	case r.inHeading:
		r.headingText += r.src[r.start:min(r.end, r.start+max(0, maxHeading-len(r.headingText)))]
	case r.listings > 0:
		r.copyUnescaped(r.start, r.end)
	default:
		for l := range lines(r.src, r.start, r.end) {
			text := strings.TrimSuffix(l.text, "\n")
			from := l.start
			if !r.midLine {
				from += indent(text)
			}
			r.copyUnescaped(from, l.start+len(text))
			if r.midLine = r.midLine || from < l.start+len(text); r.midLine && text != l.text {
				r.put(" ", l.end()-1, l.end())
			}
		}
	}
}

const maxHeading = 200

var (
	headings = []atom.Atom{atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6}
	// paragraphs are the elements that a blank line sets off.
	paragraphs = []atom.Atom{atom.P, atom.Li, atom.Dl, atom.Ul, atom.Ol, atom.Blockquote, atom.Section, atom.Caption, atom.Hr}
	// languageClass matches the ways in which highlighters name a listing's language.
	languageClass = regexp.MustCompile(`(?i)\b(?:language-|lang-|highlight-(?:source-)?)([\w+]+)|\b([aeg]?bnf|lark)\b`)
)

func (r *htmlReader) open(tag html.Token) {
	switch a := tag.DataAtom; {
	case a == atom.Script || a == atom.Style || a == atom.Title:
		r.hidden = true
	case slices.Contains(headings, a):
		r.inHeading, r.headingText = true, ""
	case a == atom.Pre || a == atom.Table:
		r.openBlock(a)
	case a == atom.B || a == atom.Strong:
		r.bold = true
	case a == atom.Br && r.listings == 0 && r.cells > 0:
		r.layout("\n    ")
	case a == atom.Br:
		r.layout("\n")
	case a == atom.Tr:
		r.cells = 0
		r.layout("\n")
	case a == atom.Td || a == atom.Th:
		if r.cells++; r.cells > 1 {
			r.put(" ", r.start, r.start)
		}
	case a == atom.Dd:
		r.layout("\n    ")
	case r.listings+r.tables > 0:
	case slices.Contains(paragraphs, a):
		r.layout("\n\n")
	case (a == atom.Div || a == atom.Dt) && r.midLine:
		r.layout("\n")
	}
	r.noteLanguage(tag)
}

func (r *htmlReader) openBlock(a atom.Atom) {
	if r.listings+r.tables == 0 {
		r.endProse()
	}
	if a == atom.Pre {
		r.listings++
	} else {
		r.tables++
	}
	r.midLine = false
}

func (r *htmlReader) noteLanguage(tag html.Token) {
	if a := tag.DataAtom; a != atom.Pre && a != atom.Div && (a != atom.Code || r.listings == 0) {
		return
	}
	for _, attr := range tag.Attr {
		if attr.Key != "class" && attr.Key != "lang" && attr.Key != "data-lang" {
			continue
		}
		if m := languageClass.FindStringSubmatch(attr.Val); m != nil {
			r.language = m[1] + m[2]
		}
	}
}

func (r *htmlReader) close(a atom.Atom) {
	switch {
	case a == atom.Script || a == atom.Style || a == atom.Title:
		r.hidden = false
	case slices.Contains(headings, a):
		if r.inHeading = false; r.listings+r.tables == 0 {
			r.startSection(r.headingText)
			r.midLine = false
		}
	case a == atom.Pre && r.listings > 0:
		r.listings--
		r.closeBlock()
	case a == atom.Table && r.tables > 0:
		r.tables--
		r.closeBlock()
	case a == atom.B || a == atom.Strong:
		r.bold = false
	case r.listings+r.tables > 0:
	case slices.Contains(paragraphs, a):
		r.layout("\n\n")
	case a == atom.Div && r.midLine:
		r.layout("\n")
	}
}

func (r *htmlReader) closeBlock() {
	r.layout("\n")
	if r.listings+r.tables == 0 {
		r.endCode(r.language)
		r.language, r.cells = "", 0
	}
}

// layout ends the line, in place of the current tag.
func (r *htmlReader) layout(space string) {
	r.put(space, r.start, r.start)
	r.midLine = false
}
