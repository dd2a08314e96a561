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
func (in *inferrer) boundNestedSkips() {
	graph := in.g.Graph()
	skipped, parsed := graph.Reach(graph.Named(in.g.Skip...)...), graph.Reach(graph.Named(in.g.Starts...)...)
	for _, group := range graph.Groups() {
		if !skipped[group[0]] || parsed[group[0]] || !graph.Cyclic(group) {
			continue
		}
		for _, i := range group {
			r := in.g.Rules[i]
			parts := r.Body.Elements()
			if len(parts) != 3 || parts[1].Kind != grammar.Repeat || parts[1].Max != grammar.Unbounded {
				continue
			}
			if opening, closing := in.literalOf(parts[0]), in.literalOf(parts[2]); opening != nil && closing != nil && !opening.Equal(closing) {
				r.Body = unrolledComment(opening, closing, limits.SkipNesting)
				in.g.Guesses.Add(nestedComment, r.Span, "`%s` is any text between matching %s and %s: it is skipped, and it nests", r.Name, opening, closing)
				in.diags.Warnf(NestedSkip, r.Span, "`%s` nests, so it is taken to be any text between matching %s and %s, at most %d deep",
					r.Name, opening, closing, limits.SkipNesting)
			}
		}
	}
}

// literalOf returns the literal that e is or names, or nil.
func (in *inferrer) literalOf(e *grammar.Expr) *grammar.Expr {
	if r := in.rules[e.Text]; e.Kind == grammar.Ref && r != nil {
		e = r.Body
	}
	if e.Kind != grammar.Literal {
		return nil
	}
	return e
}

// unrolledComment takes no delimiter for plain text. Pages often let the content
// match them too, and the longest match would then run on to the end of the last comment.
func unrolledComment(opening, closing *grammar.Expr, depth int) *grammar.Expr {
	at := opening.Span
	noDelimiter := &grammar.Expr{Kind: grammar.Ahead, Span: at, Negated: true, Items: []*grammar.Expr{grammar.NewChoice(at, opening, closing)}}
	content := grammar.NewSeq(at, noDelimiter, grammar.NewClass(at, runes.All()))
	if depth > 1 {
		content = grammar.NewChoice(at, content, unrolledComment(opening, closing, depth-1))
	}
	return grammar.NewSeq(at, opening, grammar.NewRepeat(at, content, 0, grammar.Unbounded), closing)
}
