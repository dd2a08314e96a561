package naming

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// nameAlternatives names the made-up structs of an interface as go/ast does: what tells one from the others, and then the interface.
func (n *namer) nameAlternatives(iface *shape.Type) []*shape.Type {
	var proposals []proposal
	for _, t := range filter.Without(n.alternatives[iface], func(t *shape.Type) bool { return n.named[t] }) {
		proposals = append(proposals, n.propose(t, iface.Name))
	}
	for i := range proposals {
		p := &proposals[i]
		// A keyword says nothing if the interface's name has it, or every alternative does.
		telling := filter.Without(p.keywords, func(keyword string) bool {
			return lacking(keyword, iface.Name) == "" ||
				len(proposals) > 1 && filter.All(proposals, func(q proposal) bool { return slices.Contains(q.keywords, keyword) })
		})
		contents := filter.Without(p.contents, func(content string) bool {
			return len(proposals) > 1 && filter.All(proposals, func(q proposal) bool { return slices.Contains(q.contents, content) })
		})
		if len(contents) == 0 {
			contents = p.contents
		}
		p.what, p.after, p.isAlternative = n.describe(iface, p.t, telling, contents), n.basesOf(iface), true
		switch {
		case n.isWholeLevel(iface, p.t):
			p.best, p.what = []string{RuleName(p.t.Rule)}, compound(lacking(RuleName(p.t.Rule), iface.Name), p.what)
		case form.MadeUp(iface) && len(telling) > 0 && len(p.t.Fields) > 0:
			p.best = []string{p.what + "Clause"}
		case form.MadeUp(iface) && len(telling) > 0:
			p.best = []string{p.what}
		}
	}
	return n.settle(proposals)
}

// basesOf returns what the names of an interface's alternatives may end with, best first.
func (n *namer) basesOf(iface *shape.Type) (bases []string) {
	const few = 3
	split := words.Split(iface.Name)
	if n.ladders[iface] {
		bases = append(bases, ladderName(iface.Name))
	} else if !n.Scope.Has(Category(iface.Name)) && len(iface.Members) > few {
		bases = append(bases, Category(iface.Name))
	}
	if or := slices.Index(split, "Or"); or > 0 && !n.ladders[iface] {
		// The end of such a name speaks of one branch, unless it is a word that both share, as in ClassOrInterfaceModifier.
		if or < len(split)-2 {
			bases = append(bases, lastWord(iface.Name))
		}
		return append(bases, iface.Name)
	}
	bases = append(bases, iface.Name)
	for i := 1; i < len(split); i++ {
		bases = append(bases, strings.Join(split[i:], ""))
	}
	if n.ladders[iface] {
		return bases[:1] // the others speak of the top level's operator
	}
	return bases
}

// isWholeLevel reports whether t is all that a level adds to its ladder, so that the level's name fits it.
func (n *namer) isWholeLevel(iface, t *shape.Type) bool {
	choice := n.Forms[t.Rule]
	if n.operations[t] != 0 || t.Rule == iface.Rule || !form.IsInterface(choice) {
		return false
	}
	others := filter.Without(n.Makers(choice.Items...), func(f *shape.Form) bool { return f.Type == t })
	list := n.shortest(t).necessary()
	// A form in brackets is an operand of the ladder, and no rung of it.
	return len(others) == 1 && (list.hasNodeAt(0) || list.hasNodeAt(len(list)-1))
}

