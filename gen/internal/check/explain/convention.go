package explain

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A rank is where most languages put an operator, loosest first.
type rank int

const (
	openEnded rank = iota // "then" and "else": what follows them reaches as far as it can
	sequencing
	assignment
	conditional
	disjunction
	exclusion
	conjunction
	negation
	equality
	comparison
	bitOr
	bitXor
	bitAnd
	shifting
	unknownRank
	additive
	multiplicative
	unary
	power
	postfix
	rankCount
)

var infixOperators = [rankCount]string{
	sequencing:     "; ,",
	assignment:     "= := += -= *= /= %= &= |= ^= <<= >>= <- -> => implies",
	conditional:    "? : ??",
	disjunction:    "or ||",
	exclusion:      "xor",
	conjunction:    "and &&",
	negation:       "not",
	equality:       "== != <> === !==",
	comparison:     "< <= > >= in is like between instanceof",
	bitOr:          "| union except minus",
	bitXor:         "^",
	bitAnd:         "& intersect",
	shifting:       "<< >> >>>",
	additive:       "+ -",
	multiplicative: "* / % // div mod",
	power:          "**",
	postfix:        ". ( [ ++ -- !",
}

// infixRank returns the rank of the operator with this text, when it is used
// beside the others.
func infixRank(text string, beside func(texts ...string) bool) rank {
	switch {
	case text == "^" && !beside("&", "|", "**"):
		return power
	case text == "=" && !beside("==") && beside("<", "<>", "and", "or"):
		return equality
	}
	for r, operators := range infixOperators {
		if slices.Contains(strings.Fields(operators), text) {
			return rank(r)
		}
	}
	return unknownRank
}

// assoc is never NonAssoc, which would reject input.
func (r rank) assoc() grammar.Assoc {
	switch r {
	case openEnded, assignment, conditional, negation, unary, power:
		return grammar.Right
	}
	return grammar.Left
}
