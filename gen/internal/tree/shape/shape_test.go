package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// spell lists the types as Struct{Field type}, Interface=A|B and Enum(a b), less the token N.
func spell(m *shape.Model) string {
	var types []string
	for _, t := range m.Types {
		var parts []string
		for _, f := range t.Fields {
			typ := map[shape.FieldKind]string{shape.Text: "string", shape.Flag: "bool", shape.Count: "int", shape.NodeField: "Node"}[f.Kind]
			if f.Type != nil {
				typ = f.Type.Name
			}
			if f.Many {
				typ = "[]" + typ
			} else if f.Optional && f.Type != nil {
				typ += "?"
			}
			parts = append(parts, f.Name+" "+typ)
		}
		for _, member := range t.Members {
			parts = append(parts, member.Name)
		}
		for _, v := range t.Values {
			parts = append(parts, v.Name)
		}
		if t.Name != "N" {
			types = append(types, t.Name+[]string{
				shape.Struct: "{" + strings.Join(parts, ", ") + "}", shape.Interface: "=" + strings.Join(parts, "|"), shape.Enum: "(" + strings.Join(parts, " ") + ")",
			}[t.Kind])
		}
	}
	return strings.Join(types, " ")
}

func TestTypes(t *testing.T) {
	const tokens, characters = "\n%token n ::= [a-z]+", "\n%lexer characters"
	for _, c := range []struct{ grammar, want string }{
		{`s ::= "let" "mut"? n ("=" n)? "!"* ";"?` + tokens, "S{Mut bool, N N, N2 N?, BangCount int}"},
		{"s ::= \"f\" args\nargs ::= n (\",\" n)* \",\"?" + tokens, "S{Args []N}"},
		{"s ::= \"f\" args\nargs ::= n | n \",\" args" + tokens, "S{Args []N}"},
		{"s ::= \"f\" args\nargs ::= n \",\" args | n \",\"?" + tokens, "S{Args []N}"},
		{"s ::= \"f\" args\nargs ::= \"\" | args n" + tokens, "S{Args []N}"},
		{`s ::= n ":" n ("," n ":" n)*` + tokens, "SItem{Left N, Right N} S{Items []SItem}"},
		{"s ::= op n\nop ::= \"<\" | cmp\ncmp ::= \"==\" | \"is\" \"not\"" + tokens, "S{Op Op, N N} Op(OpLess OpEqEq OpIsNot)"},
		{"s ::= n | kind | \"(\" s \")\"\nkind ::= \"a\" | \"b\"" + tokens, "S=N|Kind|ParenS ParenS{S S} KindKind(KindKindA KindKindB) Kind{Kind KindKind}"},
		{`e ::= n | e "+" e | e "-" e | "-" e` + tokens, "E=N|BinaryE|UnaryE BinaryE{Left E, Op BinaryEOp, Right E} UnaryE{E E} BinaryEOp(BinaryEOpPlus BinaryEOpMinus)"},
		{"expr ::= or\nor ::= cmp (\"||\" cmp)*\ncmp ::= atom (\"<\" atom)?\natom ::= n | \"(\" expr \")\"" + tokens,
			"Expr=Or|Cmp|N|ParenAtom Or{Operands []Expr} Cmp{Left Expr, Right Expr} ParenAtom{Expr Expr}"},
		{"s ::= \"go\" t\nt ::= n \"!\"? (\"[\" n \"]\")*\n%collapse t" + tokens, "S{T T} T=N|NT NT{N N, Bang bool, Ns []N}"},
		{"s ::= \"go\" pair\npair ::= key:n \"=\" value:n\n%hide pair" + tokens, "S{Key N, Value N}"},
		{`s ::= from:n ".." to:n -> Range | open:".." to:n -> Range` + tokens, "Range{Open bool, From N?, To N}"},
		{"s ::= cell (\",\" cell)*\ncell ::= n?" + tokens, "S{Cells []Cell} Cell{N N?}"},
		{`s ::= (n? ",")* n?` + tokens, "SItem{N N?} S{Items []SItem}"},
		{"s ::= cell+ \"!\"\ncell ::= n?" + tokens, "S{Cells []N}"}, // with no separator, an empty item leaves no trace
		{"s ::= n? (nl n?)*\n%token nl ::= [#]\n%hide nl" + tokens, "S{Ns []N}"},
		{`s ::= n ("/" n)* "/"?` + tokens, "S{Ns []N, TrailingSlash bool}"},
		{"s ::= \"f\" segs\nsegs ::= n \"=\" n \".\"? | n \"=\" n \".\" segs" + tokens, "S{Segs Segs} Segs{Items []Seg, TrailingDot bool} Seg{Left N, Right N}"},
		{`s ::= n (dir:"asc" | dir:"desc")` + tokens, "S{N N, Dir SDir} SDir(SDirAsc SDirDesc)"},
		{`s ::= n -> Var | "$" n -> Var` + tokens, "Var{N N, Dollar bool}"},
		{`s ::= n -> Var | "(" s ")" -> Var` + tokens, "Var{S Var?, Text string}"},
		{`s ::= "+" n -> Sign | "-" n -> Sign | "!" -> Sign` + tokens, "Sign{N N?, Op SignOp?} SignOp(SignOpPlus SignOpMinus)"},
		{"s ::= a b\na ::= \"+\" n -> Sign\nb ::= \"-\" n -> Sign" + tokens, "S{A Sign, B Sign} Sign{N N}"}, // the field tells which
		{"s ::= a | b\na ::= \"yes\" -> Bool\nb ::= \"no\" -> Bool" + tokens, "S=Bool Bool{Kind BoolKind} BoolKind(BoolKindYes BoolKindNo)"},
		{"s ::= (x | \"x\") n\nx ::= \"y\"" + tokens, "S{XOrX XOrX, N N} XOrX(XOrXX XOrXX2)"},
		{"s ::= type node a_b ab AB pos:n\ntype ::= \"1\" n\nnode ::= \"2\" n\na_b ::= \"3\" n\nab ::= \"4\" n\nAB ::= \"5\" n\n%phrase AB" + tokens,
			"S{Type Type, Node NodeNode, AB AB, Ab Ab, Ab2 AbNode, PosField N} Type{N N} NodeNode{N N} AB{N N} Ab{N N} AbNode{N N}"},
		{"s ::= word ws \"=\" ws \"-\"? digit+\nword ::= [a-z] ([a-z] | digit)*\ndigit ::= [0-9]\nws ::= \" \"*" + characters, "S{Word Word, Text string} Word{Text string}"},
		{`s ::= "(" ([a-z] | s)* ")"` + characters, "S{Items []SItem} SItem=SText|S SText{Text string}"},
		{"s ::= (w | ws)*\nw ::= [a-z]+ \"!\"\nws ::= [ \\n]" + characters, "S{Ws []W} W{Text string}"},
	} {
		r := load.Text("g.ebnf", "%version 1\n"+c.grammar)
		if r.Diagnostics.HasErrors() {
			t.Fatal(c.grammar, r.Diagnostics)
		}
		m, err := shape.Derive(r.Grammar, []string{"Node"})
		if got := spell(m); err != nil || got != c.want {
			t.Errorf("%s: %v\ngot  %s\nwant %s", c.grammar, err, got, c.want)
		}
	}
}

