package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// unroll returns r's body with its references to itself written as repetition,
// which a lexer can match. It returns nil unless each stands at one end of an
// alternative: r ::= a r | b | r c is a* b c*.
func unroll(r *grammar.Rule) *grammar.Expr {
	var before, bases, after []*grammar.Expr
	for _, alternative := range r.Body.Alternatives() {
		items := alternative.Elements()
		last := len(items) - 1
		switch {
		case alternative.Uses(r.Name) == 0:
			bases = append(bases, alternative)
		case last == 0 || alternative.Uses(r.Name) > 1:
			return nil
		case isSelfReference(items[0], r.Name):
			after = append(after, grammar.NewSeq(alternative.Span, items[1:]...))
			if items[0].Kind == grammar.Repeat {
				bases = append(bases, after[len(after)-1])
			}
		case isSelfReference(items[last], r.Name):
			before = append(before, grammar.NewSeq(alternative.Span, items[:last]...))
			if items[last].Kind == grammar.Repeat {
				bases = append(bases, before[len(before)-1])
			}
		default:
			return nil
		}
	}
	if len(bases) == 0 {
		return nil
	}
	at := r.Body.Span
	repeated := func(parts []*grammar.Expr) []*grammar.Expr {
		if len(parts) == 0 {
			return nil
		}
		return []*grammar.Expr{grammar.NewRepeat(at, grammar.NewChoice(at, parts...), 0, grammar.Unbounded)}
	}
	return grammar.NewSeq(at, slices.Concat(repeated(before), grammar.NewChoice(at, bases...).Elements(), repeated(after))...)
}

// isSelfReference reports whether e is the named rule, or an option of it.
func isSelfReference(e *grammar.Expr, name string) bool {
	if e.IsOption() {
		e = e.Items[0]
	}
	return e.Kind == grammar.Ref && e.Text == name
}
