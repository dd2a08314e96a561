package main

import (
	"encoding/json"
	"strings"

	"github.com/ebnf2go/ebnf2go/bench/generated/jsonglr"
	"github.com/ebnf2go/ebnf2go/bench/generated/jsonyacc"
	"github.com/ebnf2go/ebnf2go/generated/cpgql"
	"github.com/ebnf2go/ebnf2go/generated/gsql"
	"github.com/ebnf2go/ebnf2go/generated/logicquery"
)

const gsqlQuery = `
CREATE QUERY busiest(VERTEX<Station> origin, INT hops = 3, DOUBLE floor = 0.5) FOR GRAPH Rail SYNTAX v2 {
  TYPEDEF TUPLE<VERTEX station, DOUBLE load> Score;
  HeapAccum<Score>(10, load DESC) @@top;
  MapAccum<STRING, ListAccum<INT>> @@byLine;
  SumAccum<DOUBLE> @load;  // passengers an hour
  OrAccum @seen;
  Frontier = {origin};
  WHILE Frontier.size() > 0 LIMIT hops DO
    Frontier = SELECT t FROM Frontier:s -(Track>:e)- Station:t
      WHERE NOT t.@seen AND e.share * 100 >= floor
      ACCUM t.@load += e.passengers / (s.outdegree("Track") + 1),
            IF e.line != "" THEN @@byLine += (e.line -> [e.minutes]) END
      POST-ACCUM t.@seen = TRUE, @@top += Score(t, t.@load);
  END;
  PRINT @@top, @@byLine AS lines;
}`

const cpgqlSteps = `.call.nameExact("memcpy").where(_.argument(3).isLiteral).filter(c => c.order > 1 && !c.code.contains("sizeof")).method`

// Queries of about 100 bytes.
const (
	shortJSON  = `{"id": 4711, "name": "Ada", "tags": ["a", "b", "c"], "home": {"city": "Bern", "zip": 3011}, "ok": true}`
	shortGSQL  = `CREATE QUERY q(INT n) { S = {Person.*}; R = SELECT p FROM S:p WHERE p.age > n LIMIT 10; PRINT R; }`
	shortCPGQL = `cpg.method.name("main").call.where(_.argument(1).isLiteral).filter(c => c.order > 1).lineNumber.l`
	shortLogic = `Find(Person) WHERE age > 25 AND NOT city == "Bern" FOLLOWS WorksAt WHERE field IN ["tech", "art"]`
)

func measureLanguages(t *table) error {
	data, err := golangSource()
	if err != nil {
		return err
	}
	script, chain := strings.Repeat(gsqlQuery, 2000), "cpg"+strings.Repeat(cpgqlSteps, 15000)
	inputs := []struct {
		name string
		size int
		job  func() error
	}{
		{"encoding/json, the long file", len(data), func() error { return json.Unmarshal(data, new(any)) }},
		{"GSQL, a long script", len(script), parsing(gsql.Parse, script)},
		{"CPGQL, a long chain", len(chain), parsing(cpgql.Parse, chain)},
		{"encoding/json, short", len(shortJSON), func() error { return json.Unmarshal([]byte(shortJSON), new(any)) }},
		{"JSON on goyacc, short", len(shortJSON), parsing(jsonyacc.Parse, shortJSON)},
		{"JSON on glr, short", len(shortJSON), parsing(jsonglr.Parse, shortJSON)},
		{"GSQL, short", len(shortGSQL), parsing(gsql.Parse, shortGSQL)},
		{"CPGQL, short", len(shortCPGQL), parsing(cpgql.Parse, shortCPGQL)},
		{"Logic Query, short", len(shortLogic), parsing(logicquery.Parse, shortLogic)},
	}
	var jobs []func() error
	for _, in := range inputs {
		jobs = append(jobs, in.job)
	}
	costs, err := measure(jobs...)
	if err != nil {
		return err
	}
	t.row("input\tbytes\ttime\tMB/s\tbytes a second, against the first\tallocations\tbytes allocated")
	for i, c := range costs {
		in := inputs[i]
		ratio := costs[0].over(c) * float64(in.size) / float64(len(data))
		t.row("%s\t%d\t%v\t%.0f\t%.2f\t%d\t%d", in.name, in.size, median(c.times), c.megabytesPerSecond(in.size), ratio, c.allocs, c.bytes)
	}
	return nil
}
