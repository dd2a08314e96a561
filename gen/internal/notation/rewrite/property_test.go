package rewrite_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/infer"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

type target struct{ file, notation string }

var (
	toGBNF  = target{"g.gbnf", "gbnf"}
	toLark  = target{"g.lark", "lark"}
	toW3C   = target{"g.ebnf", "w3c"}
	targets = []target{toGBNF, toLark, toW3C}
)

func (to target) write(g *grammar.Grammar) (string, diag.List) {
	return notation.Lookup(to.notation).Write(rewrite.Input{Grammar: g, Infer: infer.Grammar})
}

func mustLoad(t *testing.T, name, text string) *grammar.Grammar {
	t.Helper()
	loaded := load.Text(name, text)
	if loaded.Diagnostics.HasErrors() {
		t.Fatalf("%v in:\n%.3000s", loaded.Diagnostics, text)
	}
	return loaded.Grammar
}

func native(t *testing.T, text string) *grammar.Grammar {
	t.Helper()
	return mustLoad(t, "in.ebnf", "%version 1\n"+text)
}

// roundTrip converts g and reads the result.
func (to target) roundTrip(t *testing.T, g *grammar.Grammar) (back *grammar.Grammar, text string) {
	t.Helper()
	text, diags := to.write(g)
	if diags.HasErrors() {
		t.Fatalf("%s: %v", to.file, diags)
	}
	back = mustLoad(t, to.file, text)
	if to.file == toGBNF.file {
		checkLlamaRules(t, back, text)
	}
	return back, text
}

func accepts(g *grammar.Grammar, input string) bool {
	return slices.ContainsFunc(g.Starts, func(start *grammar.Expr) bool { return oracle.Accepts(g, start.Text, input) })
}

// checkLlamaRules fails on what llama.cpp refuses or loops on.
func checkLlamaRules(t *testing.T, g *grammar.Grammar, text string) {
	t.Helper()
	rules := g.Index()
	nullable := g.Nullable().Of
	// A depth counts the rules that begin with one another, with one for each group. It is 0 while a rule is open.
	depths := map[string]int{}
	var descend func(*grammar.Expr) int
	descend = func(e *grammar.Expr) (depth int) {
		if e.Kind == grammar.Ref {
			if _, seen := depths[e.Text]; !seen {
				depths[e.Text] = 0
				depths[e.Text] = 1 + descend(rules[e.Text].Body)
			}
			if depths[e.Text] == 0 || depths[e.Text] > 256 {
				t.Fatalf("%s is left recursive, or leads too many rules, in:\n%.3000s", e.Text, text)
			}
			return depths[e.Text]
		}
		for _, item := range e.Items {
			depth = max(depth, descend(item))
			if e.Kind == grammar.Seq && !nullable(item) {
				break
			}
		}
		if e.Kind == grammar.Choice || e.Kind == grammar.Repeat {
			depth++
		}
		return depth
	}
	name := regexp.MustCompile(`^[A-Za-z][A-Za-z0-9-]*$`)
	for _, rule := range g.Rules {
		descend(grammar.NewRef(rule.Span, rule.Name))
		for e := range rule.Body.All() {
			if !name.MatchString(rule.Name) || e.Kind == grammar.Repeat && (nullable(e.Items[0]) || max(e.Min, e.Max) >= 2000) {
				t.Fatalf("llama.cpp cannot take %s ::= %s", rule.Name, rule.Body)
			}
		}
	}
}

func TestRandomGrammarsKeepTheirLanguage(t *testing.T) {
	t.Parallel()
	inputs := oracle.Strings(oracle.Alphabet, 3)
	inputs = append(inputs, oracle.Strings("a,", 5)[15:]...)
	for seed := range uint64(120) {
		g := oracle.Random(seed, []grammar.Lexing{grammar.Characters, grammar.Tokens}[seed%2])
		want := slices.DeleteFunc(slices.Clone(inputs), func(input string) bool { return !accepts(g, input) })
		for _, to := range targets {
			back, text := to.roundTrip(t, g)
			got := slices.DeleteFunc(slices.Clone(inputs), func(input string) bool { return !accepts(back, input) })
			if !slices.Equal(got, want) || len(back.Skip) > 0 {
				t.Fatalf("seed %d:\n%s\n%s\ngot  %q\nwant %q\nskip %v", seed, oracle.Text(g), text, got, want, back.Skip)
			}
		}
	}
}

// Here "a" and "b" become keywords and "c" a number, and spaces are skipped.
func TestRandomGrammarsGetTheirBlanks(t *testing.T) {
	t.Parallel()
	runTogether, number := regexp.MustCompile(`[ab][ab1]`), regexp.MustCompile(`1+`)
	keywords := strings.NewReplacer("a", "an", "b", "by")
	inputs := oracle.Strings("ab1, ", 3)
	for _, tokens := range oracle.Strings("ab1,", 3)[21:] {
		inputs = append(inputs, tokens[:1]+" "+tokens[1:], tokens[:2]+" "+tokens[2:], strings.Join(strings.Split(tokens, ""), " "))
	}
	for seed := range uint64(40) {
		plain := oracle.Random(seed, grammar.Tokens)
		g := plain.Clone()
		g.Skip = []*grammar.Expr{grammar.NewLiteral(build.Nowhere, " ")}
		g.Map(func(e *grammar.Expr) *grammar.Expr {
			switch {
			case e.Kind != grammar.Literal:
				return e
			case e.Text != "c":
				return grammar.NewLiteral(build.Nowhere, keywords.Replace(e.Text))
			}
			ones := grammar.NewRepeat(build.Nowhere, grammar.NewClass(build.Nowhere, runes.Of("1")), 1, grammar.Unbounded)
			return &grammar.Expr{Kind: grammar.Pattern, Items: []*grammar.Expr{ones}}
		})
		back, text := toGBNF.roundTrip(t, g)
		for _, input := range inputs {
			want := !runTogether.MatchString(input) && accepts(plain, strings.ReplaceAll(number.ReplaceAllString(input, "c"), " ", ""))
			if accepts(back, keywords.Replace(input)) != want {
				t.Fatalf("seed %d: %q should be %v:\n%s\n%s", seed, input, want, oracle.Text(plain), text)
			}
		}
	}
}

func TestRandomSubtractionsAreWrittenOut(t *testing.T) {
	t.Parallel()
	var regular []*grammar.Expr
	for seed := uint64(0); len(regular) < 120; seed++ {
		if body := oracle.Random(seed, grammar.Characters).Rules[0].Body; body.Find(grammar.Ref) == nil {
			regular = append(regular, body)
		}
	}
	for pair := range slices.Chunk(regular, 2) {
		keep := grammar.NewRepeat(build.Nowhere, pair[0], 1, 2)
		g := native(t, "%lexer characters\nall ::= \"z\" | "+build.Except(keep, pair[1]).String())
		for _, to := range targets {
			back, text := to.roundTrip(t, g)
			for _, input := range oracle.Strings(oracle.Alphabet, 3) {
				if accepts(back, input) != accepts(g, input) {
					t.Fatalf("%q differs:\n%s\n%s", input, g.Rules[0].Body, text)
				}
			}
		}
	}
}

func FuzzConvert(f *testing.F) {
	f.Add(query)
	for _, l := range languages {
		f.Add(l.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		loaded := load.Text("in.ebnf", "%version 1\n"+text)
		if loaded.Diagnostics.HasErrors() {
			return
		}
		for _, to := range targets {
			if _, diags := to.write(loaded.Grammar); !diags.HasErrors() {
				to.roundTrip(t, loaded.Grammar)
			}
		}
	})
}
