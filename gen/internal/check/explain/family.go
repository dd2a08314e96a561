package explain

import (
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/operators"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
)

// A family is conflicts that share operators, so that one table must order them all.
type family struct {
	conflicts []*Conflict
	fixities  map[bnf.Symbol]operators.Fixity
	inline    map[string]bool // the rules that only list operators
	// The alternatives that hold the operators.
	prefixes                []prefixUse
	infixes, juxtapositions []bnf.Origin
	// harmless holds the uses of operators that precedence can settle and leave each input a reading.
	harmless map[lalr.Item]bool
}

// noToken stands for the operator of a juxtaposition.
const noToken = bnf.End

// A prefixUse is an alternative that is an operator and then its operand.
type prefixUse struct {
	origin    bnf.Origin
	operators []bnf.Symbol
}

// An operatorFinder sorts conflicts into families, and tells how each operator is used.
type operatorFinder struct {
	*bnf.Grammar
	unitRules
	byLHS  [][]int
	tokens []lower.Token
	first  func(bnf.Symbol) lalr.Terminals
}

func (o operatorFinder) families(conflicts []*Conflict) (families []*family) {
	for _, c := range conflicts {
		if c.Kind != ShiftReduce || c.Cause != Ambiguity {
			continue
		}
		f := &family{conflicts: []*Conflict{c}, fixities: map[bnf.Symbol]operators.Fixity{}, inline: map[string]bool{}, harmless: map[lalr.Item]bool{}}
		noted := false
		for _, site := range c.sites {
			noted = o.note(f, site) || noted
		}
		if noted {
			families = append(slices.DeleteFunc(families, f.absorb), f)
		}
	}
	return families
}

// affects reports whether the family's table can settle the conflict. A token's
// level counts wherever the token is in a conflict, in the family or not.
func (f *family) affects(c *Conflict, g *bnf.Grammar) bool {
	return slices.Contains(f.conflicts, c) ||
		slices.ContainsFunc(c.tokens(g), func(token bnf.Symbol) bool { return token != noToken && f.fixities[token] != 0 })
}

// absorb takes over the other family if they share an operator.
func (f *family) absorb(other *family) (shared bool) {
	for token := range other.fixities {
		shared = shared || f.fixities[token] != 0
	}
	if shared {
		for token, fixity := range other.fixities {
			f.use(fixity, token)
		}
		maps.Copy(f.inline, other.inline)
		f.conflicts, f.prefixes = append(other.conflicts, f.conflicts...), append(other.prefixes, f.prefixes...)
		f.infixes, f.juxtapositions = append(other.infixes, f.infixes...), append(other.juxtapositions, f.juxtapositions...)
		for item, harmless := range other.harmless {
			f.markHarmless(harmless, item)
		}
	}
	return shared
}

func (f *family) use(fixity operators.Fixity, tokens ...bnf.Symbol) {
	for _, token := range tokens {
		f.fixities[token] = max(f.fixities[token], fixity)
	}
}

func (f *family) useJuxtaposition(p *bnf.Production) {
	f.use(operators.Juxtaposition, noToken)
	f.juxtapositions = append(f.juxtapositions, p.Origin)
}

func (f *family) markHarmless(harmless bool, items ...lalr.Item) {
	for _, item := range items {
		earlier, known := f.harmless[item]
		f.harmless[item] = harmless && (earlier || !known)
	}
}

