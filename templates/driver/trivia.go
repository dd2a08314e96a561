package driver

import (
	"sort"
	"strings"
)

// A yyGap is the text between two tokens, in three parts. From start to middle are comments
// that trail a node. From leading to end are comments that lead one. The middle stays where it is.
type yyGap struct {
	start, middle, leading, end int32
	// tail is where the last text in the middle ends that is not blank. It is middle if there is none.
	tail            int32
	trailed, led    *yyOrigin
	commentEndsLine bool
	// margin is the indentation of the line that the next token is on.
	margin string
}

func yyIsSeparator(text string) bool { return text == "," || text == ";" }

func yyIsBlank(text string) bool { return strings.TrimSpace(text) == "" }

func yyStartsWithBreak(text string) bool { return text != "" && (text[0] == '\n' || text[0] == '\r') }

// yyLineBreaks counts those in a text.
func yyLineBreaks(text string) int { return max(strings.Count(text, "\n"), strings.Count(text, "\r")) }

// divideGaps takes all that the scanner skipped, on stacks that came to nothing too.
func (o *yyOriginal) divideGaps(skipped []Token) {
	skippedAt := map[int]Token{}
	for _, t := range skipped {
		skippedAt[t.Pos] = t
	}
	if o.gaps == nil {
		o.tokens, o.gaps = nil, make([]yyGap, 1)
	}
	for i := len(o.gaps) - 1; i >= 0; i-- {
		g := &o.gaps[i]
		g.end = int32(len(o.text))
		if i < len(o.tokens) {
			g.end = int32(o.tokens[i].start)
		}
		if i > 0 {
			g.start = int32(o.tokens[i-1].end)
		}
		// A comment after an item's separator is the item's.
		if i > 1 && o.gaps[i-1].trailed != nil && yyIsSeparator(o.word(int32(i-1)).text) {
			if item := o.gaps[i-1].trailed; g.trailed == nil || !g.trailed.isItem && item.isItem {
				g.trailed = item
			}
		}
	}
	for i := range o.gaps {
		o.divide(&o.gaps[i], o.piecesOf(&o.gaps[i], skippedAt), i == len(o.tokens))
	}
}

// piecesOf returns what is not blank in a gap. Text that a repair dropped is of the kind TokenInvalid.
func (o *yyOriginal) piecesOf(g *yyGap, skippedAt map[int]Token) (pieces []Token) {
	for at := int(g.start); at < int(g.end); {
		t, known := skippedAt[at]
		if !known || t.End > int(g.end) {
			t = Token{Kind: TokenInvalid, Pos: at, End: at + 1, Text: o.text[at : at+1]}
		}
		at = t.End
		t.End = t.Pos + len(strings.TrimRight(t.Text, " \t\r\n"))
		t.Text = strings.TrimLeft(o.text[t.Pos:t.End], " \t\r\n")
		t.Pos = t.End - len(t.Text)
		if t.Text == "" {
			continue
		}
		if t.Text == `\` || yyIsBlank(t.Text) {
			t.Kind = TokenInvalid // it joins lines, or is a rare blank
		}
		pieces = append(pieces, t)
		if t.Kind != TokenInvalid {
			o.comments = append(o.comments, t)
		}
	}
	return pieces
}

// divide gives the comments on the line of the token before to the node that ends there,
// and those that run up to the next token with no blank line to the node that begins there.
func (o *yyOriginal) divide(g *yyGap, pieces []Token, isLast bool) {
	g.middle, g.tail, g.leading = g.start, g.start, g.end
	breaksBefore := func(i int) int {
		from, to := int(g.start), int(g.end)
		if i > 0 {
			from = pieces[i-1].End
		}
		if i < len(pieces) {
			to = pieces[i].Pos
		}
		return yyLineBreaks(o.text[from:to])
	}
	onLine := 0
	for g.start > 0 && onLine < len(pieces) && breaksBefore(onLine) == 0 {
		onLine++
	}
	g.commentEndsLine = onLine > 0 && (isLast || breaksBefore(onLine) > 0)
	if !g.commentEndsLine && g.led != nil {
		onLine = 0
	}
	first, end := 0, len(pieces) // of the pieces in the middle
	for ; g.trailed != nil && first < onLine && pieces[first].Kind != TokenInvalid; first++ {
		g.middle, g.tail = int32(pieces[first].End), int32(pieces[first].End)
	}
	for ; g.led != nil && end > onLine && pieces[end-1].Kind != TokenInvalid && breaksBefore(end) < 2; end-- {
		g.leading = int32(pieces[end-1].Pos)
	}
	if first < end {
		g.tail = int32(pieces[end-1].End)
	}
	if g.middle == g.start {
		g.trailed = nil
	}
	if g.leading == g.end {
		g.led = nil
	}
}

func (o *yyOriginal) findHabits() {
	if strings.Contains(o.text, "\r\n") {
		o.newline = "\r\n"
	}
	margin := ""
	for i := range o.gaps {
		g := &o.gaps[i]
		if indentation, hasBreak := yyLastIndentation(o.text[g.start:g.end]); hasBreak || i == 0 {
			if o.unit == "" && strings.HasPrefix(indentation, margin) && i > 0 && i < len(o.tokens) {
				o.unit = indentation[len(margin):]
			}
			margin = indentation
		}
		g.margin = margin
	}
}

// yyLastIndentation returns the blanks that begin a text's last line, and whether it has a line break.
func yyLastIndentation(text string) (indentation string, hasBreak bool) {
	line := text[strings.LastIndexAny(text, "\r\n")+1:]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))], len(line) < len(text)
}

// commentsIn returns those from one offset up to another.
func (o *yyOriginal) commentsIn(from, to int32) []Token {
	first := sort.Search(len(o.comments), func(i int) bool { return o.comments[i].Pos >= int(from) })
	end := first
	for end < len(o.comments) && o.comments[end].Pos < int(to) {
		end++
	}
	return append([]Token(nil), o.comments[first:end]...)
}
