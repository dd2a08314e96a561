package regex

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

func TestLarkEvaluatesEscapesFirst(t *testing.T) {
	for _, c := range []struct{ regex, flags, want string }{
		{`a\x2eb`, "", `"a" [^\n] "b"`},
		{`a\u002b`, "", `"a"+`},
		{`\x5cd`, "a", `[0-9]`},
		{`[^\\"]`, "", `[^"]`},
		{`[^"\\]`, "", `[^"\\]`},
		{`\\\"`, "", `"\\\""`},
		{`\\x2e`, "", `"\\x2e"`},
		{`\.\n\x41`, "", `".\nA"`},
		{`a\tb[\t]`, "x", `"ab" [\t]`},
	} {
		got, err := ParseLark(source.Span{}, c.regex, c.flags)
		if err != nil || got.Items[0].String() != c.want || got.Text != "/"+c.regex+"/"+c.flags {
			t.Errorf("/%s/%s: got %v, %v; want %s", c.regex, c.flags, got, err, c.want)
		}
	}
}
