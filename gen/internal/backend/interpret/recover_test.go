package interpret_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

const statements = `
program ::= stmt*
stmt    ::= variable "=" expr ";" -> Assign | "print" expr ("," expr)* ";" -> Print | "new" typeName ";" -> New
          | "while" expr "do" stmt* "end" -> While | "break" ";" -> Break | "{" stmt* "}" -> Block
expr    ::= variable | number | string | "true" | "(" expr ")" -> Paren | "-" expr -> Neg | call
          | expr ("+" | "-" | "*" | "/" | "<") expr -> Binary
call    ::= "@" name opensArguments expr? ")"
variable ::= name
typeName ::= name
%token name   ::= [a-z]+
%token number ::= [0-9]+
%token string ::= '"' [^"\n]* '"'
%token opensArguments ::= "(" (?! "(")
%skip [ \n]+ | "/*" [^]*? "*/" | "#" [^\n]*
%reserved
%left "<"
%left "+" "-"
%left "*" "/"
%describe number "a whole number"`

func message(p *interpret.Parser, input string) string {
	_, err := p.Parse(input)
	if e, rejected := errors.AsType[*driver.SyntaxError](err); rejected {
		p.Explain(e, input)
	}
	return fmt.Sprint(err)
}

func TestMessages(t *testing.T) {
	p := parser(t, statements)
	for input, want := range map[string]string{
		"break 1;":                       `1:7: unexpected "1", expected ";"`,
		"a = ;":                          `1:5: unexpected ";", expected an expression`,
		"; a = 1;":                       `1:1: unexpected ";", expected end of input or a statement`,
		"a = 1\nb = 2; c = 3;":           `2:1: unexpected "b", expected ";"`,
		"print 1 2;":                     `1:9: unexpected "2", expected ",", ";" or an operator`,
		"a = (1 + 2;\nb = 3;":            `1:11: unexpected ";", expected ")"; unclosed "(" at 1:5`,
		"a = ((1) + (2":                  `1:14: unexpected end of input, expected ")" or an operator; unclosed "(" at 1:12`,
		"{ while a do\n b = 1; } c = 2;": `2:9: unexpected "}", expected "end"; unclosed "while" at 1:3`,
		"a = \"b;\nc = 1;":               `1:5: unclosed string, which begins at 1:5`,
		"a = 1 /* b;\nc = 1;":            `1:8: unclosed comment, which begins at 1:7`,
		"while a od b = 1; end":          `1:9: unexpected "od", expected "do" or an operator`,
		"while a do b = 1; edn":          `1:22: unexpected end of input; did you mean "end" for "edn"?`,
		"pritn a, b;":                    `1:7: unexpected "a"; did you mean "print" for "pritn"?`,
		"new end;":                       `1:5: unexpected "end", expected name; "end" is a reserved word`,
		"print = 1;":                     `1:7: unexpected "="; "print" is a reserved word`,
		"a = @f;":                        `1:7: unexpected ";", expected "("`,
	} {
		if got := message(p, input); got != want {
			t.Errorf("%q\ngot  %s\nwant %s", input, got, want)
		}
	}
	described := parser(t, statements+"\n%describe expr \"a value\"\nstmt |= \"wait\" number")
	for input, want := range map[string]string{"a = ;": "expected a value", "wait;": "expected a whole number"} {
		if got := message(described, input); !strings.HasSuffix(got, want) {
			t.Errorf("%q: got %s, want it to end in %s", input, got, want)
		}
	}
}

func TestMessagesOfACharacterGrammar(t *testing.T) {
	p := parser(t, `%lexer characters
lines   ::= (key ws "=" ws value ws comment? "\n")*
key     ::= [a-z]+
value   ::= [0-9]+ ("." | "_" "_")? | "?" | "'" [a-z]* "'" | "[" ws value ws "]" | "-" value
comment ::= "#" [^\n]*
ws      ::= (" " | "\t")*`)
	for input, want := range map[string]string{
		"a = = 1\n":           `1:5: unexpected "=", expected a value`,
		"a = 12= 2 = 3 = 4\n": `1:7: unexpected "=", expected "#", ".", "\n", "_" or [0-9]`,
	} {
		if got := message(p, input); got != want {
			t.Errorf("%q\ngot  %s\nwant %s", input, got, want)
		}
	}
}

