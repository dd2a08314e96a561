package rewrite

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// IsCounted reports whether e is a repetition other than ?, * and +.
func IsCounted(e *grammar.Expr) bool { return e.Kind == grammar.Repeat && max(e.Min, e.Max) > 1 }

// Halve rewrites a counted repetition with counts of about half the size, as
// repetitions of a pair. The result has one way to match each number of items.
func (d *Draft) Halve(e *grammar.Expr) *grammar.Expr {
	item := d.Share(e.Items[0])
	pair := d.Share(build.Seq(item, item))
	required := build.Seq(build.Repeat(pair, e.Min/2, e.Min/2), build.Repeat(item, e.Min%2, e.Min%2))
	if e.Max == grammar.Unbounded {
		return build.Seq(required, build.Repeat(item, 0, e.Max))
	}
	spare := e.Max - e.Min
	switch {
	case spare == 0:
		return required
	case spare%2 == 1:
		return build.Seq(required, build.Repeat(pair, 0, spare/2), build.Repeat(item, 0, 1))
	}
	return build.Seq(required, build.Repeat(build.Seq(item, build.Repeat(pair, 0, (spare-1)/2), build.Repeat(item, 0, 1)), 0, 1))
}

// WriteOutCount rewrites e, if it is a counted repetition, with ?, * and + alone.
func (d *Draft) WriteOutCount(e *grammar.Expr) *grammar.Expr {
	const few = 8
	switch {
	case !IsCounted(e):
		return build.Simplify(e)
	case max(e.Min, e.Max) > few:
		return d.Halve(e).Map(d.WriteOutCount)
	}
	item, required, written := d.Share(e.Items[0]), e.Min, build.Empty
	if e.Max == grammar.Unbounded {
		required, written = required-1, build.Repeat(item, 1, e.Max)
	}
	for range e.Max - e.Min {
		written = build.Repeat(build.Seq(item, written), 0, 1)
	}
	for range required {
		written = build.Seq(item, written)
	}
	return written
}
