package lower

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// Terminal returns the terminal for a Literal, a Pattern or a Ref to a token, if the parser has one.
func (r *Result) Terminal(e *grammar.Expr) (bnf.Symbol, bool) {
	terminal, used := r.terminals()[r.draft.tokenKey(e)]
	return terminal, used
}

func (r *Result) indexTerminals() map[string]bnf.Symbol {
	index := map[string]bnf.Symbol{}
	for i, t := range slices.Backward(r.Tokens[1:]) {
		e := t.Expr
		if t.Rule != nil {
			e = grammar.NewRef(t.Rule.Span, t.Rule.Name)
		}
		index[r.draft.tokenKey(e)] = bnf.Symbol(i + 1)
	}
	return index
}
