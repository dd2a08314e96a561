package stock_test

import (
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A search drops a form that does not load, or whose sign it never sees, in silence.
func TestEachFormMatchesItsOwnAndNoJunk(t *testing.T) {
	texts := []string{
		"größe", "a→b", "a-b", "-a", "a.b", "$a", "_a", "a'", "`a`",
		"0x1F", "0o7", "0b1", "1_000", "1u", "-1", "-0x1", "1e3", ".5", "0x1p3", "1.5f",
		`'a'`, `"""a"b"""`, "\"a\\\nb\"", "'a\nb'", `b"a"`, `r"""a"""`, `r"a\"`, "r\"a\\\nb\"", `r#"a"b"#`, "[=[a]]]=]", `'a''b'`, `"a\"`,
		`"a${f("b")}"`, `"a\(f)"`, "<<E\na\nE", "<<b>a>",
		"// a", "/* a */", "# a", "-- a", ";; a", "% a", "--[[a]]", "(* a *)", "{- a -}", "#| a |#", "(; a ;)", "#= a =#", "<!-- a -->", "! a", "' a", "#!a",
		"\f", "\u00a0", "\\\n",
	}
	forms := slices.Concat(stock.Name.Forms, stock.Number.Forms, stock.String.Forms, stock.Blanks, []stock.Form{stock.Join})
	for _, c := range stock.Comments {
		forms = append(forms, c.Form)
	}
	for _, form := range forms {
		g := compile.Rough(load.Text("form.ebnf", "%version 1\nstart ::= form\n%skip \"\"\n%token form ::= "+form.Body("form")+"\n"))
		if g.Diagnostics.HasErrors() {
			t.Errorf("%s: %v", form.About, g.Diagnostics)
			continue
		}
		r := examples.NewRecognizer(g)
		if !slices.ContainsFunc(texts, func(text string) bool { return r.Run(text) == nil && len(form.Finds(text+"\rb")) > 0 }) {
			t.Errorf("%s: no example both matches and shows the sign", form.About)
		}
		if r.Run(") ] } (") == nil {
			t.Errorf("%s: junk matches", form.About)
		}
	}
}
