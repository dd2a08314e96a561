package lark

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// An opening is how a token can begin.
type opening struct {
	empty  bool
	behind *grammar.Expr // lookbehind that may come before any character
}

type openings struct {
	rules map[string]*grammar.Rule
	known map[*grammar.Rule]opening
}

// refuseLeadingLookbehind faults the terminals that look at the text before
// them. One that is only a later part of others may: it sees their text.
func refuseLeadingLookbehind(g *grammar.Grammar) {
	o := openings{g.Index(), map[*grammar.Rule]opening{}}
	var check func(owner *grammar.Rule, e *grammar.Expr)
	check = func(owner *grammar.Rule, e *grammar.Expr) {
		switch used := o.rules[e.Text]; {
		case e.Kind == grammar.Ref && used != nil && used.Role == grammar.Token:
			o.refuse(used, used.Body)
		case e.Kind == grammar.Pattern && owner != nil:
			o.refuse(owner, e)
		default:
			for _, item := range e.Items {
				check(owner, item)
			}
		}
	}
	for _, rule := range g.Rules {
		if rule.Role == grammar.Phrase {
			check(rule, rule.Body)
		}
	}
	for _, e := range g.Skip {
		if e.Kind == grammar.Ref {
			check(nil, e)
		}
	}
}

func (o openings) refuse(rule *grammar.Rule, token *grammar.Expr) {
	if behind := o.of(token).behind; behind != nil {
		d := definition{Rule: *rule}
		d.Faults = append(slices.Clip(d.Faults), diag.Errorf(diag.Unsupported, behind.Span,
			"in %s: lookbehind cannot see before the start of a token", d.describe()))
		d.giveUp()
		*rule = d.Rule
	}
}

func (o openings) of(e *grammar.Expr) opening {
	found := opening{empty: e.Kind != grammar.Choice}
	switch e.Kind {
	case grammar.Behind:
		return opening{true, e}
	case grammar.Literal, grammar.Class, grammar.Prose:
		return opening{}
	case grammar.Ref:
		return o.ofRule(o.rules[e.Text])
	}
	for _, item := range e.Items {
		inner := o.of(item)
		if found.behind == nil {
			found.behind = inner.behind
		}
		if e.Kind == grammar.Choice {
			found.empty = found.empty || inner.empty
		} else if !inner.empty {
			found.empty = e.Kind == grammar.Ahead || e.Kind == grammar.Repeat && e.Min == 0
			break
		}
	}
	return found
}

func (o openings) ofRule(rule *grammar.Rule) opening {
	if _, seen := o.known[rule]; !seen && rule != nil {
		o.known[rule] = opening{} // ends a recursion, which is reported later
		o.known[rule] = o.of(rule.Body)
	}
	return o.known[rule]
}
