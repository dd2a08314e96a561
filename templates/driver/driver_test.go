package driver

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// The parsers here are tested through package interpret, and compiled in package emit.

func TestLineColumn(t *testing.T) {
	const src = "aé\r\nb\rc\n"
	for offset, want := range map[int]string{-1: "1:1", 1: "1:2", 3: "1:3", 4: "1:4", 5: "2:1", 7: "3:1", 9: "4:1", 99: "4:1"} {
		if line, column := LineColumn(src, offset); fmt.Sprint(line, ":", column) != want {
			t.Errorf("offset %d: got %d:%d, want %s", offset, line, column, want)
		}
	}
}

func TestAppendingToAListHarmsNoNeighbour(t *testing.T) {
	var lists yyLists[int]
	var all [][]int
	for i := range 1000 {
		list := lists.many(new(yyRun), int32(i%200))
		for j := range list {
			list[j] = i
		}
		all = append(all, list)
	}
	for i, list := range all {
		list = append(list, i)
		if len(list) != i%200+1 || slices.Min(list) != i || slices.Max(list) != i {
			t.Fatalf("list %d is %v", i, list)
		}
	}
}

func TestARewoundSlabSoonHoldsAWholeTreeAndGivesZeroedNodes(t *testing.T) {
	var nodes yySlab[int]
	var lists yyLists[int]
	p := &yyRun{reusesNodes: true}
	fill := func() {
		nodes.rewind()
		lists.rewind()
		for i := range 5000 {
			node := nodes.one(p)
			if *node != 0 {
				t.Fatalf("node %d is %d", i, *node)
			}
			*node = 1 + len(lists.many(p, int32(i%300)))
		}
	}
	fill()
	fill()
	if allocations := testing.AllocsPerRun(3, fill); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestChunksAreFewAndWasteLittleOnAnEvenInput(t *testing.T) {
	const count = 300_000
	p := new(yyRun)
	p.src = strings.Repeat("xxxxx", count)
	var nodes yySlab[int]
	chunks := 0
	for p.start = 0; p.start < len(p.src); p.start += 5 {
		nodes.one(p)
		if int(nodes.left) == len(nodes.chunk)-1 {
			chunks++
		}
	}
	if size := int(nodes.spent); chunks > 15 || size > count+count/50 {
		t.Errorf("%d nodes took %d chunks, with room for %d", count, chunks, size)
	}
}

// A leaf has no children of its own, as a generated token does not.
type leaf struct{ yySpan }

func (*leaf) visit(Visitor) bool { return true }

func TestTraversalStops(t *testing.T) {
	node := func(pos int32, children ...*Tree) *Tree {
		return &Tree{yySpan: yySpan{pos, pos}, Fields: []Field{{Nodes: children}}}
	}
	root := node(0, node(1, node(2)), node(3, node(4)))
	var seen []int
	Inspect(root, func(n Node) bool {
		if n == nil {
			seen = append(seen, -1)
			return false
		}
		seen = append(seen, n.Pos())
		return n.Pos() != 1
	})
	for n := range Preorder(root) {
		seen = append(seen, n.Pos())
		if n.Pos() == 2 {
			break
		}
	}
	for n := range Preorder(&leaf{yySpan{7, 8}}) {
		seen = append(seen, n.End())
	}
	if want := []int{0, 1, 3, 4, -1, -1, -1, 0, 1, 2, 8}; !slices.Equal(seen, want) {
		t.Errorf("got %v, want %v", seen, want)
	}
}
