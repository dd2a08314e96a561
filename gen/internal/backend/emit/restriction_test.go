package emit_test

import "testing"

func TestRestrictionsCompiled(t *testing.T) {
	const header = "%version 1\n%token name ::= [x-z]+\n%start file\n"
	checkVerdicts(t, []verdicts{
		{
			"next", "ebnf", header + `file ::= (stmt (";" | %end))* %end
stmt ::= "if" stmt ("else" stmt | (?! "else")) | name ("{" "}" | %phrase(?! "{")) | "{" stmt "}"`,
			[]string{"", "x; if if y else z ", "x {}; {y}"}, []string{"x y", "if x else", "x {y}"},
		},
		{
			"lines", "ebnf", header + `file ::= (stmt | newline)* %end
stmt ::= name (newline | ":" newline indent stmt+ dedent)
%insert newline
%indent indent dedent`,
			[]string{"x", "x:\n y:\n  z", "x:\n y\nz\n\n"}, []string{"x:", "x y"},
		},
		{
			"words", "ebnf", "%version 1\n%lexer characters\ns ::= (word | \" \" | note)*\nword ::= [a-z]+ (?! [a-z])\nnote ::= \"#\" [a-z ]* (\"\\n\" | %end)",
			[]string{"ab cd", "a#b c\nd #e"}, []string{"a#b#", "a\n"},
		},
	})
}
