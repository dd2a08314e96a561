package shape

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// repeat returns an option as a value that may be absent, and anything else as a slice.
func (s *shaper) repeat(e *grammar.Expr, at place) part {
	inner := e.Items[0]
	var p part
	switch {
	case s.Constant(inner) && e.Max == 1:
		p = part{form: s.plain(inner), kind: Flag, name: s.groupName(inner)}
	case s.Constant(inner) || filter.All(inner.Alternatives(), s.filler):
		p = part{form: s.form(Const, inner, s.plain(inner)), kind: Count, name: s.groupName(inner) + "Count"}
	case e.Max == 1:
		p = s.part(inner, at)
	case s.characters && simple(e) && inner.Kind == grammar.Choice && !inner.Annotated() && slices.ContainsFunc(inner.Items, s.CharLike):
		return s.mixedContent(e, at)
	case inner.Kind == grammar.Choice && !inner.Annotated() && slices.ContainsFunc(inner.Items, s.filler):
		p = s.item(grammar.NewChoice(inner.Span, slices.DeleteFunc(slices.Clone(inner.Items), s.filler)...), at, false)
		p.form, p.optional = s.form(Choice, inner, p.form), true
		for _, item := range inner.Items {
			if s.filler(item) {
				p.form.Items = append(p.form.Items, s.plain(item))
			}
		}
	default:
		p = s.item(inner, at, false)
	}
	p.form = s.form(Repeat, e, p.form)
	s.applyPresence(p.form)
	// A list keeps only the items that have text, so one of nullable items may be empty.
	p.optional = p.optional || p.form.Min == 0 || p.many && e.Min == 1 && e.Max == grammar.Unbounded && s.nullable.Of(inner)
	return p
}

// filler reports whether e, among the alternatives of a list's item, is only what stands between items.
func (s *shaper) filler(e *grammar.Expr) bool { return s.Blank(e) || s.HiddenToken(e) }

// item returns e as the item of a list. Where separators show that an item is
// there, even an empty one has its place in the slice.
func (s *shaper) item(e *grammar.Expr, list place, separated bool) part {
	at := list.ofItem()
	if !at.item && at.label == "" && leadingWords(e) == "" {
		at.label = "Item"
	}
	p := s.part(e, at)
	if p.many || p.kind != NodeField && p.kind != EnumField {
		p = s.node(e, at)
	}
	if p.kind == NodeField && p.typ.Rank == ByPart && e.Kind != grammar.Ref && !p.labelled && leadingWords(e) == "" {
		p.name = "Item"
	}
	if p.optional && separated {
		// Each item needs a node, or "a,,b" would be "a,b". The list keeps its name.
		var node part
		if e.Kind == grammar.Ref && e.Label == "" {
			node = s.wrapper(e, ByPart)
		} else {
			node = s.node(e, at)
		}
		p.form, p.kind, p.typ, p.optional = node.form, NodeField, node.typ, false
	}
	p.many, p.name = true, goname.Plural(p.name)
	return p
}

// mixedContent returns a repeated choice of characters and nodes, with each
// run of characters as one node. It reads (c | n)* as c* (n c*)*, which is
// not ambiguous as (c+ | n)* would be.
func (s *shaper) mixedContent(e *grammar.Expr, list place) part {
	choice, at := e.Items[0], list.ofItem()
	t := s.typeAt(Interface, choice, at)
	t.Document(choice)
	chars := grammar.NewChoice(choice.Span, slices.DeleteFunc(slices.Clone(choice.Items), func(e *grammar.Expr) bool { return !s.CharLike(e) })...)
	chars = grammar.NewRepeat(e.Span, chars, 1, grammar.Unbounded)
	run := s.leaf(s.typeAt(Struct, chars, place{rule: at.rule, label: "Text"}), chars)
	t.includes = append(t.includes, run.typ)

	nodes := s.form(Choice, choice)
	s.addMembers(t, nodes, slices.DeleteFunc(slices.Clone(choice.Items), s.CharLike), at.inside())
	repeat := func(f *Form, least, most int) *Form {
		r := s.form(Repeat, e, f)
		r.Min, r.Max = least, most
		return r
	}
	step := s.form(Seq, e, nodes, repeat(run.form, 0, 1))
	form := s.form(Choice, e, s.form(Seq, e, run.form, repeat(step, 0, grammar.Unbounded)), repeat(step, 1, grammar.Unbounded))
	form.Type = t
	form = repeat(form, e.Min, 1)
	s.applyPresence(form)
	return part{form: form, kind: NodeField, typ: t, many: true, optional: form.Min == 0, name: "Items"}
}
