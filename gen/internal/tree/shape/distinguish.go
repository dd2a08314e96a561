package shape

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Alternatives that the user gave one node name share a struct, and their
// literals get no fields. So "'+' e -> Sign | '-' e -> Sign" would lose the sign.
// This file finds such alternatives, and adds one field that tells them apart.

// A distinguisher compares the alternatives of named nodes.
type distinguisher struct {
	*shaper
	model *Model
	// users gives the forms that pass on a form's values as their own.
	users   map[*Form][]*Form
	yielded map[*Form]map[yield]bool
}

// A yield is a kind of value: a struct, or a constant of an enum.
type yield struct {
	typ      *Type
	spelling string
}

// An alternative is one way to build a named node.
type alternative struct {
	build *Form
	// outline is trait.Equal for alternatives that make the same text of the same field values.
	outline string
	// contexts are the forms that can yield this node.
	contexts map[*Form]bool
}

func (s *shaper) distinguishAlternatives(m *Model) {
	d := distinguisher{shaper: s, model: m, users: map[*Form][]*Form{}, yielded: map[*Form]map[yield]bool{}}
	for _, t := range s.types {
		if t.Rank != ByUser || len(t.builds) < 2 {
			continue
		}
		if len(d.users) == 0 {
			d.findUsers()
		}
		if alike := d.lookAlikes(t); len(alike) > 0 {
			d.addDiscriminant(t, alike)
		}
	}
}

func (d *distinguisher) findUsers() {
	for f := range d.model.kept() {
		for _, source := range d.model.Sources(f) {
			d.users[source] = append(d.users[source], f)
		}
	}
}

// reach returns the roots, and all that next leads to from them.
func reach(next func(*Form) []*Form, roots ...*Form) map[*Form]bool {
	reached := map[*Form]bool{}
	for queue := roots; len(queue) > 0; queue = queue[1:] {
		if f := queue[0]; !reached[f] {
			reached[f] = true
			queue = append(queue, next(f)...)
		}
	}
	return reached
}

// lookAlikes returns the alternatives of t that could give, in one place, the same node as another does for other text.
func (d *distinguisher) lookAlikes(t *Type) (alike []alternative) {
	var alternatives []alternative
	for _, build := range t.builds {
		contexts := reach(func(f *Form) []*Form { return d.users[f] }, build)
		alternatives = append(alternatives, alternative{build, d.outline(t, build), contexts})
	}
	for _, a := range alternatives {
		if slices.ContainsFunc(alternatives, func(b alternative) bool {
			return a.outline != b.outline && overlap(a.contexts, b.contexts) && !d.standsOut(a.build, b.build) && !d.standsOut(b.build, a.build)
		}) {
			alike = append(alike, a)
		}
	}
	return alike
}

func overlap[K comparable](a, b map[K]bool) bool {
	for key := range a {
		if b[key] {
			return true
		}
	}
	return false
}

func (d *distinguisher) outline(t *Type, build *Form) string {
	var outline strings.Builder
	for _, item := range build.Items {
		if item.Kind == Fill {
			fmt.Fprint(&outline, slices.Index(t.Fields, item.Field), ":")
		}
		if item.Kind == Fill && item.Field.Kind != Text || item.Kind != Fill && !d.Ignorable(item.Expr) {
			outline.WriteString(item.Expr.String())
		}
	}
	return outline.String()
}

// standsOut reports whether a always gives some field a value that b never does.
func (d *distinguisher) standsOut(a, b *Form) bool {
	return slices.ContainsFunc(a.Items, func(fill *Form) bool {
		if fill.Kind != Fill || fill.optional {
			return false
		}
		kind := fill.Field.Kind
		single := (kind == NodeField || kind == EnumField) && !fill.Field.Many
		if !single && d.nullable.Of(fill.Expr) {
			return false
		}
		i := slices.IndexFunc(b.Items, func(other *Form) bool { return other.Field == fill.Field })
		return i < 0 || (kind == NodeField || kind == EnumField) && !overlap(d.yields(fill), d.yields(b.Items[i]))
	})
}

