package specs

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var languages = []struct {
	name, page string
	overlays   []string
}{
	{"logicquery", "logic-query.txt", []string{"logicquery/errata.ebnf"}},
	{"cpgql", "cpgql.md", []string{"cpgql/errata.ebnf", "cpgql/joern.ebnf"}},
	{"gsql", "gsql.md", []string{"gsql/errata.ebnf", "gsql/lalr.ebnf"}},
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
		text, _, err := load(testenv.Shared(t, "documents/"+l.page)).Convert("ebnf")
		_, stored, _ := strings.Cut(testenv.Read(t, l.name+"/grammar.ebnf"), "\n\n") // after the credit
		if diff := cmp.Diff(text, stored); err != nil || diff != "" {
			t.Errorf("%s: %v (-page +grammar.ebnf)\n%s", l.name, err, diff)
		}
	}
}

func TestPagesGiveTheShippedPackages(t *testing.T) {
	for _, l := range languages {
		g := load(testenv.Shared(t, "documents/"+l.page), l.overlays...)
		pkg := must(g.Generate(gen.GenerateOptions{Package: l.name, Engine: gen.EngineGoyacc}))
		if stale := must(pkg.Stale(filepath.Join("../generated", l.name))); len(stale) > 0 {
			t.Errorf("%s: from the page, %v differ", l.name, stale)
		}
	}
}

func TestShippedPackagesAreFreshAndFreeOfFindings(t *testing.T) {
	for _, l := range languages {
		g := load(l.name+"/grammar.ebnf", l.overlays...)
		pkg := must(g.Generate(gen.GenerateOptions{Package: l.name, Engine: gen.EngineGoyacc}))
		stale := must(pkg.Stale(filepath.Join("../generated", l.name)))
		if passed := must(g.Check(io.Discard, gen.CheckOptions{})); !passed || len(stale) > 0 || len(pkg.Warnings) > 0 {
			t.Errorf("%s: passed %t, stale %v, warnings %v", l.name, passed, stale, pkg.Warnings)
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
	for query := range strings.Lines(testenv.Read(t, testenv.Shared(t, "cases/cpgql-examples.txt"))) {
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

func TestGSQLErrataTakesBothReadingsOfElseIf(t *testing.T) {
	corrected, deterministic := gsqlParsers()
	for ending, alsoDeterministic := range map[string]bool{
		"ELSE IF b THEN y = 1; END;":       true,
		"ELSE\nIF b THEN y = 1; END; END;": true,
		"ELSE IF b THEN y = 1; END; END;":  false,
		"ELSE\nIF b THEN y = 1; END;":      false,
	} {
		src := []byte("CREATE QUERY q() { IF a THEN x = 1; " + ending + " }")
		_, err := corrected.Parse(src)
		if _, other := deterministic.Parse(src); err != nil || (other == nil) != alsoDeterministic {
			t.Errorf("%q: errata gives %v, and lalr %v", ending, err, other)
		}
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
			if n++; n == count {
				break
			}
		}
	}
}

func TestGSQLRestructuringKeepsRealQueries(t *testing.T) {
	corrected, deterministic := gsqlParsers()
	for _, file := range testenv.Corpus(t, "gsql/*/*") {
		src := []byte(testenv.Read(t, file))
		_, want := corrected.Parse(src)
		if _, got := deterministic.Parse(src); (got == nil) != (want == nil) {
			t.Errorf("%s: errata gives %v, and lalr %v", file, want, got)
		}
	}
}

func TestLogicQueryPageAlone(t *testing.T) {
	var report bytes.Buffer
	passed := must(load(testenv.Shared(t, "documents/logic-query.txt")).Check(&report, gen.CheckOptions{}))
	for _, want := range []string{
		":36:17: error: `IDENTIFIER` is not", ":37:17: error: `BACKTICK_STRING` is not", ":199:11: error: `STRING` is not",
		":199:20: error: `NUMBER` is not", ":199:29: error: `BOOLEAN` is not", ":84:24: conflict: ambiguous", ":84:61: conflict: ambiguous",
	} {
		if passed || !strings.Contains(report.String(), want) {
			t.Errorf("passed %t; the report lacks %q", passed, want)
		}
	}
}
