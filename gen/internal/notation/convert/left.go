package convert

import (
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A leftRewriter removes the two things that make a top-down matcher loop
// without reading: left recursion, and repetition of what may be empty.
type leftRewriter struct {
	*draft
	// solid gives, for a rule that may be empty, the rule for all its other sentences.
	solid map[string]*grammar.Rule
	// pending gives, for a solid rule that has no body yet, the rule that it comes from.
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

func (d *draft) removeLeftRecursion() {
	d.findEmptiness()
	l := &leftRewriter{draft: d, solid: map[string]*grammar.Rule{}, pending: map[*grammar.Rule]*grammar.Rule{}}
	for _, cycle := range d.cycles(func(rule *grammar.Rule) []*grammar.Rule { return l.corners(rule.Body) }) {
		l.solve(cycle)
	}
	l.members = nil
	d.each(func(rule *grammar.Rule) *grammar.Expr {
		if from := l.pending[rule]; from != nil {
			rule.Body = orNothing(l.equationOf(from.Body).base)
		}
		return rule.Body.Map(l.solidRepeat)
	})
}

// corners returns the rules that e can begin with.
func (l *leftRewriter) corners(e *grammar.Expr) []*grammar.Rule {
	if e.Kind == grammar.Ref {
		return []*grammar.Rule{l.byName[e.Text]}
	}
	var corners []*grammar.Rule
	for _, item := range l.leading(e) {
		corners = append(corners, l.corners(item)...)
	}
	return corners
}

// leading returns the parts of e that its first character can come from.
func (l *leftRewriter) leading(e *grammar.Expr) []*grammar.Expr {
	if e.Kind == grammar.Seq {
		if i := slices.IndexFunc(e.Items, func(item *grammar.Expr) bool { return !l.nullable(item) }); i >= 0 {
			return e.Items[:i+1]
		}
	}
	return e.Items
}

func (l *leftRewriter) solidRepeat(e *grammar.Expr) *grammar.Expr {
	switch {
	case e.Kind != grammar.Repeat || !l.nullable(e.Items[0]):
		return e
	case e.Max == 1:
		return e.Items[0]
	}
	return repeat(orNothing(l.equationOf(e.Items[0]).base).Map(l.solidRepeat), 0, e.Max)
}

// solidRule returns the rule for the sentences of the named one that are not empty.
func (l *leftRewriter) solidRule(name string) *grammar.Rule {
	rule := l.byName[name]
	if !l.nullable(ref(rule)) {
		return rule
	}
	if l.solid[name] == nil {
		solid := l.add(name+"-nonempty", rule.Role, nil)
		l.solid[name], l.pending[solid], l.parent[solid], l.empties[solid.Name] = solid, rule, l.origin(rule), false
	}
	return l.solid[name]
}

func (l *leftRewriter) equationOf(e *grammar.Expr) equation {
	if e.Kind == grammar.Ref {
		if member, ok := l.members[e.Text]; ok {
			return equation{after: map[int]*grammar.Expr{member: empty}}
		}
		return equation{base: ref(l.solidRule(e.Text))}
	}
	if !l.nullable(e) && !l.beginsWithMember(e) {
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
		leading := l.leading(e)
		rest := seq(e.Items[len(leading):]...)
		for i, item := range slices.Backward(leading) {
			if i > 0 {
				rest = l.share(rest)
			}
			terms = append(terms, l.followedBy(l.equationOf(item), rest))
			rest = seq(item, rest)
		}
		slices.Reverse(terms)
	}
	return sum(terms...)
}

func (l *leftRewriter) beginsWithMember(e *grammar.Expr) bool {
	return l.members != nil && slices.ContainsFunc(l.corners(e), func(rule *grammar.Rule) bool {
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
		if l.nullable(item) {
			least = 1
		}
		return equation{base: repeat(l.equationOf(item).base, least, e.Max)}
	}
	return l.followedBy(l.equationOf(item), repeat(l.share(item), least-1, oneFewer(e.Max)))
}

func (l *leftRewriter) followedBy(q equation, rest *grammar.Expr) equation {
	if len(q.after) > 1 || len(q.after) == 1 && q.base != nil {
		rest = l.share(rest)
	}
	longer := equation{base: seq(q.base, rest), after: map[int]*grammar.Expr{}}
	for member, after := range q.after {
		longer.after[member] = seq(after, rest)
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
	total := equation{base: choice(bases...), after: map[int]*grammar.Expr{}}
	for member, ways := range afters {
		total.after[member] = choice(ways...)
	}
	return total
}

// solve eliminates the members one by one, the last first, so that each comes
// to begin only with earlier ones. X = b | X a has the solution b a*.
func (l *leftRewriter) solve(cycle []*grammar.Rule) {
	l.members = map[string]int{}
	for i, rule := range cycle {
		l.members[rule.Name] = i
	}
	equations := make([]equation, len(cycle))
	for i, rule := range cycle {
		l.current = rule
		equations[i] = l.equationOf(rule.Body)
	}
	for i := len(cycle) - 1; i >= 0 && !l.failed(); i-- {
		l.current = cycle[i]
		solved := equations[i]
		loop := repeat(solved.after[i], 0, grammar.Unbounded)
		delete(solved.after, i)
		if i > 0 {
			solved, loop = l.shareTerms(solved), l.share(loop)
		}
		l.define(cycle, i, solved, loop)
		for j, q := range equations[:i] {
			if after, ok := q.after[i]; ok {
				delete(q.after, i)
				equations[j] = sum(q, l.followedBy(solved, seq(loop, after)))
			}
		}
	}
}

func (l *leftRewriter) shareTerms(q equation) equation {
	q.base = l.share(q.base)
	for _, member := range slices.Sorted(maps.Keys(q.after)) {
		q.after[member] = l.share(q.after[member])
	}
	return q
}

func (l *leftRewriter) define(cycle []*grammar.Rule, i int, q equation, loop *grammar.Expr) {
	beginnings := []*grammar.Expr{q.base}
	for _, member := range slices.Sorted(maps.Keys(q.after)) {
		beginnings = append(beginnings, seq(ref(l.solidRule(cycle[member].Name)), q.after[member]))
	}
	solid := l.solidRule(cycle[i].Name)
	solid.Body = orNothing(seq(choice(beginnings...), loop))
	if delete(l.pending, solid); solid != cycle[i] {
		cycle[i].Body = repeat(ref(solid), 0, 1)
	}
}
