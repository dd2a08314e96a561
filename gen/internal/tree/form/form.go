// Package form answers the questions about a model's forms that are asked
// both by the passes which revise them and by the one which names their types.
package form

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A Reader looks through the references in a model's forms.
type Reader struct {
	*shape.Model
	yields map[*shape.Form]bool // remembers AlwaysYields
}

// NewReader returns one for a model, which may go on changing.
func NewReader(m *shape.Model) *Reader { return &Reader{m, map[*shape.Form]bool{}} }

// IsFill reports whether f fills a field.
func IsFill(f *shape.Form) bool { return f.Kind == shape.Fill }

// IsOption reports whether f matches its item once or not at all.
func IsOption(f *shape.Form) bool { return f.Kind == shape.Repeat && f.Min == 0 && f.Max == 1 }

// IsInterface reports whether f is a choice that has a type of its own. It may be nil.
func IsInterface(f *shape.Form) bool { return f != nil && f.Kind == shape.Choice && f.Type != nil }

// HoldsOneNode reports whether f is the Fill of a field that is a node, and no slice.
func HoldsOneNode(f *shape.Form) bool {
	return IsFill(f) && f.Field.Kind == shape.NodeField && !f.Field.Many
}

// MadeUp reports whether t stands for a part of a rule that has no name.
func MadeUp(t *shape.Type) bool { return t.Rank == shape.ByPart && !t.Wraps }

// IsPlain reports whether f yields no values.
func (r *Reader) IsPlain(f *shape.Form) bool {
	return !IsFill(f) && f.Kind != shape.Build && f.Kind != shape.Const && !f.Keep && filter.All(f.Items, r.IsPlain)
}

// IsBlank reports whether f yields nothing, and is a restriction or whitespace.
func (r *Reader) IsBlank(f *shape.Form) bool { return r.IsPlain(f) && r.Blank(f.Expr) }

// IsIgnorable reports whether f yields nothing, and is only what the tree never shows.
func (r *Reader) IsIgnorable(f *shape.Form) bool { return r.IsPlain(f) && r.Ignorable(f.Expr) }

// Reference returns the rule that f only refers to, perhaps between blanks, or nil.
func (r *Reader) Reference(f *shape.Form) *grammar.Rule {
	switch {
	case f.Kind == shape.Seq || IsFill(f):
		if items := filter.Without(f.Items, r.IsBlank); len(items) == 1 {
			return r.Reference(items[0])
		}
	case f.Kind == shape.Atom && f.Keep, f.Kind == shape.Build && (f.Type.Wraps || f.Type.Rank == shape.ByToken):
		return r.Rule(f.Expr)
	}
	return nil
}

// AlwaysYields reports whether each match of f yields a value.
func (r *Reader) AlwaysYields(f *shape.Form) bool {
	if _, asked := r.yields[f]; !asked {
		r.yields[f] = false
		switch sources := r.Sources(f); f.Kind {
		case shape.Build, shape.Const:
			r.yields[f] = true
		case shape.Choice:
			r.yields[f] = filter.All(sources, r.AlwaysYields)
		default:
			r.yields[f] = (f.Kind != shape.Repeat || f.Min > 0) && slices.ContainsFunc(sources, r.AlwaysYields)
		}
	}
	return r.yields[f]
}

// MayBeEmpty reports whether f matches the empty string.
func (r *Reader) MayBeEmpty(f *shape.Form) bool {
	switch f.Kind {
	case shape.Atom:
		return r.Nullable(f.Expr)
	case shape.Choice:
		return slices.ContainsFunc(f.Items, r.MayBeEmpty)
	}
	return f.Kind == shape.Repeat && f.Min == 0 || filter.All(f.Items, r.MayBeEmpty)
}

// AlwaysSets reports whether a Fill never leaves its field at the zero value.
func (r *Reader) AlwaysSets(fill *shape.Form) bool {
	switch field := fill.Field; {
	case field.Kind == shape.Text || field.Kind == shape.Flag:
		return !r.MayBeEmpty(fill)
	case field.Many || field.Kind == shape.Count:
		return r.AlwaysYields(fill) && !r.MayBeEmpty(fill) // a list keeps only the items that have text
	}
	return r.AlwaysYields(fill)
}

// Literal returns the one text that a plain form matches, blanks aside, or "".
func (r *Reader) Literal(f *shape.Form) string {
	switch rule := r.Rule(f.Expr); {
	case f.Kind == shape.Atom && rule != nil && r.Forms[rule] != nil && !f.Keep && r.Regular(f.Expr):
		return r.Literal(r.Forms[rule])
	case f.Kind == shape.Atom && f.Expr.Kind == grammar.Literal:
		return f.Expr.Text
	case f.Kind == shape.Atom && f.Expr.Kind == grammar.Class && f.Expr.Set.Len() == 1:
		char, _ := f.Expr.Set.Pick()
		return string(char)
	case f.Kind == shape.Seq:
		if items := filter.Without(f.Items, r.IsBlank); len(items) == 1 {
			return r.Literal(items[0])
		}
	}
	return ""
}

// MakersByType returns the Builds of each struct, the Choices of each interface and the Consts of each enum.
func (r *Reader) MakersByType() map[*shape.Type][]*shape.Form {
	makers := map[*shape.Type][]*shape.Form{}
	for f := range r.InUse() {
		if f.Type != nil && f.Kind != shape.Seq {
			makers[f.Type.Resolved()] = append(makers[f.Type.Resolved()], f)
		}
	}
	return makers
}

// IsBuild reports whether f builds a node.
func IsBuild(f *shape.Form) bool { return f.Kind == shape.Build }

// Core returns the part of a Fill that has the value, without the options, lists and literals around it.
func (r *Reader) Core(f *shape.Form) *shape.Form {
	for f.Kind == shape.Fill || f.Kind == shape.Seq || f.Kind == shape.Repeat || f.Kind == shape.Except ||
		f.Kind == shape.Choice && f.Type == nil && len(filter.Without(f.Items, r.IsPlain)) == 1 {
		valued := filter.Without(f.Items, r.IsPlain)
		if len(valued) == 0 {
			break
		}
		f = valued[0]
	}
	return f
}

// IsAbsent reports whether f is the Fill of an option that this alternative never has.
func IsAbsent(f *shape.Form) bool {
	return IsFill(f) && f.Items[0].Kind == shape.Repeat && f.Items[0].Max == 0
}

// LiteralsOf returns the literals of a constant, or of an option of one.
func (r *Reader) LiteralsOf(f *shape.Form) (literals []string) {
	if literal := r.Literal(f); literal != "" && !r.IsBlank(f) {
		return []string{literal}
	}
	if f.Kind == shape.Choice || r.IsIgnorable(f) {
		return nil
	}
	for _, item := range f.Items {
		literals = append(literals, r.LiteralsOf(item)...)
	}
	return literals
}
