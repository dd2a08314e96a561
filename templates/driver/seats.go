package driver

import (
	"sort"
	"strings"
)

// A yySeat is a place that a changed node had in the source: one of its own tokens,
// a child or a text. What takes the seat gets the blanks round it.
type yySeat struct {
	// kind is that of the token, or yyEnd for a value.
	kind TokenKind
	// first and end are the indices of the tokens, and so of the gaps before and after them.
	first, end int32
	// was is the child that had the seat, or nil.
	was *yyOrigin
	// before is the gap before the seat, or -1. If imitates is set, only its blanks are meant.
	before   int32
	imitates bool
	// isNew marks a seat that was made for an inserted item or its separator, after the pattern of the others.
	isNew bool
}

// A yySeating pairs a node's values with its seats.
type yySeating struct {
	original *yyOriginal
	origin   *yyOrigin
	seats    []yySeat
	ofValue  []int32 // or -1
	// loose lists the gaps between the seats that hold comments of no node's.
	loose []int32
}

// isMadeUp reports whether the source has a token with no text before a seat.
func (s *yySeating) isMadeUp(seat int32, kind TokenKind) bool {
	from, to := s.origin.first, s.origin.end
	if seat > 0 {
		from = s.seats[seat-1].end
	}
	if int(seat) < len(s.seats) {
		to = s.seats[seat].first
	}
	return s.original.lacksText(from, kind) || s.original.lacksText(to, kind)
}

// A yyTenancy is an old child or text, and the new values that come in its place.
type yyTenancy struct {
	first, end int32
	was        *yyOrigin
	// heir takes the seat, or is -1. The inserted ones stand before it, and after it.
	heir          int32
	before, after []int32
	list          *yyOldList // or nil
}

// A yyOldList is what the items of a list have in common.
type yyOldList struct {
	// opening is the gap before the first item.
	opening int32
	// From one item's end to the next one's first token is the pattern for new separators. They are -1 if there is none.
	from, to int32
	// lastKept is the first token of the last item whose seat is taken, or -1.
	lastKept int32
	// begun is set once an item has been seated.
	begun bool
}

// seat works out which of a node's values take the seats of those that it had in the source.
func (o *yyOriginal) seat(v *yyView, origin *yyOrigin) *yySeating {
	s := &yySeating{original: o, origin: origin, ofValue: make([]int32, len(v.values))}
	for i := range s.ofValue {
		s.ofValue[i] = -1
	}
	var all []yyTenancy
	starts, oldStarts := yyFieldStarts(nil, v.values), yyFieldStarts(nil, origin.twin.values)
	for field, traits := range v.typ.Fields {
		old := s.tenancies(oldStarts[field], oldStarts[field+1]-1)
		s.inherit(old, v.values, starts[field], starts[field+1]-1)
		if traits&yyIsList != 0 && len(old) > 0 {
			s.findPattern(old)
		}
		all = append(all, old...)
	}
	sort.SliceStable(all, func(i, j int) bool {
		return all[i].first < all[j].first || all[i].first == all[j].first && all[i].end < all[j].end
	})

	at := origin.first
	for i := range all {
		t := &all[i]
		// A separator goes with the item before it, or with the last of the items after it.
		if i == 0 || t.list == nil || all[i-1].list != t.list || all[i-1].heir >= 0 && t.first <= t.list.lastKept {
			s.addTokens(at, t.first, false)
		}
		s.noteLoose(at, t.first+1)
		s.addTenancy(t)
		at = t.end
	}
	s.addTokens(at, origin.end, false)
	s.noteLoose(at, origin.end)
	return s
}

func (s *yySeating) noteLoose(from, to int32) {
	for gap := max(from, s.origin.first+1); gap < to; gap++ {
		noted := len(s.loose) > 0 && s.loose[len(s.loose)-1] == gap // on the other side of a child that has no tokens
		if !noted && s.original.gaps[gap].tail > s.original.gaps[gap].middle {
			s.loose = append(s.loose, gap)
		}
	}
}

