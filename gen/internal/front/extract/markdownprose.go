package extract

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/util"
)

var (
	markdownEscape = regexp.MustCompile(`(^|[\s\w)])\\[*\[_<>|+]`)
	// lineMarkers matches the marks of quotes and list items that start a line.
	lineMarkers = regexp.MustCompile(`^( *> ?)*( *[-*+•] +)?`)
	// ruleInCode matches a line that is all one code span, with a rule or more alternatives in it.
	ruleInCode   = regexp.MustCompile("^ *(?:\\d+[.)] +)?`+( *\\|[^`]*|[^`]*(?:=|→)[^`]*)`+[ .\\\\]*(?:<br ?/?>)?\\s*$")
	markdownLink = regexp.MustCompile(`^\[([^\[\]\n]{1,100})\]\((?:#|https?:|[\w./-]+\.(?:md|html))[^()\s]*\)`)
	boldWord     = regexp.MustCompile(`^\*\*([\w<][\w <>-]{0,60}|"[^"\s]+"|'[^'\s]+')\*\*`)
	italicWord   = regexp.MustCompile(`^(?:\*(\pL[\w-]*)\*|_(\pL[\w-]*?)_\b)`)
	// italicHead and codeHead match a rule whose name is set off, as the names in its body then are.
	italicHead = regexp.MustCompile(`(?m)^[>|+ -]*(?:\* +)?(\*\pL[\w-]*\*|_\pL[\w-]*_)[ |]*(::?=|=|→)`)
	codeHead   = regexp.MustCompile("^`[\\w<>-]+` *::=")
	// definedRule matches a rule in a definition list, where a colon starts each line of the body.
	definedRule = regexp.MustCompile("(?m)::=`?\\n\\n?:[ \\t]|^:[ \\t]+`?::=")
	inlineTag   = regexp.MustCompile(`^(?:</?(?:code|sub|span|em|strong)>|<(?:a|span|code) (?:name|id|href|class|style)=[^<>]*>|</a>)`)
	// pairedTag matches the tags that could also be names in BNF, and so count only on a page that closes them.
	pairedTag = regexp.MustCompile(`^</?(b|i|u|tt|var|kbd|samp|sup|ins|mark|small)>`)
	breakTag  = regexp.MustCompile(`^<br ?/?>`)
	tableRule = regexp.MustCompile(`^\|?( *:?-+:? *\|)+( *:?-+:? *)?\s*$`)
)

// hasMarkdownEscape reports whether a backslash escapes an operator, which no notation does outside quotes.
func hasMarkdownEscape(text string) bool {
	return strings.Contains(text, `\`) && markdownEscape.MatchString(text)
}

// markdownProse undoes inline markup. Authors often paste a grammar in as it is,
// so it undoes escapes, entities and italics only on a page that plainly uses them.
type markdownProse struct {
	*page
	escaped, entities, italics bool
	definitions                bool
	ends                       endTags
	namesInCode                bool // in the rule under way
}

func newMarkdownProse(p *page) *markdownProse {
	italics := italicHead.MatchString(p.src)
	return &markdownProse{
		page: p, escaped: italics || hasMarkdownEscape(p.src), entities: bareEntity(p.src) != "",
		italics: italics, definitions: definedRule.MatchString(p.src), ends: endTagsIn(p.src),
	}
}

// afterQuotes returns a line without the marks of the block quotes that it is in.
func afterQuotes(l line) line { return l.from(len(l.text) - len(strings.TrimLeft(l.text, "> "))) }

func (m *markdownProse) add(start, end int) {
	all := slices.Collect(lines(m.src, start, end))
	for len(all) > 0 {
		if len(all) > 1 && strings.Contains(all[0].text, "|") && tableRule.MatchString(afterQuotes(all[1]).trimmed()) {
			all = all[m.pipeTable(all):]
		} else {
			m.line(all[0])
			all = all[1:]
		}
	}
}

func (m *markdownProse) line(whole line) {
	l := whole.from(len(lineMarkers.FindString(whole.text)))
	isDefinition := m.definitions && strings.HasPrefix(l.text, ":") && indent(l.text[1:]) > 0
	if isDefinition {
		l = l.from(1)
		m.namesInCode = true
	}
	if trimmed := l.trimmed(); trimmed == "" || strings.HasPrefix(trimmed, "```") || strings.HasPrefix(trimmed, "~~~") {
		m.put("\n", whole.start, whole.end())
		m.namesInCode = false
		return
	}
	// An item's first line stands out from the lines that it wraps to.
	m.put(strings.Repeat(" ", max(0, l.start-whole.start-1)), whole.start, l.start)
	m.namesInCode = m.namesInCode || codeHead.MatchString(l.text)
	if span := ruleInCode.FindStringSubmatchIndex(l.text); span != nil {
		m.copy(l.start, l.start+indent(l.text))
		m.copy(l.start+span[2], l.start+span[3])
		m.put("\n", l.start+span[3], l.end())
	} else {
		m.inline(l.start, l.end())
	}
}

