package grammar_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// written reads rules that are separated by " ;; ", and infers nothing.
func written(rules string) *grammar.Grammar {
	return load.Text("g.ebnf", "%version 1\n"+strings.ReplaceAll(rules, " ;; ", "\n")).Written
}

func body(text string) *grammar.Expr { return written("s ::= " + text).Rules[0].Body }

func TestSpellingKeepsOnlyTheBracketsThatMatter(t *testing.T) {
	for text, want := range map[string]string{
		`(a b) | (c)`:                  `a b | c`,
		`(a | b) c`:                    `(a | b) c`,
		`(a b)* (c+)?`:                 `(a b)* (c+)?`,
		`(a - b) (c d) - e`:            `a - b (c d) - e`,
		`x:(a b) y:c* -> N`:            `x:(a b) y:c* -> N`,
		`"-" a %prec U -> Neg | a`:     `"-" a %prec U -> Neg | a`,
		`a{2} a{2,} a{2,5} a{0,1}`:     `a{2} a{2,} a{2,5} a?`,
		`'a"'i [^]*? (?! b) (?<= [c])`: `"a\""i [^]*? (?! b) (?<= [c])`,
		`<two words> a-b ""`:           `<two words> a-b ""`,
	} {
		if got := body(text).String(); got != want || !body(got).Equal(body(text)) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestEqualIgnoresOnlyAnnotations(t *testing.T) {
	if !body(`x:a "b" -> N`).Equal(body(`a "b"`)) {
		t.Error("labels and node names count")
	}
	distinct := []string{`a`, `"a"`, `"a"i`, `[a]`, `[b]`, `a*`, `a*?`, `a+`, `a?`, `a b`, `a | b`, `a - b`, `(?= a)`, `(?! a)`}
	for i, a := range distinct {
		for j, b := range distinct {
			if body(a).Equal(body(b)) != (i == j) {
				t.Errorf("%s equals %s: %v", a, b, i != j)
			}
		}
	}
}

func TestRewritingLeavesTheOriginal(t *testing.T) {
	g := written(`%start s ;; s ::= x:a (a | b) %prec a ;; %skip a ;; %left a`)
	original, clone := g.Rules[0].Body, g.Clone()
	g.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Text == "a" {
			return grammar.NewRef(e.Span, "z").InPlaceOf(e)
		}
		return e
	})
	if got := fmt.Sprint(g.Rules[0].Body, g.Skip, g.Precedence[0].Operators); got != `x:z (z | b) %prec z [z] [z]` {
		t.Errorf("mapped to %s", got)
	}
	clone.Rules[0].Body.Items[0].Text = "changed"
	if got := fmt.Sprint(original, clone.Skip); got != `x:a (a | b) %prec a [a]` {
		t.Errorf("the original is %s", got)
	}
}

func TestGraph(t *testing.T) {
	g := written(`a ::= b e missing ;; b ::= c ;; c ::= b d ;; d ::= "x" ;; e ::= e? d ;; f ::= d`)
	graph := g.Graph()
	var cyclic []bool
	for _, group := range graph.Groups() {
		cyclic = append(cyclic, graph.Cyclic(group))
	}
	for _, test := range []struct{ got, want string }{
		{fmt.Sprint(graph.Groups()), "[[3] [1 2] [4] [0] [5]]"},
		{fmt.Sprint(cyclic), "[false true true false false]"},
		{fmt.Sprint(graph.Reach(2)), "[false true true true false false]"},
		{fmt.Sprint(g.Finite()["f"], g.Finite()["a"], g.Finite()["e"]), "true false false"},
	} {
		if test.got != test.want {
			t.Errorf("got %s, want %s", test.got, test.want)
		}
	}
}

func TestOneCharacter(t *testing.T) {
	for text, want := range map[string]string{`"a"i | [0-9]`: "[0-9Aa]", `"é"`: "[é]", `"ab"`: "", `"a" | b`: "", `[a]?`: ""} {
		if set, ok := body(text).OneCharacter(); ok != (want != "") || ok && set.String() != want {
			t.Errorf("%s: got %s, %v", text, set, ok)
		}
	}
}

func TestLiteralsAreThoseThatTheParserSees(t *testing.T) {
	g := written(`s ::= "go"i %token("in" "side") "On" t ;; %phrase s ;; %token t ::= "token"`)
	if got := fmt.Sprint(g.Literals()); got != `["go"i "On"]` {
		t.Errorf("got %s", got)
	}
	for text, want := range map[string]bool{`"GO"`: true, `"On"`: true, `"on"`: false, `"on"i`: true, `"in"`: false, `On`: false} {
		if found := g.LiteralSet().Find(body(text)); (found != nil) != want {
			t.Errorf("%s finds %v", text, found)
		}
	}
}
