package infer_test

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// expectVerdicts parses each of the inputs, which " ;; " separates, as a generated parser would.
func expectVerdicts(t *testing.T, rules, accepted, rejected string) {
	t.Helper()
	r := compile.Grammar(loaded(t, rules))
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%s: %v", rules, r.Diagnostics)
	}
	parser := interpret.New(r)
	for want, inputs := range map[bool]string{true: accepted, false: rejected} {
		for input := range strings.SplitSeq(inputs, " ;; ") {
			if _, err := parser.Parse(input); (err == nil) != want {
				t.Errorf("%s: %q is accepted: %v (%v)", rules, input, !want, err)
			}
		}
	}
}

// The start rule wants exactly two tokens, which it cannot get if the first runs on.
func TestTokensEndAtTheirFirstCloser(t *testing.T) {
	const (
		escaped   = `<a>> <b>> ;; <a\>> b>> <>> ;; <a > \ b>> <c>>`
		unescaped = `<a>> ;; <a\>> <b>> ;; <a>> <b>> <c>>`
	)
	for _, test := range []struct{ rules, accepted, rejected string }{
		{`x ::= "<" body* ">>" ;; body ::= any - ">>" | "\\>>"`, escaped, unescaped},
		{`x ::= "<" (any | "\\>>")* ">>"`, escaped, unescaped},
		{`x ::= "<" (any - (">>" | "\\>>") | "\\" ">>")* ">>"`, escaped, unescaped},
		{`x ::= "<" ([^] - ">>" | "\\>>")* ">>"`, escaped, unescaped},
		{`x ::= "<" (any | "\\" any)* ">>"`, escaped + ` ;; <a\\>> <b>>`, unescaped},
		{`%token x ::= open (any+ | "\\>>")* close ;; open ::= "<" ;; close ::= ">>"`, escaped, unescaped},
		{`%token x ::= "<" text? ">>" ;; text ::= (any | "\\>>")+`, escaped, unescaped},
		{`x ::= "<" some* ">>" ;; some ::= [ -~]`, `<a>> <b > c>>`, `<a>> <b>> <c>>`},
		{`x ::= "{" any* "}"`, `{a} {b}`, `{a} {b} {c}`},
		{`x ::= "[" (any | "]]")* "]"`, `[a]]b] [c]`, `[a] [b] [c]`},
		{`x ::= '"""' (any - '"""' | '\\"""')* '"""'`, `"""a\""" "b" """ """c"""`, `"""a""" """b""" """c"""`},
		{`x ::= '"' text '"' ;; text ::= any*`, `"a" "b"`, `"a" "b" "c"`},
		{`x ::= '"' text '"' ;; text ::= "" | any text`, `"a" "b"`, `"a" "b" "c"`},
		{`%token x ::= q any* q ;; q ::= "'"`, `'a' 'b'`, `'a' 'b' 'c'`},
		{`x ::= "no" | "<" (any | "\\>>")* ">>"`, escaped, unescaped},
		{`x ::= "'" | "<" any* ">" | "'"`, `<a> '`, `<a> <b> '`},
		{`x ::= "'" unit* "'" ;; unit ::= any | "\\"`, `'a\' 'b'`, `'a\' b' 'c'`},
		{`x ::= "'" unit* "'" ;; unit ::= any | "\\'"`, `'a\' b' 'c'`, `'a\' 'b'`},

		// These cannot run over free text, and keep the longest match.
		{`x ::= "/" part* "/" ;; part ::= [a-z/]`, `/a/b/ /c/`, `/a/b/`},
		{`x ::= "<" part* ">>" ;; part ::= [^>] | ">" [^>]`, `<a>b>> <c>>`, `<a>>`},
		{`%token x ::= "<" inner* ">" ;; inner ::= [^>'] | "'" [^']* "'"`, `<a '>' b> <c>`, `<a>`},
	} {
		expectVerdicts(t, `%start s ;; %skip " " ;; s ::= x x ;; any ::= [^] ;; `+test.rules, test.accepted, test.rejected)
	}
}

func TestQuotedWordsHaveNoBlanksInside(t *testing.T) {
	const spaced = `use " v3" ;; use "v3 " ;; use v3`
	for _, test := range []struct{ rules, accepted, rejected string }{
		{`s ::= "use" '"' "v3" '"'`, `use "v3" ;; use"v3"`, spaced + ` ;; use "V3"`},
		{`s ::= "use" v ;; v ::= '"' "v3" '"'`, `use "v3"`, spaced},
		{`s ::= "use" ("'" "v3" "'" | '"' "v3" '"')`, `use "v3" ;; use 'v3'`, spaced + ` ;; use 'v3"`},
		{`s ::= "use" '"' ("v2" | "v3") '"' ";"?`, `use "v2" ;; use "v3" ;`, spaced},
		{`s ::= "use" '"' v '"' ;; v ::= "v2" | "v3"`, `use "v2" ;; use "v3"`, spaced},
		{`s ::= "use" q "v3" q ;; q ::= "'" | '"'`, `use "v3" ;; use 'v3'`, spaced},
		{`s ::= "use" ['"] "v3" ['"] "now"?`, `use "v3" ;; use 'v3' now`, spaced},
		{`s ::= "use" '"' "v" "3" ("." "1")? '"' "now"?`, `use "v3" ;; use "v3.1"`, spaced + ` ;; use "v3 .1"`},
		{`s ::= "use" '"' "v3" '"' ;; %ignorecase "v3"`, `use "V3"`, spaced},
		{`s ::= "use" '"' "on" '"' text ;; %token text ::= '"' [a-z]* '"' ;; %reserved`, `use "on" "on"`, `use " on" "a"`},
		{`s ::= "'" name "'" "and" "'" name "'" ;; name ::= [a-z]+`, `'a' and 'b'`, `'a' 'b'`},

		// These stay as they are written.
		{`s ::= '"' "use" "strict" '"'`, `"use strict"`, `"use"`},
		{`s ::= '"' "a" "," "b" '"' "end"`, `"a, b" end`, `"a" end`},
		{`s ::= "use" '"' "v3" '"' ;; %phrase s`, `use " v3 "`, `use v3`},
		{`s ::= "use" '"' "v3" '"' ;; %left "v3"`, `use " v3 "`, `use v3`},
	} {
		expectVerdicts(t, test.rules, test.accepted, test.rejected)
	}
}
