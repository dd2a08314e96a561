package infer

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// include gives t the traits that it has by holding the part.
func (t *traits) include(part traits) {
	t.recursive = t.recursive || part.recursive
	t.unbounded = t.unbounded || part.unbounded
	t.chars |= part.chars
	t.looksAhead = t.looksAhead || part.looksAhead
	t.restricts = t.restricts || part.restricts
	t.spellsOut = t.spellsOut || part.spellsOut
	t.freeText = t.freeText || part.freeText
	t.hasTokens = t.hasTokens || part.hasTokens
	t.hasKeyword = t.hasKeyword || part.hasKeyword
	t.hasSeparator = t.hasSeparator || part.hasSeparator
}

func (t *traits) clearPhraseSigns() { t.hasTokens, t.hasKeyword, t.hasSeparator = false, false, false }

func (in *inferrer) seqTraits(items []*grammar.Expr) traits {
	if len(items) == 1 {
		return in.traitsOf(items[0])
	}
	var t, previous traits
	atFront := true // all the items so far are nullable
	for i, item := range items {
		part := in.traitsOf(item)
		if isSign(part, i == 0, previous) {
			part.hasSeparator = false
		}
		t.include(part)
		if previous.charClass && item.Kind == grammar.Ref && isRestOfName(part) {
			t.spellsOut = true
		}
		if atFront {
			t.first |= part.first
		}
		atFront = atFront && part.nullable
		previous = part
	}
	// Whatever stands between quotes or after a backslash is text.
	if in.isQuoted(items) || t.first == backslash {
		t.spellsOut = t.spellsOut || t.hasTokens || t.unbounded
		t.clearPhraseSigns()
	}
	// The punctuation around free text delimits it, as in a comment.
	if t.freeText && !t.hasTokens && !t.hasKeyword {
		t.hasSeparator = false
	}
	return t
}

// isSign reports whether a "+" or "-" is the sign of a number and no operator:
// it is optional, or comes first, or follows the letter of an exponent.
func isSign(t traits, comesFirst bool, previous traits) bool {
	return t.chars.only(plus|innerPunct) && !t.unbounded && (t.nullable || comesFirst || previous.chars.only(exponent))
}

// isRestOfName reports whether a rule reads as `rest` does in: name ::= letter rest.
func isRestOfName(t traits) bool {
	return t.nullable && t.unbounded && t.chars.only(alphanumeric|innerPunct)
}

// isQuoted reports whether the items are a pair of quotes and what is between them.
func (in *inferrer) isQuoted(items []*grammar.Expr) bool {
	last := len(items) - 1
	if last < 2 || !items[0].Equal(items[last]) {
		return false
	}
	opener := in.traitsOf(items[0])
	return opener.chars == quote && !opener.nullable && !slices.ContainsFunc(items[1:last], items[0].Equal)
}

func (in *inferrer) choiceTraits(items []*grammar.Expr) traits {
	t := traits{oneChar: true}
	allCharacters := true // each alternative is one character, or an escape
	for _, item := range items {
		part := in.traitsOf(item)
		t.include(part)
		t.first |= part.first
		t.oneChar = t.oneChar && part.oneChar
		t.surelyClass = t.surelyClass || part.surelyClass
		t.alphanumerics = min(t.alphanumerics+part.alphanumerics, minAlphabet)
		allCharacters = allCharacters && (part.oneChar || part.charClass || isEscape(part))
	}
	t.charClass = allCharacters && (t.alphanumerics >= minClass || t.surelyClass)
	if !t.charClass {
		t.surelyClass, t.alphanumerics = false, 0
		return t
	}
	t.surelyClass = t.surelyClass || t.alphanumerics == minAlphabet || isCasePair(items)
	t.spellsOut, t.freeText = t.surelyClass, t.chars.has(space)
	t.clearPhraseSigns()
	return t
}

// isEscape reports whether an alternative can stand for one character of a
// token, as \n, %20 and a doubled quote do.
func isEscape(t traits) bool {
	shortPunctuation := !t.unbounded && !t.hasKeyword && !t.first.has(alphanumeric)
	return !t.recursive && !t.nullable && (t.first == backslash || shortPunctuation)
}

// isCasePair reports whether the alternatives are the two cases of a letter, as in "e" | "E".
func isCasePair(items []*grammar.Expr) bool {
	return len(items) == 2 && items[0].Kind == grammar.Literal && items[1].Kind == grammar.Literal &&
		strings.EqualFold(items[0].Text, items[1].Text)
}

func (in *inferrer) repeatTraits(e *grammar.Expr) traits {
	item := in.traitsOf(e.Items[0])
	t := traits{first: item.first, unbounded: e.Max == grammar.Unbounded, spellsOut: e.Lazy}
	t.include(item)
	if e.Max == 1 {
		return t
	}
	// A repeated class spells out a token. But a few letters written in place,
	// as in ("a" | "b")+, are more likely keywords.
	if item.charClass && (item.chars == digit || e.Find(grammar.Ref) != nil) {
		t.spellsOut = true
	}
	// A "+" at the front of what is repeated is an operator after all, as in ("+" digit)*.
	if item.chars.has(plus) && !item.charClass && !item.freeText && !item.first.has(alphanumeric|backslash) {
		t.hasSeparator = true
	}
	return t
}
