package interpret_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/templates/driver"
)

const script = `
file ::= (stmt ";")*
stmt ::= "let" "mut"? name "=" e -> Let | "if" name "then" stmt ("else" stmt)? -> If
       | "{" (stmt ";")* "}" -> Block | "do" name "(" (e ("," e)* ","?)? ")" -> Call
e    ::= e ("+" | "-" | "*" | "^" | "<") e -> Binary | "-" e %prec NEG -> Minus | "(" e ")" -> Paren | name | string
%nonassoc "then"
%nonassoc "else"
%nonassoc "<"
%left "+" "-"
%left "*"
%right NEG
%right "^"
%token name   ::= [a-z]+
%token string ::= '"' [^"]* '"'
%skip [ \t\r\n]+ | "//" [^\n]* | "/*" [^*]* "*/"
%reserved "let" "mut" "if" "then" "else" "do"
%ignorecase
`

// An editor changes the tree of a source.
type editor struct {
	roundTripper
	*driver.Source
	src string
}

// find returns the outermost node below the root that has a text.
func (e editor) find(text string) *driver.Tree {
	for n := range driver.Preorder(e.Root) {
		if n != driver.Node(e.Root) && n.End() <= len(e.src) && driver.Text(e.src, n) == text {
			return n.(*driver.Tree)
		}
	}
	e.Fatalf("no node is %q", text)
	return nil
}

// splice puts other nodes in the place of one.
func (e editor) splice(old *driver.Tree, nodes ...*driver.Tree) {
	for n := range driver.Preorder(e.Root) {
		for i, field := range n.(*driver.Tree).Fields {
			if at := slices.Index(field.Nodes, old); at >= 0 {
				n.(*driver.Tree).Fields[i].Nodes = slices.Concat(field.Nodes[:at], nodes, field.Nodes[at+1:])
				return
			}
		}
	}
}

func (e editor) stmt(text string) *driver.Tree {
	for n := range driver.Preorder(e.ParseSource(text + ";").Root) {
		if n.End() == len(text) {
			return n.(*driver.Tree)
		}
	}
	e.Fatalf("%q is no statement", text)
	return nil
}

func (e editor) expr(text string) *driver.Tree { return e.stmt("let x = " + text).Fields[2].Nodes[0] }

func (e editor) binary(left *driver.Tree, op string, right *driver.Tree) *driver.Tree {
	n := e.expr("a" + op + "b")
	n.Fields[0].Nodes[0], n.Fields[2].Nodes[0] = left, right
	return n
}

func remove(text string) func(editor) { return func(e editor) { e.splice(e.find(text)) } }

func rename(from, to string) func(editor) {
	return func(e editor) { e.find(from).Fields[0].Text = to }
}

func replace(text, by string) func(editor) {
	return func(e editor) { e.splice(e.find(text), e.expr(by)) }
}

func newEditor(t *testing.T, grammar string) func(src string) editor {
	r := newRoundTripper(t, mustCompile(t, "%version 1\n"+grammar), "")
	return func(src string) editor { return editor{r, r.ParseSource(src), src} }
}

