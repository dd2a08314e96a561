package infer

import "github.com/ebnf2go/ebnf2go/gen/internal/base/guess"

// The guesses that inference makes. docs/inference.md explains each one.
const (
	// Whether the grammar has tokens.
	tokensByDirective       guess.Name = "tokens-by-directive"
	tokensByDeclaration     guess.Name = "tokens-by-declaration"
	tokensByDefault         guess.Name = "tokens-by-default"
	charactersByBlanks      guess.Name = "characters-by-blanks"
	charactersByFreeText    guess.Name = "characters-by-free-text"
	charactersBySubtraction guess.Name = "characters-by-subtraction"
	charactersByFormat      guess.Name = "characters-by-format"

	// Which rules are tokens.
	tokenByDirective     guess.Name = "token-by-directive"
	tokenByForm          guess.Name = "token-by-form"
	tokenAlphabet        guess.Name = "token-alphabet"
	tokenNumber          guess.Name = "token-number"
	tokenSpelledOut      guess.Name = "token-spelled-out"
	tokenInProse         guess.Name = "token-in-prose"
	tokenByCapitals      guess.Name = "token-by-capitals"
	phraseAlias          guess.Name = "phrase-alias"
	phraseBySeparator    guess.Name = "phrase-by-separator"
	phraseShortChoice    guess.Name = "phrase-short-choice"
	phraseChoiceOfTokens guess.Name = "phrase-choice-of-tokens"
	phraseNotSpelledOut  guess.Name = "phrase-not-spelled-out"
	phraseList           guess.Name = "phrase-list"
	phraseByOperator     guess.Name = "phrase-by-operator"
	phraseNullableStart  guess.Name = "phrase-nullable-start"
	phraseByRestriction  guess.Name = "phrase-by-restriction"
	operatorList         guess.Name = "operator-list"
	classByName          guess.Name = "class-by-name"

	// Where a token begins and ends.
	unnamedToken  guess.Name = "unnamed-token"
	optionalToken guess.Name = "optional-token"
	quotedWord    guess.Name = "quoted-word"
	firstCloser   guess.Name = "first-closer"
	nestedComment guess.Name = "nested-comment"

	// What is skipped.
	skipWhitespace guess.Name = "skip-whitespace"
	skipNoLineEnds guess.Name = "skip-no-line-ends"
	skipComment    guess.Name = "skip-comment"
)
