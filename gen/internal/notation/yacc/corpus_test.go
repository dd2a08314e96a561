package yacc_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// The totals are goyacc's, or Bison's for the last two, which goyacc refuses.
func TestCorpusTotals(t *testing.T) {
	for repository, want := range map[string]lalr.Totals{
		"prometheus+prometheus": {ShiftReduce: 96, ReduceReduce: 345},
		"yuin+gopher-lua":       {ShiftReduce: 3},
		"itchyny+gojq":          {}, "dolthub+vitess": {},
		"pingcap+parser": {}, "cockroachdb+cockroachdb-parser": {},
	} {
		t.Run(repository, func(t *testing.T) {
			r := compiled(t, load.Text("g.y", testenv.Read(t, testenv.Corpus(t, "yacc/"+repository+"@*/*.y")[0])))
			converted := compiled(t, load.Text("g.ebnf", native.Print(r.Written), "%tree 2"))
			for _, got := range []*compile.Result{r, converted} {
				if totals, _ := got.Automaton.GoyaccTotals(); totals != want {
					t.Errorf("%s has the totals %v, want %v", got.Written.File.Name, totals, want)
				}
			}
			conflicts, _ := explain.Explain(r)
			for _, c := range conflicts {
				if len(c.Readings) != 2 || c.Taken == explain.NotYacc {
					t.Errorf("%s has %d readings, and yacc takes number %d", c.Key, len(c.Readings), c.Taken)
				}
			}
		})
	}
}
