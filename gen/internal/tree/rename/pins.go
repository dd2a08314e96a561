package rename

import (
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A key spells what a type or a field stands for. Unlike a made-up name, it does not depend on the rest of the grammar.
type keys struct {
	types   map[string]*shape.Type
	ofType  map[*shape.Type]string
	ofField map[*shape.Field]string
	fills   map[*shape.Field]*shape.Form // the first of each field
}

func newKeys(m *shape.Model) *keys {
	k := &keys{types: map[string]*shape.Type{}, ofType: map[*shape.Type]string{}, ofField: map[*shape.Field]string{}, fills: map[*shape.Field]*shape.Form{}}
	for f := range m.InUse() {
		if f.Kind == shape.Fill && k.fills[f.Field] == nil {
			k.fills[f.Field] = f
		}
	}
	typeKeys := counter{}
	for _, t := range m.Types {
		key := t.Rule.Name
		if t.Rank == shape.ByPart && len(t.Syntax) > 0 || t.Rank == shape.ByUser {
			key += ": " + spell(t.Syntax[0])
		} else if t.Kind == shape.Enum {
			key += ": values"
		}
		key = typeKeys.distinct(key)
		k.types[key], k.ofType[t] = t, key
		fieldKeys := counter{}
		for _, field := range t.Fields {
			if fill := k.fills[field]; fill != nil {
				k.ofField[field] = fieldKeys.distinct(spell(fill.Expr))
			}
		}
	}
	return k
}

// spell returns the start of an expression, with ' for " so that the key needs no escapes.
func spell(e *grammar.Expr) string {
	const longest = 60
	text := []rune(strings.ReplaceAll(goname.OneLine(e.Map((*grammar.Expr).Unannotated).String()), `"`, "'"))
	if len(text) > longest {
		return string(text[:longest]) + "..."
	}
	return string(text)
}

// A counter numbers the second and later uses of a key.
type counter map[string]int

func (c counter) distinct(key string) string {
	c[key]++
	if c[key] > 1 {
		return fmt.Sprintf("%s #%d", key, c[key])
	}
	return key
}

// isMadeUp reports whether a type's name is neither its rule's nor the user's.
func isMadeUp(t *shape.Type) bool {
	return !t.Pinned && t.Rank != shape.ByUser && t.Name != goname.Exported(t.Rule.Name)
}

// Overlay returns an overlay that pins the edition of g's tree, and each name in its model that was made up.
func Overlay(g *grammar.Grammar, m *shape.Model) string {
	var b strings.Builder
	b.WriteString("# The names that were made up for the tree. Change the last word of a line to choose another.\n")
	fmt.Fprintf(&b, "%%tree %d\n", max(g.Tree, grammar.FirstEdition))
	for _, pin := range pinsOf(m) {
		b.WriteString(pin.String() + "\n")
	}
	return b.String()
}

// pinsOf returns an entry for each name that was made up, which asks for that same name.
func pinsOf(m *shape.Model) (pins []grammar.Naming) {
	k := newKeys(m)
	for _, t := range m.Types {
		name := grammar.Selector{Text: t.Name}
		if isMadeUp(t) {
			pins = append(pins, grammar.Naming{Type: grammar.Selector{Text: k.ofType[t], IsKey: true}, Name: name})
		}
		for _, field := range t.Fields {
			if fill := k.fills[field]; fill != nil && !field.Pinned && !isWritten(t, fill) {
				pins = append(pins, grammar.Naming{Type: name, Field: grammar.Selector{Text: k.ofField[field], IsKey: true}, Name: grammar.Selector{Text: field.Name}})
			}
		}
	}
	return pins
}

// isWritten reports whether the grammar has a field's name: as a label, or as a rule or a keyword in it.
// The one field of a leaf and of an enum's node is always Text or Kind.
func isWritten(owner *shape.Type, fill *shape.Form) bool {
	name := fill.Field.Name
	if fill.Field.Labelled || len(owner.Fields) == 1 && (name == "Text" || name == "Kind") {
		return true
	}
	for e := range fill.Expr.All() {
		if (e.Kind == grammar.Ref || e.Kind == grammar.Literal) && (name == goname.Exported(e.Text) || name == goname.Plural(goname.Exported(e.Text))) {
			return true
		}
	}
	return false
}
