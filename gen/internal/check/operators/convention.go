package operators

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
	concatenation
	unknownRank
	additive
	multiplicative
	unary
	power
	application
	postfix
	rankCount
)

var usualTexts = [rankCount]string{
	sequencing:     "; ,",
	assignment:     "= := += -= *= /= %= &= |= ^= <<= >>= <- -> => implies",
	conditional:    "? : ?? if else",
	disjunction:    "or ||",
	exclusion:      "xor",
	conjunction:    "and &&",
	equality:       "== != <> === !== ~=",
	comparison:     "< <= > >= in is not like between instanceof",
	bitOr:          "| union except minus",
	bitXor:         "^ ~",
	bitAnd:         "& intersect",
	shifting:       "<< >> >>>",
	concatenation:  "..",
	additive:       "+ -",
	multiplicative: "* / % // div mod",
	power:          "**",
	postfix:        ". ( [ ++ -- !",
}

// usualRank returns the rank of an operator that is used together with the others.
func usualRank(o *Operator, others []*Operator) rank {
	beside := func(texts ...string) bool {
		return slices.ContainsFunc(others, func(other *Operator) bool {
			return other.Fixity == Infix && slices.Contains(texts, other.Text)
		})
	}
	switch {
	case o.Fixity == Trailing:
		return openEnded
	case o.Fixity == Juxtaposition:
		return application
	case o.Fixity == Postfix:
		return postfix
	case o.Fixity == Prefix && o.Text == "not":
		return negation
	case o.Fixity == Prefix:
		return unary
	case o.Text == "^" && !beside("**") && (beside("~") || !beside("&", "|")):
		return power // as nothing suggests that it is exclusive or
	case o.Text == "=" && !beside("==") && beside("<", "<>", "and", "or"):
		return equality
	}
	for r, texts := range usualTexts {
		if slices.Contains(strings.Fields(texts), o.Text) {
			return rank(r)
		}
	}
	return unknownRank
}

// isAgreed reports whether nearly all languages put the operators of this rank in the same order.
func (r rank) isAgreed() bool {
	return slices.Contains([]rank{disjunction, conjunction, equality, comparison, additive, multiplicative}, r)
}

// assoc is never NonAssoc, which would reject input.
func (r rank) assoc() grammar.Assoc {
	switch r {
	case openEnded, assignment, conditional, negation, concatenation, unary, power:
		return grammar.Right
	}
	return grammar.Left
}
