package interpret_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

// addRestrictions puts restrictions at random places of g: in sequences, and as alternatives.
func addRestrictions(g *grammar.Grammar, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	restriction := func(at *grammar.Expr) *grammar.Expr {
		operands := []*grammar.Expr{grammar.NewEnd(at.Span)}
		for _, c := range oracle.Alphabet {
			operands = append(operands, grammar.NewLiteral(at.Span, string(c)))
		}
		random.Shuffle(len(operands), func(i, j int) { operands[i], operands[j] = operands[j], operands[i] })
		if operands[0].Kind == grammar.Ahead {
			return operands[0]
		}
		operand := grammar.NewChoice(at.Span, operands[:1+random.IntN(2)]...)
		return &grammar.Expr{Kind: grammar.Ahead, Restriction: grammar.BetweenTokens, Negated: random.IntN(3) > 0, Items: []*grammar.Expr{operand}}
	}
	g.Map(func(e *grammar.Expr) *grammar.Expr {
		switch n := random.IntN(30); {
		case e == g.Starts[0] || n > 2:
			return e
		case n == 0:
			return grammar.NewSeq(e.Span, restriction(e), e)
		case n == 1:
			return grammar.NewSeq(e.Span, e, restriction(e))
		}
		return grammar.NewChoice(e.Span, e, restriction(e))
	})
}

func TestRestrictionsAgreeWithOracle(t *testing.T) {
	inputs := oracle.Strings(oracle.Alphabet, 4)
	ruledOut := 0
	for seed := range *seeds / 2 {
		g := oracle.Random(seed, []grammar.Lexing{grammar.Tokens, grammar.Characters}[seed%2])
		plain := g.Clone()
		addRestrictions(g, seed)
		text := oracle.Text(g)
		if seed%4 == 0 {
			text = oracle.Annotated(g, seed)
		}
		r := compile.Rough(load.Text("g.ebnf", text))
		for _, d := range r.Diagnostics {
			if (diag.List{d}).HasErrors() && d.Code != validate.Unproductive {
				t.Fatalf("seed %d\n%s%v", seed, text, d)
			}
		}
		p := interpret.New(r)
		for _, input := range inputs {
			tree, err := p.Parse(input)
			switch {
			case (err == nil) != oracle.Accepts(g, oracle.Start, input):
				t.Fatalf("seed %d\n%s%q: the oracle disagrees with %v", seed, text, input, err)
			case err == nil:
				checkTree(t, tree, text, input)
			case len(input) < 3 && oracle.Accepts(plain, oracle.Start, input):
				ruledOut++
			}
		}
	}
	if ruledOut == 0 {
		t.Error("no restriction ruled out an input")
	}
}

func TestRestrictions(t *testing.T) {
	const name = "\n%token name ::= [x-z]+\n"
	for _, c := range []struct {
		about, grammar string
		accept, reject []string
	}{
		{"the end closes the last statement", `s ::= (name (";" | eof))* eof` + "\neof ::= %end" + name, []string{"", "x; y ", "x;"}, []string{"x y"}},
		{"the end inside a token", `s ::= name*` + name + `%skip " " | "#" [a-z]* ("\n" | %end)`, []string{"x #a", "#a\nx"}, []string{"#a x"}},
		{"a rule that may be only the end is no token", "s ::= \"(\" stop \")\"?\nstop ::= [a-z]+ | %end", []string{"( ", "(ab)"}, []string{"()"}},
		{"a dangling else", `s ::= "if" s ("else" s | (?! "else")) | name` + name, []string{"if if x else y"}, []string{"if x else"}},
		{"skipped text is passed over", `s ::= ("t" name ("{" "}" | %phrase(?! "{")) | "{" name "}")+` + name, []string{"t x {} {y}"}, []string{"t x {y}"}},
		{"after a token it looks at text", `s ::= "t" name (?! "{") "{"` + name, []string{"t x {"}, []string{"t x{"}},
		{"a rule that is a choice of tokens", "s ::= (\"(\" s \")\")? (?= closer | %end)\ncloser ::= \")\" | \"]\"\n%start t\nt ::= s (\"]\" | \"!\")?", []string{"(())", "()]"}, []string{"()!"}},
		{"lookahead at the end of what is kept", `s ::= t "1"?` + "\n%token t ::= ([x-z]+ (?! \"1\")) - \"x\"", []string{"y", "xx 1"}, []string{"x", "y1"}},
		{"lookahead at the end of what is subtracted", `s ::= t "1"?` + "\n%token t ::= [x-z] - (\"x\" (?! \"1\"))", []string{"y", "x1"}, []string{"x", "x 1"}},
		{"characters", "%lexer characters\ns ::= (word | \" \")*\nword ::= letter+ (?! letter)\nletter ::= [a-z] - (\"q\" | \"ab\")", []string{"ab cd"}, []string{"aq"}},
	} {
		r := mustCompile(t, "%version 1\n"+c.grammar)
		if len(r.Automaton.Conflicts) > 0 {
			t.Errorf("%s: the grammar has conflicts", c.about)
		}
		p := interpret.New(r)
		for i, input := range append(c.accept, c.reject...) {
			if _, err := p.Parse(input); (err == nil) != (i < len(c.accept)) {
				t.Errorf("%s: %q gives %v", c.about, input, err)
			}
		}
	}
}

