package antlr

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A cycle is lexer rules that use one another.
type cycle struct {
	lexer *grammar.Grammar
	rules []*grammar.Rule
	// written has their bodies as the grammar gives them.
	written map[*grammar.Rule]*grammar.Expr
}

// removeRecursion restates recursive lexer rules in the forms that the lexer has:
// a token that nests, one whose closer repeats its opener, or a regular one.
func removeRecursion(lexer *grammar.Grammar) (findings diag.List) {
	graph := lexer.Graph()
	for _, group := range graph.Groups() {
		if !graph.Cyclic(group) {
			continue
		}
		c := cycle{lexer: lexer, written: map[*grammar.Rule]*grammar.Expr{}}
		for _, i := range group {
			r := lexer.Rules[i]
			c.rules, c.written[r] = append(c.rules, r), r.Body
		}
		findings = append(findings, c.restate()...)
	}
	return findings
}

func (c cycle) restate() (findings diag.List) {
	first := c.rules[0]
	switch {
	case c.asLoop(), c.repeater() == nil && c.asPadding():
	case !c.isInAnotherCycle() && c.asNesting():
		for r := c.repeater(); r != nil; r = c.repeater() {
			if depth, exact := c.unrollInto(r); !exact {
				findings.Warnf(approximated, r.Span, "in `%s`, `%s` is at most %d deep; it nests without limit only in a token that uses it once", r.Name, first.Name, depth)
			}
		}
	default:
		if depth, exact := c.unrollInPlace(); !exact {
			findings.Warnf(approximated, first.Span, "`%s` matches only text in which it is at most %d deep; "+
				"a token nests without limit if it is an opener, a repetition that includes the token, and a closer", first.Name, depth)
		}
	}
	return findings
}

// member returns the rule of the cycle that e refers to, or nil.
func (c cycle) member(e *grammar.Expr) *grammar.Rule {
	if i := slices.IndexFunc(c.rules, func(r *grammar.Rule) bool { return e.Kind == grammar.Ref && r.Name == e.Text }); i >= 0 {
		return c.rules[i]
	}
	return nil
}

func (c cycle) isUsedIn(e *grammar.Expr) bool {
	return c.member(e) != nil || slices.ContainsFunc(e.Items, c.isUsedIn)
}

// asLoop handles a rule that uses itself only at its end.
func (c cycle) asLoop() bool {
	r := c.rules[0]
	rounds, endings, ok := c.cutAtTail(r.Body)
	if len(c.rules) > 1 || !ok {
		return false
	}
	at := r.Body.Span
	r.Body = grammar.NewSeq(at, grammar.NewRepeat(at, grammar.NewChoice(at, rounds...), 0, grammar.Unbounded), grammar.NewChoice(at, endings...))
	return true
}

// cutAtTail returns what e can match before a final use of the cycle, and what it can match without one.
func (c cycle) cutAtTail(e *grammar.Expr) (rounds, endings []*grammar.Expr, ok bool) {
	nothing := []*grammar.Expr{grammar.NewSeq(e.Span)}
	switch last := len(e.Items) - 1; {
	case !c.isUsedIn(e):
		return nil, []*grammar.Expr{e}, true
	case e.Kind == grammar.Ref:
		return nothing, nil, true
	case e.Kind == grammar.Seq && !slices.ContainsFunc(e.Items[:last], c.isUsedIn):
		rounds, endings, ok = c.cutAtTail(e.Items[last])
		for _, tails := range [][]*grammar.Expr{rounds, endings} {
			for i, tail := range tails {
				tails[i] = grammar.NewSeq(e.Span, append(slices.Clone(e.Items[:last]), tail)...)
			}
		}
		return rounds, endings, ok
	case e.IsOption():
		endings = nothing
	case e.Kind != grammar.Choice:
		return nil, nil, false
	}
	for _, item := range e.Items {
		moreRounds, moreEndings, ok := c.cutAtTail(item)
		if !ok {
			return nil, nil, false
		}
		rounds, endings = append(rounds, moreRounds...), append(endings, moreEndings...)
	}
	return rounds, endings, true
}

// repeater returns a rule that matches the cycle's more than once, which the lexer cannot
// do with what nests, or nil. It is one that uses no other such rule.
func (c cycle) repeater() *grammar.Rule {
	const several = 2
	rules, known := c.lexer.Index(), map[string]int{}
	var uses func(e *grammar.Expr) int
	uses = func(e *grammar.Expr) (n int) {
		switch r := rules[e.Text]; {
		case c.member(e) != nil:
			return 1
		case e.Kind == grammar.Ref && r != nil:
			if _, seen := known[r.Name]; !seen {
				known[r.Name] = 0
				known[r.Name] = uses(r.Body)
			}
			return known[r.Name]
		case e.Kind == grammar.Repeat:
			return min(several*uses(e.Items[0]), several)
		}
		for _, item := range e.Items {
			if e.Kind == grammar.Choice {
				n = max(n, uses(item))
			} else {
				n = min(n+uses(item), several)
			}
		}
		return n
	}
	graph := c.lexer.Graph()
	for _, group := range graph.Groups() {
		r := c.lexer.Rules[group[0]]
		if !graph.Cyclic(group) && !slices.Contains(c.rules, r) && uses(r.Body) == several {
			return r
		}
	}
	return nil
}