func TestOnlyWhatIsEditedChanges(t *testing.T) {
	const lines = "// head\n\n// on a\nlet a = x; // after a\n\n// section\n\nlet b = y;\n/* on c */ let c = z; // after c\n// tail\n"
	open := newEditor(t, script)
	for _, c := range []struct {
		name, src string
		edit      func(editor)
		want      string
	}{
		{"text", "LET  a=b /* c */ ;", rename("b", "long"), "LET  a=long /* c */ ;"},
		{"enum", "let a = b+c;", func(e editor) { e.find("b+c").Fields[1] = e.expr("a*b").Fields[1] }, "let a = b*c;"},
		{"set flag", "let a=b;", func(e editor) { e.find("let a=b").Fields[0].Text = "mut" }, "let mut a=b;"},
		{"clear flag", "let MUT a=b;", func(e editor) { e.find("let MUT a=b").Fields[0].Text = "" }, "let a=b;"},
		{"words do not join", `if a then let b="s"else{};`, replace(`"s"`, "s"), `if a then let b=s else{};`},
		{"brackets on the right", "let a = b*c; // d", replace("c", "x+y"), "let a = b*(x + y); // d"},
		{"brackets on the left", "let a = b ^ c;", replace("b", "-x"), "let a = (-x) ^ c;"},
		{"no brackets", "let a = b - c;", replace("b", "x+y"), "let a = x + y - c;"},
		{"operators that do not group", "let a = b < c;", replace("b", "x<y"), "let a = (x < y) < c;"},
		{"a tighter operator", "let a = b+c+d;", func(e editor) { e.find("b+c+d").Fields[1] = e.expr("a*b").Fields[1] }, "let a = (b+c)*d;"},
		{"wrap", "let a = b+c; // d", func(e editor) {
			old := e.find("b+c")
			e.splice(old, e.binary(old, "*", e.expr("x")))
		}, "let a = (b+c) * x; // d"},
		{"delete first", "do f( a,  b,  c );", remove("a"), "do f( b,  c );"},
		{"delete middle", "do f( a,  b,  c );", remove("b"), "do f( a,  c );"},
		{"delete last", "do f( a,  b,  c );", remove("c"), "do f( a,  b );"},
		{"delete only", "do f(a);", remove("a"), "do f();"},
		{"closing comma", "do f(\n\ta, // one\n\tb, // two\n);", remove("b"), "do f(\n\ta, // one\n);"},
		{"append", "do f(\n\ta, // one\n\tb // two\n);", func(e editor) { e.splice(e.find("b"), e.find("b"), e.expr("x")) },
			"do f(\n\ta, // one\n\tb, // two\n\tx\n);"},
		{"prepend", "do f(a,b);", func(e editor) { e.splice(e.find("a"), e.expr("x"), e.find("a")) }, "do f(x,a,b);"},
		{"second item", "do f(a);", func(e editor) { e.splice(e.find("a"), e.find("a"), e.expr("x")) }, "do f(a, x);"},
		{"comments go with a deleted node", lines, remove("let a = x"),
			"// head\n\n// section\n\nlet b = y;\n/* on c */ let c = z; // after c\n// tail\n"},
		{"a heading stays", lines, remove("let b = y"),
			"// head\n\n// on a\nlet a = x; // after a\n\n// section\n\n/* on c */ let c = z; // after c\n// tail\n"},
		{"comments move", lines, func(e editor) { slices.Reverse(e.Root.Fields[0].Nodes) },
			"// head\n\n/* on c */ let c = z; // after c\n\n// section\n\nlet b = y;\n// on a\nlet a = x; // after a\n// tail\n"},
		{"a replacement inherits comments", "// a\nlet a = x; // b\n", func(e editor) { e.splice(e.find("let a = x"), e.stmt("do f()")) },
			"// a\ndo f(); // b\n"},
		{"insert a block", "{\r\n\tlet a = x; // a\r\n};\r\n", func(e editor) { e.splice(e.find("let a = x"), e.find("let a = x"), e.stmt("{do f();}")) },
			"{\r\n\tlet a = x; // a\r\n\t{\r\n\t\tdo f();\r\n\t};\r\n};\r\n"},
		{"move inwards", "// on f\ndo f(a,\n     b); // after f\n{\n  do g();\n};\n", func(e editor) {
			f, g := e.find("do f(a,\n     b)"), e.find("do g()")
			e.splice(f)
			e.splice(g, g, f)
		}, "{\n  do g();\n  // on f\n  do f(a,\n       b); // after f\n};\n"},
		{"fill a block", "{};", func(e editor) { e.find("{}").Fields[0].Nodes = []*driver.Tree{e.stmt("do f()")} }, "{\n    do f();\n};"},
		{"broken elsewhere", "let a = (b ;\nlet @ c = d\nlet e = f;", rename("f", "g"), "let a = (b ;\nlet @ c = d\nlet e = g;"},
		{"broken here", "do f(a, b ;", rename("b", "g"), "do f(a, g ;"},
		{"byte-order mark", "\ufefflet a = b; let c = d;", remove("let a = b"), "\ufefflet c = d;"},
	} {
		e := open(c.src)
		if got := e.Print(); got != c.src {
			t.Errorf("%s: untouched, it is %q", c.name, got)
		}
		c.edit(e)
		if got := e.Print(); got != c.want {
			t.Errorf("%s\ngot  %q\nwant %q", c.name, got, c.want)
		}
	}
}

