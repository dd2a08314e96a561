package report

import (
	"bytes"
	"encoding/json"
	"flag"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func reportOf(text string) *Report {
	return New(compile.Grammar(load.Text("g.ebnf", "%version 1\n"+text)))
}

// sampleReport has each kind of finding.
func sampleReport(t *testing.T) *Report {
	t.Helper()
	loaded, err := load.Files("testdata/sample.ebnf", load.Options{Overlays: []string{"testdata/reviewed.ebnf"}})
	if err != nil {
		t.Fatal(err)
	}
	return New(compile.Grammar(loaded))
}

func written(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var b bytes.Buffer
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestGolden(t *testing.T) {
	r := sampleReport(t)
	testdata, _ := filepath.Abs("testdata")
	t.Chdir(t.TempDir()) // paths in SARIF would depend on whether the source is in a repository
	for name, got := range map[string]string{
		"sample.txt": r.Text(Style{}), "sample.json": written(t, r.JSON), "sample.sarif": written(t, r.SARIF),
	} {
		path := filepath.Join(testdata, name)
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(path)
		if diff := cmp.Diff(string(want), got); err != nil || diff != "" {
			t.Errorf("%s (run with -update to accept): %v\n%s", name, err, diff)
		}
	}
}

func TestColorOnlyAddsEscapes(t *testing.T) {
	r := sampleReport(t)
	colored := r.Text(Style{Color: true})
	if stripped := regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(colored, ""); stripped == colored || stripped != r.Text(Style{}) {
		t.Errorf("got:\n%q", colored)
	}
}

func TestVerdicts(t *testing.T) {
	const sum = `e ::= e "+" e | "n"`
	type verdict struct {
		LALR1, Ambiguous answer
		Engine           string
		Failed           bool
	}
	for text, want := range map[string]verdict{
		`e ::= e "+" "n" | "n"`: {yes, no, "goyacc", false},
		sum:                     {no, yes, "glr", true},
		sum + "\n%left \"+\"":   {yes, no, "goyacc", false},
		sum + "\n" + reportOf(sum).Conflicts[0].Acknowledgement():               {no, yes, "glr", false},
		sum + "\n%left \"+\"\n" + reportOf(sum).Conflicts[0].Acknowledgement():  {yes, no, "", true},
		"s ::= a \"x\" \"y\" | \"p\" \"q\" \"x\"\na ::= \"p\" \"q\"\n%phrase a": {no, no, "glr", true},
		"%lexer characters\ns ::= \"a\" s \"a\" | \"a\"":                        {no, unknown, "glr", true},
		"s ::= A | B \"!\"\n%token A ::= [a-z]+\n%token B ::= [a-f]+":           {yes, unknown, "glr", true},
		`s ::= "x" "y"? -> Short | "x" "z"? -> Other`:                           {yes, yes, "goyacc", false},
		`s ::= "(" missing ")" s?`:                                              {unknown, unknown, "", true},
		``:                                                                      {unknown, unknown, "", true},
	} {
		r := reportOf(text)
		lalr, ambiguous := r.verdict()
		engine, _ := r.engine()
		if got := (verdict{lalr.Answer, ambiguous.Answer, engine, r.Failed()}); got != want {
			t.Errorf("%s\ngot %v, want %v", text, got, want)
		}
	}
}

func TestExcerpts(t *testing.T) {
	long := strings.Repeat("x", 5000)
	for _, test := range []struct{ name, before, marked, after, line, carets string }{
		{"tab", "\ta\t", "b", "", "    a    b", "         ^"},
		{"wide characters", "日本 ", "語", " x", "日本 語 x", "     ^^"},
		{"combining mark", "e\u0301 ", "b", "", "e\u0301 b", "  ^"},
		{"control characters", "\x1b[2J ", "\u202e", "", `\x1b[2J \u202e`, `        ^^^^^^`},
		{"several lines", "a ", "b\nc", "", "a b", "  ^"},
		{"end of the file", "ab", "", "", "ab", "  ^"},
		{"long line", long, "b", long, "…" + long[:84] + "b" + long[:23] + "…", strings.Repeat(" ", 85) + "^"},
		{"long span", "a ", long, " c", "a " + long[:61] + "…", "  " + strings.Repeat("^", 62)},
	} {
		file := source.NewFile("f", test.before+test.marked+test.after)
		found := diag.Errorf(diag.Syntax, file.Span(len(test.before), len(test.before+test.marked)), "bad")
		_, got, _ := strings.Cut(Diagnostics(diag.List{found}, Style{}), "\n")
		if want := "     1 | " + test.line + "\n       | " + test.carets + "\n"; got != want {
			t.Errorf("%s: got\n%swant\n%s", test.name, got, want)
		}
	}
	if got := Diagnostics(diag.List{diag.Errorf(diag.Limit, source.Span{}, "too\nlarge")}, Style{}); got != "error: too\\nlarge\n" {
		t.Errorf("a finding with no place: got %q", got)
	}
}

// FuzzReport holds for any grammar text, however broken.
func FuzzReport(f *testing.F) {
	for _, seed := range []string{"", "\xff\x00", `s ::= "a"`, "s ::= s s | \"\x1b\" | t", hostile, "%lexer characters\ns ::= (\"a\" | s)* [a-c]?"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > 400 {
			t.Skip("long texts only slow the fuzzer")
		}
		r := reportOf(text)
		if out := r.Text(Style{}); strings.ContainsAny(out, "\x00\x1b\r\t") {
			t.Errorf("control characters in %q", out)
		}
		for _, out := range []string{written(t, r.JSON), written(t, r.SARIF)} {
			if !json.Valid([]byte(out)) || regexp.MustCompile(`(?m)": null,?$`).MatchString(out) {
				t.Errorf("invalid, or has a null:\n%s", out)
			}
		}
		checkPage(t, written(t, r.HTML))
	})
}
