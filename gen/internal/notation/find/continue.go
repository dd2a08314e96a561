package find

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// This file decides where a definition ends, which few notations mark.

// last returns the definition's last token so far, or the zero Token.
func (def *Definition) last() *scan.Token {
	if len(def.Tokens) == 0 {
		return &scan.Token{}
	}
	return &def.Tokens[len(def.Tokens)-1]
}

func isBar(t *scan.Token) bool { return t.Kind == scan.Bar || t.Is("|") }

// endsBefore reports whether t comes after the end of the definition under way, in which depth brackets are open.
func (c *cutter) endsBefore(def *Definition, t *scan.Token, depth int) bool {
	terminated := c.Terminators && def.last().IsTerminator()
	if !t.StartsLine && !terminated {
		return false
	}
	head, isHead := c.head(t.Start)
	switch {
	case !t.StartsLine:
		return isHead && head.Operator == def.Operator
	case isHead && (c.reading.isUsual(head.Operator) || Indent(c.Src, t.Start) <= def.indent):
		return true
	case c.declarer != nil && c.declarer.StartsDeclaration(c.Cursor, t.Start, def.indent):
		return true
	case isBar(t):
		return false
	case terminated && !c.BarePunctuation && (depth == 0 || def.last().Is(";")):
		return true
	}
	return !c.continues(def, t, depth)
}

// continues reports whether the line that t starts is more of the definition, by its layout and its words.
func (c *cutter) continues(def *Definition, t *scan.Token, depth int) bool {
	last, empty := def.last(), len(def.Tokens) == 0
	unfinished := depth > 0 || empty || isBar(last) || !c.BarePunctuation && (last.Is(",") || last.Is("-"))
	indented := Indent(c.Src, t.Start) > def.indent
	if unfinished && !t.AfterBlank && (indented || !empty) || t.Kind == scan.Close && depth > 0 {
		return true
	}
	line := c.lineFrom(t)
	switch {
	case len(line) == 1 && t.IsTerminator() && c.Terminators, t.IsRemark():
		return true
	case english.HasSentence(c.Text, line, c.defined) && (!c.BareWords || !c.looksLikeBody(line)):
		// A rule in words may run on.
		return indented && !t.AfterBlank && c.endsInWords(def)
	case !t.AfterBlank && !indented && !c.FreeForm && closesQuotedBracket(def, line):
		return def.continuesIf(t, true)
	case !c.reading.Page && (c.FreeForm || unfinished || indented):
		return true
	case !c.reading.Page:
		return def.continuesIf(t, !c.Indented && (t.Kind != scan.Word || c.defined.Knows(t.Text) || c.BareWords && c.looksLikeBody(line)))
	case !t.AfterBlank:
		return indented || def.continuesIf(t, !c.Indented && c.looksLikeBody(line))
	}
	return (unfinished || indented) && (c.block.Code || empty && indented || def.continuesIf(t, c.looksLikeBody(line)))
}

// closesQuotedBracket reports whether a line has the literal, such as "}", that the end of a definition still lacks.
func closesQuotedBracket(def *Definition, line []scan.Token) bool {
	depth := func(tokens []scan.Token) (n int) {
		for _, t := range tokens {
			if t.IsLiteral() && len(t.Expr.Text) == 1 {
				n += strings.Count("([{", t.Expr.Text) - strings.Count(")]}", t.Expr.Text)
			}
		}
		return n
	}
	open := depth(def.Tokens[max(0, len(def.Tokens)-lineSample):])
	return open > 0 && open+depth(line) == 0
}

// continuesIf returns whether the words of the line that t starts tie it to the definition, and notes that guess.
func (def *Definition) continuesIf(t *scan.Token, tied bool) bool {
	if tied && def.continuation.File == nil {
		def.continuation = def.Cursor.Span(t.Start, t.End)
	}
	return tied
}

// lineSample bounds the tokens that a line is judged by, and half of it those of the end of a definition.
const lineSample = 40

// endsInWords reports whether the last tokens of a definition read as English.
func (c *cutter) endsInWords(def *Definition) bool {
	return Describing.HasSentence(c.Text, def.Tokens[max(0, len(def.Tokens)-lineSample/2):], c.defined)
}

// lineFrom returns the first tokens of the line that t starts, and leaves the cursor where it is.
func (c *cutter) lineFrom(t *scan.Token) []scan.Token {
	pos, line := c.Pos, []scan.Token{*t}
	for next := c.Next(); next.Kind != scan.End && !next.StartsLine && len(line) < lineSample; next = c.Next() {
		line = append(line, next)
	}
	c.Pos, c.Last = pos, *t
	return line
}

// looksLikeBody reports whether a line has only what a rule's body can, and mostly what the grammar knows.
func (c *cutter) looksLikeBody(line []scan.Token) bool {
	known, unknown := 0, 0
	for i, t := range line {
		isCall := t.Kind == scan.Word && i+1 < len(line) && line[i+1].Adjacent && line[i+1].Text == "(" && !c.defined[t.Text]
		switch {
		case t.Kind == scan.Bad, isCall, t.Kind == scan.Symbol && !c.BareWords && strings.Trim(t.Text, ",-…~.;") != "":
			return false
		case t.Kind == scan.Word && !c.defined.Knows(t.Text), t.Kind == scan.Number:
			unknown++
		case t.IsName() || t.Kind == scan.Atom:
			known++
		}
	}
	first := line[0].Kind
	return known > unknown || known == unknown && first != scan.Word && first != scan.Symbol && first != scan.Ellipsis
}
