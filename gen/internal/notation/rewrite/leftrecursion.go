package rewrite

import (
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// A leftRewriter removes the two things that make a top-down matcher loop
// without reading: left recursion, and repetition of what may be empty.
type leftRewriter struct {
	*Draft
	// nonEmpty gives, for a rule that may be empty, the rule for all its other sentences.
	nonEmpty map[string]*grammar.Rule
	// pending gives, for such a rule that has no body yet, the rule that it comes from.
	pending map[*grammar.Rule]*grammar.Rule
	// members numbers the rules of the cycle that is being solved.
	members map[string]int
}

// An equation gives the sentences of an expression that are not empty, by how
// they begin: with no member of the cycle, or with a member and then after[member].
type equation struct {
	base  *grammar.Expr
	after map[int]*grammar.Expr
}

// RemoveLeftRecursion turns left recursion into repetition, and leaves no
// repetition or option of what is nullable.
func (d *Draft) RemoveLeftRecursion() {
	d.nullable = (&grammar.Grammar{Rules: d.Rules}).Nullable()
	defer func() { d.nullable = nil }()
	l := &leftRewriter{Draft: d, nonEmpty: map[string]*grammar.Rule{}, pending: map[*grammar.Rule]*grammar.Rule{}}
	for _, cycle := range d.cycles(func(rule *grammar.Rule) []*grammar.Rule { return l.leftCorners(rule.Body) }) {
		l.solve(cycle)
	}
	l.members = nil
	d.Each(func(rule *grammar.Rule) *grammar.Expr {
		if from := l.pending[rule]; from != nil {
			rule.Body = build.OrNothing(l.equationOf(from.Body).base)
		}
		return rule.Body.Map(l.repeatNonEmpty)
	})
}

// leftCorners returns the rules that e can begin with.
func (l *leftRewriter) leftCorners(e *grammar.Expr) []*grammar.Rule {
	if e.Kind == grammar.Ref {
		return []*grammar.Rule{l.ByName[e.Text]}
	}
	var leftCorners []*grammar.Rule
	for _, item := range Leading(e, l.nullable) {
		leftCorners = append(leftCorners, l.leftCorners(item)...)
	}
	return leftCorners
}

func (l *leftRewriter) repeatNonEmpty(e *grammar.Expr) *grammar.Expr {
	switch {
	case e.Kind != grammar.Repeat || !l.nullable.Of(e.Items[0]):
		return e
	case e.Max == 1:
		return e.Items[0]
	}
	return build.Repeat(build.OrNothing(l.equationOf(e.Items[0]).base).Map(l.repeatNonEmpty), 0, e.Max)
}

// nonEmptyRule returns the rule for the sentences of the named one that are not empty.
func (l *leftRewriter) nonEmptyRule(name string) *grammar.Rule {
	rule := l.ByName[name]
	if !l.nullable.Of(build.Ref(rule)) {
		return rule
	}
	if l.nonEmpty[name] == nil {
		nonEmpty := l.Add(name+"-nonempty", rule.Role, nil)
		l.nonEmpty[name], l.pending[nonEmpty], l.Parent[nonEmpty] = nonEmpty, rule, l.Origin(rule)
	}
	return l.nonEmpty[name]
}

func (l *leftRewriter) equationOf(e *grammar.Expr) equation {
	if e.Kind == grammar.Ref {
		if member, ok := l.members[e.Text]; ok {
			return equation{after: map[int]*grammar.Expr{member: build.Empty}}
		}
		return equation{base: build.Ref(l.nonEmptyRule(e.Text))}
	}
	if !l.nullable.Of(e) && !l.beginsWithMember(e) {
		return equation{base: e}
	}
	var terms []equation
	switch e.Kind {
	case grammar.Choice:
		for _, item := range e.Items {
			terms = append(terms, l.equationOf(item))
		}
	case grammar.Repeat:
		return l.repeatEquation(e)
	case grammar.Seq:
		leading := Leading(e, l.nullable)
		rest := build.Seq(e.Items[len(leading):]...)
		for i, item := range slices.Backward(leading) {
			if i > 0 {
				rest = l.Share(rest)
			}
			terms = append(terms, l.followedBy(l.equationOf(item), rest))
			rest = build.Seq(item, rest)
		}
		slices.Reverse(terms)
	}
	return sum(terms...)
}

func (l *leftRewriter) beginsWithMember(e *grammar.Expr) bool {
	return l.members != nil && slices.ContainsFunc(l.leftCorners(e), func(rule *grammar.Rule) bool {
		_, ok := l.members[rule.Name]
		return ok
	})
}

func (l *leftRewriter) repeatEquation(e *grammar.Expr) equation {
	item, least := e.Items[0], max(e.Min, 1)
	switch {
	case e.Max == 0:
		return equation{}
	case e.Max == 1:
		return l.equationOf(item)
	case !l.beginsWithMember(item):
		if l.nullable.Of(item) {
			least = 1
		}
		return equation{base: build.Repeat(l.equationOf(item).base, least, e.Max)}
	}
	return l.followedBy(l.equationOf(item), build.Repeat(l.Share(item), least-1, build.OneFewer(e.Max)))
}

func (l *leftRewriter) followedBy(q equation, rest *grammar.Expr) equation {
	if len(q.after) > 1 || len(q.after) == 1 && q.base != nil {
		rest = l.Share(rest)
	}
	longer := equation{base: build.Seq(q.base, rest), after: map[int]*grammar.Expr{}}
	for member, after := range q.after {
		longer.after[member] = build.Seq(after, rest)
	}
	return longer
}

func sum(terms ...equation) equation {
	var bases []*grammar.Expr
	afters := map[int][]*grammar.Expr{}
	for _, term := range terms {
		bases = append(bases, term.base)
		for member, after := range term.after {
			afters[member] = append(afters[member], after)
		}
	}
	total := equation{base: build.Choice(bases...), after: map[int]*grammar.Expr{}}
	for member, ways := range afters {
		total.after[member] = build.Choice(ways...)
	}
	return total
}

// solve eliminates the members one by one, the last first, so that each comes
// to begin only with earlier ones. X = b | X a has the solution b a*.
func (l *leftRewriter) solve(cycle []*grammar.Rule) {
	// The rule that the others most often begin with goes first. It then gets one loop for all their operators.
	leads := map[*grammar.Rule]int{}
	for _, rule := range cycle {
		for _, corner := range l.leftCorners(rule.Body) {
			leads[corner]++
		}
	}
	slices.SortStableFunc(cycle, func(a, b *grammar.Rule) int { return leads[b] - leads[a] })
	l.members = map[string]int{}
	for i, rule := range cycle {
		l.members[rule.Name] = i
	}
	equations := make([]equation, len(cycle))
	for i, rule := range cycle {
		l.Current = rule
		equations[i] = l.equationOf(rule.Body)
	}
	for i := len(cycle) - 1; i >= 0 && !l.Failed(); i-- {
		l.Current = cycle[i]
		solved := equations[i]
		loop := build.Repeat(solved.after[i], 0, grammar.Unbounded)
		delete(solved.after, i)
		if i > 0 {
			solved, loop = l.shareTerms(solved), l.Share(loop)
		}
		l.define(cycle, i, solved, loop)
		for j, q := range equations[:i] {
			if after, ok := q.after[i]; ok {
				delete(q.after, i)
				equations[j] = sum(q, l.followedBy(solved, build.Seq(loop, after)))
			}
		}
	}
}

func (l *leftRewriter) shareTerms(q equation) equation {
	q.base = l.Share(q.base)
	for _, member := range slices.Sorted(maps.Keys(q.after)) {
		q.after[member] = l.Share(q.after[member])
	}
	return q
}

func (l *leftRewriter) define(cycle []*grammar.Rule, i int, q equation, loop *grammar.Expr) {
	beginnings := []*grammar.Expr{q.base}
	for _, member := range slices.Sorted(maps.Keys(q.after)) {
		beginnings = append(beginnings, build.Seq(build.Ref(l.nonEmptyRule(cycle[member].Name)), q.after[member]))
	}
	nonEmpty := l.nonEmptyRule(cycle[i].Name)
	nonEmpty.Body = build.OrNothing(build.Seq(build.Choice(beginnings...), loop))
	delete(l.pending, nonEmpty)
	if nonEmpty != cycle[i] {
		cycle[i].Body = build.Repeat(build.Ref(nonEmpty), 0, 1)
	}
}
