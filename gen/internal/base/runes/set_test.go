package runes

import (
	"testing"
	"unicode"
)

func TestFoldKnowsEveryLetterWithAnotherCase(t *testing.T) {
	for c := range rune(0x1FFFF) {
		other := unicode.SimpleFold(c)
		if other == c {
			continue
		}
		want := (c <= unicode.MaxASCII) == (other <= unicode.MaxASCII)
		if got := Of(string(c)).Fold().Contains(other); got != want {
			t.Errorf("%q folds to %q: got %v, want %v", c, other, got, want)
		}
	}
}
