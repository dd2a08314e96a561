package infer

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// NestedSkip is the code of the warning that comments nest only so deep.
const NestedSkip diag.Code = "nested-skip"

// boundNestedSkips writes out comments that nest, to a fixed depth. A lexer
// cannot count, and refusing them would lose the whole language.
func (s *splitter) boundNestedSkips() {
	graph := s.g.Graph()
	skipped, parsed := graph.Reach(graph.Named(s.g.Skip...)...), graph.Reach(graph.Named(s.g.Starts...)...)
	for _, group := range graph.Groups() {
		if !skipped[group[0]] || parsed[group[0]] || !graph.Cyclic(group) {
			continue
		}
		for _, i := range group {
			r := s.g.Rules[i]
			parts := r.Body.Elements()
			if len(parts) != 3 || parts[1].Kind != grammar.Repeat || parts[1].Max != grammar.Unbounded {
				continue
			}
			if opening, closing := s.mark(parts[0]), s.mark(parts[2]); opening != nil && closing != nil && !opening.Equal(closing) {
				r.Body = nestedComment(opening, closing, limits.SkipNesting)
				s.diags.Warnf(NestedSkip, r.Span, "`%s` nests, so it is taken to be any text between matching %s and %s, at most %d deep",
					r.Name, opening, closing, limits.SkipNesting)
			}
		}
	}
}

// mark returns the literal that e is or names, or nil.
func (s *splitter) mark(e *grammar.Expr) *grammar.Expr {
	if r := s.rules[e.Text]; e.Kind == grammar.Ref && r != nil {
		e = r.Body
	}
	if e.Kind != grammar.Literal {
		return nil
	}
	return e
}

// nestedComment takes no mark for plain text. Pages often let the content
// match the marks too, and the longest match would then run on to the end of the last comment.
func nestedComment(opening, closing *grammar.Expr, depth int) *grammar.Expr {
	at := opening.Span
	noMark := &grammar.Expr{Kind: grammar.Ahead, Span: at, Negated: true, Items: []*grammar.Expr{grammar.NewChoice(at, opening, closing)}}
	content := grammar.NewSeq(at, noMark, grammar.NewClass(at, runes.All()))
	if depth > 1 {
		content = grammar.NewChoice(at, content, nestedComment(opening, closing, depth-1))
	}
	return grammar.NewSeq(at, opening, grammar.NewRepeat(at, content, 0, grammar.Unbounded), closing)
}
