package lower

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
)

// dropEmptyItems rewrites each list whose item can match no text, such as a
// repeated option, so that its items cannot. Otherwise it has endless parses.
func (d *draft) dropEmptyItems() {
	e := emptiness{draft: d, nullable: d.witnesses(false), nonEmpty: map[*symbol]*symbol{}, empty: map[*symbol]*symbol{}}
	var lists []*symbol
	for _, s := range d.reachable() {
		productions := d.rules[s]
		if s.role != list || len(productions) != 2 || len(productions[1].rhs) != 2 || productions[1].rhs[0] != s {
			continue
		}
		first, more := productions[0], productions[1]
		if e.nullable[more.rhs[1]] != nil && slices.Equal(first.rhs, more.rhs[1:]) {
			items := derive(s, list)
			d.rules[items], lists = productions, append(lists, items)
			some, none := use(items, s.Span, action.Pass), &production{origin: first.origin}
			some.origin = first.origin
			d.set(s, []*production{some, none})
			e.nullable[s] = none
		}
	}
	// The items come second, so that one which holds such a list gets it as it is rewritten, and not a copy.
	for _, items := range lists {
		first, more := d.rules[items][0], d.rules[items][1]
		item := e.withText(first.rhs[0])
		d.set(items, []*production{first.with([]*symbol{item}), more.with([]*symbol{items, item})})
	}
}

// emptiness splits nullable symbols into their empty and their other matches.
type emptiness struct {
	*draft
	nullable        map[*symbol]*production
	nonEmpty, empty map[*symbol]*symbol
}

// withText returns a symbol for what s matches, less the empty string.
func (e *emptiness) withText(s *symbol) *symbol {
	if e.nullable[s] == nil {
		return s
	}
	if e.nonEmpty[s] == nil {
		e.nonEmpty[s] = derive(s, s.role)
		var productions []*production
		for _, p := range e.rules[s] {
			if slices.ContainsFunc(p.rhs, func(s *symbol) bool { return e.nullable[s] == nil }) {
				productions = append(productions, p.with(p.rhs))
				continue
			}
			for i := range p.rhs { // the first symbol with text
				rhs := slices.Clone(p.rhs)
				for j := range i {
					rhs[j] = e.withoutText(rhs[j])
				}
				rhs[i] = e.withText(rhs[i])
				productions = append(productions, p.with(rhs))
			}
		}
		e.set(e.nonEmpty[s], productions)
	}
	return e.nonEmpty[s]
}

// withoutText returns a symbol for one empty match of s.
func (e *emptiness) withoutText(s *symbol) *symbol {
	if e.empty[s] == nil {
		e.empty[s] = derive(s, group)
		p := e.nullable[s]
		rhs := slices.Clone(p.rhs)
		for i := range rhs {
			rhs[i] = e.withoutText(rhs[i])
		}
		e.set(e.empty[s], []*production{p.with(rhs)})
	}
	return e.empty[s]
}
