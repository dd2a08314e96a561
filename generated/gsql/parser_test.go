package gsql_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/generated/gsql"
)

func TestAParserGivesTheSameTreesAndSoonStopsAllocating(t *testing.T) {
	query := func(statements string) string { return "CREATE QUERY q(INT n) { " + statements + " }" }
	inputs := []string{
		query(strings.Repeat("R = SELECT p FROM S:p WHERE p.age > n LIMIT 10; PRINT R AS r, n;", 700)),
		query("R = SELECT p FROM S:p; PRINT R;"),
		query("IF n > 1 THEN PRINT 1; ELSE IF n > 0 THEN PRINT 2; END;"),
	}
	var p gsql.Parser
	for range 3 {
		for _, src := range inputs {
			want, err := gsql.Parse(src)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := p.Parse(src[:len(src)-5]); err == nil {
				t.Fatalf("%.40s is accepted without its end", src)
			}
			if got, err := p.Parse(src); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("%.40s: a Parser gives another tree than Parse, or %v", src, err)
			}
		}
	}
	for _, src := range inputs {
		if allocations := testing.AllocsPerRun(5, func() { _, _ = p.Parse(src) }); allocations > 0 {
			t.Errorf("%.40s: %v allocations", src, allocations)
		}
	}
}
