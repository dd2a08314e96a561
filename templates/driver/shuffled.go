package driver

import "slices"

// yyLastFirst orders the children of a node whose fields can come in several orders.
func yyLastFirst(children []Node) {
	slices.SortStableFunc(children, func(a, b Node) int { return b.Pos() - a.Pos() })
}
