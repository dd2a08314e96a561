package shape

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// finish settles what could not be known until every rule was seen.
func (s *shaper) finish(m *Model) error {
	for _, t := range s.types {
		for _, field := range t.Fields {
			if field.Kind == EnumField && !makeFlag(field) {
				mergeEnums(t, field)
			}
		}
	}
	s.distinguishAlternatives(m)
	for i := range m.Roots {
		m.Roots[i].Type = m.Roots[i].Type.Resolved()
	}
	m.Types = slices.DeleteFunc(s.types, func(t *Type) bool { return t.mergedTo != nil || t.Kind == Enum && t.Values == nil })
	if err := m.link(); err != nil {
		return err
	}
	for _, t := range m.Types {
		names := FieldScope()
		for _, field := range t.Fields {
			field.Name = names.Claim(FieldName(field.Name))
		}
	}
	nameTypes(m)
	return nil
}

// FieldScope returns a scope for the fields of one struct, in which its methods are taken.
func FieldScope() *goname.Scope { return goname.NewScope("Pos", "End") }

// FieldName returns name, with a suffix if a method of every node has it.
func FieldName(name string) string {
	if FieldScope().Has(name) {
		return name + "Field"
	}
	return name
}

// link puts the types in order, and works out the members of each interface and the type of each field.
func (m *Model) link() error {
	order := map[*grammar.Rule]int{}
	for i, rule := range m.shaper.grammar.Rules {
		order[rule] = i
	}
	slices.SortStableFunc(m.Types, func(a, b *Type) int { return cmp.Compare(order[a.Rule], order[b.Rule]) })

	memberships := 0
	for _, t := range m.Types {
		memberships += gatherMembers(t)
		if memberships > limits.Memberships {
			return diag.Errorf(diag.Limit, t.Rule.Span,
				"choices inside choices put the tree past the limit of %d pairs of a type and its interface", limits.Memberships)
		}
	}
	for _, t := range m.Types {
		for _, field := range t.Fields {
			field.Type = commonType(field.types)
		}
	}
	return nil
}

// makeFlag turns a field that can hold only one labelled constant into a bool.
func makeFlag(field *Field) bool {
	first := field.types[0]
	if field.Many || slices.ContainsFunc(field.types, func(t *Type) bool {
		return t.label == nil || t.label.Kind != Const || t.Syntax[0].String() != first.Syntax[0].String()
	}) {
		return false
	}
	for _, t := range field.types {
		t.label.Kind, t.Values = Seq, nil
	}
	field.Kind, field.types = Flag, nil
	return true
}

// mergeEnums makes one enum of those that the alternatives of a struct put in one field.
func mergeEnums(owner *Type, field *Field) {
	into := field.types[0].Resolved()
	for _, t := range field.types {
		t = t.Resolved()
		if t != into {
			t.mergedTo = into
			into.Values = append(into.Values, t.Values...)
			for _, e := range t.Syntax {
				into.Document(e)
			}
			if t.Rank != ByPart {
				into.Rank = ByPart // no one rule's name fits it now
			}
		}
	}
	if into.Rank == ByPart && into.owner == nil && into.names[0] != field.Name {
		into.owner, into.field = owner, field
	}
}

// gatherMembers finds all that an interface includes, directly or not, and counts them.
func gatherMembers(iface *Type) int {
	seen := map[*Type]bool{iface: true}
	var visit func(t *Type)
	visit = func(t *Type) {
		for _, member := range t.includes {
			member = member.Resolved()
			if !seen[member] {
				seen[member] = true
				member.Within = append(member.Within, iface)
				if member.Kind == Struct {
					iface.Members = append(iface.Members, member)
				}
				visit(member)
			}
		}
	}
	visit(iface)
	return len(seen) - 1
}

// commonType returns the narrowest type that includes all the given ones, or nil.
func commonType(types []*Type) (best *Type) {
	if len(types) == 0 {
		return nil
	}
	first := types[0].Resolved()
	for _, candidate := range append([]*Type{first}, first.Within...) {
		fits := !slices.ContainsFunc(types, func(t *Type) bool {
			return t.Resolved() != candidate && !slices.Contains(t.Resolved().Within, candidate)
		})
		if fits && (best == nil || len(candidate.Members) < len(best.Members)) {
			best = candidate
		}
	}
	return best
}

// nameTypes hands out names, in the order of their ranks. An enum that was
// written in place is named after the field that holds it.
func nameTypes(m *Model) {
	byRank := slices.Clone(m.Types)
	slices.SortStableFunc(byRank, func(a, b *Type) int { return cmp.Compare(a.Rank, b.Rank) })
	for _, t := range byRank {
		if t.owner == nil {
			t.Name = m.Scope.Claim(t.names...)
		}
	}
	for _, t := range m.Types {
		if t.owner != nil {
			t.Name = m.Scope.Claim(t.owner.Name + t.field.Name)
		}
	}
	for _, t := range m.Types {
		var distinct []*Value
		bySpelling := map[string]*Value{}
		for _, v := range t.Values {
			if twin := bySpelling[v.Spelling]; twin != nil && twin.rules != v.rules {
				// A rule's name is also the text of a literal, and they are not the same value.
				v.Spelling = cmp.Or(v.rules, strconv.Quote(v.Spelling))
			}
			if bySpelling[v.Spelling] == nil {
				bySpelling[v.Spelling], distinct = v, append(distinct, v)
				v.Name, v.Number = m.Scope.Claim(t.Name+v.Suffix), len(distinct)
			}
			*v = *bySpelling[v.Spelling]
		}
		t.Values = distinct
	}
}
