package convert

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// settle calls update on the rules, and again on the users of each for which it reports a change.
func (d *draft) settle(update func(*grammar.Rule) (changed bool)) {
	users := map[*grammar.Rule][]*grammar.Rule{}
	queued := map[*grammar.Rule]bool{}
	for _, rule := range d.rules {
		queued[rule] = true
		for _, used := range d.uses(rule.Body) {
			users[used] = append(users[used], rule)
		}
	}
	queue := slices.Clone(d.rules)
	for slices.Reverse(queue); len(queue) > 0; queue = queue[1:] {
		if queued[queue[0]] = false; !update(queue[0]) {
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

// emptiness tells which rules match the empty string.
type emptiness map[string]bool

// findEmptiness must be called before nullable, in each pass that needs it.
func (d *draft) findEmptiness() {
	d.empties = emptiness{}
	for _, rule := range d.rules {
		d.empties[rule.Name] = false
	}
	d.settle(func(rule *grammar.Rule) bool {
		changed := !d.empties[rule.Name] && d.nullable(rule.Body)
		d.empties[rule.Name] = d.empties[rule.Name] || changed
		return changed
	})
}

// nullable reports whether e matches the empty string.
func (d *draft) nullable(e *grammar.Expr) bool {
	switch e.Kind {
	case grammar.Seq:
		return !slices.ContainsFunc(e.Items, func(item *grammar.Expr) bool { return !d.nullable(item) })
	case grammar.Choice:
		return slices.ContainsFunc(e.Items, d.nullable)
	case grammar.Repeat:
		return e.Min == 0 || d.nullable(e.Items[0])
	case grammar.Except:
		return d.nullable(e.Items[0]) && !d.nullable(e.Items[1])
	case grammar.Ref:
		if _, known := d.empties[e.Text]; !known { // hoisted since, so not recursive by itself
			d.empties[e.Text] = d.nullable(d.byName[e.Text].Body)
		}
		return d.empties[e.Text]
	}
	return e.Kind == grammar.Ahead || e.Kind == grammar.Behind
}

// reaching returns the rules that hold a part for which has is true, or that lead to one.
func (d *draft) reaching(has func(*grammar.Expr) bool) map[*grammar.Rule]bool {
	found := map[*grammar.Rule]bool{}
	d.settle(func(rule *grammar.Rule) bool {
		if found[rule] {
			return false
		}
		for e := range rule.Body.All() {
			if has(e) || e.Kind == grammar.Ref && found[d.byName[e.Text]] {
				found[rule] = true
			}
		}
		return found[rule]
	})
	return found
}

// recursion returns a test of whether an expression leads to a recursive rule.
func (d *draft) recursion() func(*grammar.Expr) bool {
	finite := (&grammar.Grammar{Rules: d.rules}).Finite()
	return func(e *grammar.Expr) bool {
		return slices.ContainsFunc(d.uses(e), func(rule *grammar.Rule) bool { return !finite[rule.Name] })
	}
}

// cycles returns the groups of rules that lead to one another by next.
func (d *draft) cycles(next func(*grammar.Rule) []*grammar.Rule) [][]*grammar.Rule {
	graph := (&grammar.Grammar{Rules: d.rules}).Graph()
	for i, rule := range d.rules {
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
			cycle = append(cycle, d.rules[i])
		}
		cycles = append(cycles, cycle)
	}
	return cycles
}
