package sample

import (
	"regexp"
	"slices"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
)

func TestSentencesShowTheLayout(t *testing.T) {
	wanted := map[string][]string{
		"indentation": {`^if \w+ :\n  \S`, `\n    \S.*\n  \S`},
		"semicolons":  {`\w\n`, `\w;`},
		"templates":   {`"[^" ]+\$\{ `, `(?s)<<[A-Z]{3,}\n.*\$\{`},
		"enclosures":  {`\[==+\[`, `r##+"`, `\{[^}']*\{`},
	}
	for _, language := range layouts.All {
		r := compile.Grammar(load.Text("g.ebnf", language.Grammar))
		sentences := take(t, New(r, 1), 200)
		for _, pattern := range wanted[language.Name] {
			if !slices.ContainsFunc(sentences, regexp.MustCompile(pattern).MatchString) {
				t.Errorf("%s: no sentence matches %s", language.Name, pattern)
			}
		}
	}
}

// With no parser to filter them, the sentences must be right as they are first written.
func TestLayoutIsWrittenAndNotFoundByChance(t *testing.T) {
	for _, rules := range []string{
		`s ::= ("a" nl | "if" nl in s out)+ ;; %insert nl ;; %indent in out`,
		`s ::= ("a" | "if" in s out)+ ;; %indent in out`,
		`s ::= ("a" ";" | "(" s ")" ";")+ ;; %insert ";" after "a" ")"`,
		`s ::= "<" ("a" | "{" s "}")* ">" ;; %inside s %skip "" ;; %inside "{" "}"`,
		`s ::= long+ ;; %token long ::= "[" tag:[a-z]* "[" [0-9]*? "]" %same(tag) "]"`,
		`s ::= (open line* close)+ "." ;; %skip [ \n] ;; %inside open close %skip "" ;; %token open ::= "<" tag:[A-Z]+ (?= "\n") ;; ` +
			`%token line ::= "\n" | "0" ;; %token close ::= "\n" %same(tag) (?= "\n")`,
	} {
		r := compile.Grammar(loaded(t, rules))
		parser := interpret.New(r)
		for _, sentence := range take(t, newSampler(r.Grammar, 1, newWriter(r), anything), 50) {
			if _, err := parser.Parse(sentence); err != nil {
				t.Errorf("%s\n%q: %v", rules, sentence, err)
				break
			}
		}
	}
}
