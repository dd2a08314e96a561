package shape

import (
	"iter"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// This file serves the passes that revise a finished model. Such a pass edits
// the forms and the fields of structs, and calls Relink to derive the rest.

// Rule returns the rule that e refers to, or nil if e is no reference.
func (m *Model) Rule(e *grammar.Expr) *grammar.Rule {
	if e.Kind != grammar.Ref {
		return nil
	}
	return m.shaper.rules[e.Text]
}

// Nullable reports whether e matches the empty string.
func (m *Model) Nullable(e *grammar.Expr) bool { return m.shaper.nullable.Of(e) }

// NewValue returns the value of an enum for a constant expression.
func (m *Model) NewValue(constant *grammar.Expr) *Value { return m.shaper.newValue(constant) }

// MergeInto makes the forms that have type t have another.
func (t *Type) MergeInto(other *Type) {
	t, other = t.Resolved(), other.Resolved()
	if t != other {
		t.mergedTo = other
		other.Document(t.Syntax...)
	}
}

// Document notes that t stands for these expressions too.
func (t *Type) Document(exprs ...*grammar.Expr) {
	for _, e := range exprs {
		if !slices.ContainsFunc(t.Syntax, e.Equal) {
			t.Syntax = append(t.Syntax, e)
		}
	}
}

// Sources returns the forms whose values f passes on.
func (m *Model) Sources(f *Form) []*Form {
	switch {
	case f.Kind == Atom && f.Keep:
		return []*Form{m.Forms[m.Rule(f.Expr)]}
	case f.Kind == Build || f.Kind == Const || f.Kind == Repeat && f.Max == 0:
		return nil
	}
	return f.Items
}

// Makers returns the forms that give the values of these their types: each is a Build, a Const or the Choice of an interface.
func (m *Model) Makers(forms ...*Form) (makers []*Form) {
	seen := map[*Form]bool{}
	var visit func(forms []*Form)
	visit = func(forms []*Form) {
		for _, f := range forms {
			switch {
			case seen[f]:
			case f.makes():
				makers = append(makers, f)
			default:
				seen[f] = true
				visit(m.Sources(f))
			}
		}
	}
	visit(forms)
	return makers
}

func (f *Form) makes() bool {
	return f.Type != nil && (f.Kind == Build || f.Kind == Choice || f.Kind == Const)
}

func (m *Model) typesOf(forms ...*Form) (types []*Type) {
	for _, maker := range m.Makers(forms...) {
		types = append(types, maker.Type.Resolved())
	}
	return types
}

// InUse yields, in the order of the rules, each form of a root and of a rule whose values reach the tree.
func (m *Model) InUse() iter.Seq[*Form] {
	kept, seen := m.kept(), map[*Form]bool{}
	var forms []*Form
	var visit func(f *Form)
	visit = func(f *Form) {
		if kept[f] && !seen[f] {
			seen[f], forms = true, append(forms, f)
			for _, item := range f.Items {
				visit(item)
			}
		}
	}
	for _, rule := range m.shaper.grammar.Rules {
		visit(m.Forms[rule])
	}
	for _, root := range m.Roots {
		visit(root.Form)
	}
	return slices.Values(forms)
}

// kept returns the forms that the roots reach without passing a reference whose values are dropped.
func (m *Model) kept() map[*Form]bool {
	var roots []*Form
	for _, root := range m.Roots {
		roots = append(roots, root.Form)
	}
	return reach(func(f *Form) []*Form { return slices.Concat(f.Items, m.Sources(f)) }, roots...)
}

// Bare returns a form that matches as f does, and yields nothing.
func Bare(f *Form) *Form {
	// A form that stands twice in a list must stay one, or the list is not seen.
	copies := map[*Form]*Form{}
	var bare func(f *Form) *Form
	bare = func(f *Form) *Form {
		if copies[f] == nil {
			plain := &Form{Kind: f.Kind, Expr: f.Expr, Min: f.Min, Max: f.Max, Prec: f.Prec, Rule: f.Rule, Alternative: f.Alternative}
			if f.Kind == Build || f.Kind == Fill || f.Kind == Const {
				plain.Kind = Seq
			}
			for _, item := range f.Items {
				plain.Items = append(plain.Items, bare(item))
			}
			copies[f] = plain
		}
		return copies[f]
	}
	return bare(f)
}

// Relink derives from the forms which types there are, what each interface
// includes, the values of each enum and the type of each field. It names nothing.
func (m *Model) Relink() error {
	kept := m.kept()
	for rule, f := range m.Forms {
		if !kept[f] {
			m.Forms[rule] = Bare(f)
		}
	}
	m.Types = nil
	listed := map[*Type]bool{}
	for f := range m.InUse() {
		if !f.makes() {
			continue
		}
		f.Type = f.Type.Resolved()
		if t := f.Type; !listed[t] {
			listed[t], m.Types = true, append(m.Types, t)
			t.includes, t.Members, t.Within, t.Values = nil, nil, nil, nil
			for _, field := range t.Fields {
				field.types = nil
			}
		}
	}
	for f := range m.InUse() {
		switch {
		case f.Kind == Fill:
			f.Field.types = append(f.Field.types, m.typesOf(f.Items...)...)
		case f.makes() && f.Kind == Choice:
			f.Type.includes = append(f.Type.includes, m.typesOf(f.Items...)...)
		case f.makes() && f.Kind == Const:
			f.Value = f.Type.listValue(f.Value)
		}
	}
	if err := m.link(); err != nil {
		return err
	}
	for i, root := range m.Roots {
		m.Roots[i].Type = commonType(m.typesOf(root.Form))
	}
	return nil
}

// listValue returns the enum's own value that is like v, which it adds if need be.
func (t *Type) listValue(v *Value) *Value {
	if i := slices.IndexFunc(t.Values, func(known *Value) bool { return known.Spelling == v.Spelling && known.rules == v.rules }); i >= 0 {
		return t.Values[i]
	}
	own := *v
	own.Number = len(t.Values) + 1
	t.Values = append(t.Values, &own)
	return &own
}
