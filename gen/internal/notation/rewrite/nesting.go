package rewrite

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// A nesting is a token that may stand inside itself. The passes need an automaton
// for each token, so it is first written to a fixed depth, as its opener and a chain of rules
//
//	rest ::= (toOpener rest')* toCloser
//
// where toOpener and toCloser are text up to and including the next delimiter.
// A target that has recursion in tokens then closes the chain into a loop.
type nesting struct {
	rule                 *grammar.Rule // its body is the whole token
	opener, item, closer *grammar.Expr
	outermost, second    *grammar.Rule // of the chain
	users                []*grammar.Rule
	// unbounded is set once every use nests to any depth.
	unbounded bool
}

// boundNesting writes each token that nests to a fixed depth.
func (d *Draft) boundNesting() {
	for _, rule := range slices.Clone(d.Rules) {
		if rule.Body.Mark == grammar.NestedEnclosure {
			d.Current = rule
			d.nestings = append(d.nestings, d.bound(rule))
		}
	}
	for _, n := range d.nestings {
		n.users = slices.DeleteFunc(d.Terminals(), func(token *grammar.Rule) bool { return !d.Reach(token)[n.outermost] })
	}
}

func (d *Draft) bound(rule *grammar.Rule) *nesting {
	parts := rule.Body.Items
	n := &nesting{rule: rule, opener: parts[0], item: parts[1].Items[0], closer: parts[2]}
	notAt := func(e *grammar.Expr) *grammar.Expr {
		return &grammar.Expr{Kind: grammar.Ahead, Span: e.Span, Negated: true, Items: []*grammar.Expr{e}}
	}
	text := build.Repeat(build.Seq(notAt(n.closer), notAt(n.opener), n.item), 0, grammar.Unbounded)
	upTo := func(suffix string, delimiter *grammar.Expr) *grammar.Expr {
		a := d.Automaton(build.Seq(text, delimiter))
		if a.Guarded {
			d.Diagnostics.Warnf(Inexact, rule.Span, "in %s a delimiter of %s counts whatever text follows it", d.Target, rule.Name)
		}
		return build.Ref(d.Add(rule.Name+suffix, grammar.Token, d.WriteOut(a)))
	}
	toOpener, toCloser := upTo("-to-opener", build.Seq(notAt(n.closer), n.opener)), upTo("-to-closer", n.closer)
	chain := make([]*grammar.Rule, limits.ConvertedNesting)
	for i := range chain {
		chain[i] = d.Add(rule.Name+"-rest", grammar.Token, toCloser)
	}
	for i, inner := range chain[1:] {
		chain[i].Body = build.Seq(build.Repeat(build.Seq(toOpener, build.Ref(inner)), 0, grammar.Unbounded), toCloser)
	}
	n.outermost, n.second = chain[0], chain[1]
	rule.Body = build.Seq(n.opener, build.Ref(n.outermost))
	return n
}

// NestExactly lets tokens nest to any depth, in a form that needs no lexer. No later pass may ask for their automata.
func (d *Draft) NestExactly() {
	for _, n := range d.nestings {
		d.unbound(n, n.second, build.Ref(n.outermost))
	}
}

// NestAsWritten is NestExactly in the form that readers know as a token that nests:
// an opener, a repetition that includes the token, and a closer.
func (d *Draft) NestAsWritten() {
	var rests []*grammar.Expr
	for _, n := range d.nestings {
		d.Current = n.rule
		item := d.Automaton(n.item)
		every := func(int32) bool { return true }
		if len(item.Out(dfa.Start, every).Intersect(d.Automaton(build.Choice(n.opener, n.closer)).Out(dfa.Start, every))) > 0 {
			d.Diagnostics.Warnf(Inexact, n.rule.Span, "%s cannot say that a delimiter inside %s is never plain text; that is left to the reader's lexer", d.Target, n.rule.Name)
		}
		// Written out, these use no rule that has been dropped, and no lookahead.
		content := build.Repeat(build.Choice(build.Ref(n.rule), d.WriteOut(item)), 0, grammar.Unbounded)
		rests = append(rests, build.Seq(content, d.WriteOut(d.Automaton(n.closer))))
	}
	for i, n := range d.nestings {
		d.unbound(n, n.outermost, rests[i])
	}
}

// unbound puts a recursive expression in place of a rule of the chain.
func (d *Draft) unbound(n *nesting, link *grammar.Rule, recursive *grammar.Expr) {
	// A pass may have written a token out from its automaton, depth and all.
	n.unbounded = slices.Contains(d.Rules, n.outermost) && !slices.ContainsFunc(n.users, func(token *grammar.Rule) bool {
		return slices.Contains(d.Rules, token) && !d.Reach(token)[n.outermost]
	})
	d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind == grammar.Ref && e.Text == link.Name {
			return recursive
		}
		return e
	})
}

func (d *Draft) warnOfBoundedNesting() {
	for _, n := range d.nestings {
		if !n.unbounded {
			d.Diagnostics.Warnf(Inexact, n.rule.Span, "in %s %s nests only %d deep", d.Target, n.rule.Name, limits.ConvertedNesting)
		}
	}
}