// isInAnotherCycle reports whether some other recursive rule uses the cycle's, as it then does any number of times.
func (c cycle) isInAnotherCycle() bool {
	graph := c.lexer.Graph()
	own := graph.Number[c.rules[0].Name]
	return slices.ContainsFunc(graph.Groups(), func(group []int) bool {
		return graph.Cyclic(group) && !slices.Contains(group, own) && graph.Reach(group[0])[own]
	})
}

// A bracket is a rule of the form "opener (item | bracket)* closer".
type bracket struct {
	rule                 *grammar.Rule
	opener, loop, closer *grammar.Expr
}

func (c cycle) bracketOf(r *grammar.Rule) (b bracket, ok bool) {
	parts := r.Body.Elements()
	i := slices.IndexFunc(parts, c.isUsedIn)
	if i < 1 || i == len(parts)-1 || !parts[i].IsStar() || slices.ContainsFunc(parts[i+1:], c.isUsedIn) {
		return b, false
	}
	at := r.Body.Span
	b = bracket{r, grammar.NewSeq(at, parts[:i]...), parts[i], grammar.NewSeq(at, parts[i+1:]...)}
	return b, !b.opener.Equal(b.closer)
}

// asNesting handles brackets that differ only in their openers, and choices among them.
func (c cycle) asNesting() bool {
	var brackets []bracket
	var openers []*grammar.Expr
	for _, r := range c.rules {
		if b, ok := c.bracketOf(r); ok {
			if len(brackets) > 0 && (!b.loop.Equal(brackets[0].loop) || !b.closer.Equal(brackets[0].closer)) {
				return false
			}
			brackets, openers = append(brackets, b), append(openers, b.opener)
		}
	}
	if len(brackets) == 0 {
		return false
	}
	first := brackets[0]
	items, ok := c.plainItems(first.loop.Items[0], map[*grammar.Rule]bool{})
	if !ok {
		return false
	}
	at, nested := first.rule.Body.Span, first.rule
	if len(brackets) > 1 {
		nested = &grammar.Rule{Name: first.rule.Name + "_nested", Span: first.rule.Span, Role: grammar.Token}
		c.lexer.Rules = append(c.lexer.Rules, nested)
		for _, b := range brackets {
			opens := &grammar.Expr{Kind: grammar.Ahead, Span: at, Items: []*grammar.Expr{b.opener}}
			b.rule.Body = grammar.NewSeq(b.rule.Body.Span, opens, grammar.NewRef(at, nested.Name))
		}
	}
	// A greedy loop over any character runs to the last closer, whatever is inside.
	if first.loop.Lazy || !slices.ContainsFunc(items, isWildcard) {
		items = slices.Insert(items, 0, grammar.NewRef(at, nested.Name))
	}
	loop := first.loop.WithItems([]*grammar.Expr{grammar.NewChoice(at, items...)})
	nested.Body = grammar.NewSeq(at, grammar.NewChoice(at, openers...), loop, first.closer)
	return true
}

// plainItems returns what a bracket's loop repeats, other than brackets.
func (c cycle) plainItems(e *grammar.Expr, seen map[*grammar.Rule]bool) (items []*grammar.Expr, ok bool) {
	switch r := c.member(e); {
	case !c.isUsedIn(e):
		return []*grammar.Expr{e}, true
	case r != nil:
		if _, isBracket := c.bracketOf(r); isBracket || seen[r] {
			return nil, true
		}
		seen[r] = true
		return c.plainItems(r.Body, seen)
	case e.Kind != grammar.Choice:
		return nil, false
	}
	for _, alternative := range e.Items {
		more, ok := c.plainItems(alternative, seen)
		if !ok {
			return nil, false
		}
		items = append(items, more...)
	}
	return items, true
}

// asPadding handles "X: '=' X '=' | '[' .*? ']'", which has as many marks after its core as before.
// It is written into the rules that use it, since what they add belongs to the closer.
func (c cycle) asPadding() bool {
	r := c.rules[0]
	alternatives := r.Body.Alternatives()
	i := slices.IndexFunc(alternatives, c.isUsedIn)
	if len(c.rules) > 1 || len(alternatives) != 2 || c.isUsedIn(alternatives[1-i]) {
		return false
	}
	padded, core := alternatives[i].Elements(), alternatives[1-i].Elements()
	if len(padded) != 3 || c.member(padded[1]) == nil || c.isUsedIn(padded[0]) || !padded[0].Equal(padded[2]) ||
		!slices.ContainsFunc(core, func(e *grammar.Expr) bool { return e.IsStar() && e.Lazy }) {
		return false
	}
	at := r.Body.Span
	marks := grammar.NewRepeat(at, padded[0], 0, grammar.Unbounded)
	marks.Label = "marks"
	r.Body = grammar.NewSeq(at, slices.Concat([]*grammar.Expr{marks}, core, []*grammar.Expr{{Kind: grammar.Same, Span: at, Text: marks.Label}})...)
	for _, user := range c.lexer.Rules {
		user.Body = c.substitute(user.Body, func(*grammar.Rule) *grammar.Expr { return r.Body.Clone() })
	}
	return true
}

func (c cycle) substitute(e *grammar.Expr, body func(*grammar.Rule) *grammar.Expr) *grammar.Expr {
	return e.Map(func(e *grammar.Expr) *grammar.Expr {
		if r := c.member(e); r != nil {
			return body(r)
		}
		return e
	})
}
