package infer_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

// loaded takes rules that are separated by " ;; ".
func loaded(t *testing.T, rules string) *load.Result {
	t.Helper()
	r := load.Text("g.ebnf", "%version 1\n"+strings.ReplaceAll(rules, " ;; ", "\n"))
	if r.Grammar == nil {
		t.Fatalf("%s: %v", rules, r.Diagnostics)
	}
	return r
}

const (
	letter = ` ;; letter ::= [a-zA-Z]`
	digit  = ` ;; digit ::= "0"|"1"|"2"|"3"|"4"|"5"|"6"|"7"|"8"|"9"`
	digits = ` ;; digits ::= digit+` + digit
	name   = ` ;; name ::= [a-z]+`
)

func TestTokenRules(t *testing.T) {
	for _, test := range []struct{ rules, tokens string }{
		{`x ::= letter (letter | digit | "_")*` + letter + digit, "x"},
		{`x ::= letter | x letter | x digit` + letter + digit, "x"},
		{`x ::= digit x?` + digit, "x"},
		{`x ::= letter rest ;; rest ::= "" | letter rest` + letter, "x"},
		{`x ::= few rest ;; rest ::= few* ;; few ::= "a" | "b"`, "x"},
		{`x ::= bit+ ;; bit ::= "0" | "1"`, "x"},
		{`x ::= "-"? digit+` + digit, "x"},
		{`x ::= digits "." digits` + digits, "x"},
		{`x ::= digits | digits "." digits` + digits, "x"},
		{`x ::= "." digits` + digits, "x"},
		{`x ::= "-"? digits frac? exp? ;; frac ::= "." digit+ ;; exp ::= ("e"|"E") ("+"|"-") digits` + digits, "x"},
		{`x ::= digits "i"` + digits, "x"},
		{`x ::= "0" ("x"|"X") "_"? hex ;; hex ::= [0-9a-f]+`, "x"},
		{`x ::= "0x" [0-9a-f]+`, "x"},
		{`x ::= '"' (char | escape)* '"' ;; char ::= letter | " " | "," ;; escape ::= "\\" ("n" | "(")` + letter, "x"},
		{`x ::= "'" name "'"` + name, "x"},
		{`x ::= "/*" [^*]* "*/"`, "x"},
		{`x ::= "<" [^<> ]* ">"`, "x"},
		{`x ::= /[a-z]+/`, "x"},
		{`x ::= name - "if"` + name, "x"},
		{`x ::= "1" (?! ".")`, "x"},
		{`x ::= NIL | ID ;; NIL ::= "(" [ ]* ")" ;; ID ::= [a-z]+`, "NIL ID"},

		{`x ::= "a" | "b" | "c"`, ""},
		{`x ::= "+" | "-" | "*"`, ""},
		{`x ::= ("a" | "b")+`, ""},
		{`x ::= "true" | "false"`, ""},
		{`x ::= name | digits` + name + digits, "name digits"},
		{`x ::= name ("." name)*` + name, "name"},
		{`x ::= letter | digit` + letter + digit, "letter digit"},
		{`x ::= name ":" digit` + name + digit, "name digit"},
		{`x ::= "@" name` + name, "name"},
		{`x ::= digits ".." digits` + digits, "digits"},
		{`x ::= digits ("," digits)*` + digits, "digits"},
		{`x ::= digits [+\-] digits` + digits, "digits"},
		{`x ::= digits digits` + digits, "digits"},
		{`x ::= name "." digits` + name + digits, "name digits"},
		{`x ::= letter "=" digit` + letter + digit, "letter digit"},
		{`x ::= digit (("+"|"-") digit)*` + digit, "digit"},
		{`x ::= "print" letter` + letter, "letter"},
		{`x ::= name | x "," name` + name, "name"},
		{`x ::= a:digit b:digit` + digit, "digit"},
		{`x ::= INT "." INT ;; %token INT ::= [0-9]+`, "INT"},
		{`x ::= BOOL | ID ;; BOOL ::= "true" | "false" ;; ID ::= [a-z]+`, "ID"},
		{`x ::= letter letter ;; %phrase x` + letter, "letter"},
	} {
		r := loaded(t, `start ::= "let" x | "(" start ")" ;; `+test.rules)
		var tokens []string
		for _, token := range r.Inferred.Tokens {
			tokens = append(tokens, token.Value)
		}
		if got := strings.Join(tokens, " "); got != test.tokens || r.Grammar.Lexing != grammar.Tokens || len(r.Diagnostics) > 0 {
			t.Errorf("%s: tokens %q, want %q; lexing %d; %v", test.rules, got, test.tokens, r.Grammar.Lexing, r.Diagnostics)
		}
	}
}

