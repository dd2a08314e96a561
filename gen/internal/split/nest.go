package split

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/limits"
)

// NestedSkip is the code of the warning that comments nest only so deep.
const NestedSkip diag.Code = "nested-skip"

// boundNestedSkips writes out the recursion of comments that nest, to a fixed
// depth. A lexer cannot count, and refusing them would lose the whole language.
func (s *splitter) boundNestedSkips() {
	graph := s.g.Graph()
	skipped, parsed := graph.Reach(graph.Named(s.g.Skip...)...), graph.Reach(graph.Named(s.g.Starts...)...)
	for _, group := range graph.Groups() {
		if !skipped[group[0]] || parsed[group[0]] || !graph.Cyclic(group) {
			continue
		}
		n := nester{bodies: map[string]*grammar.Expr{}, open: map[string]int{}}
		for _, i := range group {
			n.bodies[s.g.Rules[i].Name] = s.g.Rules[i].Body
		}
		var bodies []*grammar.Expr
		for _, i := range group {
			bodies = append(bodies, n.expand(grammar.NewRef(s.g.Rules[i].Span, s.g.Rules[i].Name)))
		}
		if n.copies > mostCopies {
			continue // validate says why it cannot be a token
		}
		for k, i := range group {
			s.g.Rules[i].Body = bodies[k]
		}
		first := s.g.Rules[slices.Min(group)]
		s.diags.Warnf(NestedSkip, first.Span, "`%s` nests, and the lexer follows skipped text only %d levels deep", first.Name, limits.SkipNesting)
	}
}

const mostCopies = 1000

type nester struct {
	bodies map[string]*grammar.Expr // of the rules on the cycle
	open   map[string]int           // how often each is being expanded
	copies int
}

func (n *nester) expand(e *grammar.Expr) *grammar.Expr {
	body := n.bodies[e.Text]
	if e.Kind != grammar.Ref || body == nil {
		return e.MapItems(n.expand)
	}
	if n.copies++; n.open[e.Text] == limits.SkipNesting || n.copies > mostCopies {
		return grammar.NewClass(e.Span, nil)
	}
	n.open[e.Text]++
	defer func() { n.open[e.Text]-- }()
	return n.expand(body)
}
