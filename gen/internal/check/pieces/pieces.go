// Package pieces cuts text into words, numbers, quoted strings and single marks.
// It serves where a grammar's own lexer cannot: in text that the grammar does not know.
package pieces

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var piece = regexp.MustCompile(`\A(?:[\pL_][\pL\pN_]*|\d[\w.]*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?s:.))`)

// The characters that most languages use alike.
const (
	Openers = "([{"
	Closers = ")]}"
	Quotes  = "\"'`"
	Blanks  = " \t\r\n"
)

// At returns the word, number, string or mark at an offset, or "" at the end.
func At(text string, offset int) string { return piece.FindString(text[offset:]) }

// AfterBlanks returns the first offset, from one on, that holds no blank.
func AfterBlanks(text string, offset int) int {
	return len(text) - len(strings.TrimLeft(text[offset:], Blanks))
}

// Count counts the words, numbers, strings and marks of a text, up to most.
func Count(text string, most int) (n int) {
	for offset := AfterBlanks(text, 0); offset < len(text) && n < most; n++ {
		offset = AfterBlanks(text, offset+len(At(text, offset)))
	}
	return n
}

// IsWord reports whether text begins as a name does.
func IsWord(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return r == '_' || unicode.IsLetter(r)
}

// IsMark reports whether text is punctuation that needs no partner.
func IsMark(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r == '_' || r == utf8.RuneError || !unicode.IsPunct(r) && !unicode.IsSymbol(r) || strings.ContainsRune(Openers+Closers+Quotes, r)
	})
}

// DepthChange is 1 for an opening bracket, -1 for a closing one, and 0 for any other text.
func DepthChange(text string) int {
	switch text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	default:
		return 0
	}
}

// MarksAt returns the operators that could start at the offset, the longest first.
func MarksAt(text string, offset int) (marks []string) {
	const longest = 4
	for end := offset + 1; end <= min(offset+longest, len(text)); end++ {
		if mark := text[offset:end]; IsMark(mark) && (end == offset+1 || !strings.ContainsAny(mark, ",;")) {
			marks = append([]string{mark}, marks...)
		}
	}
	return marks
}

// LineStart returns the start of the line that an offset is in.
func LineStart(text string, offset int) int { return strings.LastIndexByte(text[:offset], '\n') + 1 }

// EndsLine reports whether only blanks stand between an offset and the end of its line.
func EndsLine(text string, offset int) bool {
	rest := strings.TrimLeft(text[offset:], " \t\r")
	return rest == "" || rest[0] == '\n'
}

// WordAround returns the word that the offset is in, or at the start or end of.
func WordAround(text string, offset int) string {
	isLetter := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	start := len(strings.TrimRightFunc(text[:offset], isLetter))
	return text[start : len(text)-len(strings.TrimLeftFunc(text[offset:], isLetter))]
}
