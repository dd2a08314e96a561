package report

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
)

// ShowGuesses adds to the report every guess that reading and inference made,
// in the order of their places: the grammar's own file first.
func (r *Report) ShowGuesses() {
	file := func(g guess.Guess) string {
		if g.Span.File == r.grammar.Written.File {
			return ""
		}
		return g.Span.FileName()
	}
	r.guesses = append(guess.List{}, r.grammar.Inferred.Guesses...)
	slices.SortStableFunc(r.guesses, func(a, b guess.Guess) int {
		return cmp.Or(cmp.Compare(file(a), file(b)), cmp.Compare(a.Span.Start, b.Span.Start))
	})
}

// guesses prints one line for each, as a large grammar has hundreds.
func (p *printer) guesses(guesses guess.List) {
	for _, g := range guesses {
		p.line("%s%s %s", p.paint(bold, placePrefix(g.Span)), p.paint(cyan, "guess "+string(g.Name)+":"), p.paint(plain, g.Reason))
	}
	if len(guesses) > 0 {
		p.line("")
	}
}

type jsonGuess struct {
	Name   guess.Name `json:"name"`
	Reason string     `json:"reason"`
	jsonPlace
}

// guessesJSON returns nil unless guesses are shown, which leaves the field out.
func (r *Report) guessesJSON() []jsonGuess {
	if r.guesses == nil {
		return nil
	}
	return mapped(r.guesses, func(g guess.Guess) jsonGuess { return jsonGuess{g.Name, g.Reason, placeOf(g.Span)} })
}

type pageGuess struct {
	remark
	Name guess.Name
}

func (r *Report) pageGuesses() []pageGuess {
	return mapped(r.guesses, func(g guess.Guess) pageGuess { return pageGuess{remarkAt(g.Span, g.Reason), g.Name} })
}
