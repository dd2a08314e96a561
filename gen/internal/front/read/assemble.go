package read

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// assemble makes one rule of each name's definitions, and records what the notation implies.
func assemble(file *source.File, a *attempt) (*grammar.Grammar, diag.List) {
	if a.Fault != nil {
		return nil, diag.List{a.Fault}
	}
	g := &grammar.Grammar{File: file, Notation: a.Dialect.Name}
	findings := a.leftOut
	if a.MarksTokens {
		partNamesakes(a.Definitions)
	}
	for _, def := range a.Definitions {
		if def.Skipped {
			g.Skip, g.SkipDeclared = append(g.Skip, def.Rule.Body.Clone().Alternatives()...), true
			findings, def.Rule.Faults = append(findings, def.Rule.Faults...), nil
		}
	}
	chosen := oneForEachName(a.Dialect, withoutSkipped(a.Definitions))
	for _, def := range chosen {
		g.Rules = append(g.Rules, def.Rule)
	}
	switch {
	case len(g.Rules) == 0:
		return nil, diag.List{noRules(file, a)}
	case len(g.Rules) > limits.Rules:
		return nil, diag.List{syntax.TooManyRules(g.Rules[limits.Rules].Span)}
	}
	imply(g, a.Reading, chosen)
	return g, findings
}

// withoutSkipped drops the definitions that only say what to skip: no rule names them.
func withoutSkipped(definitions []*syntax.Definition) []*syntax.Definition {
	rules := slices.DeleteFunc(slices.Clone(definitions), func(def *syntax.Definition) bool { return def.Skipped })
	missing := map[string]bool{}
	for _, name := range undefinedNames(rules) {
		missing[name] = true
	}
	return slices.DeleteFunc(slices.Clone(definitions), func(def *syntax.Definition) bool { return def.Skipped && !missing[def.Name] })
}

func noRules(file *source.File, a *attempt) *diag.Diagnostic {
	if strings.TrimSpace(file.Text) == "" {
		return diag.Errorf(NoRules, file.Span(0, 0), "the file is empty, so it has no rules")
	}
	at := file.Span(0, 0)
	if len(a.Strays) > 0 && !a.Page {
		at = a.Strays[0].Span
	}
	return diag.Errorf(NoRules, at, "found no rules: a rule starts a line, with a name and then ::=, :=, =, : or →")
}

// nameKey returns the same text for all the spellings of one name.
func nameKey(d syntax.Dialect, name string) string {
	if d.Name == syntax.ABNF.Name {
		return strings.ToLower(name)
	}
	return name
}
