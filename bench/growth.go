package main

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/bench/generated/backupglr"
	"github.com/ebnf2go/ebnf2go/bench/generated/backupyacc"
	"github.com/ebnf2go/ebnf2go/bench/generated/jsonglr"
	"github.com/ebnf2go/ebnf2go/bench/generated/jsonyacc"
)

// measureGrowth reports what ten times the input costs.
func measureGrowth(t *table) error {
	type engines func(src string) [2]func() error
	json := func(src string) [2]func() error {
		return [2]func() error{parsing(jsonyacc.Parse, src), parsing(jsonglr.Parse, src)}
	}
	backup := func(src string) [2]func() error {
		return [2]func() error{parsing(backupyacc.Parse, src), parsing(backupglr.Parse, src)}
	}
	t.row("ten times the input\tfrom bytes\tgoyacc: time\tmemory\tglr: time\tmemory")
	for _, shape := range []struct {
		name  string
		jobs  engines
		input func(times int) string
	}{
		{"a long list", json, func(n int) string { return "[" + strings.Repeat("1,", 100_000*n) + "1]" }},
		{"deep nesting", json, func(n int) string { return strings.Repeat("[", 90_000*n) + strings.Repeat("]", 90_000*n) }},
		{"a long token", json, func(n int) string { return `"` + strings.Repeat("x", 1_000_000*n) + `"` }},
		{"a lexer that backs up", backup, func(n int) string { return strings.Repeat("a", 100_000*n) }},
	} {
		small, large := shape.jobs(shape.input(1)), shape.jobs(shape.input(10))
		c, err := measure(small[0], large[0], small[1], large[1])
		if err != nil {
			return err
		}
		memory := func(large, small cost) float64 { return float64(large.bytes) / float64(small.bytes) }
		t.row("%s\t%d\t%.1f\t%.1f\t%.1f\t%.1f", shape.name, len(shape.input(1)), c[1].over(c[0]), memory(c[1], c[0]), c[3].over(c[2]), memory(c[3], c[2]))
	}
	return nil
}
