package convert

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A draft is a grammar on its way to another notation. Its expressions are
// never changed in place, so they may share parts.
//
// In a token grammar, its phrases hold no Pattern and its tokens use only tokens.
type draft struct {
	target string
	source *grammar.Grammar
	diags  diag.List

	rules  []*grammar.Rule
	byName map[string]*grammar.Rule
	// parent gives, for a rule that a pass made, the rule that it is printed after.
	parent map[*grammar.Rule]*grammar.Rule
	// current is the rule that a pass is working on. New rules are named after it.
	current *grammar.Rule
	serials map[string]int
	shared  map[*grammar.Expr]*grammar.Expr
	empties emptiness

	hasTokens bool
	start     *grammar.Rule   // a phrase
	skip      []*grammar.Rule // tokens
}

// add makes a rule whose name is the given one, with a number if that is taken.
func (d *draft) add(name string, role grammar.Role, body *grammar.Expr) *grammar.Rule {
	rule := &grammar.Rule{Name: name, Role: role, Body: body}
	for d.byName[rule.Name] != nil {
		d.serials[name]++
		rule.Name = fmt.Sprintf("%s-%d", name, d.serials[name]+1)
	}
	if d.current != nil {
		rule.Span, d.parent[rule] = d.current.Span, d.origin(d.current)
	}
	d.rules = append(d.rules, rule)
	d.byName[rule.Name] = rule
	return rule
}

func (d *draft) origin(rule *grammar.Rule) *grammar.Rule {
	if parent := d.parent[rule]; parent != nil {
		return parent
	}
	return rule
}

// hoist moves e to a rule of its own.
func (d *draft) hoist(e *grammar.Expr) *grammar.Expr {
	if d.shared[e] == nil {
		d.shared[e] = ref(d.add(d.origin(d.current).Name+"-part", d.current.Role, e))
	}
	return d.shared[e]
}

// share returns e in a form that is cheap to write several times.
func (d *draft) share(e *grammar.Expr) *grammar.Expr {
	const small = 12
	if e == nil {
		return nil
	}
	size := 0
	for range e.All() {
		if size++; size > small {
			return d.hoist(e)
		}
	}
	return e
}

// each gives every rule a new body, those that are added meanwhile too.
func (d *draft) each(newBody func(*grammar.Rule) *grammar.Expr) {
	for i := 0; i < len(d.rules) && !d.failed(); i++ {
		d.current = d.rules[i]
		d.current.Body = orNothing(newBody(d.current))
	}
}

// rewrite replaces each part of each rule, inner parts first.
func (d *draft) rewrite(replace func(*grammar.Expr) *grammar.Expr) {
	d.each(func(rule *grammar.Rule) *grammar.Expr { return rule.Body.Map(replace) })
}

// uses returns the rules that e names.
func (d *draft) uses(e *grammar.Expr) []*grammar.Rule {
	var used []*grammar.Rule
	for part := range e.All() {
		if part.Kind == grammar.Ref {
			used = append(used, d.byName[part.Text])
		}
	}
	return used
}

// reach returns the rules and all that they lead to.
func (d *draft) reach(from ...*grammar.Rule) map[*grammar.Rule]bool {
	reached := map[*grammar.Rule]bool{}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		if rule := queue[0]; !reached[rule] {
			reached[rule] = true
			queue = append(queue, d.uses(rule.Body)...)
		}
	}
	return reached
}

func (d *draft) dropUnused() {
	if d.failed() {
		return
	}
	reached := d.reach(append([]*grammar.Rule{d.start}, d.skip...)...)
	d.rules = slices.DeleteFunc(d.rules, func(rule *grammar.Rule) bool { return !reached[rule] })
	clear(d.shared)
}

// terminals returns the tokens that phrases use, and those that are skipped.
func (d *draft) terminals() []*grammar.Rule {
	used := map[*grammar.Rule]bool{}
	for _, rule := range d.skip {
		used[rule] = true
	}
	for _, rule := range d.rules {
		if rule.Role == grammar.Phrase {
			for _, other := range d.uses(rule.Body) {
				used[other] = other.Role == grammar.Token
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(d.rules), func(rule *grammar.Rule) bool { return !used[rule] })
}

// inOrder returns the rules as they are printed: the start first, and each rule before those made for it.
func (d *draft) inOrder() []*grammar.Rule {
	var origins []*grammar.Rule
	families := map[*grammar.Rule][]*grammar.Rule{}
	for _, rule := range d.rules {
		origin := d.origin(rule)
		if families[origin] == nil {
			origins = append(origins, origin)
		}
		families[origin] = append(families[origin], rule)
	}
	place := map[string]int{}
	for i, rule := range d.source.Rules {
		place[rule.Name] = i - len(d.source.Rules)
	}
	slices.SortStableFunc(origins, func(a, b *grammar.Rule) int { return place[a.Name] - place[b.Name] })
	ordered := []*grammar.Rule{d.start}
	for _, origin := range origins {
		ordered = append(ordered, slices.DeleteFunc(families[origin], func(rule *grammar.Rule) bool { return rule == d.start })...)
	}
	return ordered
}
