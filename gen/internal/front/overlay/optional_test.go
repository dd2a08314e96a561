package overlay_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
)

const (
	withNotes = "File : Item+\n\nItem :\n\n- item Number Body\n- item Number [lookahead != `{`]\n- Body\n\nBody :\n\n- { Item+ }\n- nil\n\n" +
		"Number :: Digit+ [lookahead != {Letter, `.`, \"Low Line (U+005F)\"}]\n\nDigit :: one of\n\n- `0` `1`\n\nLetter :: one of\n\n- `x` `y`\n"
	withCut = "a := b ¶ | '#' ^c* c\nb := 'b'\nc := 'c' | 'cd'\nd := 'd' ¶\n"
)

// inSections gives each listing a section of a page.
func inSections(listings ...string) string {
	return "# Language\n\n```ebnf\n" + strings.Join(listings, "\n```\n\n## More\n\nAnd so on.\n\n```ebnf\n") + "\n```\n"
}

func TestNotesAndPieces(t *testing.T) {
	pieces := inSections(`s ::= a ";" b`, `a ::= "x" "=" b`, `b ::= "y"`, `a ::= "x" "+=" c`, `c ::= "z"`, `a ::= "x" "=" b`)
	summary := inSections(`a ::= "x"`, `a ::= "y" b`, "s ::= a+\na ::= \"x\" | \"y\" b c?\nb ::= \"b\"\nc ::= \"c\"")
	for _, test := range []struct{ page, entries, rule, want, warnings string }{
		{withNotes, "", "Item", `"item" Number Body | "item" Number %phrase(?! "{") | Body`, ""},
		{withNotes, "", "Number", `Digit+ (?! Letter | "." | "_")`, ""},
		{withNotes, `Item -= "item" Number`, "Item", `"item" Number Body | Body`, "outdated"},
		{withNotes, `%edit Item: "item" Number | Body => "end"`, "Item", `"item" Number Body | "end"`, "outdated"},
		{withNotes, `%drop Letter`, "Number", `Digit+`, "outdated"},
		{withCut, "%drop d", "a", `b | "#" ([^] - c)* c`, "ambiguous-notation"},
		{withCut, "%replace a ::= d ;; d ::= b c", "d", `b c`, "outdated"},
		{pieces, "", "a", `"x" "=" b | "x" "+=" c`, ""},
		{pieces, `%drop c`, "a", `"x" "=" b`, "outdated"},
		{pieces, `a |= "x" "+=" c`, "a", `"x" "=" b | "x" "+=" c`, "outdated"},
		{summary, "", "a", `"x" | "y" b c?`, ""},
		{summary + inSections(`a ::= "z"`), "", "a", `"x" | "y" b c?`, "duplicate"},
		{inSections(`s ::= a b`, `a ::= "x" | "y"`, `b ::= "b"`, `a ::= "x" | "z"`), "", "a", `"x" | "y"`, "duplicate"},
	} {
		name := "page.md"
		if test.page == withCut {
			name = "page.txt"
		}
		r := load.Text(name, test.page, strings.ReplaceAll(test.entries, " ;; ", "\n"))
		var codes []string
		for _, d := range r.Diagnostics {
			codes = append(codes, string(d.Code))
		}
		if got := r.Written.Rule(test.rule).Body.String(); got != test.want || strings.Join(slices.Compact(codes), " ") != test.warnings {
			t.Errorf("%s\n%s\ngot %s with %v, want %s with %q", test.page, test.entries, got, r.Diagnostics, test.want, test.warnings)
		}
	}
}
