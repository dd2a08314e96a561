package sample

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/queue"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A node is an expression, linked to its parts and through references.
type node struct {
	*grammar.Expr
	parts []*node // what it may derive: a Ref has its rule's body, an Except only its first item
	users []*node
	token bool // it is a whole token of a token grammar

	// cost is the fewest steps in which it derives some text. It is more than
	// the cost of the parts that it needs, so taking the cheapest always ends.
	cost    int
	waiting int // parts whose costs must still be known

	parent  *node // the user on a shortest path from the start rule
	covered bool  // some sentence has used it
}

// impossible is the cost of what derives no text within maxSteps.
const impossible = maxSteps + 1

// link makes a node with its cost for each expression, and returns that of the start rule's name.
func link(g *grammar.Grammar) *node {
	var nodes []*node
	var add func(*grammar.Expr) *node
	add = func(e *grammar.Expr) *node {
		n := &node{Expr: e, cost: impossible, token: e.Kind == grammar.Pattern || e.Kind == grammar.Literal}
		nodes = append(nodes, n)
		for i, item := range e.Items {
			if e.Kind != grammar.Ahead && (e.Kind != grammar.Except || i == 0) {
				n.parts = append(n.parts, add(item))
			}
		}
		return n
	}
	bodies, rules := map[string]*node{}, g.Index()
	for _, r := range g.Rules {
		bodies[r.Name] = add(r.Body)
	}
	if l := g.Layout; l.Indent != nil {
		// No text matches these two, but a sentence can have them.
		nothing := grammar.NewSeq(l.Indent.Span)
		bodies[l.Indent.Text], bodies[l.Dedent.Text] = add(nothing), add(nothing)
	}
	start := add(g.Starts[0])
	for _, n := range nodes {
		if n.Kind == grammar.Ref {
			n.parts, n.token = []*node{bodies[n.Text]}, rules[n.Text].Role == grammar.Token
		}
		n.token = n.token && g.Lexing == grammar.Tokens
		for _, part := range n.parts {
			part.users = append(part.users, n)
		}
	}
	computeCosts(nodes)
	return start
}

// computeCosts is Knuth's generalisation of Dijkstra's algorithm to grammars.
func computeCosts(nodes []*node) {
	var ready queue.Queue[*node]
	for _, n := range nodes {
		switch {
		case n.Kind == grammar.Prose, n.Kind == grammar.Class && !hasCharacter(n.Set):
		case n.Kind == grammar.Choice:
			n.waiting = 1
		case n.Kind == grammar.Repeat && n.Min == 0, len(n.parts) == 0:
			n.cost = 1
			ready.Push(n.cost, n)
		default:
			n.waiting = len(n.parts)
		}
	}
	for !ready.Empty() {
		_, n := ready.Pop()
		for _, user := range n.users {
			user.waiting--
			if user.waiting == 0 {
				user.cost = min(1+user.partsCost(), impossible)
				ready.Push(user.cost, user)
			}
		}
	}
}

func (n *node) partsCost() int {
	cheapest, total := impossible, 0
	for _, part := range n.parts {
		cheapest, total = min(cheapest, part.cost), min(total+part.cost, impossible)
	}
	switch {
	case n.Kind == grammar.Choice:
		return cheapest
	case n.Kind == grammar.Repeat && total > impossible/n.Min:
		return impossible
	case n.Kind == grammar.Repeat:
		return n.Min * total
	}
	return total
}

// choices returns the alternatives and repeated parts that a sentence can
// use, and records the path to each.
func choices(start *node) []*node {
	var found []*node
	for work := []*node{start}; len(work) > 0; work = work[1:] {
		n := work[0]
		for _, part := range n.parts {
			if part.parent != nil || part.cost == impossible || n.Kind == grammar.Repeat && n.Max == 0 {
				continue
			}
			part.parent, work = n, append(work, part)
			if n.Kind == grammar.Choice || n.Kind == grammar.Repeat {
				found = append(found, part)
			}
		}
	}
	return found
}
