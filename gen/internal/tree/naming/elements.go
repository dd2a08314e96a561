package naming

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// An element is a literal or a field, as a reader of the rule sees it. Names are made from these.
type element struct {
	literal  string
	fill     *shape.Form
	optional bool
	// attached marks a literal that is there only with the field after it.
	attached bool
}

func (e element) isKeyword() bool { return IsWord(e.literal) }

type elements []element

// elementsOf lists the items of a Build.
func (r reader) elementsOf(items []*shape.Form) (list elements) {
	for _, item := range filter.Without(items, form.IsAbsent) {
		if !form.IsFill(item) {
			for _, literal := range r.LiteralsOf(item) {
				list = append(list, element{literal: literal})
			}
			continue
		}
		optional := !r.AlwaysSets(item) || item.Field.Kind == shape.Flag && item.Field.Optional
		content := item.Items[0]
		for content.Kind == shape.Repeat && content.Max == 1 {
			content = content.Items[0]
		}
		around, at := []*shape.Form{content}, 0
		if content.Kind == shape.Seq && !r.IsPlain(content) {
			around, at = content.Items, slices.IndexFunc(content.Items, func(f *shape.Form) bool { return !r.IsPlain(f) })
		}
		for i, f := range around {
			if i == at {
				list = append(list, element{fill: item, optional: optional})
			} else if r.IsPlain(f) {
				for _, literal := range r.LiteralsOf(f) {
					list = append(list, element{literal: literal, optional: optional, attached: i < at})
				}
			}
		}
	}
	return list
}

func (list elements) index(field *shape.Field) int {
	return slices.IndexFunc(list, func(e element) bool { return e.fill != nil && e.fill.Field == field })
}

// literalAt returns "" for a field, and beyond the ends.
func (list elements) literalAt(i int) string {
	if i < 0 || i >= len(list) {
		return ""
	}
	return list[i].literal
}

func (list elements) hasNodeAt(i int) bool {
	return i >= 0 && i < len(list) && list[i].fill != nil && list[i].fill.Field.Kind == shape.NodeField
}

func (list elements) necessary() elements {
	return filter.Without(list, func(e element) bool { return e.optional })
}

// leadingKeywords names the keywords that the list begins with.
func (list elements) leadingKeywords() (name string) {
	const most = 2
	for i := 0; i < min(len(list), most) && list[i].isKeyword(); i++ {
		name += goname.Exported(list[i].literal)
	}
	return name
}

// signature spells the necessary elements for idioms to match: punctuation as it is, k for a
// keyword, s for a sign, a for an operator that assigns, o for another enum, x for any other value,
// X for a list, and S for a list of suffixes. The mark that ends a statement is left out.
func (r reader) signature(list elements) string {
	var marks []string
	necessary := list.necessary()
	for i, e := range necessary {
		switch {
		case i > 0 && i == len(necessary)-1 && (e.literal == ";" || e.literal == "\n"):
		case e.isKeyword():
			marks = append(marks, "k")
		case e.fill == nil:
			marks = append(marks, e.literal)
		case e.fill.Field.Kind == shape.EnumField && assigns(e.fill.Field.Type):
			marks = append(marks, "a")
		case e.fill.Field.Kind == shape.EnumField && i == 0 && IsAmong(e.fill.Field.Type, "+", "-"):
			marks = append(marks, "s")
		case e.fill.Field.Kind == shape.EnumField:
			marks = append(marks, "o")
		case !e.fill.Field.Many:
			marks = append(marks, "x")
		case r.suffixIdiom(e.fill) != "":
			marks = append(marks, "S")
		default:
			marks = append(marks, "X")
		}
	}
	return strings.Join(marks, " ")
}

