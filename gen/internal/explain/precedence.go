package explain

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/explain/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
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
	narrows   bool
}

// A prefixUse is an alternative that is an operator and then its operand.
type prefixUse struct {
	origin    bnf.Origin
	operators []bnf.Symbol
}

type operatorFinder struct {
	*bnf.Grammar
	units
	byLHS [][]int
}

// proposePrecedence proposes a table for each family of ambiguous operators.
// A dangling else is one: "then" and "else" share a level that groups right.
func proposePrecedence(r *compile.Result, conflicts []*Conflict) (proposals []proposal) {
	finder := operatorFinder{r.BNF, newUnits(r.Grammar), r.BNF.ByLHS()}
	var families []*family
	for _, c := range conflicts {
		if c.Kind != ShiftReduce || c.Cause != Ambiguity {
			continue
		}
		f := &family{conflicts: []*Conflict{c}, roles: map[bnf.Symbol]role{}, inline: map[string]bool{}}
		noted := false
		for _, site := range c.sites {
			noted = finder.note(f, site) || noted
		}
		if noted {
			families = append(slices.DeleteFunc(families, f.absorb), f)
		}
	}
	for _, f := range families {
		proposals = append(proposals, proposal{f.fix(r), f.conflicts})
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
		f.narrows = f.narrows || other.narrows
	}
	return shared
}

func (f *family) use(use role, tokens ...bnf.Symbol) {
	for _, token := range tokens {
		f.roles[token] = max(f.roles[token], use)
	}
}

// note adds the site's operators to the family, and reports whether it is a
// matter of precedence at all.
func (o operatorFinder) note(f *family, site witness.Site) bool {
	if site.Items[1] == witness.Accept {
		return false
	}
	ended, going, dot := &o.Productions[site.Items[0].Production], &o.Productions[site.Items[1].Production], site.Items[1].Dot
	last := len(ended.RHS) - 1
	if last < 1 || o.IsTerminal(ended.RHS[last]) || o.Symbols[going.LHS].Helper {
		return false
	}
	switch next := slices.Collect(site.Tokens.All()); {
	case dot == 1 && !o.IsTerminal(going.RHS[0]) && !o.Symbols[ended.LHS].Helper:
		f.use(infix, next...)
	case slices.Equal(ended.RHS, going.RHS[:dot]):
		f.use(trailing, next...)
	default:
		return false
	}
	// Where either construct can be the operand of the other, every input keeps a reading.
	operand := o.Symbols[ended.RHS[last]].Name
	f.narrows = f.narrows || !o.canBe(operand, ended.Origin.Rule.Name) || !o.canBe(operand, going.Origin.Rule.Name)
	for i := last - 1; i >= 0; i-- {
		operators, rules, ok := o.operators(ended.RHS[i], 3)
		if !ok {
			continue
		}
		for _, rule := range rules {
			f.inline[rule] = true
		}
		switch {
		case last == 1 && i == 0:
			f.use(prefix, operators...)
			f.prefixes = append(f.prefixes, prefixUse{ended.Origin, operators})
		case o.IsTerminal(ended.RHS[0]):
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
func (o operatorFinder) operators(s bnf.Symbol, depth int) (tokens []bnf.Symbol, rules []string, ok bool) {
	if o.IsTerminal(s) {
		return []bnf.Symbol{s}, nil, true
	}
	if !o.Symbols[s].Helper {
		rules = append(rules, o.Symbols[s].Name)
	}
	for _, p := range o.byLHS[s] {
		rhs := o.Productions[p].RHS
		if len(rhs) == 0 || depth == 0 || len(rhs) > 1 && !o.IsTerminal(slices.Max(rhs)) {
			return nil, nil, false
		}
		moreTokens, moreRules, ok := o.operators(rhs[len(rhs)-1], depth-1)
		if !ok {
			return nil, nil, false
		}
		tokens, rules = append(tokens, moreTokens...), append(rules, moreRules...)
	}
	return tokens, rules, true
}

func (f *family) fix(r *compile.Result) Fix {
	levels := f.levels(r)
	var entries []string
	for _, use := range f.prefixes {
		name := unaryName(r.Written, use.origin.Rule.Name)
		if entry := f.ownPrecedence(r, use, name); entry != "" && !slices.Contains(entries, entry) {
			entries = append(entries, entry)
			if !slices.Contains(levels[unary], name) {
				levels[unary] = append(levels[unary], name)
			}
		}
	}
	if len(f.inline) > 0 {
		entries = append(entries, inlineEntry(slices.Sorted(maps.Keys(f.inline))...))
	}
	var lines []string
	for level, operators := range levels {
		if len(operators) > 0 {
			lines = append(lines, fmt.Sprintf("%%%s %s", rank(level).assoc(), strings.Join(operators, " ")))
		}
	}
	summary := "Give the operators a precedence, loosest first. This order is the usual one: check it against the language's manual."
	switch {
	case len(lines) == 1 && len(levels[openEnded]) > 0:
		summary = "Give the trailing part to the nearest construct that can take it."
	case len(r.BNF.Levels) > 0:
		summary = "Give the operators a precedence. These lines bind tighter than those declared so far: move them to where they belong."
	case len(levels[unknownRank]) > 0:
		summary = "Give the operators a precedence, loosest first. The place of " + strings.Join(levels[unknownRank], ", ") + " is a guess."
	}
	return Fix{Summary: summary, Overlay: strings.Join(append(lines, entries...), "\n"), Narrows: f.narrows}
}

// levels sorts the operators that have no precedence yet by rank.
func (f *family) levels(r *compile.Result) (levels [rankCount][]string) {
	texts := map[string]bool{}
	for token := range f.roles {
		texts[strings.ToLower(r.Example(token))] = true
	}
	beside := func(others ...string) bool {
		return slices.ContainsFunc(others, func(text string) bool { return texts[text] })
	}
	for _, token := range slices.Sorted(maps.Keys(f.roles)) {
		level := infixRank(strings.ToLower(r.Example(token)), beside)
		switch use := f.roles[token]; {
		case use == trailing:
			level = openEnded
		case use == prefix && level != negation:
			level = unary
		}
		if symbol := r.BNF.Symbols[token]; symbol.Prec == 0 {
			levels[level] = append(levels[level], symbol.Name)
		}
	}
	return levels
}

// ownPrecedence returns entries that give a prefix alternative the named
// precedence, if its operator is also an infix one.
func (f *family) ownPrecedence(r *compile.Result, use prefixUse, name string) string {
	alternative, only := writtenAlternative(r, use.origin.Rule.Name, use.origin.Alternative)
	if alternative == nil || alternative.Prec != nil || !slices.ContainsFunc(use.operators, func(token bnf.Symbol) bool {
		return f.roles[token] == infix && !strings.EqualFold(r.Example(token), infixOperators[negation])
	}) {
		return ""
	}
	rule, marked := grammar.SpellName(use.origin.Rule.Name), *alternative
	marked.Prec = grammar.NewRef(marked.Span, name)
	if only {
		return fmt.Sprintf("%%replace %s ::= %s", rule, marked.AsAlternative())
	}
	return fmt.Sprintf("%s\n%s |= %s", dropEntry(use.origin.Rule.Name, alternative), rule, marked.AsAlternative())
}

// unaryName returns a name for the precedence of a rule's prefix operators.
func unaryName(g *grammar.Grammar, rule string) string {
	name := "unary_" + keyName(rule)
	for g.Rule(name) != nil {
		name += "_"
	}
	return name
}
