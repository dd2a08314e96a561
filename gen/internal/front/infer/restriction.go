package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// needsParser reports whether e has lookahead that only the parser can heed. A
// token is never empty, so as a token e would lose it just where it matters.
func (in *inferrer) needsParser(e *grammar.Expr) bool {
	t := in.traitsOf(e)
	return t.nullable && (t.restricts || t.looksAhead && t.chars == 0) && e.Find(grammar.Behind) == nil
}

// keepRestrictions makes a phrase rule of each rule that needs the parser.
func (in *inferrer) keepRestrictions() {
	for _, r := range in.g.Rules {
		if r.Role == grammar.Token && in.needsParser(r.Body) {
			in.decide(r, verdict{grammar.Phrase, phraseByRestriction, "it can match no text and still look at what comes next"})
		}
	}
}

// subtractNoEnds lets "char - lineEnd" stand where a line may also end with the input. The end of
// the input is no text, so it takes nothing from what cannot be empty, and no automaton has to match it.
func (in *inferrer) subtractNoEnds() {
	nullable, lessEnd := in.g.Nullable(), map[string]*grammar.Expr{}
	withoutEnd := func(e *grammar.Expr) *grammar.Expr {
		alternatives := slices.Clone(e.Alternatives())
		for i, alternative := range alternatives {
			if body := lessEnd[alternative.Text]; alternative.Kind == grammar.Ref && body != nil {
				alternatives[i] = body
			}
		}
		if slices.Equal(alternatives, e.Alternatives()) && !slices.ContainsFunc(alternatives, isEnd) {
			return e
		}
		if rest := slices.DeleteFunc(alternatives, isEnd); len(rest) > 0 {
			return grammar.NewChoice(e.Span, rest...)
		}
		return grammar.NewEnd(e.Span)
	}
	for _, group := range in.graph.Groups() {
		r := in.g.Rules[group[0]]
		if body := withoutEnd(r.Body); body != r.Body && !in.graph.Cyclic(group) {
			lessEnd[r.Name] = body
		}
	}
	for _, r := range in.g.Rules {
		r.Body = r.Body.Map(func(e *grammar.Expr) *grammar.Expr {
			if e.Kind != grammar.Except || nullable.Of(e.Items[0]) {
				return e
			}
			return e.WithItems([]*grammar.Expr{e.Items[0], withoutEnd(e.Items[1])})
		})
	}
}

func isEnd(e *grammar.Expr) bool { return e.Restriction == grammar.AtEnd }
