package driver

import (
	"strings"
)

// This file decides what stands between two tokens that are written.

// A yyWord is a token to write. Its index is that in the source, or -1.
type yyWord struct {
	kind  TokenKind
	text  string
	index int32
}

// yyLines is the text so far, and what it means for the text to come.
type yyLines struct {
	out      []byte
	last     yyWord
	lastEnd  int
	lastMode int32
	// lineStart is the offset of the last line, and textStart that of its first token if that is known.
	lineStart, textStart int
	// margin is the indentation of the last line, or of the one that it carries on.
	margin        string
	newline, unit string

	modes *yyModeStack
	// blocks has the indentation of each open block, if the grammar has tokens for those.
	blocks []string
	// afterBlockItem says that only separators have come since an item that had a line to itself.
	afterBlockItem bool

	// These are the gaps of the source whose comments wait to be written.
	trailing, loose, leading []int32
	// held has comments that wait for a token which ends the line.
	held string
}

// A yyOpenGap is what is known of the gap after the last token.
type yyOpenGap struct {
	// left is the gap that followed that token's seat in the source, and right the
	// one that preceded the next token's. Each may be -1. If they are one gap, it stays as it was.
	left, right int32
	imitates    bool // right is only a pattern

	// unwritten has the tokens in the gap that may need no text, and optional the symbols that may be left out.
	unwritten []TokenKind
	optional  []int32

	tight                        bool
	opensNode, isItem, laterItem bool
	opensBlock, nextInBlock      bool
}

var yyNoGap = yyOpenGap{left: -1, right: -1}

func (g *yyOpenGap) stays() bool { return g.left >= 0 && g.left == g.right && !g.imitates }

// A yyMarginShift moves lines from one indentation to another.
type yyMarginShift struct{ from, to string }

func (s yyMarginShift) apply(text string) string {
	if s.from == s.to || !strings.Contains(text, "\n") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		if rest, has := strings.CutPrefix(lines[i], s.from); has && (i == len(lines)-1 || !yyIsBlank(lines[i])) {
			lines[i] = s.to + rest
		}
	}
	return strings.Join(lines, "\n")
}

func (w *yyWriter) beginLines() {
	w.newline, w.unit, w.modes, w.blocks, w.last = "\n", "    ", &yyModeStack{}, []string{""}, yyWord{index: -1}
	if o := w.original; o != nil {
		w.newline = o.newline
		if o.unit != "" {
			w.unit = o.unit
		}
		w.addLooseAtEdge(0)
	}
}

func (w *yyWriter) addLooseAtEdge(gap int) {
	if g := w.original.gaps[gap]; g.tail > g.middle {
		w.loose = append(w.loose, int32(gap))
	}
}

func (w *yyWriter) endLines() {
	w.gap.optional, w.gap.right, w.gap.imitates = nil, -1, false
	if o := w.original; o != nil {
		end := len(o.tokens)
		if end > 0 {
			w.addLooseAtEdge(end)
		}
		if end > 0 || len(w.written) == 0 {
			w.gap.left, w.gap.right = int32(end), int32(end)
		}
	}
	w.closeGap(yyWord{kind: yyEnd, index: -1})
}

func (w *yyWriter) beginsLine() bool { return len(w.out) == w.textStart }

// put writes a token, and follows the lexer's modes.
func (w *yyWriter) put(word yyWord) {
	if i := strings.LastIndexByte(word.text, '\n'); i >= 0 {
		w.lineStart = len(w.out) + i + 1
	}
	w.out = append(w.out, word.text...)
	w.last, w.lastEnd, w.lastMode = word, len(w.out), w.modes.top
	w.afterBlockItem = w.afterBlockItem && yyIsSeparator(word.text)
	w.follow(word)
}

// putSkipped writes blanks or comments.
func (w *yyWriter) putSkipped(text string) {
	w.out = append(w.out, text...)
	if len(w.syntax.Gives) > 0 {
		w.modes, _ = w.lex(w.modes, text, true)
	}
	if indentation, hasBreak := yyLastIndentation(text); hasBreak || len(w.out) == len(text) {
		w.lineStart = len(w.out) - len(text) + strings.LastIndexAny(text, "\r\n") + 1
		w.margin, w.textStart = indentation, w.lineStart+len(indentation)
	}
}

// copyTokens writes some of the source's, each with the gap before it.
func (w *yyWriter) copyTokens(first, end int32, shift yyMarginShift) {
	o := w.original
	for i := first; i < end; i++ {
		w.putSkipped(shift.apply(o.text[o.gaps[i].start:o.gaps[i].end]))
		w.put(o.word(i))
	}
}

// owed returns the token that a line break would insert here, or 0.
func (w *yyWriter) owed() TokenKind {
	if !w.mode().Inserts {
		return 0
	}
	return w.syntax.Tokens[w.last.kind].AtLineEnd
}

