package find_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

var (
	lines  = readtest.Lines
	fenced = readtest.Fenced
)

func TestTextIsPage(t *testing.T) {
	const page, file = "guess text-is-page\nnot warning", "not text-is-page\nwarning (left-out)"
	text := func(prose, rules int) string { return lines(prose, "Some words.") + lines(rules, `a@ ::= "x"`) }
	readtest.Check(t, []readtest.Case{
		{"g", text(2, 1), file}, {"g", text(3, 1), page},
		{"g", text(3, 6), file}, {"g", text(3, 5), page},
		{"g", text(30, 70), file}, {"g", text(31, 70), page},
		{"g.txt", text(0, 1), "not text-is-page"}, {"g.txt", text(1, 9), page},
		{"g", lines(3, `"x" | "y"`) + `a ::= "x"`, "not text-is-page\nerror (syntax)"},
	})
}

func TestWhereARuleEnds(t *testing.T) {
	const b = "\nb ::= 'y'"
	const ends, goesOn, guessed = "a ::= b $", "a ::= b b $", "a ::= b b $\nguess continuation-line"
	readtest.Check(t, []readtest.Case{
		{"g", "a ::= b\n  other" + b, "a ::= b other $\nnot continuation-line"},
		{"g", "a ::= b\nb" + b, guessed},
		{"g", "a ::= b\nother" + b, ends + "\nwarning (left-out)"},
		{"g", "a ::= b |\nother" + b, "a ::= b | other $"},
		{"g", "a ::= b ;\n  b" + b + ";", ends},
		{"g", "a ::= (b\n\n) b" + b, goesOn},
		{"g", "a ::= b\n  This is the end" + b, ends},
		{"g", "a ::= the first letter\n  that is in the text" + b, "a ::= %prose $\nnot warning"},
		{"g", "a ::= the first letter\nthat is in the text" + b, "warning (left-out)"},
		{"g", "\ta ::= b\n         other" + b, "a ::= b other $"},
		{"g", "\ta ::= b\n        other" + b, ends},
		{"g", "a ::= b\n  c = 'z'" + b, `error (syntax): unexpected "="`},
		{"g", "a ::= b\nc = 'z'" + b, ends + "\n" + `c ::= "z"`},
		{"g.md", "a ::= b\nb" + b, guessed},
		{"g.md", "a ::= b\nb b other" + b, "a ::= b b b other $"},
		{"g.md", "a ::= b\nb other" + b, ends},
		{"g.md", "a ::= '{'\nother more '}'" + b, `a ::= "{" other more "}" $`},
		{"g.md", "a ::= '{'\nother more '{'" + b, `a ::= "{" $`},
		{"g.md", "a ::= b\n'x' other" + b, `a ::= b "x" other $`},
		{"g.md", "a ::= b\n'x' other more" + b, ends},
		{"g.md", "a ::= b\n, b other" + b, ends},
		{"g.md", "a ::= b\n... b other" + b, ends},
		{"g.md", "a ::= b\nb 1" + b, ends},
		{"g.md", "a ::= b\nb b b(b) f (b)" + b, "a ::= b b b b b f b $"},
		{"g.md", "a ::= b\nb b 'x" + b, ends},
		{"g.md", "a ::= b -\nother" + b, "a ::= b - other $"},
		{"g.md", "a ::= b |\n\nother" + b, `a ::= b | "" $`},
		{"g.md", "a ::=\nother" + b, `a ::= "" $`},
		{"g.md", "a ::= b\n;\nb ::= 'y' ;", "not warning"},
		{"g.md", "<a> ::= <b> ,\nother\n<b> ::= y", `a ::= b "," $`},
		{"g.md", "<a> ::= <b> ;\n  <b>\n<b> ::= y", `a ::= b ";" b $`},
		{"g.md", "<a> ::= <b>\n  for each of <b> <b> <b> <b>\n<b> ::= y", `a ::= b "for" "each" "of" b b b b $`},
		{"g.md", "a ::= b\nb b f(b)" + b, ends},
		{"g.md", "a ::= b\nb b!" + b, ends},
		{"g.md", "a ::= b\n\nb" + b, ends},
		{"g.md", "a ::= b\n\n  b" + b, guessed},
		{"g.md", "a ::= b\n\n  other" + b, ends},
		{"g.md", "a ::=\n\n  other" + b, "a ::= other $"},
		{"g.md", fenced("", "a ::= b\n\n  other"+b), "a ::= b other $"},
	})
}

func TestMainDefinition(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g.md", fenced("", `a ::= "x"`) + fenced("", `a ::= "y"`), `a ::= "x" $` + "\nguess main-definition\nwarning (duplicate)"},
		{"g.md", fenced("", `a ::= "x"`) + fenced("", "a ::= b\nb ::= \"y\""), "a ::= b $"},
		{"g.md", fenced("", `a ::= "x"`) + fenced("", `a ::= 'x'`), "not main-definition\nnot warning"},
		{"g.md", fenced("", "a ::= \"x\"\na ::= \"y\""), "error (duplicate)"},
	})
}

func TestRemarksAreNoRules(t *testing.T) {
	const grammar = "List :\n  Item\n  List , Item\n\nItem :\n  x\n  ( List )\n\n"
	readtest.Check(t, []readtest.Case{
		{"g.md", grammar + "Note: Item values are interpreted to exclude blanks.", "not Note ::=\nItem ::="},
		{"g.md", grammar + "Warning: Item changed", "not Warning ::="},
		{"g.md", grammar + "Spacing: each Item is set apart from a List.", "not Spacing ::="},
		{"g.md", grammar + "Pair: Item with Item", "Pair ::="},
		{"g.md", grammar + "Note: Item Item", "Note ::="},
		{"g.md", grammar + "Tune:\n  Note List\nNote: do Item", "Note ::="},
		{"g", grammar + "Note: lists may be long.", "not Note ::=\nwarning (left-out): this may be a rule for `Note`, but it reads as a remark"},
		{"g", "Author: someone\na ::= 'x'", "not Author ::=\nwarning (left-out)"},
		{"g", "b: 'x' | 'y'\na ::= 'x'", "b ::="},
	})
}
