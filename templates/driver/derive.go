package driver

import yyheap "container/heap"

// A yyPiece is a step of a node's text: a token, a child, a text, or tokens that may be left out.
type yyPiece struct {
	yyPart
	// value is the index of the child or the text, and field is where it is.
	value, field int32
	// seat is the index of the piece's seat in the source, or -1.
	seat int32
	// kept says that a token is the one in its seat, and madeUp that the source has it with no text.
	kept, madeUp bool
	bracketed    bool
}

func yyNewPiece(part yyPart) yyPiece { return yyPiece{yyPart: part, value: -1, field: -1, seat: -1} }

// A yyPlan is how one node is written.
type yyPlan struct {
	pieces []yyPiece
	// level is the precedence that the grammar gives the production outright, or 0.
	level int32
	// brackets counts those that the tree lacks, and those that a child needs for standing here.
	brackets int
}

// What the steps of a derivation cost. A new token costs about as much as dropping an old one.
const (
	yyTokenCost      = 3
	yySubstituteCost = 4
	yyBracketCost    = 1000
	// Each yyStride items of a list earn a reward, so that the search keeps to its front.
	yyStride       = 8
	yyStrideReward = 24
	// yyStepsPerValue bounds the search, with the size of the syntax.
	yyStepsPerValue = 64
)

// A yyDeriver finds the cheapest way in which a maker takes a node's values. It is an
// Earley parser of those values that takes its items in the order of their cost. Given the
// seats that the node had in the source, cheapest means closest to the tokens there.
type yyDeriver struct {
	syntax  *yySyntax
	values  []yyValue
	starts  []int32
	seating *yySeating // or nil

	items  []yyItem
	queue  []int32 // a heap of items
	seen   map[yyPlace]bool
	calls  []yyCall
	callAt map[yyPlace]int32 // with the symbol for its dot
}

// A yyPlace is a dot, the next value, the next seat, and the call that is under way.
type yyPlace struct{ dot, value, seat, call int32 }

type yyItem struct {
	yyPlace
	cost int64
	// The item follows from earlier, by the piece or by the call that ended with inner. Each may be 0.
	earlier, inner int32
	piece          yyPiece
}

// A yyCall is a symbol that was begun at some place, with the items that wait for it and those that ended it.
type yyCall struct {
	cost          int64
	waiting, ends []int32
}

// derive returns the plan, or nil if the maker cannot take the values.
func (d *yyDeriver) derive(maker int32, values []yyValue, seating *yySeating) *yyPlan {
	d.reset(values, seating)
	for _, dot := range d.syntax.productionsOf(maker) {
		if d.hasAllFields(dot) {
			d.add(yyItem{yyPlace: yyPlace{dot: dot}})
		}
	}
	for budget := (len(values) + d.seats() + 1) * (yyStepsPerValue + 2*len(d.syntax.Parts)); len(d.queue) > 0 && budget > 0; budget-- {
		i := yyheap.Pop(d).(int32)
		if place := d.items[i].yyPlace; !d.seen[place] {
			d.seen[place] = true
			if d.step(i) {
				return d.plan(i)
			}
		}
	}
	return nil
}

func (d *yyDeriver) reset(values []yyValue, seating *yySeating) {
	const mostCleared = 256 // clearing a map takes as long as it once was large
	if d.seen == nil || len(d.seen) > mostCleared {
		d.seen, d.callAt = map[yyPlace]bool{}, map[yyPlace]int32{}
	}
	clear(d.seen)
	clear(d.callAt)
	d.values, d.starts, d.seating = values, yyFieldStarts(d.starts[:0], values), seating
	d.items, d.queue, d.calls = append(d.items[:0], yyItem{}), d.queue[:0], append(d.calls[:0], yyCall{})
}

func (d *yyDeriver) seats() int {
	if d.seating == nil {
		return 0
	}
	return len(d.seating.seats)
}

