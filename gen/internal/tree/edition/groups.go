package edition

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/naming"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// This file does away with types that stand for no more than a way of writing a rule.

// mostVariants bounds the Builds that one becomes, as each is a production.
const mostVariants = 12

// hoistGroups puts the fields of each group that is not repeated into the struct that holds it.
// A Fill must be in the production of its Build, so the Build is written out once for each way through the group.
func (p *pass) hoistGroups() {
	makers := p.MakersByType()
	for _, t := range p.Types {
		builds := makers[t]
		if t.Kind != shape.Struct || t.Wraps || t.Rank == shape.ByUser && len(builds) > 1 {
			continue // the alternatives of a named node may be told apart only by where they stand
		}
		variants := variantsOf(builds)
		var united *union
		for tried := map[*shape.Field]bool{}; ; {
			group := p.nextGroup(variants, tried)
			if group == nil {
				break
			}
			tried[group] = true
			if expanded := p.expand(variants, group); expanded != nil && len(expanded) <= mostVariants*len(builds) {
				if u := p.unite(expanded); u != nil {
					variants, united = expanded, u
				}
			}
		}
		if united != nil {
			united.apply(t)
		}
	}
}

// nextGroup returns the first field that holds a group and has not been tried.
func (p *pass) nextGroup(variants []variant, tried map[*shape.Field]bool) *shape.Field {
	for _, v := range variants {
		for i, item := range v.items {
			if form.HoldsOneNode(item) && !tried[item.Field] && !item.Field.Labelled && p.isGroup(item, v.items[:i]) {
				return item.Field
			}
		}
	}
	return nil
}

// isGroup reports whether a Fill's type is better done without. A choice among
// rules stays an interface if it has a role to be named after, or many members.
func (p *pass) isGroup(fill *shape.Form, before []*shape.Form) bool {
	const few = 3
	if p.Reference(fill) != nil {
		return false
	}
	content := p.Core(fill)
	if !form.IsInterface(content) {
		return content.Kind == shape.Build && form.MadeUp(content.Type) || content.Kind == shape.Choice && filter.All(content.Items, form.IsBuild) && form.MadeUp(content.Items[0].Type)
	}
	if slices.ContainsFunc(p.Makers(content.Items...), func(f *shape.Form) bool { return f.Type.Rank == shape.ByUser && f.Rule == content.Rule }) {
		return false
	}
	inPlace := func(f *shape.Form) bool { return f.Kind == shape.Build && (form.MadeUp(f.Type) || f.Type.Wraps) }
	return slices.ContainsFunc(content.Items, inPlace) ||
		len(content.Items) <= few && !naming.HasRole(p.Reader, slices.Concat(before, []*shape.Form{fill}))
}

// expand returns the variants with each way through a field's group in place of it, or nil if that cannot be done.
func (p *pass) expand(variants []variant, group *shape.Field) (expanded []variant) {
	for _, v := range variants {
		i := slices.IndexFunc(v.items, func(f *shape.Form) bool { return f.Field == group })
		if i < 0 {
			expanded = append(expanded, v)
			continue
		}
		ways, ok := p.ways(v.items[i].Items[0])
		if !ok || v.of.Prec != nil {
			return nil
		}
		for _, way := range ways {
			items := slices.Concat(v.items[:i], way, v.items[i+1:])
			if p.endsInOperation(items[:i+len(way)], items[i+len(way):]) {
				return nil
			}
			expanded = append(expanded, variant{v.of, items})
		}
	}
	return expanded
}

// endsInOperation reports whether the items end in an operator that has a precedence and its operand, and no literal comes after them.
// A production takes the precedence of its last token, so hoisting there could settle a conflict otherwise.
func (p *pass) endsInOperation(items, after []*shape.Form) bool {
	isLiteral := func(f *shape.Form) bool { return p.Literal(f) != "" }
	literals := filter.Only(items, isLiteral)
	if len(literals) == 0 || slices.ContainsFunc(after, isLiteral) || !slices.ContainsFunc(p.Makers(items[len(items)-1]), form.IsInterface) {
		return false
	}
	return p.precedenceOf(p.Literal(literals[len(literals)-1])) != nil
}

func (p *pass) precedenceOf(literal string) *grammar.Level {
	for i, l := range p.grammar.Precedence {
		if slices.ContainsFunc(l.Operators, func(e *grammar.Expr) bool { return e.Kind == grammar.Literal && strings.EqualFold(e.Text, literal) }) {
			return &p.grammar.Precedence[i]
		}
	}
	return nil
}

// ways returns the items of a Build for each way through the content of a field that is one node.
func (p *pass) ways(f *shape.Form) (ways [][]*shape.Form, ok bool) {
	switch {
	case f.Prec != nil, f.Expr.Lazy:
		return nil, false
	case p.IsPlain(f):
		return [][]*shape.Form{{f}}, true
	case f.Kind == shape.Build && (form.MadeUp(f.Type) || f.Type.Wraps) && p.operations[f.Type] == 0:
		return [][]*shape.Form{p.withFlagIfEmpty(f.Items)}, true
	case p.Reference(f) != nil || f.Kind == shape.Build:
		return [][]*shape.Form{{nodeFill(f)}}, true
	case f.Kind == shape.Repeat && f.Max == 1:
		ways, ok = p.ways(f.Items[0])
		if f.Min == 0 {
			ways = append(ways, nil)
		}
		return ways, ok
	case f.Kind == shape.Choice:
		for _, item := range f.Items {
			more, ok := p.ways(item)
			if !ok {
				return nil, false
			}
			ways = append(ways, more...)
		}
		return ways, true
	case f.Kind == shape.Seq && len(filter.Without(f.Items, p.IsPlain)) == 1:
		i := slices.IndexFunc(f.Items, func(item *shape.Form) bool { return !p.IsPlain(item) })
		ways, ok = p.ways(f.Items[i])
		for n, way := range ways {
			ways[n] = slices.Concat(f.Items[:i], way, f.Items[i+1:])
		}
		return ways, ok
	}
	return nil, false
}

