package find_test

import (
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

// formats give, for each kind of page, how it sets a paragraph and a listing.
var formats = []struct {
	file               string
	paragraph, listing func(text string) string
}{
	{"g.md", paragraph, func(text string) string { return fenced("", text) }},
	{"g.md", paragraph, indented},
	{"g.md", paragraph, paragraph},
	{"g.txt", paragraph, indented},
	{"g.rst", paragraph, func(text string) string { return "::\n\n" + indented(text) }},
	{"g.adoc", paragraph, func(text string) string { return "----\n" + text + "\n----\n\n" }},
	{"g.html", element("p"), element("pre")},
}

func paragraph(text string) string { return text + "\n\n" }

func indented(text string) string {
	return paragraph("    " + strings.ReplaceAll(text, "\n", "\n    "))
}

func element(tag string) func(string) string {
	return func(text string) string { return "<" + tag + ">" + html.EscapeString(text) + "</" + tag + ">\n" }
}

// styles give a rule from its name and the names of two others.
var styles = []string{
	`%s ::= %s ("," %s)* | "x"`,
	`%s := %s | "(" %s ")"`,
	`%s = %s { "," %s } | "x" .`,
	`%s = %s, [ %s ] | "x" ;`,
	`%s = 1*%s / %%x41 %s`,
	`%s → %s "+" %s | "x"`,
	"%s :\n    %s '+'\n    '(' %s ')'",
	"%s :\n    %s + x\n    other\n    ( %s )",
	`%s = %s + %s | x`,
	`<%s> ::= <%s> + <%s> | x`,
}

// sentences may name a rule, and several start as a rule does.
var sentences = []string{
	"The value of @ is kept for the whole of the run.",
	"Note: each @ is read from left to right.",
	"Note: @ values are interpreted to exclude blanks.",
	"Warning: deprecated since 2.1",
	"See Table (Reserved Words) for the details of @.",
	"Rationale: a long @ is hard to read, and we have none.",
	"Speed = the distance over the time that it takes.",
	"Here @ is one of the forms that follow:",
	"Version: 1.0",
	"It is written with a colon (:) or with ::= in other texts.",
	"Call parse(@) to get the tree.",
}

// TestPlantedRules plants a grammar among prose, in each style and each kind of page. Each
// rule must be read as it is from a file of its own, or be warned of, and nothing else may be read.
func TestPlantedRules(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	planted, warned := 0, 0
	for round := range 10 * len(formats) * len(styles) {
		format, style := formats[round%len(formats)], styles[round/len(formats)%len(styles)]
		names := strings.Fields("query item value list name term field clause")
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		names = names[:2+random.IntN(len(names)-1)]
		anyName := func() string { return names[random.IntN(len(names))] }
		prose := func() (text string) {
			for range 1 + random.IntN(3) {
				text += format.paragraph(strings.ReplaceAll(sentences[random.IntN(len(sentences))], "@", anyName()))
			}
			return text
		}
		var rules []string
		for i, name := range names {
			rules = append(rules, fmt.Sprintf(style, name, names[min(i+1, len(names)-1)], anyName()))
		}
		page := format.paragraph("This page describes the language.") + prose()
		for listing := range slices.Chunk(rules, 1+random.IntN(3)) {
			page += format.listing(strings.Join(listing, "\n")) + prose()
		}

		alone, got := readtest.Text("g", strings.Join(rules, "\n")), readtest.Text(format.file, page)
		if got.Grammar == nil || len(alone.Rules) != len(names) {
			t.Fatalf("%s:\n%s\ngives:\n%s\nand its rules alone:\n%s", format.file, page, got, alone)
		}
		for _, rule := range got.Rules {
			if want := alone.Rule(rule.Name); want == nil || !want.Body.Equal(rule.Body) {
				t.Fatalf("%s:\n%s\ngives %s ::= %s, and its rules alone:\n%s", format.file, page, rule.Name, rule.Body, alone)
			}
		}
		for _, name := range names {
			planted++
			if got.Rule(name) != nil {
				continue
			}
			warned++
			if !slices.ContainsFunc(got.Findings, func(d *diag.Diagnostic) bool { return d.Code == find.LeftOut && readtest.Written(d.Span) == name }) {
				t.Fatalf("%s:\n%s\nloses %s in silence:\n%s", format.file, page, name, got)
			}
		}
	}
	if 100*warned > planted {
		t.Errorf("%d of %d rules are only warned of", warned, planted)
	}
}
