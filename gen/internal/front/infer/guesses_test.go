package infer_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// guessesAbout returns the names of the guesses whose reason holds the text.
func guessesAbout(r *load.Result, text string) string {
	var names []string
	for _, g := range r.Inferred.Guesses {
		if strings.Contains(g.Reason, text) {
			names = append(names, string(g.Name))
		}
	}
	return strings.Join(names, " ")
}

// chain returns n rules, of which the first is named prefix and each uses the next.
func chain(prefix string, n int) string {
	rules, last := "", prefix
	for i := 1; i < n; i++ {
		next := fmt.Sprint(prefix, "_", i)
		rules, last = rules+" ;; "+last+" ::= "+next, next
	}
	return rules + " ;; " + last + ` ::= "go"`
}

// In each table of this file, rows come in pairs that lie on the two sides of one threshold or condition.

func TestStartGuesses(t *testing.T) {
	const stray = ` ;; stray ::= first more`
	for _, test := range []struct{ rules, start, guesses string }{
		{chain("big", 10) + chain("start", 5), "start", "start-named-start"},
		{chain("big", 11) + chain("start", 5), "big", "start-first-rule"},
		{`user ::= root` + chain("root", 2), "root", "start-named-start"},
		{`user ::= program` + chain("program", 2), "user", "start-first-rule"},
		{chain("big", 9) + chain("SourceFile", 5), "SourceFile", "start-like-program"},
		{chain("big", 10) + chain("SourceFile", 5), "big", "start-first-rule"},
		{chain("first", 9) + chain("big", 13), "first", "start-first-rule"},
		{chain("first", 8) + chain("big", 12), "big", "start-by-reach"},
		{chain("tiny", 1) + chain("second", 9) + chain("big", 10), "big", "start-by-reach"},
		{`used ::= "go"` + chain("second", 9) + ` ;; big ::= used more` + chain("more", 9), "big", "start-by-reach"},
		{chain("first", 29) + stray + chain("more", 1), "first", "start-despite-stray-rule"},
		{chain("first", 28) + stray + chain("more", 1), "stray", "start-by-reach"},
		{chain("first", 37) + stray + chain("more", 3), "first", "start-despite-stray-rule"},
		{chain("first", 36) + stray + chain("more", 3), "stray", "start-by-reach"},

		{chain("line_comment", 1) + chain("s", 1), "s", "start-not-comment start-by-reach"},
		{chain("comment_line", 1) + chain("s", 1), "comment_line", "start-first-rule"},
		{chain("white_space", 1) + chain("s", 1), "s", "start-not-comment start-by-reach"},
		{chain("comment", 1), "comment", "start-first-rule"},
		{`%skip gap ;; gap ::= "_"` + chain("s", 1), "s", "start-by-reach"},
		{manyUnused(63) + chain("program", 2), "program", "start-like-program"},
		{manyUnused(64) + chain("program", 2), "unused0", "start-first-rule"},
		{manyUnused(100) + chain("big", 5), "big", "start-by-reach"},

		{`block ::= "{" module "}" ;; module ::= block*`, "module", "start-like-program cycle-like-program"},
		{`block ::= "{" blocks "}" ;; blocks ::= block*`, "block", "start-first-rule cycle-first-rule"},
		{`atom ::= "1" | "(" sum ")" ;; sum ::= sum "+" atom | "-"? atom`, "sum", "start-by-reach cycle-bottom-up"},
		{`atom ::= "1" | "(" sum ")" ;; sum ::= "+"+ atom`, "atom", "start-first-rule cycle-first-rule"},
		{`pair ::= "k" value ;; value ::= "{" pair "}" | "1"`, "value", "start-by-reach cycle-data-format"},
		{`pairs ::= ("k" value)* ;; value ::= "{" pairs "}" | "1"`, "pairs", "start-first-rule cycle-first-rule"},
		{`pair ::= value "k" ;; value ::= "{" pair "}" | "1"`, "pair", "start-first-rule cycle-first-rule"},
	} {
		r := loaded(t, test.rules)
		got := strings.TrimSpace(guessesAbout(r, " the start rule") + " " + guessesAbout(r, "stands for a group"))
		if start := r.Grammar.Starts[0].Text; start != test.start || got != test.guesses {
			t.Errorf("%s: start %s by %q, want %s by %q", test.rules, start, got, test.start, test.guesses)
		}
	}
}

