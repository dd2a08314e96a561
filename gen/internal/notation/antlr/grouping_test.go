package antlr_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A group is a rule's match of the tokens from lo up to hi.
type group struct {
	rule   string
	lo, hi int
}

// grouping returns the tokens of a text, and the matches of rules that have any, inner ones first.
func grouping(t *testing.T, r *compile.Result, text string) (tokens []string, groups []group) {
	t.Helper()
	taken, err := interpret.New(r).Tokens(text, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, token := range taken {
		tokens = append(tokens, text[token.Pos:token.End])
	}
	// The reductions, backwards, are a derivation from the right.
	_, applied, _ := interpret.NewTracer(r).Parse(text, 0)
	var derive func(hi int) (lo int)
	derive = func(hi int) int {
		p := r.BNF.Productions[applied[len(applied)-1]]
		applied = applied[:len(applied)-1]
		offsets := slices.Repeat([]int{hi}, len(p.RHS)+1)
		before := len(groups)
		for i, s := range slices.Backward(p.RHS) {
			offsets[i] = offsets[i+1] - 1
			if !r.BNF.IsTerminal(s) {
				offsets[i] = derive(offsets[i+1])
			}
		}
		var own []group
		if lhs := r.BNF.Symbols[p.LHS]; lhs.Name == p.Origin.Rule.Name {
			own = append(own, group{lhs.Name, offsets[0], hi})
		}
		for _, inlined := range p.Inlined {
			own = append(own, group{inlined.Origin.Rule.Name, offsets[inlined.Lo], offsets[inlined.Hi]})
		}
		groups = slices.Insert(groups, before, own...)
		return offsets[0]
	}
	derive(len(tokens))
	slices.Reverse(groups)
	return tokens, slices.DeleteFunc(groups, func(g group) bool { return g.lo == g.hi })
}

// readTree returns the groups of a tree in ANTLR's text form. It needs the tokens, as that form does not quote them.
func readTree(tree string, tokens []string) (groups []group, ok bool) {
	var open []group
	next := 0
	escape := strings.NewReplacer("\n", `\n`, "\r", `\r`, "\t", `\t`)
	for rest := " " + strings.TrimSpace(tree); rest != ""; {
		if rest[0] == ')' && len(open) > 0 {
			g := open[len(open)-1]
			groups, open, rest = append(groups, group{g.rule, g.lo, next}), open[:len(open)-1], rest[1:]
			continue
		}
		rest = rest[1:]
		if next < len(tokens) && len(open) > 0 {
			if after, found := strings.CutPrefix(rest, escape.Replace(tokens[next])); found && strings.IndexAny(after, " )") == 0 {
				rest, next = after, next+1
				continue
			}
		}
		length := strings.IndexAny(rest+" ", " )")
		if name, opens := strings.CutPrefix(rest[:length], "("); opens {
			open = append(open, group{rule: name, lo: next})
		}
		rest = rest[length:] // or else it was a rule that matched nothing, or <EOF>
	}
	return slices.DeleteFunc(groups, func(g group) bool { return g.lo == g.hi }), next == len(tokens) && len(open) == 0
}

// compareGrouping returns a match of a rule that only one of the two trees has, or "".
// The tree's shape makes a list of a rule that only repeats, and one enum of a choice
// among choices of literals, so the inner matches of those may be missing. It also nests
// a chain "a (op a)*" to the left, which adds a match for each front part.
func compareGrouping(t *testing.T, r *compile.Result, text, tree string) string {
	tokens, ours := grouping(t, r, text)
	if !strings.Contains(text, "\r") {
		tree = strings.ReplaceAll(tree, `\r\n`, `\n`) // git may have changed the example's line ends
	}
	theirs, ok := readTree(tree, tokens)
	if !ok {
		return "the tokens differ"
	}
	for _, g := range ours {
		isFrontOf := func(whole group) bool { return whole.rule == g.rule && whole.lo == g.lo && whole.hi > g.hi }
		isNestedChain := r.Grammar.Rule(g.rule).Body.Uses(g.rule) == 0 && slices.ContainsFunc(theirs, isFrontOf)
		if madeUp := strings.Contains(g.rule, "_token"); !madeUp && !isNestedChain && !slices.Contains(theirs, g) {
			return fmt.Sprintf("only we have %s over %.200q", g.rule, strings.Join(tokens[g.lo:g.hi], " "))
		}
	}
	for _, g := range theirs {
		isOuterList := func(outer group) bool {
			return outer.rule == g.rule && (outer.lo == g.lo && outer.hi > g.hi || outer.hi == g.hi && outer.lo < g.lo)
		}
		isEnum := g.hi == g.lo+1 && isLiterals(r.Grammar.Rule(g.rule).Body, r.Grammar)
		if !isEnum && !slices.Contains(ours, g) && !slices.ContainsFunc(ours, isOuterList) {
			return fmt.Sprintf("only ANTLR has %s over %.200q", g.rule, strings.Join(tokens[g.lo:g.hi], " "))
		}
	}
	return ""
}

func isLiterals(e *grammar.Expr, g *grammar.Grammar) bool {
	if e.Kind == grammar.Ref {
		return isLiterals(g.Rule(e.Text).Body, g)
	}
	return e.Kind == grammar.Literal || e.Kind == grammar.Choice && !slices.ContainsFunc(e.Items, func(item *grammar.Expr) bool { return !isLiterals(item, g) })
}
