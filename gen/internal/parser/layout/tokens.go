package layout

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A walker follows the productions with the lexer's stack of modes, to learn which
// terminals can come in which mode.
type walker struct {
	*planner
	byLHS [][]int
	// effects holds what a nonterminal does to the top of the stack. While one is
	// being walked it is taken to do nothing, as is true of brackets that match.
	effects map[visit]effect
	warned  bool
}

type visit struct {
	symbol     bnf.Symbol
	below, top int
}

// An effect is how many modes are left, and which are then entered.
type effect struct {
	left    int
	entered []int
}

// findTokens fills in each mode's Tokens. The modes that skip text share theirs,
// and so one automaton. A verbatim mode has its own, in which plain text can be a token.
func (p *planner) findTokens() {
	g := p.lowered.BNF
	shared := lalr.NewTerminals(g.Terminals)
	for i := range p.Modes {
		p.Modes[i].Tokens = shared
		if p.Modes[i].Verbatim {
			p.Modes[i].Tokens = lalr.NewTerminals(g.Terminals)
		}
	}
	if len(p.Modes) == 1 {
		for terminal := range g.Terminals {
			shared.Add(bnf.Symbol(terminal))
		}
		return
	}
	w := walker{planner: p, byLHS: g.ByLHS(), effects: map[visit]effect{}}
	for _, start := range g.Starts {
		if stack := w.symbol(start, []int{0}); len(stack) > 1 {
			w.warnUnbalanced(g.Productions[w.byLHS[start][0]].Origin)
		}
	}
}

// symbol returns the stack of modes after a symbol.
func (w *walker) symbol(s bnf.Symbol, stack []int) []int {
	g, top := w.lowered.BNF, stack[len(stack)-1]
	if g.IsTerminal(s) {
		w.Modes[top].Tokens.Add(s)
		return w.Move(stack, s)
	}
	key := visit{s, stack[max(len(stack)-2, 0)], top}
	if known, ok := w.effects[key]; ok {
		return slices.Concat(stack[:max(len(stack)-known.left, 1)], known.entered)
	}
	w.effects[key] = effect{}
	result := stack
	for i, production := range w.byLHS[s] {
		after := stack
		for _, part := range g.Productions[production].RHS {
			after = w.symbol(part, after)
		}
		if i == 0 {
			result = after
		} else if !slices.Equal(after, result) {
			w.warnUnbalanced(g.Productions[production].Origin)
		}
	}
	common := 0
	for common < min(len(stack), len(result)) && stack[common] == result[common] {
		common++
	}
	w.effects[key] = effect{len(stack) - common, result[common:]}
	return result
}

func (w *walker) warnUnbalanced(at bnf.Origin) {
	if !w.warned {
		w.diags.Warnf(Code, at.Span, "in `%s` the pairs of %%inside do not open and close alike in every alternative, "+
			"so the lexer may be in the wrong mode after it", at.Rule.Name)
	}
	w.warned = true
}
