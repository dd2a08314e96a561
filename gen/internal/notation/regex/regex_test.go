package regex

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

func parse(regex, flags string) (*grammar.Expr, *diag.Diagnostic) {
	file := source.NewFile("re", "/"+regex+"/"+flags)
	return Parse(file.Span(0, len(file.Text)), regex, flags)
}

func TestStructure(t *testing.T) {
	for _, c := range []struct{ regex, flags, want string }{
		{`abc+`, "", `"ab" "c"+`},
		{`a|ab|`, "", `"a" | "ab" | ""`},
		{`(?:a|b)(?P<n>c)(d)`, "", `("a" | "b") "cd"`},
		{`a*?b{2}c{2,}?d{,3}e??`, "", `"a"*? "b"{2} "c"{2,}? "d"{0,3} "e"??`},
		{`a{}{x}]`, "", `"a{}{x}]"`},
		{`.`, "", `[^\n]`},
		{`.`, "s", `[^]`},
		{`[]a-c-][^^]`, "", `[\-\]a-c] [^\^]`},
		{`[\b\x41\101\u00e9]`, "", `[\x08Aé]`},
		{`\/\.\n\0\101`, "", `"/.\n\x00A"`},
		{`if[^a]`, "i", `"if"i [^Aa]`},
		{`a(?i:b)c`, "", `"a" "b"i "c"`},
		{`(?i)a(?-i:b)`, "", `"a"i "b"`},
		{"a b # c\n \\  [ ] d +", "x", `"ab " [ ] "d"+`},
		{`a(?#note)+`, "", `"a"+`},
		{`(?a)\d\s[\w.]`, "", `[0-9] [\t-\r ] [.0-9A-Z_a-z]`},
		{`\p{Zl}\P{Any}`, "", `[\u2028] []`},
		{`a(?=bc)(?!d)(?<=a|b)(?<!\\)`, "", `"a" (?= "bc") (?! "d") (?<= [ab]) (?<! [\\])`},
		{`a$`, "", `"a" (?! [^\n] | "\n" [^])`},
		{`a$\n^\Z`, "m", `"a" (?! [^\n]) "\n" (?<= [\n]) (?! [^])`},
	} {
		got, err := parse(c.regex, c.flags)
		if err != nil {
			t.Errorf("/%s/%s: %v", c.regex, c.flags, err)
		} else if body := got.Items[0].String(); body != c.want || got.Text != "/"+c.regex+"/"+c.flags {
			t.Errorf("/%s/%s is %s, spelt %s; want %s", c.regex, c.flags, body, got.Text, c.want)
		}
	}
}

func TestShorthandsAreUnicode(t *testing.T) {
	for _, c := range []struct{ regex, in, out string }{
		{`\w`, "a_9é中²", "-\u0301 "},
		{`\d`, "0٣", "a²"},
		{`\s`, " \v\x1c\u0085\u00a0\u2028", "a\u200b"},
		{`[^\W\d]`, "a_é", "1-"},
		{`\p{Greek}`, "αΩ", "a"},
	} {
		got, err := parse(c.regex, "")
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range c.in + c.out {
			if has := got.Items[0].Set.Contains(r); has != strings.ContainsRune(c.in, r) {
				t.Errorf("%s contains %q: %v", c.regex, r, has)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	for regex, want := range map[string]string{
		`(a)\1`:                    `re:1:5: error: a backreference`,
		`(?P<q>a)(?P=q)`:           `re:1:10: error: a backreference`,
		`a(?<!ab)`:                 `re:1:3: error: a lookbehind may look at one character only`,
		`^a`:                       `re:1:2: error: "^" is not supported`,
		`\Aa`:                      `re:1:2: error: \A is not supported`,
		`a*+`:                      `re:1:3: error: possessive`,
		`(?>a)`:                    `re:1:2: error: an atomic group`,
		`a**`:                      `re:1:4: error: there is nothing here to repeat`,
		`a{3,2}`:                   `re:1:3: error: the counts in {3,2}`,
		`a{99999999999999999999}`:  `re:1:3: error: a repetition count is over the limit`,
		`é(a`:                      `re:1:3: error: this "(" is never closed`,
		`a)`:                       `re:1:3: error: this ")" closes no group`,
		`[a-`:                      `re:1:2: error: this "[" is never closed`,
		`[z-a]`:                    `re:1:3: error: z-a is not a range`,
		`[\d-z]`:                   `re:1:3: error: \d-z is not a range`,
		`\q`:                       `re:1:2: error: the escape \q`,
		`\x4`:                      `re:1:2: error: the escape \x`,
		`\UFFFFFFFF`:               `re:1:2: error: this escape is past`,
		`\p{Nope}`:                 `re:1:2: error: \p{Nope} is no Unicode`,
		`a\`:                       `re:1:3: error: the pattern ends in a backslash`,
		`(?L)a`:                    `re:1:2: error: the flag 'L'`,
		strings.Repeat("(", 10000): `re:1:202: error: groups are nested`,
	} {
		if _, err := parse(regex, ""); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %s", regex, err, want)
		}
	}
}

func TestFormat(t *testing.T) {
	for _, regex := range []string{
		`(?:ab|c)d|e+?`, `(?:a+)*\/\.\t`, `[^\W\d][\w]{2,}`, `[\-\]a-c][^\n][\s\S]`, `a(?!bc)(?<=[ab])`, `(?:(?=a))?\u0000é`,
	} {
		e, err := parse(regex, "")
		if err != nil {
			t.Fatal(err)
		}
		if got := Format(e, nil); got != regex {
			t.Errorf("%s is written as %s", regex, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`(?i:[^\W\d]\w*?)(?<!\\)\b|\x41{2,3}$`, "sx")
	f.Fuzz(func(t *testing.T, regex, flags string) {
		got, err := parse(regex, flags)
		if (got == nil) == (err == nil) {
			t.Fatalf("got %v and %v", got, err)
		}
		if err != nil && err.Span.Start > err.Span.End {
			t.Fatalf("%v has no place", err)
		}
	})
}
