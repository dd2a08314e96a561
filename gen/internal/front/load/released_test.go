package load_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// The first release misread each of these pages, and with each of the overlays
// it accepted the one input and rejected the other. They must keep that meaning.
func TestOverlaysThatWorkRoundAMisreading(t *testing.T) {
	for _, test := range []struct {
		file, page         string
		accepted, rejected string
		// Those that still fit the page are quiet, and the others get a warning.
		fitting, outdated []string
	}{
		// A bar before a comment was read as an empty choice.
		{
			file: "bar.bnf", accepted: "x|y", rejected: "xy",
			page: "<pair> ::= <name> <pipe> <name>\n<pipe> ::=\n  | !! U+007C\n<name> ::= x | y\n",
			fitting: []string{
				`%replace pipe ::= "|"`,
			},
			outdated: []string{
				`%edit pipe: "" => "|"`,
				"pipe |= \"|\"\npipe -= \"\"",
			},
		},
		// An addition to a core rule was read as its definition.
		{
			file: "core.abnf", accepted: "1x", rejected: "y",
			page: `a = 1*DIGIT
DIGIT =/ "x"
`,
			fitting: []string{
				"%replace DIGIT ::= [0-9xX]",
			},
			outdated: []string{
				"DIGIT |= [0-9]",
			},
		},
		// Deleted and hidden text was read.
		{
			file: "deleted.html", accepted: "xy", rejected: "xoldy",
			page: `<pre>
a ::= "x" <del>"old" gone</del> <del>c</del><ins>b</ins> <span hidden>| "secret"</span>
b ::= "y"
</pre>
`,
			outdated: []string{
				"%edit a: \"old\" gone cb => b\na -= \"secret\"",
				"a |= \"x\" b\na -= \"x\" \"old\" gone cb | \"secret\"",
				"%rename cb b\n%edit a: \"old\" gone => \"\"\n%edit a: \"x\" b | \"secret\" => \"x\" b",
			},
		},
		// A deleted rule was read.
		{
			file: "struck.html", accepted: "xy", rejected: "o",
			page: `<pre>
a ::= "x" b
b ::= "y"
<del>old ::= "o" missing</del>
</pre>
`,
			outdated: []string{
				"%drop old",
				`missing ::= "m"`,
				`%replace old ::= "o"`,
				"%edit old: missing => b",
			},
		},
		// Two lines of a listing were read as one.
		{
			file: "blocks.html", accepted: "xy", rejected: "x",
			page: `<pre><div>a ::= "x" b</div><div>b ::= "y"</div></pre>
`,
			outdated: []string{
				"%replace a ::= \"x\" b\nb ::= \"y\"",
				"a ::= \"x\" b\n%token b ::= [y]",
			},
		},
		// The rules in a table were missed.
		{
			file: "table.md", accepted: "[a[a]].", rejected: "[.",
			page: "```\ntop ::= list \".\"\n```\n\n| Name | | Rule |\n|-|-|-|\n| list | ::= | \"[\" item* \"]\" |\n| item | ::= | \"a\" list? |\n",
			outdated: []string{
				"list ::= \"[\" item* \"]\"\nitem ::= \"a\" list?",
				`list ::= "[" ("a" list?)* "]"`,
			},
		},
		// The rules in a comment were missed.
		{
			file: "comment.go", accepted: "[a[a]].", rejected: "[.",
			page: "// Package x reads lists.\n//\n//\tList = \"[\" { Item } \"]\" .\n//\tItem = \"a\" | List .\npackage x\n\nconst top = `\nTop = List \".\" .\n`\n",
			outdated: []string{
				"List ::= \"[\" Item* \"]\"\nItem ::= \"a\" | List",
			},
		},
		// A rule with an English word was missed.
		{
			file: "english.html", accepted: "[aa[aa]]", rejected: "[cc]",
			page: `<pre>
List :
    "[" Items "]"
Items :
    Item Items
    ε
</pre><pre>
Item :
    aa
    bb
    other
    List
</pre>
`,
			outdated: []string{
				`Item ::= "aa" | "bb" | "other" | List`,
			},
		},
		// A missed rule was taken for a misspelling.
		{
			file: "renamed.html", accepted: "[[aa]]", rejected: "[bb]",
			page: `<pre>
List :
    "[" Item "]"
Items :
    "aa"
    List
</pre><pre>
Item :
    aa
    bb
    other
</pre>
`,
			outdated: []string{
				"%rename Item Items",
				"%rename Items Item",
			},
		},
		// A rule with no body was read in silence.
		{
			file: "placeholder.ebnf", accepted: "a_,b", rejected: "a,,b",
			page: `name   = letter { letter } .
letter = "a" … "z" | other .
other  = .
List   = name { "," name } .
`,
			fitting: []string{
				`%replace other ::= "_"`,
				"other |= \"_\"\nother -= \"\"",
				`%edit other: "" => "_"`,
				"letter -= other\n%drop other\nletter |= \"_\"",
			},
		},
		// A sentence was read as a rule.
		{
			file: "note.txt", accepted: "[aab]", rejected: "[a]",
			page: `List: "[" Items "]"

Note: Items may repeat

Items: "a" Items | "b"
`,
			outdated: []string{
				"%drop Note",
				"%start List\nmay ::= \"<may>\"\nrepeat ::= \"<repeat>\"",
				`%edit Note: may repeat => ""`,
				"%rename may Items\n%rename repeat Items",
			},
		},
		// A description in words was read as names.
		{
			file: "see.ebnf", accepted: "a;b", rejected: "a;",
			page: "text := word (newline word)*\n\nword := [a-z]+\n\nnewline := See Table (All Newline White_Space)\n",
			fitting: []string{
				`%replace newline ::= ";"`,
			},
			outdated: []string{
				`%edit newline: See Table All Newline White_Space => ";"`,
				"newline |= \";\"\nnewline -= See Table All Newline White_Space",
				"See ::= \";\"\nTable ::= \"\"\nAll ::= \"\"\nNewline ::= \"\"\nWhite_Space ::= \"\"",
			},
		},
		// An ellipsis after a separator repeated only that.
		{
			file: "elided.ebnf", accepted: "(x,x)", rejected: "(x,)",
			page: "list ::= \"(\" [ item \",\" ... ] \")\" | \"()\"\nitem ::= \"x\"\n",
			fitting: []string{
				`%replace list ::= "(" (item ("," item)*)? ")"`,
			},
			outdated: []string{
				`%edit list: item ","+ => (item ",")* item`,
				"list -= \"(\" (item \",\"+)? \")\"\nlist |= \"(\" (item \",\")* item \")\"",
			},
		},
		// A star after a separator stood for itself.
		{
			file: "starred.bnf", accepted: "(x,x)", rejected: "(x,)",
			page: "<list> ::= ( <item>,* )\n<item> ::= x\n",
			outdated: []string{
				`%edit list: "," "*" => ("," item)*`,
			},
		},
		// Deleted text made a conflict.
		{
			file: "conflict.html", accepted: "(n)", rejected: "(n",
			page: `<pre>
sum ::= "n" | "(" sum ")" <del>| sum "+" sum</del>
</pre>
`,
			outdated: []string{
				`%acknowledge "sum:1d91149c"`,
				`%left "+"`,
			},
		},
	} {
		for _, overlay := range slices.Concat(test.fitting, test.outdated) {
			r := compile.Grammar(load.Text(test.file, test.page, overlay))
			if r.Diagnostics.HasErrors() {
				t.Errorf("%s with %s: %v", test.file, overlay, r.Diagnostics)
				continue
			}
			_, stale := explain.Group(r)
			warned := slices.ContainsFunc(slices.Concat(r.Diagnostics, stale), func(d *diag.Diagnostic) bool {
				return strings.HasPrefix(d.Span.FileName(), "overlay")
			})
			if stale.HasErrors() || warned != slices.Contains(test.outdated, overlay) {
				t.Errorf("%s with %s: %v %v", test.file, overlay, r.Diagnostics, stale)
			}
			for input, want := range map[string]bool{test.accepted: true, test.rejected: false} {
				if _, err := interpret.New(r).Parse(input); (err == nil) != want {
					t.Errorf("%s with %s: %q is accepted: %v", test.file, overlay, input, !want)
				}
			}
		}
	}
}

