package infer

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
)

// kinds is a set of the sorts of character that inference tells apart.
type kinds uint16

const (
	digit    kinds = 1 << iota
	exponent       // the letters that start a number's exponent
	letter         // every other letter, and whatever is not ASCII
	dot
	plus
	joiner // punctuation that is common inside tokens
	quote
	backslash
	separator // punctuation that is common between tokens
	space
	lineEnd

	letters      = letter | exponent
	alphanumeric = letters | digit
	blank        = space | lineEnd
	anyKind      = lineEnd<<1 - 1
)

func (k kinds) has(other kinds) bool { return k&other != 0 }

// only reports whether k has some of the allowed kinds, and no others.
func (k kinds) only(allowed kinds) bool { return k != 0 && k&^allowed == 0 }

func kindOf(r rune) kinds {
	for _, group := range []struct {
		members string
		kind    kinds
	}{
		{"0123456789", digit}, {"eEpP", exponent}, {".", dot}, {"+", plus}, {"_-:@$#%/?~", joiner},
		{"\"'`", quote}, {`\`, backslash}, {" \t\f\v", space}, {"\n\r", lineEnd},
	} {
		if strings.ContainsRune(group.members, r) {
			return group.kind
		}
	}
	if isAlphanumeric(r) {
		return letter
	}
	return separator
}

func kindsOfText(text string) (all kinds) {
	for _, r := range text {
		all |= kindOf(r)
	}
	return all
}

// kindsOfSet also counts the letters and digits in a set. It looks at no more
// of a long range than it needs to.
func kindsOfSet(set runes.Set) (all kinds, alphanumerics int) {
	for _, r := range set {
		for c := r.Lo; c <= min(r.Hi, max(r.Lo+manyCharacters, '~')); c++ {
			kind := kindOf(c)
			if all |= kind; kind.has(alphanumeric) {
				alphanumerics++
			}
		}
	}
	return all, min(alphanumerics, manyCharacters)
}
