package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A token that nests, or whose closer repeats its opener, is not regular. Before
// roles are inferred it becomes a regular expression with a grammar.Mark.

// Enclosure is the code of a %same that the lexer cannot honour.
const Enclosure diag.Code = "enclosure"

// markEnclosures changes the rules of g, whose expressions it leaves as they are.
func markEnclosures(g *grammar.Grammar) diag.List {
	markNesting(g)
	m := tagMarker{g: g, rules: g.Index()}
	for _, r := range g.Rules {
		if r.Body.Find(grammar.Same) != nil {
			r.Role, r.Body = grammar.Token, m.token(r.Body)
		}
	}
	for i, skip := range g.Skip {
		if skip.Find(grammar.Same) != nil {
			g.Skip[i] = m.token(skip)
		}
	}
	return m.diags
}

// markNesting finds the recursive rules that the lexer must match, and that are
// an opener, a repetition that includes the rule itself, and a closer.
func markNesting(g *grammar.Grammar) {
	graph := g.Graph()
	parsed := graph.Reach(graph.Named(g.Starts...)...)
	var tokens, comments []int
	for i, r := range g.Rules {
		if r.Role == grammar.Token {
			tokens = append(tokens, i)
		} else if stock.CommentNames.HasLastWord(r.Name) && !g.SkipDeclared && len(g.Skip) == 0 {
			comments = append(comments, i)
		}
	}
	inToken, skipped := graph.Reach(tokens...), graph.Reach(append(graph.Named(g.Skip...), comments...)...)
	for _, group := range graph.Groups() {
		onlySkipped := skipped[group[0]] && !parsed[group[0]] && !g.Layout.ListsTokens()
		if !graph.Cyclic(group) || !onlySkipped && !inToken[group[0]] {
			continue
		}
		cycle := map[string]*grammar.Rule{}
		for _, i := range group {
			cycle[g.Rules[i].Name] = g.Rules[i]
		}
		for _, i := range group {
			r := g.Rules[i]
			if !onlySkipped && r.Role == grammar.Phrase {
				continue
			}
			if nested := nesting(r, cycle, onlySkipped); nested != nil {
				r.Role, r.Body = grammar.Token, nested
				if onlySkipped {
					g.Guesses.Add(nestedComment, r.Span, "`%s` is any text between matching %s and %s: it is skipped, and it nests", r.Name, nested.Items[0], nested.Items[2])
				}
				break
			}
		}
	}
}

// nesting returns r's body as a NestedEnclosure, or nil if it is not of that shape.
// Pages are loose about what a comment may hold, so with anyText that is not read.
func nesting(r *grammar.Rule, cycle map[string]*grammar.Rule, anyText bool) *grammar.Expr {
	body := inlineCycle(r.Body, r.Name, cycle, len(cycle))
	if body == nil {
		return nil
	}
	parts := flatElements(body)
	i := slices.IndexFunc(parts, func(e *grammar.Expr) bool { return e.Uses(r.Name) > 0 })
	if i < 1 || i == len(parts)-1 || !parts[i].IsStar() && !anyText || parts[i].Max != grammar.Unbounded || parts[i].Uses(r.Name) != body.Uses(r.Name) {
		return nil
	}
	at := r.Body.Span
	opener, closer := sequenceOf(at, parts[:i]), sequenceOf(at, parts[i+1:])
	item := grammar.NewClass(at, runes.All())
	if !anyText {
		items := slices.DeleteFunc(flatAlternatives(parts[i].Items[0]), func(e *grammar.Expr) bool { return e.Kind == grammar.Ref && e.Text == r.Name })
		item = &grammar.Expr{Kind: grammar.Choice, Span: at, Items: items}
	}
	if opener.Equal(closer) || item.Uses(r.Name) > 0 {
		return nil
	}
	return enclose(grammar.NestedEnclosure, opener, item, closer)
}

// inlineCycle writes the other rules of a cycle into e. It returns nil if they lead
// to one another without passing the named rule, or are too many.
func inlineCycle(e *grammar.Expr, name string, cycle map[string]*grammar.Rule, depth int) *grammar.Expr {
	const largestCycle = 6
	if depth == 0 || len(cycle) > largestCycle {
		return nil
	}
	failed := false
	inlined := e.Map(func(e *grammar.Expr) *grammar.Expr {
		other := cycle[e.Text]
		if e.Kind != grammar.Ref || other == nil || e.Text == name || failed {
			return e
		}
		body := other.Body
		if body.Uses(other.Name) > 0 {
			body = unroll(other)
		}
		if body != nil {
			body = inlineCycle(body, name, cycle, depth-1)
		}
		if body == nil {
			failed = true
			return e
		}
		return body
	})
	if failed {
		return nil
	}
	return inlined
}

func flatElements(e *grammar.Expr) []*grammar.Expr {
	if e.Kind != grammar.Seq || e.Label != "" || e.Mark != grammar.Unmarked {
		return []*grammar.Expr{e}
	}
	var elements []*grammar.Expr
	for _, item := range e.Items {
		elements = append(elements, flatElements(item)...)
	}
	return elements
}

// flatAlternatives returns what a repetition repeats. A run among them counts as
// its single items, so that no item runs over a delimiter.
func flatAlternatives(e *grammar.Expr) []*grammar.Expr {
	isRun := e.Kind == grammar.Repeat && e.Min <= 1 && e.Max == grammar.Unbounded
	if e.Kind != grammar.Choice && !isRun {
		return []*grammar.Expr{e}
	}
	var alternatives []*grammar.Expr
	for _, item := range e.Items {
		alternatives = append(alternatives, flatAlternatives(item)...)
	}
	return alternatives
}

func sequenceOf(at source.Span, items []*grammar.Expr) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Seq, Span: at, Items: slices.Clone(items)}
}

func enclose(mark grammar.Mark, opener, item, closer *grammar.Expr) *grammar.Expr {
	body := grammar.NewRepeat(opener.Span, item, 0, grammar.Unbounded)
	body.Lazy = true
	return &grammar.Expr{Kind: grammar.Seq, Span: opener.Span, Items: []*grammar.Expr{opener, body, closer}, Mark: mark}
}
