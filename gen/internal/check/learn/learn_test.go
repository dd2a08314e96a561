package learn_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/learn"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A lesson is a page, the files that the search is given, and others that its overlay must get right.
type lesson struct {
	name, page       string
	valid, invalid   []string
	accepts, rejects []string
	says             []string
}

const calls = `
program   ::= statement*
statement ::= "let" name "=" value ";" | "show" value ";"
value     ::= name | number | string | "[" (value ("," value)*)? "]"
name      ::= [a-z]+
`

var lessons = []lesson{{
	name: "comments and tokens in prose", page: calls,
	valid:   []string{"// first\nlet a = 0x1F;", "show 'b'; /* c */", "show [1.5, \"d\"];"},
	accepts: []string{"/* x\n y */ show [0xAB, 'c']; // z"}, rejects: []string{"# x\nshow 1;", "show 0b1;", "show `a`;"},
	says: []string{"# 1 more file parses.\nnumber |= \"0\" [xX]", "3 of 3 valid files accepted"},
}, {
	name: "comments that nest", page: calls,
	valid:   []string{"/* a /* b */ c */ show 1;"},
	accepts: []string{"/* /* /* */ */ */"}, rejects: []string{"/* /* */"},
}, {
	name: "a closer that repeats its opener", page: calls,
	valid:   []string{"show [==[ a ]] b\n]==];", "show [1];"},
	accepts: []string{"show [=[x]=];"}, rejects: []string{"show [=[x]==];"},
}, {
	name: "the start rule", page: "book ::= chapter+ index\nchapter ::= \"chapter\" entry\nindex ::= \"index\" entry\nentry ::= \"{\" (word | entry)* \"}\"\nword ::= [a-z]+",
	valid: []string{"{a {b}}", "{}"}, accepts: []string{"{{c}}"}, rejects: []string{"a", "index {}"},
	says: []string{"%start entry"},
}, {
	name: "letter case, but for the keyword that an invalid file has", page: "query ::= \"GET\" name \"FROM\" name \"ALL\"?\nname ::= [a-z]+",
	valid: []string{"get a FROM b"}, invalid: []string{"GET a FROM b all"},
	accepts: []string{"Get a from b"}, rejects: []string{"get a from b All"},
}, {
	name: "a value that may be left out", page: calls,
	valid:   []string{"let a; show a;", "let b = 1;"},
	accepts: []string{"let c;"}, rejects: []string{"let c 1;", "let c =;"},
}, {
	name: "remarks after names", page: "program ::= (\"copy\" NAME(source) \"to\" NAME(target) \";\")*",
	valid: []string{"copy a to b;"}, accepts: []string{"copy c to d; copy e to f;"}, rejects: []string{"copy a b to c d;"},
}, {
	name: "a line end after the last item of a list", page: "file ::= item (\";\" item)*\nitem ::= \"let\" name \"=\" name | \"{\" file \"}\"\nname ::= [a-z]+",
	valid:   []string{"let a = b\nlet c = d\n", "let a = b; let c = d\n{ let e = f\nlet g = h\n}\n"},
	accepts: []string{"let x = y\n"},
}, {
	name: "parentheses that an abstract syntax leaves out", page: "file ::= (e \";\")*\ne ::= name | e \"+\" e | \"-\" e\nname ::= [a-z]+",
	valid: []string{"a + (b + -c);", "a;"}, accepts: []string{"((a)) + -(b);"}, rejects: []string{"(a;", "();"},
	says: []string{`e |= "(" e ")"`},
}, {
	name:  "doubled backslashes, and a line that may end with the input",
	page:  "file ::= (key \" \" (char - lineEnd)+ lineEnd)+\nkey ::= [a-z]+\nlineEnd ::= \"\\n\" | EOF\nchar ::= [\\\\u{0}-\\\\u{10FFFF}]",
	valid: []string{"a b c\nd é"}, accepts: []string{"x ?", "x y\n"}, rejects: []string{"x \n", "x y\n\n"},
}, {
	name: "a file that is slow to parse, and so waits its turn", page: "file ::= (e \";\")*\ne ::= name | e op e\nop ::= \"+\" | \"*\"\nname ::= [a-z]+",
	valid: []string{"a; # b", strings.Repeat("a + ", 400) + "a; // c"}, accepts: []string{"# x\n// y\nz;"},
	says: []string{"2 of 2 valid files accepted"},
}, {
	name: "a list whose last line has no line end", page: "file ::= item (\";\" item)*\nitem ::= \"let\" name \"=\" name\nname ::= [a-z]+",
	valid:   []string{"let a = b\nlet c = d\nlet e = f", "let a = b; let c = d\nlet e = f"},
	accepts: []string{"let x = y"}, rejects: []string{"let x = y;; let z = y"},
}, {
	name: "no token in place of a misspelt name", page: "file ::= (\"show\" (hexHumber | word) \";\")*\nhexNumber ::= \"0x\" [0-9a-f]+\nword ::= \"a\" | \"b\"",
	valid: []string{"show a;", "show zzz;"}, accepts: []string{"show 0x1f;"}, says: []string{"%rename hexHumber hexNumber"},
}, {
	name: "a trailing comma", page: calls,
	valid: []string{"show [1, 2,];", "show [];"}, invalid: []string{"show [,];"},
	accepts: []string{"show [[a,],];"}, rejects: []string{"show [1,,];", "show [1 2];"},
}, {
	name: "no repair that lets an invalid file through", page: calls,
	valid: []string{"show [1, 2,];", "show 1;"}, invalid: []string{"show [1, 2,];\n"},
	rejects: []string{"show [1, 2,];"}, says: []string{"1 of 2 valid files accepted", "Still failing in `value`"},
}, {
	name: "a rule that nothing uses", page: calls + `loop ::= "repeat" number "{" statement* "}"`,
	valid:   []string{"repeat 2 { show a; repeat 3 { } } show b;"},
	accepts: []string{"show 1; repeat 1 { let a = 2; }"}, rejects: []string{"repeat { }"},
}, {
	name:  "an empty rule that nothing uses",
	page:  "file ::= stmt+\nstmt ::= a_stmt | b_stmt | c_stmt\na_stmt ::= \"a\" NAME\nb_stmt ::= \"b\" NAME\nc_stmt ::= \"c\" NAME\nempty_stmt ::= ()",
	valid: []string{"a x c y"}, accepts: []string{"b z"}, rejects: []string{""},
}, {
	name: "a statement that the page lacks", page: calls,
	valid:   []string{"import \"a\" as b;\nshow b;\nshow 1;", "import \"c\" as d;\nlet e = d;\nshow 1;"},
	accepts: []string{"show 1; import \"e\" as f;"}, rejects: []string{"import as f;", "export \"e\" as f;"},
}, {
	name: "junk is not learnt", page: calls + "\nanything ::= [^]*",
	valid: []string{"show 1;", "} ) ?? ]"}, rejects: []string{"] ?? ) }"}, says: []string{"1 of 2 valid files accepted"},
}, {
	name: "semicolons at line ends", page: calls,
	valid:   []string{"let a = [1,\n 2]\nshow a\n", "show 1\nshow \"b\""},
	accepts: []string{"let b =\n c\n"}, rejects: []string{"show a show b", "show [1\n, 2]"},
}, {
	name:    "indentation, and a block that is left undefined",
	page:    "file ::= statement*\nstatement ::= simple | \"if\" call \":\" suite\nsimple ::= call newline\ncall ::= name \"(\" (call (\",\" call)*)? \")\"\nname ::= [a-z]+",
	valid:   []string{"if a():\n  b(c(),\n d())\n\n  if e(): f()\ng()\n"},
	accepts: []string{"if a():\n if b():\n  c()"}, rejects: []string{"if a():\nb()\n", "a()\n  b()\n", "a() b()\n"},
}, {
	name:  "a name that was taken for a phrase",
	page:  "list ::= ('item' Name ';')*\nName ::= (Letter | '_') (Letter | Digit | '.')*\nLetter ::= [a-z]\nDigit ::= [0-9]",
	valid: []string{"item a.b1;"}, accepts: []string{"item _c;"}, rejects: []string{"item a b;"},
}, {
	name:  "literals that are regular expressions, and a list written as a call",
	page:  "```ebnf\ntable = `table` word `{` commasep( word ) `}`\n\nword = `[a-z][a-z0-9]*`\n```\n",
	valid: []string{"table a { b1, c }"}, accepts: []string{"table x9 {}"}, rejects: []string{"table 9 {}", "table a { b c }"},
}, {
	name: "a file that is a list of the start rule", page: "rule ::= \"allow\" name \"to\" name \";\"\nname ::= [a-z]+",
	valid: []string{"allow a to b; allow c to d;"}, accepts: []string{"allow a to b; allow c to d; allow e to f;"}, rejects: []string{"", "allow a; allow b;"},
}, {
	name:  "a rule that could not be read, and characters in a table",
	page:  "# Gap\n\n| Space | U+0020 |\n| Ideographic space | U+3000 |\n\n# Grammar\n\n```ebnf\nrow ::= cell (gap cell)*\ncell ::= [a-z]+ ¶\ngap ::= See the table of these characters\n```\n",
	valid: []string{"ab c"}, accepts: []string{"a\u3000b"}, rejects: []string{"a1"},
}, {
	name: "one more operator", page: "e ::= e (\"+\" | \"*\") e | name | \"(\" e \")\"\nname ::= [a-z]+",
	valid: []string{"a - b", "a + b * c"}, accepts: []string{"(a) - (b + c)"}, rejects: []string{"a -"},
}, {
	name: "a reserved word", page: calls,
	valid: []string{"let a = b;"}, invalid: []string{"let show = b;"}, rejects: []string{"let show = 1;"},
	says: []string{"1 more invalid file is rejected"},
}, {
	name:  "blanks that ABNF leaves implicit, and a missing bar",
	page:  "list = \"(\" item *(\",\" item) \")\"\nitem = list / word\nword = 1*(%x30-39 / %x41-5A %x61-7A)\n",
	valid: []string{"( ab , (C1))"}, accepts: []string{"(z,\n Z)"}, rejects: []string{"(a b)"},
}, {
	name: "the page's words alone", page: "# Values\n\nA comment starts with `--`. Numbers look like 12 or 0x1F.\n\n```ebnf" + calls + "```\n",
	accepts: []string{"show 0xA; -- ten"}, rejects: []string{"show 1; // one"},
}}

