package extract

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// markdown lets goldmark find the listings and headings. The rest is read line
// by line: a renderer would take a grammar's stars and brackets for emphasis and links.
func (p *page) markdown() {
	src := []byte(p.src)
	prose := markdownProse{page: p, escaped: hasMarkdownEscape(p.src), entities: bareEntity(p.src) != ""}
	done := len(frontMatter.FindString(p.src))
	copy(src, bytes.Repeat([]byte("\n"), done))
	// upTo passes the prose before a block's lines, and the lines themselves.
	upTo := func(lines *text.Segments) {
		first, last := lines.At(0), lines.At(lines.Len()-1)
		prose.add(done, max(done, strings.LastIndexByte(p.src[:first.Start], '\n')+1))
		done = last.Stop
	}
	_ = ast.Walk(markdownBlocks(src), func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering || n.Type() != ast.TypeBlock || n.Lines().Len() == 0 {
			return ast.WalkContinue, nil
		}
		switch n := n.(type) {
		case *ast.FencedCodeBlock:
			upTo(n.Lines())
			p.listing(n.Lines(), strings.Trim(string(n.Language(src)), "{.}"))
		case *ast.CodeBlock:
			upTo(n.Lines())
			p.listing(n.Lines(), "")
		case *ast.HTMLBlock:
			if start := n.Lines().At(0).Start; listingTag.MatchString(strings.TrimSpace(string(n.Lines().Value(src)))) || n.HTMLBlockType == ast.HTMLBlockType2 {
				upTo(n.Lines())
				done = max(done, n.ClosureLine.Stop)
				p.html(start, done)
			}
		case *ast.Heading:
			// A rule with a line of dashes below it is no heading.
			if heading := string(n.Lines().Value(src)); !strings.Contains(heading, "=") {
				upTo(n.Lines())
				p.startSection(heading)
			}
		}
		return ast.WalkContinue, nil
	})
	prose.add(done, len(p.src))
}

// markdownBlocks parses the structure of blocks alone.
func markdownBlocks(src []byte) ast.Node {
	blocks := parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...))
	return blocks.Parse(text.NewReader(withShallowNesting(src)))
}

// maxMarkers bounds the markers and spaces that start a line: goldmark's work grows with the square of its nesting.
const maxMarkers = 200

// withShallowNesting returns src, of the same length, with each line's markers cut off at the bound.
func withShallowNesting(src []byte) []byte {
	shallow := append([]byte(nil), src...)
	markers := 0
	for i, c := range shallow {
		switch {
		case c == '\n':
			markers = 0
		case markers < 0:
		case strings.IndexByte(" \t>-*+.)0123456789", c) < 0:
			markers = -1
		case markers == maxMarkers:
			shallow[i], markers = 'x', -1
		default:
			markers++
		}
	}
	return shallow
}

func (p *page) listing(lines *text.Segments, language string) {
	p.endProse()
	add := p.copier(p.src[lines.At(0).Start:lines.At(lines.Len()-1).Stop])
	for i := range lines.Len() {
		add(lines.At(i).Start, lines.At(i).Stop)
	}
	p.endCode(language)
}

var (
	// frontMatter matches the settings that a site generator reads from the top of a page.
	frontMatter    = regexp.MustCompile(`^(?:\+\+\+\n(?s:.*?)\n\+\+\+|---\n(?:[\w-]+:(?: .*)?\n(?:[ -].+\n)*)+---)\n`)
	markdownEscape = regexp.MustCompile(`(^|[\s\w)])\\[*\[_<>|+]`)
	// lineMarkers matches the marks of quotes and list items that start a line.
	lineMarkers = regexp.MustCompile(`^( *> ?)*( *[-*+•] +)?`)
	// ruleInCode matches a line that is all one code span, with a rule or more alternatives in it.
	ruleInCode   = regexp.MustCompile("^`+( *\\|[^`]*|[^`]*(?:=|→)[^`]*)`+[ .\\\\]*(?:<br ?/?>)?\\s*$")
	markdownLink = regexp.MustCompile(`^\[([^\[\]\n]{1,100})\]\((?:#|https?:|[\w./-]+\.(?:md|html))[^()\s]*\)`)
	boldWord     = regexp.MustCompile(`^\*\*([\w<][\w <>-]{0,60})\*\*`)
	inlineTag    = regexp.MustCompile(`^(?:</?(?:code|sub|span|em|strong)>|<a (?:name|id|href)=[^<>]*>|</a>|<br ?/?>)`)
	tableRule    = regexp.MustCompile(`^\|?( *:?-{2,}:? *\|)+( *:?-{2,}:? *)?\s*$`)
)

// hasMarkdownEscape reports whether a backslash escapes an operator, which no notation does outside quotes.
func hasMarkdownEscape(text string) bool {
	return strings.Contains(text, `\`) && markdownEscape.MatchString(text)
}

// markdownProse undoes inline markup. Authors often paste a grammar in as it
// is, so it undoes escapes and entities only on a page that plainly uses them.
type markdownProse struct {
	*page
	escaped, entities bool
	inTable           bool
}

func (m *markdownProse) add(start, end int) {
	for l := range lines(m.src, start, end) {
		markers := lineMarkers.FindString(l.text)
		if trimmed := strings.TrimSpace(l.text[len(markers):]); strings.HasPrefix(trimmed, "```") || strings.HasPrefix(trimmed, "~~~") || tableRule.MatchString(trimmed) {
			m.inTable = strings.Contains(trimmed, "|")
			m.put("\n", l.start, l.end())
			continue
		}
		m.inTable = m.inTable && strings.Contains(l.text, "|")
		// An item's first line stands out from the lines that it wraps to.
		m.put(strings.Repeat(" ", max(0, len(markers)-1)), l.start, l.start+len(markers))
		at := l.start + len(markers)
		if span := ruleInCode.FindStringSubmatchIndex(l.text[len(markers):]); span != nil {
			m.copy(at+span[2], at+span[3])
			m.put("\n", at+span[3], l.end())
		} else {
			m.inline(at, l.end())
		}
	}
}

func (m *markdownProse) inline(at, end int) {
	for at < end {
		next := strings.IndexAny(m.src[at:end], "\\&[*<|`\"'")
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
	rest := m.src[at:end]
	switch c := rest[0]; {
	case rest == "\\\n":
		return 1
	case c == '\\' && m.escaped && len(rest) > 1 && util.IsPunct(rest[1]):
		m.put(rest[1:2], at, at+2)
		return 2
	case c == '&' && (m.entities || m.escaped):
		return m.copyEntity(at, end)
	case m.inTable && (c == '|' || c == '`'):
		m.put(" ", at, at+1)
		return 1
	case c == '`' || (c == '"' || c == '\'') && !m.escaped && !m.entities && !m.inTable:
		// What looks like markup in a code span or a literal is its text.
		size := strings.IndexByte(rest[1:min(len(rest), 80)], c) + 2
		m.copy(at, at+size)
		return size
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
	if tag := inlineTag.FindString(rest); tag != "" {
		m.put(" ", at, at+len(tag))
		return len(tag)
	}
	m.copy(at, at+1)
	return 1
}
