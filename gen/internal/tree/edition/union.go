package edition

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/naming"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A variant is one way to build a struct: the items that are to take the place of a Build's.
type variant struct {
	of    *shape.Form
	items []*shape.Form
}

func variantsOf(builds []*shape.Form) (variants []variant) {
	for _, build := range builds {
		variants = append(variants, variant{build, build.Items})
	}
	return variants
}

// A union lines up variants, so that they can be one struct.
type union struct {
	*pass
	variants []variant
	columns  []*column // in the order of the text
}

// A column is one literal or one field, as the variants have it.
type column struct {
	key   string
	cells map[int]*shape.Form // by variant
	// flag says that a literal needs a bool, to tell two variants apart.
	flag bool
}

func (c *column) any() *shape.Form {
	for i := 0; ; i++ {
		if c.cells[i] != nil {
			return c.cells[i]
		}
	}
}

// unite returns the union of the variants, or nil if two of them could give one node for different texts.
func (p *pass) unite(variants []variant) *union {
	const mostItems = 64 // lining up takes quadratic time
	u := &union{pass: p, variants: slices.Clone(variants)}
	order := make([]int, len(variants))
	for i, v := range variants {
		if len(v.items) > mostItems {
			return nil
		}
		order[i] = i
		u.variants[i].items = distinct(v.items)
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(variants[b].items) - len(variants[a].items) })
	for _, i := range order {
		u.align(i)
	}
	for a := range variants {
		for b := range a {
			if !u.tellApart(a, b) {
				return nil
			}
		}
	}
	return u
}

// distinct copies the items that stand twice, as those of a hidden rule may, since each needs a column of its own.
func distinct(items []*shape.Form) []*shape.Form {
	items = slices.Clone(items)
	for i, item := range items {
		if slices.Contains(items[:i], item) {
			clone := *item
			items[i] = &clone
		}
	}
	return items
}

// keys returns for each item a text that is equal for those that may share a column.
func (u *union) keys(items []*shape.Form) []string {
	keys := make([]string, len(items))
	for i, item := range items {
		keys[i] = u.key(item)
		// Where a thing comes twice, the keyword before it gives it its role.
		if form.IsFill(item) && slices.Contains(keys[:i], keys[i]) && naming.IsWord(u.Literal(items[i-1])) {
			keys[i] += " after " + u.Literal(items[i-1])
		}
	}
	return keys
}

func (u *union) key(item *shape.Form) string {
	if !form.IsFill(item) {
		return item.Expr.String()
	}
	field, core := item.Field, u.Core(item)
	switch {
	case field.Labelled:
		return fmt.Sprintf("%p", field)
	case field.Kind == shape.EnumField:
		return fmt.Sprintf("%p", field.Type)
	case field.Kind == shape.Flag:
		literals := u.LiteralsOf(item)
		return fmt.Sprint("flag ", literals[max(len(literals)-1, 0):])
	case field.Kind == shape.NodeField:
		return "node " + core.Expr.Unannotated().String()
	}
	return fmt.Sprint(field.Kind, item.Expr)
}

// align puts a variant's items in columns, by the heaviest common subsequence, and adds columns for the rest.
func (u *union) align(n int) {
	items := filter.Without(u.variants[n].items, func(f *shape.Form) bool { return u.IsIgnorable(f) || form.IsAbsent(f) })
	keys := u.keys(items)
	weight := func(c, i int) int {
		switch column := u.columns[c]; {
		case column.key != keys[i]:
			return 0
		case column.any() == items[i] || form.IsFill(items[i]) && column.any().Field == items[i].Field:
			return len(items) + 1 // what was one stays one
		}
		return 1
	}
	best := make([][]int, len(u.columns)+1)
	for c := len(u.columns); c >= 0; c-- {
		best[c] = make([]int, len(items)+1)
		for i := len(items) - 1; i >= 0 && c < len(u.columns); i-- {
			best[c][i] = max(best[c+1][i], best[c][i+1], best[c+1][i+1]+weight(c, i))
		}
	}
	var columns []*column
	for c, i := 0, 0; c < len(u.columns) || i < len(items); {
		switch {
		case c < len(u.columns) && i < len(items) && weight(c, i) > 0 && best[c][i] == best[c+1][i+1]+weight(c, i):
			u.columns[c].cells[n] = items[i]
			columns, c, i = append(columns, u.columns[c]), c+1, i+1
		case c < len(u.columns) && best[c][i] == best[c+1][i]:
			columns, c = append(columns, u.columns[c]), c+1
		default:
			columns, i = append(columns, &column{key: keys[i], cells: map[int]*shape.Form{n: items[i]}}), i+1
		}
	}
	u.columns = columns
}

