package explain

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A pruner finds alternatives that add nothing to the language. Each must be
// covered without those found before it, so all can be dropped together.
type pruner struct {
	*lalr.Automaton
	keys      keyMaker
	redundant map[identity]bool // false once it is known to be needed
	own       map[identity][]*bnf.Production
	home      map[bnf.Symbol]int32 // a state in which the nonterminal can begin
	steps     int
}

// The budgets for showing alternatives redundant.
const (
	productionSteps = 2_000
	prunerSteps     = 300_000
)

// proposeDrops proposes to drop one side of an ambiguity where other
// alternatives match all that it does.
func proposeDrops(r *compile.Result, conflicts []*Conflict) (proposals []proposal) {
	p := newPruner(r.Automaton)
	for _, c := range conflicts {
		if c.Cause != Ambiguity {
			continue
		}
		choices := []Choice{c.Choices[1], c.Choices[0]}
		if p.redundant[p.keys.identity(choices[1])] {
			slices.Reverse(choices)
		}
		for _, choice := range choices {
			alternative, only := writtenAlternative(r, choice.Rule, choice.alternative)
			if alternative != nil && !only && p.canDrop(p.keys.identity(choice)) {
				proposals = append(proposals, proposal{Fix{
					Summary: fmt.Sprintf("Drop this alternative: `%s` matches all of its text in another way, so only trees change.", choice.Rule),
					Overlay: dropEntry(choice.Rule, alternative),
				}, []*Conflict{c}})
				break
			}
		}
	}
	return proposals
}

func newPruner(a *lalr.Automaton) *pruner {
	p := &pruner{
		Automaton: a, keys: keyMaker{}, steps: prunerSteps,
		redundant: map[identity]bool{}, own: map[identity][]*bnf.Production{}, home: map[bnf.Symbol]int32{},
	}
	for i := range a.Grammar.Productions {
		if production := &a.Grammar.Productions[i]; !a.Grammar.Symbols[production.LHS].Helper {
			id := p.identityOf(production.Origin)
			p.own[id] = append(p.own[id], production)
		}
	}
	for state := range slices.Backward(a.States) {
		for _, e := range slices.Backward(a.States[state].Edges) {
			if a.Grammar.IsTerminal(e.Symbol) {
				break
			}
			p.home[e.Symbol] = int32(state)
		}
	}
	return p
}

func (p *pruner) identityOf(origin bnf.Origin) identity {
	return p.keys.identity(Choice{Rule: origin.Rule.Name, alternative: origin.Alternative})
}

func (p *pruner) canDrop(id identity) bool {
	if _, known := p.redundant[id]; !known {
		p.redundant[id] = true // so that it cannot cover itself
		p.redundant[id] = len(p.own[id]) > 0 && !slices.ContainsFunc(p.own[id], func(own *bnf.Production) bool { return !p.covered(own) })
	}
	return p.redundant[id]
}

// dropped reports whether the production comes from a redundant alternative.
func (p *pruner) dropped(production *bnf.Production) bool {
	return !p.Grammar.Symbols[production.LHS].Helper && p.redundant[p.identityOf(production.Origin)] ||
		slices.ContainsFunc(production.Inlined, func(use bnf.Inlined) bool { return p.redundant[p.identityOf(use.Origin)] })
}

// covered parses the production's symbols as its own left side, in every way
// that uses no dropped production.
func (p *pruner) covered(production *bnf.Production) bool {
	type parse struct {
		stack []int32
		read  int
	}
	home, ok := p.home[production.LHS]
	work, seen := []parse{{stack: []int32{home}}}, map[string]bool{}
	for limit := max(p.steps-productionSteps, 0); ok && len(work) > 0 && p.steps > limit; work = work[1:] {
		p.steps--
		stack, read := slices.Clip(work[0].stack), work[0].read
		key, top := fmt.Sprint(read, stack), stack[len(stack)-1]
		if top < 0 || seen[key] {
			continue
		}
		seen[key] = true
		if read < len(production.RHS) {
			work = append(work, parse{append(stack, p.Goto(top, production.RHS[read])), read + 1})
		}
		for _, r := range p.States[top].Reductions {
			by := &p.Grammar.Productions[r.Production]
			height := len(stack) - len(by.RHS)
			if height < 1 || p.dropped(by) {
				continue
			}
			if height == 1 && by.LHS == production.LHS && read == len(production.RHS) {
				return true
			}
			work = append(work, parse{append(stack[:height:height], p.Goto(stack[height-1], by.LHS)), read})
		}
	}
	return false
}

// writtenAlternative returns an alternative as an overlay would have to spell
// it, or nil, and whether the rule has no other.
func writtenAlternative(r *compile.Result, name string, alternative *grammar.Expr) (written *grammar.Expr, only bool) {
	rule := r.Written.Rule(name)
	if rule == nil || alternative == nil {
		return nil, false
	}
	all := rule.Body.Alternatives()
	if i := slices.IndexFunc(all, func(e *grammar.Expr) bool { return e.Span == alternative.Span }); i >= 0 {
		return all[i], len(all) == 1
	}
	return nil, false
}

func dropEntry(rule string, alternative *grammar.Expr) string {
	return grammar.SpellName(rule) + " -= " + alternative.Map((*grammar.Expr).Unannotated).AsAlternative()
}
