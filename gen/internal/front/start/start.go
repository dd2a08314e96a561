// Package start infers which rule is the start, for a grammar that does not say.
package start

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// The guesses of this package. docs/inference.md explains each one.
const (
	startNamedStart   guess.Name = "start-named-start"
	startLikeProgram  guess.Name = "start-like-program"
	startFirstRule    guess.Name = "start-first-rule"
	startDespiteStray guess.Name = "start-despite-stray-rule"
	startByReach      guess.Name = "start-by-reach"
	startNotComment   guess.Name = "start-not-comment"
	cycleLikeProgram  guess.Name = "cycle-like-program"
	cycleBottomUp     guess.Name = "cycle-bottom-up"
	cycleDataFormat   guess.Name = "cycle-data-format"
	cycleFirstRule    guess.Name = "cycle-first-rule"
)

var (
	programNames = words.ListOf("start root program sourcefile compilationunit translationunit document file module script grammar syntax main")
	// An expression grammar that begins with one of these is written from the bottom up.
	operandNames = words.ListOf("value factor atom primary term operand")
	// A data format starts from one of these.
	dataNames = words.ListOf("value json")
)

// A rule's reach is the number of rules that it leads to, itself included.
// These are the shares of the greatest reach with which another rule is preferred.
var (
	namedStartReach  = guess.Share{Parts: 1, Whole: 2}
	programNameReach = guess.Share{Parts: 1, Whole: 2}
	firstRuleReach   = guess.Share{Parts: 2, Whole: 3}
	strayRuleReach   = guess.Share{Parts: 9, Whole: 10}
)

const (
	// smallGrammar is the most rules of which a tenth is too few to tell a stray rule from the start.
	smallGrammar = 30
	// maxCandidates bounds how many rules have their reach counted exactly.
	maxCandidates = 64
)

// A candidate stands for a group of rules that no rule outside it uses.
type candidate struct {
	rule  int
	reach int
	// inCycle is the guess that chose the rule, if its group has others.
	inCycle guess.Name
}

type chooser struct {
	g       *grammar.Grammar
	graph   *grammar.Graph
	guesses guess.List
}

// Infer returns the rule that a reader would start from, and the guesses that led there. g must have a rule.
func Infer(g *grammar.Grammar) (*grammar.Rule, guess.List) {
	ch := &chooser{g: g, graph: g.Graph()}
	rule := ch.choose()
	return rule, ch.guesses
}

func (ch *chooser) choose() *grammar.Rule {
	candidates := ch.candidates()
	best := slices.MaxFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.reach, b.reach) })
	take := func(c candidate, name guess.Name, because string) *grammar.Rule {
		r := ch.g.Rules[c.rule]
		counts := fmt.Sprintf("rules that it reaches: %d", c.reach)
		if c.rule != best.rule {
			counts += fmt.Sprintf("; that `%s` reaches: %d", ch.g.Rules[best.rule].Name, best.reach)
		}
		ch.guesses.Add(name, r.Span, "`%s` is the start rule: %s (%s)", r.Name, because, counts)
		if c.inCycle != "" {
			ch.guesses.Add(c.inCycle, r.Span, "`%s` stands for a group of rules that all use one another: %s", r.Name, cycleReasons[c.inCycle])
		}
		return r
	}
	for i, r := range ch.g.Rules {
		if (r.Name == "start" || r.Name == "root") && namedStartReach.ReachedBy(ch.reach(i), best.reach) {
			return take(candidate{rule: i, reach: ch.reach(i)}, startNamedStart, "it is named so")
		}
	}
	for _, c := range candidates {
		if programNames.Has(ch.g.Rules[c.rule].Name) && programNameReach.ExceededBy(c.reach, best.reach) {
			return take(c, startLikeProgram, "it is named like a whole file")
		}
	}
	if first := candidates[0]; first.rule == 0 && firstRuleReach.ExceededBy(first.reach, best.reach) {
		return take(first, startFirstRule, "it comes first")
	}
	if first := (candidate{rule: 0, reach: ch.reach(0)}); strayRuleReach.ExceededBy(first.reach, best.reach) && best.reach > smallGrammar {
		return take(first, startDespiteStray, "it comes first, and no other rule reaches much more")
	}
	return take(best, startByReach, "no rule reaches more")
}

func (ch *chooser) reach(rule int) int {
	n := 0
	for _, reached := range ch.graph.Reach(rule) {
		if reached {
			n++
		}
	}
	return n
}

