package grammar

import "slices"

// A Graph says which rules refer to which. Rules are known by their place in
// Grammar.Rules, and names that no rule defines are left out.
type Graph struct {
	Number map[string]int
	Uses   [][]int
}

// Graph returns the references among g's rules.
func (g *Grammar) Graph() *Graph {
	graph := &Graph{Number: make(map[string]int, len(g.Rules)), Uses: make([][]int, len(g.Rules))}
	for i, r := range g.Rules {
		graph.Number[r.Name] = i
	}
	for i, r := range g.Rules {
		graph.Uses[i] = graph.Named(r.Body)
	}
	return graph
}

// Named returns the rules that the expressions name, each once.
func (g *Graph) Named(exprs ...*Expr) []int {
	var rules []int
	for _, expr := range exprs {
		for e := range expr.All() {
			if e.Kind != Ref {
				continue
			}
			if i, defined := g.Number[e.Text]; defined {
				rules = append(rules, i)
			}
		}
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}

// Reach says of each rule whether it is a root, or a root leads to it.
func (g *Graph) Reach(roots ...int) []bool {
	reached := make([]bool, len(g.Uses))
	for work := slices.Clone(roots); len(work) > 0; {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		if !reached[i] {
			reached[i] = true
			work = append(work, g.Uses[i]...)
		}
	}
	return reached
}

// Groups returns the strongly connected components, each one after those that it uses.
func (g *Graph) Groups() [][]int {
	var groups [][]int
	var stack []int
	low := make([]int, len(g.Uses)) // 0 before a visit, and past any depth after it
	var visit func(int)
	visit = func(i int) {
		stack = append(stack, i)
		depth := len(stack)
		low[i] = depth
		for _, used := range g.Uses[i] {
			if low[used] == 0 {
				visit(used)
			}
			low[i] = min(low[i], low[used])
		}
		if low[i] == depth {
			group := slices.Sorted(slices.Values(stack[depth-1:]))
			stack = stack[:depth-1]
			for _, member := range group {
				low[member] = len(low) + 1
			}
			groups = append(groups, group)
		}
	}
	for i := range g.Uses {
		if low[i] == 0 {
			visit(i)
		}
	}
	return groups
}

// Cyclic reports whether the rules of one of the Groups refer to themselves.
func (g *Graph) Cyclic(group []int) bool {
	return len(group) > 1 || slices.Contains(g.Uses[group[0]], group[0])
}

// Finite returns the names of the rules that lead to no recursive rule.
func (g *Grammar) Finite() map[string]bool {
	graph, finite := g.Graph(), map[string]bool{}
	for _, group := range graph.Groups() {
		// A rule on a cycle uses one of its own group, which is not finite yet.
		i := group[0]
		finite[g.Rules[i].Name] = !slices.ContainsFunc(graph.Uses[i], func(used int) bool { return !finite[g.Rules[used].Name] })
	}
	return finite
}

// Roots returns the expressions through which a parser comes to use rules:
// the start rules, what is skipped, and what %soft and the layout name.
func (g *Grammar) Roots() []*Expr {
	roots := slices.Concat(g.Starts, g.Skip, g.Layout.Named())
	for _, soft := range g.Soft {
		roots = append(roots, soft.Token)
	}
	return roots
}

// Operators returns the literals and names that directives give a part in the
// parser's decisions: soft keywords, those with a precedence, each Prec, and what the layout names.
func (g *Grammar) Operators() []*Expr {
	named := g.Layout.Named()
	for _, soft := range g.Soft {
		named = append(named, soft.Words...)
	}
	for _, level := range g.Precedence {
		named = append(named, level.Operators...)
	}
	for e := range g.Parts() {
		if e.Prec != nil {
			named = append(named, e.Prec)
		}
	}
	return named
}
