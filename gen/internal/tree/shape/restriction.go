package shape

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// restriction reports whether e only limits what comes next, as %end does. The tree shows nothing of that.
func (t *traits) restriction(e *grammar.Expr) bool {
	switch {
	case namedByUser(e):
		return false
	case e.Kind == grammar.Ref:
		return t.through(e, isRestriction, t.restriction)
	}
	return e.Kind == grammar.Ahead || len(e.Items) > 0 && all(e.Items, t.restriction)
}

// asOption returns the option that a choice such as "a | %end" is to the tree, or nil if it is no such choice.
func (t *traits) asOption(choice *grammar.Expr) *grammar.Expr {
	if !slices.ContainsFunc(choice.Items, t.restriction) || all(choice.Items, t.restriction) {
		return nil
	}
	rest := slices.DeleteFunc(slices.Clone(choice.Items), t.restriction)
	return grammar.NewRepeat(choice.Span, grammar.NewChoice(choice.Span, rest...), 0, 1)
}

// restrictedOption returns such a choice as a value that is absent where one of its restrictions matches.
func (s *shaper) restrictedOption(choice, option *grammar.Expr, at place) part {
	p := s.repeat(option, at)
	p.form = s.form(Choice, choice, p.form.Items[0])
	for _, item := range choice.Items {
		if s.restriction(item) {
			p.form.Items = append(p.form.Items, s.plain(item))
		}
	}
	return p
}

// withoutNote returns the token that e is, if it is that token with a page's note on what follows. Otherwise it returns e.
func (s *shaper) withoutNote(e *grammar.Expr) *grammar.Expr {
	token := e.Noted()
	if token == nil || token.Kind == grammar.Ref && s.rules[token.Text].Role != grammar.Token {
		return e
	}
	token = s.variant(token.InPlaceOf(e))
	s.origins[token], s.noted[token] = s.origins[e], e
	return token
}
