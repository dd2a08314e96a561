package driver

import "strings"

// putComments writes the trailing and loose comments that belong in the open gap. It returns the blanks
// to follow them: the given ones, or others that have the line break which a comment needs.
func (w *yyWriter) putComments(next yyWord, blanks, lineBreak string, mayBreak bool) string {
	o, g, shift := w.original, &w.gap, w.stack[w.placed-1].shift
	atEnd, breaks := next.text == "", yyLineBreaks(blanks) > 0
	needsBreak, lineIsOver := false, false
	// put keeps a comment off the line of one that runs to that line's end.
	put := func(gap int32, text string) {
		if w.holdsBack(gap, text, next) {
			return
		}
		if trimmed := strings.TrimLeft(text, " \t"); lineIsOver && yyLineBreaks(trimmed[:1]) == 0 {
			text = lineBreak + trimmed
		}
		w.putComment(text)
	}
	for ; len(w.trailing) > 0; w.trailing = w.trailing[1:] {
		gap := w.trailing[0]
		c := &o.gaps[gap]
		// A comment that ends its line waits for the separator, and for a place where the line can end.
		afterSeparator := c.commentEndsLine || c.trailed.end < gap
		inPlace := g.stays() && g.left == gap
		hasRoom := w.mode().Space != "" && (!c.commentEndsLine || breaks || mayBreak && g.isItem)
		if !inPlace && !atEnd && (!hasRoom || afterSeparator && yyIsSeparator(next.text)) {
			break
		}
		if !inPlace && len(w.out) == w.lastEnd && !w.mayFollow(o.text[c.start:c.middle]) {
			w.putSkipped(lineBreak)
		}
		put(gap, shift.apply(o.text[c.start:c.middle]))
		lineIsOver = c.commentEndsLine && (!inPlace || len(w.trailing) > 1)
		needsBreak = needsBreak || c.commentEndsLine && !inPlace && !atEnd
	}

	for i, gap := range w.loose {
		put(gap, shift.apply(o.text[o.gaps[gap].middle:o.gaps[gap].tail]))
		lineIsOver = yyLineBreaks(o.blanks(gap)) > 0
		if own := shift.apply(o.blanks(gap)); i == len(w.loose)-1 && (gap != g.right || !breaks) && yyLineBreaks(own) > 0 {
			if indentation, hasBreak := yyLastIndentation(blanks); hasBreak {
				own = yyWithIndentation(own, indentation)
			}
			blanks, breaks = own, true
		}
	}
	w.loose = w.loose[:0]

	for _, gap := range w.leading {
		ownLines := yyLineBreaks(o.text[o.gaps[gap].leading:o.gaps[gap].end]) > 0
		needsBreak = needsBreak || ownLines && gap != g.right && mayBreak && len(w.out) > 0
	}
	if needsBreak && !breaks {
		return lineBreak
	}
	return blanks
}

// putLeading writes the comments that lead the next token's nodes, at the indentation that those have.
func (w *yyWriter) putLeading(next yyWord) {
	for _, gap := range w.leading {
		c := &w.original.gaps[gap]
		shift := yyMarginShift{c.margin, w.margin}
		if gap == w.gap.right && w.gap.stays() {
			shift = w.stack[w.placed-1].shift
		}
		if text := shift.apply(w.original.text[c.leading:c.end]); !w.holdsBack(gap, text, next) {
			w.putComment(text)
		}
	}
	w.leading = w.leading[:0]
	if w.held != "" && next.endsLine() {
		w.putSkipped(w.held)
		w.held = ""
	}
}

// putComment keeps a comment out of the token before it, and out of a mode in which it would be a token.
func (w *yyWriter) putComment(text string) {
	if exit := w.leadingTo(yyWord{text: text}, ""); exit != "" {
		w.putSkipped(exit)
	}
	if len(w.out) == w.lastEnd && w.lexicon.Blind && !w.mayFollow(text) {
		w.putSkipped(w.mode().Space)
	}
	w.putSkipped(text)
}

func (word yyWord) endsLine() bool { return word.text == "" || yyStartsWithBreak(word.text) }

// holdsBack makes a comment wait, and says so, if it ran up to a line break that is a token and no such token is next.
func (w *yyWriter) holdsBack(gap int32, comment string, next yyWord) bool {
	o := w.original
	if int(gap) == len(o.tokens) || !o.word(gap).endsLine() || next.endsLine() || yyLineBreaks(o.blanks(gap)) > 0 {
		return false
	}
	w.held += w.mode().Space + strings.TrimLeft(comment, " \t")
	return true
}
