package dfa_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

func build(pattern string) (*dfa.DFA, error) {
	e, fault := regex.Parse(source.NewFile("g", pattern).Span(0, len(pattern)), pattern, "")
	if fault != nil {
		return nil, fault
	}
	return dfa.Build([]*grammar.Expr{e}, nil)
}

// longest returns the length of the longest match of an ASCII text from a state, or -1.
func longest(d *dfa.DFA, state int32, text string) int {
	end := -1
	for i := 0; ; i++ {
		for _, a := range d.States[state].Accepts {
			if !slices.ContainsFunc(a.Guards, func(g dfa.Guard) bool { return longest(d, g.State, text[i:]) >= 0 == g.Negated }) {
				end = i
			}
		}
		class := slices.IndexFunc(d.Classes, func(set runes.Set) bool { return i < len(text) && set.Contains(rune(text[i])) })
		if class < 0 {
			return end
		}
		state = d.States[state].Next[class]
	}
}

// Go's regexp is the oracle: leftmost-longest for a plain pattern, and as Perl for a lazy one.
func TestAgreesWithRegexp(t *testing.T) {
	var piece func(t *rapid.T, depth int) string
	piece = func(t *rapid.T, depth int) string {
		atom := rapid.SampledFrom([]string{"a", "b", "[ab]", "[^a]", "ab"}).Draw(t, "atom")
		if depth > 0 && rapid.Bool().Draw(t, "group") {
			atom += piece(t, depth-1) + "|" + piece(t, depth-1) + "c"
		}
		return "(?:" + atom + ")" + rapid.SampledFrom([]string{"", "", "*", "+", "?", "{2,3}", "*?", "+?"}).Draw(t, "count")
	}
	inputs := oracle.Strings("abc", 5)
	rapid.Check(t, func(t *rapid.T) {
		regex := piece(t, 2) + piece(t, 1)
		d, err := build(regex)
		if err != nil {
			t.Fatal(err)
		}
		re := regexp.MustCompile("^" + regex)
		if !strings.Contains(regex, "*?") && !strings.Contains(regex, "+?") {
			re.Longest()
		}
		for _, input := range inputs {
			if got, want := longest(d, dfa.Start, input), append(re.FindStringIndex(input), -1, -1)[1]; got != want {
				t.Fatalf("/%s/ on %q: got %d, want %d", regex, input, got, want)
			}
		}
	})
}

func TestLookaround(t *testing.T) {
	for _, c := range []struct {
		regex, input string
		want         int
	}{
		{`a+(?=\s*\()`, "aa  (", 2},
		{`a+(?=\s*\()`, "aa  )", -1},
		{`a+(?!b)`, "aab", 1},
		{`/\*(\*(?!/)|[^*])*\*/`, "/* * */ */", 7},
		{`"(?!"").*?(?<!\\)(\\\\)*?"`, `"a\"b\\" "`, 8},
		{`"(?!"").*?(?<!\\)(\\\\)*?"`, `"""`, -1},
		{`.+?(?=;)`, "ab;c;", 2},
	} {
		d, err := build(c.regex)
		if err != nil {
			t.Fatal(c.regex, err)
		}
		if got := longest(d, dfa.Start, c.input); got != c.want {
			t.Errorf("/%s/ on %q: got %d, want %d", c.regex, c.input, got, c.want)
		}
	}
}

func TestIsMinimal(t *testing.T) {
	if d, err := build(`(a|b)*abb|[ab]*a(bb)`); err != nil || len(d.States) != 5 {
		t.Errorf("got %v, %v; want four states and the dead one", d, err)
	}
}

func TestRefusesAnExplosion(t *testing.T) {
	if _, err := build(`(a|b)*a(a|b){40}`); err == nil || !strings.Contains(err.Error(), "g:1:1: error: this token takes the lexer past its limit") {
		t.Errorf("got %v", err)
	}
}
