package read

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/read/syntax"
	"github.com/ebnf2go/ebnf2go/gen/internal/source"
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
	byName, runSize := map[string][]*syntax.Definition{}, map[*syntax.Run]int{}
	for _, def := range a.Definitions {
		key := nameKey(a.Dialect, def.Name)
		if !def.Skipped {
			byName[key] = append(byName[key], def)
		}
		runSize[def.Run]++
	}
	mains := map[*syntax.Definition]bool{}
	for _, same := range byName {
		mains[mainDefinition(same, runSize)] = true
	}
	used := map[string]bool{}
	for _, def := range a.Definitions {
		for name := range def.Names() {
			used[name] = true
		}
	}
	var chosen []*syntax.Definition
	for _, def := range a.Definitions {
		if def.Skipped {
			g.Skip, g.SkipDeclared = append(g.Skip, def.Rule.Body.Clone().Alternatives()...), true
			findings = append(findings, def.Rule.Faults...)
			if def.Rule.Faults = nil; used[def.Name] && byName[def.Name] == nil {
				byName[def.Name], mains[def] = []*syntax.Definition{def}, true
			}
		}
		if mains[def] {
			merge(def, byName[nameKey(a.Dialect, def.Name)])
			g.Rules, chosen = append(g.Rules, def.Rule), append(chosen, def)
		}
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

// mainDefinition returns the one to go by: a page's full grammar counts for more than the excerpts in its text.
func mainDefinition(same []*syntax.Definition, runSize map[*syntax.Run]int) *syntax.Definition {
	rank := func(def *syntax.Definition) int {
		if def.Operator == "=/" {
			return 0
		}
		return runSize[def.Run]
	}
	main := same[0]
	for _, def := range same {
		if rank(def) > rank(main) {
			main = def
		}
	}
	return main
}

// merge adds to the main definition what the others of its name add, and reports those that differ.
func merge(main *syntax.Definition, same []*syntax.Definition) {
	if len(same) == 1 && main.Operator != "=/" {
		return
	}
	rule := main.Rule
	if main.Operator == "=/" {
		rule.Faults.Warnf(syntax.Slip, rule.Span, "=/ adds to %s, which no rule defines; it is read as the definition", rule.Name)
	}
	own := rule.Body.String()
	alternatives := newAlternativeSet(rule.Body)
	for _, def := range same {
		// Textbooks give each alternative an arrow of its own.
		if def != main && (def.Operator == "=/" || def.Operator == "→") {
			rule.Faults = append(rule.Faults, def.Rule.Faults...)
			alternatives.add(def.Rule.Body)
		}
	}
	rule.Body = grammar.NewChoice(rule.Body.Span, alternatives.items...)
	whole := rule.Body.String()
	for _, def := range same {
		if def == main || def.Operator == "=/" || def.Operator == "→" {
			continue
		}
		if other := def.Rule.Body.String(); other != own && other != whole {
			reportDuplicate(main, def)
		}
	}
}

// reportDuplicate gives an error within one listing. Across a page, excerpts are often simplified on purpose.
func reportDuplicate(main, other *syntax.Definition) {
	line, _ := main.Rule.Span.Position()
	faults := &main.Rule.Faults
	var d *diag.Diagnostic
	if main.Run == other.Run {
		d = faults.Errorf(Duplicate, other.Rule.Span, "%s is already defined, differently, at line %d", other.Name, line)
	} else {
		d = faults.Warnf(Duplicate, other.Rule.Span, "%s is also defined, differently, at line %d; that definition is used", other.Name, line)
	}
	d.Notes = []diag.Note{{Span: main.Rule.Span, Message: "the other definition"}}
}

// An alternativeSet holds alternatives in order, each once.
type alternativeSet struct {
	items []*grammar.Expr
	seen  map[string]bool
}

func newAlternativeSet(body *grammar.Expr) *alternativeSet {
	set := &alternativeSet{seen: map[string]bool{}}
	set.add(body)
	return set
}

func (s *alternativeSet) add(body *grammar.Expr) {
	for _, item := range body.Alternatives() {
		if text := item.String(); !s.seen[text] {
			s.items, s.seen[text] = append(s.items, item), true
		}
	}
}
