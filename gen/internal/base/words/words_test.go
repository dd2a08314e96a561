package words_test

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

func TestLists(t *testing.T) {
	list := words.ListOf("digit sourcefile")
	for _, test := range []struct {
		name, words  string
		has, hasLast bool
	}{
		{"DIGIT", "digit", true, true},
		{"hexDigit", "hex digit", false, true},
		{"digit-run", "digit run", false, false},
		{"Source_file", "source file", true, false},
		{"_", "", false, false},
	} {
		got := strings.Join(words.Lower(test.name), " ")
		if got != test.words || list.Has(test.name) != test.has || list.HasLastWord(test.name) != test.hasLast {
			t.Errorf("%s: %q, %v, %v", test.name, got, list.Has(test.name), list.HasLastWord(test.name))
		}
	}
}

func TestLooks(t *testing.T) {
	for text, want := range map[string]bool{"A": true, "UTF_8": true, "É": true, "": false, "_A": false, "8A": false, "Ab": false, "A-B": false} {
		if words.IsCapitals(text) != want {
			t.Errorf("%q is capitals: %v", text, !want)
		}
	}
	for text, want := range map[string]bool{
		"if": true, "#if": true, "if(": true, "order by": true,
		"a": false, "a1": false, "0xff": false, `\nu`: false, "<br>": false,
	} {
		if words.IsWord(text) != want {
			t.Errorf("%q is a word: %v", text, !want)
		}
	}
}
