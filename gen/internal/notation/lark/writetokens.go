package lark

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// excludeReserved is subtractReserved for a backtracking matcher, which must
// also be kept from settling for the front of a reserved word.
func excludeReserved(d *rewrite.Draft) {
	for _, token := range d.Terminals() {
		words := d.ReservedIn(token)
		if words == nil {
			continue
		}
		_, longer := d.Automaton(token.Body).Extensions()
		token.Body = notBefore(build.Except(token.Body, build.Choice(words...)), longer)
	}
}

// preferLongest rewrites each token whose first match, which is the one that
// Python takes, is not always its longest, or that can be empty.
func preferLongest(d *rewrite.Draft) {
	bodies := map[*grammar.Rule]*grammar.Expr{}
	for _, d.Current = range d.Terminals() {
		a := d.Automaton(d.Current.Body)
		switch {
		case !a.Accepts[dfa.Start] && firstIsLongest(d, d.Current.Body):
		case a.Guarded:
			d.Diagnostics.Warnf(rewrite.Inexact, d.Current.Span, "Lark takes the first match of %s, which is not always the longest", d.Current.Name)
		case a.Accepts[dfa.Start]:
			bodies[d.Current] = d.WriteOut(d.Automaton(build.Except(d.Current.Body, build.Empty)))
		default:
			bodies[d.Current] = d.WriteOut(a)
		}
	}
	for rule, body := range bodies {
		rule.Body = body
	}
}

// firstIsLongest compares e with itself made lazy, which the lexer matches by order of preference.
func firstIsLongest(d *rewrite.Draft, e *grammar.Expr) bool {
	lazy := grammar.NewRepeat(e.Span, e, 1, 1)
	lazy.Lazy = true
	return !slices.ContainsFunc(d.DFA(e, lazy).States, func(state dfa.State) bool {
		accepts := func(token int) bool {
			return slices.ContainsFunc(state.Accepts, func(a dfa.Accept) bool { return a.Token == token })
		}
		return accepts(0) && !accepts(1)
	})
}
