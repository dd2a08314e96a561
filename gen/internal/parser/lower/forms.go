package lower

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A lowerer makes the first draft.
type lowerer struct {
	*draft
	ofRule       map[*grammar.Rule]*symbol
	pending      []*symbol          // rules that are used and not yet lowered
	helpers      map[string]*symbol // by productions, so that equal groups do not conflict
	tokens       map[string]*symbol // by tokenKey
	soft         map[string][]*grammar.Expr
	alphabet     runes.Alphabet
	excepts      []exception
	restrictions []*symbol
	count        int        // of productions
	at           bnf.Origin // of the form that is being lowered
}

func firstDraft(g *grammar.Grammar, model *shape.Model) (*draft, error) {
	l := &lowerer{
		draft:   &draft{grammar: g, index: g.Index(), rules: map[*symbol][]*production{}},
		ofRule:  map[*grammar.Rule]*symbol{},
		helpers: map[string]*symbol{},
	}
	l.declareTokens(model)
	for _, root := range model.Roots {
		start := &symbol{SymbolInfo: bnf.SymbolInfo{Name: root.Rule.Name, Span: root.Rule.Span, Helper: true}, role: fixed}
		l.at = bnf.Origin{Rule: root.Rule, Alternative: root.Rule.Body, Span: root.Rule.Span}
		l.define(start, l.alternatives(root.Form))
		l.starts = append(l.starts, start)
	}
	for i := 0; i < len(l.pending); i++ {
		s := l.pending[i]
		form := model.Forms[s.rule]
		l.at = bnf.Origin{Rule: s.rule, Alternative: s.rule.Body, Span: s.rule.Span}
		if g.Yacc && s.rule.IsPlain() {
			if err := l.defineAsWritten(s, form); err != nil {
				return nil, err
			}
			continue
		}
		productions := l.alternatives(form)
		for _, p := range productions {
			p.priority += s.rule.Priority
		}
		l.define(s, productions)
		if len(l.rules[s]) == 1 && isList(form) {
			s.role = listRule
		}
		if l.overLimit() {
			return nil, tooManyProductions(s)
		}
	}
	l.addListedTokens()
	if err := l.subtract(); err != nil {
		return nil, err
	}
	if len(l.restrictions) > 0 {
		if err := l.restrict(); err != nil {
			return nil, err
		}
	}
	return l.draft, nil
}

func tooManyProductions(at *symbol) error {
	return diag.Errorf(diag.Limit, at.Span, "as plain BNF the grammar is past the limit of %d productions", limits.Productions)
}

func (l *lowerer) overLimit() bool { return l.count > limits.Productions }

func isList(f *shape.Form) bool {
	return f.Kind == shape.Repeat || f.Kind == shape.Seq && slices.ContainsFunc(f.Items, isList)
}

func (l *lowerer) define(s *symbol, productions []*production) {
	l.count += len(productions)
	l.set(s, productions)
}

// enter makes f the origin of what is lowered, until the returned function is called.
func (l *lowerer) enter(f *shape.Form) (leave func()) {
	outer := l.at
	if f.Rule != nil {
		l.at.Rule, l.at.Alternative = f.Rule, f.Alternative
	}
	if f.Expr.Span.File != nil {
		l.at.Span = f.Expr.Span
	}
	return func() { l.at = outer }
}

// priorityOnEntering returns the priority of f's rule, if that is one whose
// body was put in place of a reference, as that of a hidden rule is.
func (l *lowerer) priorityOnEntering(f *shape.Form) int {
	if f.Rule == nil || f.Rule == l.at.Rule {
		return 0
	}
	return f.Rule.Priority
}

// alternatives returns the productions of a nonterminal that stands for f.
func (l *lowerer) alternatives(f *shape.Form) (productions []*production) {
	priority := l.priorityOnEntering(f)
	defer l.enter(f)()
	switch {
	case f.Kind == shape.Choice:
		for _, item := range f.Items {
			productions = append(productions, l.alternatives(item)...)
		}
	case f.Kind == shape.Repeat && f.Min == 0 && f.Max == 1:
		productions = append(l.alternatives(f.Items[0]), &production{origin: l.at})
	case f.Kind == shape.Repeat && f.Min == 0 && f.Max == grammar.Unbounded:
		productions = []*production{l.here(l.list(f.Expr, f.Items[0], nil)), {origin: l.at}}
	default:
		productions = []*production{l.here(l.fragment(f))}
	}
	if last := len(productions) - 1; f.Kind == shape.Repeat && f.Expr.Lazy {
		productions = slices.Insert(productions[:last], 0, productions[last]) // the empty one is preferred
	}
	for _, p := range productions {
		p.prec = cmp.Or(p.prec, f.Prec)
		p.priority += priority
	}
	return productions
}

