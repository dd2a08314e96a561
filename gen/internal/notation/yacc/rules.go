package yacc

import (
	"fmt"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

func (r *reader) readRules() {
	var rule *grammar.Rule
	for r.peek().kind != end {
		switch t := r.peek(); {
		case r.atRule():
			rule = r.rule(r.advance())
			r.alternative(rule)
		case t.isSign("|") && rule != nil:
			r.alternative(rule)
		case t.isSign(";"):
			r.advance()
		case t.kind == directive && r.bison:
			r.declaration(r.advance())
		default:
			r.expected("a rule, which is a name and a colon")
		}
	}
	for _, rule := range r.g.Rules {
		if alternatives := rule.Body.Items; rule.Body.Kind == grammar.Choice {
			rule.Body = grammar.NewChoice(alternatives[0].Span.To(alternatives[len(alternatives)-1].Span), alternatives...)
		}
	}
}

// atRule reports whether a rule begins. The one before it needs no semicolon.
func (r *reader) atRule() bool { return r.peek().kind == name && r.tokens[1].isSign(":") }

// rule finds or adds a rule, whose alternatives may be in several places.
func (r *reader) rule(head token) *grammar.Rule {
	if r.g.Starts == nil {
		r.g.Starts = []*grammar.Expr{head.expr()}
	}
	if r.rules[head.text] == nil {
		r.rules[head.text] = &grammar.Rule{Name: head.text, Span: head.span, Role: grammar.Phrase, Body: &grammar.Expr{Kind: grammar.Choice}}
		r.g.Rules = append(r.g.Rules, r.rules[head.text])
	}
	return r.rules[head.text]
}

// alternative reads a colon or a bar, and what follows it.
func (r *reader) alternative(rule *grammar.Rule) {
	at := r.advance().span
	var items []*grammar.Expr
	var prec *grammar.Expr
	var pending *token // an action that is in mid-rule if more follows
	for more := true; more && !r.atRule(); {
		t := r.peek()
		if pending != nil && (t.isSymbol() || t.kind == action && r.bison) {
			items, pending = append(items, r.midRuleAction(rule, *pending)), nil
		}
		switch {
		case t.isSymbol():
			items = append(items, r.symbol())
		case t.kind == action:
			pending = new(r.advance())
		case t.kind == directive && t.text == "prec":
			prec = r.precedence()
		default:
			more = r.skipAnnotation()
		}
	}
	if len(items) > 0 {
		at = items[0].Span.To(items[len(items)-1].Span)
	}
	alternative := grammar.NewSeq(at, items...)
	alternative.Prec = prec
	rule.Body.Items = append(rule.Body.Items, alternative)
}

func (r *reader) precedence() *grammar.Expr {
	r.advance()
	if !r.peek().isSymbol() {
		r.expected("a token after %prec")
		return nil
	}
	return r.symbol()
}

// skipAnnotation passes over a part of an alternative that has no bearing on the automaton.
func (r *reader) skipAnnotation() bool {
	switch t := r.peek(); {
	case t.kind == tag, t.isSign("=") && r.tokens[1].kind == action:
	case t.kind != directive:
		return false
	case t.text == "empty", t.text == "merge":
	case t.text == "dprec", t.text == "expect", t.text == "expect-rr":
		r.advance()
	case t.text == "?":
		r.fail(diag.Unsupported, t, "Bison's predicates are not supported")
	default:
		return false
	}
	r.advance()
	return true
}

// midRuleAction makes an empty rule of an action, as yacc does: the parser must commit to the alternative there.
func (r *reader) midRuleAction(host *grammar.Rule, code token) *grammar.Expr {
	r.actions[host.Name]++
	brace := code.span.File.Span(code.span.Start, code.span.Start+1)
	rule := &grammar.Rule{
		Name: fmt.Sprintf("%s%s%d", host.Name, actionMark, r.actions[host.Name]),
		Span: brace, Role: grammar.Phrase, Hidden: true, Body: grammar.NewSeq(brace),
	}
	r.g.Rules = append(r.g.Rules, rule)
	return grammar.NewRef(code.span, rule.Name)
}

// actionMark is in the name of each mid-rule action, and can be in no name of the user's.
const actionMark = "@action"
