package infer

import (
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Setting is a value, and whether it was inferred or else declared: by the
// user, or by the notation.
type Setting[T any] struct {
	Value    T
	Declared bool
}

// Inferred is how a grammar was understood, for the user to check.
type Inferred struct {
	Notation Setting[string]
	Starts   Setting[[]string]
	Lexing   Setting[grammar.Lexing]
	// Tokens are the token rules that the parser sees, without their parts.
	Tokens []Setting[string]
	// Keywords are the bare capitals that were taken for keywords, sorted. They are never declared.
	Keywords []string
	// Skip is in the native notation.
	Skip Setting[[]string]
	// Guesses are all that reading and inference decided on their own.
	Guesses guess.List
}

// Describe compares a grammar with what Grammar made of it. It cannot know
// whether the notation was declared.
func Describe(written, result *grammar.Grammar) Inferred {
	inferred := Inferred{
		Notation: Setting[string]{Value: written.Notation},
		Starts:   Setting[[]string]{Declared: len(written.Starts) > 0},
		Lexing:   Setting[grammar.Lexing]{result.Lexing, written.Lexing != grammar.InferLexing},
		Skip:     Setting[[]string]{Declared: written.SkipDeclared || len(written.Skip) > 0},
		Guesses:  result.Guesses,
	}
	for _, start := range result.Starts {
		inferred.Starts.Value = append(inferred.Starts.Value, start.Text)
	}
	for _, skip := range result.Skip {
		inferred.Skip.Value = append(inferred.Skip.Value, skip.String())
	}
	keywords := map[string]bool{}
	for e := range written.Parts() {
		if e.Bare {
			keywords[e.Text] = true
		}
	}
	inferred.Keywords = slices.Sorted(maps.Keys(keywords))
	seen := result.SeenByParser()
	for i, r := range result.Rules {
		if r.Role == grammar.Token && seen[r.Name] {
			inferred.Tokens = append(inferred.Tokens, Setting[string]{r.Name, written.Rules[i].Role == grammar.Token})
		}
	}
	return inferred
}
