// Package rename applies the user's %name entries to a model of either edition,
// and writes the entries that would pin the names that were made up.
package rename

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/near"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// BadName is the code of a name that cannot be given.
const BadName diag.Code = "bad-name"

// A renamer collects the entries' wishes, so that all take effect at once and two names can be swapped.
type renamer struct {
	model  *shape.Model
	keys   *keys
	near   near.Finder
	types  map[*shape.Type]grammar.Selector
	fields map[*shape.Field]grammar.Selector
	diags  diag.List
}

// Apply gives types and fields the names that the entries ask for. Of two entries for one thing, the later holds.
func Apply(m *shape.Model, namings []grammar.Naming) diag.List {
	if len(namings) == 0 {
		return nil
	}
	r := &renamer{model: m, keys: newKeys(m), types: map[*shape.Type]grammar.Selector{}, fields: map[*shape.Field]grammar.Selector{}}
	byName := map[string]*shape.Type{}
	for _, t := range m.Types {
		byName[t.Name] = t
	}
	// An entry may call a type by the name that an earlier one gave it.
	given := map[string]*shape.Type{}
	for _, naming := range namings {
		if naming.Field.Text != "" || !r.isValid(naming.Name) {
			continue
		}
		if t := r.findType(naming.Type, byName, given); t != nil {
			r.types[t], given[naming.Name.Text] = naming.Name, t
		}
	}
	for _, naming := range namings {
		if naming.Field.Text == "" || !r.isValid(naming.Name) {
			continue
		}
		if t := r.findType(naming.Type, given, byName); t != nil {
			r.wishField(t, naming)
		}
	}
	r.renameTypes()
	for _, t := range m.Types {
		r.renameFields(t)
	}
	return r.diags
}

func (r *renamer) isValid(name grammar.Selector) bool {
	if token.IsIdentifier(name.Text) && token.IsExported(name.Text) {
		return true
	}
	r.diags.Errorf(BadName, name.Span, "`%s` is no exported Go name: begin with a capital, and use only letters, digits and _", name.Text)
	return false
}

func (r *renamer) findType(s grammar.Selector, first, second map[string]*shape.Type) *shape.Type {
	tables := []map[string]*shape.Type{first, second}
	if s.IsKey {
		tables = []map[string]*shape.Type{r.keys.types}
	}
	var known []string
	for _, table := range tables {
		if t := table[s.Text]; t != nil {
			return t
		}
		known = slices.AppendSeq(known, maps.Keys(table))
	}
	r.noMatch(s, "the tree has no type", known)
	return nil
}

func (r *renamer) wishField(t *shape.Type, naming grammar.Naming) {
	var known []string
	for _, field := range t.Fields {
		spelled := field.Name
		if naming.Field.IsKey {
			spelled = r.keys.ofField[field]
		}
		if spelled == naming.Field.Text {
			r.fields[field] = naming.Name
			return
		}
		known = append(known, spelled)
	}
	r.noMatch(naming.Field, fmt.Sprintf("the type %s has no field", naming.Type), known)
}

func (r *renamer) noMatch(s grammar.Selector, what string, known []string) {
	if s.IsKey {
		r.diags.Errorf(diag.NoMatch, s.Span, "%s for %s; `check -names` lists the keys", what, s)
		return
	}
	slices.Sort(known)
	r.diags.Errorf(diag.NoMatch, s.Span, "%s `%s`%s", what, s.Text, near.Hint(r.near.Closest(s.Text, slices.Values(known))))
}

// renameTypes hands out all names again: those that rules give, then the user's, and then those that were made up.
func (r *renamer) renameTypes() {
	m := r.model
	scope := m.Outer.Clone()
	var yielding []*shape.Type
	for _, t := range m.Types {
		if _, wished := r.types[t]; !wished && !isMadeUp(t) {
			scope.Claim(t.Name)
		} else if !wished {
			yielding = append(yielding, t)
		}
	}
	old := map[*shape.Type]string{}
	for _, t := range m.Types {
		old[t] = t.Name
		if name, wished := r.types[t]; wished {
			if scope.Has(name.Text) {
				r.diags.Errorf(BadName, name.Span, "the name `%s` is taken, by another type or by the package itself", name.Text)
			}
			t.Name, t.Pinned = scope.Claim(name.Text), true
		}
	}
	// Those whose names are still free go first, so that a number displaces none of them.
	var displaced []*string
	keep := func(name *string) {
		if scope.Has(*name) {
			displaced = append(displaced, name)
		} else {
			scope.Claim(*name)
		}
	}
	for _, t := range yielding {
		keep(&t.Name)
	}
	for _, t := range m.Types {
		for _, v := range t.Values {
			v.Name = t.Name + strings.TrimPrefix(v.Name, old[t])
			keep(&v.Name)
		}
	}
	for _, name := range displaced {
		*name = scope.Claim(*name)
	}
	m.Scope = scope
	// The first edition's forms hold copies of their values.
	for f := range m.InUse() {
		if f.Kind == shape.Const && f.Value != nil {
			f.Value.Name = f.Type.Resolved().Values[f.Value.Number-1].Name
		}
	}
}

func (r *renamer) renameFields(t *shape.Type) {
	scope := shape.FieldScope()
	for _, field := range t.Fields {
		if _, wished := r.fields[field]; !wished {
			scope.Claim(field.Name)
		}
	}
	for _, field := range t.Fields {
		if name, wished := r.fields[field]; wished {
			if scope.Has(name.Text) {
				r.diags.Errorf(BadName, name.Span, "the type %s already has a field or a method `%s`", t.Name, name.Text)
			}
			field.Name, field.Pinned = scope.Claim(name.Text), true
		}
	}
}