// suffixIdiom names what a field holds, if all of that is suffixes such as ".name" and "(arguments)".
func (r reader) suffixIdiom(fill *shape.Form) string {
	var names []string
	makers := r.Makers(fill)
	if len(makers) == 1 && form.IsInterface(makers[0]) {
		makers = r.Makers(makers[0].Items...)
	}
	for _, maker := range makers {
		// A suffix opens with a mark. Asking that first keeps a rule that holds itself from being followed.
		if !form.IsBuild(maker) || len(maker.Items) == 0 || r.Literal(maker.Items[0]) == "" {
			return ""
		}
		flat := filter.Without(r.elementsOf(maker.Items), func(e element) bool { return e.fill != nil && e.fill.Field.Many })
		names = append(names, idiomOf(suffixIdioms, r.signature(flat)))
	}
	names = slices.Compact(names)
	switch {
	case len(names) == 0 || slices.Contains(names, ""):
		return ""
	case len(names) > 1:
		return "Suffix"
	}
	return names[0]
}

// contentName names one value of a field after the rule or the named node that it comes from, or returns "".
func (r reader) contentName(fill *shape.Form) string {
	switch core := r.Core(fill); {
	case core.Kind == shape.Build && core.Type.Rank == shape.ByUser:
		return core.Type.Name
	case core.Expr.Kind == grammar.Ref && (core.Kind == shape.Atom || form.IsBuild(core) && !form.MadeUp(core.Type)):
		return goname.Exported(core.Expr.Text)
	case core.Kind == shape.Choice && core.Type == nil && fill.Field.Kind == shape.NodeField:
		// All its alternatives give one type.
		if makers := r.Makers(core); len(makers) > 0 && !form.MadeUp(makers[0].Type) {
			return cmp.Or(makers[0].Type.Name, RuleName(makers[0].Type.Rule))
		}
	}
	return ""
}

// role names the made-up type of a field by the part that it plays in its owner.
func (r reader) role(list elements, field *shape.Field) string {
	fill := list[list.index(field)].fill
	core := r.Core(fill)
	switch {
	case field.Labelled && field.Many:
		return cmp.Or(singular(field.Name), field.Name+"Element")
	case field.Labelled:
		return field.Name
	case field.Kind == shape.EnumField:
		return enumRole(list, field)
	case field.Many && r.suffixIdiom(fill) != "":
		return r.suffixIdiom(fill)
	case form.IsInterface(core) && field.Many:
		return cmp.Or(r.commonWord(core, len(core.Items)), listRole(list, field))
	case field.Many && testWords.Has(list.literalAt(list.index(field)-1)):
		return "Branch"
	case form.IsInterface(core):
		return cmp.Or(r.choiceRole(list, field), "Operand")
	}
	if makers := r.Makers(fill); len(makers) > 0 {
		return r.groupRole(r.elementsOf(makers[0].Items), field.Many)
	}
	return "Value"
}

func spellingsOf(enum *shape.Type) (spellings []string) {
	for _, v := range enum.Values {
		spellings = append(spellings, v.Spelling)
	}
	return spellings
}

// IsAmong reports whether all of an enum's values are among these.
func IsAmong(enum *shape.Type, spellings ...string) bool {
	return filter.All(enum.Values, func(v *shape.Value) bool { return slices.Contains(spellings, v.Spelling) })
}

// assigns reports whether an enum's values are operators such as "+=".
func assigns(enum *shape.Type) bool {
	spellings := spellingsOf(enum)
	return slices.Contains(spellings, "+=") && filter.All(spellings, func(op string) bool { return strings.HasSuffix(op, "=") })
}

func enumRole(list elements, field *shape.Field) string {
	spellings := spellingsOf(field.Type)
	i := list.index(field)
	isInfix := list.hasNodeAt(i-1) && list.hasNodeAt(i+1) && !list[i].optional
	switch {
	case filter.All(spellings, orderWords.Has):
		return "Order"
	case filter.All(spellings, truthWords.Has):
		return "Bool"
	case IsAmong(field.Type, "+", "-", "plus", "minus") && !isInfix:
		return "Sign"
	case IsAmong(field.Type, ",", ";"):
		return "Separator"
	case IsAmong(field.Type, `"`, "'", "`"):
		return "Quote"
	case isInfix, len(list) > 1 && !slices.ContainsFunc(spellings, IsWord):
		return "Op"
	case list[i].optional && !list[max(i-1, 0)].attached && i < len(list)-1:
		return "Modifier"
	}
	return "Kind"
}