// manyUnused returns n unused rules that each reach three.
func manyUnused(n int) (rules string) {
	for i := range n {
		rules += chain(fmt.Sprint("unused", i), 3)
	}
	return rules
}

func TestLexingGuesses(t *testing.T) {
	const (
		byBlanks  = "characters-by-blanks"
		byFormat  = "characters-by-format"
		freeText  = "characters-by-free-text"
		byDefault = "tokens-by-default"
		field     = ` ;; field ::= [^,\n]+`
	)
	for _, test := range []struct{ rules, want string }{
		{`s ::= "let" " " name ;; %skip "_"` + name, "tokens-by-directive"},
		{`s ::= "let" " " name ;; %skip ""` + name, "tokens-by-directive"},
		{`s ::= "let" " " name ;; %reserved "let"` + name, "tokens-by-directive"},
		{`s ::= "let" " " name ;; %soft name: "let"` + name, "tokens-by-directive"},
		{`s ::= "let" " " name` + name, byBlanks},
		{`s ::= "let" "\n" name` + name, byDefault},
		{`s ::= "let\t" name` + name, byBlanks},
		{`s ::= "let it" "=" name` + name, byDefault},

		// A blank counts against each place where two words meet.
		{`s ::= "let" " " name | "go" name` + name, byBlanks},
		{`s ::= "let" " " name | "go" name | "do" name` + name, byDefault},
		{`s ::= "let" " " name | "go" name | "do" digits` + name + digits, byBlanks},
		{`s ::= "let" " " name | "go" name | "do" s ")"` + name, byDefault},
		{`s ::= "let" " " name | "go" name | "do(" name` + name, byBlanks},
		{`s ::= "let" " " name | "go" name | "do_it" name` + name, byDefault},
		{`s ::= "let" " " name | "go" name | name s ")"` + name, byBlanks},
		{`s ::= "let" " " name | "go" name | name name` + name, byDefault},
		{`s ::= "let" " " name | "go" name | name name?` + name, byBlanks},
		{`s ::= "let" " " name | "go" name | name "do"` + name, byBlanks},
		{`s ::= "let" " " name | "go" name | "d" name` + name, byBlanks},
		{`s ::= "let" " " name | "go" name | name digits` + name + digits, byBlanks},

		{`s ::= N "-" N ;; %token N ::= [0-9]+`, "tokens-by-declaration"},
		{`s ::= N "-" N ;; %token N ::= [0-9]`, byFormat},
		{`s ::= /[0-9]+/ "-" /[0-9]+/`, "tokens-by-declaration"},
		{`s ::= N " " N ;; %token N ::= [0-9]+`, byBlanks},

		{`s ::= field ("," field)*` + field, freeText},
		{`s ::= field ("," field)* ;; field ::= [^, \t\f\v]+`, byDefault},
		{`s ::= field ("," field)* | "go" "on"` + field, byDefault},
		{`s ::= p - "()" ;; p ::= "(" p* ")"`, "characters-by-subtraction"},
		{`s ::= p - "()" | "go" "on" ;; p ::= "(" p* ")"`, byDefault},

		{`s ::= [0-9]+`, byFormat},
		{`%start s missing ;; s ::= "a" "b"`, byDefault},
		{`s ::= "a" "-" "b"`, byDefault},
		{`s ::= name "-" name` + name, byFormat},
		{`s ::= thing "-" thing ;; thing ::= %prose`, byDefault},
		{`s ::= name "," name` + name, byDefault},
		{`s ::= name ("." name)*` + name, byFormat},
		{`s ::= (name ".")*` + name, byDefault},
		{`s ::= name ("-" name)? name?` + name, byFormat},
		{`s ::= name ("." name "+" name)*` + name, byDefault},
		{`s ::= text+ ;; text ::= "'" name "'"` + name, byDefault},
		{`s ::= name "+" name "."` + name, byFormat},
		{`s ::= name "+" name ":"` + name, byDefault},
		{`s ::= name | "-" s ":"` + name, byDefault},
	} {
		r := loaded(t, test.rules)
		if got := guessesAbout(r, "the grammar has tokens") + guessesAbout(r, "character by character"); got != test.want {
			t.Errorf("%s: got %q, want %q", test.rules, got, test.want)
		}
	}
}

