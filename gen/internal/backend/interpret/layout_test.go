package interpret_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

type jsonNode = map[string]any

// bracketed returns the error, or the tree as a layouts.Case has it.
func bracketed(t *testing.T, p *interpret.Parser, input string) string {
	t.Helper()
	tree, err := p.Parse(input)
	if err != nil {
		return err.Error()
	}
	var text bytes.Buffer
	var root jsonNode
	if err := errors.Join(tree.WriteJSON(&text), json.Unmarshal(text.Bytes(), &root)); err != nil {
		t.Fatal(err)
	}
	return bracketChildren(root, input)
}

func bracketChildren(n jsonNode, input string) string {
	var children []jsonNode
	for _, field := range n {
		items, isList := field.([]any)
		if !isList {
			items = []any{field}
		}
		for _, item := range items {
			if child, isNode := item.(jsonNode); isNode {
				children = append(children, child)
			}
		}
	}
	slices.SortFunc(children, func(a, b jsonNode) int { return cmp.Compare(a["pos"].(float64), b["pos"].(float64)) })
	var parts []string
	for _, child := range children {
		if inner := bracketChildren(child, input); inner != "" {
			parts = append(parts, "("+inner+")")
		} else {
			parts = append(parts, input[int(child["pos"].(float64)):int(child["end"].(float64))])
		}
	}
	return strings.Join(parts, " ")
}

func TestLayout(t *testing.T) {
	for _, language := range layouts.All {
		r := mustCompile(t, language.Grammar)
		for _, d := range r.Diagnostics {
			t.Errorf("%s: %v", language.Name, d)
		}
		p := interpret.New(r)
		for _, c := range language.Cases {
			if got := bracketed(t, p, c.Input); got != c.Want {
				t.Errorf("%s: %q\ngot  %q\nwant %q", language.Name, c.Input, got, c.Want)
			}
		}
	}
}

// Random blocks are written out with random indentation, blank lines and comments, and must come back as they were.
func TestIndentationGivesTheBlocksBack(t *testing.T) {
	p := interpret.New(mustCompile(t, layouts.All[0].Grammar))
	for seed := range *seeds {
		random := rand.New(rand.NewPCG(seed, 4))
		var text strings.Builder
		var block func(indentation string, depth int) string
		block = func(indentation string, depth int) string {
			var statements []string
			for range 1 + random.IntN(3) {
				text.WriteString([]string{"", "", "\n", " # c\n", "\t\r\n"}[random.IntN(5)] + indentation)
				if depth == 0 || random.IntN(2) == 0 {
					text.WriteString([]string{"b\n", "b # c\n", "b \\\n\n"}[random.IntN(3)])
					statements = append(statements, "(b)")
					continue
				}
				text.WriteString("if a:\n")
				statements = append(statements, "(a "+block(indentation+[]string{" ", "    ", "\t"}[random.IntN(3)], depth-1)+")")
			}
			return strings.Join(statements, " ")
		}
		want := block("", 4)
		if got := bracketed(t, p, text.String()); got != want {
			t.Fatalf("%s\ngot  %s\nwant %s", &text, got, want)
		}
	}
}

func TestNestedTokensAgreeWithCounting(t *testing.T) {
	p := parser(t, "s ::= group+\n%token group ::= \"(\" (group | \"x\")* \")\"\n%skip \"\"")
	for _, input := range oracle.Strings("()x", 8) {
		var groups []string
		depth, start, valid := 0, 0, input != ""
		for i, c := range input {
			valid = valid && (depth > 0 || c == '(')
			depth += map[rune]int{'(': 1, ')': -1}[c]
			if depth == 0 {
				groups, start = append(groups, input[start:i+1]), i+1
			}
		}
		got := bracketed(t, p, input)
		valid = valid && depth == 0
		if valid && got != strings.Join(groups, " ") || !valid && !strings.Contains(got, "unexpected") {
			t.Fatalf("%q: got %s", input, got)
		}
	}
	const deep = 200_000
	if _, err := p.Parse(strings.Repeat("(", deep) + strings.Repeat(")", deep)); err != nil {
		t.Error(err)
	}
}

func TestFaultyLayout(t *testing.T) {
	for grammar, want := range map[string]string{
		`s ::= name ;; %insert ";"`:                                               "3:9: error: no rule in use has the token `\";\"`",
		`s ::= name ";" ;; %insert ";" after ")"`:                                 "3:19: warning: no rule in use has the token `\")\"`",
		`s ::= name ";" ;; %insert ";" after nme`:                                 "3:19: error: `nme` is not defined; did you mean `name`?",
		`s ::= name ";" ;; %insert ";" after s`:                                   "3:19: error: a token or a choice of tokens is needed here",
		`s ::= name ";" ;; %insert ";" behind name`:                               "3:13: error: expected after or before",
		`s ::= name in ;; %indent in in`:                                          "3:12: error: %indent needs two different tokens",
		`s ::= name ;; %inside name`:                                              "3:9: error: %inside needs a rule that begins with one token",
		`s ::= name ;; %inside "(" name ")"`:                                      "3:9: error: %inside takes rules, or pairs",
		`s ::= "(" ")" name ;; %inside s %skip " "+`:                              "3:17: error: here %skip takes tokens",
		`s ::= "(" name ")" | "(" ;; %inside "(" ")"`:                             "warning: in `s` the pairs of %inside do not open and close alike",
		`s ::= "(" name ")" ;; %inside "(" ")" ;; %inside s %skip ""`:             `4:9: error: "(" already opens the pair of another %inside`,
		`s ::= name ";" ;; %insert ";" ;; %lexer characters`:                      "error: %skip, %reserved, %soft and the directives for layout need tokens",
		`s ::= name t ;; %token t ::= "<" %same(tag)`:                             "3:18: error: no part of a token has the label `tag`",
		`s ::= name t ;; %token t ::= q:['"] "a" %same(q)`:                        "error: between `q` and its repeat there must be one repetition",
		`s ::= name t ;; %token t ::= q:['"] [^]*? (%same(q) | "!")`:              "error: %same can stand once",
		`s ::= name a b ;; %token a ::= "<" t:[0-9] ;; %token b ::= %same(t) ">"`: "error: %same reaches from one token to another only if they are a pair of %inside",
		`s ::= name t ;; %token t ::= c+ ;; %token c ::= "(" (c | "x")* ")"`:      "error: a token can hold one part that nests",
		`s ::= name t ;; %token t ::= "(" t ")" | "x"`:                            "error: token `t` refers to itself, and a token can nest only as in",
	} {
		r := compile.Grammar(load.Text("g.ebnf", "%version 1\n"+strings.ReplaceAll(grammar, " ;; ", "\n")+name))
		if got := fmt.Sprint(r.Diagnostics); !strings.Contains(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", grammar, got, want)
		}
	}
}