func TestWhatTheGrammarCannotSayIsRefused(t *testing.T) {
	open := newEditor(t, script)
	const src = `let a = "s"; if b then do f(c) else {};`
	for want, edit := range map[string][]func(editor){
		"String.Text: it is not the text of one string":     {rename(`"s"`, `"" + "x"`), rename(`"s"`, `"`), rename(`"s"`, "s"), rename(`"s"`, "\"\xff\"")},
		"Name.Text: it is not the text of one name":         {rename("c", "else"), rename("c", "c, d"), rename("c", "c /* x */"), rename("c", " c"), rename("a", "mut a")},
		"Name.Text: the grammar requires it, and it is":     {rename("c", "")},
		"Let.E: the grammar requires it, and it is empty":   {remove(`"s"`)},
		"Call.Es: value 0 is nil":                           {func(e editor) { e.find("do f(c)").Fields[1].Nodes[0] = nil }},
		"If.Else: its text would be read back with another": {func(e editor) { e.splice(e.find("do f(c)"), e.stmt("if x then {}")) }},
		"Block: it lies inside itself":                      {func(e editor) { b := e.find("{}"); b.Fields[0].Nodes = []*driver.Tree{b} }},
		"Binary: the grammar has no alternative": {func(e editor) {
			sum := e.expr("a+b")
			sum.Fields[1].Numbers[0] = 99
			e.splice(e.find("c"), sum)
		}},
	} {
		for i, edit := range edit {
			e := open(src)
			edit(e)
			formatted, formatErr := e.Format(e.Root)
			printed, printErr := e.TryPrint()
			for _, err := range []error{formatErr, printErr} {
				if fault, ok := errors.AsType[*driver.PrintError](err); !ok || fault.Node == nil || !strings.HasPrefix(err.Error(), "cannot print "+want) {
					t.Errorf("edit %d gave %q, %q and %v; want %s", i, formatted, printed, err, want)
				}
			}
			if _, err := e.parser.Parse(e.Print()); err == nil || formatted+printed != "" {
				t.Errorf("%s: there is a text", want)
			}
		}
	}
}

func TestCommentsBelongToNodes(t *testing.T) {
	e := newEditor(t, script)("// head\n\n// one\n// two\ndo f(/* a */ a, b /* b */, c); // three\n// tail")
	texts := func(comments []driver.Token) (all string) {
		for _, c := range comments {
			all += e.src[c.Pos:c.End] + "|"
		}
		return all
	}
	for node, want := range map[string]string{
		"do f(/* a */ a, b /* b */, c)": "// one|// two| and // three|", "a": "/* a */| and ", "b": " and /* b */|", "c": " and ", "f": " and ",
	} {
		if got := texts(e.Leading(e.find(node))) + " and " + texts(e.Trailing(e.find(node))); got != want {
			t.Errorf("%s has %q, want %q", node, got, want)
		}
	}
	if got := len(e.Comments()); got != 7 {
		t.Errorf("%d comments", got)
	}

	// The lexer alone would take the comment for the front of a value.
	e = newEditor(t, "file ::= (key '=' value ';')*\n%token key ::= [a-z]+\n%token value ::= [^;]+\n%skip '\\n' | '#' [^\\n]*")("# one\na=1 # no;")
	if got := texts(e.Comments()); got != "# one|" {
		t.Errorf("the comments are %q", got)
	}
}