func TestRunsInPhrases(t *testing.T) {
	for _, test := range []struct{ body, want string }{
		{`[a-z] [a-z0-9]* "=" s`, `%token([a-z] [0-9a-z]*) "=" s`},
		{`s "-" [0-9]+`, `s "-" %token([0-9]+)`},
		{`"-"? [0-9]+ ("." [0-9]+)?`, `%token("-"? [0-9]+ ("." [0-9]+)?)`},
		{`[0-9]+ "." [0-9]+ s`, `%token([0-9]+ "." [0-9]+) s`},
		{`s '"' [^"]* '"' s`, `s %token("\"" [^"]* "\"") s`},
		{`s "0x" [0-9a-f]+`, `s %token("0x" [0-9a-f]+)`},
		{`s [+\-] s`, `s %token([+\-]) s`},
		{`s [,] s`, `s "," s`},
		{`s digit+ ;; digit ::= [0-9]`, `s %token(digit+)`},
		{`s ([a-z]+ - "if")`, `s %token([a-z]+ - "if")`},
		{`s "." (?! ".") s`, `s %token("." (?! ".")) s`},
		{`s "." (?<! [a]) s`, `s %token("." (?<! [a])) s`},
		{`s "'" "'" s`, `s "'" "'" s`},
		{`s "'" [a-z]+ '"'`, `s "'" %token([a-z]+) "\""`},
		{`s "#" [a-z]+ "#"`, `s "#" %token([a-z]+) "#"`},
		{`s "#" [a-z ]+ ";"`, `s %token("#" [ a-z]+ ";")`},
		{`s "rem" [a-z ]+`, `s "rem" %token([ a-z]+)`},
		{`s [a-z ]+ ";"`, `s %token([ a-z]+) ";"`},
		{`s "\\" [a-z]`, `s %token("\\" [a-z])`},
		{`s "x"+ [0-9]`, `s "x"+ %token([0-9])`},
		{`s x:"x" [0-9]`, `s x:"x" %token([0-9])`},
		{`s [0-9] x:[0-9]`, `s %token([0-9]) x:%token([0-9])`},
		{`s [0-9] "x" [0-9]`, `s %token([0-9] "x" [0-9])`},
		{`s [0-9] "-" [0-9]`, `s %token([0-9]) "-" %token([0-9])`},
		{`s [0-9] "." s`, `s %token([0-9]) "." s`},
		{`s [0-9] "."`, `s %token([0-9]) "."`},
		{`s [0-9] /[0-9]/`, `s %token([0-9]) %token([0-9])`},
		{`s [0-9] ("," [0-9])`, `s %token([0-9]) ("," %token([0-9]))`},
		{`s [0-9] (n [0-9]) ;; n ::= [a-z]+`, `s %token([0-9]) %token(n [0-9])`},
		{`s "," ([a-z] | "_")`, `s "," %token([a-z] | "_")`},
		{`s "," (d | "_") ;; d ::= [0-9]`, `s "," (d | "_")`},
		{`s "," ([a-z]+ | "_")`, `s "," (%token([a-z]+) | "_")`},
		{`s "," ([a-z] [0-9])?`, `s "," %token([a-z] [0-9])?`},
		{`s "," (x:[a-z])+`, `s "," (x:%token([a-z]))+`},
		{`s d d [0-9] [0-9] ;; d ::= [0-9] ;; %phrase s`, `s d d %token([0-9] [0-9])`},
		{`s x ;; x ::= "" | [a-z]+`, `s x?`},
		{`s x ;; x ::= [a-z]* [0-9]*`, `s x?`},
		{`s n:[0-9]+ -> Count`, `s n:%token([0-9]+) -> Count`},
		{`s D+ "'" D "'" [0-9]+ ;; %token D ::= [0-9] ;; %phrase s`, `s D+ "'" D "'" %token([0-9]+)`},
		{`s [0-9]*`, `s %token([0-9]+)?`},
		{`s n:blanks "," blanks+ ;; blanks ::= [_a-z]*`, `s n:blanks? "," blanks*`},
	} {
		r := loaded(t, `%lexer tokens ;; s ::= "go" | `+test.body)
		if got := r.Grammar.Rule("s").Body.String(); got != `"go" | `+test.want || len(r.Diagnostics) > 0 {
			t.Errorf("%s: got %s, want %s; %v", test.body, got, test.want, r.Diagnostics)
		}
	}
}

