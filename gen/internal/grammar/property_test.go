package grammar_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

func TestFixpointAgreesWithIteration(t *testing.T) {
	const symbols = 8
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		var f grammar.Fixpoint[int]
		var clauses [][]int // the head, and then what it needs
		for range 12 {
			clause := make([]int, 1+random.IntN(4))
			for i := range clause {
				clause[i] = random.IntN(symbols)
			}
			clauses = append(clauses, clause)
			f.Add(clause[0], clause[1:]...)

			var holds [symbols]bool
			for range symbols {
				for _, c := range clauses {
					holds[c[0]] = holds[c[0]] || !slices.ContainsFunc(c[1:], func(s int) bool { return !holds[s] })
				}
			}
			for s, want := range holds {
				if f.Holds(s) != want {
					t.Fatalf("%v: %d holds: %v", clauses, s, !want)
				}
			}
		}
		var follow func(s, depth int)
		follow = func(s, depth int) {
			number, holds := f.Witness(s)
			if !holds || clauses[number][0] != s || depth > symbols {
				t.Fatalf("%v: the witnesses of %d prove nothing", clauses, s)
			}
			for _, need := range clauses[number][1:] {
				follow(need, depth+1)
			}
		}
		for s := range symbols {
			if f.Holds(s) {
				follow(s, 0)
			}
		}
	}
}

func TestProperties(t *testing.T) {
	for _, test := range []struct{ rules, nullable, productive string }{
		{`a ::= "x" ;; b ::= a? ;; c ::= b b ;; d ::= b a`, "b c", "a b c d"},
		{`a ::= b | "x" ;; b ::= c+ ;; c ::= "" | a "y"`, "a b c", "a b c"},
		{`a ::= b - c ;; b ::= "x"* ;; c ::= d ;; d ::= "" ;; e ::= b - "x"`, "b c d e", "a b c d e"},
		{`a ::= (?! "x") ;; b ::= /x*/ ;; c ::= /x+/ ;; d ::= [x]`, "a b", "a b c d"},
		{`a ::= %prose ;; b ::= undefined`, "", "a b"},
		{`a ::= "(" a ")" ;; b ::= a* ;; c ::= a+ ;; d ::= a | "x" ;; e ::= a - "x" ;; f ::= "x" - a`, "b", "b d f"},
		{`a ::= b ;; b ::= a`, "", ""},
	} {
		g := written(test.rules)
		having := func(p *grammar.Property) string {
			var names []string
			for _, r := range g.Rules {
				if p.OfRule(r.Name) != p.Of(r.Body.Clone()) {
					t.Errorf("%s: `%s` differs from a copy of its body", test.rules, r.Name)
				}
				if p.OfRule(r.Name) {
					names = append(names, r.Name)
				}
			}
			return strings.Join(names, " ")
		}
		if nullable, productive := having(g.Nullable()), having(g.Productive()); nullable != test.nullable || productive != test.productive {
			t.Errorf("%s: nullable %q, productive %q", test.rules, nullable, productive)
		}
	}
}

func TestAssumeReachesUsers(t *testing.T) {
	productive := written(`a ::= "x" b ;; b ::= "(" b ")"`).Productive()
	before := productive.OfRule("a")
	productive.Assume("b")
	if before || !productive.OfRule("a") {
		t.Errorf("productive before: %v, after: %v", before, productive.OfRule("a"))
	}
}

func TestNullableAgreesWithTheOracle(t *testing.T) {
	for seed := range uint64(300) {
		g := oracle.Random(seed, grammar.Characters)
		nullable := g.Nullable()
		for _, r := range g.Rules {
			if want := oracle.Accepts(g, r.Name, ""); nullable.OfRule(r.Name) != want {
				t.Fatalf("%s`%s` is nullable: %v", oracle.Text(g), r.Name, want)
			}
		}
	}
}
