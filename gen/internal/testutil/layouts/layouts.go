// Package layouts holds small languages that between them use every directive
// for layout, for the tests of each stage that must respect those.
package layouts

// A Language is a grammar, and inputs with what must come of them.
type Language struct {
	Name, Grammar string
	// Forks says that the grammar is not LALR(1).
	Forks bool
	Cases []Case
}

// A Case is an input and its error, or its tree. A tree shows each leaf's text,
// and brackets round each node that has children, but for the root.
type Case struct{ Input, Want string }

const version, name = "%version 1\n", "\n%token name ::= [a-z]+\n"

// All lists the languages.
var All = []Language{
	{Name: "indentation", Grammar: version + `
file  ::= stmt*
stmt  ::= value newline -> Simple | "if" name ":" suite -> If
suite ::= newline indent stmt+ dedent
value ::= name | "(" value* ")" -> List | left:name "+" right:value -> Sum
%skip [ \t]+ | "\r" | "#" [^\n]*
%join "\\" "\r"? "\n"
%hide suite
%insert newline
%indent indent dedent
%inside "(" ")" %skip newline` + name,
		Cases: []Case{
			{"", ""},
			{"\n  \n# only a comment", ""},
			{"a\nb", "(a) (b)"},
			{"if a:\n  b\n  c\nd\n", "(a (b) (c)) (d)"},
			{"if a:\r\n\tif b:\r\n\t\tc\r\nd", "(a (b (c))) (d)"},
			{"if a:\n  if b:\n    c\n  d", "(a (b (c)) (d))"},
			{"if a: # why\n\n# not\n      # indented\n  b\n", "(a (b))"},
			{"if a:\n  (b\nc\n     d)\n  e", "(a ((b c d)) (e))"},
			{"if a:\n  b + \\\nc\n  d", "(a ((b c)) (d))"},
			{"\uFEFFif a:\n b", "(a (b))"},
			{"  a", `1:3: unexpected indentation, expected "(", "if", end of input or name`},
			{"a\n b", `2:2: unexpected indentation, expected "(", "if", end of input or name`},
			{"if a:\nb", `2:1: unexpected "b", expected indent`},
			{"if a:\n", `2:1: unexpected end of input, expected indent`},
			{"if a:\n if b:\nc", `3:1: unexpected end of an indented block, expected indent`},
			{"if a:\n    b\n  c", `3:3: unexpected indentation that matches no line above, expected "(", "if", dedent or name`},
			{"if a:\n\tb\n        c", `3:9: unexpected indentation that matches no line above, expected "(", "if", dedent or name`},
			{"a +\nb", `1:4: unexpected end of line, expected "(" or name`},
			{"(a", `1:3: unexpected end of input, expected "(", ")", "+" or name`},
		}},
	{Name: "semicolons", Grammar: version + `
file ::= (stmt ";")*
stmt ::= expr | "return" expr? -> Return | "{" (stmt ";")* "}" -> Block
expr ::= name | expr "+" name -> Sum | expr "(" (expr ",")* expr? ")" -> Call
%skip [ \t\n]+ | "//" [^\n]* | "/*" [^]*? "*/"
%reserved
%insert ";" after name "return" ")" "}"
%insert ";" before "}"` + name,
		Cases: []Case{
			{"a\nb;c", "a b c"},
			{"a +\nb // c\n", "(a b)"},
			{"return\na", "return a"},
			{"return /* */ a", "(a)"},
			{"return /*\n*/ a", "return a"},
			{"f(a,\nb,\n)", "(f a b)"},
			{"{a; {b}}\n{}", "(a (b)) {}"},
			{"a\n+ b", `2:1: unexpected "+", expected "return", "{", end of input or name`},
			{"f(a\n)", `1:4: unexpected end of line, expected "(", ")", "+" or ","`},
			{"a}", `1:2: unexpected "}", expected "(", "+" or ";"`},
			{"{a +}", `1:5: unexpected "}", expected name`},
		}},
	{Name: "forked semicolons", Forks: true, Grammar: version + `
file ::= (stmt ";")*
stmt ::= expr | "if" expr "{" (stmt ";")* "}" -> If
expr ::= name | type "{" expr "}" -> Literal
type ::= name "?"?
%reserved
%insert ";" after name "}"
%insert ";" before "}"` + name,
		Cases: []Case{
			{"if a {b}", "(a b)"},
			{"if a {b} {c}", "(((a) b) c)"},
			{"if a {b\n}\nc", "(a b) c"},
			{"if a {b\n} {c}", `2:3: unexpected "{", expected ";"`},
		}},
	{Name: "newline tokens", Grammar: version + `
file  ::= (name "=" value | block)? (nl (name "=" value | block)?)*
block ::= name "{" file "}"
value ::= name | "[" value* "]" -> List | "{" file "}" -> Object
%token nl ::= "\r"? "\n"
%hide nl
%skip " "
%inside "[" "]" %skip nl
%inside "{" "}"` + name,
		Cases: []Case{
			{"a = [b\nc]\nd = e", "(a (b c)) (d e)"},
			{"a = [\n{b = c\nd = e}\n]", "(a (((b c) (d e))))"},
			{"a = [{b =\nc}]", `1:10: unexpected "\n", expected "[", "{" or name`},
		}},
	{Name: "templates", Grammar: version + `
file    ::= expr*
expr    ::= name | string | heredoc | "{" expr* "}" -> Set
string  ::= '"' (text | hole)* '"'
heredoc ::= open (line | hole)* close
hole    ::= "${" expr "}"
%token text  ::= ([^"$] | "$" (?! "{"))+
%token line  ::= "\n" | ([^\n$] | "$" (?! "{"))+
%token open  ::= "<<" tag:[A-Z]+ (?= "\n")
%token close ::= "\n" " "* %same(tag) (?= "\n" | (?! [^]))
%hide open close
%skip [ \n]+ | "#" [^\n]*
%inside string %skip ""
%inside heredoc %skip ""
%inside hole` + name,
		Cases: []Case{
			{`" a # b" c # d`, "( a # b) c"},
			{`"a ${ b # c` + "\n" + `} $d"`, "(a  (b)  $d)"},
			{`"${ {"${a}" {b}} } c"`, "(((((a)) (b)))  c)"},
			{"<<A\nB\n AA\n${ b }\n A\nc", "(\n B \n  AA \n (b)) c"},
			{"<<A\n${ <<B\nA\nB\n}\nA", "(\n ((\n A)))"},
			{"<<A\nb\nB", `3:2: unexpected end of input, expected "${", close or line`},
			{`"${a"`, `1:5: unexpected "\"", expected "}"`},
		}},
	{Name: "enclosures", Grammar: version + `
file ::= (name | long | raw | code | "[" name "]" -> Index | "/" -> Slash)*
%token long ::= "[" level:"="* "[" [^]*? "]" %same(level) "]"
%token raw  ::= "r" marks:"#"* '"' [^\n]*? '"' %same(marks) [0-9]*
%token code ::= "{" (code | "'" [^']* "'" | [^{}']+)* "}"
comment     ::= "/*" (comment | [^])* "*/"
%skip [ \n]+ | comment | "--" long | "--" [^\n]*` + name,
		Cases: []Case{
			{"[[a]] [=[ ]] ]==] ]=] [b]", "[[a]] [=[ ]] ]==] ]=] (b)"},
			{`r r"a" r##"a"#"##12 rr`, `r r"a" r##"a"#"##12 rr`},
			{"{a {b '}'} c} d", "{a {b '}'} c} d"},
			{"a /* 1 /* 2 /* 3 /* 4 /* 5 /* 6 /* 7 /* 8 /* 9 /* 10 */ */ */ */ */ */ */ */ */ */ b /**/ / c", "a b / c"},
			{"a --[==[ b\n]] ]==] c -- d\n--[ e\nf", "a c f"},
			{"a /* /* */ b", `1:3: unexpected "/*", expected "/", "[", code, end of input, long, name or raw`},
			{"[=[ a ]]", `1:1: unexpected "[=[", expected "/", "[", code, end of input, long, name or raw`},
			{"r#\"a\n\"#", `1:1: unexpected "r#\"", expected "/", "[", code, end of input, long, name or raw`},
		}},
}
