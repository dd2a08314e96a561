package extract

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// markdown lets goldmark find the listings and headings. The rest is read line
// by line: a renderer would take a grammar's stars and brackets for emphasis and links.
func (p *page) markdown() {
	src, prose := []byte(p.src), newMarkdownProse(p)
	ends, sheet := endTagsIn(p.src), styleSheet(p.src)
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
			info := ""
			if n.Info != nil {
				info = string(n.Info.Value(src))
			}
			p.listing(n.Lines(), info)
		case *ast.CodeBlock:
			upTo(n.Lines())
			p.listing(n.Lines(), "")
		case *ast.HTMLBlock:
			if isHTML(n, src) {
				upTo(n.Lines())
				done = max(done, n.ClosureLine.Stop)
				p.html(n.Lines().At(0).Start, done, ends, sheet)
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

// isHTML tells markup from rules whose names in angle brackets happen to be those of elements.
func isHTML(n *ast.HTMLBlock, src []byte) bool {
	content := strings.TrimSpace(string(n.Lines().Value(src)))
	return listingTag.MatchString(content) || n.HTMLBlockType == ast.HTMLBlockType2 ||
		n.HTMLBlockType == ast.HTMLBlockType6 && endTag.MatchString(content)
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

// fenceLanguage matches the language in what follows a fence: ebnf, {.ebnf}, ebnf{1,3} or {code-block} ebnf.
var fenceLanguage = regexp.MustCompile(`^(?:\{(?:code|code-block|sourcecode)\} *|\{ *\.?)?([\w+#-]*)`)

func (p *page) listing(lines *text.Segments, info string) {
	p.endProse()
	add := p.copier(p.src[lines.At(0).Start:lines.At(lines.Len()-1).Stop])
	for i := range lines.Len() {
		start, end := lines.At(i).Start, lines.At(i).Stop
		// Site generators take a fence that is indented below a tab or a note, where Markdown sees a listing's text.
		if fenced := strings.TrimSpace(p.src[start:end]); fence.MatchString(fenced) {
			p.endCode(fenceLanguage.FindStringSubmatch(info)[1])
			info = strings.TrimLeft(fenced, "` ")
		} else if len(p.value) > 0 || !strings.HasPrefix(info, "{code") || !directiveOption.MatchString(fenced) {
			add(start, end)
		}
	}
	p.endCode(fenceLanguage.FindStringSubmatch(info)[1])
}

var (
	// frontMatter matches the settings that a site generator reads from the top of a page.
	frontMatter = regexp.MustCompile(`^(?:\+\+\+\n(?s:.*?)\n\+\+\+|---\n(?:[\w-]+:(?: .*)?\n(?:[ -].+\n)*)+---)\n`)
	// highlightTag matches the start or the end of a listing in Jekyll or Hugo.
	highlightTag = regexp.MustCompile(`(?m)^\{(?:%|\{[<%]) *(?:highlight +(\w+)[^{}\n]*|(?:end|/ ?)highlight *[%>]\}?)\}+[ \t]*$`)
	// generatorLine matches any other line that speaks only to a site generator.
	generatorLine   = regexp.MustCompile(`(?m)^(?:\{%.*%\}|\{\{[<%].*[%>]\}\}|\{: .*\}|:::+(?:\w.*| \w.*)?)[ \t]*$`)
	templateComment = regexp.MustCompile(`(?ms)^\{%-? *comment *-?%\}.*?(?:\{%-? *endcomment *-?%\}|(\z))|^\{/\*.*?(?:\*/\}|(\z))`)
	// literalOrCode matches what holds tildes and angle brackets for their own sake. A tag is matched so that its quotes are passed over.
	literalOrCode = regexp.MustCompile("</?\\w+ [^<>\n]*=[^<>\n]*>|``.+?``|`[^`\n]+`|\\\\.|\"[^\"\\s]*\"|'[^'\\s]*'")
	// strikethrough does not run past the end of a paragraph.
	strikethrough = regexp.MustCompile(`~~[^~\s](?:[^~\n]|~[^~\n]|\n[^~\n])*~~`)
)

// withPlainFences spells the listings of site generators as Markdown does.
func withPlainFences(t Text) Text {
	if !strings.Contains(t.Value, "highlight") {
		return t
	}
	return t.replace(highlightTag, "```$1")
}

// markdownOmissions finds what is struck out or hidden. In a listing, a code span or a literal, the same marks are text.
func markdownOmissions(src string) []omission {
	var listings []region
	_ = ast.Walk(markdownBlocks([]byte(src)), func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering && (n.Kind() == ast.KindFencedCodeBlock || n.Kind() == ast.KindCodeBlock) && n.Lines().Len() > 0 {
			listings = append(listings, region{n.Lines().At(0).Start, n.Lines().At(n.Lines().Len() - 1).Stop})
		}
		return ast.WalkContinue, nil
	})
	prose := literalOrCode.ReplaceAllStringFunc(blanked(src, listings), func(match string) string {
		if match[0] == '<' {
			return match
		}
		return strings.Repeat("_", len(match))
	})
	return slices.Concat(omittedElements(prose, styleSheet(prose)), matches(strikethrough, prose, struck),
		matches(templateComment, prose, decoration), matches(generatorLine, prose, decoration))
}
