package lark

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var importable = map[string]string{
	"num.lark":      "sum: _term (\"+\" _term)* -> add\n_term: N\nN: D+\nD: \"0\"..\"9\"\nunused: \"u\"\n%ignore \" \"\n",
	"lib/list.lark": "list{x}: x (sep x)*\n%import .sep.sep\n",
	"lib/sep.lark":  "sep: \",\"\n",
	"loop.lark":     "%import .g.start\nx: start\n",
}

// read returns the grammar and all findings, those within rules too.
func read(text string) (*grammar.Grammar, diag.List) {
	g, diags := Read(source.NewFile("g.lark", text), func(path string) (*source.File, error) {
		if text, ok := importable[filepath.ToSlash(path)]; ok {
			return source.NewFile(path, text), nil
		}
		return nil, fs.ErrNotExist
	})
	for _, r := range g.Rules {
		diags = append(diags, r.Faults...)
	}
	return g, diags
}

func dump(g *grammar.Grammar) []string {
	var lines []string
	for _, r := range g.Rules {
		line := r.Name
		for i, set := range []bool{r.Role == grammar.Token, r.Collapse, r.Hidden, r.Priority != 0} {
			if set {
				line += " " + []string{"token", "collapse", "hidden", fmt.Sprint(r.Priority)}[i]
			}
		}
		lines = append(lines, line+" = "+r.Body.String())
	}
	for _, e := range g.Skip {
		lines = append(lines, "skip "+e.String())
	}
	return lines
}

func TestRead(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want []string
	}{
		"operators": {`a: b? [c d] (e | f)* g+ h~2 i ~ 2..3 |`, []string{`a = b? (c d)? (e | f)* g+ h{2} i{2,3} | ""`}},
		"modifiers": {
			"?a.2: _b\n!_b: _C\n_C.-1: \"c\"i",
			[]string{`a collapse 2 = _b`, `_b hidden = _C`, `_C token hidden -1 = "c"i`},
		},
		"lines":   {"# one\na: b -> x // two\n\n  // three\n  | c \\\n d -> y\n", []string{`a = b -> x | c d -> y`}},
		"escapes": {`a: "\"\\n\n\xe9\u4e2d\d//#"`, []string{`a = "\"\\n\né中\\d//#"`}},
		"ranges": {
			"a: \"a\"..\"c\" /x\\/+/\nB: \"0\"..\"9\"+ /y\n z/x",
			[]string{`a = %token([a-c]) %token("x" "/"+)`, `B token = [0-9]+ %token("yz")`},
		},
		"lookbehind in a later part": {
			"a: Q\nQ: \"q\" P\nP: /(?<!a)b/",
			[]string{`a = Q`, `Q token = "q" P`, `P token = %token((?<! [a]) "b")`},
		},
		"ignore": {"a: B\n%ignore \" \" | B\n%ignore C", []string{`a = B`, `skip " " | B`, `skip C`}},
		"override and extend": {
			"a: b\nC: \"c\"\n%override ?a: d\n%extend a: e | f\n%extend C: \"x\"",
			[]string{`a collapse = e | f | d`, `C token = "x" | "c"`},
		},
		"templates": {
			"a: _l{p{B}, \",\"} _l{p{B}, \",\"}\n_l{x, s}: x (s x)*\np{x}: x -> one | \"(\" p{x}",
			[]string{
				`a = <_l{p{B},COMMA}> <_l{p{B},COMMA}>`, `p{B} = B -> one | "(" <p{B}>`,
				`_l{p{B},COMMA} hidden = <p{B}> ("," <p{B}>)*`,
			},
		},
		"template as argument": {
			"a: use{two}\nuse{t}: t{B}\ntwo{x}: x x",
			[]string{`a = <use{two}>`, `use{two} = <two{B}>`, `two{B} = B B`},
		},
		"library": {
			"%import common (INT, CR)\n%import common.WORD -> _W",
			[]string{`INT token = %token([0-9]+)`, `CR token = %token("\r")`, `_W token hidden = %token([A-Za-z]+)`},
		},
		"file": {
			"%import .num.sum -> total\n%import .num.D\n%extend D: \"x\"\na: total",
			[]string{
				`a = total`, `total = _num__term ("+" _num__term)* -> num__add`, `D token = "x" | %token([0-9])`,
				`_num__term hidden = num__N`, `num__N token = D+`,
			},
		},
		"overridden part of an imported terminal": {
			"%import .num (N, D)\n%override D: \"x\"",
			[]string{`num__D token = %token([0-9])`, `N token = num__D+`, `D token = "x"`},
		},
		"nested files": {
			"%import .lib.list.list\na: list{B}",
			[]string{`a = <list{B}>`, `lib__list__sep = ","`, `list{B} = B (lib__list__sep B)*`},
		},
	} {
		g, diags := read(c.text)
		if diff := cmp.Diff(c.want, dump(g)); diff != "" || len(diags) > 0 {
			t.Errorf("%s: %v\n%s", name, diags, diff)
		}
	}
}

func TestSettings(t *testing.T) {
	g, _ := read("a: [B] B?\nstart: a")
	if g.Lexing != grammar.Tokens || !g.SkipDeclared || g.Starts[0].Text != "start" {
		t.Errorf("got %+v", g)
	}
	if options := g.Rules[0].Body.Items; !options[0].Bracket || options[1].Bracket {
		t.Error("[B] is not told from B?")
	}
}