// tenancies returns one for each of the old children and texts in a range of values.
func (s *yySeating) tenancies(from, to int32) (old []yyTenancy) {
	for _, value := range s.origin.twin.values[from:to] {
		t := yyTenancy{heir: -1}
		switch value.kind {
		case yyNodeValue:
			t.was = value.view.origin
			t.first, t.end = t.was.first, t.was.end
		case yyTextValue:
			offset := int(yyOffsetIn(s.original.text, value.text))
			t.first, t.end = s.original.tokenAt(offset), s.original.tokenAt(offset+len(value.text))
		default:
			continue // an enum, a flag or a count is among the node's own tokens
		}
		old = append(old, t)
	}
	return old
}

// inherit gives a field's values their seats. Children that are still in their order
// keep their own. Between those, the others take the free seats in turn.
func (s *yySeating) inherit(old []yyTenancy, values []yyValue, from, to int32) {
	placeOf := func(value int32) int {
		if value == to || values[value].view == nil || values[value].view.origin == nil {
			return -1
		}
		if i := int(values[value].view.origin.index); i < len(old) && old[i].was == values[value].view.origin {
			return i
		}
		return -1
	}
	free := 0 // the first seat that is not settled
	var waiting []int32
	settle := func(end int) {
		for ; free < end && len(waiting) > 0; free++ {
			old[free].heir, waiting = waiting[0], waiting[1:]
		}
		if len(waiting) > 0 && end > 0 {
			old[end-1].after = waiting
		} else if len(waiting) > 0 && len(old) > 0 {
			old[0].before = waiting
		}
		free, waiting = end, nil
	}
	for value := from; value < to; value++ {
		place, next := placeOf(value), placeOf(value+1)
		movedUp := free <= next && next < place && place != int(value-from)
		if place < free || movedUp {
			waiting = append(waiting, value)
			continue
		}
		settle(place)
		old[place].heir, free = value, place+1
	}
	settle(len(old))
}

// findPattern picks, of the stretches between a list's items, one that has the fewest line breaks.
func (s *yySeating) findPattern(old []yyTenancy) {
	list, fewest := &yyOldList{opening: old[0].first, from: -1, to: -1, lastKept: -1}, 0
	for i := range old {
		old[i].list = list
		if old[i].heir >= 0 {
			list.lastKept = old[i].first
		}
		if i == 0 {
			continue
		}
		from, to := old[i-1].end, old[i].first
		breaks := yyLineBreaks(s.original.blanks(to))
		if from < to {
			// Where each character is a token, they may spell a comment.
			between := s.original.text[s.original.tokens[from].start:s.original.tokens[to-1].end]
			if to-from > 1 && strings.IndexFunc(between, func(r rune) bool { return yyStartsWord(string(r)) }) >= 0 {
				continue
			}
			breaks += yyLineBreaks(between)
		}
		if list.from < 0 || breaks < fewest {
			list.from, list.to, fewest = from, to, breaks
		}
	}
}

// blanks returns those that end the middle of a gap.
func (o *yyOriginal) blanks(gap int32) string { return o.text[o.gaps[gap].tail:o.gaps[gap].leading] }

func (s *yySeating) addTokens(from, to int32, isNew bool) {
	for i := from; i < to; i++ {
		s.seats = append(s.seats, yySeat{kind: s.original.tokens[i].kind, first: i, end: i + 1, before: i, imitates: isNew, isNew: isNew})
	}
}

func (s *yySeating) addTenancy(t *yyTenancy) {
	list := t.list
	separate := func() {
		if list != nil {
			s.addTokens(list.from, list.to, true)
		}
	}
	for _, value := range t.before {
		s.addValue(value, yySeat{first: t.first, end: t.first, isNew: true}, list)
		separate()
	}
	if t.heir >= 0 {
		s.addValue(t.heir, yySeat{first: t.first, end: t.end, was: t.was, before: t.first}, list)
	}
	for _, value := range t.after {
		separate()
		s.addValue(value, yySeat{first: t.end, end: t.end, isNew: true}, list)
	}
}

func (s *yySeating) addValue(value int32, seat yySeat, list *yyOldList) {
	switch {
	case list == nil:
	case !list.begun:
		seat.before, list.begun = list.opening, true
	case seat.isNew || seat.first == list.opening:
		seat.before, seat.imitates = list.to, true
		if list.to < 0 && yyLineBreaks(s.original.blanks(list.opening)) > 0 {
			seat.before = list.opening
		}
	}
	s.ofValue[value], s.seats = int32(len(s.seats)), append(s.seats, seat)
}
