package shape

import (
	"cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// A part is an expression seen as the content of one field.
type part struct {
	form     *Form
	kind     FieldKind
	typ      *Type
	many     bool
	optional bool // may yield nothing
	name     string
	labelled bool // the name is the user's
}

// single reports whether the part always yields exactly one node.
func (p part) single() bool { return p.kind == NodeField && !p.many && !p.optional }

// fromInput reports whether the part is read from the text that it covers.
func (p part) fromInput() bool { return p.kind == Text || p.kind == Flag }

// A place says where an expression stands, for naming its type.
type place struct {
	rule  *grammar.Rule
	whole bool   // it is the rule's body, or all of it but an option
	item  bool   // it is the item of the list that the rule is
	label string // of the field that holds it
}

func (at place) inside() place { return place{rule: at.rule} }

func (at place) ofItem() place {
	item := place{rule: at.rule, item: at.whole}
	if at.label != "" {
		item.label = goname.Singular(at.label)
	}
	return item
}

// part returns e as the content of a field.
func (s *shaper) part(e *grammar.Expr, at place) part {
	if p, done := s.parts[e]; done {
		return p
	}
	var p part
	switch {
	case e.Label != "" && at.whole && e.Node == "":
		p = s.build(s.typeAt(Struct, e, at), s.variant(e), at)
	case e.Label != "" && !at.whole:
		p = s.labelledPart(e, at)
	case e.Node != "":
		p = s.namedNode(e, at)
	default:
		p = s.unlabelled(e, at)
	}
	p.form.Prec = cmp.Or(e.Prec, p.form.Prec)
	s.parts[e] = p
	return p
}

func (s *shaper) labelledPart(e *grammar.Expr, at place) part {
	bare := s.variant(e)
	bare.Label = ""
	at.label = goname.Exported(e.Label)
	p := s.part(bare, at)
	switch {
	case p.kind == nothing && s.Blank(bare):
		p.kind = Text
	case p.kind == nothing:
		p = s.enum(s.newType(Enum, at.rule, ByPart, goname.Exported(at.rule.Name)+at.label), bare)
		p.typ.label = p.form
	}
	p.name, p.labelled = at.label, true
	return p
}

func (s *shaper) unlabelled(e *grammar.Expr, at place) part {
	switch {
	case s.Constant(e):
		return part{form: s.plain(e)}
	case s.Text(e) && at.whole && !s.CharLike(e):
		return s.leaf(s.typeAt(Struct, e, at), e)
	case s.Text(e):
		return part{form: s.plain(e), kind: Text, name: s.textName(e)}
	}
	switch e.Kind {
	case grammar.Ref:
		return s.reference(e)
	case grammar.Choice:
		return s.choice(e, at)
	case grammar.Repeat:
		return s.repeat(e, at)
	case grammar.Except:
		p := s.part(e.Items[0], at)
		p.form = s.form(Except, e, p.form)
		return p
	}
	return s.sequence(e, at)
}

// reference returns what the named rule yields.
func (s *shaper) reference(ref *grammar.Expr) part {
	rule := s.rules[ref.Text]
	if rule.Role == grammar.Token {
		return s.token(ref)
	}
	p, seen := s.ruleParts[rule]
	if seen && p == nil {
		// The rule is a list or an option of itself, which needs a type to be spelled.
		return s.wrapper(ref, ByWrapper)
	}
	if !seen {
		s.ruleParts[rule] = nil
		body := s.part(s.bodies[rule], place{rule: rule, whole: true})
		p = &body
		s.ruleParts[rule] = p
	}
	use := *p
	use.form = s.form(Atom, ref)
	use.form.Keep = true
	use.name, use.labelled = goname.Exported(rule.Name), false
	return use
}

func (s *shaper) token(ref *grammar.Expr) part {
	rule := s.rules[ref.Text]
	name := goname.Exported(rule.Name)
	if s.ruleTypes[rule] == nil {
		s.ruleTypes[rule] = s.newType(Struct, rule, ByToken, name, name+"Token")
	}
	p := s.leaf(s.ruleTypes[rule], ref)
	p.typ.Syntax = []*grammar.Expr{rule.Body}
	p.name = name
	return p
}

// leaf returns e as a node of type t that holds only its text.
func (s *shaper) leaf(t *Type, e *grammar.Expr) part {
	t.Document(e)
	f := s.form(Build, e)
	f.Type = t
	s.fill(f, []part{{form: s.plain(e), kind: Text, name: "Text"}})
	return part{form: f, kind: NodeField, typ: t, name: "Text"}
}

// wrapper returns a node for a rule whose own value is none, such as a list or an enum.
func (s *shaper) wrapper(ref *grammar.Expr, rank NameRank) part {
	rule := s.rules[ref.Text]
	if s.ruleTypes[rule] == nil {
		s.ruleTypes[rule] = s.newType(Struct, rule, rank, ownNames(rule, Struct)...)
		s.ruleTypes[rule].Wraps = true
		s.ruleTypes[rule].Document(rule.Body)
	}
	f := s.form(Build, ref)
	f.Type = s.ruleTypes[rule]
	f.Type.Rank = min(f.Type.Rank, rank)
	s.later = append(s.later, func() {
		p := s.reference(ref)
		switch {
		case p.kind == EnumField && !p.many:
			p.name = "Kind"
		case p.kind == Text:
			p.name = "Text"
		case p.many && p.typ != nil && p.typ.Rule == rule:
			p.name = "Items"
		default:
			p.name = s.ruleParts[rule].name
		}
		s.fill(f, []part{p})
	})
	return part{form: f, kind: NodeField, typ: f.Type, name: goname.Exported(rule.Name)}
}

// node returns e as exactly one node.
func (s *shaper) node(e *grammar.Expr, at place) part {
	switch {
	case e.Node != "":
		return s.namedNode(e, at)
	case e.Kind == grammar.Ref && e.Label == "":
		if p := s.reference(e); p.single() {
			p.form.Prec = e.Prec
			return p
		}
		p := s.wrapper(e, ByWrapper)
		p.form.Prec = e.Prec
		return p
	}
	return s.build(s.typeAt(Struct, e, at), e, at)
}

// namedNode returns e as the struct that the user named for it.
func (s *shaper) namedNode(e *grammar.Expr, at place) part {
	name := goname.Exported(e.Node)
	if s.named[name] == nil {
		s.named[name] = s.newType(Struct, at.rule, ByUser, name, name+"Node")
	}
	bare := s.variant(e)
	bare.Node = ""
	var p part
	if bare.Kind == grammar.Ref && bare.Label == "" && s.rules[bare.Text].Role == grammar.Token && !s.tokenFields[tokenField{name, bare.Text}] {
		p = s.leaf(s.named[name], bare)
	} else {
		p = s.build(s.named[name], bare, at)
	}
	p.name, p.form.Prec = name, e.Prec
	return p
}