func TestRefusesAQuadraticNumberOfMethods(t *testing.T) {
	var text strings.Builder
	for i := range 700 {
		fmt.Fprintf(&text, "a%d ::= a%d | \"x%[1]d\" \"y\"?\n", i, i+1)
	}
	_, err := shape.Derive(load.Text("g.ebnf", text.String()+`a700 ::= "z"`).Grammar, nil)
	if err == nil || !strings.Contains(err.Error(), "past the limit of 200000") {
		t.Errorf("got %v", err)
	}
}

func TestLarkRulesThatKeepAllTokens(t *testing.T) {
	const tokens = "\nN: /[a-z]/\n_OP: /[+-]/\n_COMMA: \",\""
	for _, c := range []struct{ rule, plain, keeping string }{
		{`s: "[" N ("," N)* [","] "]" [";"]`, "S{Ns []N}", "S{Ns []N, TrailingComma bool, Semicolon bool}"},
		{`s: N _OP N`, "S{N N, N2 N}", "S{N N, Op Op, N2 N} Op{Text string}"},
		{`s: "(" N _COMMA? ")"`, "S{N N}", "S{N N, Comma bool}"},
	} {
		for rule, want := range map[string]string{c.rule: c.plain, "!" + c.rule: c.keeping} {
			m, err := shape.Derive(load.Text("g.lark", rule+"\nstart: s"+tokens).Grammar, nil)
			if got := spell(m); err != nil || got != want {
				t.Errorf("%s: %v\ngot  %s\nwant %s", rule, err, got, want)
			}
		}
	}
}
