package interpret

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Token is a terminal of the derivation that the parser chose.
type Token struct {
	Terminal bnf.Symbol
	Pos, End int
}

// Tokens parses src by the start rule with the given number, and returns the
// tokens as the parser took them. An error is a *driver.SyntaxError.
func (p *Parser) Tokens(src string, start int) ([]Token, error) {
	// The tree leaves tokens out, so these actions stand in for those that build it.
	var tokens []Token
	g, program := p.compiled.BNF, p.program
	program.Actions = make([]driver.Action, len(g.Productions))
	for number := range g.Productions {
		rhs := g.Productions[number].RHS
		program.Actions[number] = func(r driver.Reduction) int32 {
			for i, symbol := range rhs {
				r.Pop(r.Count(i))
				if g.IsTerminal(symbol) {
					r.PushTree(i, i+1, "", nil)
					leaf := r.Pop(1).Nodes[0]
					tokens = append(tokens, Token{symbol, leaf.Pos(), leaf.End()})
				}
			}
			r.PushTree(0, len(rhs), "", nil)
			return 1
		}
	}
	if _, _, err := program.Parse(src, start); err != nil {
		return nil, err
	}
	slices.SortFunc(tokens, func(a, b Token) int { return cmp.Or(a.Pos-b.Pos, a.End-b.End) })
	return tokens, nil
}
