package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/ebnf2go/ebnf2go/bench/generated/all"
	"github.com/ebnf2go/ebnf2go/bench/subject"
)

// measureGrowth reports what ten times the input costs. A large tree also costs
// collections, and faults on the pages that they give back, whoever builds it.
// So it reports the ratio with the collector off too, and encoding/json's.
func measureGrowth(t *table) error {
	t.row("ten times the input\tparser\tfrom bytes\tMB/s\ttime\ttime, collector off\tbytes allocated for each")
	list := repeated("[", "1,", 100_000, "1]")
	if err := grow(t, "a long list", "encoding/json", unmarshalling(json.Unmarshal), list); err != nil {
		return err
	}
	fromTokens := []string{"jsonyacc", "jsonglr"}
	for _, shape := range []struct {
		name     string
		packages []string
		input    func(times int) string
		tools    bool // try a Parser and ParseSource too
	}{
		{"a long list", fromTokens, list, true},
		{"deep nesting", fromTokens, func(n int) string { return strings.Repeat("[", 90_000*n) + strings.Repeat("]", 90_000*n) }, false},
		{"a long token", fromTokens, repeated(`"`, "x", 1_000_000, `"`), false},
		{"a lexer that backs up", []string{"backupyacc", "backupglr"}, repeated("", "a", 100_000, ""), false},
		{"layout", []string{"layoutyacc", "layoutglr"}, repeated("", layoutBlock, 2000, ""), true},
		{"GSQL", []string{"gsqlglr"}, repeated("", gsqlQuery, 200, ""), true},
		{"CPGQL", []string{"cpgqlyacc"}, repeated("cpg", cpgqlSteps, 1500, ""), false},
		{"Go", []string{"golang"}, repeated("package p\n", goFunction, 1000, ""), false},
		{"characters", []string{"jsonchars", "abnf"}, repeated("[", `  { "a" : [ ] } ,`, 10_000, "1]"), false},
		{"TOML", []string{"toml"}, repeated("", tomlTable, 2000, ""), false},
	} {
		for _, name := range shape.packages {
			p := all.Packages[name]
			if p.Parse == nil || !strings.Contains(name, *match) {
				continue
			}
			err := grow(t, shape.name, name, p.Parse, shape.input)
			if shape.tools {
				err = errors.Join(err, grow(t, shape.name, name+".Parser", p.Parser, shape.input),
					grow(t, shape.name, name+".ParseSource", p.ParseSource, shape.input))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func repeated(before, passage string, count int, after string) func(times int) string {
	return func(times int) string { return before + strings.Repeat(passage, count*times) + after }
}

func grow(t *table, shape, parser string, parse subject.Parse, input func(times int) string) error {
	size, small, large := len(input(1)), parsingAll(parse, input(1)), parsingAll(parse, input(10))
	// A Parser has all its memory after three parses.
	if err := errors.Join(large(), large(), large()); err != nil {
		return fmt.Errorf("%s, %s: %w", shape, parser, err)
	}
	on, err := measure(*rounds, small, large)
	if err != nil {
		return err
	}
	// The collector still runs before each job.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	off, err := measure(*rounds, small, large)
	if err != nil {
		return err
	}
	t.row("%s\t%s\t%d\t%.0f\t%.1f\t%.1f\t%d, %d", shape, parser, size, on[0].megabytesPerSecond(size),
		on[1].over(on[0]), off[1].over(off[0]), on[0].bytes, on[1].bytes)
	return nil
}
