package convert

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// isCounted reports whether e is a repetition other than ?, * and +.
func isCounted(e *grammar.Expr) bool { return e.Kind == grammar.Repeat && max(e.Min, e.Max) > 1 }

// halve rewrites a counted repetition with counts of about half the size, as
// repetitions of a pair. The result has one way to match each number of items.
func (d *draft) halve(e *grammar.Expr) *grammar.Expr {
	item := d.share(e.Items[0])
	pair := d.share(seq(item, item))
	required := seq(repeat(pair, e.Min/2, e.Min/2), repeat(item, e.Min%2, e.Min%2))
	if e.Max == grammar.Unbounded {
		return seq(required, repeat(item, 0, e.Max))
	}
	spare := e.Max - e.Min
	switch {
	case spare == 0:
		return required
	case spare%2 == 1:
		return seq(required, repeat(pair, 0, spare/2), repeat(item, 0, 1))
	}
	return seq(required, repeat(seq(item, repeat(pair, 0, (spare-1)/2), repeat(item, 0, 1)), 0, 1))
}

// writeOutCount rewrites e, if it is a counted repetition, with ?, * and + alone.
func (d *draft) writeOutCount(e *grammar.Expr) *grammar.Expr {
	const few = 8
	switch {
	case !isCounted(e):
		return simplify(e)
	case max(e.Min, e.Max) > few:
		return d.halve(e).Map(d.writeOutCount)
	}
	item, required, written := d.share(e.Items[0]), e.Min, empty
	if e.Max == grammar.Unbounded {
		required, written = required-1, repeat(item, 1, e.Max)
	}
	for range e.Max - e.Min {
		written = repeat(seq(item, written), 0, 1)
	}
	for range required {
		written = seq(item, written)
	}
	return written
}