// Trees of operators are built with no brackets. Their text must have the brackets that it needs, and no more.
func TestBracketsAreAddedWhereNeeded(t *testing.T) {
	const ladder = `file ::= (stmt ";")*
stmt ::= "let" "mut"? name "=" less -> Let
less ::= sum "<" sum | sum
sum ::= sum ("+" | "-") product | product
product ::= product "*" unary | unary
unary ::= "-" unary -> Minus | power
power ::= atom "^" unary | atom
atom ::= "(" less ")" -> Paren | name
%token name ::= [a-z]+`
	const ordered = `file ::= (stmt ";")*
stmt ::= "let" "mut"? name "=" e -> Let
e ::= "(" e ")" -> Paren | "-" e | e "^" e | e "*" e | e ("+" | "-") e | e "<" e | name
%token name ::= [a-z]+
%ordered`
	const yacc = `file ::= stmts
stmts ::= stmt ";" | stmts stmt ";"
stmt ::= "let" mut name "=" e -> Let
mut ::= "mut" | ""
e ::= e "+" e | e "-" e | e "*" e | e "^" e | e "<" e | "-" e %prec NEG | "(" e ")" -> Paren | name
%nonassoc "<"
%left "+" "-"
%left "*"
%right NEG
%right "^"
%token name ::= [a-z]+
%yacc`
	const second = "\n%tree 2"
	for _, grammar := range []string{script, ladder, ladder + second, ordered, ordered + second, yacc, yacc + second} {
		e, random := newEditor(t, grammar)(""), rand.New(rand.NewPCG(2, 14))
		var spell func(depth int) string
		spell = func(depth int) string {
			switch op := random.IntN(7); {
			case depth == 0 || op == 6:
				return "x"
			case op == 5:
				return "(-" + spell(depth-1) + ")"
			default:
				return "(" + spell(depth-1) + "+-*^<"[op:op+1] + spell(depth-1) + ")"
			}
		}
		for range 300 {
			tree := e.stmt("let a = " + spell(4))
			for n := range driver.Preorder(tree) {
				for _, field := range n.(*driver.Tree).Fields {
					if len(field.Nodes) == 1 && field.Nodes[0].Type == "Paren" {
						field.Nodes[0] = field.Nodes[0].Fields[0].Nodes[0]
					}
				}
			}
			text, err := e.Format(tree)
			if err != nil || outline(e.stmt(text), "Paren") != outline(tree) {
				t.Fatalf("%s is formatted as %q, %v", outline(tree), text, err)
			}
			for n := range driver.Preorder(e.stmt(text)) {
				if n.(*driver.Tree).Type != "Paren" {
					continue
				}
				without := text[:n.Pos()] + text[n.Pos()+1:n.End()-1] + text[n.End():]
				if _, err := e.parser.Parse(without + ";"); err == nil && outline(e.stmt(without), "Paren") == outline(tree) {
					t.Fatalf("%s\n%q has brackets that it does not need, at %d", grammar, text, n.Pos())
				}
			}
		}
	}
}

func TestEachPartOfATreeIsFormatted(t *testing.T) {
	e := newEditor(t, script)(`let mut a = -b * ("s" + c); if d then { do f(g, h); } else { };`)
	for n := range driver.Preorder(e.Root) {
		text, err := e.Format(n.(*driver.Tree))
		if want := driver.Text(e.src, n); err != nil || strings.Join(strings.Fields(text), "") != strings.Join(strings.Fields(want), "") {
			t.Errorf("%q is formatted as %q, %v", want, text, err)
		}
	}
	text, _ := e.Format(e.Root)
	if want := "let mut a = -b * (\"s\" + c);\nif d then {\n    do f(g, h);\n} else {};"; text != want {
		t.Errorf("got\n%s\nwant\n%s", text, want)
	}
}

