package edition

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// This file holds the questions about forms that several steps ask, and makes new forms.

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

func isFill(f *shape.Form) bool { return f.Kind == shape.Fill }

func isOption(f *shape.Form) bool { return f.Kind == shape.Repeat && f.Min == 0 && f.Max == 1 }

func isInterface(f *shape.Form) bool { return f != nil && f.Kind == shape.Choice && f.Type != nil }

// holdsOneNode reports whether f is the Fill of a field that is a node, and no slice.
func holdsOneNode(f *shape.Form) bool {
	return isFill(f) && f.Field.Kind == shape.NodeField && !f.Field.Many
}

// madeUp reports whether t stands for a part of a rule that has no name.
func madeUp(t *shape.Type) bool { return t.Rank == shape.ByPart && !t.Wraps }

// isFree reports whether f is a Build that the user has had no say in: not its name, nor those of its fields.
func (p *pass) isFree(f *shape.Form) bool {
	return f.Kind == shape.Build && madeUp(f.Type) && p.operations[f.Type] == 0 &&
		!slices.ContainsFunc(f.Type.Fields, func(field *shape.Field) bool { return field.Labelled })
}

// isPlain reports whether f yields no values.
func (p *pass) isPlain(f *shape.Form) bool {
	return !isFill(f) && f.Kind != shape.Build && f.Kind != shape.Const && !f.Keep && all(f.Items, p.isPlain)
}

func (p *pass) isBlank(f *shape.Form) bool { return p.isPlain(f) && p.Blank(f.Expr) }

func (p *pass) isIgnorable(f *shape.Form) bool { return p.isPlain(f) && p.Ignorable(f.Expr) }

// reference returns the rule that f only refers to, perhaps between blanks, or nil.
func (p *pass) reference(f *shape.Form) *grammar.Rule {
	switch {
	case f.Kind == shape.Seq || isFill(f):
		if items := without(f.Items, p.isBlank); len(items) == 1 {
			return p.reference(items[0])
		}
	case f.Kind == shape.Atom && f.Keep, f.Kind == shape.Build && (f.Type.Wraps || f.Type.Rank == shape.ByToken):
		return p.Rule(f.Expr)
	}
	return nil
}

// alwaysYields reports whether each match of f yields a value.
func (p *pass) alwaysYields(f *shape.Form) bool {
	if _, asked := p.yields[f]; !asked {
		p.yields[f] = false
		switch sources := p.Sources(f); f.Kind {
		case shape.Build, shape.Const:
			p.yields[f] = true
		case shape.Choice:
			p.yields[f] = all(sources, p.alwaysYields)
		default:
			p.yields[f] = (f.Kind != shape.Repeat || f.Min > 0) && slices.ContainsFunc(sources, p.alwaysYields)
		}
	}
	return p.yields[f]
}

func (p *pass) nullable(f *shape.Form) bool {
	switch f.Kind {
	case shape.Atom:
		return p.Nullable(f.Expr)
	case shape.Choice:
		return slices.ContainsFunc(f.Items, p.nullable)
	}
	return f.Kind == shape.Repeat && f.Min == 0 || all(f.Items, p.nullable)
}

// alwaysSets reports whether a Fill never leaves its field at the zero value.
func (p *pass) alwaysSets(fill *shape.Form) bool {
	switch field := fill.Field; {
	case field.Kind == shape.Text || field.Kind == shape.Flag:
		return !p.nullable(fill)
	case field.Many || field.Kind == shape.Count:
		return p.alwaysYields(fill) && !p.nullable(fill) // a list keeps only the items that have text
	}
	return p.alwaysYields(fill)
}

// literal returns the one text that a plain form matches, blanks aside, or "".
func (p *pass) literal(f *shape.Form) string {
	switch rule := p.Rule(f.Expr); {
	case f.Kind == shape.Atom && rule != nil && p.Forms[rule] != nil && !f.Keep && p.Regular(f.Expr):
		return p.literal(p.Forms[rule])
	case f.Kind == shape.Atom && f.Expr.Kind == grammar.Literal:
		return f.Expr.Text
	case f.Kind == shape.Atom && f.Expr.Kind == grammar.Class && f.Expr.Set.Len() == 1:
		char, _ := f.Expr.Set.Pick()
		return string(char)
	case f.Kind == shape.Seq:
		if items := without(f.Items, p.isBlank); len(items) == 1 {
			return p.literal(items[0])
		}
	}
	return ""
}

// makersByType returns the Builds of each struct, the Choices of each interface and the Consts of each enum.
func (p *pass) makersByType() map[*shape.Type][]*shape.Form {
	makers := map[*shape.Type][]*shape.Form{}
	for f := range p.InUse() {
		if f.Type != nil && f.Kind != shape.Seq {
			makers[f.Type.Resolved()] = append(makers[f.Type.Resolved()], f)
		}
	}
	return makers
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func without[T any](items []T, drop func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), drop)
}

func only[T any](items []T, keep func(T) bool) []T {
	return without(items, func(item T) bool { return !keep(item) })
}