// repaired returns the input with what was made up in «», and what was dropped in ‹›.
func repaired(input string, source *driver.Source, spell func(driver.TokenKind) string, keepDropped bool) string {
	changes := slices.Concat(source.Dropped, source.Missing)
	slices.SortStableFunc(changes, func(a, b driver.Token) int { return a.End - b.End })
	var text strings.Builder
	at := 0
	for _, c := range changes {
		text.WriteString(input[at:c.Pos])
		if c.Kind != driver.TokenInvalid {
			text.WriteString(spell(c.Kind))
		} else if keepDropped {
			text.WriteString("‹" + c.Text + "›")
		}
		at = c.End
	}
	return text.String() + input[at:]
}

func TestRepairs(t *testing.T) {
	for grammar, cases := range map[string][]struct {
		input, want string
		errors      int
	}{
		"%version 1\n" + statements: {
			{"a = 1;", "a = 1;", 0},
			{"a = 1 b = 2;", `a = 1«";"» b = 2;`, 1},
			{"a = = 1;", "a = ‹=› 1;", 1},
			{"a = ; b = ; c = 1", `a =«name» ; b =«name» ; c = 1«";"»`, 3},
			{"a < 1 do b = 1; end c = 2;", `«"while"»a < 1 do b = 1; end c = 2;`, 1},
			{"pritn a, b;", `‹pritn›«"print"» a, b;`, 1},
			{"a = 1; b ) ) 1 2 = = ( ; c = 2; d = 3;", "a = 1; ‹b ) ) 1 2 = = ( ;› c = 2; d = 3;", 1},
			{"{ while a do b = (1 +", `{ while a do b = (1 +«name»«")"»«";"»«"end"»«"}"»`, 1},
			{"a = 1; /* b c\nd e f g h", "a = 1; ‹/* b c\nd e f g h›", 1},
			{"print \"a b c d\n, 1;", "print ‹\"a b c d›«string»\n, 1;", 1},
			{"$$$ %% \xff ?", "‹$$$ %% \xff ?›", 1},
		},
		// Each mistake comes within a token or two of the last, but on another line.
		"%version 1\ns ::= \"do\" \":\" nl in (\"add\" name nl)+ out\n%insert nl\n%indent in out\n%reserved" + name: {
			{"do\n  ad x\n  add\n", "do«\":\"»\n  ‹ad›«\"add\"» x\n  add«name»\n", 3},
		},
		layouts.All[0].Grammar: {
			{"a\n  b\nc\n", "a\n  b\nc\n", 1},
			{"if a:\n    b\n  c\n    d\ne", "if a:\n    b\n  c\n    d\ne", 1},
			{"if a\n  b\nc", "if a«\":\"»\n  b\nc", 1},
			{"if a:\n  (b", "if a:\n  (b«\")\"»«\"\\n\"»«dedent»", 1},
		},
	} {
		r := mustCompile(t, grammar)
		p := interpret.New(r)
		for _, c := range cases {
			tree, source := p.ParseSource(c.input)
			got := repaired(c.input, source, func(kind driver.TokenKind) string { return "«" + r.Scanner.Kinds[kind].Name + "»" }, true)
			if tree == nil || got != c.want || len(source.Errors) != c.errors {
				t.Errorf("got  %q with %v\nwant %q with %d errors", got, source.Errors, c.want, c.errors)
			}
		}
	}
}

// The oracle must accept the input as it was repaired.
func TestRepairsGiveSentences(t *testing.T) {
	for seed := range *seeds / 2 {
		g, text := oracle.Mixed(seed)
		r := mustCompile(t, text)
		p, random := interpret.New(r), rand.New(rand.NewPCG(seed, 5))
		for range 8 {
			input := ""
			for range random.IntN(9) {
				input += string((oracle.Alphabet + "?")[random.IntN(len(oracle.Alphabet)+1)])
			}
			tree, source := p.ParseSource(input)
			mended := repaired(input, source, func(kind driver.TokenKind) string { return r.Lexicon.Examples()[kind] }, false)
			if tree == nil || (len(source.Errors) == 0) != oracle.Accepts(g, oracle.Start, input) {
				t.Fatalf("seed %d\n%s%q: the errors are %v", seed, text, input, source.Errors)
			}
			if len(mended) < 14 && !oracle.Accepts(g, oracle.Start, mended) {
				t.Fatalf("seed %d\n%s%q became %q, which is no sentence", seed, text, input, mended)
			}
			if want := message(p, input); len(source.Errors) > 0 && source.Errors[0].Error() != want {
				t.Fatalf("seed %d\n%s%q: the first error is %v, and Parse says %s", seed, text, input, source.Errors[0], want)
			}
		}
	}
}

