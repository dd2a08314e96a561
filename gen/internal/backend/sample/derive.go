package sample

import (
	"math/rand/v2"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const (
	// tokenSlack is what a token may spend beyond its shortest form, whatever is left for its sentence.
	tokenSlack = 16
	// exceptTries bounds the draws of one subtraction.
	exceptTries = 200
)

// A derivation is one attempt at a sentence.
type derivation struct {
	random  *rand.Rand
	matcher *matcher

	text    []byte
	ends    []int // where each token ends in text
	used    []*node
	steps   int
	inToken bool
}

// derive appends a text of n. It spends about slack steps more than it must at
// most, and returns what is left. It goes through way, whose last node is a part of n.
func (d *derivation) derive(n *node, slack int, way []*node) int {
	if d.steps++; d.steps > maxSteps || len(d.text) > maxSteps {
		return 0
	}
	d.used = append(d.used, n)
	if n.token && !d.inToken {
		d.inToken = true
		d.deriveParts(n, tokenSlack, way)
		d.inToken, d.ends = false, append(d.ends, len(d.text))
		return slack
	}
	return d.deriveParts(n, slack, way)
}

func (d *derivation) deriveParts(n *node, slack int, way []*node) int {
	var next *node
	if last := len(way) - 1; last >= 0 {
		next, way = way[last], way[:last]
	}
	switch n.Kind {
	case grammar.Literal:
		d.text = append(d.text, spell(n.Expr, d.random)...)
		return slack
	case grammar.Class:
		d.text = append(d.text, string(pick(n.Set, d.random))...)
		return slack
	case grammar.Choice:
		if next == nil {
			next = d.choose(n, slack)
		}
		return d.derive(next, max(slack-(next.cost+1-n.cost), 0), way)
	case grammar.Repeat:
		count := d.count(n, slack, next != nil)
		slack = max(slack-(count-n.Min)*n.parts[0].cost, 0)
		return d.deriveEach(slices.Repeat(n.parts, count), slack, next, way)
	case grammar.Except:
		return d.deriveExcept(n, slack, way)
	}
	return d.deriveEach(n.parts, slack, next, way)
}

// deriveEach shares out the slack, so that the first parts do not starve the last.
func (d *derivation) deriveEach(parts []*node, slack int, next *node, way []*node) int {
	for i, part := range parts {
		share := slack
		if i < len(parts)-1 {
			share = d.random.IntN(slack + 1)
		}
		var onward []*node
		if part == next {
			onward, next = way, nil
		}
		slack += d.derive(part, share, onward) - share
	}
	return slack
}

// choose returns an alternative that the slack can pay for, and favours those that no sentence has used.
func (d *derivation) choose(n *node, slack int) *node {
	var chosen *node
	total := 0
	for _, part := range n.parts {
		if part.cost == impossible || part.cost >= n.cost+slack {
			continue
		}
		weight := 1
		if !part.covered {
			weight = 3
		}
		if total += weight; d.random.IntN(total) < weight {
			chosen = part
		}
	}
	return chosen
}

func (d *derivation) count(n *node, slack int, needed bool) int {
	count, cost := n.Min, n.parts[0].cost
	if needed {
		count = max(count, 1)
	}
	odds := 2 // against stopping, to one
	if n.Max == 1 {
		odds = 1
	}
	for count != n.Max && cost < impossible && (count+1-n.Min)*cost <= slack && d.random.IntN(odds+1) > 0 {
		count++
	}
	return count
}

func (d *derivation) deriveExcept(n *node, slack int, way []*node) int {
	text, used := len(d.text), len(d.used)
	for try := 1; ; try++ {
		left := d.derive(n.parts[0], slack, way)
		if try == exceptTries || d.steps > maxSteps || !d.matcher.matches(n.Items[1], string(d.text[text:])) {
			return left
		}
		// The shortest texts may be the very ones that are excluded.
		d.text, d.used, slack, way = d.text[:text], d.used[:used], max(slack, tokenSlack), nil
	}
}