func TestStringsEndAtTheirFirstQuote(t *testing.T) {
	const content = ` ;; char ::= [^\n] ;; escape ::= "\\" ["n]`
	for _, test := range []struct{ token, one, several string }{
		{`'"' (char | escape)* '"'`, `"" "a" "a\"b" "\\" "\q"`, `"a","b" "\\","b" "\"`},
		{`'"' char* '"'`, `"a" "a\"`, `"a","b"`},
		{`'"' (char | '""')* '"'`, `"a""b"`, `"a","b"`},
		{`'"' [^]* '"'`, `"a","b"`, ``},
	} {
		g := loaded(t, `s ::= "say" x ;; x ::= `+test.token+content).Grammar
		for want, texts := range map[bool]string{true: test.one, false: test.several} {
			for text := range strings.FieldsSeq(texts) {
				if oracle.Accepts(g, "x", text) != want {
					t.Errorf("%s: %s is one token: %v", test.token, text, !want)
				}
			}
		}
	}
	g := loaded(t, `s ::= "go" "on" ;; comment ::= "/*" any* "*/" ;; any ::= [^]`).Grammar
	if got := g.Rule("comment").Body.String(); got != `"/*" any*? "*/"` {
		t.Errorf("got %s", got)
	}
}

func TestOperatorListsAreNoTokensByNameAlone(t *testing.T) {
	r := load.Text("g.ebnf", `
Sum = Term { any_op Term } .
Term = name | "*" Term .
any_op = "*" | add_op .
add_op = "+" | "-" .
name = "a" … "z" { "a" … "z" } .`)
	if tokens := r.Inferred.Tokens; len(tokens) != 1 || tokens[0].Value != "name" || !tokens[0].Declared {
		t.Errorf("got %v; %v", tokens, r.Diagnostics)
	}
}

func TestLexing(t *testing.T) {
	for want, grammars := range map[grammar.Lexing][]string{
		grammar.Characters: {
			`date ::= year "-" two "-" two "T" two ":" two ;; year ::= two two ;; two ::= digit digit` + digit,
			`number ::= "-"? digits ("." digits)?` + digits,
			`version ::= digits "." digits ("+" name)?` + digits + name,
			`s ::= [ab]* "a"`,
			`s ::= p - "()" ;; p ::= "(" p* ")"`,
			`list ::= "[" ws (list ws)* "]" ;; ws ::= [ \n]*`,
			`s ::= "let" " " name` + name,
			`s ::= "SELECT " name` + name,
			`s ::= "begin" white_space name ;; white_space ::= %prose` + name,
			`csv ::= (field ("," field)* "\n")* ;; field ::= [^,\n]*`,
		},
		grammar.Tokens: {
			`s ::= "let" name "=" digits` + name + digits,
			`s ::= name+` + name,
			`s ::= name name` + name,
			`s ::= digits ("+" digits)*` + digits,
			`s ::= "x" | s "+" s`,
			`s ::= "order by" name` + name,
			`s ::= "say" name | "rem" [^\n]+ | "to" name` + name,
			`s ::= digits "." digits ;; %skip " "` + digits,
			`s ::= N "-" N ;; %token N ::= [0-9]+`,
		},
	} {
		for _, rules := range grammars {
			if got := loaded(t, rules).Grammar.Lexing; got != want {
				t.Errorf("%s: lexing %d, want %d", rules, got, want)
			}
		}
	}
}

