package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"unsafe"

	burntsushi "github.com/BurntSushi/toml"
	pelletier "github.com/pelletier/go-toml/v2"

	"github.com/ebnf2go/ebnf2go/bench/generated/all"
	"github.com/ebnf2go/ebnf2go/bench/subject"
)

// A comparison sets some of our packages beside a peer, on the inputs that all of them accept.
type comparison struct {
	work     string
	packages []string
	peer     string
	theirs   subject.Parse
	inputs   func() ([]string, error)
}

func compareReal(t *table) error {
	const corpus = "EBNF2GO_CORPUS"
	toml := filesBelow(corpus, "suites/toml-accept/*/*")
	return compare(t, *rounds, []comparison{
		{"GSQL", []string{"gsqlglr", "gsqlyacc"}, "the first release", all.Packages["releasedgsql"].Parse, filesBelow(corpus, "gsql/*/*")},
		{"CPGQL", []string{"cpgqlglr", "cpgqlyacc"}, "the first release", all.Packages["releasedcpgql"].Parse, filesBelow(corpus, "cpgql/*/*")},
		{"JSON", []string{"jsonglr", "jsonyacc", "gbnfglr", "gbnfyacc", "abnf"}, "encoding/json", unmarshalling(json.Unmarshal), longJSON("")},
		{"indented JSON", []string{"abnf"}, "encoding/json", unmarshalling(json.Unmarshal), longJSON("    ")},
		{"TOML", []string{"toml"}, "BurntSushi/toml", unmarshalling(burntsushi.Unmarshal), toml},
		{"TOML", []string{"toml"}, "pelletier/go-toml", unmarshalling(pelletier.Unmarshal), toml},
		{"Go", []string{"golang"}, "go/parser", parseGo, goFiles},
	})
}

func compareANTLR(t *table) error {
	const grammars, mysql = "EBNF2GO_ANTLR", "sql/mysql/Positive-Technologies/examples/"
	// ANTLR takes seconds for these four of MySQL's examples, and minutes for all.
	const mostRounds = 5
	return compare(t, min(*rounds, mostRounds), []comparison{
		{"SQLite", []string{"sqlite"}, "ANTLR", all.Packages["antlrsqlite"].Parse, filesBelow(grammars, "sql/sqlite/examples/*.sql")},
		{"MySQL", []string{"mysql"}, "ANTLR", all.Packages["antlrmysql"].Parse,
			filesBelow(grammars, mysql+"dml_select.sql", mysql+"dml_insert.sql", mysql+"dml_update.sql", mysql+"dml_delete.sql")},
	})
}

// unmarshalling hands the input over without a copy, which would count against the peer.
func unmarshalling(unmarshal func([]byte, any) error) subject.Parse {
	return func(src string) error { return unmarshal(unsafe.Slice(unsafe.StringData(src), len(src)), new(any)) }
}

func parseGo(src string) error {
	_, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	return err
}

// longJSON gives the file of the JSON benchmark, indented unless the indent is "".
func longJSON(indent string) func() ([]string, error) {
	return func() ([]string, error) {
		data, err := golangSource()
		if err != nil || indent == "" {
			return []string{string(data)}, err
		}
		var indented bytes.Buffer
		err = json.Indent(&indented, data, "", indent)
		return []string{indented.String()}, err
	}
}

func compare(t *table, rounds int, comparisons []comparison) error {
	t.row("work\tinputs\tbytes\tagainst\tMB/s\tpackage\tParse\tParser\tParseSource\tallocations an input\twith a Parser")
	for _, c := range comparisons {
		c.packages = slices.DeleteFunc(c.packages, func(name string) bool {
			return all.Packages[name].Parse == nil || !strings.Contains(name, *match)
		})
		inputs, err := c.inputs()
		switch {
		case err != nil:
			return err
		case len(c.packages) > 0 && c.theirs != nil && len(inputs) > 0:
			if err := c.run(t, rounds, inputs); err != nil {
				return err
			}
		case *match == "":
			t.row("%s\t\t\t%s\t\tleft out: docs/speed.md says what it needs", c.work, c.peer)
		}
	}
	return nil
}

func (c comparison) run(t *table, rounds int, inputs []string) error {
	parsers := []subject.Parse{c.theirs}
	for _, name := range c.packages {
		p := all.Packages[name]
		parsers = append(parsers, p.Parse, p.Parser, p.ParseSource)
	}
	// This pass also fills the peer's caches, and the Parser's memory.
	inputs = slices.DeleteFunc(inputs, func(src string) bool {
		return slices.ContainsFunc(parsers, func(parse subject.Parse) bool { return parse(src) != nil })
	})
	if len(inputs) == 0 {
		return errors.New(c.work + ": no input is accepted by all the parsers")
	}
	var jobs []job
	for _, parse := range parsers {
		jobs = append(jobs, parsingAll(parse, inputs...))
	}
	costs, err := measure(rounds, jobs...)
	if err != nil {
		return err
	}
	theirs, size, count := costs[0], len(strings.Join(inputs, "")), float64(len(inputs))
	for i, name := range c.packages {
		parse, reused, source := costs[1+3*i], costs[2+3*i], costs[3+3*i]
		t.row("%s\t%d\t%d\t%s\t%.3g\t%s\t%.2f\t%.2f\t%.2f\t%.1f\t%.2f", c.work, len(inputs), size, c.peer, theirs.megabytesPerSecond(size), name,
			theirs.over(parse), theirs.over(reused), theirs.over(source), float64(parse.allocs)/count, float64(reused.allocs)/count)
	}
	return nil
}