// yields returns the kinds of value that a Fill can put in its field.
func (d *distinguisher) yields(fill *Form) map[yield]bool {
	if d.yielded[fill] == nil {
		d.yielded[fill] = map[yield]bool{}
		for f := range reach(d.model.Sources, fill) {
			if f.Kind == Build {
				d.yielded[fill][yield{typ: f.Type.Resolved()}] = true
			} else if f.Kind == Const && f.Value != nil {
				d.yielded[fill][yield{spelling: f.Value.Spelling}] = true
			}
		}
	}
	return d.yielded[fill]
}

// ownLiterals returns, for each alternative, its items that get no field and that some other alternative lacks.
func (d *distinguisher) ownLiterals(alike []alternative) [][]*Form {
	own := make([][]*Form, len(alike))
	for i, a := range alike {
		for _, item := range a.build.Items {
			lacks := func(b alternative) bool {
				return !slices.ContainsFunc(b.build.Items, func(other *Form) bool { return other.Kind != Fill && other.Expr.Equal(item.Expr) })
			}
			if item.Kind != Fill && !d.Ignorable(item.Expr) && slices.ContainsFunc(alike, lacks) {
				own[i] = append(own[i], item)
			}
		}
	}
	return own
}

// addDiscriminant adds a field to t that says which of the alternatives built it:
// a bool where one has literals that the other lacks, and else an enum.
func (d *distinguisher) addDiscriminant(t *Type, alike []alternative) {
	own := d.ownLiterals(alike)
	if literals := slices.Concat(own...); len(alike) == 2 && len(literals) > 0 && (len(own[0]) == 0 || len(own[1]) == 0) {
		literal := *literals[0]
		field := &Field{Name: cmp.Or(bracketNames[literal.Expr.Text], d.groupName(literal.Expr)), Kind: Flag, Optional: true}
		*literals[0] = *d.form(Fill, literal.Expr, &literal)
		literals[0].Field, t.Fields = field, append(t.Fields, field)
		return
	}
	field := &Field{Name: "Kind", Kind: EnumField, Optional: len(alike) < len(t.builds)}
	if len(t.Fields) > 0 && !slices.ContainsFunc(own, func(literals []*Form) bool { return len(literals) != 1 }) {
		field.Name = "Op"
	}
	enum := d.newType(Enum, t.Rule, ByPart)
	enum.owner, enum.field = t, field
	field.types, t.Fields = []*Type{enum}, append(t.Fields, field)
	for i, value := range d.discriminantValues(alike, own) {
		build := alike[i].build
		enum.Document(build.Expr)
		enum.Values = append(enum.Values, value)
		constant := d.form(Const, grammar.NewSeq(build.Expr.Span))
		constant.Type, constant.Value = enum, value
		fill := d.form(Fill, constant.Expr, constant)
		fill.Field = field
		build.Items = slices.Insert(build.Items, 0, fill)
	}
}

// discriminantValues spells each alternative by its own literals, or in full if those do not tell it from the others.
func (d *distinguisher) discriminantValues(alike []alternative, own [][]*Form) []*Value {
	values := make([]*Value, len(alike))
	outlines := map[string]map[string]bool{} // by spelling
	for i, a := range alike {
		literals := grammar.NewSeq(a.build.Expr.Span)
		for _, f := range own[i] {
			literals.Items = append(literals.Items, f.Expr)
		}
		values[i] = d.newValue(literals)
		spelling := values[i].Spelling
		if outlines[spelling] == nil {
			outlines[spelling] = map[string]bool{}
		}
		outlines[spelling][a.outline] = true
	}
	for i, a := range alike {
		if spelling := values[i].Spelling; spelling == "" || len(outlines[spelling]) > 1 {
			values[i] = &Value{Spelling: a.build.Expr.Map((*grammar.Expr).Unannotated).String(), Suffix: d.partNames(a.build)}
		}
	}
	return values
}

// partNames joins the names of an alternative's first parts.
func (d *distinguisher) partNames(build *Form) (name string) {
	const most = 3
	for _, item := range build.Items[:min(len(build.Items), most)] {
		if item.Kind == Fill {
			name += item.Field.Name
		} else if !d.Ignorable(item.Expr) {
			name += d.groupName(item.Expr)
		}
	}
	return cmp.Or(name, "Empty")
}