// describe says what an alternative is: by its keywords, or else its punctuation, or else its parts.
func (n *namer) describe(iface *shape.Type, t *shape.Type, keywords, contents []string) string {
	list := n.shortest(t)
	necessary := list.necessary()
	signature := n.signature(list)
	isOperand := func(i int) bool {
		return necessary[i].fill != nil && (necessary[i].fill.Field.Type == iface || slices.Contains(iface.Within, necessary[i].fill.Field.Type))
	}
	switch idiom := n.idiomIn(iface, list); {
	case n.operations[t] == Binary:
		return "Binary"
	case n.operations[t] == Unary:
		return "Unary"
	case signature == "o" && len(list) == 1:
		return cmp.Or(lacking(describeConstants(necessary[0].fill.Field.Type), iface.Name), "Keyword")
	case signature == "o" && len(necessary[0].fill.Field.Type.Values) == 2 && filter.All(spellingsOf(necessary[0].fill.Field.Type), IsWord):
		spellings := spellingsOf(necessary[0].fill.Field.Type)
		return goname.Exported(spellings[0]) + goname.Exported(spellings[1])
	case signature == "o" && filter.All(spellingsOf(necessary[0].fill.Field.Type), IsWord):
		return "Keyword"
	case len(keywords) > 0:
		first := slices.IndexFunc(necessary, func(e element) bool { return e.isKeyword() && goname.Exported(e.literal) == keywords[0] })
		if len(keywords) > 1 && necessary[first:].leadingKeywords() == keywords[0]+keywords[1] {
			return keywords[0] + keywords[1]
		}
		return keywords[0]
	case idiom == "Empty" && slices.ContainsFunc(list, func(e element) bool { return e.fill != nil && n.contentName(e.fill) != "Comment" }):
		// It is not empty, though all its parts are optional.
	case idiom != "" && lacking(idiom, iface.Name) != "":
		return idiom
	case idiom == "Conditional":
		return "Ternary"
	case idiom == "Assign" && strings.Contains(signature, " a ") && !slices.Contains(spellingsOf(necessary[1].fill.Field.Type), "="):
		return "Compound"
	case idiom == "Assign":
		return "Simple"
	case idiom == "Call" && strings.Contains(signature, "*"):
		return "Wildcard"
	case len(necessary) == 2 && necessary[0].fill != nil && necessary[0].fill.Field.Kind == shape.EnumField && lacking("Unary", iface.Name) == "":
		return "Operator"
	case len(necessary) == 2 && isOperand(0) && necessary[1].fill != nil:
		return n.describeSuffix(necessary[1].fill)
	case len(necessary) == 2 && (isOperand(0) || isOperand(1)):
		return map[bool]string{true: "Postfix", false: "Unary"}[isOperand(0)]
	case (signature == "x , x" || signature == "x ; x") && isOperand(0) && !ExpressionWords.HasLastWord(iface.Name):
		return "Longer" // a list that must stay recursive
	case len(necessary) == 3 && isOperand(0) && isOperand(2):
		return "Binary"
	case len(necessary) > 1 && n.isOnlyAddition(iface, necessary[0]):
		return "Full" // the interface has taken its name, and its operand's would mislead
	case signature == "X":
		return cmp.Or(strings.Join(contents, ""), "Element") + map[bool]string{true: "List"}[!n.isList(n.Core(necessary[0].fill))]
	}
	return n.describeByParts(t, list, contents)
}

// idiomIn names an alternative by what its punctuation means in an interface of this sort, or returns "".
func (n *namer) idiomIn(iface *shape.Type, list elements) string {
	signature := n.signature(list)
	isStatement := StatementWords.HasLastWord(iface.Name)
	lists := filter.Only(list, func(e element) bool { return e.fill != nil && e.fill.Field.Many })
	switch idiom := idiomOf(alternativeIdioms, signature); {
	case n.isSuffixes(iface) && idiomOf(suffixIdioms, signature) != "":
		return idiomOf(suffixIdioms, signature)
	case len(lists) == 1 && StatementWords.HasLastWord(n.itemName(lists[0].fill.Field)) && !slices.ContainsFunc(list, element.isKeyword) &&
		len(filter.Only(list, func(e element) bool { return e.fill != nil && e.fill.Field.Kind == shape.NodeField })) == 1:
		return "Block"
	case len(lists) == 1 && (signature == "{ }" || signature == "{ X }") && n.isPair(lists[0].fill.Field.Type):
		return "Object"
	case len(lists) == 1 && (signature == "{ }" || signature == "{ X }") && lists[0].fill.Field.Type == iface:
		return "List"
	case idiom == "Cast" && !ExpressionWords.HasLastWord(iface.Name), list.literalAt(len(list)-1) == ".":
		return ""
	case signature == "[ ]" && len(lists) == 0 && slices.ContainsFunc(list, func(e element) bool { return e.fill != nil }):
		return "Index"
	case idiom == "Assign" && !ExpressionWords.HasLastWord(iface.Name) && !isStatement:
		return "Named"
	case idiom == "Keyed" && isStatement:
		return "Labeled"
	case idiom == "Signed" && ExpressionWords.HasLastWord(iface.Name):
		return "Unary"
	default:
		return idiom
	}
}

