package main

// These passages were written for the benchmark, which repeats them to make long inputs.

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

const layoutBlock = `if ready:
    print("dear ${ name }, and ${ "${ other }" }" [==[ raw ]] text ]==])
    if nested: /* a /* nested */ comment */
        call(first
  second)
done()
`

const goFunction = `
// Sum adds what is kept.
func (s *Set[T]) Sum(keep func(T) bool) (total int, err error) {
	for i, item := range s.items[1:] {
		if keep(item) && i%2 == 0 {
			total += s.weights[key{i, "w"}] * 2
		}
	}
	return total, nil
}
`

const tomlTable = `[[server]]  # one of many
name = "alpha"
ports = [ 8001, 8002 , ]
started = 1979-05-27T07:32:00Z
load = { mean = 0.75, peak.hour = 17 }
`
