package convert

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// excludeReserved is subtractReserved for a backtracking matcher, which must
// also be kept from settling for the front of a reserved word.
func (d *draft) excludeReserved() {
	for _, token := range d.terminals() {
		words := d.reservedIn(token)
		if words == nil {
			continue
		}
		_, longer := d.automaton(token.Body).extensions()
		token.Body = except(token.Body, choice(words...))
		if len(longer) > 0 {
			token.Body = seq(token.Body, &grammar.Expr{Kind: grammar.Ahead, Negated: true, Items: []*grammar.Expr{character(longer)}})
		}
	}
}

// preferLongest rewrites each token whose first match, which is the one that
// Python takes, is not always its longest, or that can be empty.
func (d *draft) preferLongest() {
	bodies := map[*grammar.Rule]*grammar.Expr{}
	for _, d.current = range d.terminals() {
		a := d.automaton(d.current.Body)
		switch {
		case !a.accepts[dfa.Start] && d.firstIsLongest(d.current.Body):
		case a.guarded:
			d.diags.Warnf(inexact, d.current.Span, "Lark takes the first match of %s, which is not always the longest", d.current.Name)
		case a.accepts[dfa.Start]:
			bodies[d.current] = d.writeOut(d.automaton(except(d.current.Body, empty)))
		default:
			bodies[d.current] = d.writeOut(a)
		}
	}
	for rule, body := range bodies {
		rule.Body = body
	}
}

// firstIsLongest compares e with itself made lazy, which the lexer matches by order of preference.
func (d *draft) firstIsLongest(e *grammar.Expr) bool {
	lazy := grammar.NewRepeat(e.Span, e, 1, 1)
	lazy.Lazy = true
	return !slices.ContainsFunc(d.dfa(e, lazy).States, func(state dfa.State) bool {
		accepts := func(token int) bool {
			return slices.ContainsFunc(state.Accepts, func(a dfa.Accept) bool { return a.Token == token })
		}
		return accepts(0) && !accepts(1)
	})
}
