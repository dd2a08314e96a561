package explain

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/operators"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// proposePrecedence proposes a table for each family of ambiguous operators.
// A dangling else is one: "then" and "else" share a level that groups right.
func (f *fixer) proposePrecedence(conflicts []*Conflict) (proposals []proposal) {
	finder, page := f.operatorFinder(), operators.NewPage(f.Published)
	for _, family := range finder.families(conflicts) {
		fix, misplaced := spellTable(f.Result, family, page)
		p := f.tableProposal(finder, family, conflicts, fix)
		p.judge = func(t *trial) verdict { return t.safeUnless(misplaced || len(t.Effect.RemovedTypes) > 0) }
		proposals = append(proposals, p)
	}
	return proposals
}

func (f *fixer) operatorFinder() operatorFinder {
	return operatorFinder{f.BNF, newUnitRules(f.Grammar), f.BNF.ByLHS(), f.Lowered.Tokens, f.finder.First}
}

// tableProposal returns the proposal of a family's table, which has no judge yet.
func (f *fixer) tableProposal(finder operatorFinder, family *family, conflicts []*Conflict, fix Fix) proposal {
	fix.MayReject = finder.mayReject(family, f.Automaton)
	return proposal{
		Fix:       fix,
		conflicts: slices.DeleteFunc(slices.Clone(conflicts), func(c *Conflict) bool { return !family.affects(c, f.BNF) }),
		operators: slices.DeleteFunc(slices.Sorted(maps.Keys(family.fixities)), func(token bnf.Symbol) bool { return token == noToken }),
	}
}

// A table is the precedence declarations for one family, as they are put together.
type table struct {
	*compile.Result
	operators []*operators.Operator
	targets   map[*operators.Operator]target
	names     map[string]int // the level of each name that was made up for %prec
}

// A target is what must be given an operator's level: a token, or through
// %prec a whole alternative.
type target struct {
	token    bnf.Symbol
	origin   *bnf.Origin
	declared bool // it has a level already
}

// spellTable returns the family's precedence table, with the entries that let it
// take effect. An overlay can only add levels at the tight end, so misplaced is
// set if one belongs below a level that is already declared.
func spellTable(r *compile.Result, f *family, page *operators.Page) (fix Fix, misplaced bool) {
	t := newTable(r, f)
	order := operators.Propose(t.operators, page)
	var lines, entries []string
	for i, level := range order.Levels {
		var names []string
		hasDeclared := false
		for _, o := range level.Operators {
			if t.targets[o].declared {
				hasDeclared = true
				continue
			}
			name, entry := t.spell(o, i)
			names, entries = appendNew(names, name), appendNew(entries, entry)
		}
		if names != nil {
			lines = append(lines, fmt.Sprintf("%%%s %s", level.Assoc, strings.Join(names, " ")))
		}
		misplaced = misplaced || hasDeclared && lines != nil
	}
	f.inlineAroundSigns()
	if len(f.inline) > 0 {
		entries = append(entries, inlineEntry(slices.Sorted(maps.Keys(f.inline))...))
	}
	summary := t.summary(order)
	if misplaced && !t.onlyTrailing() {
		summary += " These lines bind tighter than those declared so far: move them to where they belong."
	}
	return Fix{Summary: summary, Overlay: strings.Join(append(lines, entries...), "\n")}, misplaced
}

func newTable(r *compile.Result, f *family) *table {
	t := &table{Result: r, targets: map[*operators.Operator]target{}, names: map[string]int{}}
	t.addOperators(f)
	return t
}

func (t *table) onlyTrailing() bool {
	return !slices.ContainsFunc(t.operators, func(o *operators.Operator) bool { return o.Fixity != operators.Trailing })
}

func (t *table) summary(order operators.Order) string {
	if t.onlyTrailing() {
		return "Give the trailing part to the nearest construct that can take it."
	}
	return "Give the operators a precedence, loosest first. " + order.Basis
}

// inlineAroundSigns lets "a - b" be a subtraction, and not a juxtaposed with -b.
// The parser settles that only among the productions of one rule, so rules that
// hold just one of the constructs are inlined.
func (f *family) inlineAroundSigns() {
	origins := slices.Concat(f.juxtapositions, f.infixes)
	for _, use := range f.prefixes {
		if slices.ContainsFunc(use.operators, func(token bnf.Symbol) bool { return f.fixities[token] == operators.Infix }) {
			origins = append(origins, use.origin)
		}
	}
	if len(f.juxtapositions) == 0 || len(origins) == len(f.juxtapositions)+len(f.infixes) {
		return
	}
	for _, origin := range origins {
		if rule := origin.Rule; rule.Body.Uses(rule.Name) == 0 {
			f.inline[rule.Name] = true
		}
	}
}

