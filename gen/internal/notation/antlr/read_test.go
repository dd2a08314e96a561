package antlr_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

const head = "grammar G;\n"

func TestFindings(t *testing.T) {
	for text, want := range map[string]string{
		head + "s : {a(\"}\"); /* } */ {b}} A {c()}? ; A : 'a' {d} ;":                                "2:5 warning: the action|2:29 warning: the predicate|2:46 warning: the action",
		head + "@lexer::members {x}\ns[int a] returns [int b] @init {y} : A ; finally {z} A : 'a' ;": "2:1 warning: the action @members|3:26 warning: the action @init|3:42 warning: the finally action",
		head + "options { superClass = a.B; } s : 'a' ;":                                             "2:11 warning: the superclass",
		head + "s : A B ; A : 'a' ;":                                                                 "2:7 warning: no lexer rule gives the token `B`",
		head + "tokens { B } s : A | B ; A : 'a' ;":                                                  "",
		head + "s : 'a' | t ; t : '(' t ')' ;":                                                       "2:15 warning: rule `t` can never finish",
		head + "s : A ; A : B B ; fragment B : '(' (B | 'x')* ')' ;":                                 "2:9 warning: in `A`, `B` is at most 8 deep",
		head + "s : A ; A : '(' A ')' | 'x' ;":                                                       "2:9 warning: `A` matches only text in which it is at most 8 deep",
		head + "s : A ; A : 'x' A? ;":                                                                "",
		head + "s : A ; A : C* 'x' C* ; fragment C : '<' .*? '>' ;":                                  "2:9 warning: in `A` each non-greedy loop",
		head + "s : s '^'<assoc=right> s | 'a' ;":                                                    "2:17 warning: `assoc` has no effect",
		head + "s : t ;":                          "2:5 error: `t` is not defined",
		head + "s : A t : A ; A : 'a' ;":          "2:9 error: expected `;` at the end of `s`, found `:`",
		head + "s : 'a ;":                         "2:5 error: this quote is not closed",
		head + "s : 'a' { ;":                      "2:9 error: this `{` is not closed",
		head + "s : 'a' ; /*":                     "2:11 error: this comment is not closed",
		head + "s : A ; A : [a ;":                 "2:13 error: this set is not closed",
		head + "s : A ; A : [z-a] ;":              "2:13 error: the range from 'z' to 'a'",
		head + "s : A ; A : '\\q' ;":              "2:13 error: the escape \\q",
		head + "s : A ; A : '' ;":                 "2:13 error: a literal cannot be empty",
		head + "s : A ; A : [\\p{Emoji}] ;":       "2:13 error: the Unicode property Emoji",
		head + "s : A ; A : ~'ab' ;":              "2:13 error: in a lexer rule `~`",
		head + "s : ~t ; t : 'a' ;":               "2:6 error: in a parser rule `~`|2:10 warning: rule `t` cannot be reached",
		head + "s : A ; A : s ;":                  "2:13 error: a lexer rule cannot use",
		head + "s : A ; A : 'a' | 'b' -> skip ;":  "2:26 error: commands must follow",
		head + "s : A ; A : 'a' -> jump ;":        "2:20 error: the lexer commands are",
		head + "s : A ; A : 'a' -> pushMode(M) ;": "2:29 error: there is no mode `M`",
		head + "s : 'a' ; s : 'b' ;":              "2:11 error: `s` is defined twice",
		head + "import H; s : 'a' ;":              "2:8 error: cannot find H.g4",
		head + "s : " + strings.Repeat("(", 300):  "2:205 error: brackets nest past",
		head:                                      "1:1 error: the grammar has no rules",
		"lexer grammar G; A : 'a' ;":              "1:15 error: this is a lexer grammar",
		"s : 'a' ;":                               "1:1 error: expected `grammar`",
		"parser grammar G; options { tokenVocab = L; } s : 'b' ;\n-- L.g4 --\nlexer grammar L; A : 'a' ;": "1:51 error: no rule of the lexer is just the literal",
	} {
		findings := compile.Grammar(loadArchive(t, txtar.Parse([]byte("-- G.g4 --\n"+text)))).Diagnostics
		wanted := strings.FieldsFunc(want, func(r rune) bool { return r == '|' })
		ok := len(findings) == len(wanted)
		for i := 0; ok && i < len(wanted); i++ {
			line, column := findings[i].Span.Position()
			ok = strings.HasPrefix(fmt.Sprintf("%d:%d %s: %s", line, column, findings[i].Severity, findings[i].Message), wanted[i])
		}
		if !ok {
			t.Errorf("%s\ngot  %v\nwant %s", text, findings, want)
		}
	}
}

