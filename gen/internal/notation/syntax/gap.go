package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// isSpace counts no-break and zero-width characters, which copying from a page leaves between symbols.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

// spaceSize returns the size of the space that starts text, or 0. A line end is no space.
func spaceSize(text string) int {
	if r, size := utf8.DecodeRuneInString(text); r != '\n' && isSpace(r) {
		return size
	}
	if strings.HasPrefix(text, "&") {
		for _, entity := range []string{"&nbsp;", "&#160;", "&#xA0;", "&#xa0;"} {
			if strings.HasPrefix(text, entity) {
				return len(entity)
			}
		}
	}
	return 0
}

// trimSpace drops the spaces that start text, up to the line end.
func trimSpace(text string) string {
	for size := spaceSize(text); size > 0; size = spaceSize(text) {
		text = text[size:]
	}
	return text
}

// skipGap passes over spaces and comments, and describes them in a token that has no kind yet.
func (s *scanner) skipGap() token {
	from := s.pos
	gap := token{startsLine: s.pos == 0 || s.src[s.pos-1] == '\n'}
	lineEnds := 0 // since the last token or comment
	for {
		s.pos = len(s.src) - len(trimSpace(s.rest()))
		switch {
		case strings.HasPrefix(s.rest(), "\n"):
			s.pos++
			lineEnds++
			gap.startsLine, gap.afterBlank = true, gap.afterBlank || lineEnds > 1
		case s.skipComment(&gap, lineEnds):
			lineEnds = 0
		case s.skipNote():
			lineEnds = 0
		default:
			gap.glued = s.pos == from && !gap.startsLine
			return gap
		}
	}
}

func (s *scanner) skipComment(gap *token, lineEnds int) bool {
	start := s.pos
	text, block, ok := s.scanComment(gap.startsLine)
	if !ok {
		return false
	}
	if c := gap.comment; c == nil || s.has(entryOperators) && (lineEnds > 1 || !c.ownLine) {
		gap.comment = &comment{start: start, ownLine: gap.startsLine}
	}
	gap.comment.lines = append(gap.comment.lines, text)
	gap.comment.end, gap.comment.block = s.pos, block
	return true
}

func (s *scanner) scanComment(startsLine bool) (text string, block, ok bool) {
	for _, marks := range s.blockComments {
		// In bare BNF the marks around a name are the language's own.
		inside, found := strings.CutPrefix(s.rest(), marks.open)
		if !found || s.has(bareSymbols) && !startsLine && strings.HasPrefix(trimSpace(inside), "<") {
			continue
		}
		if end := s.commentEnd(marks); end < len(s.src) {
			text, s.pos = s.src[s.pos+len(marks.open):end], end+len(marks.close)
			return text, true, true
		}
	}
	mark := s.lineCommentMark(startsLine)
	if mark == "" {
		return "", false, false
	}
	end := s.lineEnd()
	text, s.pos = strings.TrimLeft(s.src[s.pos:end], mark), end
	return text, false, true
}

// commentEnd returns the offset of the closing mark, or the end of the text.
func (s *scanner) commentEnd(marks delimiters) int {
	inside := s.pos + len(marks.open)
	end := s.find(marks.close, inside)
	// ISO 14977's comments nest. An opening mark that nothing closes is the comment's own text.
	for marks == parenStar && end < len(s.src) {
		inner := s.find(marks.open, inside)
		if inner+len(marks.open) > end {
			break
		}
		outer := s.find(marks.close, end+len(marks.close))
		if outer == len(s.src) || strings.Contains(s.src[end:outer], marks.open) {
			break
		}
		inside, end = inner+len(marks.open), outer
	}
	return end
}

func (s *scanner) lineCommentMark(startsLine bool) string {
	rest := s.rest()
	for _, mark := range s.lineComments {
		if strings.HasPrefix(rest, mark) {
			if _, size := hexChar(rest); size > 0 && s.has(charRanges) {
				return ""
			}
			return mark
		}
	}
	if !s.has(informal) {
		return ""
	}
	// Where punctuation stands for itself, a mark counts only at the start of a line.
	for _, mark := range allLineComments {
		if startsLine && strings.HasPrefix(rest, mark) && !strings.HasPrefix(trimSpace(rest[len(mark):]), "<") {
			return mark
		}
	}
	if strings.HasPrefix(rest, ";") && s.semicolonStartsComment(startsLine) {
		return ";"
	}
	return ""
}

// semicolonStartsComment tells "; in words" from a terminator.
func (s *scanner) semicolonStartsComment(startsLine bool) bool {
	after := trimSpace(s.src[s.pos+1 : s.lineEnd()])
	if startsLine && (strings.HasPrefix(after, ";") || strings.HasPrefix(after, "=")) {
		return true
	}
	word := leadingName(after)
	if _, isHead := matchHead(after, s.Dialect); word == "" || isHead && !startsLine {
		return false
	}
	second := leadingName(trimSpace(after[len(word):]))
	return startsLine || !s.has(bareSymbols) && (!s.defined[word] || second != "" && !s.isKnown(second))
}

// words returns the comment's text on one line.
func (c *comment) words() string {
	var words []string
	for _, text := range c.lines {
		for line := range strings.Lines(text) {
			words = append(words, strings.Fields(strings.TrimPrefix(strings.TrimSpace(line), "* "))...)
		}
	}
	return strings.Join(words, " ")
}
