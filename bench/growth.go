package main

import (
	"encoding/json"
	"errors"
	"runtime/debug"
	"strings"

	"github.com/ebnf2go/ebnf2go/bench/generated/backupglr"
	"github.com/ebnf2go/ebnf2go/bench/generated/backupyacc"
	"github.com/ebnf2go/ebnf2go/bench/generated/jsonglr"
	"github.com/ebnf2go/ebnf2go/bench/generated/jsonyacc"
)

// A parser returns a tree of any type.
type parser func(src string) (any, error)

func untyped[Tree any](parse func(string) (Tree, error)) parser {
	return func(src string) (any, error) { return parse(src) }
}

// measureGrowth reports what ten times the input costs. A large tree also costs
// collections, and faults on the pages that they give back, whoever builds it.
// So it reports the ratio with the collector off too, and encoding/json's.
func measureGrowth(t *table) error {
	jsonParsers := []parser{untyped(jsonyacc.Parse), untyped(jsonglr.Parse)}
	backupParsers := []parser{untyped(backupyacc.Parse), untyped(backupglr.Parse)}
	list := func(n int) string { return "[" + strings.Repeat("1,", 100_000*n) + "1]" }
	yardstick := func(src string) (value any, err error) { return value, json.Unmarshal([]byte(src), &value) }

	t.row("ten times the input\tparser\tfrom bytes\ttime\ttime, collector off\tbytes allocated")
	for _, shape := range []struct {
		name    string
		parsers []parser
		input   func(times int) string
	}{
		{"a long list", append(jsonParsers, yardstick), list},
		{"deep nesting", jsonParsers, func(n int) string { return strings.Repeat("[", 90_000*n) + strings.Repeat("]", 90_000*n) }},
		{"a long token", jsonParsers, func(n int) string { return `"` + strings.Repeat("x", 1_000_000*n) + `"` }},
		{"a lexer that backs up", backupParsers, func(n int) string { return strings.Repeat("a", 100_000*n) }},
	} {
		small, large := shape.input(1), shape.input(10)
		for i, parse := range shape.parsers {
			c, err := measure(parsing(parse, small), parsing(parse, large))
			off, errOff := uncollected(parsing(parse, small), parsing(parse, large))
			if err := errors.Join(err, errOff); err != nil {
				return err
			}
			t.row("%s\t%s\t%d\t%.1f\t%.1f\t%.1f", shape.name, []string{"goyacc", "glr", "encoding/json"}[i], len(small),
				c[1].over(c[0]), off[1].over(off[0]), float64(c[1].bytes)/float64(c[0].bytes))
		}
	}
	return nil
}

// uncollected measures with the collector off, but for its run before each job.
func uncollected(jobs ...func() error) ([]cost, error) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	return measure(jobs...)
}
