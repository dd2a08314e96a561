package emit

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// render returns a jennifer file's declarations, unformatted.
func render(f *jen.File) (string, error) {
	var b strings.Builder
	f.NoFormat = true
	err := f.Render(&b)
	_, decls, _ := strings.Cut(b.String(), "\n")
	return decls + "\n", err
}

func (e *emitter) ast() ([]byte, error) {
	f := jen.NewFile(e.pkg)
	for _, t := range e.Model.Types {
		switch t.Kind {
		case shape.Struct:
			declareStruct(f, t)
		case shape.Interface:
			declareInterface(f, t)
		case shape.Enum:
			declareEnum(f, t)
		}
	}
	decls, err := render(f)
	if err != nil {
		return nil, err
	}
	return e.file("", decls, "node")
}

// goType spells the type of a value of t. With no type it is any node.
func goType(t *shape.Type) string {
	switch {
	case t == nil:
		return "Node"
	case t.Kind == shape.Struct:
		return "*" + t.Name
	}
	return t.Name
}

func fieldType(f *shape.Field) string {
	name := cmp.Or(map[shape.FieldKind]string{shape.Text: "string", shape.Flag: "bool", shape.Count: "int"}[f.Kind], goType(f.Type))
	if f.Many {
		return "[]" + name
	}
	return name
}

// comment adds lines that are each surely a line comment: jennifer takes any
// text that begins with slashes as it is.
func comment(f *jen.File, lines ...string) {
	for _, line := range lines {
		f.Comment("//" + line)
	}
}

// document writes a type's comment, with the syntax that it stands for.
func document(f *jen.File, t *shape.Type, what string) {
	const mostLines, width = 24, 90
	var lines []string
	for _, syntax := range t.Syntax {
		if spelled := syntax.String(); len(spelled) <= width || syntax.Kind != grammar.Choice {
			lines = append(lines, "\t"+oneLine(spelled))
			continue
		}
		for _, alternative := range syntax.Items {
			lines = append(lines, "\t| "+oneLine(alternative.AsAlternative()))
		}
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], "\t...")
	}
	kind := "rule"
	if t.Rule.Role == grammar.Token {
		kind = "token"
	}
	f.Line()
	comment(f, fmt.Sprintf(" %s is %s from the %s %s:", t.Name, what, kind, oneLine(grammar.SpellName(t.Rule.Name))), "")
	comment(f, lines...)
}

func marker(iface *shape.Type) string { return "is" + iface.Name }

func declareStruct(f *jen.File, t *shape.Type) {
	document(f, t, "a node")
	f.Type().Id(t.Name).StructFunc(func(g *jen.Group) {
		g.Id("yySpan")
		for _, field := range t.Fields {
			line := g.Id(field.Name).Id(fieldType(field))
			switch {
			case !field.Optional || field.Kind == shape.Flag:
			case field.Many || field.Kind == shape.Text:
				line.Comment("may be empty")
			case field.Kind == shape.NodeField:
				line.Comment("or nil")
			default:
				line.Comment("or 0")
			}
		}
	})
	if len(t.Within) > 0 {
		f.Line()
	}
	for _, iface := range t.Within {
		f.Func().Params(jen.Op("*").Id(t.Name)).Id(marker(iface)).Params().Block()
	}
}

func declareInterface(f *jen.File, t *shape.Type) {
	const width = 76
	document(f, t, "a choice")
	line := " It is one of"
	comment(f, "")
	for i, member := range t.Members {
		link := " [*" + member.Name + "]" + map[bool]string{false: ",", true: "."}[i == len(t.Members)-1]
		if len(line)+len(link) > width {
			comment(f, line)
			line = ""
		}
		line += link
	}
	comment(f, line)
	f.Type().Id(t.Name).InterfaceFunc(func(g *jen.Group) {
		g.Id("Node")
		g.Id(marker(t)).Params()
		for _, wider := range t.Within {
			g.Id(marker(wider)).Params()
		}
	})
}

func declareEnum(f *jen.File, t *shape.Type) {
	document(f, t, "a choice of literals")
	f.Type().Id(t.Name).Int()
	f.Line()
	comment(f, fmt.Sprintf(" The values of [%s]. The zero value stands for none.", t.Name))
	f.Const().DefsFunc(func(g *jen.Group) {
		for i, v := range t.Values {
			line := g.Id(v.Name)
			if i == 0 {
				line.Id(t.Name).Op("=").Iota().Op("+").Lit(1)
			}
			line.Comment("// " + oneLine(fmt.Sprintf("%q", v.Spelling)))
		}
	})
	f.Line()
	comment(f, ` String returns the value as the grammar spells it, or "" for none.`)
	f.Func().Params(jen.Id("v").Id(t.Name)).Id("String").Params().String().Block(
		jen.Switch(jen.Id("v")).BlockFunc(func(g *jen.Group) {
			for _, v := range t.Values {
				g.Case(jen.Id(v.Name)).Block(jen.Return(jen.Lit(v.Spelling)))
			}
		}),
		jen.Return(jen.Lit("")),
	)
}