func TestErrorsAreCappedAndTheRestIsStillRead(t *testing.T) {
	tree, source := parser(t, statements).ParseSource(strings.Repeat("a = ; b = 1; c = 2;\n", 300) + "new last; break;")
	var outline strings.Builder
	if err := tree.WriteOutline(&outline); err != nil {
		t.Fatal(err)
	}
	if kept := strings.Count(outline.String(), `Number "2"`); len(source.Errors) != 100 || kept != 300 || !strings.Contains(outline.String(), `Name "last"`) {
		t.Errorf("%d errors, and %d of 300 whole statements", len(source.Errors), kept)
	}
}

func TestPastALimitThereIsStillATree(t *testing.T) {
	tree, source := parser(t, statements).ParseSource("a = " + strings.Repeat("(", 1_000_001))
	if tree == nil || len(source.Errors) != 1 || !errors.Is(source.Errors[0], driver.ErrTooDeep) || len(source.Dropped) != 1 {
		t.Errorf("errors %v, and %d stretches dropped", source.Errors, len(source.Dropped))
	}
}

func TestComplete(t *testing.T) {
	completions := func(p *interpret.Parser, marked string) (texts []string) {
		for _, c := range p.Complete(strings.Replace(marked, "|", "", 1), strings.Index(marked, "|")) {
			if c.Text != "" {
				texts = append(texts, c.Text)
			} else {
				texts = append(texts, fmt.Sprintf("%s@%d in %s", c.Name, c.Pos, strings.Join(c.Rules, " ")))
			}
		}
		return texts
	}
	p, blocks := parser(t, statements), interpret.New(mustCompile(t, layouts.All[0].Grammar))
	for _, c := range []struct {
		parser       *interpret.Parser
		marked, want string
	}{
		{p, "|", "name@0 in variable stmt program, break, new, print, while, {"},
		{p, "new |;", "name@4 in typeName stmt program"},
		{p, "a = 1; wh|ile", "name@7 in variable stmt program, while"},
		{p, "print 12|", "a whole number@6 in expr stmt program"},
		{p, "print \"a |", "string@6 in expr stmt program"},
		{p, "print @f|", "name@7 in call expr stmt program"},
		{p, "print @f |", "("},
		{p, "break ;|", "name@7 in variable stmt program, break, new, print, while, {"},
		{p, "a = = 1; b ) ) ) ) ; while a do e|", "name@32 in variable stmt program, end"},
		{p, "while a d|", "do"},
		{p, "while a x|", ""},
		{p, "a = 1\npri|", "print"},
		{p, "a = 1; # pr|", ""},
		{p, "a = /* pr| */ 1;", ""},
		{blocks, "if a:\n  i|", "name@8 in value stmt file, if"},
	} {
		if got := strings.Join(completions(c.parser, c.marked), ", "); got != c.want {
			t.Errorf("%q\ngot  %s\nwant %s", c.marked, got, c.want)
		}
	}
}

func FuzzParseSource(f *testing.F) {
	parsers := []*interpret.Parser{parser(f, statements)}
	f.Add(uint8(0), "while a do print (1 + @f(\"b\"), c; /* d")
	for i, language := range layouts.All {
		parsers = append(parsers, interpret.New(mustCompile(f, language.Grammar)))
		for _, c := range language.Cases {
			f.Add(uint8(i+1), c.Input)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, input string) {
		p := parsers[int(which)%len(parsers)]
		tree, source := p.ParseSource(input)
		if _, err := p.Parse(input); tree == nil || (err == nil) != (len(source.Errors) == 0) {
			t.Fatalf("Parse says %v, and ParseSource %v", err, source.Errors)
		}
		for _, err := range source.Errors {
			if err.Err != nil || err.Offset > len(input) || !strings.HasSuffix(err.Excerpt(input), "^") {
				t.Fatalf("a wrong error: %v", err)
			}
		}
		repaired(input, source, func(driver.TokenKind) string { return "" }, true) // it panics if repairs overlap
		p.Complete(input, len(input)/2)
	})
}