func TestRoleGuesses(t *testing.T) {
	const (
		spelled     = "token-spelled-out"
		number      = "token-number"
		separator   = "phrase-by-separator"
		notSpelled  = "phrase-not-spelled-out"
		shortChoice = "phrase-short-choice"
		all         = letter + digits + name
	)
	for _, test := range []struct{ rules, want string }{
		{`x ::= "a" "b" ;; %priority 1 x`, "token-by-directive"},
		{`x ::= "a" "b" ;; %priority -1 x`, "token-by-directive"},
		{`x ::= "a" | "b" ;; %soft x: "let"`, "token-by-directive"},
		{`x ::= "+" ;; %left x`, "token-by-directive"},
		{`x ::= "+" | "-" ;; %left "+"`, separator},
		{`x ::= %prose`, "token-in-prose"},
		{`x ::= [,;]`, "token-by-form"},
		{`x ::= [,;]+`, "token-by-form"},
		{`x ::= name - "if"`, "token-by-form"},
		{`x ::= /a,b/`, "token-by-form"},
		{`x ::= name`, "phrase-alias"},
		// No guess is needed for these.
		{`x ::= "(" x? ")"`, ""},
		{`x ::= "a" start?`, ""},
		{`x ::= [a-z]+ ;; %token x`, ""},
		{`x ::= [a-z]+ ;; %inline x`, ""},
		{`x ::= [a-z]+ ;; %collapse x`, ""},
		{`x ::= letter n:digit`, ""},

		// Recursion at one end is repetition.
		{`x ::= letter | x letter`, spelled},
		{`x ::= letter+ | x`, ""},
		{`x ::= letter | x x`, ""},
		{`x ::= letter | letter x letter`, ""},
		{`x ::= x? letter`, spelled},
		{`x ::= x* letter`, ""},

		// What makes an alphabet.
		{`x ::= "a"|"b"|"c"|"d"|"e"|"1"`, "token-alphabet"},
		{`x ::= "a"|"b"|"c"|"d"|"e"|"_"`, shortChoice},
		{`x ::= "a"|"b"|"c"|"d"|"e"|"f"|"g"`, "token-alphabet"},
		{`x ::= "e" | "E"`, "token-alphabet"},
		{`x ::= "e" | E ;; E ::= "f"`, shortChoice},
		{`x ::= E | "e" ;; E ::= "f"`, shortChoice},
		{`x ::= "e" | "E" | "f"`, shortChoice},
		{`x ::= letter | "_"`, "token-alphabet"},
		{`x ::= letter | "\\n"`, spelled},
		{`x ::= letter | digit`, shortChoice},
		{`x ::= "#" [ab]`, spelled},
		{`x ::= "#" [a_]`, notSpelled},
		{`x ::= "#" [αβ]`, spelled},
		{`x ::= "#" [\u2500-\u257E]`, spelled},
		{`x ::= "#" [\u2500-\u257D]`, separator},
		{`x ::= bit+ ;; bit ::= "0" | "1"`, spelled},
		{`x ::= bit+ ;; bit ::= "0" | "_"`, notSpelled},
		{`x ::= "#" bit? ;; bit ::= "0" | "1"`, notSpelled},
		{`x ::= ("0" | "1")+`, spelled},
		{`x ::= ("a" | "b")+`, notSpelled},
		{`x ::= "#" "a"*?`, spelled},
		{`x ::= "#" "a"*`, notSpelled},
		{`x ::= "#" D+ ;; %token D ::= [0-9]`, spelled},
		{`x ::= "#" D ;; %token D ::= [0-9]`, notSpelled},
		{`x ::= "#" D+ ;; D ::= [0-9] ;; %phrase D`, notSpelled},
		{`x ::= "#" (?! "a")`, spelled},
		{`x ::= "#" (?<! [a])`, spelled},
		{`x ::= few rest ;; rest ::= ("a" | "_")* ;; few ::= "a" | "b"`, spelled},
		{`x ::= few rest ;; rest ::= ("a" | "_")+ ;; few ::= "a" | "b"`, notSpelled},
		{`x ::= few rest ;; rest ::= ("a" | "_")? ;; few ::= "a" | "b"`, notSpelled},
		{`x ::= few rest ;; rest ::= ("a" | ".")* ;; few ::= "a" | "b"`, notSpelled},
		{`x ::= few ("a" | "_")* ;; few ::= "a" | "b"`, notSpelled},
		{`x ::= "a" rest ;; rest ::= ("a" | "_")*`, notSpelled},

		// What may stand for one character.
		{`x ::= (letter | "%+")+`, spelled},
		{`x ::= (letter | "1+")+`, separator},
		{`x ::= (letter | "%if")+`, separator},
		{`x ::= (letter | "%" "+"+)+`, separator},
		{`x ::= (letter | "\\" "+"+)+`, spelled},
		{`x ::= (letter | ","?)+`, separator},

		// What stands between tokens.
		{`x ::= letter "." letter`, spelled},
		{`x ::= letter ".." letter`, separator},
		{`x ::= letter ":" letter`, spelled},
		{`x ::= letter "::" letter`, separator},
		{`x ::= letter "=" letter`, separator},
		{`x ::= letter "\\=" letter`, spelled},
		{`x ::= letter [=,] letter`, separator},
		{`x ::= letter [+\-] letter`, separator},
		{`x ::= letter [_\-] letter`, spelled},
		{`x ::= letter "\n" letter`, separator},
		{`x ::= "u" letter`, spelled},
		{`x ::= "up" letter`, separator},
		{`x ::= letter up ;; %token up ::= "up" [0-9]+`, spelled},
		{`x ::= letter up ;; %token up ::= "up" [0-9]`, separator},
		{`x ::= letter gap ;; %token gap ::= "\n"+`, separator},

		// A sign, or an operator.
		{`x ::= "+" digit`, spelled},
		{`x ::= "+"+ digit`, separator},
		{`x ::= digit "+"? digit`, spelled},
		{`x ::= digit "+" digit`, separator},
		{`x ::= "e" "+" digit`, spelled},
		{`x ::= "f" "+" digit`, separator},
		{`x ::= digit ("+" digit)?`, spelled},
		{`x ::= digit ("+" digit)*`, separator},
		{`x ::= digit (digit "+"?)*`, spelled},
		{`x ::= digit ("\\" "+")*`, spelled},
		{`x ::= digit ("+" | digit)*`, spelled},
		{`x ::= digit ("+" [a-z ])*`, spelled},

		// Quotes, escapes and free text.
		{`x ::= "'" name "," name "'"`, spelled},
		{`x ::= "'" name "," name '"'`, separator},
		{`x ::= "'" name "'" "," "'" name "'"`, separator},
		{`x ::= "'"? name "," name "'"?`, separator},
		{`x ::= "#" name "," name "#"`, separator},
		{`x ::= "'" ","* "'"`, spelled},
		{`x ::= "'" letter "'"`, spelled},
		{`x ::= "'" "," "'"`, notSpelled},
		{`x ::= "'" thing "'"`, spelled},
		{`x ::= "'" "'"`, notSpelled},
		{`x ::= "\\" name`, spelled},
		{`x ::= "@" name`, notSpelled},
		{`x ::= "{" [a-z ]* "}"`, spelled},
		{`x ::= "{" [a-z]* "}"`, separator},
		{`x ::= "{" (letter | " ")* "}"`, spelled},
		{`x ::= "{" name [a-z ]* "}"`, separator},
		{`x ::= "rem" [a-z ]* "}"`, separator},
		{`x ::= "{" char* "}"`, spelled},
		{`x ::= "{" alpha* "}"`, separator},
		{`x ::= "#" hex_digit+`, spelled},
		{`x ::= "#" thing+`, notSpelled},
		{`x ::= letter ws letter`, separator},

		// Numbers made of smaller numbers.
		{`x ::= digits "." digits`, number},
		{`x ::= name "." digits`, notSpelled},
		{`x ::= N "." N ;; %token N ::= [0-9]+`, notSpelled},
		{`x ::= digits "." /[0-9]+/`, notSpelled},
		{`x ::= digits ("." digits)?`, number},
		{`x ::= digits ("." digits)*`, notSpelled},
		{`x ::= "." digits`, number},
		{`x ::= "#" digits`, notSpelled},
		{`x ::= digits "i"`, number},
		{`x ::= digits "i" digits`, notSpelled},
		{`x ::= digits "e" digits`, number},
		{`x ::= signed fraction ;; signed ::= "-"? digit+ ;; fraction ::= "." digit+`, number},
		{`x ::= word fraction ;; word ::= [0-9a-z]+ ;; fraction ::= "." digit+`, notSpelled},

		// Whole tokens among characters.
		{`x ::= name | digit+`, "phrase-choice-of-tokens"},
		{`x ::= letter | digit+`, spelled},
		{`x ::= letter name+`, "phrase-list"},
		{`x ::= letter name?`, spelled},
		{`x ::= name ":" letter`, "phrase-by-operator"},
		{`x ::= name "_" letter`, spelled},

		// Capitals need half of the rules so named to be plainly tokens.
		{`X ::= "@" name ;; A ::= [a]+`, "token-by-capitals"},
		{`X ::= "@" name ;; A ::= [a]+ ;; B ::= "@" name`, notSpelled},
		{`X ::= "@" name ;; A ::= [a]+ ;; C ::= [c]+ ;; B ::= "@" name ;; D ::= B`, notSpelled},
		{`X ::= "@" name ;; %token A ::= [a]+`, notSpelled},
		{`X ::= "@" name ;; A ::= [a]+ ;; C ::= [c]+ ;; B ::= "(" B? ")"`, notSpelled},
		{`X ::= "@" name ;; A ::= [a]+ ;; C ::= [c]+ ;; B ::= "go" name`, notSpelled},
		{`X ::= "@" name ;; A ::= [a]+ ;; C ::= [c]+ ;; B ::= "go"`, "token-by-capitals"},
		{`X ::= "@" n:name ;; A ::= [a]+`, ""},
		{`X ::= "@" name | "@" ;; A ::= [a]+`, notSpelled},
		{`X ::= "@" name | "@"+ ;; A ::= [a]+`, "token-by-capitals"},
		{`X ::= "@" name | "(" digit ;; A ::= [a]+`, "token-by-capitals"},
		{`X ::= "@" name | A ;; A ::= [a]+`, "phrase-choice-of-tokens"},
		{`X ::= "@" name | name ;; A ::= [a]+`, "token-by-capitals"},
	} {
		x := test.rules[:1]
		r := loaded(t, `%lexer tokens ;; start ::= "let" `+x+` | "(" start ")" ;; `+test.rules+all)
		if got := guessesAbout(r, "`"+x+"` is a "); got != test.want {
			t.Errorf("%s: got %q, want %q", test.rules, got, test.want)
		}
	}
}

