package grammar

import "slices"

// ErrorToken is the token on which yacc recovers from an error.
const ErrorToken = "error"

// IsErrorToken reports whether a rule of a yacc grammar is the error token, which no text matches.
func (r *Rule) IsErrorToken() bool { return r.Name == ErrorToken && r.Body.Kind == Prose }

// IsPlain reports whether yacc could say the rule: each alternative is a sequence of names and literals.
func (r *Rule) IsPlain() bool {
	return !slices.ContainsFunc(r.Body.Alternatives(), func(alternative *Expr) bool {
		return slices.ContainsFunc(alternative.ItemsOf(Seq), func(e *Expr) bool { return e.Kind != Ref && e.Kind != Literal })
	})
}

// WithoutErrorRules returns a yacc grammar without the alternatives that no text
// matches, as they hold the error token. Any other grammar is returned as it is.
func (g *Grammar) WithoutErrorRules() *Grammar {
	if r := g.Rule(ErrorToken); !g.Yacc || r == nil || !r.IsErrorToken() {
		return g
	}
	g = g.Clone()
	for dead := []string{ErrorToken}; len(dead) > 0; dead = dead[1:] {
		g.Rules = slices.DeleteFunc(g.Rules, func(r *Rule) bool { return r.Name == dead[0] })
		for _, r := range g.Rules {
			if r.Body.Uses(dead[0]) == 0 || !r.IsPlain() {
				continue
			}
			left := slices.DeleteFunc(r.Body.Alternatives(), func(e *Expr) bool { return e.Uses(dead[0]) > 0 })
			r.Body = NewChoice(r.Body.Span, left...)
			if len(left) == 0 {
				dead = append(dead, r.Name)
			}
		}
	}
	return g
}
