package shape

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/trait"
)

// choice returns e as an enum, as the one type that all its alternatives
// have, or else as an interface.
func (s *shaper) choice(e *grammar.Expr, at place) part {
	if option := s.AsOption(e); option != nil {
		return s.restrictedOption(e, option, at)
	}
	if filter.All(e.Items, s.Constant) {
		return s.enum(s.typeAt(Enum, e, at), e)
	}
	p := part{form: s.form(Choice, e), kind: NodeField, name: s.groupName(e)}
	alternatives, leaders := s.pairUp(e.Items)
	first := alternatives[0]
	var each func(*grammar.Expr) part
	switch {
	case first.Node != "" && filter.All(alternatives, func(a *grammar.Expr) bool { return a.Node == first.Node }):
		each = func(a *grammar.Expr) part { return s.namedNode(a, at) }
	case !slices.ContainsFunc(leaders, func(leader int) bool { return leader != 0 }) && len(leaders) > 1:
		t := s.typeAt(Struct, e, at)
		each = func(a *grammar.Expr) part { return s.build(t, a, at) }
	case s.aliased(e, 0) != nil:
		each = func(a *grammar.Expr) part { return s.node(a, at.inside()) }
	default:
		p.typ = s.typeAt(Interface, e, at)
		p.typ.Document(e)
		p.form.Type = p.typ
		s.addMembers(p.typ, p.form, e.Items, at)
		return p
	}
	for _, alternative := range alternatives {
		member := each(alternative)
		p.typ, p.form.Items = member.typ, append(p.form.Items, member.form)
	}
	return p
}

// aliased returns the token that e is only another name for, however it is reached.
func (s *shaper) aliased(e *grammar.Expr, depth int) (token *grammar.Rule) {
	const deepest = 4
	if trait.NamedByUser(e) || depth > deepest {
		return nil
	}
	if e.Kind == grammar.Ref {
		if rule := s.rules[e.Text]; rule.Role == grammar.Token {
			return rule
		}
		return s.aliased(s.bodies[s.rules[e.Text]], depth+1)
	}
	for i := 0; e.Kind == grammar.Choice && i < len(e.Items); i++ {
		found := s.aliased(e.Items[i], depth)
		if found == nil || i > 0 && found != token {
			return nil
		}
		token = found
	}
	return token
}

// addMembers makes each alternative a node that is one of iface, and an item of form.
func (s *shaper) addMembers(iface *Type, form *Form, items []*grammar.Expr, at place) {
	s.later = append(s.later, func() {
		alternatives, leaders := s.pairUp(items)
		unnamed := 0
		for i, a := range alternatives {
			if leaders[i] == i && a.Node == "" && !s.isReference(a) {
				unnamed++
			}
		}
		types := make([]*Type, len(alternatives))
		for i, a := range alternatives {
			var member part
			switch {
			case a.Node != "" || s.isReference(a):
				member = s.memberNode(a, at.inside())
			case leaders[i] < i:
				member = s.build(types[leaders[i]], a, at)
			default:
				member = s.build(s.alternativeType(iface, a, at.whole && unnamed == 1), a, at)
			}
			types[i] = member.typ
			iface.includes = append(iface.includes, member.typ)
			form.Items = append(form.Items, member.form)
		}
	})
}

// isReference reports whether an alternative is one reference, and so needs no node of its own.
func (s *shaper) isReference(e *grammar.Expr) bool {
	if e.Kind == grammar.Seq && !trait.NamedByUser(e) {
		if elements := s.withoutBlanks(e.Items); len(elements) == 1 {
			e = elements[0]
		}
	}
	return e.Kind == grammar.Ref && e.Label == ""
}

// memberNode returns the node of an alternative that is one reference, or has a node name.
func (s *shaper) memberNode(e *grammar.Expr, at place) (p part) {
	if e.Kind != grammar.Seq || e.Node != "" {
		return s.node(e, at)
	}
	form := s.form(Seq, e)
	form.Prec = e.Prec
	for _, element := range e.Items {
		if s.Blank(element) {
			form.Items = append(form.Items, s.plain(element))
		} else {
			p = s.node(element, at)
			form.Items = append(form.Items, p.form)
		}
	}
	p.form = form
	return p
}

// alternativeType returns the struct for an alternative with no name. The
// only such alternative may take the rule's name, if the interface gives it up.
func (s *shaper) alternativeType(iface *Type, e *grammar.Expr, only bool) *Type {
	key := iface.names[0] + " " + e.String()
	if s.unnamed[key] == nil || s.unnamed[key].Rule != iface.Rule {
		// If the best name is taken, or would only repeat the rule's, any part may tell it from the others.
		prefixes := []string{s.alternativeName(e)}
		for _, element := range s.withoutBlanks(e.ItemsOf(grammar.Seq)) {
			prefixes = append(prefixes, s.groupName(element))
		}
		var names []string
		for _, prefix := range prefixes {
			if !strings.HasPrefix(iface.names[0], prefix) {
				names = append(names, prefix+iface.names[0])
			}
		}
		names = append(names, iface.names[0]+"Form")
		if only && s.alternativeName(e) != "Paren" {
			names = slices.Insert(names, 0, iface.names[0])
		}
		s.unnamed[key] = s.newType(Struct, iface.Rule, ByPart, names...)
	}
	return s.unnamed[key]
}

