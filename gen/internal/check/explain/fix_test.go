package explain

import (
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

const (
	keepsAll     = "All sampled sentences still parse, and keep today's trees."
	changesTrees = "All sampled sentences still parse, but some get another tree"
)

func TestFixes(t *testing.T) {
	for _, test := range []struct {
		name, grammar, want, says string
		unsafe                    bool
	}{{
		name:    "usual order",
		grammar: `c ::= c ("AND" | "OR") c | "NOT" c | "x"`,
		want:    `%left "OR"; %left "AND"; %right "NOT"`, says: changesTrees,
	}, {
		name:    "one operator, which groups to the left today",
		grammar: `e ::= e "+" e | "n"`,
		want:    `%left "+"`, says: "this is a guess from other languages. " + keepsAll,
	}, {
		name:    "a sign that is also an operator",
		grammar: `e ::= e "^" e | e "*" e | e "-" e | "-" e | e "!" | "n"`,
		want:    `%left "-"; %left "*"; %right unary_e; %right "^"; %left "!"; e -= "-" e; e |= "-" e %prec unary_e`,
		says:    `differ most on "^", "!" and unary "-"`,
	}, {
		name:    "a cast binds like a sign",
		grammar: `e ::= "(" "int" ")" e | e "+" e | "n"`,
		want:    `%left "+"; %right ")"`, says: changesTrees,
	}, {
		name:    "juxtaposition and a postfix operator",
		grammar: `r ::= r "|" r | r r | r "*" | "a"`,
		want:    `%left "|"; %left juxtaposed_r; %left "*"; r -= r r; r |= r r %prec juxtaposed_r`, says: "juxtaposition",
	}, {
		name: "named operators in rules of their own",
		grammar: `e ::= product | sum | "n"
			product ::= e TIMES e
			sum ::= e sign e
			sign ::= "+" | "-"
			%phrase sign
			%token TIMES ::= "*"`,
		want: `%left "+" "-"; %left TIMES; %inline sign`, says: changesTrees,
	}, {
		name: "levels that the rules name, tightest first",
		grammar: `e ::= e op e | "n"
			op ::= mul_op | "&&" | add_op
			mul_op ::= "*" | "&"
			add_op ::= "+" | "^"
			%phrase op mul_op add_op`,
		want: `%left "&&"; %left "+" "^"; %left "*" "&"; %inline op`, says: `The names give the order. The place of "&&" is a guess.`,
	}, {
		name: "levels that are tokens",
		grammar: `e ::= e MULOP e | e ADDOP e | "n"
			%token MULOP ::= "&" | "*"
			%token ADDOP ::= "+" | "|"`,
		want: `%left ADDOP; %left MULOP`, says: "The names give the order.",
	}, {
		name:    "levels that the alternatives list",
		grammar: `e ::= e ("*" | "<<") e | e ("+" | "|") e | "n"`,
		want:    `%left "+" "|"; %left "*" "<<"`, says: "The order of the levels is a guess.",
	}, {
		name:    "a level below a declared one",
		grammar: "e ::= e \"+\" e | e \"*\" e | \"n\"\n%left \"*\"",
		want:    `%left "+"`, says: "move them to where they belong", unsafe: true,
	}, {
		name:    "a level above the declared ones",
		grammar: "e ::= e \"+\" e | e \"*\" e | \"n\"\n%left \"+\"",
		want:    `%left "*"`, says: changesTrees,
	}, {
		name:    "a second start rule",
		grammar: "%start s e\ns ::= \"x\"\ne ::= e \"+\" e | e \"*\" e | \"n\"",
		want:    `%left "+"; %left "*"`, says: changesTrees,
	}, {
		name:    "dangling else",
		grammar: `s ::= "if" "c" "then" s ("else" s)? | "x"`,
		want:    `%right "then" "else"`, says: keepsAll,
	}, {
		name:    "dangling else after a bracket",
		grammar: `s ::= "if" "(" "c" ")" s | "if" "(" "c" ")" s "else" s | "x"`,
		want:    `%right ")" "else"`, says: keepsAll,
	}, {
		name: "a dangling part, in a construct that begins with a rule",
		grammar: `s ::= doc "if" s | doc "if" s "else" s | "x"
			doc ::= "[" s "]"`,
		want: `%right "if" "else"`, says: keepsAll,
	}, {
		name: "a duplicate that loses today",
		grammar: `e ::= set | n "." n | "[" e "]"
			set ::= n "." n | "{" e "}"
			%token n ::= [a-z]+`,
		want: `e -= n "." n`, says: keepsAll + " It removes the node type",
	}, {
		name: "a duplicate that has a name",
		grammar: `e ::= set | n "." n -> Field | "[" e "]"
			set ::= n "." n | "{" e "}"
			%token n ::= [a-z]+`,
		want: `e -= n "." n`, says: "It removes the node type `Field`.", unsafe: true,
	}, {
		name: "too little lookahead",
		grammar: `s ::= a "x" "y" | "p" "q" "x" "z"
			a ::= "p" "q"
			%phrase a`,
		want: `%inline a`, says: keepsAll,
	}, {
		name: "tokens that collide to no effect",
		grammar: `s ::= INT | REAL
			%token INT ::= [0-9]+
			%token REAL ::= [0-9]+ ("." [0-9]+)?`,
		want: `%priority 1 INT`, says: keepsAll,
	},
		{name: "a priority for the token that loses today", grammar: `s ::= REAL | INT
			%token INT ::= [0-9]+
			%token REAL ::= [0-9]+ ("." [0-9]+)?`, want: `%priority 1 INT`, says: changesTrees, unsafe: true},
		{name: "merged states", grammar: mergedStates, want: `%inline p q`, says: keepsAll},
		{name: "colliding tokens", grammar: collidingTokens, want: `%priority 1 HEX`, says: "It rejects `a !`", unsafe: true},
	} {
		t.Run(test.name, func(t *testing.T) {
			conflicts, _ := Explain(compiled(t, test.grammar))
			if len(conflicts) == 0 {
				t.Fatal("no conflict")
			}
			for _, c := range conflicts {
				if c.Fix == nil {
					t.Fatalf("%s has no fix", c.Key)
				}
				got := strings.ReplaceAll(c.Fix.Overlay, "\n", "; ")
				if got != test.want || c.Fix.Safe == test.unsafe || !strings.Contains(c.Fix.Advice(), test.says) {
					t.Fatalf("%s: got %s\n%s\nSafe is %v", c.Key, got, c.Fix.Advice(), c.Fix.Safe)
				}
			}
			if left := sortedKeys(compiled(t, test.grammar, conflicts[0].Fix.Overlay)); len(left) > 0 {
				t.Errorf("the fix leaves %v", left)
			}
		})
	}
}

func TestNoFixIsProposedThatWouldNotWork(t *testing.T) {
	for name, text := range map[string]string{
		"neither alternative covers the other": `s ::= a | b
			a ::= "x" "y" "p"?
			b ::= "x" "y" "q"?
			%phrase a b`,
		"the alternative that is covered wins today": `e ::= "x" "." "y" | set | "n"
			set ::= "x" "." "y" | "{" e "}"`,
		"the rules are recursive, so cannot be inlined": `s ::= a "y" | b "z"
			a ::= "(" a ")" | "x" "x"
			b ::= "(" b ")" | "x" "x"`,
	} {
		conflicts, _ := Explain(compiled(t, text))
		if len(conflicts) != 1 || conflicts[0].Fix != nil {
			t.Errorf("%s: want one conflict with no fix, got %+v", name, conflicts)
		}
	}
}

func TestNoLevelsAreProposedForAFlatListOfOperators(t *testing.T) {
	conflicts, _ := Explain(compiled(t, `e ::= "n" (op e)* | "not" e (op e)*
		op ::= "+" | "*"
		%phrase op`))
	if len(conflicts) == 0 {
		t.Fatal("no conflict")
	}
	for _, c := range conflicts {
		if c.Fix != nil {
			t.Errorf("%s: got the fix\n%s", c.Key, c.Fix.Overlay)
		}
	}
}

func TestFixesOfGrammarsWithErrors(t *testing.T) {
	for operand, want := range map[string]string{
		"NUMBER":                      "another tree, such as `NUMBER + NUMBER * NUMBER`",
		"n\n%token n ::= \"#\" digit": "is not tested",
	} {
		conflicts, _ := Explain(compile.Grammar(load.Text("g.ebnf", "%version 1\ne ::= e \"+\" e | e \"*\" e | "+operand)))
		if fix := conflicts[0].Fix; fix.Safe == (want == "is not tested") || !strings.Contains(fix.Advice(), want) {
			t.Errorf("got %+v: %s", fix, fix.Advice())
		}
	}
}
