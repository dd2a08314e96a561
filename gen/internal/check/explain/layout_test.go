package explain

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
)

func TestExamplesRespectLayout(t *testing.T) {
	const sum = "\ne ::= e \"+\" e | \"n\"\n"
	for _, test := range []struct {
		grammar, marked string
		whole           bool
	}{
		{`s ::= "if" nl in "if" nl in e nl out out "end" nl` + sum + "%insert nl\n%indent in out", "if\n  if\n    n + n • + n\nend\n", true},
		{`s ::= "if" in e out "end"` + sum + "%indent in out", "if\n  n + n • + n\nend", true},
		{`s ::= "go" "<" e ">" "end"` + sum + `%inside "<" ">" %skip ""`, "go <n+n•+n> end", true},
		{`s ::= open line "{" e "}" close "end"` + sum + `%inside open close %skip ""
%inside "{" "}"
%skip [ \n]
%token open ::= "<<" tag:[A-Z]+ (?= "\n")
%token line ::= [a-z]+ | "\n"
%token close ::= "\n" %same(tag) (?= "\n")`, "<<A\n{ n + n • + n }\nA\nend", true},
		{`s ::= call "(" e ")"` + sum + `%token call ::= "f" (?= "(")`, "f( n + n • + n )", true},
		// The lexer gives no nl inside brackets.
		{`s ::= "(" e nl ")" nl` + sum + "%insert nl\n" + `%inside "(" ")" %skip nl`, "( n + n • + n\n)\n", false},
	} {
		r := compiled(t, test.grammar)
		conflicts, _ := Explain(r)
		example := conflicts[0].Example
		if example.Marked() != test.marked || example.Whole != test.whole {
			t.Errorf("%s\ngot %q, whole: %v", test.grammar, example.Marked(), example.Whole)
		}
		if _, err := interpret.New(r).Parse(example.Text()); (err == nil) != test.whole {
			t.Errorf("%q: %v", example.Text(), err)
		}
	}
}
