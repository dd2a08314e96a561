package compare

import (
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

func statements() *compile.Result {
	return compile.Grammar(load.Text("g.ebnf", `%version 1
		s ::= "let" n -> Let | "let" n "!"? -> Loud | e ";" -> Do
		e ::= e "-" e -> Sub | n
		%token n ::= [a-c]
		%skip " " | "\n" | "#" [^\n]*`))
}

func TestDifferences(t *testing.T) {
	r := statements()
	baseline := NewBaseline(r)
	suite := baseline.Suite(append([]string{"a-a-a;", "let a", "no sentence"}, baseline.Commented()...))
	for overlay, want := range map[string]string{
		`%left "-"`:                  "All sampled sentences still parse, and keep today's trees.",
		`%right "-"`:                 "but some get another tree, such as `a-a-a;`.",
		`%nonassoc "-"`:              "It rejects `a-a-a;`, which parses today.",
		`s -= "let" n`:               "None is read as `s ::= \"let\" n` any more. It removes the node type `Let`.",
		`%skip -= "#" [^\n]*`:        "It rejects `",
		`%replace %token n ::= [ab]`: "It rejects `c;`",
	} {
		if got := suite.Run(compile.Grammar(r.With(overlay))).String(); !strings.Contains(got, want) {
			t.Errorf("%s: %s", overlay, got)
		}
	}
	if aimed := suite.Aimed(); !slices.Contains(aimed, "let a") || slices.Contains(aimed, "no sentence") {
		t.Errorf("the aimed sentences are %q", aimed)
	}
}

func TestAimedSentencesUseThePartAndNestIt(t *testing.T) {
	r := statements()
	subtraction := r.Grammar.Rule("e").Body.Items[0]
	texts := NewBaseline(r).Aimed(sample.Aim{Places: []source.Span{subtraction.Span}})
	if slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(text, "-") }) ||
		!slices.ContainsFunc(texts, func(text string) bool { return strings.Count(text, "-") > 1 }) {
		t.Errorf("got %q", texts)
	}
}