// hasAllFields reports whether a maker's production has every field that holds something.
func (d *yyDeriver) hasAllFields(dot int32) bool {
	left := int32(len(d.values) - (len(d.starts) - 1))
	for ; d.syntax.Parts[dot].operation() != yyPartEnd; dot++ {
		if field := d.syntax.Parts[dot].operand(); d.syntax.Parts[dot].operation() == yyPartField {
			left -= d.starts[field+1] - d.starts[field] - 1
		}
	}
	return left == 0
}

// step adds the items that follow from one, and reports whether it ends the search.
func (d *yyDeriver) step(i int32) bool {
	at := d.items[i]
	part := d.syntax.Parts[at.dot]
	next := yyItem{yyPlace: at.yyPlace, cost: at.cost, earlier: i, piece: yyNewPiece(part)}
	next.dot++
	switch part.operation() {
	case yyPartEnd:
		return d.end(i)
	case yyPartToken:
		d.token(i, next)
	case yyPartPlain:
		next.cost += int64(d.syntax.Cost[part.operand()])
		d.add(next)
		if d.seating != nil && (d.atToken(at.seat) || len(d.seating.original.madeUp) > 0) {
			d.call(i)
		}
	case yyPartCall:
		d.call(i)
	case yyPartField:
		next.value = d.starts[part.operand()]
		d.add(next)
	case yyPartBracket:
		next.cost += yyBracketCost
		d.add(next)
	case yyPartTaken, yyPartLevel:
		d.add(next)
	default:
		d.take(i, next)
	}
	return false
}

// admits reports whether a part can go on from a value. It is what ends most items, so add asks it.
func (d *yyDeriver) admits(part yyPart, at int32) bool {
	switch part.operation() {
	case yyPartNode:
		return d.values[at].kind == yyNodeValue && d.values[at].view.fit.planFor(part.operand()) != nil
	case yyPartBracket:
		return d.values[at].kind == yyNodeValue
	case yyPartText:
		return d.values[at].kind == yyTextValue
	case yyPartNumber:
		return d.values[at].kind == yyNumberValue && d.values[at].number == int(part.operand())
	case yyPartTaken:
		return d.values[at].kind == yyEndMark
	}
	return true
}

func (d *yyDeriver) take(i int32, next yyItem) {
	at := next.value
	if d.seating != nil && d.seating.ofValue[at] >= 0 {
		if d.seating.ofValue[at] != next.seat {
			d.dropToken(i)
			return
		}
		next.piece.seat = next.seat
		next.seat++
	}
	if child := d.values[at].view; child != nil && child.fit.needsMoreBrackets(next.piece.operand()) {
		next.cost += yyBracketCost
	}
	if at%yyStride == yyStride-1 && at >= yyStride && d.values[at-1].kind != yyEndMark {
		next.cost -= yyStrideReward
	}
	next.piece.value = at
	next.value++
	d.add(next)
}

func (d *yyDeriver) atToken(seat int32) bool {
	return int(seat) < d.seats() && d.seating.seats[seat].kind > yyEnd
}

func (d *yyDeriver) token(i int32, next yyItem) {
	kind := TokenKind(next.piece.operand())
	added := next
	added.piece.madeUp = d.seating != nil && d.seating.isMadeUp(next.seat, kind)
	if !added.piece.madeUp {
		added.cost += yyTokenCost
	}
	if d.atToken(next.seat) {
		next.piece.seat, next.piece.kept = next.seat, d.seating.seats[next.seat].kind == kind
		next.seat++
		if !next.piece.kept {
			next.cost += yySubstituteCost
		}
		d.add(next)
	}
	d.add(added)
	d.dropToken(i)
}

// dropToken goes on without the source's next token.
func (d *yyDeriver) dropToken(i int32) {
	if at := d.items[i]; d.atToken(at.seat) {
		at.seat++
		d.add(yyItem{yyPlace: at.yyPlace, cost: at.cost + yyTokenCost, earlier: i})
	}
}