// mayReject reports whether the family's table might settle more than which of
// two nested operators binds tighter. It errs towards yes.
func (o operatorFinder) mayReject(f *family, a *lalr.Automaton) bool {
	contested := map[bnf.Symbol]bool{}
	for _, c := range a.Conflicts {
		for _, p := range c.Reduces {
			rhs := o.Productions[p].RHS
			if c.Shift && f.fixities[c.Token] != 0 && len(rhs) > 1 && !o.IsTerminal(rhs[len(rhs)-1]) {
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
	return len(o.Levels) > 0 || len(f.juxtapositions) > 0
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
	next := slices.Collect(site.Tokens.All())
	afterOperand := dot == 1 && !o.IsTerminal(shifted.RHS[0]) && !o.Symbols[reduced.LHS].Helper
	switch {
	case afterOperand && o.isJuxtaposition(shifted):
		f.useJuxtaposition(shifted)
	case afterOperand && o.isPostfix(shifted):
		f.use(operators.Postfix, next...)
	case afterOperand:
		f.use(operators.Infix, next...)
		f.infixes = append(f.infixes, shifted.Origin)
	case len(next) > 1 && o.isRepetition(shifted.RHS[dot]):
		return false // levels cannot order the operators in `a { op e }`, which are one flat list
	case slices.Equal(reduced.RHS, shifted.RHS[:dot]):
		f.use(operators.Trailing, next...)
	default:
		return false
	}
	if o.isJuxtaposition(reduced) {
		f.useJuxtaposition(reduced)
		return true
	}
	// Where either construct can be the operand of the other, every input keeps a reading.
	operand := o.Symbols[reduced.RHS[last]].Name
	nested := o.derives(operand, reduced.Origin.Rule.Name) && o.derives(operand, shifted.Origin.Rule.Name) && !o.Symbols[reduced.LHS].Helper
	f.markHarmless(nested, site.Items[:]...)
	for i := last - 1; i >= 0; i-- {
		tokens, rules, ok := o.operators(reduced.RHS[i])
		if !ok {
			continue
		}
		f.markHarmless(nested, lalr.Item{Production: site.Items[0].Production, Dot: int32(i)})
		for _, rule := range rules {
			f.inline[rule] = true
		}
		switch {
		case last == 1 && i == 0, o.isCast(reduced):
			f.use(operators.Prefix, tokens...)
			f.prefixes = append(f.prefixes, prefixUse{reduced.Origin, tokens})
		case o.IsTerminal(reduced.RHS[0]), !afterOperand && !o.derives(o.Symbols[reduced.RHS[0]].Name, reduced.Origin.Rule.Name):
			f.use(operators.Trailing, tokens...)
		default:
			f.use(operators.Infix, tokens...)
			f.infixes = append(f.infixes, reduced.Origin)
		}
		return true
	}
	return false
}

// isJuxtaposition reports whether the production is two operands side by side.
// The second is an operand if the first could be it, or could begin with the
// same name or number. A suffix, such as the arguments of a call, is neither.
func (o operatorFinder) isJuxtaposition(p *bnf.Production) bool {
	if len(p.RHS) != 2 || o.Symbols[p.LHS].Helper || o.IsTerminal(p.RHS[0]) {
		return false
	}
	for token := range o.first(p.RHS[1]).All() {
		if o.tokens[token].Expr.Find(grammar.Repeat) != nil && o.first(p.RHS[0]).Has(token) {
			return true
		}
	}
	return o.derives(o.Symbols[p.RHS[0]].Name, o.Symbols[p.RHS[1]].Name)
}

// isRepetition reports whether the symbol stands for a repeated part of a rule.
func (o operatorFinder) isRepetition(s bnf.Symbol) bool {
	return o.Symbols[s].Helper && slices.ContainsFunc(o.byLHS[s], func(p int) bool { return slices.Contains(o.Productions[p].RHS, s) })
}

// isPostfix reports whether the production is an operand and then a sign.
func (o operatorFinder) isPostfix(p *bnf.Production) bool {
	tokens, _, onlyTokens := o.operators(p.RHS[1])
	return len(p.RHS) == 2 && onlyTokens && !words.IsWord(o.tokens[tokens[0]].Expr.Text)
}

// isCast reports whether the production is `"(" type ")" operand`, which binds like a sign.
func (o operatorFinder) isCast(p *bnf.Production) bool {
	isLiteral := func(s bnf.Symbol, text string) bool { return o.IsTerminal(s) && o.tokens[s].Expr.Text == text }
	return len(p.RHS) == 4 && isLiteral(p.RHS[0], "(") && isLiteral(p.RHS[2], ")")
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
