package read_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
)

func TestHiddenRulesAreReadOnlyIfNeeded(t *testing.T) {
	for _, c := range []struct{ name, page, want string }{
		{
			"a whole grammar behind a button",
			`<button>Show</button><div style="display:none"><pre>a ::= "x" b` + "\nb ::= \"y\"</pre></div>",
			"ebnf\na ::= \"x\" b\nb ::= \"y\"\n",
		},
		{
			"a chain of needed rules, and hidden words within them",
			`<pre>a ::= "x" b</pre><pre hidden>b ::= c <i hidden>"old"</i></pre><pre class="hidden">c ::= "z"</pre>`,
			"ebnf\na ::= \"x\" b\nb ::= c\nc ::= \"z\"\n",
		},
		{
			"an old version of a rule that is shown",
			`<pre hidden>a ::= "old" | "older"</pre><pre>a ::= "x"</pre>`,
			"ebnf\na ::= \"x\"\n",
		},
		{
			"a rule that nothing needs",
			`<pre>a ::= "x"</pre><pre hidden>b ::= a "y"</pre>`,
			"ebnf\na ::= \"x\"\n1:33: warning (left-out): the page hides the rule `b`, and no other rule needs it; it is left out\n",
		},
		{
			"a struck rule, even if it is needed",
			`<pre>a ::= "x" b</pre><del><pre>b ::= "y"</pre></del>`,
			"ebnf\na ::= \"x\" b\n",
		},
	} {
		if got := readtest.Text("page.html", c.page).String(); got != c.want {
			t.Errorf("%s: got\n%s", c.name, got)
		}
	}
}
