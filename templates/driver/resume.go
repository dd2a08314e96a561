package driver

import "slices"

// Where no small repair helps, an item of a list is dropped. At the end of the
// input, whatever is open is closed.

const (
	// yyResumeProgress is how many tokens must parse after a dropped item. It is
	// more than for a repair, as broken text is full of short runs that fit somewhere.
	yyResumeProgress = 6
	// yyMaxItems is how many of the items that are open are thought of as the one to drop.
	yyMaxItems = 8
)

// dropItem passes over an item of a list, from where it began to the first token
// after the error at which the list, or what holds it, can go on.
func (r *yyRecognizer) dropItem(halt yyHalt) (yyReading, bool) {
	items := r.openItems(halt.yyReading)
	for from := halt.cursor; len(items) > 0; {
		token, after := r.peek(from)
		if token.kind == yyEnd || r.isEnd(halt.yyReading, token) {
			break
		}
		for i := 0; i < len(items) && token.start < token.end; i++ {
			item := items[i]
			if !r.charge(item.before, 1) {
				return halt.yyReading, false
			}
			item.before.passed = halt.passed
			resumed := r.dropTo(item.before, item.first.start, yyCursor{layout: item.before.cursor.layout, offset: from.offset})
			next := r.read(resumed, resumed.passed+yyResumeProgress, false)
			r.charge(resumed, next.passed-resumed.passed)
			if next.done || next.offset == len(r.src) && next.passed > resumed.passed+1 {
				return resumed, true
			}
		}
		from = after
	}
	return halt.yyReading, false
}

// openItems returns the items of lists that have begun or could begin, innermost first.
func (r *yyRecognizer) openItems(at yyReading) (items []yyOpenSymbol) {
	if r.endsItem(at) {
		items = append(items, yyOpenSymbol{before: at, first: yyLexeme{start: r.nextText(at.cursor)}})
	}
	for open := at.open; open != nil; open = open.below {
		// A repair before the item stays, but one that the item began with goes.
		if r.beginsItem(open.before, open.first.kind) && r.charge(at, 1) {
			if len(items) == yyMaxItems {
				items = items[:yyMaxItems-1] // so that the outermost is always among them
			}
			items = append(items, *open)
		}
	}
	return items
}

func (r *yyRecognizer) endsItem(at yyReading) bool {
	for _, kind := range r.expected(at) {
		if kind != yyEnd && r.beginsItem(at, kind) {
			return true
		}
	}
	return false
}

func (r *yyRecognizer) beginsItem(at yyReading, kind TokenKind) bool {
	for _, head := range r.run.shifted(at.heads, kind) {
		if _, inList := slices.BinarySearch(r.guide.InList, r.guide.own[head.under()[0].state]); inList {
			return true
		}
	}
	return false
}

// finish closes what is open and drops the rest of the input. Where precedence
// forbids the cheapest way to close, it drops open symbols too.
func (r *yyRecognizer) finish(at yyReading) (yyReading, bool) {
	const mostDropped = 16
	for dropped := 0; dropped < mostDropped; dropped++ {
		if closed, ok := r.closeAll(at); ok {
			return closed, true
		}
		if at.open == nil {
			return at, false
		}
		at = at.open.before
	}
	return r.closeAll(r.first)
}

func (r *yyRecognizer) closeAll(at yyReading) (yyReading, bool) {
	rest := r.nextText(at.cursor)
	tokens := r.closingTokens(at.heads[0], yyMaxClosing)
	for _, token := range tokens {
		// Each token pops symbols, so the work is linear and need not be charged.
		r.budget = yyBaseBudget
		var ok bool
		at, ok = r.insert(at, token.kind)
		if !ok {
			return at, false
		}
	}
	return r.dropTo(at, rest, yyCursor{offset: len(r.src)}), len(r.run.shifted(at.heads, yyEnd)) > 0
}

// closeUntilFits inserts the first few of the tokens that would close what is open,
// as many as let the input go on. It also returns the first opener that this closes, or nil.
func (s *yySearch) closeUntilFits(from yyReading) (closed yyReading, opener *yyOpenSymbol, fits bool) {
	const most = 12
	at := from
	for _, token := range s.recognizer.closingTokens(at.heads[0], most) {
		var ok bool
		at, ok = s.recognizer.insert(at, token.kind)
		if !ok {
			break
		}
		if opener == nil {
			opener = from.open.openerOf(token)
		}
		if s.reach(at) > 0 {
			return at, opener, true
		}
	}
	return from, opener, false
}

// openerOf returns the symbol, this one or one below, that a token closes, or nil.
func (open *yyOpenSymbol) openerOf(closer yyClosing) *yyOpenSymbol {
	for ; open != nil && closer.openerDepth > 0; open = open.below {
		if open.depth == closer.openerDepth && open.first.start < open.first.end {
			return open
		}
	}
	return nil
}
