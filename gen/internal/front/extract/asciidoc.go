package extract

import (
	"regexp"
	"slices"
	"strings"
)

var (
	asciidocHeading    = regexp.MustCompile(`^={1,6} +(\w.*)`)
	asciidocDelimiter  = regexp.MustCompile("^(-{4,}|\\.{4,}|/{4,}|```|\\|={3,})(\\w*)$")
	asciidocFrame      = regexp.MustCompile(`^(={4,}|\*{4,}|_{4,}|--|\+)$`) // around or between blocks of prose
	asciidocAttributes = regexp.MustCompile(`^\[.*\]$`)
	asciidocLanguage   = regexp.MustCompile(`\[(?:source)?(?:[%.#][\w-]+)*, *([\w+-]+) *[,\]]`)
	asciidocCallout    = regexp.MustCompile(`(?: +(?://|#|;;|--))?(?: +<(?:\d+|\.)>)+\s*$`)
	// asciidocSubstitutions matches the attribute that lets a listing have inline markup.
	asciidocSubstitutions = regexp.MustCompile(`subs *=.*(quotes|macros|normal)`)
	// asciidocMarkup matches a reference, an anchor, bold text, emphasis or code. The group that matches is the text shown.
	asciidocMarkup = regexp.MustCompile("<<(?:[\\w-]+, *)?([\\w -]+)>>|xref:[^\\s\\[]+\\[([\\w -]+)\\]|\\[\\[[\\w-]+\\]\\]|\\B\\*([\\w-]+)\\*\\B|\\b_(\\pL[\\w-]*?)_\\b|`\\+([^`]+)\\+`|`([^`]+)`|\\\\(\\|)")
	// asciidocMarkedUp matches a line of prose whose rule is set off by markup, unlike one that was pasted in.
	asciidocMarkedUp = regexp.MustCompile("^\\s*(?:`[^`]*(?:=|→|\\|)[^`]*`\\s*$|(?:[_*`]|\\[\\[)\\S+ *::=)")
	asciidocBullet   = regexp.MustCompile(`^\s*(?:\*+|-) +`)
	asciidocStruck   = regexp.MustCompile(`\[\.?(?:line-through|del|deleted|strike)\](?:##(?s:.+?)(?:##|(\z))|#[^#]+#|\*[^*]+\*|_[^_]+_)`)
	asciidocComment  = regexp.MustCompile(`(?m)^\[comment\]\n(?:--\n(?s:.*?)(?:\n--$|(\z))|(?:.+\n)*.+)`)
)

func asciidocOmissions(src string) []omission {
	return append(matches(asciidocStruck, src, struck), matches(asciidocComment, src, decoration)...)
}

// asciidoc reads AsciiDoc, whose listings and tables stand between two equal delimiters.
func (p *page) asciidoc() {
	attributes := "" // of the next block
	all := slices.Collect(lines(p.src, 0, len(p.src)))
	for i := 0; i < len(all); i++ {
		text := strings.TrimRight(all[i].text, " \t\n")
		delimiter := asciidocDelimiter.FindStringSubmatch(text)
		switch {
		case delimiter != nil:
			body := all[i+1:]
			if end := slices.IndexFunc(body, func(l line) bool { return strings.TrimRight(l.text, " \t\n") == delimiter[1] }); end >= 0 {
				body = body[:end]
			}
			p.asciidocBlock(delimiter[1][0], delimiter[2], attributes, body)
			attributes, i = "", i+len(body)+1
		case asciidocAttributes.MatchString(text) && !strings.Contains(text, "::="):
			attributes += text
		case asciidocHeading.MatchString(text):
			p.startSection(asciidocHeading.FindStringSubmatch(text)[1])
			attributes = ""
		default:
			p.asciidocProse(all[i], text)
			if !strings.HasPrefix(text, ".") { // a block's title
				attributes = ""
			}
		}
	}
}

func (p *page) asciidocProse(l line, text string) {
	// A plus at the end of a line only asks for a line break.
	start, end := l.start, l.start+len(strings.TrimSuffix(text, " +"))
	if strings.Contains(text, "::=") {
		start = min(end, start+len(asciidocBullet.FindString(text)))
	}
	switch {
	case strings.HasPrefix(text, "//"):
		return
	case asciidocFrame.MatchString(text):
	case asciidocMarkedUp.MatchString(p.src[start:end]):
		p.asciidocInline(start, end)
	default:
		p.copy(start, end)
	}
	p.put("\n", end, l.end())
}

func (p *page) asciidocInline(start, end int) { p.copyShown(start, end, asciidocMarkup, 3) }

func (p *page) asciidocBlock(delimiter byte, language, attributes string, body []line) {
	p.endProse()
	if m := asciidocLanguage.FindStringSubmatch(attributes); m != nil {
		language = m[1]
	}
	add := p.copy
	if asciidocSubstitutions.MatchString(attributes) {
		add = p.asciidocInline
	}
	switch {
	case delimiter == '/' || len(body) == 0: // a comment
	case delimiter == '|':
		p.asciidocTable(body)
		p.endProse()
	default:
		for _, l := range body {
			add(l.start, l.end()-len(asciidocCallout.FindString(l.text)))
			p.endLine(l.end() - 1)
		}
		p.endCode(language)
	}
}

// asciidocCell matches the bar that starts a cell, with the cell's style, or else an escaped bar.
var asciidocCell = regexp.MustCompile(`(?m)\\\||(?:^[<^>.\d+*]*[adehlms]?)?\|`)

// asciidocTable reads a table. Its first line with more than one cell, or else its first paragraph, gives the number of columns.
func (p *page) asciidocTable(body []line) {
	start, end := body[0].start, body[len(body)-1].end()
	var cells []region
	for _, m := range asciidocCell.FindAllStringIndex(p.src[start:end], -1) {
		if p.src[start+m[0]] == '\\' {
			continue
		}
		if len(cells) > 0 {
			cells[len(cells)-1].end = start + m[0]
		}
		cells = append(cells, region{start + m[1], end})
	}
	endsRow := func(separator string) int {
		return slices.IndexFunc(cells, func(c region) bool { return strings.HasSuffix(p.src[c.start:c.end], separator) })
	}
	columns := endsRow("\n") + 1
	if columns <= 1 {
		columns = max(1, endsRow("\n\n")+1)
	}
	for row := range slices.Chunk(cells, columns) {
		p.row(row, func(start, end int) {
			for l := range lines(p.src, start, start+len(strings.TrimRight(p.src[start:end], " \t\n"))) {
				if l.start > start {
					p.put(continuation, l.start, l.start)
				}
				if text := strings.TrimSuffix(l.text, "\n"); !asciidocDelimiter.MatchString(text) && !strings.HasPrefix(text, "[source") {
					p.asciidocInline(l.start, l.start+len(strings.TrimSuffix(text, " +")))
				}
			}
		})
	}
	p.endTable(end - 1)
}
