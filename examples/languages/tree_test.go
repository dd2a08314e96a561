package languages_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen"
)

// A node is a part of a tree, with its children in the order of the text.
type node struct {
	kind     string
	field    string // of its parent
	pos, end int
	children []*node
}

func rootOf(t *testing.T, tree *gen.Tree) *node {
	t.Helper()
	var out bytes.Buffer
	if err := tree.WriteJSON(&out); err != nil {
		t.Fatal(err)
	}
	var root map[string]any
	if err := json.Unmarshal(out.Bytes(), &root); err != nil {
		t.Fatal(err)
	}
	return nodesIn("", root)[0]
}

// nodesIn returns the nodes in the JSON value of a field.
func nodesIn(field string, value any) (nodes []*node) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			nodes = append(nodes, nodesIn(field, item)...)
		}
	case map[string]any:
		kind, isNode := value["type"].(string)
		if !isNode {
			return nil
		}
		n := &node{kind: kind, field: field, pos: int(value["pos"].(float64)), end: int(value["end"].(float64))}
		for name, inner := range value {
			n.children = append(n.children, nodesIn(name, inner)...)
		}
		slices.SortFunc(n.children, func(a, b *node) int { return cmp.Or(a.pos-b.pos, a.end-b.end) })
		nodes = append(nodes, n)
	}
	return nodes
}

// visit calls f for n and every node below it.
func (n *node) visit(f func(*node)) {
	f(n)
	for _, child := range n.children {
		child.visit(f)
	}
}

// bracketed returns the text with ‹ and › round each node of the given kinds.
func bracketed(src string, root *node, kinds []string) string {
	marks := make([]string, len(src)+1)
	root.visit(func(n *node) {
		if slices.Contains(kinds, n.kind) {
			marks[n.pos] += "‹"
			marks[n.end] = "›" + marks[n.end]
		}
	})
	var b strings.Builder
	for i := range len(src) {
		b.WriteString(marks[i])
		b.WriteByte(src[i])
	}
	return b.String() + marks[len(src)]
}

// checkTrees parses each text without its marks, which must stand just where nodes of the kinds are.
func checkTrees(t *testing.T, parser *gen.Parser, kinds string, texts ...string) {
	t.Helper()
	for _, want := range texts {
		src := strings.NewReplacer("‹", "", "›", "").Replace(want)
		tree, err := parser.Parse([]byte(src))
		if err != nil {
			t.Errorf("%q: %v", src, err)
		} else if got := bracketed(src, rootOf(t, tree), strings.Fields(kinds)); got != want {
			t.Errorf("%s:\ngot  %q\nwant %q", kinds, got, want)
		}
	}
}

func checkRejected(t *testing.T, parser *gen.Parser, texts ...string) {
	t.Helper()
	for _, src := range texts {
		if _, err := parser.Parse([]byte(src)); err == nil {
			t.Errorf("%q is accepted", src)
		}
	}
}
