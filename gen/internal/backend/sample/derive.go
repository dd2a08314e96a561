package sample

import (
	"math/rand/v2"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const (
	// tokenBudget is what a token may spend beyond its shortest form, whatever is left for its sentence.
	tokenBudget = 16
	// exceptTries bounds the draws of one subtraction.
	exceptTries = 200
	// nestingOdds is how many of the tokens that can nest there are for each that does.
	nestingOdds = 3
)

// A token is a whole token of a derivation, and where it ends in the text.
type token struct {
	*node
	end int
}

// A derivation is one attempt at a sentence.
type derivation struct {
	random  *rand.Rand
	matcher *matcher
	// preferred are parts to use often. If preferredText is set, it is their text.
	preferred     []*node
	preferredText string

	text   []byte
	tokens []token
	// tags has the text of each opener's tag that its closer has yet to repeat.
	tags    []string
	used    []*node
	steps   int
	inToken bool
}

// derive appends a text of n. It takes at most about budget steps more than the
// shortest text would, and returns what is left of the budget. The derivation goes
// through the nodes of path, the last of which is a part of n.
func (d *derivation) derive(n *node, budget int, path []*node) int {
	d.steps++
	if d.steps > maxSteps || len(d.text) > maxSteps {
		return 0
	}
	d.used = append(d.used, n)
	if d.preferredText != "" && slices.Contains(d.preferred, n) {
		d.text = append(d.text, d.preferredText...)
		d.tokens = append(d.tokens, token{n, len(d.text)})
		return budget
	}
	if n.token && !d.inToken {
		d.inToken = true
		d.deriveMarked(n, tokenBudget, path)
		d.inToken, d.tokens = false, append(d.tokens, token{n, len(d.text)})
		return budget
	}
	return d.deriveMarked(n, budget, path)
}

// deriveMarked gives a part of a token the meaning of its mark, if it has one.
func (d *derivation) deriveMarked(n *node, budget int, path []*node) int {
	switch start, open := len(d.text), len(d.tags); {
	case n.Mark == grammar.Tag:
		budget = d.deriveParts(n, budget, path)
		d.tags = append(d.tags, string(d.text[start:]))
		return budget
	case n.Mark == grammar.SameAsTag && open > 0:
		d.text, d.tags = append(d.text, d.tags[open-1]...), d.tags[:open-1]
		return budget
	case n.Mark == grammar.NestedEnclosure && len(path) == 0 && d.random.IntN(nestingOdds) == 0:
		opener, content, closer := n.parts[0], n.parts[1], n.parts[2]
		return d.deriveEach([]*node{opener, content, n, content, closer}, budget, nil, nil)
	}
	return d.deriveParts(n, budget, path)
}

func (d *derivation) deriveParts(n *node, budget int, path []*node) int {
	var next *node
	if last := len(path) - 1; last >= 0 {
		next, path = path[last], path[:last]
	}
	switch n.Kind {
	case grammar.Literal:
		d.text = append(d.text, spell(n.Expr, d.random)...)
		return budget
	case grammar.Class:
		d.text = append(d.text, string(pick(n.Set, d.random))...)
		return budget
	case grammar.Choice:
		if next == nil {
			next = d.choose(n, budget)
		}
		return d.derive(next, max(budget-(next.cost+1-n.cost), 0), path)
	case grammar.Repeat:
		count := d.count(n, budget, next != nil)
		budget = max(budget-(count-n.Min)*n.parts[0].cost, 0)
		return d.deriveEach(slices.Repeat(n.parts, count), budget, next, path)
	case grammar.Except:
		return d.deriveExcept(n, budget, path)
	}
	return d.deriveEach(n.parts, budget, next, path)
}

// deriveEach shares out the budget, so that the first parts do not starve the last.
func (d *derivation) deriveEach(parts []*node, budget int, next *node, path []*node) int {
	for i, part := range parts {
		share := budget
		if i < len(parts)-1 {
			share = d.random.IntN(budget + 1)
		}
		var onward []*node
		if d.preferred != nil && next != nil {
			share = 0 // the budget is kept for the part that is aimed at
		}
		if part == next {
			onward, next = path, nil
			if d.preferred != nil {
				share = budget
			}
		}
		budget += d.derive(part, share, onward) - share
	}
	return budget
}

// choose returns an alternative that the budget can pay for. It favours the preferred
// ones, and those that no sentence has used.
func (d *derivation) choose(n *node, budget int) *node {
	var chosen *node
	total := 0
	for _, part := range n.parts {
		if part.cost == impossible || part.cost >= n.cost+budget {
			continue
		}
		weight := 1
		switch {
		case slices.Contains(d.preferred, part):
			weight = 2 + len(n.parts)/len(d.preferred)
		case !part.covered:
			weight = 3
		}
		total += weight
		if d.random.IntN(total) < weight {
			chosen = part
		}
	}
	return chosen
}

func (d *derivation) count(n *node, budget int, needed bool) int {
	count, cost := n.Min, n.parts[0].cost
	if needed {
		count = max(count, 1)
	}
	odds := 2 // against stopping, to one
	if n.Max == 1 {
		odds = 1
	}
	for count != n.Max && cost < impossible && (count+1-n.Min)*cost <= budget && d.random.IntN(odds+1) > 0 {
		count++
	}
	return count
}

func (d *derivation) deriveExcept(n *node, budget int, path []*node) int {
	text, used := len(d.text), len(d.used)
	for try := 1; ; try++ {
		left := d.derive(n.parts[0], budget, path)
		if try == exceptTries || d.steps > maxSteps || !d.matcher.matches(n.Items[1], string(d.text[text:])) {
			return left
		}
		// The shortest texts may be the very ones that are excluded.
		d.text, d.used, budget, path = d.text[:text], d.used[:used], max(budget, tokenBudget), nil
	}
}
