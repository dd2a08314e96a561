package extract_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
)

func TestContentDecidesTheFormat(t *testing.T) {
	want := []string{`Syntax/ebnf: a ::= "<" b`}
	for format, text := range map[string]string{
		"Markdown":         "# Syntax\n\nWords.\n\n```EBNF\na ::= \"<\" b\n```\n",
		"HTML":             "<h1>Syntax</h1><p>Words.</p><pre><code class=language-ebnf>a ::= &quot;&lt;\" <i>b</i></code></pre>",
		"reStructuredText": "Syntax\n======\n\nWords.\n\n.. code:: ebnf\n\n   a ::= \"<\" b\n",
		"AsciiDoc":         "== Syntax\n\nWords.\n\n[source,ebnf]\n----\na ::= \"<\" b\n----\n",
	} {
		for _, name := range []string{"page", "page.txt", "page.ebnf"} {
			blocks, markup := extract.Blocks(source.NewFile(name, text), nil)
			var got []string
			for _, b := range blocks {
				if b.Code {
					got = append(got, fmt.Sprintf("%s/%s: %s", b.Heading, b.Language, strings.TrimSpace(b.Value)))
				}
			}
			if diff := cmp.Diff(want, got); diff != "" || !markup {
				t.Errorf("%s as %s: markup %v\n%s", format, name, markup, diff)
			}
		}
	}
}

func TestGrammarFilesAreLeftAsTheyAre(t *testing.T) {
	for _, text := range []string{
		"<table> ::= \"<table>\" <row> \"</table>\" | '</p>'\n<body> ::= <table name>\n",
		"## Rules\nfence ::= \"```\" [\\[\\]] \"\\\\*\" \"&lt;\"\n",
		"; The rules are these::\n\n   a = b\n",
	} {
		blocks, markup := extract.Blocks(source.NewFile("g", text), nil)
		if markup || len(blocks) != 1 || blocks[0].Value != text {
			t.Errorf("%q: got markup %v, %+v", text, markup, blocks)
		}
	}
}

func TestSpanCoversWhatWasWritten(t *testing.T) {
	for _, c := range []struct{ name, text, value, written string }{
		{"a.md", `é ::= \[ b \]\* c`, "[ b ]*", `\[ b \]\*`},
		{"a.md", "> ```\n> a ::= b\n>   | c\n> ```\n", "| c", "| c"},
		{"a.html", "<pre>é ::= &quot;<b>&lt;</b>&quot; c</pre>", `"<"`, "&quot;<b>&lt;</b>&quot;"},
		{"a.rst", ".. productionlist::\n   a: `b` c\n", "b", "b"},
	} {
		blocks, _ := extract.Blocks(source.NewFile(c.name, c.text), nil)
		block := blocks[len(blocks)-1]
		start := strings.Index(block.Value, c.value)
		if start < 0 {
			t.Fatalf("%q gave %q", c.text, block.Value)
		}
		if at := block.Span(start, start+len(c.value)); c.text[at.Start:at.End] != c.written {
			t.Errorf("%q: got %q, want %q", c.text, c.text[at.Start:at.End], c.written)
		}
	}
}

func TestIsolateKeepsOffsets(t *testing.T) {
	blocks, _ := extract.Blocks(source.NewFile("a.md", "Hi.\n```\na: b\n```\n"), nil)
	if got, want := extract.Isolate(blocks[1:2]).Text, "   \n   \na: b\n   \n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyWhatIsDeletedGoes(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.html", `<pre>a = <s>w</s> / x / <del>y</del> / z</pre>`, "a = x / z"},
		{"a.html", `<pre>a ::= /x/ <del>y</del></pre>`, "a ::= /x/"},
		{"a.html", "<pre>a ::= x | <del>y |</del>\n z</pre>", "a ::= x | z"},
		{"a.html", "<pre>a ::= | x <del>y</del> |</pre>", "a ::= | x |"},
		{"a.html", "<pre><s> ::= <del> <title></pre>", "<s> ::= <del> <title>"},
		{"a.md", `a ::= "~~" b "~~" | '<s>' b '</s>' | "<!--" b "-->"`, `a ::= "~~" b "~~" | '<s>' b '</s>' | "<!--" b "-->"`},
		{"a.md", "a ::= ~~b\n\nc ::= d~~", "a ::= ~~b c ::= d~~"},
		{"a.md", "```\n<a> ::= ~~<b>~~ <s>c</s>\n```", "<a> ::= ~~<b>~~ <s>c</s>"},
		{"a.md", "```\n1 a ::= b\n3 b ::= c\n```", "1 a ::= b 3 b ::= c"},
		{"a.md", "```\n1. a ::= b\n2. b ::= c\n```", "1. a ::= b 2. b ::= c"},
		{"a.md", "_ws ::= a_b_ *c* _d_", "_ws ::= a_b_ *c* _d_"},
		{"a.rst", "::\n\n  a ::= 'a'\n  .. 'z' :del:`x`\n", ": a ::= 'a' .. 'z' :del:`x`"},
	} {
		blocks, _ := extract.Blocks(source.NewFile(c.name, c.text), nil)
		var words []string
		for _, b := range blocks {
			words = append(words, strings.Fields(b.Value)...)
		}
		if got := strings.Join(words, " "); got != c.want {
			t.Errorf("%q: got %q", c.text, got)
		}
	}
}
