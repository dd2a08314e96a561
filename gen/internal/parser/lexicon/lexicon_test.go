package lexicon_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// build compiles a token grammar whose entries are parted by " ; ".
func build(t *testing.T, entries string) *compile.Result {
	t.Helper()
	r := compile.Grammar(load.Text("g.ebnf", "%version 1\n%lexer tokens\n"+strings.ReplaceAll(entries, " ; ", "\n")))
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%s: %v", entries, r.Diagnostics)
	}
	return r
}

const name = ` ; %token name ::= [a-z]+`

func TestKinds(t *testing.T) {
	for entries, want := range map[string]string{
		`s ::= "if" name op "+" ; %token op ::= "+" | "-"` + name:                                         `"if" 5 keyword, name 3, op 4, "+" 5, whitespace 0`,
		`s ::= "if" name ; %skip ""` + name:                                                               `"if" 5, name 3`,
		`s ::= "x" "X" "1st" "end." "#if" name` + name:                                                    `"x" 5 keyword, "X" 5, "1st" 5, "end." 5, "#if" 5 keyword, name 3, whitespace 0`,
		`s ::= t u ; %token t ::= "on" | "off" ; %token u ::= "on" | "-"`:                                 `t 4 keyword, u 4, whitespace 0`,
		`s ::= name ; %skip c | " " ; %token c ::= "#" [a-z]* ; %priority 1 c ; %priority -1 name` + name: `name -3, c 6, whitespace 2`,
	} {
		l := build(t, entries).Lexicon
		var kinds []string
		for kind := driver.TokenKind(1); int(kind) < len(l.Kinds); kind++ {
			text := fmt.Sprint(l.Kinds[kind].Name, " ", l.Kinds[kind].Rank)
			if l.IsKeyword(kind) {
				text += " keyword"
			}
			kinds = append(kinds, text)
		}
		if got := strings.Join(kinds, ", "); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", entries, got, want)
		}
	}
}

// Each state is shown by a text that leads there, with the kinds that end in it.
// "!" marks a word that the kind may not be, and "?" lookahead. A state is
// "fast" if the lexer need not ask the parser.
func TestEndings(t *testing.T) {
	for entries, want := range map[string]string{
		`s ::= "<" | "<=" | ">"`:                                       `"<": "<" fast; ">": ">" fast; "<=": "<="`,
		`s ::= "if" | name` + name:                                     `"a": name fast; "i": name fast; "if": "if" name`,
		`s ::= "if" | name ; %reserved "if"` + name:                    `"a": name fast; "i": name fast; "if": "if" name! fast`,
		`s ::= "if" | name ; %reserved "if" ; %priority 1 name` + name: `"a": name fast; "i": name fast; "if": "if" name`,
		`s ::= t ; %token t ::= [a-z]+ - "in"`:                         `"a": t fast; "i": t fast; "in": t!`,
		`s ::= t "(" ; %token t ::= "f" (?= "(")`:                      `"f": t?; "(": "(" fast`,
	} {
		l := build(t, entries+` ; %skip " "`).Lexicon
		texts, order := l.DFA.Examples()
		var states []string
		for _, state := range order[1:] {
			if texts[state] == " " {
				continue
			}
			text := fmt.Sprintf("%q:", texts[state])
			for _, e := range l.EndingsOf(state) {
				text += " " + l.Kinds[e.Kind].Name + map[bool]string{true: "!"}[e.Reserved] + strings.Repeat("?", len(e.Guards))
			}
			states = append(states, text+map[bool]string{true: " fast"}[l.Outcome[state] > 0])
		}
		if got := strings.Join(states, "; "); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", entries, got, want)
		}
	}
}

func TestTies(t *testing.T) {
	const hex = name + ` ; %token hex ::= [0-9a-f]+`
	for entries, want := range map[string]string{
		`s ::= name | hex` + hex:                   `name hex "a"`,
		`s ::= name hex` + hex:                     ``,
		`s ::= name | hex ; %priority 1 hex` + hex: ``,
		`s ::= (f | v) "("? ; %token f ::= "a" (?= "(") ; %token v ::= "a" (?! "(")`: ``,
	} {
		r := build(t, entries)
		got := ""
		for _, tie := range r.Ties {
			got += fmt.Sprintf("%s %s %q", r.BNF.Symbols[tie.A].Name, r.BNF.Symbols[tie.B].Name, tie.Text)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", entries, got, want)
		}
	}
}

func TestSubtraction(t *testing.T) {
	const word = ` ; %token word ::= [a-z]+ ; %token key ::= "in" | "let"`
	for _, c := range []struct{ token, accepts, rejects string }{
		{`[a-z]+ - ("in" | "let")`, "i n,inn,le,lets", "in,a in,let"},
		{`word - key` + word, "i n,inn", "in,a let b"},
		{`word - "in" - "let"` + word, "inn", "in,let"},
		{`u ; %token u ::= (word - "in") - key` + word, "inn", "in,let"},
		{`word - (key - "let")` + word, "let", "in"},
		{`word - "in"i` + word, "inn", "in"},
		{`[a-z]{1,3} - key` + word, "inn,lex", "in,let"},
		{`word - ("end" [a-z]*)` + word, "en d,bend", "end,ends"},
		{`word - ([a-z]* "ing")` + word, "sings", "sing"},
		{`"$"? (word - key) "'"?` + word, "$inn',i'", "in,$in"},
		{`(word - key) ("." (word - key))*` + word, "a.inn", "a.in,in.a"},
		{`(word - key) (?! "(") | [0-9]+` + word, "inn,1", "in"},
		{`word - key | "in"` + word, "in", "let"},
		// These say where a token stops, or which characters it has.
		{`[^]+ - ([^]* "]]>" [^]*)`, "a]]>b", ""},
		{`[a-z;]+ - (key | [^]* "a;" [^]*)` + word, "ba;b", "in"},
		{`([a-z] - "x")+ | "x"`, "axa", ""},
		{`("+" | "++") - "++"`, "++", ""},
	} {
		parser := interpret.New(build(t, "s ::= t+ ; %token t ::= "+c.token))
		for inputs, want := range map[string]bool{c.accepts: true, c.rejects: false} {
			for input := range strings.SplitSeq(inputs, ",") {
				if _, err := parser.Parse(input); (err == nil) != want {
					t.Errorf("%s on %q: got %v, want accepted to be %v", c.token, input, err, want)
				}
			}
		}
	}
}
