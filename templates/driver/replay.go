package driver

import "slices"

// replay carries out, on the plain stack, the shifts and reductions that lead to a linear vertex.
func (p *yyRun) replay(top *yyVertex) {
	// A nil marks that the edge below it has had its children replayed.
	pending := p.fresh[:0]
	for v := top; !v.plain; v = v.edges.to {
		pending = append(pending, v.edges)
	}
	for len(pending) > 0 {
		last := len(pending) - 1
		switch e := pending[last]; {
		case e == nil:
			e, pending = pending[last-1], pending[:last-1]
			p.cache.recordMove(^e.rule, e.rival)
			p.replayReduction(e.rule, e.rival)
		case e.rule == yyStacked:
			pending = pending[:last]
		case e.rule == yyShifted:
			p.cache.recordMove(e.from.state, yyNoRival)
			p.replayShift(e.from.state, yySpan{e.start, e.end})
			pending = pending[:last]
		default:
			if p.tables.MayLoop {
				e = p.withoutLoop(e)
			}
			pending = append(pending[:last], e, nil)
			for i := len(e.children) - 1; i >= 0; i-- {
				pending = append(pending, e.children[i])
			}
		}
	}
	p.fresh = pending
}

func (p *yyRun) replayShift(state int32, token yySpan) {
	if p.onShift != nil {
		p.onShift(TokenInvalid, state, token.pos, token.end)
	}
	p.stack = append(p.stack, yySymType{Start: token.pos, End: token.end, state: state})
}

func (p *yyRun) replayReduction(rule, rival int32) {
	state := p.reducedState(rule)
	if !p.tables.Rules[rule].Renames {
		p.replaceSymbols(rule)
	}
	p.top().state = state
	if rival != yyNoRival {
		p.chose(rule, rival, p.stack[len(p.stack)-1])
	}
}

func (e *yyEdge) hasTokens() bool { return !e.empty }

// withoutLoop returns the innermost derivation of e's symbol that has all of
// e's tokens. Those round it would only wrap its node in others of the same span.
func (p *yyRun) withoutLoop(e *yyEdge) *yyEdge {
	for {
		inner := p.findWhole(e, p.tables.Makes[e.rule])
		if inner == nil {
			return e
		}
		if inner.rival == yyNoRival {
			inner.rival = e.rule
		}
		e = inner
	}
}

// findWhole returns a derivation of the nonterminal that lies below e and has all its tokens, or nil.
func (p *yyRun) findWhole(e *yyEdge, nonterminal int32) *yyEdge {
	candidates := e.children
	if i := slices.IndexFunc(candidates, (*yyEdge).hasTokens); i >= 0 {
		if slices.ContainsFunc(candidates[i+1:], (*yyEdge).hasTokens) {
			return nil
		}
		candidates = candidates[i : i+1]
	}
	for _, child := range candidates {
		if child.rule < 0 {
			continue
		}
		if p.tables.Makes[child.rule] == nonterminal {
			return child
		}
		if inner := p.findWhole(child, nonterminal); inner != nil {
			return inner
		}
	}
	return nil
}
