package shape

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/trait"
)

// A slot is the elements of a sequence that go in one field, or in none.
type slot struct {
	expr *grammar.Expr
	list *separatedList
	// trailing marks the optional separator after a list, where the tree must show it.
	trailing bool
}

// A separatedList is "item (separator item)*" or "(item separator)* item",
// perhaps with a closing separator.
type separatedList struct {
	item, repeat *grammar.Expr
	separator    []*grammar.Expr
	itemFirst    bool
	// afterOperand marks the list in "e op e (op e)*", which takes in the first op.
	afterOperand bool
	closing      *grammar.Expr // nil unless the tree drops it
}

// closedBy reports whether e is the list's separator as an option.
func (list *separatedList) closedBy(e *grammar.Expr) bool {
	return e.IsOption() && !trait.NamedByUser(e) && trait.Equal(e.Items[0].Elements(), list.separator)
}

// isOperand reports whether e refers to the rule that it stands in.
func (s *shaper) isOperand(e *grammar.Expr) bool {
	rule := s.origins[e].rule
	return rule != nil && trait.RefersTo(e, rule)
}

// slotsOf divides a sequence into slots.
func (s *shaper) slotsOf(e *grammar.Expr) []slot {
	if slots, done := s.slots[e]; done {
		return slots
	}
	elements := []*grammar.Expr{e}
	if e.Kind == grammar.Seq && !trait.NamedByUser(e) {
		elements = s.joinRuns(e.Items)
	}
	var slots []slot
	next := 0 // elements before this one are in slots
	addSingles := func(end int) {
		for _, element := range elements[next:end] {
			slots = append(slots, slot{expr: element})
		}
	}
	for i := 0; i < len(elements); i++ {
		if list, from, to := s.listAt(elements[next:], i-next); list != nil {
			if next == 0 && list.itemFirst && list.repeat.Min == 0 && s.isOperand(list.item) && trait.Equal(elements[:from], slices.Concat([]*grammar.Expr{list.item}, list.separator)) {
				from, list.afterOperand = 1, true
			}
			addSingles(next + from)
			slots = append(slots, slot{expr: trait.SeqOf(elements[next+from : next+to]), list: list})
			next += to
			if list.closing == nil && next < len(elements) && list.itemFirst && list.closedBy(elements[next]) {
				slots = append(slots, slot{expr: elements[next], trailing: true})
				next++
			}
			i = next - 1
		}
	}
	addSingles(len(elements))
	s.slots[e] = slots
	return slots
}

// joinRuns makes each run of characters one element. A run that shares its
// sequence with other values leaves out the punctuation around it.
func (s *shaper) joinRuns(elements []*grammar.Expr) (joined []*grammar.Expr) {
	inRun := func(e *grammar.Expr) bool {
		return s.Textual(e) && (!s.Blank(e) || s.Restriction(e)) && s.presence[e] == 0
	}
	for from := 0; from < len(elements); {
		to := from
		for to < len(elements) && inRun(elements[to]) {
			to++
		}
		if !slices.ContainsFunc(elements[from:to], s.Varies) {
			to = max(to, from+1)
			joined, from = append(joined, elements[from:to]...), to
			continue
		}
		lo, hi := from, to
		if !filter.All(elements[:from], s.Constant) || !filter.All(elements[to:], s.Constant) {
			for s.Constant(elements[lo]) {
				lo++
			}
			for s.Constant(elements[hi-1]) {
				hi--
			}
		}
		joined = slices.Concat(joined, elements[from:lo], []*grammar.Expr{trait.SeqOf(elements[lo:hi])}, elements[hi:to])
		from = to
	}
	return joined
}

// listAt finds the separated list whose repetition is elements[i], and its extent.
func (s *shaper) listAt(elements []*grammar.Expr, i int) (list *separatedList, from, to int) {
	repeat := elements[i]
	if repeat.Kind != grammar.Repeat || repeat.Max == 1 || repeat.Node != "" || s.Constant(repeat.Items[0]) || s.Text(repeat) {
		return nil, 0, 0
	}
	// An option that this variant fixes as present or absent cannot stand for the list's other items.
	repeats := func(item, again []*grammar.Expr) bool {
		return trait.Equal(item, again) && filter.All(item, func(e *grammar.Expr) bool { return s.presence[e] == 0 })
	}
	body := s.joinRuns(repeat.Items[0].Elements())
	for n := len(body); n > 0 && filter.All(body[:len(body)-n], s.Constant); n-- {
		if n <= i && repeats(elements[i-n:i], body[len(body)-n:]) {
			list = &separatedList{item: trait.SeqOf(elements[i-n : i]), repeat: repeat, separator: body[:len(body)-n], itemFirst: true}
			from, to = i-n, i+1
			if to < len(elements) && list.closedBy(elements[to]) && (s.Ignorable(elements[to].Items[0]) || s.CommaOrSemicolon(elements[to].Items[0])) {
				list.closing = elements[to]
				to++
			}
			return list, from, to
		}
	}
	for n := len(body); n > 0 && filter.All(body[n:], s.Constant); n-- {
		to = i + 1 + n
		if to <= len(elements) && repeats(elements[i+1:to], body[:n]) {
			return &separatedList{item: trait.SeqOf(elements[i+1 : to]), repeat: repeat, separator: body[n:]}, i, to
		}
	}
	return nil, 0, 0
}

