package infer

import (
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

var (
	blankNames     = words.ListOf("whitespace whitespaces ws wsp sp space spaces blank blanks")
	commentNames   = words.ListOf("comment comments")
	characterNames = words.ListOf("char chars character characters vchar")
	letterNames    = words.ListOf("letter letters alpha")
	digitNames     = words.ListOf("digit digits hexdig")
)

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
