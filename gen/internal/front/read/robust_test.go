package read_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/read"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

// checkPlaces checks that every rule, expression and finding has a place in a file.
func checkPlaces(t *testing.T, r readtest.Result) {
	t.Helper()
	check := func(what any, at source.Span) {
		if at.File == nil || at.Start < 0 || at.Start > at.End || at.End > len(at.File.Text) {
			t.Fatalf("%v is at %d-%d", what, at.Start, at.End)
		}
	}
	for _, d := range r.Findings {
		check(d.Message, d.Span)
	}
	if r.Grammar == nil {
		return
	}
	for _, rule := range r.Rules {
		check(rule.Name, rule.Span)
		for e := range rule.Body.All() {
			check(e, e.Span)
		}
	}
}

func TestPlacesInSamples(t *testing.T) {
	for _, f := range samples(t, archives...) {
		checkPlaces(t, readtest.Text(f.Name, string(f.Data)))
	}
}

func TestEachPartIsPlacedWhereItWasWritten(t *testing.T) {
	r := readtest.Text("a.md", "Words.\n\né ::= \\[ \"&lt;\" b \\]\\* \\| \\[a-z\\]\nb ::= é\n")
	var got []string
	for e := range r.Rules[0].Body.All() {
		got = append(got, readtest.Written(e.Span))
	}
	want := []string{`\[ "&lt;" b \]\* \| \[a-z\]`, `\[ "&lt;" b \]\*`, `\[ "&lt;" b \]`, `"&lt;" b`, `"&lt;"`, "b", `\[a-z\]`}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if option := r.Rules[0].Body.Items[0].Items[0]; !option.Bracket {
		t.Errorf("%s is not marked as written in brackets", option)
	}
}

func TestLongBracketsKeepTheirMeaning(t *testing.T) {
	for inside, want := range map[string]grammar.Kind{
		"$" + strings.Repeat("a-z", 1000):    grammar.Class,
		strings.Repeat(`"x"|`, 1000) + `"y"`: grammar.Repeat,
	} {
		if got := readtest.Text("g", "a ::= ["+inside+"]").Rules[0].Body; got.Kind != want {
			t.Errorf("[%.20s...] is read as %.20s...", inside, got)
		}
	}
}

func TestOnlyBareWordsAreMarkedBare(t *testing.T) {
	var bare []string
	for e := range readtest.Text("g", `<a> ::= if "then" <a> "," <a>`).Rules[0].Body.All() {
		if e.Bare {
			bare = append(bare, e.Text)
		}
	}
	if !slices.Equal(bare, []string{"if"}) {
		t.Errorf("got %q", bare)
	}
}

func TestTypingHabitsGiveTheSameGrammar(t *testing.T) {
	grammars := map[string]string{
		"g.ebnf": "a ::= \"x\" [ b ] ( b | \"y\" )*\n  | b\nb ::= \"z\" a\n",
		"g.iso":  "first one = \"x\" , [ b ] , { b | \"y\" } ;\nb = \"z\" , first one ;\n",
		"g.bnf":  "<a b> ::= \"x\" <c>\n  | <c>\n<c> ::= \"z\" <a b>\n",
		"g.abnf": "a = \"x\" [ b ] *( b / \"y\" )\n  / b\nb = \"z\" a\n",
		"g.gbnf": "root ::= \"x\" ( b | \"y\" )*\nb ::= \"z\" root\n",
		"g.md":   "Words.\n\n```\na = \"x\" [ b ]\n  | b\nb = \"z\" a\n```\n",
		"native": "%version 1\n%token a ::= \"x\" b\n",
	}
	habits := map[string]*strings.Replacer{
		"tabs":              strings.NewReplacer(" ", "\t"),
		"no-break spaces":   strings.NewReplacer(" ", "\u00A0"),
		"zero-width spaces": strings.NewReplacer(" ", "\u200B \uFEFF"),
		"trailing spaces":   strings.NewReplacer("\n", "  \n"),
		"curly quotes":      strings.NewReplacer(`"x"`, "“x”", `"y"`, "‘y’", `"z"`, "„z“"),
		"entities":          strings.NewReplacer(`"`, "&quot;", "<", "&lt;", ">", "&gt;"),
	}
	spell := func(r readtest.Result) string {
		text := fmt.Sprint(len(r.Findings))
		for _, entry := range r.Entries {
			text += entry.Body.String()
		}
		r.Entries = nil
		return text + r.Spelled()
	}
	for name, text := range grammars {
		want := spell(readtest.Text(name, text))
		if got := spell(readtest.Text(name, strings.TrimSuffix(text, "\n"))); got != want {
			t.Errorf("%s with no final line end:\n%s", name, cmp.Diff(want, got))
		}
		for habit, replacer := range habits {
			if got := spell(readtest.Text(name, replacer.Replace(text))); got != want {
				t.Errorf("%s with %s:\n%s", name, habit, cmp.Diff(want, got))
			}
		}
	}
}

