package factor

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// A writer makes a rule of each state that the start rule leads to. Each rule
// begins with a token, and takes the blanks after each of its tokens.
type writer struct {
	*factorer
	tokens *tokenWriter
	rules  map[variant]*grammar.Rule
	queue  []variant
	// helpers are the rules that stand for no rule of the user's.
	helpers map[*grammar.Rule]bool
}

// A variant is the sentences of a state that fit between two tokens. The caller
// knows both tokens' kinds, so no variant is a guess that only its end confirms.
type variant struct {
	state *state
	// It begins with one of heads, or if mayEnd is empty.
	heads  edges
	mayEnd bool
	// parted holds the tails after which it must end in a blank.
	parted edges
}

// rulesPerSymbol keeps the result in proportion to the grammar.
const rulesPerSymbol = 14

// write returns what matches the start symbol, and makes the rules for it.
// Unless the allowance is 0, it stops and reports false if those are too many.
func (w *writer) write(start *symbol) (e *grammar.Expr, ok bool) {
	e = build.OrNothing(w.whole(w.alone(start), 0))
	for i := 0; i < len(w.queue) && !w.Failed(); i++ {
		if w.allowance > 0 && len(w.queue) > rulesPerSymbol*w.symbols.written {
			return nil, false
		}
		v := w.queue[i]
		w.owner = v.state.owner
		w.rules[v].Body = build.OrNothing(w.body(v))
	}
	return e, true
}

func (w *writer) whole(s *state, parted edges) *grammar.Expr {
	return w.use(variant{s, anyEdge, true, parted})
}

// use returns what matches a variant, or nil if that has no sentence.
func (w *writer) use(v variant) *grammar.Expr {
	s := v.state
	v = variant{s, v.heads & s.heads, v.mayEnd && s.nullable, v.parted & s.tails}
	switch {
	case v.heads == 0 && v.mayEnd:
		return build.Empty
	case v.heads == 0:
		return nil
	case w.rules[v] == nil:
		w.rules[v] = w.newRule(v)
		w.queue = append(w.queue, v)
	}
	return build.Ref(w.rules[v])
}

func (w *writer) newRule(v variant) *grammar.Rule {
	w.Current = v.state.owner
	if s := v.state.symbol(); s == nil || s.kind != ruleSymbol {
		rule := w.Add(w.Origin(w.Current).Name+"-part", grammar.Phrase, build.Empty)
		w.helpers[rule] = true
		return rule
	}
	var suffix string
	if v.heads != v.state.heads {
		suffix += "-from-" + v.heads.union().String()
	} else if v.mayEnd != v.state.nullable {
		suffix += "-nonempty"
	}
	if v.parted != 0 {
		suffix += "-before-word"
	}
	if suffix == "" {
		return w.Current
	}
	return w.Add(w.Current.Name+suffix, grammar.Phrase, build.Empty)
}

// An alternative remembers where its first symbol stood, so that a rule keeps the user's order.
type alternative struct {
	order int
	text  *grammar.Expr
}

func (w *writer) body(v variant) *grammar.Expr {
	if s := v.state.symbol(); s != nil && s.literal != nil {
		return s.literal
	}
	p := w.planOf(planKey{state: v.state, parted: v.parted})
	if p.counted != nil {
		return w.counted(p.counted, v)
	}
	var all []alternative
	for _, c := range p.calls {
		all = append(all, alternative{c.order, w.call(c, variant{v.state, v.heads, v.mayEnd && !p.ends, v.parted})})
	}
	for _, g := range w.groupShifts(p.shifts) {
		if members := w.alphabet.having(g.members, v.heads); len(members) > 0 {
			all = append(all, alternative{g.order, build.Seq(w.tokens.spell(members, g.terminals, w.owner), w.afterToken(g.tail, g.rest, v.parted))})
		}
	}
	slices.SortStableFunc(all, func(a, b alternative) int { return a.order - b.order })
	var texts []*grammar.Expr
	for _, a := range all {
		texts = append(texts, a.text)
	}
	if p.ends && v.mayEnd {
		texts = append(texts, build.Empty)
	}
	return build.Choice(texts...)
}

func (w *writer) counted(s *symbol, v variant) *grammar.Expr {
	item := w.alone(s.parts[0])
	least := s.least
	if !v.mayEnd {
		least = max(least, 1)
	}
	if v.heads == item.heads {
		return build.Repeat(w.whole(item, v.parted), least, s.most)
	}
	others := build.Repeat(w.whole(item, v.parted), max(least-1, 0), build.OneFewer(s.most))
	return build.Repeat(build.Seq(w.use(variant{item, v.heads, false, v.parted}), others), min(least, 1), 1)
}

// call writes the callee once for each boundary. There are several only where a conflict was left.
func (w *writer) call(c call, v variant) *grammar.Expr {
	all := boundaries(c.callee.tails, c.rest, v.parted)
	restFits := c.rest.heads&^v.heads == 0 && (v.mayEnd || !c.rest.nullable)
	if len(all) == 1 && (restFits || !c.callee.nullable) {
		return build.Seq(w.use(variant{c.callee, v.heads, true, all[0].parted}), w.whole(c.rest, v.parted))
	}
	var ways []*grammar.Expr
	for _, b := range all {
		ways = append(ways, build.Seq(w.use(variant{c.callee, v.heads, false, b.parted}), w.use(variant{c.rest, b.heads, b.mayEnd, v.parted})))
	}
	if c.callee.nullable {
		ways = append(ways, w.use(variant{c.rest, v.heads, v.mayEnd, v.parted}))
	}
	return build.Choice(ways...)
}

// afterToken matches the blanks after a token with this tail, and then rest.
func (w *writer) afterToken(tail edge, rest *state, parted edges) *grammar.Expr {
	if w.blanks == nil {
		return w.whole(rest, parted)
	}
	joining := rest.heads.joining(tail)
	return build.Choice(
		build.Seq(w.blanks.Optional, w.use(variant{rest, rest.heads &^ joining, !parted.has(tail), parted})),
		build.Seq(w.blanks.Required, w.use(variant{rest, joining, parted.has(tail), parted})))
}
