package find

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A page may give one rule in pieces, each in the section that explains it. If it
// also has a complete listing, that settles the rule. If not, the pieces add up.

// covers reports whether each alternative of piece is one of whole's, perhaps with optional parts left out.
func covers(whole, piece *grammar.Expr) bool {
	return !slices.ContainsFunc(piece.Alternatives(), func(short *grammar.Expr) bool { return !hasAlternative(whole, short) })
}

func hasAlternative(whole, short *grammar.Expr) bool {
	return slices.ContainsFunc(whole.Alternatives(), func(full *grammar.Expr) bool {
		rest := short.Elements()
		for _, e := range full.Elements() {
			if len(rest) > 0 && e.Equal(rest[0]) {
				rest = rest[1:]
			} else if e.Kind != grammar.Repeat || e.Min > 0 {
				return false
			}
		}
		return len(rest) == 0
	})
}

// isPiece reports whether a definition only has other alternatives than those so
// far. One that restates some of them is another version of the rule instead.
func isPiece(def *Definition, soFar *grammar.Expr) bool {
	body := def.Rule.Body
	restates := func(e *grammar.Expr) bool { return hasAlternative(soFar, e) || hasAlternative(e, soFar) }
	return def.Valid() && body.Find(grammar.Prose) == nil && soFar.Find(grammar.Prose) == nil &&
		!slices.ContainsFunc(body.Alternatives(), restates)
}