func TestSkip(t *testing.T) {
	for rules, want := range map[string][]string{
		`s ::= "go" "on"`:                                  {`[\t\n\r ]+`},
		`s ::= ("go" "\n")*`:                               {`[\t ]+`, `"\r"`},
		`s ::= "go" "on" ;; comment ::= "#" [^\n]*`:        {`[\t\n\r ]+`, "comment"},
		`s ::= "go" comment? ;; comment ::= "#" [^\n]*`:    {`[\t\n\r ]+`},
		`s ::= "go" "on" ;; %skip "" `:                     nil,
		`s ::= "go" "on" ;; %skip " "* | "_" ;; %skip "~"`: {`" "+`, `"_"`, `"~"`},
	} {
		if diff := cmp.Diff(want, loaded(t, rules).Inferred.Skip.Value); diff != "" {
			t.Errorf("%s: %s", rules, diff)
		}
	}
}

func TestStart(t *testing.T) {
	for rules, want := range map[string]string{
		`a ::= "a" ;; b ::= a a ;; c ::= b a`:                                            "c",
		`extra ::= root ;; root ::= a ;; a ::= "a"`:                                      "root",
		`root ::= "sqrt" ;; e ::= f | root ;; f ::= g ;; g ::= "g"`:                      "e",
		`big ::= a b ;; program ::= a ;; a ::= "a" ;; b ::= "b"`:                         "program",
		`first ::= a b ;; other ::= a b c ;; a ::= "a" ;; b ::= a ;; c ::= a`:            "first",
		`pair ::= "k" value ;; object ::= "{" pair* "}" ;; value ::= object | "1"`:       "value",
		`value ::= "1" | "(" sum ")" ;; sum ::= term ("+" term)* ;; term ::= "-"? value`: "sum",
		`call ::= "f" "(" arg ")" ;; arg ::= call | "1"`:                                 "call",
		`config ::= entry* ;; entry ::= "k" value ;; value ::= "{" config "}"`:           "config",
		`show ::= "show" expr ;; expr ::= "{" show "}" | "1"`:                            "show",
		`stray ::= "s" ;; a ::= "(" b ")" ;; b ::= "!" a | c ;; c ::= "c"`:               "a",
		`%start a ;; a ::= "a" ;; program ::= a`:                                         "a",
	} {
		if got := loaded(t, rules).Grammar.Starts[0].Text; got != want {
			t.Errorf("%s: start %s, want %s", rules, got, want)
		}
	}
}

func TestKeywords(t *testing.T) {
	for rules, want := range map[string]string{
		`q ::= SELECT name FROM name AS STRING` + name:        "AS FROM SELECT STRING",
		`q ::= SELECT IDENTIFIER FROM STRING_LITERAL`:         "FROM SELECT",
		`q ::= "Find" IDENTIFIER "WHERE" STRING | NUMBER`:     "",
		`q ::= "if" COND "then" BODY`:                         "",
		`q ::= IF LPAREN ID RPAREN ELSE COMMA`:                "",
		`q ::= TAG_OPEN TAG_NAME TAG_CLOSE | CDATA | DTD`:     "",
		`q ::= AA BB CC DD ;; AA ::= "a" ;; BB ::= "b"`:       "",
		`%lexer tokens ;; q ::= SELECT name FROM name` + name: "",
	} {
		if got := strings.Join(loaded(t, rules).Inferred.Keywords, " "); got != want {
			t.Errorf("%s: keywords %q, want %q", rules, got, want)
		}
	}
}

// With nothing skipped, whatever inference rewrites must derive the same text.
func TestInferenceKeepsTheLanguage(t *testing.T) {
	inputs := oracle.Strings(oracle.Alphabet, 3)
	for seed := range uint64(300) {
		original := oracle.Random(seed, grammar.Characters)
		text := "%version 1\n%lexer tokens\n%skip \"\"\n%start " + oracle.Start + "\n"
		for _, r := range original.Rules {
			text += r.Name + " ::= " + r.Body.String() + "\n"
		}
		r := load.Text("g.ebnf", text)
		if r.Diagnostics.HasErrors() {
			t.Fatalf("%s%v", text, r.Diagnostics)
		}
		for _, input := range inputs {
			if want := oracle.Accepts(original, oracle.Start, input); oracle.Accepts(r.Grammar, oracle.Start, input) != want {
				t.Fatalf("%saccepts %q: %v, but not after inference", text, input, want)
			}
		}
	}
}