// withFlagIfEmpty gives a bool to an alternative that is only literals, so that it shows as more than the want of the others.
func (p *pass) withFlagIfEmpty(items []*shape.Form) []*shape.Form {
	if slices.ContainsFunc(items, form.IsFill) || filter.All(items, p.IsIgnorable) {
		return items
	}
	return []*shape.Form{fillOf(&shape.Field{Kind: shape.Flag}, seqOf(items))}
}

// uniteVariants makes one struct of a choice whose alternatives all leave out some parts of the longest.
func (p *pass) uniteVariants() {
	makers := p.MakersByType()
	for _, t := range p.Types {
		if t.Kind != shape.Interface || len(makers[t]) != 1 || t.Rule.Collapse && !p.lists[makers[t][0]] {
			continue
		}
		choice := makers[t][0]
		variants := p.alternativesOf(choice)
		if len(variants) < 2 || len(variants) > mostVariants {
			continue
		}
		if u := p.unite(variants); u != nil && (u.hasFullVariant() || u.differsOnlyInMarks() || p.lists[choice]) {
			t.Kind, choice.Type = shape.Struct, nil
			for i, v := range variants {
				choice.Items[i] = formAt(v.of, shape.Build)
				u.variants[i].of = choice.Items[i]
			}
			u.apply(t)
		}
	}
}

// alternativesOf returns each alternative as the items of a Build, or nil if one deserves to stay a type of its own.
func (p *pass) alternativesOf(choice *shape.Form) (variants []variant) {
	for _, item := range choice.Items {
		makers := p.Makers(item)
		switch {
		case item.Prec != nil || len(makers) != 1:
			return nil
		case p.isFree(item):
			if slices.ContainsFunc(item.Items, func(f *shape.Form) bool { return form.IsFill(f) && f.Field.Type == choice.Type }) {
				return nil
			}
			items := item.Items
			opensAll := len(items) == 1 && filter.All(choice.Items, func(f *shape.Form) bool {
				return form.IsBuild(f) && len(f.Items) > 0 && f.Items[0].Expr.Equal(items[0].Expr)
			})
			if len(items) == 1 && !opensAll {
				items = p.withFlagIfEmpty(items)
			}
			variants = append(variants, variant{item, items})
		case p.Reference(item) != nil && (form.IsBuild(makers[0]) && !makers[0].Type.Wraps || p.lists[choice]):
			variants = append(variants, variant{item, []*shape.Form{nodeFill(item)}})
		default:
			return nil
		}
	}
	return variants
}

// splitStatements gives a type of its own to each statement that is only a keyword. The first edition makes them one, with an enum.
func (p *pass) splitStatements() {
	for choice := range p.InUse() {
		if !form.IsInterface(choice) || !naming.StatementWords.HasLastWord(choice.Type.Rule.Name) || form.MadeUp(choice.Type) {
			continue
		}
		for _, build := range filter.Only(choice.Items, p.isFree) {
			if len(build.Items) == 1 && form.IsFill(build.Items[0]) && build.Items[0].Items[0].Kind == shape.Const && build.Items[0].Field.Kind == shape.EnumField {
				words := build.Items[0].Items[0].Items
				t := &shape.Type{Kind: shape.Struct, Rule: build.Type.Rule, Rank: shape.ByPart}
				t.Document(build.Expr.Unannotated())
				build.Type, build.Items = t, words
			}
		}
	}
}

// shareAlternatives makes one struct of an alternative that several rules of one category spell alike.
func (p *pass) shareAlternatives() {
	makers, first := p.MakersByType(), map[string]*shape.Type{}
	sameField := func(a, b *shape.Field) bool { return a.Kind == b.Kind && a.Many == b.Many && a.Type == b.Type }
	for choice := range p.InUse() {
		if !form.IsInterface(choice) || form.MadeUp(choice.Type) {
			continue
		}
		for _, build := range filter.Only(choice.Items, p.isFree) {
			t := build.Type
			if len(t.Syntax) != 1 || len(makers[t]) != 1 {
				continue
			}
			key := naming.Category(naming.RuleName(choice.Type.Rule)) + " " + t.Syntax[0].String()
			if twin := first[key]; twin == nil {
				first[key] = t
			} else if slices.EqualFunc(t.Fields, twin.Fields, sameField) {
				build.Type, build.Items = twin, slices.Clone(build.Items)
				for i, item := range build.Items {
					if form.IsFill(item) {
						build.Items[i] = fillOf(twin.Fields[slices.Index(t.Fields, item.Field)], item.Items[0])
					}
				}
			}
		}
	}
}
