package antlr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// These bound a token once other rules are written into it.
const (
	deepest    = 8
	mostParts  = 2000
	mostStates = 2000
)

// unrolled has, for each rule of a cycle, a body that does not use the cycle.
type unrolled map[*grammar.Rule]*grammar.Expr

func (u unrolled) body(r *grammar.Rule) *grammar.Expr { return u[r] }

// unrollInPlace replaces the cycle's own bodies.
func (c cycle) unrollInPlace() (depth int, exact bool) {
	var users []*grammar.Expr
	inline := c.inliner()
	for _, r := range c.lexer.Rules {
		if user := inline(grammar.NewRef(r.Span, r.Name)); c.isUsedIn(user) {
			users = append(users, user)
		}
	}
	bodies, depth, exact := c.unroll(users)
	for _, r := range c.rules {
		r.Body = bodies[r]
	}
	return depth, exact
}

// unrollInto gives one rule a copy of the cycle, and leaves that as it is for all others.
func (c cycle) unrollInto(r *grammar.Rule) (depth int, exact bool) {
	user := r.Body.Map(c.inliner())
	bodies, depth, exact := c.unroll([]*grammar.Expr{user})
	r.Body = c.substitute(user, bodies.body)
	return depth, exact
}

// inliner returns a function that writes out a reference to a rule through which the cycle is used. It leaves recursive ones.
func (c cycle) inliner() func(*grammar.Expr) *grammar.Expr {
	graph, bodies := c.lexer.Graph(), map[string]*grammar.Expr{}
	inline := func(e *grammar.Expr) *grammar.Expr {
		if body := bodies[e.Text]; e.Kind == grammar.Ref && body != nil {
			return body
		}
		return e
	}
	for _, group := range graph.Groups() {
		r := c.lexer.Rules[group[0]]
		if body := r.Body.Map(inline); !graph.Cyclic(group) && !slices.Contains(c.rules, r) && c.isUsedIn(body) {
			bodies[r.Name] = body
		}
	}
	return inline
}

// unroll writes the rules into themselves until that adds no text to what they match, which is soon
// where the recursion only repeats. Failing that it stops before their users grow too large, and is not exact.
func (c cycle) unroll(users []*grammar.Expr) (bodies unrolled, depth int, exact bool) {
	bodies = unrolled{}
	for _, r := range c.rules {
		bodies[r] = grammar.NewClass(r.Span, nil)
	}
	for size := 0; depth < deepest && size < mostParts; depth++ {
		deeper := unrolled{}
		for _, r := range c.rules {
			deeper[r] = c.substitute(c.written[r], bodies.body)
			size += deeper[r].Size()
		}
		if depth > 0 && !c.fit(users, deeper) {
			break
		}
		if depth > 0 && !slices.ContainsFunc(c.rules, func(r *grammar.Rule) bool { return !c.matchAlike(bodies[r], deeper[r]) }) {
			return bodies, depth, true
		}
		bodies = deeper
	}
	return bodies, depth, false
}

// fit reports whether the users' automaton stays small with these bodies, as far as that can be told.
func (c cycle) fit(users []*grammar.Expr, bodies unrolled) bool {
	var tokens []*grammar.Expr
	for _, user := range users {
		if token := c.substitute(user, bodies.body); c.isRegular(token) {
			tokens = append(tokens, token)
		}
	}
	return dfa.Fits(tokens, c.lexer.Index(), mostStates)
}

// isRegular reports whether e uses no recursive rule, and so has an automaton.
func (c cycle) isRegular(e *grammar.Expr) bool {
	graph := c.lexer.Graph()
	reached := graph.Reach(graph.Named(e)...)
	return !slices.ContainsFunc(graph.Groups(), func(group []int) bool { return reached[group[0]] && graph.Cyclic(group) })
}

func (c cycle) matchAlike(a, b *grammar.Expr) bool {
	if !c.isRegular(a) || !c.isRegular(b) {
		return false
	}
	automaton, err := dfa.Build([]*grammar.Expr{a, b}, c.lexer.Index())
	return err == nil && !slices.ContainsFunc(automaton.States, func(s dfa.State) bool {
		return len(s.Accepts) > 0 && s.Accepts[0].Token == s.Accepts[len(s.Accepts)-1].Token && s.Accepts[0].Token != dfa.Holds
	})
}
