package explain

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/operators"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/yacc"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// inYaccSyntax reports whether fixes are changes to a yacc file, and not overlays.
func (e *explainer) inYaccSyntax() bool { return e.Written.Notation == yacc.Notation }

// patched returns a proposal that changes the yacc file.
func (f *fixer) patched(p proposal, patch yacc.Patch) proposal {
	p.patch, p.Overlay, p.InYacc = &patch, patch.Spell(f.Written), true
	return p
}

// inFile returns an alternative as the yacc file has it, or nil if it is an overlay's.
func (f *fixer) inFile(rule string, alternative *grammar.Expr) *grammar.Expr {
	written, _ := writtenAlternative(f.Result, rule, alternative)
	if written == nil || written.Span.File != f.Written.File {
		return nil
	}
	return written
}

// newName returns a name for a patch to put in the yacc file.
func (f *fixer) newName(text string) *grammar.Expr {
	return grammar.NewRef(f.Written.File.Span(0, 0), text)
}

// symbolOf returns a terminal as the yacc file names it.
func (f *fixer) symbolOf(token bnf.Symbol) *grammar.Expr {
	t := f.Lowered.Tokens[token]
	if t.Rule != nil {
		return f.newName(t.Rule.Name)
	}
	return t.Expr.Unannotated()
}

// withPrec adds to the patch that an alternative gets the named level, unless it is an overlay's.
func (f *fixer) withPrec(patch *yacc.Patch, origin bnf.Origin, level *grammar.Expr) {
	old := f.inFile(origin.Rule.Name, origin.Alternative)
	if old == nil || slices.ContainsFunc(patch.Replacements, func(r yacc.Replacement) bool { return r.Old == old }) {
		return
	}
	marked := old.Clone()
	marked.Prec = level
	patch.Replacements = append(patch.Replacements, yacc.Replacement{Rule: origin.Rule.Name, Old: old, New: []*grammar.Expr{marked}})
}

// yaccTable returns the family's precedence table as a patch. Unlike an overlay,
// that can put a level between those that are declared.
func (f *fixer) yaccTable(family *family, page *operators.Page) (summary string, patch yacc.Patch) {
	t := newTable(f.Result, family)
	order := operators.Propose(t.operators, page)
	looser := len(f.BNF.Levels)
	for i, level := range slices.Backward(order.Levels) {
		insertion := yacc.Insertion{Level: grammar.Level{Assoc: level.Assoc}}
		for _, o := range level.Operators {
			switch to := t.targets[o]; {
			case to.declared && to.origin == nil:
				looser = min(looser, f.BNF.Symbols[to.token].Prec-1)
			case to.declared:
			case to.origin == nil:
				insertion.Operators = append(insertion.Operators, f.symbolOf(to.token))
			default:
				stem := "UNARY"
				if o.Fixity == operators.Juxtaposition {
					stem = "JUXTAPOSED"
				}
				name := f.newName(t.levelName(stem, i))
				if !slices.ContainsFunc(insertion.Operators, name.Equal) {
					insertion.Operators = append(insertion.Operators, name)
				}
				f.withPrec(&patch, *to.origin, name)
			}
		}
		if insertion.Operators != nil {
			insertion.Looser = looser
			patch.Levels = slices.Insert(patch.Levels, 0, insertion)
		}
	}
	return t.summary(order), patch
}

// proposeYaccPrecedence is proposePrecedence for a yacc file.
func (f *fixer) proposeYaccPrecedence(conflicts []*Conflict) (proposals []proposal) {
	finder, page := f.operatorFinder(), operators.NewPage(f.Published)
	for _, family := range finder.families(conflicts) {
		summary, patch := f.yaccTable(family, page)
		if patch.Levels == nil {
			continue
		}
		// A rule that lists operators hides their precedence from the alternative that uses it.
		if inlining, ok := f.inlining(slices.Sorted(maps.Keys(family.inline))); ok && patch.Replacements == nil {
			summary, patch.Replacements = summary+" Write the operators out, as yacc sees only the tokens of the alternative itself.", inlining
		}
		p := f.tableProposal(finder, family, conflicts, Fix{Summary: summary})
		p.judge = safeIfAllParse
		proposals = append(proposals, f.patched(p, patch))
	}
	return proposals
}

// safeIfAllParse judges a fix that is meant to change trees.
func safeIfAllParse(t *trial) verdict {
	if len(t.Sentences) == 0 || len(t.Effect.Rejected) > 0 {
		return showOnly
	}
	return safe
}

// proposeYaccInlining proposes to put off a decision that comes too early, by
// writing a rule out where it is used, or by giving up a mid-rule action.
func (f *fixer) proposeYaccInlining(conflicts []*Conflict) (proposals []proposal) {
	for _, c := range conflicts {
		rules := endedEarly(c)
		replacements, ok := f.inlining(rules)
		if !ok {
			continue
		}
		summary := "Let the parser decide later: write `" + strings.Join(rules, "` and `") + "` out in the alternatives below, and merge the actions."
		if !slices.ContainsFunc(rules, func(rule string) bool { return !yacc.IsAction(rule) }) {
			summary = "Let the parser decide later: move the code of the mid-rule action to the end of its alternative."
		}
		proposals = append(proposals, f.patched(
			proposal{Fix: Fix{Summary: summary}, conflicts: []*Conflict{c}, judge: safeIfAllParse}, yacc.Patch{Replacements: replacements}))
	}
	return proposals
}

