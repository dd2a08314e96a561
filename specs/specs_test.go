package specs

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var gsqlOverlays = []string{"gsql/errata.ebnf", "gsql/lalr.ebnf", "gsql/elseif.ebnf"}

var languages = []struct {
	name, page string
	overlays   []string
	engine     gen.Engine
}{
	{"logicquery", "logic-query.txt", []string{"logicquery/errata.ebnf"}, gen.EngineGoyacc},
	{"cpgql", "cpgql.md", []string{"cpgql/errata.ebnf", "cpgql/joern.ebnf"}, gen.EngineGoyacc},
	{"gsql", "gsql.md", gsqlOverlays, gen.EngineGLR},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func load(path string, overlays ...string) *gen.Grammar {
	return must(gen.Load(path, gen.LoadOptions{Overlays: overlays}))
}

func TestGrammarFilesAreThePagesProductions(t *testing.T) {
	for _, l := range languages {
		text, _, err := load(testenv.Pages(t, "documents/"+l.page)).Convert("ebnf")
		_, stored, _ := strings.Cut(testenv.Read(t, l.name+"/grammar.ebnf"), "\n\n") // after the credit
		if diff := cmp.Diff(text, stored); err != nil || diff != "" {
			t.Errorf("%s: %v (-page +grammar.ebnf)\n%s", l.name, err, diff)
		}
	}
}

func TestPagesGiveTheShippedPackages(t *testing.T) {
	for _, l := range languages {
		g := load(testenv.Pages(t, "documents/"+l.page), l.overlays...)
		pkg := must(g.Generate(gen.GenerateOptions{Package: l.name, Engine: l.engine}))
		if stale := must(pkg.Stale(filepath.Join("../generated", l.name))); len(stale) > 0 {
			t.Errorf("%s: from the page, %v differ", l.name, stale)
		}
	}
}

func TestShippedPackagesAreFreshAndFreeOfFindings(t *testing.T) {
	for _, l := range languages {
		g := load(l.name+"/grammar.ebnf", l.overlays...)
		pkg := must(g.Generate(gen.GenerateOptions{Package: l.name, Engine: l.engine}))
		stale := must(pkg.Stale(filepath.Join("../generated", l.name)))
		var report strings.Builder
		passed := must(g.Check(&report, gen.CheckOptions{}))
		if !passed || len(stale) > 0 || len(pkg.Warnings) > 0 || !strings.Contains(report.String(), "0 errors, 0 warnings") {
			t.Errorf("%s: stale %v, warnings %v\n%s", l.name, stale, pkg.Warnings, &report)
		}
	}
}

func TestCPGQLErrataKeepsThePagesSteps(t *testing.T) {
	g := load("cpgql/grammar.ebnf", "cpgql/errata.ebnf")
	if !must(g.Check(io.Discard, gen.CheckOptions{})) {
		t.Error("it has conflicts")
	}
	p := must(g.Parser())
	for query, valid := range map[string]bool{
		`cpg.call.nameExact("a\"b").l`:                                         true,
		`cpg.call.map(c => (c.name, c.code.contains("42")))`:                   true,
		`cpg.repeat(_.astChildren)(_.until(_.isCall).emit(_.isCall).times(2))`: true,
		`cpg.methodl`:                 false,
		`cpg.assignment`:              false,
		`cpg.method("f")`:             false,
		`cpg.method.l.name`:           false,
		`cpg.method.name Exact("a")`:  false,
		`cpg.method.filter(_ _.name)`: false,
	} {
		if _, err := p.Parse([]byte(query)); (err == nil) != valid {
			t.Errorf("%s: %v", query, err)
		}
	}
	for query := range strings.Lines(testenv.Read(t, testenv.Pages(t, "cases/cpgql-examples.txt"))) {
		if _, err := p.Parse([]byte(query)); err != nil {
			t.Errorf("%s: %v", query, err)
		}
	}
}

// gsqlParsers returns the parser of the corrected language, which is ambiguous, and the deterministic one.
func gsqlParsers() (corrected, deterministic *gen.Parser) {
	return must(load("gsql/grammar.ebnf", "gsql/errata.ebnf").Parser()),
		must(load("gsql/grammar.ebnf", "gsql/errata.ebnf", "gsql/lalr.ebnf").Parser())
}

// ifStatement returns an IF or CASE statement with others inside, and lines broken at random.
func ifStatement(random *rand.Rand, depth int) string {
	body := func() string {
		text := ""
		for range 1 + random.IntN(3)/2 {
			if depth > 0 && random.IntN(3) > 0 {
				text += ifStatement(random, depth-1)
			} else {
				text += "x = 1; "
			}
		}
		return text
	}
	elseWord := func() string { return []string{"ELSE ", "ELSE\n", "else /**/ "}[random.IntN(3)] }
	text := "CASE WHEN a THEN " + body()
	if random.IntN(4) > 0 {
		text = "IF a THEN " + body()
		for range random.IntN(3) {
			text += elseWord() + "IF b THEN " + body()
		}
	}
	if random.IntN(2) == 0 {
		text += elseWord() + body()
	}
	return text + "END; "
}

// The shipped grammar takes what the corrected one does, and where goyacc's takes an input too, their trees agree.
func TestGSQLTakesBothReadingsOfElseIf(t *testing.T) {
	corrected, deterministic := gsqlParsers()
	shipped := must(load("gsql/grammar.ebnf", gsqlOverlays...).Parser())
	random := rand.New(rand.NewPCG(1, 0))
	both, shippedOnly, neither := 0, 0, 0
	for range 600 {
		src := []byte("CREATE QUERY q() { " + ifStatement(random, 2) + strings.Repeat("END; ", random.IntN(5)/3) + "}")
		_, want := corrected.Parse(src)
		got, err := shipped.Parse(src)
		switch plain, narrowed := deterministic.Parse(src); {
		case (err == nil) != (want == nil):
			t.Fatalf("%q: errata gives %v, and the shipped grammar %v", src, want, err)
		case err != nil:
			neither++
		case narrowed != nil:
			shippedOnly++
		case jsonOf(got) != jsonOf(plain):
			t.Fatalf("%q: the trees differ", src)
		default:
			both++
		}
	}
	if min(both, shippedOnly, neither) < 20 {
		t.Errorf("too few of some sort: %d parse in both, %d only as shipped, %d in neither", both, shippedOnly, neither)
	}
}

func jsonOf(tree *gen.Tree) string {
	var text strings.Builder
	return must(text.String, tree.WriteJSON(&text))()
}

func TestGSQLWithoutElseIfSuitsGoyacc(t *testing.T) {
	if _, err := load("gsql/grammar.ebnf", gsqlOverlays[:2]...).Generate(gen.GenerateOptions{Package: "gsql", Engine: gen.EngineGoyacc}); err != nil {
		t.Error(err)
	}
}

// nestedIf finds the one place where lalr.ebnf knowingly narrows the language.
var nestedIf = regexp.MustCompile(`(?i)\bELSE\s+IF\b`)

func TestGSQLRestructuringKeepsSampledSentences(t *testing.T) {
	const count = 400
	corrected, deterministic := gsqlParsers()
	for _, pair := range [][2]*gen.Parser{{corrected, deterministic}, {deterministic, corrected}} {
		n := 0
		for sentence, err := range pair[0].Samples(1) {
			_, rejected := pair[1].Parse([]byte(sentence))
			if err := errors.Join(err, rejected); err != nil && (pair[0] == deterministic || !nestedIf.MatchString(sentence)) {
				t.Errorf("%s\n%v", sentence, err)
			}
			n++
			if n == count {
				break
			}
		}
	}
}

func TestGSQLRestructuringKeepsRealQueries(t *testing.T) {
	corrected, deterministic := gsqlParsers()
	shipped := must(load("gsql/grammar.ebnf", gsqlOverlays...).Parser())
	for _, file := range testenv.Corpus(t, "gsql/*/*") {
		src := []byte(testenv.Read(t, file))
		_, want := corrected.Parse(src)
		tree, got := shipped.Parse(src)
		plain, narrowed := deterministic.Parse(src)
		if (got == nil) != (want == nil) || (narrowed == nil) != (want == nil) {
			t.Errorf("%s: errata gives %v, lalr %v, and elseif %v", file, want, narrowed, got)
		} else if want == nil && jsonOf(tree) != jsonOf(plain) {
			t.Errorf("%s: elseif changes the tree", file)
		}
	}
}

func TestLogicQueryPageAlone(t *testing.T) {
	var report bytes.Buffer
	passed := must(load(testenv.Pages(t, "documents/logic-query.txt")).Check(&report, gen.CheckOptions{}))
	for _, want := range []string{
		":36:17: error: `IDENTIFIER` is not", ":37:17: error: `BACKTICK_STRING` is not", ":199:11: error: `STRING` is not",
		":199:20: error: `NUMBER` is not", ":199:29: error: `BOOLEAN` is not", ":84:24: conflict: ambiguous", ":84:61: conflict: ambiguous",
	} {
		if passed || !strings.Contains(report.String(), want) {
			t.Errorf("passed %t; the report lacks %q", passed, want)
		}
	}
}
