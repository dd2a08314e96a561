package emit_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit/testdata/runner/protocol"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// bracketed returns the input with brackets round each node that has a blank in it, but for the root.
func bracketed(root map[string]any, input string) string {
	opens, closes := make([]int, len(input)+1), make([]int, len(input)+1)
	var visit func(value any)
	visit = func(value any) {
		switch value := value.(type) {
		case []any:
			for _, item := range value {
				visit(item)
			}
		case map[string]any:
			pos, end := int(value["pos"].(float64)), int(value["end"].(float64))
			if end-pos < len(input) && strings.Contains(input[pos:end], " ") {
				opens[pos]++
				closes[end]++
			}
			for _, field := range value {
				visit(field)
			}
		}
	}
	visit(root)
	var text strings.Builder
	for i := range len(input) + 1 {
		text.WriteString(strings.Repeat("]", closes[i]) + strings.Repeat("[", opens[i]) + input[i:min(i+1, len(input))])
	}
	return text.String()
}

func TestJuxtapositionAndNAryOperators(t *testing.T) {
	const nary = `e ::= e ("and" e)+ -> And | e ("or" e)+ -> Or | "not" e | n ;; `
	var trials []trial
	for _, c := range []struct {
		grammar string
		glr     bool
		groups  []string
	}{
		{grammar: `e ::= e e %prec APP | e "+" e | "(" e ")" | n ;; %left "+" ;; %left APP`,
			groups: []string{"a + [f b]", "[f a] + b", "[f a] b", "[f (a)] (b)"}},
		{grammar: `e ::= e e %prec APP | e "." e | n ;; %right APP ;; %left "."`, groups: []string{"f [g x]", "[a . b] [c . d]"}},
		{grammar: `e ::= e e %prec APP | "!" e | n ;; %left APP ;; %right "!"`, groups: []string{"[f a] [! b]", "[! a] [! b]"}},
		{grammar: `e ::= e e %prec APP | e ("+" | "-") e | ("-" | "~") e %prec NEG | n ;; %left "+" "-" ;; %right NEG ;; %left APP`,
			groups: []string{"a - b", "[f a] - [g b]", "- [f a]", "a - [- b]", "[[f a] b] + c", "f [~ a]"}},
		{grammar: `e ::= e atom %prec APP | e "+" e | atom ;; atom ::= n | "(" e ")" ;; %left "+" ;; %left APP`, groups: []string{"a + [[f b] c]"}},
		{grammar: `e ::= e "(" e ")" %prec CALL | "-" e | n ;; %right "-" ;; %left CALL`, groups: []string{"- [f (x)]"}},
		{grammar: `e ::= e e+ %prec APP | e "+" e | n ;; %left "+" ;; %left APP`, groups: []string{"f a b c", "[f a b] + [g c d]"}},
		{grammar: `s ::= e ":" t ;; e ::= e e %prec APP | e "*" e | n ;; t ::= t t %prec TAPP | t "*" t | n ;; %left TAPP ;; %left "*" ;; %left APP`,
			glr: true, groups: []string{"[[f a] * b] : [l [x * y]]"}},
		{grammar: nary + `%left "or" ;; %left "and" ;; %right "not"`,
			groups: []string{"a and b and c", "a or [b and c] or d", "[not a] and [not b] and c"}},
		{grammar: nary + `%right "or" ;; %nonassoc "and" ;; %right "not"`, groups: []string{"a and b and c", "a or b or c"}},
		{grammar: nary, glr: true, groups: []string{"a and b and c and d"}},
		{grammar: `e ::= e ("and" e)+ | e "between" e "and" e | n ;; %left "and" ;; %left "between"`, glr: true,
			groups: []string{"a and b and c and d and e"}},
		{grammar: `e ::= e ("," e)+ ","? | n ;; %left ","`, glr: true, groups: []string{"a , b , c , d", "a , b , c ,"}},
		{grammar: `e ::= (e "and")+ e | n`, groups: []string{"a and b and c"}},
		{grammar: `e ::= e "and" e ("and" e)* | n`, groups: []string{"a and b and c and d"}},
		{grammar: `e ::= e ("and" e)* | n`, groups: []string{"a and b and c"}},
		{grammar: `e ::= e ("and" e)+ %prec AND | e "+" e | n ;; %left AND ;; %left "+"`, groups: []string{"[a + b] and [c + d] and e"}},
	} {
		text := "%version 1\n%token n ::= [a-z]\n" + strings.ReplaceAll(c.grammar, " ;; ", "\n")
		r := mustCompile(t, "g.ebnf", text)
		if (r.NeedsGLR() != "") != c.glr {
			t.Errorf("%s\nneeds glr: %q", c.grammar, r.NeedsGLR())
		}
		inputs := slices.Clone(c.groups)
		for i, want := range c.groups {
			inputs[i] = strings.NewReplacer("[", "", "]", "").Replace(want)
			if got := bracketed(interpreted(t, interpret.New(r), protocol.Input{Text: inputs[i]}).Tree, inputs[i]); got != want {
				t.Errorf("%s\ngot %s, want %s", c.grammar, got, want)
			}
		}
		if len(inputs) > 1 { // compiling them all would be slow
			trials = append(trials, trial{c.grammar, r, inputs})
		}
	}
	runCompiled(t, trials)
}

// An error is explained on stacks that keep no derivations, and those are pruned too.
func TestErrorInAmbiguousNAryOperation(t *testing.T) {
	parser := interpret.New(mustCompile(t, "g.ebnf", "%version 1\n%token n ::= [a-z]\ne ::= e (\"or\" e)+ \";\" | \"not\" e | n\n"))
	const text = "a a or a ; or a"
	_, err := parser.Parse(text)
	rejected, ok := errors.AsType[*driver.SyntaxError](err)
	if !ok {
		t.Fatalf("got %v, want a syntax error", err)
	}
	parser.Explain(rejected, text)
	if !strings.HasPrefix(rejected.Error(), "1:3: ") {
		t.Errorf("got %v, want an error at the second word", rejected)
	}
}