// Each of these guesses is made for the first grammar, and not for the others.
func TestOtherGuesses(t *testing.T) {
	const (
		goOn    = `s ::= "go" "on" ;; `
		anyChar = ` ;; any ::= [^]`
	)
	for name, grammars := range map[guess.Name][]string{
		"bare-keywords": {
			`s ::= GO ON UP "to" "by" A_B C_D`, `s ::= GO ON UP "to" "by" "of"`, `s ::= GO ON UP A_B C_D E_F`,
			`s ::= GO`, `s ::= GO X`, `s ::= GO STRING`, `s ::= GO ON COMMA LPAREN`, `s ::= GO ON A B ;; A ::= "a" ;; B ::= "b"`,
		},
		"no-bare-keywords":      {`s ::= GO`, `s ::= GO ON`, `s ::= GO ON IDENTIFIER EOF`, `s ::= IDENTIFIER`, `%lexer tokens ;; s ::= GO`},
		"phrase-nullable-start": {`%lexer tokens ;; s ::= [a-z]*`, `%lexer tokens ;; s ::= [a-z]+`, `%lexer tokens ;; %token s ::= [a-z]*`},
		"token-by-capitals":     {`s ::= "go" X ;; X ::= "@" A ;; A ::= [a-z]+`, `%lexer tokens ;; X ::= "@" A ;; A ::= [a-z]+`},
		"class-by-name": {
			`s ::= "go" letter ;; letter ::= %prose`, `s ::= "go" letter ;; letter ::= [a-z]`, `s ::= "go" thing`, `%start s ;; s ::= "go" ;; t ::= letter`,
		},
		"unnamed-token":  {`s ::= "go" "=" [0-9]+`, `s ::= "go" "=" [0-9]`, `s ::= "go" "=" /[0-9]+/`, `s ::= "go" " " [0-9]+`},
		"optional-token": {`s ::= "go" x ;; x ::= [a-z]*`, `s ::= "go" x ;; x ::= [a-z]+`},
		"quoted-word": {
			`s ::= "go" "'" "a" "'"`, `s ::= "go" "'" "'"`, `s ::= "go" "'" "a" '"'`, `s ::= "go" "'"? "a" "'"?`, `s ::= "go" "#" "a" "#"`,
			`s ::= "go" "'" "a"+ "'"`, `s ::= "go" "'" ("a" -> A | "b") "'"`, `s ::= "go" "'" t "'" ;; %token t ::= "a"`,
			`s ::= "go" "'" "a"i "b" "'"`, `s ::= "go" "'" "a" "b"i "'"`, `s ::= "go" %token("'" "a" "'")`, `s ::= "go" "'" missing "'"`,
			`s ::= "go" "'" ` + strings.Repeat(`("a" | "b") `, 9) + `"'"`,
		},
		"skip-whitespace":   {`s ::= "go" "on"`, `s ::= "go" "\n"`, `s ::= "go" ;; %skip ""`},
		"skip-no-line-ends": {`s ::= "go" "\r\n"`, `s ::= "go" ";\n"`, `s ::= "go" "on" x ;; x ::= [a-z\n]+`},
		"skip-comment": {
			goOn + `block_comment ::= "#" "x" block_comment?`, goOn + `remark ::= "#" [^\n]*`, goOn + `comment ::= "rem" [^\n]*`,
			goOn + `comment ::= "#" [^\n]* ;; unused ::= comment`, goOn + `comment ::= "#" %prose`, goOn + `comment ::= "(" comment? ")"`,
			goOn + `comment ::= "#" [^\n]* ;; %skip " "`,
		},
		"nested-comment": {
			goOn + `%skip c ;; c ::= open (c | "x")* "}" ;; open ::= "{"`, goOn + `%skip c ;; c ::= "{" "x"* "}"`,
			goOn + `%skip c ;; c ::= "|" (c | "x")* "|"`, goOn + `%skip c ;; c ::= "{" c? "}"`,
			goOn + `%skip c ;; c ::= c* "}"`, `s ::= "go" c ;; %skip c ;; c ::= "{" c* "}"`,
		},
		"first-closer": {
			`s ::= "go" x ;; %token x ::= "'" any* "'"` + anyChar, `%lexer tokens ;; s ::= "go" x ;; %token x ::= "'" any* "'"` + anyChar,
			`s ::= "go" x ;; x ::= "'" [^]* "'"`, `s ::= "go" x ;; x ::= "'" any* "'" ;; any ::= [^']`,
			`s ::= "go" x ;; x ::= "'" (any - "'")* "'"` + anyChar, `s ::= "go" x ;; x ::= "'" any*? "'"` + anyChar,
			`s ::= "go" x ;; %token x ::= "a" | any+ | "'"` + anyChar, `s ::= "go" x ;; %token x ::= "'" any* [']` + anyChar,
			`s ::= "go" x ;; x ::= "<" some* ">" ;; some ::= [a-z ]`, `s ::= "go" x ;; %token x ::= "<" some* ">" ;; some ::= [0-9 >]`,
			`s ::= "go" x ;; %token x ::= "'" ([^] | "\\n")* "'"`, `s ::= "go" /'.*'/`,
			`s ::= "go" x ;; %token x ::= "<" inner ">" ;; inner ::= "'" [^']* "'"`,
			`s ::= "go" x ;; x ::= "'" any{1,3} "'"` + anyChar, `s ::= "go" x ;; %token x ::= any* "'"` + anyChar,
		},
	} {
		for i, rules := range grammars {
			r := load.Text("g.ebnf", "%version 1\n"+strings.ReplaceAll(rules, " ;; ", "\n"))
			if made := slices.ContainsFunc(r.Inferred.Guesses, func(g guess.Guess) bool { return g.Name == name }); made != (i == 0) {
				t.Errorf("%s: guess %s is made: %v", rules, name, made)
			}
		}
	}
}

