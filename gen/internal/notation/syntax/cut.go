package syntax

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
)

// A cutter goes through blocks line by line, and parts rules from one another and from other text.
type cutter struct {
	*scanner
	reading *Reading
	block   *extract.Block
	run     *Run // under way, or nil after other text
	symbols int

	lexical     bool   // a marker has said that tokens follow
	title, lead string // the last line of other text that looked like a title, and the last of any kind
}

const (
	// pass is the name of a definition that says what to skip.
	pass = "@pass"
	// tabWidth is the indentation that a tab counts for.
	tabWidth = 8
)

var tokenMarkers = []string{"@terminals", rexMarker}

func (c *cutter) cutBlock() {
	for c.run = nil; c.reading.Fault == nil; {
		c.skipGap()
		if c.pos == len(c.src) {
			return
		}
		if head, ok := c.head(c.pos); ok {
			c.cutRule(head)
		} else if !c.skipMarker() && !c.skipRelation() {
			c.skipStray()
		}
	}
}

// head returns the head that starts at an offset, with its own offsets counted in the whole text.
func (c *cutter) head(at int) (Head, bool) {
	h, ok := matchHead(c.src[at:], c.Dialect)
	if !ok && c.has(informal) && strings.HasPrefix(c.src[at:], pass) {
		h, ok = Head{Name: pass, Operator: c.reading.Operators[0], nameEnd: len(pass), end: len(pass)}, true
	}
	h.start, h.nameStart, h.nameEnd, h.end = at, at+h.nameStart, at+h.nameEnd, at+h.end
	return h, ok
}

func (c *cutter) startsMarker(at int) bool {
	for _, marker := range tokenMarkers {
		if c.has(informal) && strings.HasPrefix(c.src[at:], marker) {
			return true
		}
	}
	return false
}

func (c *cutter) skipMarker() bool {
	if !c.startsMarker(c.pos) {
		return false
	}
	c.lexical, c.reading.MarksTokens, c.pos = true, true, c.lineEnd()
	return true
}

func (c *cutter) skipStray() {
	start, end := c.pos, c.lineEnd()
	text := strings.TrimSpace(c.src[start:end])
	c.reading.Strays = append(c.reading.Strays, Stray{Span: c.span(start, end), Text: text, Rules: len(c.reading.Definitions), Block: c.block})
	c.pos, c.lead = end, text
	if before := strings.TrimRight(c.src[:start], " \t"); (before == "" || strings.HasSuffix(before, "\n\n")) && isTitle(text) {
		c.title = text
	}
	if c.reading.Page {
		c.run = nil
	}
}

func isTitle(text string) bool {
	return text != "" && len(text) < 60 && !strings.ContainsAny(text[len(text)-1:], ".,;:") && !strings.ContainsAny(text, `"=()`)
}

// indent returns the width of what comes before an offset on its line, if that is only space, and else 0.
func (c *cutter) indent(at int) int {
	width := 0
	before := strings.TrimRightFunc(c.src[:at], func(r rune) bool {
		if width++; r == '\t' {
			width += tabWidth - 1
		}
		return r != '\n' && isSpace(r)
	})
	if before == "" {
		return width
	}
	if !strings.HasSuffix(before, "\n") {
		return 0
	}
	return width - 1
}

func (c *cutter) cutRule(head Head) {
	if c.run == nil {
		c.run = &Run{Block: c.block, Lead: c.lead, Heading: c.block.Heading}
		if c.run.Heading == "" {
			c.run.Heading = c.title
		}
		c.lead = ""
	}
	def := &Definition{Head: head, Run: c.run, Lexical: c.lexical, scanner: c.scanner, indent: c.indent(head.start)}
	// A page repeats rules, and has much that only looks like one.
	if c.reading.Definitions = append(c.reading.Definitions, def); len(c.reading.Definitions) > 3*limits.Rules {
		c.reading.Fault = TooManyRules(c.span(head.nameStart, head.nameEnd))
	}
	c.seek(head.end)
	for depth := 0; depth <= limits.Nesting; {
		before := c.pos
		t := c.next()
		if t.kind == endToken || c.endsRule(def, &t, depth) {
			def.closing = t.comment
			c.seek(before)
			return
		}
		if c.symbols++; c.symbols > maxSymbols {
			c.reading.Fault = c.tooManySymbols()
			return
		}
		def.tokens, depth = append(def.tokens, t), max(0, depth+t.nesting())
	}
	c.seek(c.lineEnd()) // the parser refuses this nesting
}

