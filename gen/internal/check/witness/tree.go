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

// A builder makes a derivation, outwards from the point of decision. A hole is a child
// that it may still expand. Until then the hole has a filler.
type builder struct {
	*Finder
	top   *Node
	holes []**Node // the children still to derive; the next one is last
	point int
}

func (f *Finder) newBuilder(action lalr.Item) *builder {
	b := &builder{Finder: f}
	b.top = b.open(action)
	b.countBefore(b.top, action.Dot)
	return b
}

// open returns a node for the item's production, with holes after the dot.
func (b *builder) open(item lalr.Item) *Node {
	p := b.productions[item.Production]
	node := &Node{Symbol: p.lhs, Production: item.Production, Children: b.fillers(p.rhs)}
	for i := len(p.rhs) - 1; i >= int(item.Dot); i-- {
		b.holes = append(b.holes, &node.Children[i])
	}
	return node
}

func (b *builder) countBefore(n *Node, dot int32) {
	for _, child := range n.Children[:dot] {
		b.point += len(child.AppendTokens(nil))
	}
}

// skip leaves the next hole with its filler.
func (b *builder) skip() **Node {
	hole := b.holes[len(b.holes)-1]
	b.holes = b.holes[:len(b.holes)-1]
	return hole
}

// expand derives the next hole by the item's production.
func (b *builder) expand(item lalr.Item) {
	hole := b.skip()
	*hole = b.open(item)
}

// ascend puts the derivation so far after the item's dot. Open holes keep their fillers.
func (b *builder) ascend(item lalr.Item) {
	b.holes = b.holes[:0]
	node := b.open(item)
	*b.skip() = b.top
	b.top = node
	b.countBefore(node, item.Dot)
}

// startWith expands the open holes, which are those of symbols, so that they begin
// with the token.
func (b *builder) startWith(symbols []bnf.Symbol, first firstToken) {
	index, _ := b.cheapestStarter(symbols, first)
	b.holes = b.holes[:len(b.holes)-index]
	for s := symbols[index]; s != first.token; {
		via := b.firstStepsTo(first)[s].via
		b.expand(via)
		s = b.rest(via)[0]
	}
}

// finish surrounds the derivation with the cheapest sentence.
func (b *builder) finish() Reading {
	for !b.isGoal(b.top.Symbol) {
		b.ascend(b.parent[b.top.Symbol])
	}
	return Reading{Root: b.top.Children[0], Point: b.point}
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
			top = run(child, top)
			if top < 0 {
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
