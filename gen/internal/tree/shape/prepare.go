package shape

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/trait"
)

// prepare restates each phrase rule, with the same language, in the form that
// gives the best tree. It never changes the user's expressions.
func (s *shaper) prepare() {
	g := s.grammar
	s.rules, s.namesakes, s.bodies = g.Index(), g.Namesakes(), map[*grammar.Rule]*grammar.Expr{}
	s.labels = map[*grammar.Rule][]string{}
	s.kept = map[*grammar.Expr]bool{}
	s.characters, s.Table = g.Lexing == grammar.Characters, trait.NewTable(g, s.bodies, s.kept)
	for _, rule := range g.Rules {
		if rule.Role != grammar.Phrase {
			continue
		}
		s.bodies[rule] = rule.Body
		s.origins[rule.Body] = origin{rule, rule.Body}
		for _, alternative := range rule.Body.Alternatives() {
			for e := range alternative.All() {
				s.origins[e] = origin{rule, alternative}
				if e.Label != "" {
					s.labels[rule] = append(s.labels[rule], goname.Exported(e.Label))
				}
				if rule.KeepTokens {
					s.kept[e] = true
				}
			}
		}
	}
	s.rewrite(func(_ *grammar.Rule, body *grammar.Expr) *grammar.Expr { return s.transform(body, s.spellToken) })
	if !g.Yacc { // whose productions must stay as they are
		s.regroup()
	}
	s.findLevels()
	s.rewrite(s.collapse)
	s.findTokenFields()
}

// regroup makes lists of recursions, and puts bodies in place of references.
func (s *shaper) regroup() {
	s.rewrite(func(rule *grammar.Rule, body *grammar.Expr) *grammar.Expr {
		if list := s.AsList(rule, body); list != nil {
			return s.tidy(list)
		}
		return body
	})
	// A second round reaches rules that the first one has just made fit.
	for range 2 {
		s.rewrite(func(rule *grammar.Rule, body *grammar.Expr) *grammar.Expr {
			return s.transform(body, func(e *grammar.Expr) *grammar.Expr { return s.substitute(rule, e) })
		})
	}
}

// findTokenFields notes the tokens that stand among other things in a named
// node. In "name -> Var | '$' name -> Var" both names then go in one field.
func (s *shaper) findTokenFields() {
	s.tokenFields = map[tokenField]bool{}
	for _, body := range s.bodies {
		for e := range body.All() {
			if e.Node == "" || e.Kind != grammar.Seq {
				continue
			}
			for _, element := range e.Items {
				if element.Kind == grammar.Ref && !trait.NamedByUser(element) && !s.Constant(element) {
					s.tokenFields[tokenField{goname.Exported(e.Node), element.Text}] = true
				}
			}
		}
	}
}

func (s *shaper) rewrite(change func(*grammar.Rule, *grammar.Expr) *grammar.Expr) {
	s.Forget()
	for _, rule := range s.grammar.Rules {
		if body := s.bodies[rule]; body != nil {
			s.bodies[rule] = change(rule, body)
		}
	}
	s.Forget()
}

// variant returns a copy of e that keeps its origin.
func (s *shaper) variant(e *grammar.Expr) *grammar.Expr {
	clone := *e
	if o, known := s.origins[e]; known {
		s.origins[&clone] = o
	}
	if p, known := s.presence[e]; known {
		s.presence[&clone] = p
	}
	if pattern := s.noted[e]; pattern != nil {
		s.noted[&clone] = pattern
	}
	if s.kept[e] {
		s.kept[&clone] = true
	}
	return &clone
}

func (s *shaper) labelled(e *grammar.Expr, label string) *grammar.Expr {
	if e.Label == "" {
		e = s.variant(e)
		e.Label = label
	}
	return e
}

// isUsersLabel tells the user's labels from those that labelled gives to operators and operands.
func (s *shaper) isUsersLabel(p part) bool {
	return slices.ContainsFunc(s.labels[p.form.Rule], func(label string) bool { return p.name == label || p.name == goname.Plural(label) }) ||
		!slices.Contains([]string{"Kind", "Op", "Operand", "Operands", "First", "Rest"}, p.name)
}

// inPlaceOf returns e with the annotations of old, which it replaces.
func (s *shaper) inPlaceOf(old, e *grammar.Expr) *grammar.Expr {
	if !old.Annotated() {
		return e
	}
	if e.Annotated() {
		e = &grammar.Expr{Kind: grammar.Seq, Span: old.Span, Items: []*grammar.Expr{e}}
	}
	e = s.variant(e)
	e.Label, e.Node, e.Prec = old.Label, old.Node, old.Prec
	return e
}

// transform applies change from the leaves up, and tidies the result.
func (s *shaper) transform(e *grammar.Expr, change func(*grammar.Expr) *grammar.Expr) *grammar.Expr {
	if e.Kind == grammar.Seq || e.Kind == grammar.Choice || e.Kind == grammar.Repeat {
		e = s.variant(e)
		e.Items = slices.Clone(e.Items)
		for i, item := range e.Items {
			e.Items[i] = s.transform(item, change)
		}
	}
	return s.tidy(change(s.tidy(e)))
}

