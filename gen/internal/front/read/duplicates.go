package read

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// oneForEachName returns the main definitions in order, each merged with the others of its name.
func oneForEachName(d syntax.Dialect, definitions []*syntax.Definition) []*syntax.Definition {
	byName, runSize := map[string][]*syntax.Definition{}, map[*syntax.Run]int{}
	for _, def := range definitions {
		key := nameKey(d, def.Name)
		byName[key] = append(byName[key], def)
		runSize[def.Run]++
	}
	mains := map[*syntax.Definition]bool{}
	for _, same := range byName {
		main := mainDefinition(same, runSize)
		merge(main, same)
		mains[main] = true
	}
	return slices.DeleteFunc(slices.Clone(definitions), func(def *syntax.Definition) bool { return !mains[def] })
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
