package lower

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// Terminal returns the terminal for a Literal, a Pattern or a Ref to a token, if the parser has one.
func (r *Result) Terminal(e *grammar.Expr) (bnf.Symbol, bool) {
	key := r.draft.tokenKey(e)
	i := slices.IndexFunc(r.Tokens[1:], func(t Token) bool {
		if t.Rule != nil {
			return r.draft.tokenKey(grammar.NewRef(t.Rule.Span, t.Rule.Name)) == key
		}
		return r.draft.tokenKey(t.Expr) == key
	})
	return bnf.Symbol(i + 1), i >= 0
}