// tidy flattens groups that mean nothing, turns an empty alternative into an
// option, and undoes an option or a repetition inside another.
func (s *shaper) tidy(e *grammar.Expr) *grammar.Expr {
	var items []*grammar.Expr
	switch e.Kind {
	case grammar.Seq:
		for _, item := range e.Items {
			items = append(items, item.Elements()...)
		}
		if len(items) == 1 && (!e.Annotated() || !items[0].Annotated()) {
			return s.inPlaceOf(e, items[0])
		}
	case grammar.Choice:
		for _, item := range e.Items {
			items = append(items, item.Alternatives()...)
		}
		rest := slices.DeleteFunc(slices.Clone(items), isEmpty)
		switch {
		case len(rest) == 0 && len(items) > 0:
			return s.inPlaceOf(e, items[0])
		case len(rest) < len(items):
			return s.inPlaceOf(e, s.tidy(grammar.NewRepeat(e.Span, grammar.NewChoice(e.Span, rest...), 0, 1)))
		}
		items = s.groupByLabel(items)
		if len(items) == 1 && len(rest) > 1 {
			return s.inPlaceOf(e, items[0])
		}
	case grammar.Repeat:
		return s.tidyRepeat(e)
	default:
		return e
	}
	e = s.variant(e)
	e.Items = items
	return e
}

// groupByLabel turns the alternatives dir:"asc" | dir:"desc" into
// dir:("asc" | "desc"), so that the label is one field that holds an enum.
func (s *shaper) groupByLabel(alternatives []*grammar.Expr) (grouped []*grammar.Expr) {
	indexOf, constants := map[string]int{}, map[string][]*grammar.Expr{}
	for _, e := range alternatives {
		if e.Label == "" || e.Node != "" || e.Prec != nil {
			grouped = append(grouped, e)
			continue
		}
		bare := s.variant(e)
		bare.Label = ""
		if !filter.All(bare.Alternatives(), s.Constant) || s.Blank(bare) {
			grouped = append(grouped, e)
			continue
		}
		constants[e.Label] = append(constants[e.Label], bare.Alternatives()...)
		if i, seen := indexOf[e.Label]; seen {
			grouped[i] = s.labelled(grammar.NewChoice(grouped[i].Span.To(e.Span), constants[e.Label]...), e.Label)
		} else {
			indexOf[e.Label], grouped = len(grouped), append(grouped, e)
		}
	}
	return grouped
}

func isEmpty(e *grammar.Expr) bool { return len(e.Elements()) == 0 }

// simple reports whether e is one of x?, x* and x+.
func simple(e *grammar.Expr) bool {
	return e.Kind == grammar.Repeat && e.Min <= 1 && (e.Max == 1 || e.Max == grammar.Unbounded)
}

func (s *shaper) tidyRepeat(e *grammar.Expr) *grammar.Expr {
	item := e.Items[0]
	switch {
	case e.Max == 0 || isEmpty(item):
		return s.inPlaceOf(e, grammar.NewSeq(e.Span))
	case e.Min == 1 && e.Max == 1:
		return s.inPlaceOf(e, item)
	case simple(e) && simple(item) && !item.Annotated():
		e = s.variant(e)
		e.Items, e.Min, e.Max = item.Items, e.Min*item.Min, min(e.Max, item.Max)
	}
	return e
}

// spellToken replaces a token that is one fixed text by that text.
func (s *shaper) spellToken(e *grammar.Expr) *grammar.Expr {
	e = s.withoutNote(e)
	if e.Kind != grammar.Ref {
		return e
	}
	if rule := s.rules[e.Text]; rule.Role == grammar.Token && rule.Body.Kind == grammar.Literal {
		literal := s.variant(e)
		literal.Kind, literal.Text, literal.Fold = grammar.Literal, rule.Body.Text, rule.Body.Fold
		if s.namesakes[rule.Name] {
			literal.Namesake = rule.Name
		}
		return literal
	}
	return e
}

// substitute puts a rule's body in place of a reference where the tree is
// better for it: a hidden sequence, an enum inside an enum, and a repeated
// choice of characters and nodes.
func (s *shaper) substitute(user *grammar.Rule, e *grammar.Expr) *grammar.Expr {
	body := func(ref *grammar.Expr, kind grammar.Kind) *grammar.Expr {
		const largest = 200
		rule := s.rules[ref.Text]
		if ref.Kind != grammar.Ref || ref.Annotated() || rule == user {
			return ref
		}
		if body := s.bodies[rule]; body != nil && body.Kind == kind && !body.Annotated() && body.Size() <= largest && body.Uses(rule.Name) == 0 {
			return body
		}
		return ref
	}
	switch {
	case e.Kind == grammar.Ref && s.rules[e.Text].Hidden:
		return body(e, grammar.Seq)
	case e.Kind == grammar.Choice && !s.characters:
		var flat []*grammar.Expr
		for _, item := range e.Items {
			flat = append(flat, body(item, grammar.Choice).Alternatives()...)
		}
		if filter.All(flat, s.Constant) {
			e = s.variant(e)
			e.Items = flat
		}
	case e.Kind == grammar.Repeat && e.Max == grammar.Unbounded && s.characters:
		if item := e.Items[0]; s.ClassLike(item) && !s.Regular(item) {
			e = s.variant(e)
			e.Items = []*grammar.Expr{body(item, grammar.Choice)}
		}
	}
	return e
}
