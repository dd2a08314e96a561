package find

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A cutter goes through blocks line by line, and parts definitions from one another and from other text.
type cutter struct {
	*scan.Cursor
	Layout
	reading  *Reading
	declarer Declarer // or nil
	defined  Names
	block    *extract.Block
	run      *Run // under way, or nil after other text
	tokens   int  // in all definitions so far

	title, lead string // the last line of other text that looked like a title, and the last of any kind
}

// maxDefinitions is above the limit on rules, since a page repeats rules and has much that only looks like one.
const maxDefinitions = 3 * limits.Rules

func (r *Reading) cut(defined Names) {
	c := cutter{Layout: r.syntax.Layout, reading: r, defined: defined}
	c.declarer, _ = r.reader.(Declarer)
	for i := range r.doc.Blocks {
		c.block, c.run = &r.doc.Blocks[i], nil
		c.Cursor = r.reader.NewCursor(c.block.Text)
		c.cutBlock()
	}
	if r.Fault != nil {
		r.Definitions, r.Strays = nil, nil
	}
}

func (c *cutter) cutBlock() {
	for c.reading.Fault == nil {
		c.SkipGap()
		if c.Pos == len(c.Src) {
			return
		}
		if head, ok := c.head(c.Pos); ok {
			c.cutDefinition(head)
		} else if c.declarer == nil || !c.declarer.SkipDeclaration(c.Cursor) {
			c.skipStray()
		}
	}
}

// head returns the head that starts at an offset, with its own offsets counted in the whole text.
func (c *cutter) head(at int) (Head, bool) {
	h, ok := c.reading.syntax.MatchHead(c.Src[at:])
	h.NameStart, h.NameEnd, h.End = at+h.NameStart, at+h.NameEnd, at+h.End
	return h, ok
}

func (c *cutter) skipStray() {
	start, end := c.Pos, c.LineEnd()
	text := strings.TrimSpace(c.Src[start:end])
	stray := Stray{Span: c.Span(start, end), Text: text, Rules: len(c.reading.Definitions), Block: c.block}
	if c.run != nil && c.reading.Page {
		above := c.reading.Definitions[stray.Rules-1]
		if Indent(c.Src, start) > above.indent && strings.Count(c.Src[min(above.bodyEnd(), start):start], "\n") == 1 {
			stray.Under = above
		}
	}
	c.reading.Strays = append(c.reading.Strays, stray)
	c.Pos, c.lead = end, text
	if before := strings.TrimRight(c.Src[:start], " \t"); (before == "" || strings.HasSuffix(before, "\n\n")) && isTitle(text) {
		c.title = text
	}
	if c.reading.Page {
		c.run = nil
	}
}

// maxTitle bounds a line of plain text that is taken for a heading, in bytes.
const maxTitle = 59

func isTitle(text string) bool {
	return text != "" && len(text) <= maxTitle && !strings.ContainsAny(text[len(text)-1:], ".,;:") && !strings.ContainsAny(text, `"=()`)
}

// tabWidth is the indentation that a tab counts for.
const tabWidth = 8

// Indent returns the width of what comes before an offset on its line, if that is only space, and else 0.
func Indent(text string, at int) int {
	before := strings.TrimRightFunc(text[:at], func(r rune) bool { return r != '\n' && scan.IsSpace(r) })
	if before != "" && !strings.HasSuffix(before, "\n") {
		return 0
	}
	spaces := text[len(before):at]
	return utf8.RuneCountInString(spaces) + (tabWidth-1)*strings.Count(spaces, "\t")
}

func (c *cutter) cutDefinition(head Head) {
	if c.run == nil {
		c.run = &Run{Block: c.block, Lead: c.lead, Heading: cmp.Or(c.block.Heading, c.title)}
		c.lead = ""
	}
	def := &Definition{Head: head, Run: c.run, Cursor: c.Cursor, defined: c.defined, indent: Indent(c.Src, c.Pos)}
	c.reading.Definitions = append(c.reading.Definitions, def)
	if len(c.reading.Definitions) > maxDefinitions {
		c.reading.Fault = scan.TooManyRules(def.NameSpan())
	}
	c.cutBody(def)
	def.HasSentence = english.HasSentence(c.Text, def.Tokens, c.defined)
}

func (c *cutter) cutBody(def *Definition) {
	c.Seek(def.End)
	for depth := 0; depth <= limits.Nesting; {
		before := c.Pos
		t := c.Next()
		if t.Kind == scan.End || c.endsBefore(def, &t, depth) {
			def.Closing, def.next = t.Comments, t.Start
			c.Seek(before)
			return
		}
		c.tokens++
		if c.tokens > scan.MaxTokens {
			c.reading.Fault = c.TooManyTokens()
			return
		}
		def.Tokens, depth = append(def.Tokens, t), max(0, depth+t.Nesting())
	}
	c.Seek(c.LineEnd()) // the parser refuses this nesting
}