// pairUp finds the alternatives that should share a struct: those that are
// only literals, and those that differ only in an operator. It labels what
// tells them apart, and returns for each the index of the first of its group.
func (s *shaper) pairUp(items []*grammar.Expr) (alternatives []*grammar.Expr, leaders []int) {
	holes := make([][]hole, len(items))
	count := map[string]int{}
	for i, item := range items {
		holes[i] = s.holes(item)
		for _, h := range holes[i] {
			count[h.key]++
		}
	}
	leaderOf := map[string]int{}
	for i, item := range items {
		leader := i
		if twin := s.twinOf[item]; twin != nil {
			leader = slices.Index(items, twin)
		} else if k := slices.IndexFunc(holes[i], func(h hole) bool { return count[h.key] > 1 }); k >= 0 {
			h := holes[i][k]
			if _, seen := leaderOf[h.key]; !seen {
				leaderOf[h.key] = i
			}
			leader, item = leaderOf[h.key], s.labelHole(item, h)
		}
		alternatives, leaders = append(alternatives, item), append(leaders, leader)
	}
	return alternatives, leaders
}

// A hole is an alternative with one literal left out, or all of them at index -1.
type hole struct {
	key   string
	index int
}

func (s *shaper) holes(e *grammar.Expr) (holes []hole) {
	const longest = 8
	switch {
	case trait.NamedByUser(e) || s.isReference(e):
		return nil
	case s.Constant(e):
		return []hole{{index: -1}}
	case e.Kind != grammar.Seq || len(e.Items) > longest:
		return nil
	}
	spelled := make([]string, len(e.Items))
	for i, element := range e.Items {
		spelled[i] = element.String()
	}
	for i, element := range e.Items {
		// A leading keyword makes a statement of its own, which deserves its own type.
		if element.Kind == grammar.Literal && !trait.NamedByUser(element) && (i > 0 || !isWord(element)) {
			holes = append(holes, hole{strconv.Itoa(i) + strings.Join(slices.Concat(spelled[:i], spelled[i+1:]), "\n"), i})
		}
	}
	return holes
}

func (s *shaper) labelHole(e *grammar.Expr, h hole) *grammar.Expr {
	if h.index < 0 {
		return s.labelled(e, "kind")
	}
	e = s.variant(e)
	e.Items = slices.Clone(e.Items)
	e.Items[h.index] = s.labelled(e.Items[h.index], "op")
	return e
}

// enum returns e, a constant or a choice of them, as values of t.
func (s *shaper) enum(t *Type, e *grammar.Expr) part {
	t.Document(e)
	p := part{form: s.form(Choice, e), kind: EnumField, typ: t, name: s.groupName(e)}
	alternatives := []*grammar.Expr{e}
	if e.Kind == grammar.Choice {
		alternatives = e.Items
	}
	for _, alternative := range alternatives {
		f := s.form(Const, alternative, s.plain(alternative))
		f.Type, f.Value = t, s.newValue(alternative)
		t.Values = append(t.Values, f.Value)
		p.form.Items = append(p.form.Items, f)
	}
	if len(alternatives) == 1 {
		p.form = p.form.Items[0]
	}
	return p
}

func (s *shaper) newValue(constant *grammar.Expr) *Value {
	spelling, name := s.spellConstant(constant)
	v := &Value{Spelling: spelling, Suffix: cmp.Or(name, "Empty")}
	for e := range constant.All() {
		if e.Kind == grammar.Ref && !s.Blank(e) {
			v.rules += "<" + e.Text + ">"
		}
	}
	return v
}

// spellConstant returns the text of a constant, and a name for it.
func (s *shaper) spellConstant(e *grammar.Expr) (spelling, name string) {
	switch e.Kind {
	case grammar.Literal:
		return e.Text, goname.OfLiteral(e.Text)
	case grammar.Class:
		char, _ := e.Set.Pick()
		return string(char), goname.OfLiteral(string(char))
	case grammar.Ref:
		return e.Text, goname.Exported(e.Text)
	case grammar.Seq:
		var spellings []string
		for _, item := range s.withoutBlanks(e.Items) {
			text, word := s.spellConstant(item)
			spellings, name = append(spellings, text), name+word
		}
		if s.characters {
			return strings.Join(spellings, ""), name
		}
		return strings.Join(spellings, " "), name
	}
	return e.String(), s.groupName(e)
}
