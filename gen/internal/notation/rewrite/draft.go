package rewrite

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// A Draft is a grammar on its way to another notation. Its expressions are
// never changed in place, so they may share parts.
//
// In a token grammar, its phrases hold no Pattern and its tokens use only tokens.
type Draft struct {
	Target      string
	source      *grammar.Grammar
	Diagnostics diag.List

	Rules  []*grammar.Rule
	ByName map[string]*grammar.Rule
	// Parent gives, for a rule that a pass made, the rule that it is printed after.
	Parent map[*grammar.Rule]*grammar.Rule
	// Current is the rule that a pass is working on. New rules are named after it.
	Current *grammar.Rule
	serials map[string]int
	shared  map[*grammar.Expr]*grammar.Expr
	// nullable is set while a pass needs it. Hoist keeps it up to date.
	nullable *grammar.Property
	lexer    func() (*Lexer, error)
	nestings []*nesting

	HasTokens bool
	Start     *grammar.Rule   // a phrase
	Skip      []*grammar.Rule // tokens
}

// Add makes a rule whose name is the given one, with a number if that is taken.
func (d *Draft) Add(name string, role grammar.Role, body *grammar.Expr) *grammar.Rule {
	rule := &grammar.Rule{Name: name, Role: role, Body: body}
	for d.ByName[rule.Name] != nil {
		d.serials[name]++
		rule.Name = fmt.Sprintf("%s-%d", name, d.serials[name]+1)
	}
	if d.Current != nil {
		rule.Span, d.Parent[rule] = d.Current.Span, d.Origin(d.Current)
	}
	d.Rules = append(d.Rules, rule)
	d.ByName[rule.Name] = rule
	return rule
}

// Origin returns the rule that a pass made this one for, or else the rule itself.
func (d *Draft) Origin(rule *grammar.Rule) *grammar.Rule {
	if parent := d.Parent[rule]; parent != nil {
		return parent
	}
	return rule
}

// Written returns the user's rule that a message about this one should name.
func (d *Draft) Written(rule *grammar.Rule) *grammar.Rule {
	if written := d.source.Rule(d.Origin(rule).Name); written != nil {
		return written
	}
	return d.source.Rule(d.source.Starts[0].Text)
}

// Hoist moves e to a rule of its own.
func (d *Draft) Hoist(e *grammar.Expr) *grammar.Expr {
	if d.shared[e] == nil {
		d.shared[e] = build.Ref(d.Add(d.Origin(d.Current).Name+"-part", d.Current.Role, e))
		if d.nullable != nil {
			d.nullable.Define(d.shared[e].Text, e)
		}
	}
	return d.shared[e]
}

// Share returns e in a form that is cheap to write several times.
func (d *Draft) Share(e *grammar.Expr) *grammar.Expr {
	const small = 12
	if e == nil {
		return nil
	}
	size := 0
	for range e.All() {
		size++
		if size > small {
			return d.Hoist(e)
		}
	}
	return e
}

// Each gives every rule a new body, those that are added meanwhile too.
func (d *Draft) Each(newBody func(*grammar.Rule) *grammar.Expr) {
	for i := 0; i < len(d.Rules) && !d.Failed(); i++ {
		d.Current = d.Rules[i]
		d.Current.Body = build.OrNothing(newBody(d.Current))
	}
}

// Rewrite replaces each part of each rule, inner parts first.
func (d *Draft) Rewrite(replace func(*grammar.Expr) *grammar.Expr) {
	d.Each(func(rule *grammar.Rule) *grammar.Expr { return rule.Body.Map(replace) })
}

// Uses returns the rules that e names.
func (d *Draft) Uses(e *grammar.Expr) []*grammar.Rule {
	var used []*grammar.Rule
	for part := range e.All() {
		if part.Kind == grammar.Ref {
			used = append(used, d.ByName[part.Text])
		}
	}
	return used
}

// Reach returns the rules and all that they lead to.
func (d *Draft) Reach(from ...*grammar.Rule) map[*grammar.Rule]bool {
	reached := map[*grammar.Rule]bool{}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		if rule := queue[0]; !reached[rule] {
			reached[rule] = true
			queue = append(queue, d.Uses(rule.Body)...)
		}
	}
	return reached
}

func (d *Draft) dropUnused() {
	if d.Failed() {
		return
	}
	reached := d.Reach(append([]*grammar.Rule{d.Start}, d.Skip...)...)
	d.Rules = slices.DeleteFunc(d.Rules, func(rule *grammar.Rule) bool { return !reached[rule] })
	clear(d.shared)
}

// Terminals returns the tokens that phrases use, and those that are skipped.
func (d *Draft) Terminals() []*grammar.Rule {
	used := map[*grammar.Rule]bool{}
	for _, rule := range d.Skip {
		used[rule] = true
	}
	for _, rule := range d.Rules {
		if rule.Role == grammar.Phrase {
			for _, other := range d.Uses(rule.Body) {
				used[other] = other.Role == grammar.Token
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(d.Rules), func(rule *grammar.Rule) bool { return !used[rule] })
}

// InOrder returns the rules as they are printed: the start first, and each rule before those made for it.
func (d *Draft) InOrder() []*grammar.Rule {
	var origins []*grammar.Rule
	families := map[*grammar.Rule][]*grammar.Rule{}
	for _, rule := range d.Rules {
		origin := d.Origin(rule)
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
	ordered := []*grammar.Rule{d.Start}
	for _, origin := range origins {
		ordered = append(ordered, slices.DeleteFunc(families[origin], func(rule *grammar.Rule) bool { return rule == d.Start })...)
	}
	return ordered
}
