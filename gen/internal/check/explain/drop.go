package explain

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/compare"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/yacc"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A pruner finds alternatives that add nothing to the language. Each must be
// covered without those found before it, so all can be dropped together.
type pruner struct {
	*lalr.Automaton
	keys      keyMaker
	coverings map[identity]covering
	own       map[identity][]*bnf.Production
	home      map[bnf.Symbol]int32 // a state in which the nonterminal can begin
	steps     int
}

// A covering says how other alternatives match all the text of one.
type covering uint8

const (
	uncovered covering = iota
	// composed is by several constructs together, as application and negation match a subtraction.
	composed
	// duplicated is by one construct, which the grammar then has twice.
	duplicated
)

// The budgets for showing alternatives redundant.
const (
	productionSteps = 2_000
	prunerSteps     = 300_000
)

// proposeDrops proposes to drop one side of an ambiguity, if other alternatives
// match all that it does, and today's parser always prefers them.
func (f *fixer) proposeDrops(conflicts []*Conflict) (proposals []proposal) {
	p := newPruner(f.Automaton)
	for _, c := range conflicts {
		if c.Cause != Ambiguity {
			continue
		}
		for _, choice := range slices.Backward(c.Choices[:]) {
			alternative, only := writtenAlternative(f.Result, choice.Rule, choice.alternative)
			if alternative == nil || only {
				continue
			}
			how := p.coveringOf(p.keys.identity(choice), func() bool { return f.everWins(c, choice) })
			if how == uncovered {
				continue
			}
			drop := proposal{
				Fix: Fix{
					Summary: fmt.Sprintf("Drop this alternative: `%s` matches all of its text in another way, which the parser prefers today.", choice.Rule),
					Overlay: dropEntry(choice.Rule, alternative),
				},
				conflicts: []*Conflict{c},
				judge:     func(t *trial) verdict { return f.judgeDrop(t, alternative, how) },
			}
			if f.inYaccSyntax() && alternative.Span.File == f.Written.File {
				drop = f.patched(drop, yacc.Patch{Replacements: []yacc.Replacement{{Rule: choice.Rule, Old: alternative}}})
			}
			proposals = append(proposals, drop)
			break
		}
	}
	return proposals
}

// everWins reports whether today's parser takes the choice for the conflict's
// example, or for a sentence that was derived through it.
func (f *fixer) everWins(c *Conflict, choice Choice) bool {
	aimed := f.today.baseline().Aimed(sample.Aim{Places: []source.Span{choice.alternative.Span}})
	return f.today.baseline().Suite(append(aimed, examplesOf(c)...)).Uses(compare.NewAlternative(choice.Rule, choice.alternative))
}

// judgeDrop lets a node type go without review only if it is a nameless copy
// of another. Otherwise it is likely that the wrong reading wins today.
func (f *fixer) judgeDrop(t *trial, alternative *grammar.Expr, how covering) verdict {
	if len(t.Sentences) == 0 || t.Effect.Loses() {
		return discard
	}
	orphansRule := len(t.after.Grammar.Rules) < len(f.today.Grammar.Rules)
	return t.safeUnless(how != duplicated || alternative.Node != "" || orphansRule || len(t.Effect.Changed) > 0)
}

func newPruner(a *lalr.Automaton) *pruner {
	p := &pruner{
		Automaton: a, keys: keyMaker{}, steps: prunerSteps,
		coverings: map[identity]covering{}, own: map[identity][]*bnf.Production{}, home: map[bnf.Symbol]int32{},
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

// coveringOf finds out, once for each alternative, whether it can be dropped.
func (p *pruner) coveringOf(id identity, isNeeded func() bool) covering {
	how, known := p.coverings[id]
	if known || len(p.own[id]) == 0 {
		return how
	}
	how = duplicated
	p.coverings[id] = how // so that it cannot cover itself
	for _, own := range p.own[id] {
		if how != uncovered {
			how = min(how, p.cover(own))
		}
	}
	if how != uncovered && isNeeded() {
		how = uncovered
	}
	p.coverings[id] = how
	return how
}

// dropped reports whether the production comes from an alternative that is to be dropped.
func (p *pruner) dropped(production *bnf.Production) bool {
	covered := func(origin bnf.Origin) bool { return p.coverings[p.identityOf(origin)] != uncovered }
	return !p.Grammar.Symbols[production.LHS].Helper && covered(production.Origin) ||
		slices.ContainsFunc(production.Inlined, func(use bnf.Inlined) bool { return covered(use.Origin) })
}

// cover parses the production's symbols as its own left side, in every way
// that uses no dropped production.
func (p *pruner) cover(production *bnf.Production) covering {
	type parse struct {
		stack      []int32
		read       int
		constructs int // how many reductions were by a rule's production of several symbols
	}
	home, ok := p.home[production.LHS]
	work, seen := []parse{{stack: []int32{home}}}, map[string]bool{}
	for limit := max(p.steps-productionSteps, 0); ok && len(work) > 0 && p.steps > limit; work = work[1:] {
		p.steps--
		stack, read, constructs := slices.Clip(work[0].stack), work[0].read, work[0].constructs
		key, top := fmt.Sprint(read, stack), stack[len(stack)-1]
		if top < 0 || seen[key] {
			continue
		}
		seen[key] = true
		if read < len(production.RHS) {
			work = append(work, parse{append(stack, p.Goto(top, production.RHS[read])), read + 1, constructs})
		}
		for _, r := range p.States[top].Reductions {
			by := &p.Grammar.Productions[r.Production]
			height := len(stack) - len(by.RHS)
			if height < 1 || p.dropped(by) {
				continue
			}
			built := constructs
			if len(by.RHS) > 1 && !p.Grammar.Symbols[by.LHS].Helper {
				built++
			}
			if height == 1 && by.LHS == production.LHS && read == len(production.RHS) {
				if built > 1 {
					return composed
				}
				return duplicated
			}
			work = append(work, parse{append(stack[:height:height], p.Goto(stack[height-1], by.LHS)), read, built})
		}
	}
	return uncovered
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
	return grammar.SpellName(rule) + " -= " + alternative.WithoutAnnotations().AsAlternative()
}
