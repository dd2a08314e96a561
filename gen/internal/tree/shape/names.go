package shape

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/trait"
)

var bracketNames = map[string]string{"(": "Paren", "[": "Bracket", "{": "Brace", "<": "Angle"}

// ownNames returns the names for a rule's own type, best first.
func ownNames(rule *grammar.Rule, kind TypeKind) []string {
	name := goname.Exported(rule.Name)
	if kind == Enum {
		return []string{name, name + "Kind"}
	}
	return []string{name, name + "Node"}
}

func isWord(e *grammar.Expr) bool {
	return e.Kind == grammar.Literal && strings.ContainsFunc(e.Text, unicode.IsLetter)
}

// leadingWords names the keywords that e begins with, if any.
func leadingWords(e *grammar.Expr) (name string) {
	const most = 2
	for i, element := range e.ItemsOf(grammar.Seq) {
		if i == most || !isWord(element) {
			break
		}
		name += goname.Exported(element.Text)
	}
	return name
}

// groupName names an expression that has no name of its own.
func (s *shaper) groupName(e *grammar.Expr) string {
	if name := cmp.Or(e.Label, e.Node); name != "" {
		return goname.Exported(name)
	}
	switch e.Kind {
	case grammar.Ref, grammar.Literal:
		return goname.Exported(e.Text)
	case grammar.Repeat, grammar.Except:
		return s.groupName(e.Items[0])
	case grammar.Choice:
		return s.choiceName(e)
	case grammar.Seq:
		if name := leadingWords(e); name != "" {
			return name
		}
		if i := slices.IndexFunc(e.Items, func(item *grammar.Expr) bool { return !s.Constant(item) }); i >= 0 {
			return s.groupName(e.Items[i])
		}
		if elements := s.withoutBlanks(e.Items); len(elements) > 0 {
			return s.groupName(elements[0])
		}
		return "Empty"
	}
	return "Text"
}

func (s *shaper) choiceName(e *grammar.Expr) string {
	named := func(item *grammar.Expr) bool { return item.Kind == grammar.Ref || isWord(item) }
	switch {
	case filter.All(e.Items, s.Constant) && !slices.ContainsFunc(e.Items, named) && leadingWords(e.Items[0]) == "":
		return "Op"
	case len(e.Items) == 2 && filter.All(e.Items, named):
		return s.groupName(e.Items[0]) + "Or" + s.groupName(e.Items[1])
	case filter.All(e.Items, s.Constant):
		return "Kind"
	}
	return "Item"
}

// textName names a run of characters after its one necessary rule, if it has just one.
func (s *shaper) textName(e *grammar.Expr) string {
	var necessary []*grammar.Expr
	for _, element := range e.ItemsOf(grammar.Seq) {
		if element.Kind != grammar.Repeat || element.Min > 0 || e.Kind != grammar.Seq {
			necessary = append(necessary, element)
		}
	}
	if len(necessary) == 1 && necessary[0].Kind == grammar.Ref {
		return goname.Exported(necessary[0].Text)
	}
	return "Text"
}

// alternativeName returns what goes before the rule's name to name one of its
// alternatives, as in go/ast's ParenExpr and BinaryExpr.
func (s *shaper) alternativeName(e *grammar.Expr) string {
	elements := s.withoutBlanks(e.ItemsOf(grammar.Seq))
	if len(elements) == 0 {
		return "Empty"
	}
	first, last := elements[0], elements[len(elements)-1]
	switch word := slices.IndexFunc(elements, isWord); {
	case e.Label == "kind", filter.All(first.Alternatives(), s.Constant) && len(elements) == 1 && first.Kind == grammar.Choice:
		return "Literal"
	case word >= 0 && elements[word].Label == "":
		return leadingWords(trait.SeqOf(elements[word:]))
	case s.binary(elements):
		return "Binary"
	case len(elements) > 1 && first.Kind == grammar.Literal && last.Kind == grammar.Literal && bracketNames[first.Text] != "":
		return bracketNames[first.Text]
	case len(elements) == 2 && s.operator(first) && last.Kind == grammar.Ref:
		return "Unary"
	case len(elements) == 2 && s.presence[last] == present:
		return "Chained"
	case len(elements) > 1 && first.Kind == grammar.Ref && elements[1].Kind == grammar.Literal:
		return cmp.Or(bracketNames[elements[1].Text], goname.Exported(elements[1].Text))
	}
	return s.groupName(e)
}

// operator reports whether e is a literal, or a choice of them, that is not list punctuation.
func (s *shaper) operator(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref && s.bodies[s.rules[e.Text]] != nil {
		e = s.bodies[s.rules[e.Text]]
	}
	return !s.Separator(e) && (e.Kind == grammar.Literal || e.Kind == grammar.Class || e.Kind == grammar.Choice && filter.All(e.Items, s.Constant))
}

// binary reports whether the elements are two operands of one ladder, with an operator between.
func (s *shaper) binary(elements []*grammar.Expr) bool {
	if len(elements) != 3 || elements[0].Kind != grammar.Ref || elements[2].Kind != grammar.Ref || !s.operator(elements[1]) {
		return false
	}
	left, right := s.rules[elements[0].Text], s.rules[elements[2].Text]
	return left == right || s.operand[left] == right || s.operand[right] == left
}

// nameFields improves the names of a struct's parts where they would say little or clash.
func (s *shaper) nameFields(slots []slot, parts []part) {
	var elements []*grammar.Expr
	var index []int
	count := map[string]int{}
	for i, sl := range slots {
		if !s.Blank(sl.expr) {
			elements, index = append(elements, sl.expr), append(index, i)
		}
		count[parts[i].name]++
	}
	rename := func(i int, name string) {
		if !parts[i].labelled && parts[i].kind != nothing {
			parts[i].name = name
		}
	}
	if s.binary(elements) {
		for n, name := range []string{"Left", "Op", "Right"} {
			rename(index[n], name)
		}
		return
	}
	for n := 1; n < len(elements); n++ {
		if p := parts[index[n]]; count[p.name] > 1 && isWord(elements[n-1]) {
			rename(index[n], goname.Exported(elements[n-1].Text)+p.name)
		}
	}
}
