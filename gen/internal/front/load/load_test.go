package load_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
)

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFilesThatCannotBeUsed(t *testing.T) {
	path := write(t, "g.ebnf", `s ::= "a"`)
	for name, test := range map[string]struct {
		path    string
		options load.Options
	}{
		"no grammar":       {path + ".missing", load.Options{}},
		"a folder":         {filepath.Dir(path), load.Options{}},
		"no overlay":       {path, load.Options{Overlays: []string{path + ".missing"}}},
		"unknown notation": {path, load.Options{Notation: "cobol"}},
	} {
		if _, err := load.Files(test.path, test.options); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestNothingToAnalyse(t *testing.T) {
	for name, text := range map[string]string{
		"empty":          "",
		"no rules":       "%version 1\n",
		"too large":      strings.Repeat("\n", limits.FileBytes+1),
		"too many rules": chain(limits.Rules, `r%d ::= r%d`),
		"endless":        "%version 1\nroot ::= root",
		"nested counts":  "%version 1\n" + `s ::= (("a"{9999}){9999}){9999}`,
	} {
		r := load.Text("g.ebnf", text)
		if r.Grammar != nil || r.Written == nil || len(r.Diagnostics) != 1 || !r.Diagnostics.HasErrors() {
			t.Errorf("%s: want one error and no grammar, got %v", name, r.Diagnostics)
		}
	}
}

func TestStartsOverrideTheGrammar(t *testing.T) {
	path := write(t, "g.ebnf", "%version 1\n%start top\ntop ::= item item\nitem ::= \"go\"")
	overlay := write(t, "o.ebnf", `items ::= item+`)
	r, err := load.Files(path, load.Options{Starts: []string{"items", "top"}, Overlays: []string{overlay}})
	if err != nil || len(r.Diagnostics) > 0 {
		t.Fatal(err, r.Diagnostics)
	}
	if diff := cmp.Diff([]string{"items", "top"}, r.Inferred.Starts.Value); diff != "" || !r.Inferred.Starts.Declared {
		t.Errorf("declared: %v; %s", r.Inferred.Starts.Declared, diff)
	}
	r, _ = load.Files(path, load.Options{Starts: []string{"itme"}})
	if len(r.Diagnostics) != 1 || !strings.HasSuffix(r.Diagnostics[0].Message, "did you mean `item`?") {
		t.Errorf("got %v", r.Diagnostics)
	}
}

func TestDiagnosticsAreSortedByFileAndPlace(t *testing.T) {
	r := load.Text("z.ebnf", "%version 1\n%left \"?\"\ns ::= one two", "%drop other\ns |= three", "%drop another")
	var got []string
	for _, d := range r.Diagnostics {
		got = append(got, d.Span.String())
	}
	want := []string{"z.ebnf:2:7", "z.ebnf:3:7", "z.ebnf:3:11", "overlay1:1:7", "overlay1:2:6", "overlay2:1:7"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestSyntaxErrorHasNoFollowOns(t *testing.T) {
	r := load.Text("g.ebnf", "%version 1\ns ::= t u missing\n%token t ::= ( v\nu ::= \"x\"\nv ::= \"y\"\n%hide t")
	var got []string
	for _, d := range r.Diagnostics {
		got = append(got, fmt.Sprint(d.Span, " ", d.Code))
	}
	if diff := cmp.Diff([]string{"g.ebnf:2:11 undefined", "g.ebnf:3:14 syntax"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestWithLeavesTheResultAlone(t *testing.T) {
	r := load.Text("g.ebnf", "%version 1\ns ::= \"go\" t")
	first, second := r.With("t ::= \"a\"\n%ignorecase"), r.With(`t ::= "b"`)
	if len(first.Diagnostics)+len(second.Diagnostics) > 0 || r.Diagnostics[0].Code != diag.Undefined {
		t.Fatal(r.Diagnostics, first.Diagnostics, second.Diagnostics)
	}
	if got := second.Grammar.Rule("s").Body.String() + " " + second.Grammar.Rule("t").Body.String(); got != `"go" t "b"` {
		t.Errorf("got %s", got)
	}
}

// chain returns n rules, of which each names the next, and one more that ends them.
func chain(n int, format string) string {
	var b strings.Builder
	b.WriteString("%version 1\n")
	for i := range n {
		fmt.Fprintf(&b, format+"\n", i, i+1)
	}
	fmt.Fprintf(&b, "r%d ::= [a-z]\n", n)
	return b.String()
}

var chains = map[string]string{
	"aliases":   `r%d ::= r%d`,
	"doubling":  `r%d ::= r%[2]d r%[2]d`,
	"circle":    `r%d ::= "(" r%d ")" | r0 "," r0`,
	"undefined": `r%d ::= r%[2]d missing%[2]d`,
	"unused":    `r%d ::= "go" r0? "k%d"`,
	"endless":   `r%d ::= r%[1]d r%d`,
}

func TestLongestChains(t *testing.T) {
	for name, faulty := range map[string]bool{"circle": false, "undefined": true} {
		r := load.Text("g.ebnf", chain(limits.Rules-1, chains[name]))
		if r.Diagnostics.HasErrors() != faulty {
			t.Errorf("%s: %d findings", name, len(r.Diagnostics))
		}
	}
}

// Ten times the rules should take about ten times as long.
func BenchmarkChains(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(chains)) {
		for _, n := range []int{limits.Rules / 10, limits.Rules} {
			text := chain(n-1, chains[name])
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					load.Text("g.ebnf", text)
				}
			})
		}
	}
}