// closeGap writes all that comes before a token, or before the end.
func (w *yyWriter) closeGap(next yyWord) {
	g, atEnd := &w.gap, next.text == ""
	if len(w.written) == 0 && w.original != nil && !atEnd {
		g.left, g.right, g.imitates = 0, 0, false
	}
	w.fillOptional(next)
	blanks, fromSource := w.blanksFromSource(next)
	breaks := yyLineBreaks(blanks) > 0 || w.commentsBreak()
	endsBlock := w.afterBlockItem && !yyIsSeparator(next.text) && !g.isItem && !g.stays()
	wantsBreak := !atEnd && len(w.written) > 0 && (endsBlock || !fromSource && (g.opensBlock || g.nextInBlock))
	deeper := g.opensBlock && !w.afterBlockItem && !yyIsSeparator(w.last.text) && (len(g.unwritten) == 0 || w.last.text == "{")

	endsLine, indents := w.settleUnwritten(next, breaks || wantsBreak || atEnd)
	mayBreak := endsLine || indents || w.mode().Breaks && w.owed() == 0
	margin := w.stack[w.placed-1].margin
	if g.nextInBlock {
		margin = w.stack[w.placed-1].itemMargin
	} else if deeper && len(margin) < yyMostMargin {
		margin += w.unit
	}
	followsBlocks := w.syntax.Indents && w.modes.outer == nil
	if followsBlocks {
		margin = w.blocks[len(w.blocks)-1]
		if indentation, hasBreak := yyLastIndentation(blanks); indents && hasBreak && len(indentation) > len(margin) && strings.HasPrefix(indentation, margin) {
			margin = indentation
		} else if indents {
			margin += w.unit
		}
	}

	switch {
	case atEnd, g.stays() && (breaks || !endsLine):
	case breaks && followsBlocks && mayBreak:
		blanks = yyWithIndentation(blanks, margin)
	case breaks && mayBreak:
	case (endsLine || indents || wantsBreak) && mayBreak:
		blanks = w.newline + margin
	case breaks || !fromSource:
		blanks = w.space(next)
		if mayBreak && !followsBlocks && w.wraps(next) {
			defer func(carriedOn string) { w.margin = carriedOn }(w.margin)
			blanks = w.newline + margin + w.unit
		}
	}
	w.putGap(next, blanks, margin, mayBreak)
	if indents {
		w.blocks = append(w.blocks, w.margin)
	}
}

// putGap writes the open gap's comments and the blanks that look best, or others if the lexer needs those to tell the tokens apart.
func (w *yyWriter) putGap(next yyWord, blanks, margin string, mayBreak bool) {
	before, after, touched := w.oldNeighbours(next)
	asItWas := before != "" && before == w.last.text && after == next.text
	switch {
	case asItWas || w.mayFollow(blanks+next.text) && w.isSkipped(blanks, next):
	case w.mode().Breaks && w.mayFollow("\n"+next.text) && w.isSkipped("\n"+margin, next):
		blanks = "\n" + margin
	case w.mayFollow(next.text):
		blanks = ""
	}
	if w.original != nil {
		blanks = w.putComments(next, blanks, w.newline+margin, mayBreak)
	}
	if len(w.leading) > 0 || w.held != "" {
		w.putSkipped(blanks)
		w.putLeading(next)
		blanks = ""
	}
	if !asItWas || !touched {
		blanks = w.leadingTo(next, blanks)
	}
	w.putSkipped(blanks)
	// The parser may well tell apart what the lexer alone would join, so tokens that touched are tried so, unless they make a new word.
	mayTouch := touched && (asItWas || w.room == yyReadable && (yyMakeOneWord(before, after) || !yyMakeOneWord(w.last.text, next.text)))
	if len(w.out) == w.lastEnd && !mayTouch && w.joins(next) {
		w.putSkipped(w.mode().Space)
	}
}

// oldNeighbours returns the tokens that the open gap lay between in the source, if it stays, and whether they touched.
func (w *yyWriter) oldNeighbours(next yyWord) (before, after string, touched bool) {
	o, gap := w.original, w.gap.left
	if w.last.index >= 0 && next.index == w.last.index+1 {
		gap = next.index
	} else if !w.gap.stays() || gap == 0 || int(gap) == len(o.tokens) {
		return "", "", false
	}
	return o.word(gap - 1).text, o.word(gap).text, o.gaps[gap].start == o.gaps[gap].end
}

// yyWithIndentation returns blanks with another indentation on their last line, if they have a line break.
func yyWithIndentation(blanks, indentation string) string {
	if old, hasBreak := yyLastIndentation(blanks); hasBreak {
		return blanks[:len(blanks)-len(old)] + indentation
	}
	return blanks
}

