package shape

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// restrictedOption returns such a choice as a value that is absent where one of its restrictions matches.
func (s *shaper) restrictedOption(choice, option *grammar.Expr, at place) part {
	p := s.repeat(option, at)
	p.form = s.form(Choice, choice, p.form.Items[0])
	for _, item := range choice.Items {
		if s.Restriction(item) {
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