func listRole(list elements, field *shape.Field) string {
	if list.literalAt(list.index(field)-1) == "{" {
		return "Member"
	}
	return "Element"
}

// choiceRole names a choice that is written in place, or returns "" if nothing tells its role.
func (r reader) choiceRole(list elements, field *shape.Field) string {
	i := list.index(field)
	// The keywords that open a struct name the struct, and say nothing of its parts.
	if before := list.literalAt(i - 1); IsWord(before) && (list[i-1].attached || !filter.All(list[:i], element.isKeyword)) {
		return goname.Exported(before)
	} else if before == "=" || before == ":=" {
		return "Value"
	}
	choice := r.Core(list[i].fill)
	return r.commonWord(choice, len(choice.Items)/2+1)
}

// commonWord returns the last word of all a choice's alternatives, or "". If the word only says
// what sort of thing they are, it is enough that so many have it.
func (r reader) commonWord(choice *shape.Form, least int) string {
	count := map[string]int{}
	for _, item := range choice.Items {
		if rule := r.Reference(item); rule != nil {
			word := lastWord(RuleName(rule))
			count[word]++
			if count[word] >= least && fillerWords.Has(word) || count[word] == len(choice.Items) {
				return word
			}
		}
	}
	return ""
}

// groupRole names a sequence that is written in place, by its own elements.
func (r reader) groupRole(group elements, repeated bool) string {
	has := func(holds func(element) bool) bool { return slices.ContainsFunc(group, holds) }
	switch keywords := group.leadingKeywords(); {
	case keywords != "":
		return keywords + "Clause"
	case has(func(e element) bool { return strings.EqualFold(e.literal, "then") }):
		return "Branch"
	case has(func(e element) bool {
		return e.fill != nil && e.fill.Field.Kind == shape.EnumField && enumRole(group, e.fill.Field) == "Order"
	}):
		return "SortKey"
	case len(group) > 0 && group[0].fill != nil && has(func(e element) bool { return e.literal == "=" }):
		return "Binding"
	case slices.Contains([]string{"o x", "s x", "a x"}, r.signature(group)) && !IsAmong(group.necessary()[0].fill.Field.Type, ",", ";"):
		return "Operation"
	case len(group) == 1 && group[0].fill != nil && group[0].fill.Field.Kind == shape.Text:
		return "Text"
	case repeated:
		return "Entry"
	}
	return "Part"
}

// flagName names a bool after its keywords, or else its mark.
func (r reader) flagName(s site) string {
	const mostKeywords = 3
	content := s.fill().Items[0]
	if content.Kind == shape.Repeat {
		content = content.Items[0]
	}
	literals := r.LiteralsOf(content)
	switch keywords := filter.Only(literals, IsWord); {
	case content.Expr.Kind == grammar.Ref:
		return goname.Exported(content.Expr.Text)
	case len(keywords) > 0:
		return goname.Exported(strings.Join(words.Split(strings.Join(keywords[:min(len(keywords), mostKeywords)], " ")), "_"))
	case len(literals) > 0:
		last := literals[len(literals)-1]
		if last == ">" && len(literals) == 1 && !slices.ContainsFunc(s.list, func(e element) bool { return e.literal == "<" }) {
			return "Greater" // it closes nothing
		}
		if len(literals) == 1 && slices.Contains([]string{".", "::", ",", "&", "|"}, last) && s.list.hasNodeAt(s.at+1) && s.list[s.at+1].fill.Field.Many && !s.list.hasNodeAt(s.at-1) {
			return "Leading" + goname.Exported(last)
		}
		return cmp.Or(markNames[last], goname.Exported(last))
	}
	return "Present"
}