// blanksFromSource returns those that the source suggests for the open gap, if any.
func (w *yyWriter) blanksFromSource(next yyWord) (blanks string, found bool) {
	g, o := &w.gap, w.original
	switch {
	case g.right >= 0:
		blanks = o.blanks(g.right)
		if !g.stays() || len(w.leading) == 0 {
			blanks = yyWithIndentation(blanks, o.gaps[g.right].margin) // and not that of a comment
		}
		if len(o.tokens) == 0 && len(w.loose) > 0 && next.text != "" && yyLineBreaks(blanks) == 0 && w.mode().Breaks {
			blanks = w.newline // the source had only comments
		}
		// Where items are gone, a blank line before them stays.
		if g.left >= 0 && g.laterItem && !g.imitates && yyLineBreaks(o.blanks(g.left)) > yyLineBreaks(blanks) {
			indentation, hasBreak := yyLastIndentation(blanks)
			blanks = o.blanks(g.left)
			if hasBreak {
				blanks = yyWithIndentation(blanks, indentation)
			}
		}
	case g.left >= 0 && !g.opensBlock && yyStartsWord(next.text) && yyLineBreaks(o.blanks(g.left)) > 0:
		// A new part gets a line as the next has one.
		indentation, _ := yyLastIndentation(o.blanks(g.left))
		blanks = w.newline + indentation
	default:
		return "", false
	}
	return w.stack[w.placed-1].shift.apply(blanks), true
}

// commentsBreak reports whether a gap that stays has a line break among its comments.
func (w *yyWriter) commentsBreak() bool {
	if !w.gap.stays() {
		return false
	}
	g := &w.original.gaps[w.gap.left]
	return len(w.trailing)+len(w.loose)+len(w.leading) > 0 && yyLineBreaks(w.original.text[g.start:g.end]) > 0
}

// settleUnwritten writes those of the gap's tokens that the lexer will not give of itself.
// It reports whether the line must end for one of the others, and whether the next must be indented.
func (w *yyWriter) settleUnwritten(next yyWord, breaks bool) (endsLine, indents bool) {
	for i, kind := range w.gap.unwritten {
		spelling := &w.syntax.Tokens[kind]
		hasText, isLast := !yyIsBlank(spelling.Text), i+1 == len(w.gap.unwritten) || w.gap.unwritten[i+1] != kind
		mayLeaveOut := isLast && (w.room != yyFull || w.gap.stays())
		switch {
		case spelling.Role == yyIndents:
			indents = true
		case spelling.Role == yyDedents:
			w.blocks = w.blocks[:max(1, len(w.blocks)-1)]
			endsLine = true
		case spelling.Role == yyOrdinary && w.gap.stays(): // a repair made it up
			w.last = yyWord{kind: kind, text: w.last.text, index: w.last.index}
		case !endsLine && w.owed() == kind && (!hasText || breaks && mayLeaveOut):
			endsLine = true
		case w.syntax.Tokens[next.kind].Before == kind && (!hasText || mayLeaveOut):
		case w.gap.stays() && w.original.lacksText(w.gap.left, kind):
		case !hasText && spelling.Role == yyInserted:
			endsLine = true
		default:
			word := w.spelled(kind)
			w.putSkipped(w.space(word))
			w.put(word)
		}
	}
	return endsLine, indents
}

// fillOptional writes what the grammar would let be left out, where that is blanks that help, or where the style says so.
func (w *yyWriter) fillOptional(next yyWord) {
	symbols := w.gap.optional
	if len(symbols) == 0 || w.gap.stays() || w.last.text == "" || w.room == yyTight {
		return
	}
	for _, symbol := range symbols {
		pieces, blank := w.syntax.appendCheapest(nil, w.syntax.Cheapest[w.syntax.Filled[symbol]], -1, false), true
		for _, piece := range pieces {
			blank = blank && w.syntax.Tokens[piece.operand()].Text == " "
		}
		ends := w.terminates && len(pieces) == 1 && w.syntax.Tokens[pieces[0].operand()].Text == ";"
		helps := yyMakeOneWord(w.last.text, next.text) ||
			w.last.text == "," || w.last.text == ":" || w.last.text == "=" || next.text == "="
		if blank && !yyIsBlank(w.last.text) && (helps || w.room != yyReadable) || !blank && w.room == yyFull || ends {
			for _, piece := range pieces {
				if kind := TokenKind(piece.operand()); w.syntax.Tokens[kind].Role != yyOrdinary {
					w.gap.unwritten = append(w.gap.unwritten, kind)
				} else {
					w.putSkipped(w.space(w.spelled(kind)))
					w.put(w.spelled(kind))
				}
			}
		}
	}
}
