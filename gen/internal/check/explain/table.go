package explain

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// fix spells the family's precedence table, and the entries that let it take effect.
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
	return Fix{Summary: summary, Overlay: strings.Join(append(lines, entries...), "\n")}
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
		name := r.BNF.Symbols[token].Name
		if rule := r.Normal.Tokens[token].Rule; rule != nil {
			name = grammar.SpellName(rule.Name)
		}
		if r.BNF.Symbols[token].Prec == 0 {
			levels[level] = append(levels[level], name)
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