// tellApart reports whether two variants make equal nodes only of equal texts. It flags a literal if that brings it about.
func (u *union) tellApart(a, b int) bool {
	var literals []*column // that only one of the two has
	alike := true
	for _, c := range u.columns {
		x, y := c.cells[a], c.cells[b]
		switch one := cmp.Or(x, y); {
		case one == nil:
		case x != nil && y != nil:
			alike = alike && u.punctuation(x) == u.punctuation(y)
		case c.flag || form.IsFill(one) && u.AlwaysSets(one):
			return true
		case !form.IsFill(one):
			literals = append(literals, c)
		}
	}
	if len(literals) == 0 {
		return alike
	}
	// The rarest literal says most, and a word says more than a mark.
	rank := func(c *column) int {
		if naming.IsWord(u.Literal(c.any())) {
			return 2 * len(c.cells)
		}
		return 2*len(c.cells) + 1
	}
	slices.MinFunc(literals, func(x, y *column) int { return rank(x) - rank(y) }).flag = true
	return true
}

// punctuation returns a text that is equal for Fills that spell equal values alike.
func (u *union) punctuation(item *shape.Form) string {
	if !form.IsFill(item) || item.Field.Kind == shape.Text {
		return ""
	}
	content := item.Items[0]
	for content.Kind == shape.Repeat && content.Max == 1 {
		content = content.Items[0]
	}
	if content.Kind == shape.Const && item.Field.Kind == shape.EnumField {
		return ""
	}
	return content.Expr.Unannotated().String()
}

// hasFullVariant reports whether one variant has all that the others have, but for a lone keyword that stands in for it all.
func (u *union) hasFullVariant() bool {
	isLoneKeyword := func(c *column) bool {
		return len(u.variants) == 2 && len(c.cells) == 1 && slices.ContainsFunc(u.variants, func(v variant) bool {
			return len(v.items) == 1 && v.items[0] == c.any() && c.any().Field.Kind == shape.Flag
		})
	}
	columns := filter.Without(u.columns, isLoneKeyword)
	for n := range u.variants {
		if filter.All(columns, func(c *column) bool { return c.cells[n] != nil }) {
			return true
		}
	}
	return false
}

// differsOnlyInMarks reports whether the variants have the same keywords, at least one, and the same fields.
func (u *union) differsOnlyInMarks() bool {
	isKeyword := func(c *column) bool { return naming.IsWord(u.Literal(c.any())) }
	return slices.ContainsFunc(u.columns, isKeyword) &&
		filter.All(u.columns, func(c *column) bool { return len(c.cells) == len(u.variants) || !form.IsFill(c.any()) && !isKeyword(c) })
}

// apply makes t the struct of the union, and puts the variants in place of their Builds.
func (u *union) apply(t *shape.Type) {
	t.Fields, t.Shuffled = nil, false
	fills := make([]map[*shape.Form]*shape.Form, len(u.variants))
	for n := range fills {
		fills[n] = map[*shape.Form]*shape.Form{}
	}
	for _, c := range u.columns {
		if !c.flag && !form.IsFill(c.any()) {
			continue
		}
		field := &shape.Field{Kind: shape.Flag, Optional: c.flag || len(c.cells) < len(u.variants)}
		t.Fields = append(t.Fields, field)
		for n, cell := range c.cells {
			if c.flag {
				fills[n][cell] = fillOf(field, cell)
				continue
			}
			old := cell.Field
			field.Name, field.Kind, field.Type, field.Labelled = old.Name, old.Kind, old.Type, old.Labelled
			field.Many, field.Optional = field.Many || old.Many, field.Optional || !u.AlwaysSets(cell)
			fills[n][cell] = fillOf(field, cell.Items[0])
		}
	}
	builds := map[*shape.Form][]*shape.Form{}
	for n, v := range u.variants {
		build := buildLike(v.of, t)
		for _, item := range filter.Without(v.items, form.IsAbsent) {
			build.Items = append(build.Items, cmp.Or(fills[n][item], item))
		}
		builds[v.of] = append(builds[v.of], build)
	}
	for old, builds := range builds {
		if len(builds) == 1 {
			*old = *builds[0]
		} else {
			*old = *formAt(old, shape.Choice, builds...)
		}
	}
}