// isSuffixes reports whether an interface's alternatives follow an operand, as one such as ".name" shows.
func (n *namer) isSuffixes(iface *shape.Type) bool {
	return form.MadeUp(iface) && slices.ContainsFunc(n.alternatives[iface], func(t *shape.Type) bool {
		return idiomOf(suffixIdioms, n.signature(n.shortest(t))) == "Selector"
	})
}

// itemName names the type of a field after its rule, or returns "" if it has none.
func (n *namer) itemName(field *shape.Field) string {
	if field.Type == nil || form.MadeUp(field.Type) {
		return ""
	}
	return RuleName(field.Type.Rule)
}

// isPair reports whether t is a key and a value.
func (n *namer) isPair(t *shape.Type) bool {
	return t != nil && slices.Contains([]string{"x : x", "x = x"}, n.signature(n.shortest(t)))
}

// isOnlyAddition reports whether an alternative begins with what is the interface's only other one.
func (n *namer) isOnlyAddition(iface *shape.Type, first element) bool {
	choice := n.makers[iface][0]
	return first.fill != nil && len(n.makers[iface]) == 1 && len(choice.Items) == 2 && n.Reference(first.fill) != nil &&
		slices.ContainsFunc(choice.Items, func(f *shape.Form) bool { return n.Reference(f) == n.Reference(first.fill) })
}

// describeByParts names an alternative after the first necessary part that tells it from the others, or else after any.
func (n *namer) describeByParts(t *shape.Type, list elements, contents []string) string {
	fills := filter.Only(list, func(e element) bool { return e.fill != nil && n.contentName(e.fill) != "" })
	switch {
	case len(list) == 2 && list[0].fill != nil && list[0].fill.Field.Kind == shape.EnumField && n.contentName(list[0].fill) == "" && !list[0].optional:
		return "Prefixed"
	case len(contents) > 0 && nameWords.Has(contents[0]):
		return "Named"
	case len(contents) > 0:
		return contents[0]
	case len(fills) > 0:
		return firstBranch(n.contentName(fills[0].fill))
	case len(t.Fields) > 0 && filter.All(t.Fields, func(f *shape.Field) bool { return f.Kind == shape.Text }):
		return "Text"
	case list.literalAt(0) == "{":
		return "Composite"
	}
	return "Plain"
}

// describeSuffix names an operand with one more part after it.
func (n *namer) describeSuffix(fill *shape.Form) string {
	name := n.contentName(fill)
	switch idiom := n.suffixIdiom(fill); {
	case fill.Field.Kind == shape.EnumField:
		return "Postfix"
	case fill.Field.Many && !n.isList(n.Core(fill)):
		return "Chain"
	case n.Core(fill).Kind == shape.Atom && (strings.HasPrefix(name, "Arg") || idiom == "Call"):
		return "Call"
	case ExpressionWords.HasLastWord(name):
		return "Apply"
	case suffixWords.HasLastWord(name):
		return cmp.Or(withoutMarks(strings.TrimSuffix(name, lastWord(name))), idiom, "Postfix")
	}
	return cmp.Or(name, "Postfix")
}

// describeConstants names an alternative that is one of several literals.
func describeConstants(enum *shape.Type) string {
	spellings := spellingsOf(enum)
	switch {
	case filter.All(spellings, truthWords.Has):
		return "Bool"
	case slices.ContainsFunc(spellings, constantWords.Has):
		return "Literal"
	case slices.Contains(spellings, "*") && len(spellings) <= 2 || slices.Contains(spellings, "_"):
		return "Wildcard"
	case slices.ContainsFunc(spellings, IsWord):
		return "Keyword"
	}
	return "Symbol"
}
