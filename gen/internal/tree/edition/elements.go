package edition

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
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

func (e element) isKeyword() bool { return isWord(e.literal) }

type elements []element

// elementsOf lists the items of a Build.
func (p *pass) elementsOf(items []*shape.Form) (list elements) {
	for _, item := range without(items, isAbsent) {
		if !isFill(item) {
			for _, literal := range p.literalsOf(item) {
				list = append(list, element{literal: literal})
			}
			continue
		}
		optional := !p.alwaysSets(item) || item.Field.Kind == shape.Flag && item.Field.Optional
		content := item.Items[0]
		for content.Kind == shape.Repeat && content.Max == 1 {
			content = content.Items[0]
		}
		around, at := []*shape.Form{content}, 0
		if content.Kind == shape.Seq && !p.isPlain(content) {
			around, at = content.Items, slices.IndexFunc(content.Items, func(f *shape.Form) bool { return !p.isPlain(f) })
		}
		for i, f := range around {
			if i == at {
				list = append(list, element{fill: item, optional: optional})
			} else if p.isPlain(f) {
				for _, literal := range p.literalsOf(f) {
					list = append(list, element{literal: literal, optional: optional, attached: i < at})
				}
			}
		}
	}
	return list
}

// literalsOf returns the literals of a constant, or of an option of one.
func (p *pass) literalsOf(f *shape.Form) (literals []string) {
	if literal := p.literal(f); literal != "" && !p.isBlank(f) {
		return []string{literal}
	}
	if f.Kind == shape.Choice || p.isIgnorable(f) {
		return nil
	}
	for _, item := range f.Items {
		literals = append(literals, p.literalsOf(item)...)
	}
	return literals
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
	return without(list, func(e element) bool { return e.optional })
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
// keyword, o for an enum, x for any other value, X for a list, and S for a list of suffixes.
func (p *pass) signature(list elements) string {
	var marks []string
	for _, e := range list.necessary() {
		switch {
		case e.isKeyword():
			marks = append(marks, "k")
		case e.fill == nil:
			marks = append(marks, e.literal)
		case e.fill.Field.Kind == shape.EnumField:
			marks = append(marks, "o")
		case !e.fill.Field.Many:
			marks = append(marks, "x")
		case p.suffixIdiom(e.fill) != "":
			marks = append(marks, "S")
		default:
			marks = append(marks, "X")
		}
	}
	return strings.Join(marks, " ")
}

// suffixIdiom names what a field holds, if all of that is suffixes such as ".name" and "(arguments)".
func (p *pass) suffixIdiom(fill *shape.Form) string {
	var names []string
	makers := p.Makers(fill)
	if len(makers) == 1 && isInterface(makers[0]) {
		makers = p.Makers(makers[0].Items...)
	}
	for _, maker := range makers {
		// A suffix opens with a mark. Asking that first keeps a rule that holds itself from being followed.
		if !isBuild(maker) || len(maker.Items) == 0 || p.literal(maker.Items[0]) == "" {
			return ""
		}
		flat := without(p.elementsOf(maker.Items), func(e element) bool { return e.fill != nil && e.fill.Field.Many })
		names = append(names, idiomOf(suffixIdioms, p.signature(flat)))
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
func (p *pass) contentName(fill *shape.Form) string {
	switch core := p.core(fill); {
	case core.Kind == shape.Build && core.Type.Rank == shape.ByUser:
		return core.Type.Name
	case core.Expr.Kind == grammar.Ref && (core.Kind == shape.Atom || isBuild(core) && !madeUp(core.Type)):
		return goname.Exported(core.Expr.Text)
	case core.Kind == shape.Choice && core.Type == nil && fill.Field.Kind == shape.NodeField:
		// All its alternatives give one type.
		if makers := p.Makers(core); len(makers) > 0 && !madeUp(makers[0].Type) {
			return cmp.Or(makers[0].Type.Name, ruleName(makers[0].Type.Rule))
		}
	}
	return ""
}

// role names the made-up type of a field by the part that it plays in its owner.
func (p *pass) role(list elements, field *shape.Field) string {
	fill := list[list.index(field)].fill
	core := p.core(fill)
	switch {
	case field.Labelled && field.Many:
		return cmp.Or(singular(field.Name), field.Name+"Element")
	case field.Labelled:
		return field.Name
	case field.Kind == shape.EnumField:
		return enumRole(list, field)
	case field.Many && p.suffixIdiom(fill) != "":
		return p.suffixIdiom(fill)
	case isInterface(core) && field.Many:
		return cmp.Or(p.commonWord(core, len(core.Items)), listRole(list, field))
	case field.Many && testWords.Has(list.literalAt(list.index(field)-1)):
		return "Branch"
	case isInterface(core):
		return cmp.Or(p.choiceRole(list, field), "Operand")
	}
	if makers := p.Makers(fill); len(makers) > 0 {
		return p.groupRole(p.elementsOf(makers[0].Items), field.Many)
	}
	return "Value"
}

func spellingsOf(enum *shape.Type) (spellings []string) {
	for _, v := range enum.Values {
		spellings = append(spellings, v.Spelling)
	}
	return spellings
}

// isAmong reports whether all of an enum's values are among these.
func isAmong(enum *shape.Type, spellings ...string) bool {
	return all(enum.Values, func(v *shape.Value) bool { return slices.Contains(spellings, v.Spelling) })
}

func enumRole(list elements, field *shape.Field) string {
	spellings := spellingsOf(field.Type)
	i := list.index(field)
	isInfix := list.hasNodeAt(i-1) && list.hasNodeAt(i+1) && !list[i].optional
	switch {
	case all(spellings, orderWords.Has):
		return "Order"
	case all(spellings, truthWords.Has):
		return "Bool"
	case isAmong(field.Type, "+", "-", "plus", "minus") && !isInfix:
		return "Sign"
	case isAmong(field.Type, ",", ";"):
		return "Separator"
	case isAmong(field.Type, `"`, "'", "`"):
		return "Quote"
	case isInfix, len(list) > 1 && !slices.ContainsFunc(spellings, isWord):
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
func (p *pass) choiceRole(list elements, field *shape.Field) string {
	i := list.index(field)
	// The keywords that open a struct name the struct, and say nothing of its parts.
	if before := list.literalAt(i - 1); isWord(before) && (list[i-1].attached || !all(list[:i], element.isKeyword)) {
		return goname.Exported(before)
	} else if before == "=" || before == ":=" {
		return "Value"
	}
	choice := p.core(list[i].fill)
	return p.commonWord(choice, len(choice.Items)/2+1)
}

// commonWord returns the last word of all a choice's alternatives, or "". If the word only says
// what sort of thing they are, it is enough that so many have it.
func (p *pass) commonWord(choice *shape.Form, least int) string {
	count := map[string]int{}
	for _, item := range choice.Items {
		if rule := p.reference(item); rule != nil {
			word := lastWord(ruleName(rule))
			count[word]++
			if count[word] >= least && fillerWords.Has(word) || count[word] == len(choice.Items) {
				return word
			}
		}
	}
	return ""
}

// groupRole names a sequence that is written in place, by its own elements.
func (p *pass) groupRole(group elements, repeated bool) string {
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
	case p.signature(group) == "o x" && !isAmong(group.necessary()[0].fill.Field.Type, ",", ";"):
		return "Operation"
	case len(group) == 1 && group[0].fill != nil && group[0].fill.Field.Kind == shape.Text:
		return "Text"
	case repeated:
		return "Entry"
	}
	return "Part"
}

// flagName names a bool after its keywords, or else its mark.
func (p *pass) flagName(fill *shape.Form) string {
	content := fill.Items[0]
	if content.Kind == shape.Repeat {
		content = content.Items[0]
	}
	literals := p.literalsOf(content)
	switch keywords := only(literals, isWord); {
	case content.Expr.Kind == grammar.Ref:
		return goname.Exported(content.Expr.Text)
	case len(keywords) > 0:
		return goname.Exported(strings.Join(words.Split(strings.Join(keywords[:min(len(keywords), 2)], " ")), "_"))
	case len(literals) > 0:
		last := literals[len(literals)-1]
		return cmp.Or(markNames[last], goname.Exported(last))
	}
	return "Present"
}
