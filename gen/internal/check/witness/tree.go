package witness

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A Node is a derivation of a symbol. Derivations share nodes.
type Node struct {
	Symbol     bnf.Symbol
	Production int32 // -1 for a terminal
	Children   []*Node
	// Filler marks a part that plays no role in the conflict: it is just the
	// shortest text for its symbol.
	Filler bool
}

// AppendTokens appends the terminals that n derives.
func (n *Node) AppendTokens(tokens []bnf.Symbol) []bnf.Symbol {
	if n.Production < 0 {
		return append(tokens, n.Symbol)
	}
	for _, child := range n.Children {
		tokens = child.AppendTokens(tokens)
	}
	return tokens
}

// A Reading is a derivation of a whole input that takes one of a conflict's actions.
type Reading struct {
	Root  *Node
	Point int // how many tokens are read when the parser must decide
}

// A growth is a derivation being built outwards from the point of decision.
type growth struct {
	*Finder
	top   *Node
	holes []**Node // the children still to derive; the next one is last
	point int
}

func (f *Finder) grow(seed lalr.Item) *growth {
	g := &growth{Finder: f}
	g.top = g.open(seed)
	g.countBefore(g.top, seed.Dot)
	return g
}

// open returns a node for the item's production, with holes after the dot.
func (g *growth) open(item lalr.Item) *Node {
	p := g.productions[item.Production]
	node := &Node{Symbol: p.lhs, Production: item.Production, Children: g.fill(p.rhs)}
	for i := len(p.rhs) - 1; i >= int(item.Dot); i-- {
		g.holes = append(g.holes, &node.Children[i])
	}
	return node
}

func (g *growth) countBefore(n *Node, dot int32) {
	for _, child := range n.Children[:dot] {
		g.point += len(child.AppendTokens(nil))
	}
}

// skip leaves the next hole with its filler.
func (g *growth) skip() **Node {
	hole := g.holes[len(g.holes)-1]
	g.holes = g.holes[:len(g.holes)-1]
	return hole
}

// expand derives the next hole by the item's production.
func (g *growth) expand(item lalr.Item) {
	hole := g.skip()
	*hole = g.open(item)
}

// ascend puts the derivation so far after the item's dot. Open holes keep their fillers.
func (g *growth) ascend(item lalr.Item) {
	g.holes = g.holes[:0]
	node := g.open(item)
	*g.skip() = g.top
	g.top = node
	g.countBefore(node, item.Dot)
}

// begin makes the open holes, which are those of symbols, begin with the lead.
func (g *growth) begin(symbols []bnf.Symbol, l lead) {
	index, _ := g.opener(symbols, l)
	g.holes = g.holes[:len(g.holes)-index]
	for s := symbols[index]; s != l.token; {
		via := g.openingsWith(l)[s].via
		g.expand(via)
		s = g.rest(via)[0]
	}
}

// finish surrounds the derivation with the lightest whole input.
func (g *growth) finish() Reading {
	for !g.isGoal(g.top.Symbol) {
		g.ascend(g.parent[g.top.Symbol])
	}
	return Reading{Root: g.top.Children[0], Point: g.point}
}

// proveAmbiguity reports whether the readings are of one input, and both allowed.
func (f *Finder) proveAmbiguity(readings []Reading) bool {
	return readings != nil && slices.Equal(readings[0].Root.AppendTokens(nil), readings[1].Root.AppendTokens(nil)) &&
		f.allowed(readings[0].Root) && f.allowed(readings[1].Root)
}

// allowed reports whether the automaton can make each move of the derivation:
// whether it respects the declared precedence.
func (f *Finder) allowed(root *Node) bool {
	tokens := append(root.AppendTokens(nil), bnf.End)
	var run func(n *Node, state int32) int32
	run = func(n *Node, state int32) int32 {
		f.spend(1)
		if n.Production < 0 {
			tokens = tokens[1:]
			return f.a.Shift(state, n.Symbol)
		}
		top := state
		for _, child := range n.Children {
			if top = run(child, top); top < 0 {
				return -1
			}
		}
		if !slices.ContainsFunc(f.a.States[top].Reductions, func(r lalr.Reduction) bool {
			return r.Production == n.Production && r.Lookahead.Has(tokens[0])
		}) {
			return -1
		}
		return f.a.Goto(state, n.Symbol)
	}
	return run(root, int32(slices.Index(f.a.Grammar.Starts, root.Symbol))) >= 0
}
