package factor

import (
	"encoding/binary"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// mergeRounds bounds the refinement. Only a long chain of rules that differ at its far end needs more.
const mergeRounds = 100

// mergeHelpers replaces each helper by another rule that is the same once equal
// rules have one name. Readings that reach either then become one stack.
func mergeHelpers(d *rewrite.Draft, start *grammar.Expr, helpers map[*grammar.Rule]bool) *grammar.Expr {
	reached := d.Reach(d.Uses(start)...)
	rules := slices.DeleteFunc(slices.Clone(d.Rules), func(rule *grammar.Rule) bool { return !reached[rule] })
	number := map[string]int{}
	for i, rule := range rules {
		number[rule.Name] = i
	}
	// A rule's shape is its body without the names.
	shapes, uses := make([]string, len(rules)), make([][]int, len(rules))
	for i, rule := range rules {
		shapes[i] = rule.Body.Map(func(e *grammar.Expr) *grammar.Expr {
			if e.Kind != grammar.Ref {
				return e
			}
			uses[i] = append(uses[i], number[e.Text])
			return grammar.NewRef(e.Span, "x")
		}).String()
	}
	blocks, ok := refine(shapes, uses)
	if !ok {
		return start
	}
	kept := map[int]*grammar.Rule{}
	for i, rule := range rules {
		if other := kept[blocks[i]]; other == nil || helpers[other] && !helpers[rule] {
			kept[blocks[i]] = rule
		}
	}
	rename := func(e *grammar.Expr) *grammar.Expr {
		if e.Kind == grammar.Ref && helpers[d.ByName[e.Text]] {
			return build.Ref(kept[blocks[number[e.Text]]])
		}
		return e
	}
	for _, rule := range rules {
		rule.Body = rule.Body.Map(rename)
	}
	return start.Map(rename)
}

// refine numbers the rules so that two share a number if they have one shape and their uses share numbers too.
func refine(shapes []string, uses [][]int) (blocks []int, ok bool) {
	keys, count := slices.Clone(shapes), 0
	for range mergeRounds {
		numbers := map[string]int{}
		blocks = blocks[:0]
		for _, key := range keys {
			if _, known := numbers[key]; !known {
				numbers[key] = len(numbers)
			}
			blocks = append(blocks, numbers[key])
		}
		if len(numbers) == count {
			return blocks, true
		}
		count = len(numbers)
		for i := range keys {
			key := binary.AppendUvarint(nil, uint64(blocks[i]))
			for _, used := range uses[i] {
				key = binary.AppendUvarint(key, uint64(blocks[used]))
			}
			keys[i] = string(key)
		}
	}
	return nil, false
}
