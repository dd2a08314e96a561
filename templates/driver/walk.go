package driver

import "iter"

// Walk traverses the tree depth first, in the order of the text. It calls v's
// method for each node's type. If that returns true, it walks the node's
// children and then calls v.Leave. No tree is too deep for it.
func Walk(v Visitor, root Node) {
	yyTraverse(root, func(n Node) bool { return n.visit(v) }, v.Leave)
}

// Inspect traverses the tree as go/ast's Inspect does. It calls f for each
// node. If f returns true, it inspects the node's children and then calls f(nil).
func Inspect(root Node, f func(Node) bool) {
	yyTraverse(root, f, func(Node) { f(nil) })
}

// Preorder yields the root and all nodes below it, parents first.
func Preorder(root Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for stack := []Node{root}; len(stack) > 0; {
			n := stack[len(stack)-1]
			if n == nil || !yield(n) {
				return
			}
			stack = n.pushChildren(stack[:len(stack)-1])
		}
	}
}

// yyTraverse keeps its own stack, as a long chain of operators makes a very
// deep tree. A nil on it marks that the node below is to be left.
func yyTraverse(root Node, enter func(Node) bool, leave func(Node)) {
	if root == nil {
		return
	}
	for stack := []Node{root}; len(stack) > 0; {
		top := len(stack) - 1
		switch n := stack[top]; {
		case n == nil:
			leave(stack[top-1])
			stack = stack[:top-1]
		case enter(n):
			stack = n.pushChildren(append(stack, nil))
		default:
			stack = stack[:top]
		}
	}
}