func appendNew(items []string, item string) []string {
	if item == "" || slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}

func (t *table) add(o operators.Operator, to target) {
	t.operators, t.targets[&o] = append(t.operators, &o), to
}

func (t *table) addOperators(f *family) {
	// A token has one level. So a prefix operator that is also used in another way needs %prec.
	var byAlternative []prefixUse
	byToken := map[bnf.Symbol]bool{}
	for _, use := range f.prefixes {
		shared := slices.IndexFunc(use.operators, func(token bnf.Symbol) bool { return f.fixities[token] != operators.Prefix })
		if shared >= 0 || use.origin.Alternative.Prec != nil {
			byAlternative = append(byAlternative, prefixUse{use.origin, use.operators[max(shared, 0):]})
			continue
		}
		for _, token := range use.operators {
			byToken[token] = true
		}
	}
	lists := operatorLists(t.Grammar, f.infixes)
	for _, token := range slices.Sorted(maps.Keys(f.fixities)) {
		fixity := f.fixities[token]
		if fixity == operators.Juxtaposition || fixity == operators.Prefix && !byToken[token] {
			continue
		}
		o := t.operatorOf(token, fixity)
		o.List = lists[listKey(t.Lowered.Tokens[token].Expr, t.Lowered.Tokens[token].Rule)]
		t.add(o, target{token: token, declared: t.BNF.Symbols[token].Prec > 0})
	}
	for _, use := range byAlternative {
		t.addAlternative(t.operatorOf(use.operators[0], operators.Prefix), use.origin)
	}
	for _, origin := range f.juxtapositions {
		t.addAlternative(operators.Operator{Name: "juxtaposition", Fixity: operators.Juxtaposition}, origin)
	}
}

func (t *table) operatorOf(token bnf.Symbol, fixity operators.Fixity) operators.Operator {
	o := operators.Operator{Text: strings.ToLower(t.Example(token)), Name: t.BNF.Symbols[token].Name, Fixity: fixity}
	if e := t.Lowered.Tokens[token].Expr; e.Kind == grammar.Prose && t.BNF.Yacc {
		o.Text = stock.TextOfName(o.Name)
	}
	if fixity == operators.Prefix {
		o.Name = "unary " + o.Name
	}
	return o
}

func (t *table) addAlternative(o operators.Operator, origin bnf.Origin) {
	for _, known := range t.targets {
		if known.origin != nil && known.origin.Alternative == origin.Alternative {
			return
		}
	}
	t.add(o, target{origin: &origin, declared: origin.Alternative.Prec != nil})
}

// spell returns how a level names the operator, and any entry that attaches that name to an alternative.
func (t *table) spell(o *operators.Operator, level int) (name, entry string) {
	to := t.targets[o]
	if to.origin == nil {
		if rule := t.Lowered.Tokens[to.token].Rule; rule != nil {
			return grammar.SpellName(rule.Name), ""
		}
		return t.BNF.Symbols[to.token].Name, ""
	}
	rule := to.origin.Rule.Name
	alternative, only := writtenAlternative(t.Result, rule, to.origin.Alternative)
	if alternative == nil {
		return "", ""
	}
	stem := "unary_"
	if o.Fixity == operators.Juxtaposition {
		stem = "juxtaposed_"
	}
	name = t.levelName(stem+keyName(rule), level)
	marked := *alternative
	marked.Prec = grammar.NewRef(marked.Span, name)
	if only {
		return name, fmt.Sprintf("%%replace %s ::= %s", grammar.SpellName(rule), marked.AsAlternative())
	}
	return name, fmt.Sprintf("%s\n%s |= %s", dropEntry(rule, alternative), grammar.SpellName(rule), marked.AsAlternative())
}

// levelName numbers a name for %prec if a rule or another level has it.
func (t *table) levelName(stem string, level int) string {
	declared := t.Written.Operators()
	for n, name := 2, stem; ; n, name = n+1, fmt.Sprint(stem, "_", n) {
		other, used := t.names[name]
		if (!used || other == level) && t.Written.Rule(name) == nil && !slices.ContainsFunc(declared, func(e *grammar.Expr) bool { return e.Text == name }) {
			t.names[name] = level
			return name
		}
	}
}
