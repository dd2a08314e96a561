package main

import (
	"encoding/json"

	"github.com/ebnf2go/ebnf2go/bench/generated/all"
	"github.com/ebnf2go/ebnf2go/bench/subject"
	"github.com/ebnf2go/ebnf2go/generated/logicquery"
)

// Queries of about 100 bytes.
const (
	shortJSON  = `{"id": 4711, "name": "Ada", "tags": ["a", "b", "c"], "home": {"city": "Bern", "zip": 3011}, "ok": true}`
	shortGSQL  = `CREATE QUERY q(INT n) { S = {Person.*}; R = SELECT p FROM S:p WHERE p.age > n LIMIT 10; PRINT R; }`
	shortCPGQL = `cpg.method.name("main").call.where(_.argument(1).isLiteral).filter(c => c.order > 1).lineNumber.l`
	shortLogic = `Find(Person) WHERE age > 25 AND NOT city == "Bern" FOLLOWS WorksAt WHERE field IN ["tech", "art"]`
)

// measureShort shows what a parse costs however little there is to read.
func measureShort(t *table) error {
	logic := subject.Package{Parse: subject.Of(logicquery.Parse), Parser: subject.Of(new(logicquery.Parser).Parse)}
	t.row("short input\tbytes\ttime\tagainst encoding/json's\tallocations\twith a Parser\tallocations")
	for _, in := range []struct {
		name, src string
		subject.Package
	}{
		{"JSON, goyacc", shortJSON, all.Packages["jsonyacc"]},
		{"JSON, glr", shortJSON, all.Packages["jsonglr"]},
		{"GSQL", shortGSQL, all.Packages["gsqlglr"]},
		{"CPGQL", shortCPGQL, all.Packages["cpgqlyacc"]},
		{"Logic Query", shortLogic, logic},
	} {
		costs, err := measure(*rounds, parsingAll(unmarshalling(json.Unmarshal), shortJSON), parsingAll(in.Parse, in.src), parsingAll(in.Parser, in.src))
		if err != nil {
			return err
		}
		yardstick, parse, reused := costs[0], costs[1], costs[2]
		t.row("%s\t%d\t%v\t%.2f\t%d\t%.2f\t%d", in.name, len(in.src), median(parse.times),
			yardstick.over(parse), parse.allocs, yardstick.over(reused), reused.allocs)
	}
	return nil
}
