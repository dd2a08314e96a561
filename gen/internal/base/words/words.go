// Package words cuts names into words, and tells what names and literals look like.
package words

import (
	"slices"
	"strings"
	"unicode"
)

// Split cuts a name at anything but letters and digits, and where a capital follows a small letter.
func Split(name string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsLower(last) && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		last = r
	}
	return strings.Fields(spaced.String())
}

// Lower returns the words of a name in lower case: "hexDigit" and "HEX_DIGIT"
// both give hex and digit.
func Lower(name string) []string {
	return strings.Fields(strings.ToLower(strings.Join(Split(name), " ")))
}

// A List holds the names, in lower case, by which grammars commonly call some thing.
type List []string

// ListOf returns the names that stand in text with blanks between them.
func ListOf(text string) List { return strings.Fields(text) }

// Has reports whether a name is in l, however its words are joined.
func (l List) Has(name string) bool { return slices.Contains(l, strings.Join(Lower(name), "")) }

// HasLastWord reports whether the last word of a name is in l.
func (l List) HasLastWord(name string) bool {
	parts := Lower(name)
	return len(parts) > 0 && slices.Contains(l, parts[len(parts)-1])
}

// IsCapitals reports whether a name is capital letters, digits and underscores.
func IsCapitals(name string) bool {
	for i, r := range name {
		if !unicode.IsUpper(r) && (i == 0 || r != '_' && !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

// IsWord reports whether a literal reads as a keyword: it has two letters in
// a row, and starts with a letter or ends in one.
func IsWord(text string) bool {
	chars := []rune(text)
	if len(chars) < 2 || chars[0] == '\\' || unicode.IsDigit(chars[0]) {
		return false
	}
	for i := 1; i < len(chars); i++ {
		if unicode.IsLetter(chars[i-1]) && unicode.IsLetter(chars[i]) {
			return unicode.IsLetter(chars[0]) || unicode.IsLetter(chars[len(chars)-1])
		}
	}
	return false
}