func filesOf(texts []string) (files []examples.File) {
	for i, text := range texts {
		files = append(files, examples.File{Name: fmt.Sprint("file", i+1), Text: text})
	}
	return files
}

func (l lesson) learn() (*load.Result, string) {
	loaded := load.Text("page.md", l.page)
	return loaded, learn.Overlay(compile.Grammar(loaded), examples.Set{Valid: filesOf(l.valid), Invalid: filesOf(l.invalid)}, nil)
}

func TestLessons(t *testing.T) {
	for _, l := range lessons {
		t.Run(l.name, func(t *testing.T) {
			loaded, overlay := l.learn()
			mended := compile.Grammar(loaded.With(overlay))
			if mended.Diagnostics.HasErrors() {
				t.Fatalf("%v\n%s", mended.Diagnostics, overlay)
			}
			recognizer := examples.NewRecognizer(mended)
			for _, text := range l.accepts {
				if err := recognizer.Run(text); err != nil {
					t.Errorf("%q: %v", text, err)
				}
			}
			for _, text := range l.rejects {
				if recognizer.Run(text) == nil {
					t.Errorf("%q is accepted", text)
				}
			}
			for _, words := range l.says {
				if !strings.Contains(overlay, words) {
					t.Errorf("the overlay lacks %q", words)
				}
			}
			if t.Failed() {
				t.Log(overlay)
			}
		})
	}
}

func TestRepeatsOnAnyNumberOfProcessors(t *testing.T) {
	l := lesson{page: calls, valid: []string{"# a\nshow [1, 2,];\nuse b;\nshow b;", "use c;\nshow 'd';\nshow 1;"}}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	_, alone := l.learn()
	runtime.GOMAXPROCS(4)
	if _, together := l.learn(); together != alone {
		t.Errorf("one processor gave\n%s\nand four gave\n%s", alone, together)
	}
}

func TestSaysThatErrorsRemain(t *testing.T) {
	const page = "%version 1\n%lexer characters\nfile ::= \"x\" | [a-z]+ - last\nlast ::= \"a\" %end"
	if _, overlay := (lesson{page: page, valid: []string{"x"}}).learn(); !strings.Contains(overlay, "still has errors") {
		t.Errorf("got\n%s", overlay)
	}
}
