package stock

import (
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
)

func TestGuess(t *testing.T) {
	for _, c := range []struct{ name, description, want string }{
		{"tab", "", `[\t]`},
		{"CR", "", `[\r]`},
		{"newline", "", LineEnd},
		{"ID_Start", "", `[\p{L}\p{Nl}_]`},
		{"ID", "", Name.Usual},
		{"Numeral", "", Number.Usual},
		{"STRINGLIT", "", String.Usual},
		{"heredocTemplate", "content up to a newline", Heredoc.Usual},
		{"text", "a string of characters", String.Usual},
		{"plain", `any character but '"' and backslash`, `[^"\\]`},
		{"plain", "an arbitrary Unicode code point except newline", `[^\n]`},
		{"plain", "any character other than a single quote, tab or U+0041", `[^\t'A]`},
		{"plain", "any character except * and /", `[^*/]`},
		{"low", "U+0061 to U+0066, but not U+0063", `[abd-f]`},
		{"capital", "any character in the categories Lu or Lt", `[\p{Lu}\p{Lt}]`},
		{"char-that-isnt-a-newline", "", `[^\n]`},
		{"mark", "ASCII 35", `[#]`},
		{"no_newline", "", `[^\n]`},
		{"NonDoubleQuotes", "", `[^"]`},
		{"STRINGCHAR", "", `[^\\] | "\\" [^]`},
		{"NAMESPACE", "", ""},
		{"Namespace", "", Name.Usual},
		{"INTCONSTANT", "", Integer.Usual},
		{"no_idea", "", ""},
		{"Suite", "", ""},
	} {
		if got := Guess(c.name, c.description); got != c.want {
			t.Errorf("Guess(%q, %q) = %s, want %s", c.name, c.description, got, c.want)
		}
	}
}

func TestPageTables(t *testing.T) {
	page := NewPage("# Line ends\n\n| LF | `U+000A` |\n| NEL | `U+0085` |\n\n# Blanks\n\nThose of `U+0009-000B`.\n")
	if got := page.Tables("gap", "see Blanks, without line ends"); len(got) != 2 || !slices.Equal(got[0], runes.Of("\t\n\v")) || !slices.Equal(got[1], runes.Of("\n\u0085")) {
		t.Errorf("got %v", got)
	}
	if got := page.Tables("digit", ""); got != nil {
		t.Errorf("got %v for a name that no heading has", got)
	}
}

func TestPageNamesComments(t *testing.T) {
	page := NewPage("<p>A comment starts with <code>--</code>.</p>\n\n<p>Use <code>#</code> for a length.</p>")
	var named []string
	for _, c := range Comments {
		if page.Names(c) {
			named = append(named, c.Opener)
		}
	}
	if !slices.Equal(named, []string{"--"}) {
		t.Errorf("got %q", named)
	}
}
