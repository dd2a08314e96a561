package explain

import (
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A role is a way in which a token is used. A greater one decides its rank.
type role uint8

const (
	trailing role = iota + 1 // before the last part of a longer construct
	prefix
	infix
)

// A family is conflicts that share operators, so that one table must order them all.
type family struct {
	conflicts []*Conflict
	roles     map[bnf.Symbol]role
	inline    map[string]bool // the rules that only list operators
	prefixes  []prefixUse
	// harmless holds the uses of operators that precedence can settle and leave each input a reading.
	harmless map[lalr.Item]bool
}

// A prefixUse is an alternative that is an operator and then its operand.
type prefixUse struct {
	origin    bnf.Origin
	operators []bnf.Symbol
}

type operatorFinder struct {
	*bnf.Grammar
	unitRules
	byLHS [][]int
}

// proposePrecedence proposes a table for each family of ambiguous operators.
// A dangling else is one: "then" and "else" share a level that groups right.
func proposePrecedence(r *compile.Result, conflicts []*Conflict) (proposals []proposal) {
	finder := operatorFinder{r.BNF, newUnitRules(r.Grammar), r.BNF.ByLHS()}
	var families []*family
	for _, c := range conflicts {
		if c.Kind != ShiftReduce || c.Cause != Ambiguity {
			continue
		}
		f := &family{conflicts: []*Conflict{c}, roles: map[bnf.Symbol]role{}, inline: map[string]bool{}, harmless: map[lalr.Item]bool{}}
		noted := false
		for _, site := range c.sites {
			noted = finder.note(f, site) || noted
		}
		if noted {
			families = append(slices.DeleteFunc(families, f.absorb), f)
		}
	}
	for _, f := range families {
		fix := f.fix(r)
		fix.Narrows = finder.narrows(f, r.Automaton)
		proposals = append(proposals, proposal{fix, f.conflicts})
	}
	return proposals
}

// absorb takes over the other family if they share an operator.
func (f *family) absorb(other *family) (shared bool) {
	for token := range other.roles {
		shared = shared || f.roles[token] != 0
	}
	if shared {
		for token, use := range other.roles {
			f.use(use, token)
		}
		maps.Copy(f.inline, other.inline)
		f.conflicts, f.prefixes = append(other.conflicts, f.conflicts...), append(other.prefixes, f.prefixes...)
		maps.Copy(f.harmless, other.harmless)
	}
	return shared
}

func (f *family) use(use role, tokens ...bnf.Symbol) {
	for _, token := range tokens {
		f.roles[token] = max(f.roles[token], use)
	}
}

func (f *family) markHarmless(harmless bool, items ...lalr.Item) {
	for _, item := range items {
		earlier, known := f.harmless[item]
		f.harmless[item] = harmless && (earlier || !known)
	}
}

// narrows reports whether the family's table might settle more than which of
// two nested operators binds tighter. It errs towards yes.
func (o operatorFinder) narrows(f *family, a *lalr.Automaton) bool {
	contested := map[bnf.Symbol]bool{}
	for _, c := range a.Conflicts {
		for _, p := range c.Reduces {
			rhs := o.Productions[p].RHS
			if c.Shift && f.roles[c.Token] != 0 && len(rhs) > 1 && !o.IsTerminal(rhs[len(rhs)-1]) {
				contested[c.Token] = true
				if !f.harmless[lalr.Item{Production: p, Dot: int32(len(rhs))}] {
					return true
				}
			}
		}
	}
	// A token that has another use may be taken for the operator there.
	lists := map[bnf.Symbol]bool{}
	for s := range bnf.Symbol(len(o.Symbols)) {
		tokens, _, ok := o.operators(s)
		lists[s] = ok && slices.ContainsFunc(tokens, func(token bnf.Symbol) bool { return contested[token] })
	}
	for i, p := range o.Productions {
		for dot, s := range p.RHS {
			if lists[s] && !lists[p.LHS] && !f.harmless[lalr.Item{Production: int32(i), Dot: int32(dot)}] {
				return true
			}
		}
	}
	return len(o.Levels) > 0
}

// note adds the site's operators to the family, and reports whether it is a
// matter of precedence at all.
func (o operatorFinder) note(f *family, site witness.Site) bool {
	if site.Items[1] == witness.Accept {
		return false
	}
	reduced, shifted, dot := &o.Productions[site.Items[0].Production], &o.Productions[site.Items[1].Production], site.Items[1].Dot
	last := len(reduced.RHS) - 1
	if last < 1 || o.IsTerminal(reduced.RHS[last]) || o.Symbols[shifted.LHS].Helper {
		return false
	}
	switch next := slices.Collect(site.Tokens.All()); {
	case dot == 1 && !o.IsTerminal(shifted.RHS[0]) && !o.Symbols[reduced.LHS].Helper:
		f.use(infix, next...)
	case slices.Equal(reduced.RHS, shifted.RHS[:dot]):
		f.use(trailing, next...)
	default:
		return false
	}
	// Where either construct can be the operand of the other, every input keeps a reading.
	operand := o.Symbols[reduced.RHS[last]].Name
	nested := o.derives(operand, reduced.Origin.Rule.Name) && o.derives(operand, shifted.Origin.Rule.Name) && !o.Symbols[reduced.LHS].Helper
	f.markHarmless(nested, site.Items[:]...)
	for i := last - 1; i >= 0; i-- {
		operators, rules, ok := o.operators(reduced.RHS[i])
		if !ok {
			continue
		}
		f.markHarmless(nested, lalr.Item{Production: site.Items[0].Production, Dot: int32(i)})
		for _, rule := range rules {
			f.inline[rule] = true
		}
		switch {
		case last == 1 && i == 0:
			f.use(prefix, operators...)
			f.prefixes = append(f.prefixes, prefixUse{reduced.Origin, operators})
		case o.IsTerminal(reduced.RHS[0]):
			f.use(trailing, operators...)
		default:
			f.use(infix, operators...)
		}
		return true
	}
	return false
}

// operators returns the last tokens of a symbol that only lists operators, and
// the user's rules that do the listing.
func (o operatorFinder) operators(s bnf.Symbol) (tokens []bnf.Symbol, rules []string, ok bool) {
	const deepest = 3
	return o.operatorsWithin(s, deepest)
}

func (o operatorFinder) operatorsWithin(s bnf.Symbol, depth int) (tokens []bnf.Symbol, rules []string, ok bool) {
	if o.IsTerminal(s) {
		return []bnf.Symbol{s}, nil, true
	}
	if !o.Symbols[s].Helper {
		rules = append(rules, o.Symbols[s].Name)
	}
	for _, p := range o.byLHS[s] {
		rhs := o.Productions[p].RHS
		if len(rhs) == 0 || depth == 0 || len(rhs) > 2 || len(rhs) > 1 && !o.IsTerminal(slices.Max(rhs)) {
			return nil, nil, false
		}
		moreTokens, moreRules, ok := o.operatorsWithin(rhs[len(rhs)-1], depth-1)
		if !ok {
			return nil, nil, false
		}
		tokens, rules = append(tokens, moreTokens...), append(rules, moreRules...)
	}
	return tokens, rules, true
}
