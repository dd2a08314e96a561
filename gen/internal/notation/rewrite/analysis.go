package rewrite

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// settle calls update on the rules, and again on the users of each for which it reports a change.
func (d *Draft) settle(update func(*grammar.Rule) (changed bool)) {
	users := map[*grammar.Rule][]*grammar.Rule{}
	queued := map[*grammar.Rule]bool{}
	for _, rule := range d.Rules {
		queued[rule] = true
		for _, used := range d.Uses(rule.Body) {
			users[used] = append(users[used], rule)
		}
	}
	queue := slices.Clone(d.Rules)
	for slices.Reverse(queue); len(queue) > 0; queue = queue[1:] {
		queued[queue[0]] = false
		if !update(queue[0]) {
			continue
		}
		for _, user := range users[queue[0]] {
			if !queued[user] {
				queued[user] = true
				queue = append(queue, user)
			}
		}
	}
}

// reaching returns the rules that hold a part for which has is true, or that lead to one.
func (d *Draft) reaching(has func(*grammar.Expr) bool) map[*grammar.Rule]bool {
	found := map[*grammar.Rule]bool{}
	d.settle(func(rule *grammar.Rule) bool {
		if found[rule] {
			return false
		}
		for e := range rule.Body.All() {
			if has(e) || e.Kind == grammar.Ref && found[d.ByName[e.Text]] {
				found[rule] = true
			}
		}
		return found[rule]
	})
	return found
}

// Recursion returns a test of whether an expression leads to a recursive rule.
func (d *Draft) Recursion() func(*grammar.Expr) bool {
	finite := (&grammar.Grammar{Rules: d.Rules}).Finite()
	return func(e *grammar.Expr) bool {
		return slices.ContainsFunc(d.Uses(e), func(rule *grammar.Rule) bool { return !finite[rule.Name] })
	}
}

// cycles returns the groups of rules that lead to one another by next.
func (d *Draft) cycles(next func(*grammar.Rule) []*grammar.Rule) [][]*grammar.Rule {
	graph := (&grammar.Grammar{Rules: d.Rules}).Graph()
	for i, rule := range d.Rules {
		graph.Uses[i] = nil
		for _, other := range next(rule) {
			graph.Uses[i] = append(graph.Uses[i], graph.Number[other.Name])
		}
	}
	var cycles [][]*grammar.Rule
	for _, group := range graph.Groups() {
		if !graph.Cyclic(group) {
			continue
		}
		var cycle []*grammar.Rule
		for _, i := range group {
			cycle = append(cycle, d.Rules[i])
		}
		cycles = append(cycles, cycle)
	}
	return cycles
}

// Leading returns the parts of e that its first character can come from.
func Leading(e *grammar.Expr, nullable *grammar.Property) []*grammar.Expr {
	if e.Kind == grammar.Seq {
		if i := slices.IndexFunc(e.Items, func(item *grammar.Expr) bool { return !nullable.Of(item) }); i >= 0 {
			return e.Items[:i+1]
		}
	}
	return e.Items
}