// inlining returns the replacements that write the rules out at each use. It
// fails if they use each other, or the result would be too long to do by hand.
func (f *fixer) inlining(names []string) (replacements []yacc.Replacement, ok bool) {
	const mostAlternatives = 24
	bodies := map[string][]*grammar.Expr{}
	for _, name := range names {
		rule := f.Written.Rule(name)
		if rule == nil || !rule.IsPlain() || slices.ContainsFunc(names, func(other string) bool { return rule.Body.Uses(other) > 0 }) {
			return nil, false
		}
		bodies[name] = rule.Body.Alternatives()
	}
	written := 0
	for _, rule := range f.Written.Rules {
		for _, old := range rule.Body.Alternatives() {
			if !slices.ContainsFunc(names, func(name string) bool { return old.Uses(name) > 0 }) {
				continue
			}
			variants := writeOut(old, bodies, mostAlternatives-written)
			if variants == nil || old.Span.File != f.Written.File {
				return nil, false
			}
			written += len(variants)
			replacements = append(replacements, yacc.Replacement{Rule: rule.Name, Old: old, New: variants})
		}
	}
	return replacements, replacements != nil
}

// writeOut returns the alternative with each choice of bodies for its names, or nil if those are too many.
func writeOut(old *grammar.Expr, bodies map[string][]*grammar.Expr, most int) []*grammar.Expr {
	variants := []*grammar.Expr{{Kind: grammar.Seq, Span: old.Span, Prec: old.Prec}}
	for _, symbol := range old.ItemsOf(grammar.Seq) {
		choices := []*grammar.Expr{symbol.Unannotated()}
		if symbol.Kind == grammar.Ref && bodies[symbol.Text] != nil {
			choices = bodies[symbol.Text]
		}
		var longer []*grammar.Expr
		for _, variant := range variants {
			for _, choice := range choices {
				next := variant.Clone()
				next.Items = append(next.Items, choice.Unannotated().Clone().Elements()...)
				longer = append(longer, next)
			}
		}
		if len(longer) > most {
			return nil
		}
		variants = longer
	}
	return variants
}

// proposeDeadAlternatives proposes to delete one side of an ambiguity, if it loses in every state.
func (f *fixer) proposeDeadAlternatives(conflicts []*Conflict) (proposals []proposal) {
	reduced := map[*grammar.Expr]bool{}
	for _, s := range f.Automaton.AsRun().States {
		for _, r := range s.Reductions {
			if slices.Max(r.Lookahead) > 0 {
				reduced[f.BNF.Productions[r.Production].Origin.Alternative] = true
			}
		}
	}
	for _, c := range conflicts {
		for _, choice := range c.Choices {
			old := f.inFile(choice.Rule, choice.alternative)
			if c.Kind != ReduceReduce || c.Cause != Ambiguity || old == nil || reduced[choice.alternative] {
				continue
			}
			proposals = append(proposals, f.patched(
				proposal{Fix: Fix{Summary: "Delete this alternative, which yacc never reduces."}, conflicts: []*Conflict{c}, judge: safeIfAllParse},
				yacc.Patch{Replacements: []yacc.Replacement{{Rule: choice.Rule, Old: old}}}))
		}
	}
	return proposals
}

// proposeShifting proposes to declare what yacc does anyway in a shift/reduce
// conflict: the alternative gets the loosest level, and the tokens any other.
func (f *fixer) proposeShifting(conflicts []*Conflict) (proposals []proposal) {
	for _, c := range conflicts {
		if c.Choices[1].Action != Shift {
			continue
		}
		var patch yacc.Patch
		loosest := f.newName(newTable(f.Result, &family{}).levelName("PREFER_SHIFT", 0))
		for _, site := range c.sites {
			if p := &f.BNF.Productions[site.Items[0].Production]; p.Prec == 0 {
				f.withPrec(&patch, p.Origin, loosest)
			}
		}
		if patch.Replacements != nil {
			patch.Levels = []yacc.Insertion{{Level: grammar.Level{Assoc: grammar.NonAssoc, Operators: []*grammar.Expr{loosest}}}}
		}
		tightest := yacc.Insertion{Level: grammar.Level{Assoc: grammar.Right}, Looser: len(f.BNF.Levels)}
		for _, token := range c.tokens(f.BNF) {
			if f.BNF.Symbols[token].Prec == 0 {
				tightest.Operators = append(tightest.Operators, f.symbolOf(token))
			}
		}
		if tightest.Operators != nil {
			patch.Levels = append(patch.Levels, tightest)
		}
		if patch.Levels == nil || slices.ContainsFunc(patch.Replacements, func(r yacc.Replacement) bool { return yacc.IsAction(r.Rule) }) {
			continue
		}
		summary := "If reading on is what you mean, say so by precedence."
		if c.Cause != Ambiguity {
			summary += fmt.Sprintf(" Input that needs `%s` to end here stays rejected.", c.Choices[0].Rule)
		}
		proposals = append(proposals, f.patched(proposal{Fix: Fix{Summary: summary}, conflicts: []*Conflict{c}, judge: safeIfTreesStay}, patch))
	}
	return proposals
}
