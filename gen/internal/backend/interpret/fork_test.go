package interpret_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
)

const declarationOrShift = `
s    ::= type name ";" -> Declaration | e ";" -> Evaluation
type ::= path ("<" type ">")?
e    ::= operand | e "<" operand -> Less | e ">>" operand -> Shift
operand ::= path
path ::= name "." name` + name

func TestEachForkLexesForItself(t *testing.T) {
	// While they read a path, the stacks of both readings have the same states on top.
	p := parser(t, declarationOrShift)
	for input, want := range map[string]string{
		"a.a<b.b<c.c>> d;":   "Declaration",
		"a.a<b.b<c.c> > d;":  "Declaration",
		"a.a<b.b<c.c>> d.d;": "Evaluation",
		"a.a<b.b<c.c>>> d;":  `1:14: unexpected ">", expected name`,
	} {
		if got := result(t, p, input); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", input, got, want)
		}
	}
}

func TestForksThatReadDifferentTokensCanBothFinish(t *testing.T) {
	const rest = "\ntype ::= name (\"<\" type \">\")?\ne ::= v | e \"<\" v | e \">>\" v\nv ::= name \"!\"?" + name
	for want, start := range map[string]string{
		"Declaration": `s ::= type name ";" -> Declaration | e ";" -> Evaluation`,
		"Evaluation":  `s ::= e ";" -> Evaluation | type name ";" -> Declaration`,
	} {
		p := parser(t, start+rest)
		tree, err := p.Parse("a<b<c>> d;")
		if err != nil {
			t.Fatal(err)
		}
		if got := result(t, p, "a<b<c>> d;"); !strings.HasPrefix(got, want) || len(tree.Choices()) != 1 {
			t.Errorf("got %s with the choices %v, want the earlier alternative, %s, and one choice", got, tree.Choices(), want)
		}
	}
}

func TestAKeywordBeatsAnotherForksName(t *testing.T) {
	const forks = "\nx ::= \"(\" name \")\"\ny ::= \"(\" name \")\" \"!\"?" + name
	got := result(t, parser(t, `s ::= y ":" name -> Named | x ":" "end" -> Ended`+forks), "(a):end")
	if !strings.HasPrefix(got, "Ended") {
		t.Errorf("got %s", got)
	}
}

func TestOneForkMaySkipWhatAnotherReads(t *testing.T) {
	const grammar = `s ::= x ":" "." -> Bare | y ":" nl "." nl -> Lines
x ::= "(" name ")"
y ::= "(" name ")" "!"?
%token nl ::= "\n"
%skip "\n"` + name
	p := parser(t, grammar)
	for input, want := range map[string]string{"(a):\n.": "Bare", "(a):.\n": "Bare", "(a):\n.\n": "Lines"} {
		if got := result(t, p, input); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", input, got, want)
		}
	}
}

func TestByteOrderMark(t *testing.T) {
	check(t, []example{
		{"s ::= cell \",\" cell\n%token cell ::= [^,]+", "\uFEFFa,b", `S .Cell: Cell "a" .Cell2: Cell "b"`},
		{`s ::= name ";"` + name, "\uFEFFa", `1:2: unexpected end of input, expected ";"`},
		{`s ::= marked:"\uFEFF"? name` + name, "\uFEFFa", `S .Marked: true .Name: Name "a"`},
	})
}

// A naiveParser keeps each stack apart, and lets it take the longest token that it can.
type naiveParser struct {
	*compile.Result
	input string
}

// shifted returns the stacks that result from the reductions before a token, and its shift.
func (p naiveParser) shifted(stack []int32, token bnf.Symbol) (results [][]int32) {
	a, top := p.Automaton, stack[len(stack)-1]
	if to := a.Shift(top, token); to >= 0 || token == bnf.End && a.States[top].Accepts {
		results = append(results, append(slices.Clip(stack), to))
	}
	for _, r := range a.States[top].Reductions {
		if production := p.BNF.Productions[r.Production]; r.Lookahead.Has(token) {
			rest := slices.Clip(stack[:len(stack)-len(production.RHS)])
			results = append(results, p.shifted(append(rest, a.Goto(rest[len(rest)-1], production.LHS)), token)...)
		}
	}
	return results
}

func (p naiveParser) accepts(stack []int32, offset int) bool {
	if offset == len(p.input) {
		return len(p.shifted(stack, bnf.End)) > 0
	}
	for end := len(p.input); end > offset; end-- {
		for token := bnf.End + 1; int(token) < p.BNF.Terminals; token++ {
			if p.Example(token) != p.input[offset:end] {
				continue
			}
			if stacks := p.shifted(stack, token); len(stacks) > 0 {
				return slices.ContainsFunc(stacks, func(next []int32) bool { return p.accepts(next, end) })
			}
		}
	}
	return false
}

// overlappingTokens returns a grammar whose tokens begin with one another.
func overlappingTokens(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 3))
	symbols := []string{`"<"`, `">"`, `">>"`, `"<>"`, `"><"`, "s", "a", "a", "b", "b", "c", "c"}
	text := "%version 1\n%lexer tokens\n%skip \"\"\n%start s\n%phrase s a b c\n"
	for _, rule := range []string{"s", "a", "b", "c"} {
		text += fmt.Sprintf("%s ::= %s", rule, symbols[random.IntN(5)])
		for range 1 + random.IntN(2) {
			text += " |"
			for range 1 + random.IntN(3) {
				text += " " + symbols[random.IntN(len(symbols))]
			}
		}
		text += "\n"
	}
	return text
}

func TestForksAgreeWithSeparateStacks(t *testing.T) {
	inputs, tried := oracle.Strings("<>", 7), uint64(0)
	for seed := range *seeds {
		text := overlappingTokens(seed)
		r := compile.Grammar(load.Text("g.ebnf", text))
		if r.Diagnostics.HasErrors() || r.BNF.MayLoop() {
			continue
		}
		tried++
		p := interpret.New(r)
		for _, input := range inputs {
			if _, err := p.Parse(input); (err == nil) != (naiveParser{r, input}).accepts([]int32{0}, 0) {
				t.Fatalf("seed %d\n%s%q: separate stacks disagree with %v", seed, text, input, err)
			}
		}
	}
	if tried < *seeds/2 {
		t.Errorf("only %d grammars of %d could be tried", tried, *seeds)
	}
}
