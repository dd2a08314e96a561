package propose

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The grammar's lexer cannot cut up text that it does not know, so proposals
// go by pieces: words, numbers, quoted strings, and single marks.
var piece = regexp.MustCompile(`\A(?:[\pL_][\pL\pN_]*|\d[\w.]*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?s:.))`)

const (
	openers = "([{"
	closers = ")]}"
	quotes  = "\"'`"
	blanks  = " \t\r\n"
)

// PieceAt returns the word, number, string or mark at an offset, or "" at the end.
func PieceAt(text string, offset int) string { return piece.FindString(text[offset:]) }

func afterBlanks(text string, offset int) int {
	return len(text) - len(strings.TrimLeft(text[offset:], blanks))
}

// Pieces counts the words, numbers, strings and marks of a text, up to most.
func Pieces(text string, most int) (n int) {
	for offset := afterBlanks(text, 0); offset < len(text) && n < most; n++ {
		offset = afterBlanks(text, offset+len(PieceAt(text, offset)))
	}
	return n
}

// PieceStarts returns the offsets of so many pieces from one on, leaving out what the draft skips.
func (d *Draft) PieceStarts(text string, offset, most int) (starts []int) {
	m := newMatcher(d.survey().whole, text)
	for len(starts) < most {
		for next := -1; next != offset; {
			next, offset = offset, afterBlanks(text, m.skip(offset))
		}
		if offset == len(text) {
			break
		}
		starts, offset = append(starts, offset), offset+len(PieceAt(text, offset))
	}
	return starts
}

func isWord(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return r == '_' || unicode.IsLetter(r)
}

// isMark reports whether text is punctuation that needs no partner.
func isMark(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r == '_' || r == utf8.RuneError || !unicode.IsPunct(r) && !unicode.IsSymbol(r) || strings.ContainsRune(openers+closers+quotes, r)
	})
}

// depthChange is 1 for an opening bracket, -1 for a closing one, and 0 for any other text.
func depthChange(text string) int {
	switch text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	default:
		return 0
	}
}

// marksAt returns the operators that could start at the offset, the longest first.
func marksAt(text string, offset int) (marks []string) {
	const longest = 4
	for end := offset + 1; end <= min(offset+longest, len(text)); end++ {
		if mark := text[offset:end]; isMark(mark) && (end == offset+1 || !strings.ContainsAny(mark, ",;")) {
			marks = append([]string{mark}, marks...)
		}
	}
	return marks
}

// balancedEnds returns the ends of the pieces from the offset on, outside
// brackets, up to a closing bracket that has no partner.
func (f *Failure) balancedEnds(offset int) (ends []int) {
	const mostPieces = 500
	depth := 0
	for _, start := range f.PieceStarts(f.text, offset, mostPieces) {
		p := PieceAt(f.text, start)
		depth += depthChange(p)
		if depth < 0 {
			break
		}
		if depth == 0 {
			ends = append(ends, start+len(p))
		}
	}
	return ends
}

func lineStart(text string, offset int) int { return strings.LastIndexByte(text[:offset], '\n') + 1 }

func endsLine(text string, offset int) bool {
	rest := strings.TrimLeft(text[offset:], " \t\r")
	return rest == "" || rest[0] == '\n'
}

// wordAround returns the word that the offset is in, or at the start or end of.
func wordAround(text string, offset int) string {
	isLetter := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	start := len(strings.TrimRightFunc(text[:offset], isLetter))
	return text[start : len(text)-len(strings.TrimLeftFunc(text[offset:], isLetter))]
}