// call begins the symbol at an item's dot. One that ends its production carries on
// the caller's call, which keeps right recursion linear.
func (d *yyDeriver) call(i int32) {
	at := d.items[i]
	symbol := d.syntax.Parts[at.dot].operand()
	first := yyItem{yyPlace: at.yyPlace, cost: at.cost, earlier: i}
	if d.syntax.Parts[at.dot+1].operation() != yyPartEnd {
		key := yyPlace{dot: symbol, value: at.value, seat: at.seat}
		if number, begun := d.callAt[key]; begun {
			d.calls[number].waiting = append(d.calls[number].waiting, i)
			for _, end := range d.calls[number].ends {
				d.resume(i, end)
			}
			return
		}
		first.call, first.earlier = int32(len(d.calls)), 0
		d.callAt[key], d.calls = first.call, append(d.calls, yyCall{cost: at.cost, waiting: []int32{i}})
	}
	for _, dot := range d.syntax.productionsOf(symbol) {
		first.dot = dot
		d.add(first)
	}
}

func (d *yyDeriver) end(i int32) (done bool) {
	at := d.items[i]
	if at.call == 0 {
		d.dropToken(i)
		return int(at.seat) == d.seats()
	}
	c := &d.calls[at.call]
	c.ends = append(c.ends, i)
	for _, waiting := range c.waiting {
		d.resume(waiting, i)
	}
	return false
}

func (d *yyDeriver) resume(waiting, end int32) {
	w, e := &d.items[waiting], &d.items[end]
	d.add(yyItem{
		yyPlace: yyPlace{w.dot + 1, e.value, e.seat, w.call},
		cost:    w.cost + e.cost - d.calls[e.call].cost, earlier: waiting, inner: end,
	})
}

func (d *yyDeriver) add(item yyItem) {
	if d.admits(d.syntax.Parts[item.dot], item.value) {
		d.items = append(d.items, item)
		yyheap.Push(d, int32(len(d.items)-1))
	}
}

// Less orders the queue for package heap: the cheaper item first, and then the older.
func (d *yyDeriver) Less(i, j int) bool {
	a, b := d.queue[i], d.queue[j]
	return d.items[a].cost < d.items[b].cost || d.items[a].cost == d.items[b].cost && a < b
}

func (d *yyDeriver) Len() int      { return len(d.queue) }
func (d *yyDeriver) Swap(i, j int) { d.queue[i], d.queue[j] = d.queue[j], d.queue[i] }
func (d *yyDeriver) Push(item any) { d.queue = append(d.queue, item.(int32)) }

func (d *yyDeriver) Pop() any {
	last := d.queue[len(d.queue)-1]
	d.queue = d.queue[:len(d.queue)-1]
	return last
}

// plan collects the pieces that led to an item.
func (d *yyDeriver) plan(last int32) *yyPlan {
	var steps []int32 // the last first
	for pending := []int32{last}; len(pending) > 0; {
		i := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if i != 0 {
			steps, pending = append(steps, i), append(pending, d.items[i].earlier, d.items[i].inner)
		}
	}
	plan, field, bracketed := &yyPlan{}, int32(-1), false
	for i := len(steps) - 1; i >= 0; i-- {
		item := &d.items[steps[i]]
		switch piece := item.piece; piece.operation() {
		case yyPartField:
			field = piece.operand()
		case yyPartLevel:
			plan.level = piece.operand()
		case yyPartBracket:
			bracketed = true
			plan.brackets++
		case yyPartPlain:
			plan.pieces = d.syntax.appendCheapest(plan.pieces, item.dot-1, item.dot, true)
		case yyPartNode, yyPartText:
			if child := d.values[piece.value].view; child != nil && child.fit.needsMoreBrackets(piece.operand()) {
				plan.brackets++
			}
			piece.field, piece.bracketed, bracketed = field, bracketed, false
			plan.pieces = append(plan.pieces, piece)
		case yyPartToken:
			plan.pieces = append(plan.pieces, piece)
		}
	}
	return plan
}
