package dfa_test

import (
	"fmt"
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

// Go's regexp is the oracle: leftmost-longest for a plain pattern, and as Perl
// from a lazy repetition on. Of two alternatives, the longer match wins.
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
		var alternatives []string
		var oracles []*regexp.Regexp
		for range rapid.IntRange(1, 2).Draw(t, "alternatives") {
			alternative := piece(t, 2) + piece(t, 1)
			lazy := strings.Contains(alternative, "*?") || strings.Contains(alternative, "+?")
			if lazy {
				alternative = "c??" + alternative
			}
			re := regexp.MustCompile("^" + alternative)
			if !lazy {
				re.Longest()
			}
			alternatives, oracles = append(alternatives, alternative), append(oracles, re)
		}
		regex := strings.Join(alternatives, "|")
		d, err := build(regex)
		if err != nil {
			t.Fatal(err)
		}
		for _, input := range inputs {
			want := -1
			for _, re := range oracles {
				want = max(want, append(re.FindStringIndex(input), -1, -1)[1])
			}
			if got := longest(d, dfa.Start, input); got != want {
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
		{`(?!(if|else)\b)[a-z]+`, "iffy", 4},
		{`(?!(if|else)\b)[a-z]+`, "if", -1},
		{`(?!(if|else)\b)[a-z]+`, "else x", -1},
		{`(?!if\b)[a-z]+`, "if_", 2},
		{`(?!end$)[a-z ]+`, "end x", 5},
		{`(?!end$)[a-z ]+`, "end", -1},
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

func TestLazyRepetitionLeavesOtherAlternativesAlone(t *testing.T) {
	for _, c := range []struct {
		regex, input string
		want         int
	}{
		{`'a*'|'''.*?'''`, "'''a''' '''b'''", 7},
		{`r?('a*'|'''.*?''')i?`, "r'''a'''i '''b'''", 9},
		{`<.*?>|<<.*?>>`, "<<a>b>> >>", 7},
		{`(a|ab)(c.*?c)?`, "abcccc", 4},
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

// ends returns the offsets at which e can end when it starts at one, by trying everything.
func ends(e *grammar.Expr, text string, at int) (found []int) {
	switch e.Kind {
	case grammar.Literal:
		if strings.HasPrefix(text[at:], e.Text) {
			found = []int{at + len(e.Text)}
		}
	case grammar.Ahead:
		if len(ends(e.Items[0], text, at)) > 0 != e.Negated {
			found = []int{at}
		}
	case grammar.Choice:
		for _, item := range e.Items {
			found = append(found, ends(item, text, at)...)
		}
	case grammar.Seq, grammar.Pattern:
		if len(e.Items) == 0 {
			return []int{at}
		}
		for _, middle := range ends(e.Items[0], text, at) {
			found = append(found, ends(e.WithItems(e.Items[1:]), text, middle)...)
		}
	}
	return found
}

func TestNestedLookaheadAgreesWithBacktracking(t *testing.T) {
	var sequence func(t *rapid.T, depth int) string
	sequence = func(t *rapid.T, depth int) (text string) {
		for range rapid.IntRange(1, 3).Draw(t, "items") {
			item := rapid.SampledFrom([]string{"a", "b", "(a|b)", "(?=", "(?!"}).Draw(t, "item")
			switch {
			case !strings.HasPrefix(item, "(?"):
				text += item
			case depth > 0:
				text += item + sequence(t, depth-1) + "|bb" + sequence(t, depth-1) + ")"
			}
		}
		return text
	}
	inputs := oracle.Strings("ab", 6)
	rapid.Check(t, func(t *rapid.T) {
		pattern := sequence(t, 3) + "(a|b)(a|b|)"
		d, err := build(pattern)
		if err != nil {
			t.Fatal(err)
		}
		e, _ := regex.Parse(source.Span{}, pattern, "")
		for _, input := range inputs {
			if got, want := longest(d, dfa.Start, input), slices.Max(append(ends(e, input, 0), -1)); got != want {
				t.Fatalf("/%s/ on %q: got %d, want %d", pattern, input, got, want)
			}
		}
	})
}

// dump gives a line for each live state: its edges, and how a token may end there.
func dump(d *dfa.DFA) string {
	var b strings.Builder
	for state := dfa.Start; int(state) < len(d.States); state++ {
		fmt.Fprintf(&b, "\n%d:", state)
		for class, to := range d.States[state].Next {
			if to != dfa.Dead {
				fmt.Fprintf(&b, " %s>%d", d.Classes[class], to)
			}
		}
		for _, a := range d.States[state].Accepts {
			b.WriteString(map[bool]string{false: " accept", true: " holds"}[a.Token == dfa.Holds])
			for _, g := range a.Guards {
				fmt.Fprintf(&b, " %s %d", map[bool]string{false: "if", true: "unless"}[g.Negated], g.State)
			}
		}
	}
	return b.String()
}

func TestStates(t *testing.T) {
	for pattern, want := range map[string]string{
		`[a-c]x|[b-d]x`: `
1: [a-d]>2
2: [x]>3
3: accept`,
		`a{2,3}`: `
1: [a]>2
2: [a]>3
3: [a]>4 accept
4: accept`,
		`<[a>]*?>`: `
1: [<]>2
2: [>]>3 [a]>2
3: accept`,
		`a(?!bc)`: `
1: [a]>2
2: accept unless 3
3: [b]>4
4: [c]>5
5: holds`,
		`(?!ab)[ab][ab]`: `
1: [a]>2 [b]>3
2: [a]>4
3: [a]>4 [b]>4
4: accept`,
		`(?i)ß`: `
1: [ßẞ]>2
2: accept`,
	} {
		d, err := build(pattern)
		if err != nil {
			t.Fatal(pattern, err)
		}
		if got := dump(d); got != want {
			t.Errorf("/%s/: got %s\nwant %s", pattern, got, want)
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
