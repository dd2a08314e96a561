package lark

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A module is the definitions of one file, with those that it imports.
type module struct {
	defs    []*definition
	byName  map[string]*definition
	ignored []*grammar.Expr
	diags   *diag.List
}

func (d *definition) kind() string {
	if d.Role == grammar.Token {
		return "terminal"
	}
	return "rule"
}

func (d *definition) describe() string {
	if strings.HasPrefix(d.Name, "%") {
		return d.Name
	}
	return d.kind() + " " + d.Name
}

// giveUp leaves the body to an overlay.
func (d *definition) giveUp() { d.Body = &grammar.Expr{Kind: grammar.Prose, Span: d.Span} }

// apply carries out any statement but an import that has no error.
func (m *module) apply(s statement) {
	if s.def == nil && s.err != nil {
		*m.diags = append(*m.diags, s.err)
		return
	}
	if s.err != nil {
		s.def.Faults = diag.List{s.err}
	}
	if s.def != nil && s.def.Faults.HasErrors() {
		s.def.giveUp()
	}
	switch s.op {
	case opDefine:
		m.define(s.def)
	case opOverride:
		m.override(s.def)
	case opExtend:
		m.extend(s.def)
	case opDeclare:
		for _, name := range s.names {
			m.declare(name)
		}
	case opIgnore:
		*m.diags = append(*m.diags, s.def.Faults...)
		if !s.def.Faults.HasErrors() {
			m.ignored = append(m.ignored, s.def.Body)
		}
	}
}

func (m *module) define(d *definition) {
	first := m.byName[d.Name]
	if first == nil {
		m.byName[d.Name] = d
		m.defs = append(m.defs, d)
		return
	}
	kind := d.kind()
	fault := m.diags.Errorf(Invalid, d.Span, "%s '%s' defined more than once", strings.ToUpper(kind[:1])+kind[1:], d.Name)
	fault.Notes = []diag.Note{{Span: first.Span, Message: "the first definition is here"}}
}

func (m *module) declare(name binding) {
	d := &definition{Rule: grammar.Rule{Name: name.name, Span: name.span, Role: grammar.Token, Body: grammar.NewClass(name.span, nil)}}
	d.Faults.Warnf(declared, name.span, "%s is only declared, so no text gives it; an overlay can define it with %%replace %%token", d.Name)
	m.define(d)
}

func (m *module) override(d *definition) {
	old := m.byName[d.Name]
	if old == nil {
		m.diags.Errorf(Invalid, d.Span, "Cannot override a nonexisting %s", d.describe())
		return
	}
	if old.Role == grammar.Token && old.imported != "" {
		m.keepForImports(*old)
	}
	*old = *d
}

// keepForImports lets imported terminals go on using a terminal that is
// overridden, as they do in Lark, which has built them by then.
func (m *module) keepForImports(old definition) {
	name := old.Name
	old.Name = qualified(old.imported, name)
	used := false
	for _, d := range m.defs {
		if d.Role != grammar.Token || d.imported == "" {
			continue
		}
		for e := range d.Body.All() {
			if e.Kind == grammar.Ref && e.Text == name {
				e.Text, used = old.Name, true
			}
		}
	}
	if used {
		m.define(&old)
	}
}

func (m *module) extend(d *definition) {
	old := m.byName[d.Name]
	switch {
	case old == nil:
		m.diags.Errorf(Invalid, d.Span, "Can't extend %s as it wasn't defined before", d.describe())
	case !slices.Equal(old.params, d.params):
		m.diags.Errorf(Invalid, d.Span, "Cannot extend %s with different parameters: %s", d.kind(), d.Name)
	case old.Faults.HasErrors() || d.Faults.HasErrors():
		old.Faults = append(old.Faults, d.Faults...)
		old.giveUp()
	case old.Body.Kind == grammar.Class:
		m.diags.Errorf(Invalid, d.Span, "Can't extend %s - it is abstract.", d.describe())
	default:
		old.Body = grammar.NewChoice(old.Body.Span, slices.Concat(d.Body.Alternatives(), old.Body.Alternatives())...)
	}
}