// Work that grew with the square of these sizes would not end.
func TestLargeTreesArePrinted(t *testing.T) {
	const size = 10_000
	open := newEditor(t, script)
	deep := "let a = " + strings.Repeat("-(", size) + "x" + strings.Repeat(")", size) + ";"
	e := open(deep)
	rename("x", "y")(e)
	if text, err := e.Format(e.Root); err != nil || text != e.Print() || text != strings.Replace(deep, "x", "y", 1) {
		t.Errorf("a deep tree gives %.40q, %v", text, err)
	}

	for name, keep := range map[string]func(int) bool{
		"every other": func(i int) bool { return i%2 == 1 }, "the ends": func(i int) bool { return i == 0 || i == size-1 },
	} {
		var all, kept strings.Builder
		for i := range size {
			fmt.Fprintf(&all, "do f(); // %d\n", i)
			if keep(i) {
				fmt.Fprintf(&kept, "do f(); // %d\n", i)
			}
		}
		e := open(all.String())
		var nodes []*driver.Tree
		for i, n := range e.Root.Fields[0].Nodes {
			if keep(i) {
				nodes = append(nodes, n)
			}
		}
		e.Root.Fields[0].Nodes = slices.Concat(nodes, slices.Repeat([]*driver.Tree{e.stmt("do g()")}, size/10))
		kept.WriteString(strings.Repeat("do g();\n", size/10))
		if got := e.Print(); got != kept.String() {
			t.Errorf("%s: got %.80q", name, got)
		}
	}
}

func TestLayoutIsKeptWhenEdited(t *testing.T) {
	const blocks = `file ::= stmt*
stmt ::= name newline -> Simple | "if" name ":" newline indent stmt+ dedent -> If
%token name ::= [a-z]+
%skip [ \t]+ | "#" [^\n]*
%insert newline
%indent indent dedent`
	e := newEditor(t, blocks)("if a:\n  b # on b\n  if c:\n    d\n# on e\nif e:\n  f\n")
	moved, d := e.find("if e:\n  f"), e.find("d")
	e.splice(moved)
	e.splice(d, d, moved, e.ParseSource("if x:\n y").Root.Fields[0].Nodes[0])
	if got, want := e.Print(), "if a:\n  b # on b\n  if c:\n    d\n    # on e\n    if e:\n      f\n    if x:\n      y\n"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}

	const characters = `%lexer characters
list ::= "[" space (word space ("," space word space)*)? "]"
word ::= [a-z]+
space ::= [ \n]*`
	e = newEditor(t, characters)("[\n  a,\n  b,\n  c\n]")
	e.splice(e.find("a"))
	e.splice(e.find("c"), e.find("c"), e.ParseSource("[x]").Root.Fields[0].Nodes[0])
	rename("b", "long")(e)
	if got, want := e.Print(), "[\n  long,\n  c,\n  x\n]"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestListedModesAreFollowed(t *testing.T) {
	e := newEditor(t, `page ::= (text | "<" name* ">")*
%token text ::= [^<]+
%token name ::= [a-z]+
%skip " "
%mode outside: text | "<" -> push tag
%mode tag: name | " " | ">" -> pop`)("a b<c   d>e")
	e.splice(e.find("d"), e.find("d"), e.find("c"))
	if text, err := e.Format(e.Root); err != nil || text != "a b<c d c>e" || e.Print() != "a b<c   d   c>e" {
		t.Errorf("got %q, %v and %q", text, err, e.Print())
	}
}

