package read_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func row(name, body string) string {
	return "<table><tr><td>" + name + "</td><td>::=</td><td>" + body + "</td></tr></table>"
}

func TestFontsInPlaceOfQuotes(t *testing.T) {
	const body = `<code>list</code> [ <code>[</code> <i>list</i> <code>| &lt;</code> ] { <code>,</code> }`
	readtest.Check(t, []readtest.Case{
		{"g.html", row("<i>list</i>", body), `list ::= "list" ("[" list "|" "<")? ","* $`},
		{"g.html", row("<var>list ∈ Lists</var>", body), `list ::= "list" ("[" list "|" "<")? ","* $`},
		{"g.html", row("<i>a</i>", `<code>"x"</code> <code><a href="#a">a</a></code>?`), `a ::= "x" a? $`},
		{"g.html", row("<code>a</code>", `<code>(</code> "x" <code>|</code> a "y" <code>)</code>`), `a ::= "x" | a "y" $`},
	})
}

func TestBlankAfterABracketInAnElement(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g.html", row("a", `<code>[</code> <code>^0-9</code><code>]</code> "x"`), `a ::= [^0-9] "x" $`},
		{"g.html", row("a", `<code>[ 0-9]</code> "x"`), `a ::= [ 0-9] "x" $`},
		{"g.html", row("a", `<code>[</code> a "y" <code>]</code> "x"`), `a ::= (a "y")? "x" $`},
	})
}

func TestChangeMarksInTheMargin(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g.md", "```\n   a ::= 'x' |\n+      b\n\n*  b ::= 'y'\n```\n", "a ::= \"x\" | b $\nb ::= \"y\" $\nnot warning"},
		{"g.md", "```\n<a> ::= x\n   | <a>\n* <a>\n```\n", `"*" a $`},
	})
}

func TestABNFWithAnotherOperator(t *testing.T) {
	readtest.Check(t, []readtest.Case{
		{"g.rst", "Rules\n=====\n\n.. productionlist:: x\n    a:*(`b` / %x20)\n    b:1*%x30-39\n", "abnf, characters\nb ::= [0-9]+ $"},
		{"g", "a ::= 'x' b\nb ::= %x20 | 'y'\n", "not abnf"},
	})
}
