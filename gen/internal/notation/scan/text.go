package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsSpace counts no-break and zero-width characters, which copying from a page leaves between symbols.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

// SpaceSize returns the size of the space that starts text, or 0. A line end is no space.
func SpaceSize(text string) int {
	if r, size := utf8.DecodeRuneInString(text); r != '\n' && IsSpace(r) {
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

// TrimSpace drops the spaces that start text, up to the line end.
func TrimSpace(text string) string {
	for size := SpaceSize(text); size > 0; size = SpaceSize(text) {
		text = text[size:]
	}
	return text
}

// IsNameChar reports whether r is a letter, a digit or an underscore.
func IsNameChar(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// LeadingName returns the letters, digits and underscores that start text, with single hyphens among them.
func LeadingName(text string) string {
	end := 0
	for i, r := range text {
		switch {
		case IsNameChar(r) || i > 0 && i == end && unicode.IsMark(r):
			end = i + utf8.RuneLen(r)
		case r != '-' || i == 0 || i != end:
			return text[:end]
		}
	}
	return text[:end]
}

// LeadingDigits returns the ASCII digits that start text.
func LeadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}

// MaxAngled bounds the search for the end of a name in angle brackets, in bytes.
const MaxAngled = 400

// AngledText returns what stands in the angle brackets that start text, and their size, or 0.
func AngledText(text string) (inside string, size int) {
	end := strings.IndexAny(text[1:min(len(text), MaxAngled)], "<>\n") + 1
	if text[0] != '<' || end <= 1 || text[end] != '>' {
		return "", 0
	}
	return text[1:end], end + 1
}

// AngledName is AngledText for a name that starts like a word, so that
// "a <= b > c" holds none. One space stands for each run of spaces in it.
func AngledName(text string) (name string, size int) {
	inside, size := AngledText(text)
	if first, _ := utf8.DecodeRuneInString(inside); !IsNameChar(first) {
		return "", 0
	}
	return strings.Join(strings.FieldsFunc(inside, IsSpace), " "), size
}

// WordSet returns the set of the words in a text.
func WordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var emptyWords = WordSet("ε ϵ λ ɛ empty epsilon nothing")

// MeansEmpty reports whether grammars write this word for the empty string.
func MeansEmpty(word string) bool { return emptyWords[word] }