// here returns the fragments as one production of the current origin.
func (l *lowerer) here(fragments ...*production) *production {
	p := concat(fragments...)
	p.origin = l.at
	return p
}

// fragment returns f as symbols in a row, making helpers where it must.
func (l *lowerer) fragment(f *shape.Form) *production {
	defer l.enter(f)()
	var p *production
	switch f.Kind {
	case shape.Atom:
		p = l.atom(f)
	case shape.Choice:
		p = l.helper(f.Expr, group, l.alternatives(f))
	case shape.Repeat:
		p = l.repeat(f)
	case shape.Except:
		p = l.except(f)
	default:
		p = l.sequence(f)
	}
	p.prec = cmp.Or(f.Prec, p.prec)
	return p
}

func (l *lowerer) sequence(f *shape.Form) *production {
	var fragments []*production
	for i := 0; i < len(f.Items); i++ {
		if separator := separatorAfter(f.Items[i:]); separator != nil {
			fragments = append(fragments, l.list(f.Expr, f.Items[i], separator))
			i++
		} else {
			fragments = append(fragments, l.fragment(f.Items[i]))
		}
	}
	p := concat(fragments...)
	for i, item := range f.Items {
		if i == 0 || item.Rule != f.Items[i-1].Rule {
			p.priority += l.priorityOnEntering(item)
		}
	}
	p.build(f)
	return p
}

// build makes p, which is the form's items in a row, do what the form does with them.
func (p *production) build(f *shape.Form) {
	if f.Kind != shape.Seq {
		kind := map[shape.FormKind]action.TermKind{shape.Build: action.Build, shape.Fill: action.Fill, shape.Const: action.Const}[f.Kind]
		term := action.Term{Kind: kind, Hi: len(p.rhs), Terms: p.terms, Field: f.Field, Value: f.Value}
		if f.Type != nil {
			term.Type = f.Type.Resolved()
		}
		p.terms = []action.Term{term}
	}
}

// separatorAfter returns the separator if the forms begin "item (separator item)*".
func separatorAfter(forms []*shape.Form) *shape.Form {
	if len(forms) < 2 || forms[1].Kind != shape.Repeat || forms[1].Min != 0 || forms[1].Max != grammar.Unbounded || forms[1].Expr.Lazy {
		return nil
	}
	if step := forms[1].Items[0]; step.Kind == shape.Seq && len(step.Items) == 2 && step.Items[1] == forms[0] {
		return step.Items[0]
	}
	return nil
}

func (l *lowerer) atom(f *shape.Form) *production {
	e := f.Expr
	if e.Kind == grammar.Ahead {
		return l.restriction(e)
	}
	rule := l.index[e.Text]
	if e.Kind != grammar.Ref || rule.Role == grammar.Token {
		return l.terminal(e)
	}
	if l.ofRule[rule] == nil {
		l.ofRule[rule] = &symbol{SymbolInfo: bnf.SymbolInfo{Name: rule.Name, Span: rule.Span}, rule: rule}
		l.pending = append(l.pending, l.ofRule[rule])
	}
	if f.Keep {
		return use(l.ofRule[rule], e.Span, action.Pass)
	}
	return use(l.ofRule[rule], e.Span, action.Drop)
}

// shared returns the helper with this key, and whether it is new.
func (l *lowerer) shared(e *grammar.Expr, role role, key []byte) (s *symbol, isNew bool) {
	key = append(key, byte(role))
	if known := l.helpers[string(key)]; known != nil {
		known.Shared = known.Shared || known.Span != l.at.Span
		return known, false
	}
	s = l.newHelper(e, role)
	l.helpers[string(key)] = s
	return s, true
}

func (l *lowerer) newHelper(e *grammar.Expr, role role) *symbol {
	return &symbol{SymbolInfo: bnf.SymbolInfo{Name: e.String(), Span: l.at.Span, Helper: true, Matches: e}, role: role}
}

// helper returns a use of the nonterminal that has these productions.
func (l *lowerer) helper(e *grammar.Expr, role role, productions []*production) *production {
	s, isNew := l.shared(e, role, productionsKey(productions...))
	if isNew {
		l.define(s, productions)
	}
	return use(s, l.at.Span, action.Pass)
}

func productionsKey(productions ...*production) (key []byte) {
	for _, p := range productions {
		key = appendTermsKey(appendSymbolsKey(key, p.rhs), p.terms)
		if p.prec != nil {
			key = append(key, p.prec.Text...)
		}
		key = fmt.Appendf(key, " %d|", p.priority)
	}
	return key
}
