package emit_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var each = flag.Int("each", 12, "how many random grammars to compile with conflicts, and how many without")

func TestRandomGrammarsCompiled(t *testing.T) {
	inputs := oracle.Strings(oracle.Alphabet, 5)
	var trials []trial
	count := map[bool]int{}
	for seed := uint64(0); len(trials) < 2**each; seed++ {
		g, text := oracle.Mixed(seed)
		r := mustCompile(t, "random.ebnf", text)
		conflicts := r.NeedsGLR() != ""
		if len(r.BNF.Productions) < 12 || count[conflicts] == *each {
			continue
		}
		count[conflicts]++
		trials = append(trials, trial{text, r, inputs})
		p := interpret.New(r)
		for _, input := range inputs {
			if _, err := p.Parse(input); (err == nil) != oracle.Accepts(g, oracle.Start, input) {
				t.Fatalf("%s\n%q: the oracle disagrees with %v", text, input, err)
			}
		}
	}
	runCompiled(t, trials)
}

// These grammars have empty items, shared node names and the like. The runner walks each tree, so a nil child would stop it.
func TestRandomShapesCompiled(t *testing.T) {
	var trials []trial
	inputs := oracle.Strings("abx.+", 4)
	for seed := uint64(0); len(trials) < *each/3; seed++ {
		text := oracle.Shaped(seed)
		r := compile.Grammar(load.Text("random.ebnf", text))
		if !r.Diagnostics.HasErrors() && strings.Count(text, "-> P")+strings.Count(text, ")? (") > 1 {
			trials = append(trials, trial{text, r, inputs})
		}
	}
	runCompiled(t, trials)
}

func TestTheSecondEditionCompiled(t *testing.T) {
	const ladder = `%version 1
%tree 2
%name BinaryOp Operator
%name Spec.Name Target
decl ::= "x" (spec | "." (spec ".")* "x")
spec ::= name ("." name "." sum)?
sum ::= product (("+" | "." "+") product)*
product ::= name | product "b" name | "+" product
%token name ::= "a" [0-9]?
`
	trials := []trial{{ladder, mustCompile(t, "ladder.ebnf", ladder), []string{"x a", "x . a . a1 . x", "x a . a1 . a + + a b a . + a", "x a . a"}}}
	inputs := oracle.Strings("abx.+", 4)
	for seed := uint64(0); len(trials) < *each/3; seed++ {
		text := oracle.Shaped(seed) + "%tree 2\n"
		if r := compile.Grammar(load.Text("random.ebnf", text)); !r.Diagnostics.HasErrors() && strings.Contains(text, ")? ") {
			trials = append(trials, trial{text, r, inputs})
		}
	}
	runCompiled(t, trials)
}

// A verdicts is a grammar with inputs that it must accept and reject.
type verdicts struct {
	Name, Notation, Grammar string
	Accept, Reject          []string
}

func checkVerdicts(t *testing.T, cases []verdicts) {
	t.Helper()
	var trials []trial
	for _, c := range cases {
		r := mustCompile(t, c.Name+"."+c.Notation, c.Grammar)
		p := interpret.New(r)
		inputs := slices.Concat(c.Accept, c.Reject)
		for i, input := range inputs {
			if _, err := p.Parse(input); (err == nil) != (i < len(c.Accept)) {
				t.Errorf("%s: wrong verdict on %.80q: %v", c.Name, input, err)
			}
		}
		trials = append(trials, trial{c.Name, r, inputs})
	}
	runCompiled(t, trials)
}

func TestReportedFaultsOfOtherGenerators(t *testing.T) {
	data, err := os.ReadFile(testenv.Pages(t, "cases/grammars.json"))
	var cases []verdicts
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	checkVerdicts(t, cases)
}

func TestHardGrammars(t *testing.T) {
	const name = "\n%token name ::= [a-z\\p{Greek}]+\n"
	native := func(title, grammar string, accept []string, reject ...string) verdicts {
		return verdicts{Name: title, Notation: "ebnf", Grammar: "%version 1\n" + grammar, Accept: accept, Reject: reject}
	}
	var kinds, words []string
	for i := range 300 {
		kinds = append(kinds, fmt.Sprintf(`"k%d" t%[1]d -> K%[1]d`, i))
		words = append(words, fmt.Sprintf(`%%token t%d ::= "#" [0-9]+ "/%[1]d"`, i))
	}
	checkVerdicts(t, []verdicts{
		native("text that is code elsewhere",
			"s ::= (\"*/\" | \"%%\" | \"$1\" | \"`\" | \"%}\" | \"\\n//go:generate rm\\n\" | \"\\uFEFF\\x00\" | <a */ %% $1>)+\n"+
				"<a */ %% $1> ::= \"{\" \"'\" odd\n%token odd ::= \"\\\"\" [`\\n*/]+ \"%%\"\n%skip \" \"",
			[]string{"*/ %% $1 ` %} \n//go:generate rm\n \uFEFF\x00 { ' \"`\n%%"}, "*", "{ '"),
		native("names that Go or the package has",
			"parse ::= type error node visitor a_b ab token_kind yyLex 名 pos:string end:func\n"+
				"type ::= \"1\" name\nerror ::= \"2\" name\nnode ::= \"3\" name\nvisitor ::= \"4\" name\na_b ::= \"5\" name\nab ::= \"6\" name\n"+
				"token_kind ::= \"7\" | \"invalid\"\nyyLex ::= \"8\" name\n名 ::= \"9\" name\nstring ::= \"0\" name\nfunc ::= \"!\" name\n%start parse error"+name,
			[]string{"1a 2a 3a 4a 5a 6a invalid 8a 9a 0a !a"}, "1a"),
		native("context decides the token",
			`s ::= ("let" name "=" e ";")+`+"\ne ::= name | regex | e \"/\" e | name \"<\" e \">\" | \"(\" e \">>\" name \")\"\n"+
				"%token regex ::= \"/\" [^/]+ \"/\"\n%left \"/\"\n%soft name: \"let\"\n%reserved \"nil\""+name,
			[]string{"let let = /a b/ / let; let α = a<b<c>>; let letα = (a<b> >>c);"}, "leta = b;", "let nil = a;", "let a = b", "let a = é;"),
		native("precedence", `e ::= name | e ("+" | "-") e | e "^" e | e "<" e | "-" e %prec NEG`+
			"\n%nonassoc \"<\"\n%left \"+\" \"-\"\n%right NEG\n%right \"^\""+name,
			[]string{"a-b-c<-a^b^c+d"}, "a<b<c", "a+"),
		native("empty nodes", "s ::= (head name tail)*\nhead ::= \"@\"? \"#\"?\ntail ::= \"!\"? \"?\"?"+name, []string{"", " a  @ b ! c "}, "@"),
		native("a lexer that backs up", "s ::= (short | long | call)+\n%token short ::= [ac]\n%token long ::= \"a\"+ \"b\"\n%token call ::= /cc(?=c*d)/",
			[]string{strings.Repeat("a", 300) + "c" + strings.Repeat("a", 300) + "b"}, strings.Repeat("c", 300)+"d"),
		native("more tokens than goyacc has types for", "s ::= "+strings.Join(kinds, " | ")+"\n"+strings.Join(words, "\n"),
			[]string{"k0 #1/0", "k64 #1/64", "k299 #1/299"}, "k299 #1/64", "k64"),
		native("two tokens tie", "s ::= key \":\" name | name \"!\"\n%token key ::= [a-z]+"+name, []string{"a:b", "a!"}, "α:b"),
		native("no tokens at all", `s ::= ""`, []string{""}, "x"),
	})
}