func TestLiteralsAreNeverAltered(t *testing.T) {
	const text = "\u00A0\u200B“’&nbsp;&amp;\t**a**<br>"
	for name, format := range map[string]string{
		"g.ebnf": `a ::= "%s"`, "g.gbnf": `root ::= "%s"`, "g.abnf": `a = "%s"`, "g.md": "```\na ::= \"%s\"\n```", "prose.md": `a ::= "%s"`,
	} {
		if got := readtest.Text(name, fmt.Sprintf(format, text)).Rules[0].Body.Text; got != text {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestAskedNotation(t *testing.T) {
	for _, c := range []struct{ notation, text, want string }{
		{"gbnf", "a ::= [b] \"x\"\nb ::= \"y\"", "gbnf, characters\n%start root\na ::= [b] \"x\"\nb ::= \"y\"\n"},
		{"w3c", "a ::= [b] '\\n'\nb ::= 'y'", "w3c\na ::= [b] \"\\\\n\"\nb ::= \"y\"\n"},
		{"abnf", `a = "x"`, "abnf, characters\na ::= \"x\"i\n"},
		{"bnf", "a ::= b + a", "bnf\na ::= \"b\" \"+\" a\n"},
		{"ebnf", `root ::= "x"`, "ebnf\nroot ::= \"x\"\n"},
		{"ebnf", `a = "x", {a};`, "iso\na ::= \"x\" a*\n"},
		{"yacc", `a ::= "x"`, ""},
	} {
		if got := readtest.File(source.NewFile("g", c.text), c.notation).Spelled(); got != c.want {
			t.Errorf("%q as %s:\n%s", c.text, c.notation, cmp.Diff(c.want, got))
		}
	}
}

func TestLimits(t *testing.T) {
	nested := func(open, closing string, depth int) string {
		return strings.Repeat(open, depth) + `"x"` + strings.Repeat(closing, depth)
	}
	var many strings.Builder
	for i := range limits.Rules + 1 {
		fmt.Fprintf(&many, "r%d ::= r0\n", i)
	}
	const million = 1_000_000
	for name, text := range map[string]string{
		"parens.ebnf": "a ::= " + nested("(", ")", million),
		"parens.gbnf": "root ::= " + nested("(", ")", million),
		"parens.abnf": "a = " + nested("*(", ")", limits.Nesting+1),
		"native":      "%version 1\na ::= " + nested("(", ")", million),
		"suffixes":    "a ::= b" + strings.Repeat("+", 1000),
		"negations":   "a ::= " + strings.Repeat("~", 1000) + `"x"`,
		"exceptions":  "a ::= b" + strings.Repeat(" - b", 1000),
		"lists.abnf":  "a = " + nested("1#(", ")", 50),
		"rules":       many.String(),
	} {
		if r := readtest.Text(name, text); len(r.Findings) != 1 || r.Findings[0].Code != diag.Limit {
			t.Errorf("%s: got %v", name, r.Findings)
		}
	}
	if r := readtest.Text("g", "a ::= "+nested("(", ")", limits.Nesting)); len(r.Findings) > 0 {
		t.Errorf("at the limit: got %v", r.Findings)
	}
}

// FuzzGrammar checks that any text gives rules or an error, and that the rules print as what reads back.
func FuzzGrammar(f *testing.F) {
	extensions := []string{"", ".ebnf", ".gbnf", ".abnf", ".bnf", ".txt", ".md", ".html", ".rst", ".adoc"}
	notations := append([]string{""}, read.Notations()...)
	for _, sample := range samples(f, archives...) {
		ext := max(0, slices.IndexFunc(extensions, func(ext string) bool { return ext != "" && strings.HasSuffix(sample.Name, ext) }))
		f.Add(string(sample.Data), uint8(ext), uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, ext, notation uint8) {
		file := source.NewFile("g"+extensions[int(ext)%len(extensions)], strings.ToValidUTF8(text, "?"))
		r := readtest.File(file, notations[int(notation)%len(notations)])
		if r.Grammar == nil && !r.Findings.HasErrors() {
			t.Fatal("neither a grammar nor an error")
		}
		checkPlaces(t, r)
		if r.Grammar != nil && r.Notation != "lark" {
			checkRules(t, r.Rules)
		}
	})
}

func checkRules(t *testing.T, rules []*grammar.Rule) {
	seen := map[string]bool{}
	for _, rule := range rules {
		if seen[rule.Name] {
			t.Fatalf("%s is there twice", rule.Name)
		}
		seen[rule.Name] = true
		printed := rule.Body.String()
		entries, findings := read.Overlay(source.NewFile("o", "a ::= "+printed))
		if len(findings) > 0 && findings[0].Code != diag.Limit || len(findings) == 0 && entries[0].Body.String() != printed {
			t.Fatalf("%s does not read back: %v", printed, findings)
		}
	}
}
