package infer

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// Words cuts a name at separators and at changes of case, and lowers it:
// "hexDigit" and "HEX_DIGIT" both give hex and digit.
func Words(name string) []string {
	return strings.Fields(strings.ToLower(strings.Join(goname.Words(name), " ")))
}

// A vocabulary is names by which grammars commonly call some thing.
type vocabulary []string

func vocabularyOf(words string) vocabulary { return strings.Fields(words) }

// has reports whether a name is in v, however its words are joined.
func (v vocabulary) has(name string) bool { return slices.Contains(v, strings.Join(Words(name), "")) }

// ends reports whether the last word of a name is in v.
func (v vocabulary) ends(name string) bool {
	words := Words(name)
	return len(words) > 0 && slices.Contains(v, words[len(words)-1])
}

var (
	blankNames     = vocabularyOf("whitespace whitespaces ws wsp sp space spaces blank blanks")
	commentNames   = vocabularyOf("comment comments")
	characterNames = vocabularyOf("char chars character characters vchar")
	letterNames    = vocabularyOf("letter letters alpha")
	digitNames     = vocabularyOf("digit digits hexdig")
)

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// isCapitals reports whether a name is capital letters, digits and underscores.
func isCapitals(name string) bool {
	for i, r := range name {
		if !unicode.IsUpper(r) && (i == 0 || r != '_' && !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

// isWord reports whether a literal reads as a keyword: it has two letters in
// a row, and starts with a letter or ends in one.
func isWord(text string) bool {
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