func (s *shaper) slotPart(sl slot, at place) part {
	list := sl.list
	if list == nil {
		p := s.part(sl.expr, at)
		if sl.trailing && p.kind == Flag {
			p.name = "Trailing" + p.name
		}
		return p
	}
	if list.repeat.Label != "" {
		at.label = goname.Exported(list.repeat.Label)
	}
	p := s.item(list.item, at, !filter.All(list.separator, s.Ignorable))
	if list.repeat.Label != "" {
		p.name, p.labelled = at.label, true
	}
	separator := s.plain(&grammar.Expr{Kind: grammar.Seq, Span: list.repeat.Span, Items: list.separator})
	step := s.form(Seq, list.repeat.Items[0], separator, p.form)
	more := s.form(Repeat, list.repeat, step)
	s.applyPresence(more)
	p.form = s.form(Seq, sl.expr, p.form, more)
	// An n-ary operator is always put as "e (op e)+", the form in which the parser keeps its list flat.
	switch {
	case list.afterOperand:
		more.Min, p.form.Items = 1, []*Form{more}
	case !list.itemFirst && !s.isOperand(list.item):
		slices.Reverse(step.Items)
		slices.Reverse(p.form.Items)
	}
	if list.closing != nil {
		p.form.Items = append(p.form.Items, s.plain(list.closing))
	}
	return p
}

// sequence returns e as its only value if that loses nothing, and else as a struct.
func (s *shaper) sequence(e *grammar.Expr, at place) part {
	slots := s.slotsOf(e)
	valued, bare := -1, true
	for i, sl := range slots {
		switch {
		case s.Constant(sl.expr):
			bare = bare && s.Blank(sl.expr)
		case valued >= 0:
			return s.node(e, at)
		default:
			valued = i
		}
	}
	only := slots[valued]
	if at.whole && (!bare || only.list == nil && (only.expr.Kind != grammar.Ref || trait.NamedByUser(only.expr))) {
		return s.node(e, at)
	}
	p := s.slotPart(only, at)
	if p.fromInput() && len(slots) > 1 || p.optional && !bare {
		return s.node(e, at)
	}
	form := s.form(Seq, e)
	for i, sl := range slots {
		if i == valued {
			form.Items = append(form.Items, p.form)
		} else {
			form.Items = append(form.Items, s.plain(sl.expr))
		}
	}
	p.form = form
	if keyword := leadingWords(e); keyword != "" && !p.labelled {
		p.name = keyword
	}
	return p
}

// build returns e as a struct of type t. Its fields are worked out later.
func (s *shaper) build(t *Type, e *grammar.Expr, at place) part {
	t.Document(e)
	f := s.form(Build, e)
	f.Type, f.Prec = t, e.Prec
	s.later = append(s.later, func() {
		slots := s.slotsOf(e)
		parts := make([]part, len(slots))
		for i, sl := range slots {
			if i == 0 && at.whole && t.Rank == ByRule && len(slots) == 2 && slots[1].trailing {
				parts[i] = s.slotPart(sl, at) // the rule is this list, and its items are named after it
			} else {
				parts[i] = s.slotPart(sl, at.inside())
			}
		}
		s.nameFields(slots, parts)
		s.fill(f, parts)
	})
	return part{form: f, kind: NodeField, typ: t, name: s.groupName(e)}
}

// fill gives a Build its items, and its struct a field for each part that
// has a value. Alternatives that share a struct share the fields that agree.
func (s *shaper) fill(build *Form, parts []part) {
	t := build.Type
	shared := len(t.builds) > 0
	t.builds = append(t.builds, build)
	used := map[*Field]bool{}
	next := 0 // where a new field goes, so that fields stay in the order of the text
	for _, p := range parts {
		if p.kind == nothing {
			build.Items = append(build.Items, p.form)
			continue
		}
		i := slices.IndexFunc(t.Fields, func(f *Field) bool {
			return !used[f] && f.Name == p.name && f.Kind == p.kind && f.Many == p.many
		})
		if i < 0 {
			i = next
			t.Fields = slices.Insert(t.Fields, i, &Field{Name: p.name, Kind: p.kind, Many: p.many, Optional: shared})
		}
		field := t.Fields[i]
		t.Shuffled = t.Shuffled || i < next
		used[field], next = true, max(next, i+1)
		field.Optional = field.Optional || p.optional
		field.Labelled = field.Labelled || p.labelled && s.isUsersLabel(p)
		if p.typ != nil {
			field.types = append(field.types, p.typ)
		}
		f := s.form(Fill, p.form.Expr, p.form)
		f.Field, f.optional = field, p.optional
		build.Items = append(build.Items, f)
	}
	for _, field := range t.Fields {
		field.Optional = field.Optional || !used[field]
	}
}