// pipeTable adds the table that starts with the first two lines, and returns how many lines it has.
func (m *markdownProse) pipeTable(all []line) int {
	columns := len(pipeCells(afterQuotes(all[1])))
	size := 0
	for ; size < len(all) && strings.Contains(all[size].text, "|"); size++ {
		cells := pipeCells(afterQuotes(all[size]))
		if len(cells) > columns { // the further pipes are a rule's bars, which were not escaped
			cells = append(cells[:columns-1], region{cells[columns-1].start, cells[len(cells)-1].end})
		}
		if size != 1 {
			m.row(cells, m.inline)
		}
	}
	m.endTable(all[size-1].end() - 1)
	return size
}

// cellEdge matches a pipe between cells, or something that may hold one that is not.
var cellEdge = regexp.MustCompile("\\\\.|`[^`]*`|\"\\|+\"|'\\|+'|\\|")

func pipeCells(l line) (cells []region) {
	start, end := indent(l.text), len(strings.TrimRight(l.text, " \t\n"))
	first := start
	for _, m := range cellEdge.FindAllStringIndex(l.text, -1) {
		if l.text[m[0]] != '|' {
			continue
		}
		if m[0] > first {
			cells = append(cells, region{l.start + start, l.start + m[0]})
		}
		start = m[1]
	}
	if start < end {
		cells = append(cells, region{l.start + start, l.start + end})
	}
	return cells
}

func (m *markdownProse) inline(at, end int) {
	for at < end {
		next := strings.IndexAny(m.src[at:end], "\\&[*_<`\"'")
		if next < 0 {
			m.copy(at, end)
			return
		}
		m.copy(at, at+next)
		at += next
		at += m.markup(at, end)
	}
}

// markup adds what starts at a character that may be markup, and returns its size.
func (m *markdownProse) markup(at, end int) int {
	rest, inTable := m.src[at:end], m.table.inCell
	switch c := rest[0]; {
	case rest == "\\\n":
		return 1
	case c == '\\' && len(rest) > 1 && (m.escaped && util.IsPunct(rest[1]) || inTable && rest[1] == '|'):
		m.put(rest[1:2], at, at+2)
		return 2
	case c == '&' && (m.entities || m.escaped || inTable || strings.HasPrefix(rest, "&nbsp;") || strings.HasPrefix(rest, "&emsp;")):
		return m.copyEntity(at, end)
	case c == '`' && (inTable || m.namesInCode):
		return m.codeSpan(at, end)
	case c == '`' || (c == '"' || c == '\'') && !m.escaped && !m.entities && !inTable:
		// What looks like markup in a code span or a literal is its text.
		size := strings.IndexByte(rest[1:min(len(rest), 80)], c) + 2
		m.copy(at, at+size)
		return size
	case c == '<':
		return m.tag(at, end)
	}
	if link := markdownLink.FindStringSubmatch(rest); link != nil {
		m.inline(at+1, at+1+len(link[1]))
		return len(link[0])
	}
	if word := boldWord.FindStringSubmatch(rest); word != nil {
		m.bold = true
		m.copy(at+2, at+2+len(word[1]))
		m.bold = false
		return len(word[0])
	}
	if word := italicWord.FindString(rest); word != "" && m.italics && (at == 0 || !util.IsAlphaNumeric(m.src[at-1])) {
		m.copy(at+1, at+len(word)-1)
		return len(word)
	}
	m.copy(at, at+1)
	return 1
}

// codeSpan adds the text between backquotes that only set it off. A table needs its pipes escaped even there.
func (m *markdownProse) codeSpan(at, end int) int {
	rest := m.src[at:end]
	ticks := rest[:len(rest)-len(strings.TrimLeft(rest, "`"))]
	content, _, closed := strings.Cut(rest[len(ticks):], ticks)
	if !closed {
		return len(ticks)
	}
	from := at + len(ticks)
	for part := range strings.SplitAfterSeq(content, `\|`) {
		m.copy(from, from+len(strings.TrimSuffix(part, `\|`)))
		from += len(part)
		if strings.HasSuffix(part, `\|`) {
			m.put("|", from-2, from)
		}
	}
	return len(content) + 2*len(ticks)
}

func (m *markdownProse) tag(at, end int) int {
	rest := m.src[at:end]
	if tag := breakTag.FindString(rest); tag != "" {
		switch {
		case strings.TrimLeft(rest[len(tag):], " \t") == "\n":
		case m.table.inCell:
			m.put(continuation, at, at+len(tag))
		default:
			m.put("\n", at, at+len(tag))
		}
		return len(tag)
	}
	if tag := inlineTag.FindString(rest); tag != "" {
		m.put(" ", at, at+len(tag))
		return len(tag)
	}
	if tag := pairedTag.FindStringSubmatch(rest); tag != nil && m.ends[tag[1]] >= at {
		if tag[1] == "b" {
			m.bold = tag[0] == "<b>"
		}
		return len(tag[0])
	}
	m.copy(at, at+1)
	return 1
}
