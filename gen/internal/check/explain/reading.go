package explain

import (
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// maxDepth bounds the trees that are shown.
const maxDepth = 80

// readings puts two derivations into the user's terms, and takes off the rules
// that surround both alike.
func (e *explainer) readings(found []witness.Reading) (within []string, readings []Reading) {
	for _, r := range found {
		in := e.input(e.Examples(r.Root.AppendTokens(nil)), r.Point)
		in.Whole = e.survivesLayout(in, r.Root.Symbol)
		readings = append(readings, Reading{Input: in, Tree: treeOf(e.BNF, r.Root, false)})
	}
	a, b := &readings[0], &readings[1]
	if slices.Equal(a.Tokens, b.Tokens) && sameShape(a.Tree, b.Tree, 0) {
		// They differ only in how a rule's own options and repetitions match.
		a.Tree, b.Tree = treeOf(e.BNF, found[0].Root, true), treeOf(e.BNF, found[1].Root, true)
	}
	for {
		i := onlyDifference(a, b)
		if i < 0 {
			a.Tree.prune(maxDepth)
			b.Tree.prune(maxDepth)
			return within, readings
		}
		within = append(within, a.Tree.Rule)
		a.Tree, b.Tree = a.Tree.Children[i], b.Tree.Children[i]
	}
}

// survivesLayout reports whether a derivation's text is a sentence. The search knows
// only productions, and may ask for a line's end where the lexer gives none.
func (e *explainer) survivesLayout(in Input, start bnf.Symbol) bool {
	if e.Scanner.Layout == nil {
		return true
	}
	_, err := e.parser().Tokens(in.Text(), max(slices.Index(e.BNF.Starts, start), 0))
	return err == nil
}

// sameShape reports whether b equals a, but starts offset tokens later.
func sameShape(a, b *Tree, offset int) bool {
	return a.Lo+offset == b.Lo && a.shape == b.shape
}

// finish records where t ends, and its hash, once it has all its children.
func (t *Tree) finish(hi int) {
	t.Hi = hi
	hash := fnv.New64a()
	fmt.Fprintln(hash, t.Rule, t.Span.Start, t.Span.End, t.Hi-t.Lo)
	for _, child := range t.Children {
		fmt.Fprintln(hash, child.Lo-t.Lo, child.shape)
	}
	t.shape = hash.Sum64()
}

// prune leaves out what lies more than depth rules below t.
func (t *Tree) prune(depth int) {
	if depth == 0 {
		t.Children = nil
	}
	for _, child := range t.Children {
		child.prune(depth - 1)
	}
}

// onlyDifference returns the index of a child that holds the point of decision
// and all in which the two trees differ, or -1.
func onlyDifference(a, b *Reading) int {
	x, y := a.Tree, b.Tree
	if x.Span != y.Span || len(x.Children) != len(y.Children) {
		return -1
	}
	index, offset := -1, 0
	for i, child := range x.Children {
		other := y.Children[i]
		switch {
		case sameShape(child, other, offset):
		case index < 0 && child.Rule == other.Rule && child.Lo <= a.Point && a.Point <= child.Hi &&
			slices.Equal(a.Tokens[:child.Lo], b.Tokens[:other.Lo]) && slices.Equal(a.Tokens[child.Hi:], b.Tokens[other.Hi:]):
			index, offset = i, other.Hi-child.Hi
		default:
			return -1
		}
	}
	return index
}

// A treeMaker numbers the tokens of a derivation as it goes through it.
type treeMaker struct {
	*bnf.Grammar
	helpers bool // keep a node for each option, group and repetition
	read    int
}

func treeOf(g *bnf.Grammar, root *witness.Node, helpers bool) *Tree {
	m := treeMaker{Grammar: g, helpers: helpers}
	start := g.Symbols[root.Symbol]
	top := &Tree{Rule: start.Name, Span: start.Span}
	m.addChildren(top, root, 0, len(root.Children), g.Productions[root.Production].Inlined)
	top.finish(m.read)
	if len(top.Children) == 1 && top.Children[0].Rule == top.Rule {
		return top.Children[0] // the start symbol only wraps the start rule
	}
	return top
}

// add gives parent the uses of rules that n is or holds.
func (m *treeMaker) add(parent *Tree, n *witness.Node) {
	if n.Production < 0 {
		m.read++
		return
	}
	p, symbol := &m.Productions[n.Production], m.Symbols[n.Symbol]
	if symbol.Helper && !m.helpers {
		m.addChildren(parent, n, 0, len(n.Children), p.Inlined)
		return
	}
	m.addNode(parent, &Tree{Rule: symbol.Name, Span: p.Origin.Span}, n, 0, len(n.Children), p.Inlined)
}

// addNode gives parent a node over n.Children[lo:hi]. Filler is shown without
// its parts, and not at all if it is empty.
func (m *treeMaker) addNode(parent, node *Tree, n *witness.Node, lo, hi int, inlined []bnf.Inlined) {
	node.Lo = m.read
	m.addChildren(node, n, lo, hi, inlined)
	if n.Filler {
		node.Children = nil
	}
	node.finish(m.read)
	if !n.Filler || node.Lo < node.Hi {
		parent.Children = append(parent.Children, node)
	}
}

// addChildren adds n.Children[lo:hi], and puts back the rules that were inlined there.
func (m *treeMaker) addChildren(parent *Tree, n *witness.Node, lo, hi int, inlined []bnf.Inlined) {
	for {
		first := slices.IndexFunc(inlined, func(use bnf.Inlined) bool { return use.Lo == lo })
		if first < 0 && lo == hi {
			return
		}
		if first < 0 {
			m.add(parent, n.Children[lo])
			lo++
			continue
		}
		use := inlined[first]
		var inside, outside []bnf.Inlined
		for i, other := range inlined {
			if i > first && other.Lo >= use.Lo && other.Lo < use.Hi {
				inside = append(inside, other)
			} else if i != first {
				outside = append(outside, other)
			}
		}
		m.addNode(parent, &Tree{Rule: use.Origin.Rule.Name, Span: use.Origin.Span}, n, use.Lo, use.Hi, inside)
		lo, inlined = use.Hi, outside
	}
}
