package infer

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// classify guesses whether e, which is not recursive, defines one token.
// The first test that applies decides.
func (in *inferrer) classify(e *grammar.Expr) verdict {
	token := func(name guess.Name, because string) verdict { return verdict{grammar.Token, name, because} }
	phrase := func(name guess.Name, because string) verdict { return verdict{grammar.Phrase, name, because} }
	switch t := in.traitsOf(e); {
	case hasTokenForm(e):
		return token(tokenByForm, "it is a character class, a run of one, a subtraction or a pattern")
	case e.Kind == grammar.Ref:
		return phrase(phraseAlias, "it is another name for `"+e.Text+"`")
	case t.hasSeparator:
		return phrase(phraseBySeparator, "`"+in.separatorIn(e).Unannotated().String()+"` stands between tokens")
	case t.oneChar && t.surelyClass && !allRefs(e.Items):
		return token(tokenAlphabet, "it matches one character of an alphabet")
	case t.oneChar:
		return phrase(phraseShortChoice, "it only offers a few single characters, or named classes")
	case in.isNumber(e):
		return token(tokenNumber, "it joins digits to a point or a letter, as a number does")
	case e.Kind == grammar.Choice && slices.ContainsFunc(e.Items, in.isNamedToken):
		return phrase(phraseChoiceOfTokens, "one of its alternatives is a whole token or phrase")
	case !t.spellsOut:
		return phrase(phraseNotSpelledOut, "it builds no text from character classes")
	case in.isList(e):
		return phrase(phraseList, "it repeats whole tokens")
	case t.hasTokens && slices.ContainsFunc(e.Elements(), isInfix):
		return phrase(phraseByOperator, "it has an operator beside a whole token")
	}
	return token(tokenSpelledOut, "it builds its text from character classes, with nothing that stands between tokens")
}

func hasTokenForm(e *grammar.Expr) bool {
	return e.Kind == grammar.Pattern || e.Kind == grammar.Except || e.Kind == grammar.Class ||
		e.Kind == grammar.Repeat && e.Items[0].Kind == grammar.Class
}

// separatorIn returns the smallest part to which e owes hasSeparator.
func (in *inferrer) separatorIn(e *grammar.Expr) *grammar.Expr {
	for _, item := range e.Items {
		if in.traitsOf(item).hasSeparator {
			return in.separatorIn(item)
		}
	}
	return e
}

func allRefs(items []*grammar.Expr) bool {
	return !slices.ContainsFunc(items, func(e *grammar.Expr) bool { return e.Kind != grammar.Ref })
}

// infixCharacters are common inside tokens, but are operators beside a whole token.
const infixCharacters = "-:/?"

func isInfix(e *grammar.Expr) bool {
	return e.Kind == grammar.Literal && strings.Trim(e.Text, infixCharacters) == ""
}

func (in *inferrer) isNamedToken(e *grammar.Expr) bool {
	return e.Kind == grammar.Ref && in.traitsOf(e).hasTokens
}

// isList reports whether e repeats whole tokens.
func (in *inferrer) isList(e *grammar.Expr) bool {
	if !in.traitsOf(e).hasTokens {
		return false
	}
	return e.Kind == grammar.Repeat && e.Max != 1 || slices.ContainsFunc(e.Items, in.isList)
}

// isNumber reports whether e builds a number of smaller ones: it names only
// numbers, fractions and exponents, and joins digits to a point or a letter.
func (in *inferrer) isNumber(e *grammar.Expr) bool {
	joined := false
	for part := range e.All() {
		switch t := in.traitsOf(part); {
		case part.Kind == grammar.Pattern, part.Kind == grammar.Repeat && part.Max != 1 && t.hasTokens:
			return false
		case part.Kind == grammar.Ref && t.hasTokens:
			if in.declared[part.Text] != grammar.InferRole || !isNumeral(t) && !t.first.only(dot|exponent) {
				return false
			}
		case part.Kind == grammar.Seq:
			joined = joined || in.continuesDigits(part.Items)
		}
	}
	return joined
}

// isNumeral reports whether the text starts as a number does.
func isNumeral(t traits) bool { return t.first.has(digit) && t.first.only(digit|dot|plus|innerPunct) }

// continuesDigits reports whether a numeral in the sequence comes after a
// point, or goes on with a fraction, an exponent or a final letter.
func (in *inferrer) continuesDigits(items []*grammar.Expr) bool {
	for i := 1; i < len(items); i++ {
		left, right := in.traitsOf(items[i-1]), in.traitsOf(items[i])
		suffix := right.first.only(letters) && i == len(items)-1
		if isNumeral(left) && (right.first.only(dot|exponent) || suffix) || left.chars == dot && isNumeral(right) {
			return true
		}
	}
	return false
}