func TestStarts(t *testing.T) {
	for rules, want := range map[string]string{
		"a : 'a' ; b : a EOF ; c : a a ;":                  "[b]",
		"a : 'a' EOF ; b : c EOF ; c : 'c' ;":              "[b a]",
		"a : 'a' ; b : c a ; c : 'c' ;":                    "[b]",
		"a : '(' b ')' ; b : a | 'b' ;":                    "[a]",
		"a : line+ ; line : 'a' ('\\n' | EOF) ; b : 'b' ;": "[a]",
	} {
		if got := fmt.Sprint(load.Text("G.g4", head+rules).Grammar.Starts); got != want {
			t.Errorf("%s: got %s, want %s", rules, got, want)
		}
	}
}

func TestNotationIsFoundWithoutTheExtension(t *testing.T) {
	if got := load.Text("G.txt", "/** Words. */\n// More.\n"+head+"s : 'a' ;").Written.Notation; got != "antlr" {
		t.Errorf("got %s", got)
	}
}

func TestOverlays(t *testing.T) {
	const text = head + `s : (e | '(' e* ')' | block)* EOF ; block : ':' INDENT e+ DEDENT ; e : e '*' e | e '+' e | ID ; tokens { INDENT, DEDENT }
ID : [a-z]+ ; NL : '\n' -> skip ; DOT : '.' ; WS : ' ' -> skip ; JUNK : 'é' -> skip ;`
	for overlay, cases := range map[string]string{
		"":                                   `"a+b*c" (s (e (e a) + (e (e b) * (e c))))` + "\n" + `"a.b" rejected`,
		"%left \"*\"\n%left \"+\"":           `"a+b*c" (s (e (e (e a) + (e b)) * (e c)))`,
		`e |= "not" ID`:                      `"not a" (s (e not a))` + "\n" + `"not" rejected`,
		`%skip "#"`:                          `"a#b" (s (e a) (e b))`,
		"%skip DOT":                          `"a.b" (s (e a) (e b))`,
		"%drop JUNK":                         `"aé" rejected`,
		"%mode DEFAULT_MODE: DOT -> more":    `"a.b" (s (e a) (e .b))` + "\n" + `"a." rejected`,
		"%mode DEFAULT_MODE: DOT -> type ID": `"a.b" (s (e a) (e .) (e b))`,
		`%inside "(" ")" %skip DOT`:          `"(a.b)" (s ( (e a) (e b) ))` + "\n" + `"(a)." rejected`,
	} {
		t.Run(overlay, func(t *testing.T) { runCases(t, load.Text("G.g4", text, overlay), cases) })
	}
	parser := interpret.New(compile.Grammar(load.Text("G.g4", text, "%indent INDENT DEDENT")))
	for input, valid := range map[string]bool{":\n a\n b\nc": true, ":\na": false} {
		if _, err := parser.Parse(input); (err == nil) != valid {
			t.Errorf("%q: %v", input, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(head + "s : a=A+? (. | ~B) # X | <assoc=right> s '^' s # Y ; A : '(' (A | .)*? ')' -> pushMode(M) ; mode M; B : [a-z\\p{L}] -> more ;")
	f.Fuzz(func(_ *testing.T, text string) { compile.Grammar(load.Text("G.g4", text)) })
}

func TestStrayBytesAreLatin1(t *testing.T) {
	parser := interpret.New(compile.Grammar(load.Text("G.g4", head+"s : 'é'+ ;")))
	for input, valid := range map[string]bool{"é\xe9": true, "\xe8": false} {
		if _, err := parser.Parse(input); (err == nil) != valid {
			t.Errorf("%q: %v", input, err)
		}
	}
}
