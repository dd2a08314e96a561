package infer

import (
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
)

// charKinds is a set of the sorts of character that inference tells apart.
type charKinds uint16

const (
	digit    charKinds = 1 << iota
	exponent           // the letters that start a number's exponent
	letter             // every other letter or digit
	dot
	plus
	innerPunct // punctuation that is common inside tokens
	quote
	backslash
	outerPunct // every other character: mostly punctuation that stands between tokens
	space
	lineEnd

	letters      = letter | exponent
	alphanumeric = letters | digit
	blank        = space | lineEnd
	anyKind      = lineEnd<<1 - 1
)

// lastPrintable ends the printable characters of ASCII.
const lastPrintable = '~'

var kindMembers = []struct {
	kind    charKinds
	members string
}{
	{digit, "0123456789"}, {exponent, "eEpP"}, {dot, "."}, {plus, "+"}, {innerPunct, "_-:@$#%/?~"},
	{quote, "\"'`"}, {backslash, `\`}, {space, " \t\f\v"}, {lineEnd, "\n\r"},
}

// has reports whether k has any of the other kinds.
func (k charKinds) has(other charKinds) bool { return k&other != 0 }

// only reports whether k has some of the allowed kinds, and no others.
func (k charKinds) only(allowed charKinds) bool { return k != 0 && k&^allowed == 0 }

func kindOf(r rune) charKinds {
	for _, group := range kindMembers {
		if strings.ContainsRune(group.members, r) {
			return group.kind
		}
	}
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return letter
	}
	return outerPunct
}

func kindsOfText(text string) (kinds charKinds) {
	for _, r := range text {
		kinds |= kindOf(r)
	}
	return kinds
}

// kindsOfSet also counts the letters and digits in a set, up to minAlphabet.
// Beyond ASCII it looks only at the first few characters of each range.
func kindsOfSet(set runes.Set) (kinds charKinds, alphanumerics int) {
	for _, r := range set {
		for c := r.Lo; c <= min(r.Hi, max(r.Lo+minAlphabet, lastPrintable)); c++ {
			kind := kindOf(c)
			kinds |= kind
			if kind.has(alphanumeric) {
				alphanumerics++
			}
		}
	}
	return kinds, min(alphanumerics, minAlphabet)
}