func TestRestrictionsGetNoField(t *testing.T) {
	types := func(text string) (fields []string) {
		for _, typ := range mustCompile(t, "%version 1\n%token name ::= [a-z]+\n"+text).Model.Types {
			fields = append(fields, typ.Name+":")
			for _, field := range typ.Fields {
				fields = append(fields, field.Name)
			}
		}
		return fields
	}
	for restricted, plain := range map[string]string{
		"s ::= d+ eof\neof ::= %end\nd ::= \"d\" name (\";\" | eof)":       "s ::= d+\nd ::= \"d\" name \";\"?",
		`s ::= "(" name ("=" s | %phrase(?! "=")) ")"`:                     `s ::= "(" name ("=" s)? ")"`,
		"s ::= name %phrase(?! \"(\") | c\nc ::= name \"(\" s \")\" %end?": "s ::= name | c\nc ::= name \"(\" s \")\"",
	} {
		if got, want := strings.Join(types(restricted), " "), strings.Join(types(plain), " "); got != want {
			t.Errorf("%s\nhas the types %s, want %s", restricted, got, want)
		}
	}
}

func TestLookaheadNotesOfAPage(t *testing.T) {
	const page = "List : `[` Value+ `]`\n\nValue :\n\n- Int\n- Text\n- List\n\nInt :: Whole NOTE1\n\nWhole ::\n\n- `0`\n- `1` Digit\\*\n\n" +
		"Text ::\n\n- `''` NOTE2\n- `'` Digit+ `'`\n\nDigit :: one of\n\n- `0` `1` `2` `3` `4` `5` `6` `7` `8` `9`\n"
	read := func(notes ...string) (*interpret.Parser, []string) {
		r := compile.Grammar(load.Text("page.md", strings.NewReplacer("NOTE1", notes[0], "NOTE2", notes[1]).Replace(page)))
		if len(r.Diagnostics) > 0 {
			t.Fatal(r.Diagnostics)
		}
		var names []string
		for _, typ := range r.Model.Types {
			names = append(names, typ.Name)
		}
		for _, terminal := range r.BNF.Symbols[:r.BNF.Terminals] {
			names = append(names, terminal.Name)
		}
		return interpret.New(r), names
	}
	plain, want := read("", "")
	noted, got := read("[lookahead != Digit]", "[lookahead != `'`]")
	if !slices.Equal(got, want) {
		t.Errorf("with the notes the types and tokens are %q, want %q", got, want)
	}
	for input, valid := range map[string]bool{"[0 1 10]": true, "['' '1']": true, "[01]": false, "['''1']": false} {
		if _, err := plain.Parse(input); err != nil {
			t.Errorf("without the notes, %s gives %v", input, err)
		}
		if _, err := noted.Parse(input); (err == nil) != valid {
			t.Errorf("%s gives %v", input, err)
		}
	}
}
