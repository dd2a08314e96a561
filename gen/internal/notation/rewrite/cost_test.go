package rewrite_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/gbnf/factor"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/stacks"
)

const (
	names      = "\n%token n ::= [a-z]+\n%skip \" \""
	stackLimit = 2000
)

// toStacks converts g to GBNF, and tells whether that warned of its cost.
func toStacks(t *testing.T, g *grammar.Grammar) (matcher *stacks.Grammar, costly bool) {
	t.Helper()
	text, diags := toGBNF.write(g)
	back := mustLoad(t, toGBNF.file, text)
	checkLlamaRules(t, back, text)
	return stacks.New(back), slices.ContainsFunc(diags, func(d *diag.Diagnostic) bool { return d.Code == factor.Costly })
}

// nested repeats the first and last of three parts that "…" separates.
func nested(pattern string, times int) string {
	parts := strings.Split(pattern, "…")
	return strings.Repeat(parts[0], times) + parts[1] + strings.Repeat(parts[2], times)
}

func checkSteadyCost(t *testing.T, matcher *stacks.Grammar, few, many string) {
	t.Helper()
	small, large := matcher.Match(few, stackLimit), matcher.Match(many, stackLimit)
	if !small.Accepted || !large.Accepted || large.Peak > small.Peak {
		t.Errorf("%s gives %+v, and more of it %+v", few, small, large)
	}
}

// The counts are those of llama.cpp's way of matching: 2 stacks at the start, and twice as many after each bracket.
func TestStackCounter(t *testing.T) {
	matcher := stacks.New(mustLoad(t, toGBNF.file, `root ::= "(" root "a" | "(" root "b" | "x"`))
	for text, want := range map[string]stacks.Result{"x": {Accepted: true, Peak: 3}, "(((xaba": {Accepted: true, Peak: 24}, "(x": {Peak: 6}} {
		if got := matcher.Match(text, stackLimit); got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func ladder(levels int, level string) string {
	var b strings.Builder
	for i := range levels {
		b.WriteString(strings.NewReplacer("THIS", fmt.Sprint("e", i), "NEXT", fmt.Sprint("e", i+1), "OP", fmt.Sprintf(`"o%c"`, 'a'+i)).Replace(level) + "\n")
	}
	return fmt.Sprintf("%se%d ::= n | \"(\" e0 \")\"", &b, levels)
}

func TestCostIsSteady(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		text     string
		patterns []string
	}{
		"loops":           {ladder(15, "THIS ::= NEXT (OP NEXT)*") + names, []string{"(…a…)", "(a ob …a…)oa(b)", "a oc …a…"}},
		"left recursion":  {ladder(15, "THIS ::= THIS OP NEXT | NEXT") + names, []string{"(…a…)", "(a ob …a…)oa b"}},
		"right recursion": {ladder(15, "THIS ::= NEXT | THIS_op\nTHIS_op ::= NEXT OP THIS") + names, []string{"(…a…)", "a oa(…a…)ok b"}},
		"precedence": {`e ::= e "+" e | e "and" e | "-" e | e "!" | e "?" e ":" e | "(" e ")" | n` + names,
			[]string{"a+…a…", "-(a and -…a…)!", "a?…a…:b"}},
		"operators in rules": {"%start e\nbin ::= e \"+\" e\nis ::= e \"is\" e\ne ::= bin | is | \"(\" e \")\" | n" + names, []string{"a+b is …a…", "(a is …a…)+b"}},
		"keyword or name":    {`e ::= "not" e | n "(" (e ("," e)*)? ")" | "(" e ")" | n` + names, []string{"not(…a…)", "f(a,not …a…)"}},
		"shared brackets": {"e ::= tuple \"=>\" e | tuple | \"(\" e \")\" \"!\" | n\ntuple ::= \"(\" list \")\"\nlist ::= e | e \",\" list" + names,
			[]string{"(…a…)", "(a,…a…)=>b", "(…a…)!"}},
		"end of a list": {"e ::= n \"(\" list (\",\" e \"*\")? \")\" | n\nlist ::= e | e \",\" list" + names, []string{"f(a,…a…*)", "f(a,…a…)"}},
		"spaces in two places": {"%lexer characters\nv ::= ws \"[\" ws (v (ws \",\" ws v)*)? ws \"]\" ws | ws [0-9]+ ws\nws ::= \" \"*",
			[]string{" [ 1 , …2… ] ", "[…1…]"}},
	} {
		t.Run(name, func(t *testing.T) {
			matcher, costly := toStacks(t, native(t, c.text))
			if costly {
				t.Error("it warns")
			}
			for _, pattern := range c.patterns {
				checkSteadyCost(t, matcher, nested(pattern, 3), nested(pattern, 30))
			}
		})
	}
}

// Long sentences of a random LALR(1) grammar cost no more than its size explains, unless a warning says so.
func TestRandomDeterministicGrammarsStayCheap(t *testing.T) {
	t.Parallel()
	checked, longest := 0, 0
	for seed := range uint64(250) {
		loaded := load.Text("in.ebnf", oracle.Text(oracle.Random(seed, grammar.Characters)))
		compiled := compile.Grammar(loaded)
		if compiled.Diagnostics.HasErrors() || compiled.NeedsGLR() != "" || loaded.Grammar.Finite()[loaded.Grammar.Starts[0].Text] {
			continue
		}
		matcher, costly := toStacks(t, loaded.Grammar)
		if costly {
			continue
		}
		checked++
		sampler := sample.New(compiled, seed)
		for range 30 {
			sentence, err := sampler.Next()
			if err != nil {
				break
			}
			longest = max(longest, len(sentence))
			if got := matcher.Match(sentence, 16); !got.Accepted {
				t.Fatalf("seed %d: %q gives %+v\n%s", seed, sentence, got, oracle.Text(loaded.Grammar))
			}
		}
	}
	if checked < 5 || longest < 20 {
		t.Errorf("only %d grammars were checked, on up to %d characters", checked, longest)
	}
}

func TestWarnsOfCost(t *testing.T) {
	for text, want := range map[string]string{
		`s ::= "if" s ("else" s)? | "(" s ")"  | "1"` + "\n%skip \" \"":                                         `2:1: warning: in GBNF, s can cost llama.cpp more stacks the deeper it nests: "else" may continue it or follow it`,
		"s ::= a | b\na ::= \"(\" a \")\" | \"(\" b \"]\" | \"x\"\nb ::= \"(\" b \")\" | \"(\" a \"}\" | \"y\"": `"(" has`,
	} {
		if _, diags := toGBNF.write(native(t, text)); !strings.Contains(fmt.Sprint(diags), want) {
			t.Errorf("%s: got %v", text, diags)
		}
	}
}

func TestLongChainOfLeadingRules(t *testing.T) {
	const n = 700
	text := "%lexer characters\n"
	for i := range n {
		text += fmt.Sprintf("r%d ::= r%d \"a\"?\n", i, i+1)
	}
	matcher, _ := toStacks(t, native(t, text+fmt.Sprintf(`r%d ::= "x" | "y" "z"`, n)))
	for input, want := range map[string]bool{"x": true, "yzaa": true, "a": false, "y": false} {
		if matcher.Match(input, stackLimit).Accepted != want {
			t.Errorf("%s should be %v", input, want)
		}
	}
}
