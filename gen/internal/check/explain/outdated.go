package explain

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// maxKeyTrials bounds the pairs of choices whose key is worked out for one stale key.
const maxKeyTrials = 100_000

// whyOutdated returns why a key that no conflict has was nevertheless a true
// key, or "" if it may be mistyped or its alternatives may have been edited.
func whyOutdated(r *compile.Result, key string) string {
	joined, _, _ := strings.Cut(key, ":")
	names := strings.Split(joined, "/")
	keys := keyMaker{}
	firsts, seconds := choicesNamed(r, names[0]), choicesNamed(r, names[len(names)-1])
	for _, first := range firsts[:min(len(firsts), maxKeyTrials/max(len(seconds), 1))] {
		for _, second := range seconds {
			// The kind of conflict only orders the names, as they already are.
			if keys.key(ShiftReduce, [2]Choice{first, second}) != key {
				continue
			}
			if settledByLevels(r, first) || settledByLevels(r, second) {
				return "" // the user has mended the conflict, and left its key behind
			}
			return "its alternatives are as they were, and they do not conflict"
		}
	}
	for _, name := range names {
		if _, leftOut := r.Page.LeftOutRule(name); leftOut {
			return "`" + name + "` is not read as a rule"
		}
	}
	for _, rule := range r.Published.Rules {
		if slices.Contains(names, keyName(rule.Name)) && r.Page.HasLeftOutText(rule.Name) {
			return "some of the page's text for `" + rule.Name + "` is not read as part of it"
		}
	}
	return ""
}

// settledByLevels reports whether the precedence of its operators decides about
// the choice's reduction. A rule with a %prec or an n-ary operator does not count:
// an overlay of version 1 may have the key beside the levels, and must still load.
func settledByLevels(r *compile.Result, c Choice) bool {
	rule := r.Written.Rule(c.Rule)
	if c.Action != Reduce || rule == nil || rule.Body.Contains(func(e *grammar.Expr) bool { return e.Prec != nil }) {
		return false
	}
	if slices.ContainsFunc(r.BNF.Productions, func(p bnf.Production) bool { return p.NAry && p.Origin.Rule.Name == c.Rule }) {
		return false
	}
	return slices.ContainsFunc(r.Automaton.Resolutions, func(settled lalr.Resolution) bool {
		origin := r.BNF.Productions[settled.Production].Origin
		return origin.Alternative != nil && origin.Rule.Name == c.Rule && origin.Alternative.Equal(c.alternative)
	})
}

// choicesNamed returns each side that a conflict could have under that name in a key.
func choicesNamed(r *compile.Result, name string) []Choice {
	var choices []Choice
	for _, rule := range slices.Concat(r.Grammar.Rules, r.Written.Rules) {
		if keyName(rule.Name) != name {
			continue
		}
		choices = append(choices, Choice{Action: Shift, Rule: rule.Name}, Choice{Action: Accept, Rule: rule.Name}, Choice{Action: Match, Rule: rule.Name})
		for _, alternative := range append(slices.Clone(rule.Body.ItemsOf(grammar.Choice)), rule.Body) {
			choices = append(choices, Choice{Action: Shift, Rule: rule.Name, alternative: alternative}, Choice{Action: Reduce, Rule: rule.Name, alternative: alternative})
		}
	}
	for _, terminal := range r.BNF.Symbols[:r.BNF.Terminals] {
		if keyName(terminal.Name) == name {
			choices = append(choices, Choice{Action: Match, Rule: terminal.Name})
		}
	}
	return choices
}
