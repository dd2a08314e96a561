package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A tagMarker joins each %same(label) to the labelled part of an opener. That is
// earlier in the same token, or in the token that opens a mode.
type tagMarker struct {
	g     *grammar.Grammar
	rules map[string]*grammar.Rule
	diags diag.List
}

// token returns the body of a token with marks in place of each %same.
func (m *tagMarker) token(e *grammar.Expr) *grammar.Expr {
	switch {
	case e.Find(grammar.Same) == nil:
		return e
	case e.Kind == grammar.Choice, e.Kind == grammar.Pattern:
		return e.MapItems(m.token)
	}
	parts := flatElements(e)
	isSame := func(e *grammar.Expr) bool { return e.Kind == grammar.Same }
	hasSame := func(e *grammar.Expr) bool { return e.Find(grammar.Same) != nil }
	same := slices.IndexFunc(parts, hasSame)
	if !isSame(parts[same]) || slices.ContainsFunc(parts[same+1:], hasSame) {
		return m.refuse(e.Find(grammar.Same), "%%same can stand once in an alternative of a token, and not inside brackets")
	}
	if tag := labelled(parts[:same], parts[same].Text); tag >= 0 {
		return m.enclosure(e, parts, tag, same)
	}
	tag := m.markOpeners(parts[same].Text)
	if tag == nil {
		return m.refuse(parts[same], "no part of a token has the label `%s`; give it to the part of the opener that is to be repeated, outside any brackets", parts[same].Text)
	}
	parts[same] = repeated(parts[same], tag)
	return sequenceOf(e.Span, parts)
}

// enclosure cuts a token at its body, the repetition between the tag and its repeat.
func (m *tagMarker) enclosure(e *grammar.Expr, parts []*grammar.Expr, tag, same int) *grammar.Expr {
	var loops, lazyLoops []int
	for i := tag + 1; i < same; i++ {
		if r := m.rules[parts[i].Text]; parts[i].Kind == grammar.Ref && r != nil && r.Body.Kind == grammar.Repeat {
			parts[i] = r.Body
		}
		if parts[i].IsStar() {
			loops = append(loops, i)
			if parts[i].Lazy {
				lazyLoops = append(lazyLoops, i)
			}
		}
	}
	if len(lazyLoops) > 0 {
		loops = lazyLoops
	}
	if len(loops) != 1 {
		return m.refuse(parts[same], "between `%s` and its repeat there must be one repetition for the token's content, such as [^]*?", parts[same].Text)
	}
	parts[tag], parts[same] = marked(grammar.Tag, parts[tag]), repeated(parts[same], parts[tag])
	body := loops[0]
	item := grammar.NewChoice(e.Span, flatAlternatives(parts[body].Items[0])...)
	return enclose(grammar.Enclosure, sequenceOf(e.Span, parts[:body]), item, sequenceOf(e.Span, parts[body+1:]))
}

// markOpeners marks the labelled part in each token that has one, and returns what any of them matches.
func (m *tagMarker) markOpeners(label string) *grammar.Expr {
	var tags []*grammar.Expr
	for _, r := range m.g.Rules {
		parts := flatElements(r.Body)
		tag := labelled(parts, label)
		if tag < 0 || r.Role != grammar.Token || r.Body.Find(grammar.Same) != nil {
			continue
		}
		if parts[tag].Mark != grammar.Tag {
			parts[tag] = marked(grammar.Tag, parts[tag])
			parts[tag].Text = label
			r.Body = sequenceOf(r.Body.Span, parts)
		}
		tags = append(tags, parts[tag].Items[0])
	}
	if len(tags) == 0 {
		return nil
	}
	return grammar.NewChoice(tags[0].Span, tags...)
}

// labelled returns the index of the part with a label, or -1. A part that is marked keeps its label as Text.
func labelled(parts []*grammar.Expr, label string) int {
	return slices.IndexFunc(parts, func(e *grammar.Expr) bool { return e.Label == label || e.Mark == grammar.Tag && e.Text == label })
}

func marked(mark grammar.Mark, e *grammar.Expr) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Seq, Span: e.Span, Items: []*grammar.Expr{e.Unannotated()}, Mark: mark}
}

// repeated returns what stands for a %same: the tag again, at the place of the %same.
func repeated(same, tag *grammar.Expr) *grammar.Expr {
	e := marked(grammar.SameAsTag, tag)
	e.Span = same.Span
	return e
}

// refuse reports a fault, and returns a token that matches nothing.
func (m *tagMarker) refuse(at *grammar.Expr, format string, args ...any) *grammar.Expr {
	m.diags.Errorf(Enclosure, at.Span, format, args...)
	return grammar.NewClass(at.Span, nil)
}
