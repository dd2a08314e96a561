package find

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// Assemble makes a grammar with one rule for each name that some of the reading's
// definitions define. It also returns the definition that each rule came from.
func (r *Reading) Assemble(definitions []*Definition) (input.Result, []*Definition) {
	g := &grammar.Grammar{File: r.doc.File}
	chosen := r.oneForEachName(definitions)
	for _, def := range chosen {
		g.Rules = append(g.Rules, def.Rule)
	}
	fault := r.Fault
	switch {
	case fault != nil:
	case len(g.Rules) == 0:
		fault = r.noRules()
	case len(g.Rules) > limits.Rules:
		fault = scan.TooManyRules(g.Rules[limits.Rules].Span)
	}
	if fault != nil {
		return input.Result{Findings: diag.List{fault}}, nil
	}
	g.Guesses = r.Guesses
	for _, def := range chosen {
		if def.continuation.File != nil {
			g.Guesses.Add(ContinuationLine, def.continuation, "this line is read as more of %s, since it has what a rule's body has", def.Name)
		}
		g.Guesses = append(g.Guesses, def.Guesses...)
	}
	return input.Result{Grammar: g, Findings: r.Findings}, chosen
}

func (r *Reading) noRules() *diag.Diagnostic {
	at := r.doc.File.Span(0, 0)
	if strings.TrimSpace(r.doc.File.Text) == "" {
		return diag.Errorf(NoRules, at, "the file is empty, so it has no rules")
	}
	if len(r.Strays) > 0 && !r.Page {
		at = r.Strays[0].Span
	}
	return diag.Errorf(NoRules, at, "found no rules: a rule starts a line, with a name and then ::=, :=, =, : or →")
}

// oneForEachName returns the main definitions in order, each merged with the others of its name.
func (r *Reading) oneForEachName(definitions []*Definition) []*Definition {
	byName, runSize := map[string][]*Definition{}, map[*Run]int{}
	for _, def := range definitions {
		key := r.key(def.Name)
		byName[key] = append(byName[key], def)
		runSize[def.Run]++
	}
	mains := map[*Definition]bool{}
	for _, same := range byName {
		main := mainDefinition(same, runSize)
		// A listing with most of the page's rules is meant to be complete.
		scattered := slices.ContainsFunc(same, func(def *Definition) bool { return def.Run != main.Run })
		merge(main, same, r.Page && scattered && 2*runSize[main.Run] <= len(byName))
		if len(same) == 1 {
			warnIfPlaceholder(main)
		}
		mains[main] = true
	}
	return filter(definitions, func(def *Definition) bool { return mains[def] })
}

// warnIfPlaceholder warns of a rule with nothing for a body. Pages write one for what they
// define elsewhere, so it is taken as meant only if its name or a comment says "empty".
func warnIfPlaceholder(def *Definition) {
	comments := def.Closing
	if len(def.Tokens) > 0 {
		comments = def.Tokens[0].Comments
	}
	name := strings.ToLower(def.Name)
	if def.isEmpty() && !comments.SayEmpty() && !scan.MeansEmpty(name) && !strings.Contains(name, "empty") {
		def.Rule.Faults.Warnf(scan.Ambiguous, def.Rule.Span,
			"`%s` has no body, so it matches only the empty string; if it stands for something that is given elsewhere, %%replace it in an overlay", def.Name)
	}
}

// mainDefinition returns the one to go by: a page's full grammar counts for more than the excerpts in its text.
func mainDefinition(same []*Definition, runSize map[*Run]int) *Definition {
	rank := func(def *Definition) int {
		if def.Operator == "=/" {
			return 0
		}
		return runSize[def.Run]
	}
	return slices.MaxFunc(same, func(a, b *Definition) int { return cmp.Compare(rank(a), rank(b)) })
}

// addsAlternatives reports whether a definition adds to the others of its name.
// ABNF has an operator for that, and textbooks give each alternative an arrow of its own.
func (def *Definition) addsAlternatives() bool { return def.Operator == "=/" || def.Operator == "→" }

// merge adds to the main definition what the others of its name add, and reports those that differ.
func merge(main *Definition, same []*Definition, inPieces bool) {
	if len(same) == 1 && main.Operator != "=/" {
		return
	}
	rule := main.Rule
	if main.Operator == "=/" {
		rule.Faults.Warnf(scan.Slip, rule.Span, "=/ adds to %s, which no rule defines; it is read as the definition", rule.Name)
	}
	own := rule.Body.String()
	alternatives := alternativeSet{seen: map[string]bool{}}
	alternatives.add(rule.Body)
	for _, def := range same {
		if def != main && def.addsAlternatives() {
			rule.Faults = append(rule.Faults, def.Rule.Faults...)
			alternatives.add(def.Rule.Body)
		}
	}
	rule.Body = grammar.NewChoice(rule.Body.Span, alternatives.items...)
	whole := rule.Body.String()
	for _, def := range same {
		if def == main || def.addsAlternatives() {
			continue
		}
		line, _ := rule.Span.Position()
		switch other := def.Rule.Body.String(); {
		case other == own || other == whole:
		case def.Run != main.Run && def.Valid() && covers(rule.Body, def.Rule.Body):
			main.Guesses.Add(CoveredPiece, def.Rule.Span, "this is a piece of %s, since the definition at line %d has all that it has", main.Name, line)
		case inPieces && isPiece(def, rule.Body):
			alternatives.add(def.Rule.Body)
			rule.Body, rule.Faults = grammar.NewChoice(rule.Body.Span, alternatives.items...), append(rule.Faults, def.Rule.Faults...)
			main.Guesses.Add(RuleInPieces, def.Rule.Body.Span, "this adds to %s at line %d, since it has other alternatives and no listing has the whole grammar", main.Name, line)
		default:
			reportDuplicate(main, def)
		}
	}
}

// reportDuplicate gives an error within one listing. Across a page, excerpts are often simplified on purpose.
func reportDuplicate(main, other *Definition) {
	line, _ := main.Rule.Span.Position()
	faults := &main.Rule.Faults
	var d *diag.Diagnostic
	if main.Run == other.Run {
		d = faults.Errorf(diag.Duplicate, other.Rule.Span, "%s is already defined, differently, at line %d", other.Name, line)
	} else {
		d = faults.Warnf(diag.Duplicate, other.Rule.Span, "%s is also defined, differently, at line %d; that definition is used", other.Name, line)
		main.Guesses.Add(MainDefinition, other.Rule.Span, "the definition of %s at line %d is used in place of this, since its listing is the first of the longest", main.Name, line)
	}
	d.Notes = []diag.Note{{Span: main.Rule.Span, Message: "the other definition"}}
}

// An alternativeSet holds alternatives in order, each once.
type alternativeSet struct {
	items []*grammar.Expr
	seen  map[string]bool
}

func (s *alternativeSet) add(body *grammar.Expr) {
	for _, item := range body.Alternatives() {
		if text := item.String(); !s.seen[text] {
			s.items, s.seen[text] = append(s.items, item), true
		}
	}
}