// The first release missed the rules in this table, and took `top` for the start with each overlay.
func TestRuleThatAnOverlayCutsOffIsNoStart(t *testing.T) {
	const page = "```\ntop ::= list \".\"\n```\n\n| Name | | Rule |\n|-|-|-|\n| list | ::= | \"[\" item* \"]\" |\n| item | ::= | \"a\" top? |\n"
	for overlay, want := range map[string]string{
		`list ::= "[" ("a" top?)* "]"`:                    "top",
		`%replace top ::= "[" ("a" top?)* "]" "."`:        "top",
		"%rename top all\n%edit all: list => \"[\" \"]\"": "all",
		// These cut nothing off from the page's start.
		"%replace item ::= \"a\" list?\n%drop top": "list",
		"list ::= \"[\" \"]\"\n%start item":        "item",
	} {
		r := load.Text("table.md", page, overlay)
		if r.Diagnostics.HasErrors() || r.Grammar.Starts[0].Text != want {
			t.Errorf("%s: starts at %v, want %s: %v", overlay, r.Grammar.Starts, want, r.Diagnostics)
		}
	}
	// No reader could miss this rule, and the release started from it too.
	plain := load.Text("plain.ebnf", "top ::= list\nlist ::= \"[\" item* \"]\"\nitem ::= \"a\" list?\n", `%replace top ::= "t"`)
	if start := plain.Grammar.Starts[0].Text; start != "list" {
		t.Errorf("starts at %s, want list", start)
	}
}