func TestFindings(t *testing.T) {
	for text, want := range map[string]string{
		"a: b\na: c":                        `2:1: error: Rule 'a' defined more than once`,
		"%import common.INT\nINT: \"1\"":    `2:1: error: Terminal 'INT' defined more than once`,
		`A: b`:                              `1:4: error: Rules aren't allowed inside terminals (NonTerminal('b') in A)`,
		`A:`:                                `1:1: error: Terminals cannot be empty (A)`,
		`A: ""`:                             `1:4: error: Empty terminals are not allowed ("")`,
		`A: "a" -> b`:                       `1:11: error: Aliasing not allowed`,
		`_a: b -> c`:                        `1:10: error: Rule _a is marked for expansion`,
		`?_a: b`:                            `1:2: error: Inlined rules`,
		`__a: b`:                            `1:1: error: Names starting with double-underscore`,
		`a: B~3..2`:                         `1:6: error: Bad Range for Terminal('B') (3..2 isn't allowed)`,
		`a: B~9999999999`:                   `1:6: error: this number is too large`,
		`Q: /(["'])a\1/`:                    `1:12: error: in terminal Q: a backreference`,
		"a: Q Q\nQ: \"x\"? P\nP: /(?<!a)b/": `3:4: error: in terminal Q: lookbehind cannot see before the start`,
		`a: /(?<=a)b/`:                      `1:4: error: in rule a: lookbehind cannot see before the start`,
		"a: Q\nQ: /\\bif\\b/":               `2:4: warning: in terminal Q: a token cannot see the text before it`,
		`%ignore /(/`:                       `1:10: error: in %ignore: this "(" is never closed`,
		"a: (b\nc: d":                       `1:6: error: expected ")", found the end of the line`,
		"a: \"b\n | c\nd: e":                `1:4: error: this " is never closed`,
		"a: /b\nc: /d/":                     `1:4: error: this / is not closed on its line`,
		`a: 'b'`:                            `1:4: error: expected the end of the line, found "'"; Lark takes only double quotes`,
		`a: "\x4"`:                          `1:4: error: the escape \x4 is incomplete`,
		`a: "z".."a"`:                       `1:4: error: a range must go`,
		`a: fooBar`:                         `1:4: error: fooBar is neither`,
		`a b`:                               `1:3: error: expected ":", found "b"`,
		`%left a`:                           `1:1: error: Lark has no directive %left`,
		`%override a: b`:                    `1:11: error: Cannot override a nonexisting rule a`,
		`%extend A: "b"`:                    `1:9: error: Can't extend terminal A as it wasn't defined before`,
		`%declare A`:                        `1:10: warning: A is only declared`,
		`%import common.NOPE`:               `1:16: error: common does not define NOPE`,
		`%import common`:                    `1:15: error: expected what to import`,
		`%import python.NAME`:               `1:9: error: cannot import python: only common and unicode are built in`,
		`%import .gone.a`:                   `1:10: error: cannot import gone: file does not exist`,
		`%import .loop.x`:                   `1:10: error: cannot import g: the imports form a cycle: g.lark imports loop.lark imports g.lark`,
		`a: t{b}`:                           `1:4: error: Template 't' used but not defined`,
		"a: t\nt{x}: x":                     `1:4: error: Wrong number of template arguments used for t (expected 1, got 0)`,
		`t{x, x}: x`:                        `1:6: error: Duplicate Template Parameter x`,
		"a: t{a}\nt{x}: t{t{x}}":            `error: template t has too many instances`,
		"a: t{a,a}\nt{x,y}: t{t{x,x},x}":    `error: template t has too many instances`,
		"a: " + strings.Repeat("(", 10000):  `1:204: error: brackets are nested`,
	} {
		if _, diags := read(text); len(diags) != 1 || !strings.Contains(diags[0].Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, diags, want)
		}
	}
}

func TestSlipCostsOneRule(t *testing.T) {
	g, _ := read("a: b ) \"\n | c\nd: e\nf: (\ng: h")
	if diff := cmp.Diff([]string{"a = %prose", "d = e", "f = %prose", "g = h"}, dump(g)); diff != "" {
		t.Error(diff)
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]bool{
		"start: \"a\"":                        true,
		"start: (A\n%import common.WS":        true,
		"":                                    false,
		"root ::= \"a\"":                      false,
		"a := b\nc := d":                      false,
		"a : b ;\nc : 'd' ;":                  false,
		"a = b / c":                           false,
		"syntax:\n\nnote: read this\na ::= b": false,
	} {
		if Detect(text) != want {
			t.Errorf("Detect(%q) = %v", text, !want)
		}
	}
}

func TestCorpus(t *testing.T) {
	for _, path := range testenv.Corpus(t, "grammars/*/*/*") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		isLark := filepath.Ext(path) == ".lark"
		if Detect(string(text)) != isLark {
			t.Errorf("%s: Detect = %v", path, !isLark)
		}
		if !isLark {
			continue
		}
		_, diags := read(string(text))
		for _, d := range diags {
			if d.Severity == diag.Error && !strings.Contains(d.Message, fs.ErrNotExist.Error()) {
				t.Errorf("%s: %v", path, d)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("?a.1: t{B, \",\"} [\"a\"..\"z\"]~1..2 -> x\n | /a+/i\nt{x, y}: x y\n%import .num (N, D)\n%override D: \"x\"\n%extend N: D\n%declare B\n%ignore N")
	f.Fuzz(func(t *testing.T, text string) {
		g, diags := read(text)
		if len(g.Index()) != len(g.Rules) {
			t.Error("two rules share a name")
		}
		for _, r := range g.Rules {
			for e := range r.Body.All() {
				if e.Span.File == nil || e.Span.Start > e.Span.End || e.Kind == grammar.Ref && len(e.Items) > 0 {
					t.Errorf("%s holds %+v", r.Name, e)
				}
			}
		}
		for _, d := range diags {
			if line, _ := d.Span.Position(); line == 0 {
				t.Errorf("%v has no place", d)
			}
		}
	})
}
