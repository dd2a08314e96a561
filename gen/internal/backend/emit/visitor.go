package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

func (e *emitter) visitor() ([]byte, error) {
	structs := slices.DeleteFunc(slices.Clone(e.Model.Types), func(t *shape.Type) bool { return t.Kind != shape.Struct })
	method := func(t *shape.Type) *jen.Statement {
		return jen.Id("Visit" + t.Name).Params(jen.Op("*").Id(t.Name)).Bool()
	}

	f := jen.NewFile(e.pkg)
	comment(f,
		" A Visitor has a method for each type of node, for [Walk] to call. The method",
		" returns whether to walk the node's children. Embed [BaseVisitor] to write",
		" only the methods that you need.")
	f.Type().Id("Visitor").InterfaceFunc(func(g *jen.Group) {
		for _, t := range structs {
			g.Add(method(t))
		}
		g.Line().Comment("Leave is called after the children of each node whose method returned true.")
		g.Id("Leave").Params(jen.Id("Node"))
	})
	f.Line()
	comment(f, " BaseVisitor is a [Visitor] that walks the whole tree and does nothing.")
	f.Type().Id("BaseVisitor").Struct()
	for _, t := range structs {
		f.Func().Params(jen.Id("BaseVisitor")).Add(method(t)).Values(jen.Return(jen.True()))
	}
	f.Func().Params(jen.Id("BaseVisitor")).Id("Leave").Params(jen.Id("Node")).Block()
	for _, t := range structs {
		declareTraversal(f, t)
	}
	decls, err := render(f)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(structs, func(t *shape.Type) bool { return t.Shuffled }) {
		return e.file("", decls, "walk", "shuffled")
	}
	return e.file("", decls, "walk")
}

func declareTraversal(f *jen.File, t *shape.Type) {
	receiver := func() *jen.Statement { return jen.Func().Params(jen.Id("n").Op("*").Id(t.Name)) }
	f.Line()
	f.Add(receiver()).Id("visit").Params(jen.Id("v").Id("Visitor")).Bool().Values(jen.Return(jen.Id("v").Dot("Visit" + t.Name).Call(jen.Id("n"))))

	var pushes []jen.Code
	for _, field := range slices.Backward(t.Fields) {
		if field.Kind != shape.NodeField {
			continue
		}
		value := jen.Id("n").Dot(field.Name)
		push := func(child jen.Code) jen.Code { return jen.Id("stack").Op("=").Append(jen.Id("stack"), child) }
		if field.Many {
			pushes = append(pushes, jen.For(
				jen.Id("i").Op(":=").Len(value).Op("-").Lit(1), jen.Id("i").Op(">=").Lit(0), jen.Id("i").Op("--"),
			).Block(push(value.Clone().Index(jen.Id("i")))))
		} else {
			// Even a necessary child may be nil in a tree that was built or changed by hand.
			pushes = append(pushes, jen.If(value.Clone().Op("!=").Nil()).Block(push(value)))
		}
	}
	if t.Shuffled && len(pushes) > 1 {
		pushes = slices.Insert(pushes, 0, jen.Code(jen.Id("first").Op(":=").Len(jen.Id("stack"))))
		pushes = append(pushes, jen.Id("yyLastFirst").Call(jen.Id("stack").Index(jen.Id("first").Op(":"))))
	}
	if len(pushes) > 0 {
		f.Line()
		f.Add(receiver()).Id("pushChildren").Params(jen.Id("stack").Index().Id("Node")).Index().Id("Node").
			Block(append(pushes, jen.Return(jen.Id("stack")))...)
	}
}
