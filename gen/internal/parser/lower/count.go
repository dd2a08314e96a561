package lower

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

const (
	// shortCount is the largest count that is written out in one production.
	shortCount = 8
	// chainCount is the largest count that gets a helper for each number of items.
	chainCount = 1024
)

// counted returns from least to most of f's item, the most first. A long count
// is a chain of helpers, each one item longer than the last: linear in size, and
// free of conflicts even beside another count of the same item. A longer one still is in binary.
func (l *lowerer) counted(f *shape.Form, least, most int) *production {
	if most == 0 {
		return &production{}
	}
	item := l.item(f.Items[0])
	if most > chainCount {
		c := binaryCounter{lowerer: l, repeat: f, item: item}
		return concat(c.exactly(least), c.atMost(most-least))
	}
	counts := []*production{l.here()}
	for n := 1; n <= most && !l.overLimit(); n++ {
		if most <= shortCount || n == 1 {
			counts = append(counts, l.here(counts[n-1], item))
			continue
		}
		link, isNew := l.shared(f.Expr, fixed, fmt.Appendf(productionsKey(item), "%d", n))
		if isNew {
			link.Matches = grammar.NewRepeat(f.Expr.Span, f.Items[0].Expr, n, n)
			longer := l.here(counts[n-1], item)
			longer.extends = n > 2
			l.define(link, []*production{longer})
		}
		counts = append(counts, l.here(use(link, l.at.Span, action.Pass)))
	}
	counts = counts[min(least, len(counts)-1):]
	if len(counts) == 1 {
		return counts[0]
	}
	slices.Reverse(counts)
	return l.helper(f.Expr, group, counts)
}

// A binaryCounter counts items as a binary number does: two blocks of 2^k items
// are reduced at once to one of 2^(k+1). That needs a few productions for each
// bit of the count, about two reductions for each item, and no further lookahead.
type binaryCounter struct {
	*lowerer
	repeat *shape.Form
	item   *production
}

// exactly returns n items, as a block for each bit of n, the largest first.
func (c binaryCounter) exactly(n int) *production {
	if n == 0 {
		return &production{}
	}
	block := largestBlock(n)
	return concat(c.block(block), c.exactly(n-block))
}

func largestBlock(n int) int { return 1 << (bits.Len(uint(n)) - 1) }

// block returns one symbol for size items, where size is a power of two.
func (c binaryCounter) block(size int) *production {
	if size == 1 {
		return c.item
	}
	return c.helperFor(size, size, func() []*production {
		half := c.block(size / 2)
		return []*production{c.here(half, half)}
	})
}

// atMost returns up to n items: the largest block and some more, or less than that block.
func (c binaryCounter) atMost(n int) *production {
	if n == 0 {
		return &production{}
	}
	return c.helperFor(0, n, func() []*production {
		block := largestBlock(n)
		return []*production{c.here(c.block(block), c.atMost(n-block)), c.here(c.atMost(block - 1))}
	})
}

func (c binaryCounter) helperFor(least, most int, productions func() []*production) *production {
	s, isNew := c.shared(c.repeat.Expr, fixed, fmt.Appendf(productionsKey(c.item), "%d to %d", least, most))
	if isNew {
		s.Matches = grammar.NewRepeat(c.repeat.Expr.Span, c.repeat.Items[0].Expr, least, most)
		c.define(s, productions())
	}
	return use(s, c.at.Span, action.Pass)
}
