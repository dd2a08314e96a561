package overlay_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/overlay"
)

// Each page has text that reading leaves out, or a rule that it could have missed.
const (
	commented = "a ::= \"x\" /* \"old\" gone */ b | (b /* b \"in\" */ \"z\")* /* | \"alt\" | */ | \"w\"\nb ::= \"y\"\n"
	tabled    = "<table>\n<tr><td>a</td><td>::=</td><td>\"x\" b c</td></tr>\n<tr><td>b</td><td>::=</td><td>\"y\"</td></tr>\n</table>\n<pre>\nc ::= \"z\"\n</pre>\n"
	remarked  = "<pre>\na ::= \"x\" b\nb ::= \"y\"\n</pre>\n<p>Note: lists &quot;may&quot; nest</p>\n<p>The fields are free.</p>\n"
	inWords   = "a = \"x\" , b ;\nb = \"y\" | ? see the table ? ;\n"
)

func onPage(page, entries string) *load.Result {
	name := "page.txt"
	if strings.HasPrefix(page, "<") {
		name = "page.html"
	}
	return load.Text(name, page, strings.ReplaceAll(entries, " ;; ", "\n"))
}

func TestOutdatedEntriesKeepTheirMeaning(t *testing.T) {
	const rest = ` | (b "z")* | "w"`
	for _, test := range []struct{ page, entries, rule, want string }{
		{commented, `%edit a: "old" => ""`, "a", `"x" b` + rest},
		{commented, `%edit a: "x" "old" gone b => "x" b b`, "a", `"x" b b` + rest},
		{commented, `%edit a: ("old" gone)? b => b`, "a", `"x" b` + rest},
		{commented, `%edit a: b b "in" "z" => "new"`, "a", `"x" b | "new"* | "w"`},
		{commented, `%edit a: "old" => "new"`, "a", `"x" "new" b` + rest},
		{commented, `%edit a: "in" => "new"`, "a", `"x" b | (b "new" "z")* | "w"`},
		{commented, `%edit a: "alt" => "new"`, "a", `"x" b | (b "z")* | "new" | "w"`},
		{commented, `%edit a: "old" => "w"`, "a", `"x" b` + rest},
		{commented, `%rename a top ;; %edit top: "old" => ""`, "top", `"x" b` + rest},
		{commented, `a -= "alt"`, "a", `"x" b` + rest},
		{commented, `a -= "x" "old" b`, "a", `(b "z")* | "w"`},
		{commented, `a |= "x" n:b ;; a -= "x" "old" b`, "a", `(b "z")* | "w" | "x" n:b`},
		{commented, `a -= "x" "old" b ;; a |= "x" b`, "a", `(b "z")* | "w" | "x" b`},
		{commented, `a -= "w" "z"`, "a", `"x" b` + rest},
		{commented, `%rename gone b`, "a", `"x" b` + rest},
		{commented, `gone ::= "g"`, "a", `"x" b` + rest},
		{commented, `%left "old" "x" ;; %ignorecase "alt"`, "a", `"x" b` + rest},

		{tabled, `b ::= "other"`, "b", `"other"`},
		{tabled, `c ::= n:"z"`, "c", `n:"z"`},
		{tabled, `%rename b c`, "a", `"x" c c`},
		{tabled, `%rename c b`, "b", `"z"`},
		{tabled, `%edit b: "" => "y"`, "b", `"y"`},

		{remarked, `%drop Note`, "a", `"x" b`},
		{remarked, `%rename Note remark ;; remark |= "r" ;; %hide remark`, "a", `"x" b`},
		{remarked, `%replace Note ::= "n" ;; b |= Note`, "Note", `"n"`},
		{remarked, `lists ::= "l" ;; %rename nest b`, "a", `"x" b`},

		{inWords, `%edit b: "see" "the" "table" => "t"`, "b", `"y" | "t"`},
		{inWords, `see ::= "s" ;; the ::= "t" ;; %rename table a`, "b", `"y" | see the a`},
		{inWords, `b -= see the table`, "b", `"y"`},
	} {
		r := onPage(test.page, test.entries)
		warned := slices.ContainsFunc(r.Diagnostics, func(d *diag.Diagnostic) bool { return d.Code == overlay.Outdated })
		if errorsOf(r) != "" || !warned {
			t.Errorf("%s: %v", test.entries, r.Diagnostics)
		} else if got := r.Written.Rule(test.rule).Body.String(); got != test.want {
			t.Errorf("%s\n got %s\nwant %s", test.entries, got, test.want)
		}
	}
}

func TestEntriesThatThePageDoesNotBearOutAreErrors(t *testing.T) {
	for page, overlays := range map[string][]string{
		commented: {
			`%edit a: "odl" => ""`, `%edit a: "ol" => ""`, `%edit a: "old" bb => b`, `%edit b: "old" => ""`, `%edit a: "[" b => b`,
			`%edit a: "w" "x" => ""`, `a -= "atl"`, `b -= "y" "y"`, `%rename gnoe b`, `%drop gone`, `gnoe ::= "g"`, `%left "odl"`,
			`b ::= "other"`, `b |= "n" ;; b |= "n"`, `%replace b ::= "y" ;; b ::= "y"`,
		},
		inWords:  {`table ::= "t"`},
		tabled:   {`c ::= "other"`, `%drop td`, `tr ::= "t"`, `%drop b ;; %drop b`},
		remarked: {`%drop Ntoe`, `%drop lists`, `%replace fields ::= "f"`, `fields ::= "f"`, `%rename free b`, `%rename a b`},
		"%version 1\na ::= \"x\" b # \"old\"\n# Note: none\nb ::= \"y\"\n": {`%edit a: "old" => ""`, `%drop Note`, `b ::= "y"`, `b |= "y"`},
	} {
		for _, entries := range overlays {
			if r := onPage(page, entries); errorsOf(r) == "" {
				t.Errorf("%s loads: %v", entries, r.Diagnostics)
			}
		}
	}
}