// endsRule reports whether t comes after the end of the rule under way.
func (c *cutter) endsRule(def *Definition, t *token, depth int) bool {
	terminated := len(def.tokens) > 0 && def.tokens[len(def.tokens)-1].isTerminator() && c.has(informal)
	if !t.startsLine && !terminated {
		return false
	}
	head, isHead := c.head(t.start)
	switch {
	case !t.startsLine:
		return isHead && head.Operator == def.Operator
	case isHead && (c.reading.IsUsual(head.Operator) || c.indent(t.start) <= def.indent), c.startsMarker(t.start), c.relationEnd(t.start, def.indent) > 0:
		return true
	case t.kind == barToken || t.is("|"):
		return false
	case terminated && !c.has(bareSymbols) && (depth == 0 || def.tokens[len(def.tokens)-1].is(";")):
		return true
	}
	return !c.continues(def, t, depth)
}

// continues reports whether the line that t starts is more of the rule, by its layout and its looks.
func (c *cutter) continues(def *Definition, t *token, depth int) bool {
	open := depth > 0 || len(def.tokens) == 0
	if !open {
		last := &def.tokens[len(def.tokens)-1]
		open = last.kind == barToken || last.is("|") || !c.has(bareSymbols) && (last.is(",") || last.is("-"))
	}
	indented := c.indent(t.start) > def.indent
	if open && !t.afterBlank && (indented || len(def.tokens) > 0) || t.kind == closeToken && depth > 0 {
		return true
	}
	line := c.lineFrom(t)
	switch {
	case len(line) == 1 && t.isTerminator() && c.has(informal), t.kind == atomToken && t.text == "!!":
		return true
	case c.holdsSentence(line, englishWords) && (!c.has(bareWords) || !c.looksLikeRule(line)):
		// A rule in words may run on.
		return indented && !t.afterBlank && c.endsInWords(def)
	case !c.reading.Page && c.has(gbnfSymbols):
		return true
	case !c.reading.Page:
		return open || indented || !c.has(abnfSymbols) && (t.kind != wordToken || c.isKnown(t.text) || c.has(bareWords) && c.looksLikeRule(line))
	case !t.afterBlank:
		return indented || !c.has(abnfSymbols) && c.looksLikeRule(line)
	}
	return (open || indented) && (c.block.Code || len(def.tokens) == 0 && indented || c.looksLikeRule(line))
}

// endsInWords reports whether the last tokens of a rule read as English.
func (c *cutter) endsInWords(def *Definition) bool {
	const recent = 20
	return c.holdsSentence(def.tokens[max(0, len(def.tokens)-recent):], describingWords)
}

// lineFrom returns the first tokens of the line that t starts, and leaves the scanner where it is.
func (c *cutter) lineFrom(t *token) []token {
	const enough = 40
	pos, line := c.pos, []token{*t}
	for next := c.next(); next.kind != endToken && !next.startsLine && len(line) < enough; next = c.next() {
		line = append(line, next)
	}
	c.pos, c.last = pos, *t
	return line
}

// looksLikeRule reports whether a line has only what a rule's body can, and mostly what is known.
func (c *cutter) looksLikeRule(line []token) bool {
	known := 0
	for i, t := range line {
		switch {
		case t.kind == badToken:
			return false
		case t.kind == symbolToken && !c.has(bareWords) && strings.Trim(t.text, ",-…~.;") != "":
			return false
		case t.kind == wordToken && i+1 < len(line) && line[i+1].glued && line[i+1].text == "(" && !c.defined[t.text]:
			return false // a call
		case t.kind == wordToken && !c.isKnown(t.text), t.kind == numberToken:
			known--
		case t.isName() || t.kind == atomToken:
			known++
		}
	}
	return known > 0 || known == 0 && line[0].kind != wordToken && line[0].kind != symbolToken
}

const maxSymbols = 10 * limits.Productions

func (s *scanner) tooManySymbols() *diag.Diagnostic {
	return diag.Errorf(diag.Limit, s.span(s.pos, s.pos), "the grammar has more symbols than the limit of %d", maxSymbols)
}
