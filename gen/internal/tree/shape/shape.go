package shape

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/trait"
)

// A shaper holds the state of one derivation.
type shaper struct {
	*trait.Table
	rules      map[string]*grammar.Rule
	namesakes  map[string]bool
	bodies     map[*grammar.Rule]*grammar.Expr // of phrase rules, as prepared
	kept       map[*grammar.Expr]bool          // the parts of rules that keep all their tokens
	characters bool

	grammar  *grammar.Grammar
	origins  map[*grammar.Expr]origin
	nullable *grammar.Property

	// noted holds the Pattern that each Literal or Ref stands for, where a page's note adds lookahead to it.
	noted map[*grammar.Expr]*grammar.Expr

	// What prepare learns of precedence levels.
	presence map[*grammar.Expr]presence
	twinOf   map[*grammar.Expr]*grammar.Expr // alternatives that share a struct with another
	operand  map[*grammar.Rule]*grammar.Rule // of each level

	// tokenFields holds the tokens that need a field in a named node, which then cannot be a leaf for them.
	tokenFields map[tokenField]bool

	// labels holds the labels that the user wrote in each rule, as Go names.
	labels map[*grammar.Rule][]string

	types     []*Type
	ruleParts map[*grammar.Rule]*part // nil while the rule is being worked out
	parts     map[*grammar.Expr]part
	slots     map[*grammar.Expr][]slot
	ruleTypes map[*grammar.Rule]*Type // of tokens, and wrappers of rules that are no node
	named     map[string]*Type
	unnamed   map[string]*Type // by syntax, so that trait.Equal groups share a type and a helper
	// later holds work on the insides of types, put off so that rules may be recursive.
	later []func()
}

type tokenField struct{ node, token string }

type origin struct {
	rule        *grammar.Rule
	alternative *grammar.Expr
}

// Derive returns the model of a loaded grammar. Its types avoid the taken names.
// An error is a *diag.Diagnostic.
func Derive(g *grammar.Grammar, taken []string) (*Model, error) {
	s := &shaper{
		grammar:   g,
		nullable:  g.Nullable(),
		origins:   map[*grammar.Expr]origin{},
		noted:     map[*grammar.Expr]*grammar.Expr{},
		presence:  map[*grammar.Expr]presence{},
		twinOf:    map[*grammar.Expr]*grammar.Expr{},
		operand:   map[*grammar.Rule]*grammar.Rule{},
		ruleParts: map[*grammar.Rule]*part{},
		parts:     map[*grammar.Expr]part{},
		slots:     map[*grammar.Expr][]slot{},
		ruleTypes: map[*grammar.Rule]*Type{},
		named:     map[string]*Type{},
		unnamed:   map[string]*Type{},
	}
	s.prepare()

	m := &Model{Forms: map[*grammar.Rule]*Form{}, Scope: goname.NewScope(taken...), Table: s.Table, shaper: s}
	for i, start := range g.Starts {
		rule := s.rules[start.Text]
		root := s.node(grammar.NewRef(rule.Span, rule.Name), place{rule: rule})
		name := "Parse"
		if i > 0 {
			name += goname.Exported(rule.Name)
		}
		m.Roots = append(m.Roots, Root{Rule: rule, Func: m.Scope.Claim(name), Type: root.typ, Form: root.form})
	}
	for i := 0; i < len(s.later); i++ {
		s.later[i]()
	}
	for rule, body := range s.bodies {
		if p := s.ruleParts[rule]; p != nil {
			m.Forms[rule] = p.form
		} else {
			m.Forms[rule] = s.plain(body)
		}
	}
	s.mergeLevels()
	m.Outer = m.Scope.Clone()
	return m, s.finish(m)
}

// form returns a new form for e.
func (s *shaper) form(kind FormKind, e *grammar.Expr, items ...*Form) *Form {
	f := &Form{Kind: kind, Expr: e, Items: items, Min: e.Min, Max: e.Max}
	for inner := range e.All() {
		if o, known := s.origins[inner]; known {
			f.Rule, f.Alternative = o.rule, o.alternative
			break
		}
	}
	return f
}

// plain returns a form for e that yields no values.
func (s *shaper) plain(e *grammar.Expr) *Form {
	f := s.form(Atom, e)
	f.Prec = e.Prec
	if pattern := s.noted[e]; pattern != nil {
		f.Expr = pattern
	}
	if s.characters && e.Kind != grammar.Literal && s.OneChar(e) {
		f.Expr = grammar.NewClass(e.Span, s.CharacterSet(e))
		return f
	}
	switch e.Kind {
	case grammar.Seq, grammar.Choice, grammar.Repeat:
		f.Kind = map[grammar.Kind]FormKind{grammar.Seq: Seq, grammar.Choice: Choice, grammar.Repeat: Repeat}[e.Kind]
		for _, item := range e.Items {
			f.Items = append(f.Items, s.plain(item))
		}
		s.applyPresence(f)
	case grammar.Except:
		f.Kind, f.Items = Except, []*Form{s.plain(e.Items[0])}
	}
	return f
}

func (s *shaper) newType(kind TypeKind, rule *grammar.Rule, rank NameRank, names ...string) *Type {
	t := &Type{Kind: kind, Rule: rule, Rank: rank, names: names}
	s.types = append(s.types, t)
	return t
}

// typeAt returns the type for e: the rule's own if e is its body, else one that trait.Equal groups share.
func (s *shaper) typeAt(kind TypeKind, e *grammar.Expr, at place) *Type {
	if at.whole {
		return s.newType(kind, at.rule, ByRule, ownNames(at.rule, kind)...)
	}
	owner := goname.Exported(at.rule.Name)
	names := []string{owner + s.groupName(e)}
	if name := s.groupName(e); e.Kind == grammar.Choice && len(e.Items) == 2 && strings.Contains(name, "Or") {
		names = []string{name, owner + name} // it says what it is, and other rules may share it
	}
	if at.item {
		names = []string{goname.Singular(owner), owner + "Item"}
	}
	if at.label != "" {
		names = []string{owner + at.label}
	}
	key := string(rune('0'+kind)) + e.String()
	if s.unnamed[key] == nil {
		s.unnamed[key] = s.newType(kind, at.rule, ByPart, names...)
	}
	return s.unnamed[key]
}