func TestOperatorListGuess(t *testing.T) {
	for body, want := range map[string]string{
		`"*" | "-"`: "operator-list", `"-" | "_"`: "operator-list", `"and" | "or"`: "operator-list",
		`"a" | "_"`: "", `"*" { "*" }`: "", `"a" … "z" | "*"`: "", `"\u2500" … "\u2600"`: "",
	} {
		r := load.Text("g.ebnf", "Sum = Term { op Term } .\nTerm = name | \"(\" Sum \")\" .\nname = \"a\" … \"z\" .\nop = "+body+" .\n")
		if got := guessesAbout(r, "`op` is named like a token"); got != want {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}

func TestNonEmptyTokens(t *testing.T) {
	for body, want := range map[string]string{
		`[a-z]*`:               `[a-z]+`,
		`[a-z]{0,3}`:           `[a-z]{1,3}`,
		`([a-z] [0-9])?`:       `[a-z] [0-9]`,
		`"" | [a-z]+ | [0-9]*`: `[a-z]+ | [0-9]+`,
		`[a-z]* [0-9]*`:        `([a-z]* [0-9]*) - ""`,
		`([a-z]? [0-9]?)+`:     `([a-z]? [0-9]?)+ - ""`,
	} {
		r := loaded(t, `s ::= "go" x "," x ;; x ::= `+body)
		if got, guesses := r.Grammar.Rule("x").Body.String(), guessesAbout(r, "is optional"); got != want || guesses != "optional-token" {
			t.Errorf("%s: got %s by %q, want %s", body, got, guesses, want)
		}
	}
}

func TestReasonsGiveTheEvidence(t *testing.T) {
	r := loaded(t, `%start s ;; s ::= "go" pair ;; pair ::= name ("=" name)?`+name)
	const want = "g.ebnf:4:1 `pair` is a phrase rule: `\"=\"` stands between tokens"
	if !slices.ContainsFunc(r.Inferred.Guesses, func(g guess.Guess) bool { return fmt.Sprint(g.Span, " ", g.Reason) == want }) {
		t.Errorf("got %v", r.Inferred.Guesses)
	}
}

func TestTheManualListsEveryGuess(t *testing.T) {
	manual := testenv.Read(t, filepath.Join(testenv.Root(), "docs", "inference.md"))
	for _, path := range []string{"guesses.go", "../start/start.go", "../../grammar/keyword/keyword.go"} {
		names := regexp.MustCompile(`guess\.Name = "(.*)"`).FindAllStringSubmatch(testenv.Read(t, path), -1)
		if len(names) == 0 {
			t.Errorf("%s declares no guess", path)
		}
		for _, name := range names {
			if !strings.Contains(manual, "`"+name[1]+"`") {
				t.Errorf("docs/inference.md lacks %s", name[1])
			}
		}
	}
}