func TestModesAreFollowedThroughSkippedTextAndOtherKinds(t *testing.T) {
	e := newEditor(t, `file ::= (key "=" value)*
%token key ::= [a-z]+
%token value ::= [a-z] [a-z #]*
%token quoted ::= '"' [^"]* '"'
%skip " " | "\n" | "#" [^\n]*
%mode keys: key | " " | "\n" | "=" -> push values
%mode values: value | " " | quoted -> type value pop | "\n" -> pop`)("a=b c\nd=\"e\" # on d\nf=g")
	if text, err := e.Format(e.Root); err != nil || text != "a = b c\nd = \"e\"\nf = g" {
		t.Errorf("got %q, %v", text, err)
	}
	slices.Reverse(e.Root.Fields[0].Nodes)
	e.Root.Fields[0].Nodes[1].Fields[1].Nodes[0].Fields[0].Text = "h"
	if got := e.Print(); got != "f=g\nd=h\n # on d\na=b c" {
		t.Errorf("got %q", got)
	}
}

func TestLineBreaksThatAreTokens(t *testing.T) {
	open := newEditor(t, `file ::= line*
line ::= name? digit* "\n"
%phrase line
%token name ::= [a-z]+
%token digit ::= [0-9]
%skip " " | "#" [^\n]*
%mode all: name | digit | "\n"`)
	e := open("a 12 # on a\n# alone\n  b 3 4\n")
	if text, err := e.Format(e.Root); err != nil || text != "a 12\n\nb 34\n" {
		t.Errorf("got %q, %v", text, err)
	}
	rename("2", "5")(e)
	e.splice(e.find("4"))
	e.Root.Fields[0].Nodes[1].Fields[0].Nodes = open("c\n").Root.Fields[0].Nodes[0].Fields[0].Nodes
	if got := e.Print(); got != "a 15 # on a\nc # alone\n  b 3\n" {
		t.Errorf("got %q", got)
	}
}

func TestTokensThatADeletedNodePartedStayApart(t *testing.T) {
	e := newEditor(t, "file ::= line*\nline ::= name? eol\n%phrase line\n%hide eol\n%token name ::= [a-z]+\n%token eol ::= '\\n'+\n%skip ' '\n%mode all: name | eol")("a\nb\nc\n")
	e.Root.Fields[0].Nodes[1].Fields[0].Nodes = nil
	if got := e.Print(); got != "a\n \nc\n" {
		t.Errorf("got %q", got)
	}
}

func TestAnOptionalSemicolonIsWrittenWhereItMatters(t *testing.T) {
	e := newEditor(t, "file ::= decl*\ndecl ::= 'let' name* ';'? | name ';'\n%phrase decl\n%token name ::= [a-z]\n%ordered")("let a; b;")
	if text, err := e.Format(e.Root); err != nil || text != "let a;\nb;" {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestACommentBesideAnEmptyNodeIsWrittenOnce(t *testing.T) {
	e := newEditor(t, "f ::= 'do' name block 'end'\nblock ::= name* label?\nlabel ::= '@'\n%token name ::= [a-z]\n%skip [ \\n] | '#' [^\\n]*")("do a\n# c\n\nend")
	rename("a", "b")(e)
	if got := e.Print(); got != "do b\n# c\n\nend" {
		t.Errorf("got %q", got)
	}
}

func TestOperatorsWithNoLevelsGetBrackets(t *testing.T) {
	e := newEditor(t, "e ::= e ('+' | '*') e -> Binary | '(' e ')' -> Paren | name\n%token name ::= [a-z]+")("a+b")
	e.splice(e.find("b"), e.ParseSource("c*d").Root)
	if got := e.Print(); got != "a+(c * d)" {
		t.Errorf("got %q", got)
	}
}

func TestALineIsBrokenWhereASpaceWouldMakeAnotherToken(t *testing.T) {
	r := newEditor(t, `s ::= "if" name (elseIf name)* ("else" s)? "end" | name
%token elseIf ::= "else" " "+ "if"
%token name ::= [a-z]`)("a")
	r.formats("if a else if b end")
	r.formats("if a else\nif b end end")
}
