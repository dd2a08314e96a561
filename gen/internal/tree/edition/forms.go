package edition

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// This file makes new forms.

// formAt returns a new form that comes from where another does.
func formAt(at *shape.Form, kind shape.FormKind, items ...*shape.Form) *shape.Form {
	return &shape.Form{Kind: kind, Expr: at.Expr, Items: items, Rule: at.Rule, Alternative: at.Alternative}
}

// seqOf returns the forms, of which there is at least one, as one.
func seqOf(forms []*shape.Form) *shape.Form {
	if len(forms) == 1 {
		return forms[0]
	}
	seq := formAt(forms[0], shape.Seq, forms...)
	seq.Expr = &grammar.Expr{Kind: grammar.Seq, Span: forms[0].Expr.Span}
	for _, f := range forms {
		seq.Expr.Items = append(seq.Expr.Items, f.Expr)
	}
	return seq
}

func fillOf(field *shape.Field, content *shape.Form) *shape.Form {
	fill := formAt(content, shape.Fill, content)
	fill.Field = field
	return fill
}

// buildLike returns a Build of t that takes the place of another form.
func buildLike(old *shape.Form, t *shape.Type, items ...*shape.Form) *shape.Form {
	build := formAt(old, shape.Build, items...)
	build.Type, build.Prec = t, old.Prec
	return build
}

// isFree reports whether f is a Build that the user has had no say in: not its name, nor those of its fields.
func (p *pass) isFree(f *shape.Form) bool {
	return f.Kind == shape.Build && form.MadeUp(f.Type) && p.operations[f.Type] == 0 &&
		!slices.ContainsFunc(f.Type.Fields, func(field *shape.Field) bool { return field.Labelled })
}