// candidates returns the candidates that reach most, in the order of definition.
func (ch *chooser) candidates() []candidate {
	candidates := ch.withoutComments(ch.unusedGroups())
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.reach, a.reach) })
	candidates = candidates[:min(len(candidates), maxCandidates)]
	for i, c := range candidates {
		candidates[i].reach = ch.reach(c.rule)
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.rule, b.rule) })
	return candidates
}

// unusedGroups returns a candidate for each strongly connected component that
// no other uses. Its reach is only an upper bound, which counts a rule once for
// each way to it: exact counts for all would take quadratic time.
func (ch *chooser) unusedGroups() []candidate {
	groups := ch.graph.Groups()
	groupOf := make([]int, len(ch.g.Rules))
	used := make([]bool, len(groups))
	bound := make([]int, len(groups))
	for n, group := range groups {
		for _, i := range group {
			groupOf[i] = n
		}
		bound[n] = len(group)
		for _, i := range group {
			for _, j := range ch.graph.Uses[i] {
				if m := groupOf[j]; m != n {
					used[m], bound[n] = true, min(bound[n]+bound[m], math.MaxInt32/2)
				}
			}
		}
	}
	var candidates []candidate
	for n, group := range groups {
		if !used[n] {
			rule, inCycle := entryOfGroup(ch.g, group)
			candidates = append(candidates, candidate{rule, bound[n], inCycle})
		}
	}
	return candidates
}

// withoutComments leaves out comments and whitespace, unless there is nothing else.
func (ch *chooser) withoutComments(candidates []candidate) []candidate {
	skipped := ch.graph.Reach(ch.graph.Named(ch.g.Skip...)...)
	var others []candidate
	var guesses guess.List
	for _, c := range candidates {
		switch r := ch.g.Rules[c.rule]; {
		case skipped[c.rule]:
		case stock.CommentNames.HasLastWord(r.Name) || stock.BlankNames.Has(r.Name):
			guesses.Add(startNotComment, r.Span, "`%s` is not the start rule, though nothing uses it: it is named like a comment or whitespace", r.Name)
		default:
			others = append(others, c)
		}
	}
	if len(others) == 0 {
		return candidates
	}
	ch.guesses = append(ch.guesses, guesses...)
	return others
}

var cycleReasons = map[guess.Name]string{
	cycleLikeProgram: "it is named like a whole file",
	cycleBottomUp:    "they begin with an operand, and none of the others can begin with this one",
	cycleDataFormat:  "it is named like the value of a data format",
	cycleFirstRule:   "it is the first of them",
}

// entryOfGroup returns the rule that stands for a group: the first, unless names say otherwise.
func entryOfGroup(g *grammar.Grammar, group []int) (int, guess.Name) {
	if len(group) == 1 {
		return group[0], ""
	}
	if i := slices.IndexFunc(group, func(i int) bool { return programNames.Has(g.Rules[i].Name) }); i >= 0 {
		return group[i], cycleLikeProgram
	}
	// The outermost rule of a cycle recurs only inside brackets, so it is a
	// left corner of no other rule.
	leftCorners := map[string]bool{}
	for _, i := range group {
		name := g.Rules[i].Name
		before := leftCorners[name]
		addLeftCorners(g.Rules[i].Body, leftCorners)
		leftCorners[name] = before // its own left recursion does not count
	}
	first := g.Rules[group[0]]
	bottomUp := leftCorners[first.Name] && operandNames.Has(first.Name)
	firstIsList := slices.ContainsFunc(first.Body.Elements(), func(e *grammar.Expr) bool { return e.Max == grammar.Unbounded })
	for _, i := range group {
		switch name := g.Rules[i].Name; {
		case leftCorners[name]:
		case bottomUp:
			return i, cycleBottomUp
		case !firstIsList && dataNames.Has(name):
			return i, cycleDataFormat
		}
	}
	return group[0], cycleFirstRule
}

// addLeftCorners adds the names that e can begin with. It does not look into rules.
func addLeftCorners(e *grammar.Expr, names map[string]bool) {
	if e.Kind == grammar.Ref {
		names[e.Text] = true
	}
	for _, item := range e.Items {
		addLeftCorners(item, names)
		if e.Kind == grammar.Seq && (item.Kind != grammar.Repeat || item.Min > 0) {
			return
		}
	}
}
