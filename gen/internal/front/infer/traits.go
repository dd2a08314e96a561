package infer

import (
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// manyCharacters is how many letters or digits make a choice an alphabet
// rather than a list of one-letter keywords.
const manyCharacters = 6

// traits is what inference knows about an expression.
type traits struct {
	recursive bool // it leads to a rule that refers to itself, so no lexer can match it
	nullable  bool
	unbounded bool // its text can be of any length
	first     kinds
	all       kinds

	single        bool // it always matches one character
	piece         bool // it matches one character of an alphabet, or an escape
	alphanumerics int  // how many a piece can match, up to manyCharacters
	alphabet      bool // a piece that is surely no list of keywords

	spelt   bool // it spells text out character by character
	broad   bool // it takes blanks and letters alike, as a string's content does
	tokens  bool // it holds whole tokens or phrases, rather than only pieces
	worded  bool // it holds a keyword
	phrasal bool // it holds a keyword or punctuation that stands between tokens
}

// traitsOf needs the traits of every rule that e names.
func (s *splitter) traitsOf(e *grammar.Expr) traits {
	t, known := s.traits[e]
	if !known {
		t = s.measure(e)
		t.nullable = s.nullable.Of(e)
		s.traits[e] = t
	}
	return t
}

func (s *splitter) measure(e *grammar.Expr) traits {
	switch e.Kind {
	case grammar.Literal:
		return literalTraits(e.Text)
	case grammar.Class:
		return classTraits(e)
	case grammar.Ref:
		return s.refTraits(e.Text)
	case grammar.Seq:
		return s.seqTraits(e.Items)
	case grammar.Choice:
		return s.choiceTraits(e.Items)
	case grammar.Repeat:
		return s.repeatTraits(e)
	case grammar.Except:
		t, minus := s.traitsOf(e.Items[0]), s.traitsOf(e.Items[1])
		t.recursive = t.recursive || minus.recursive
		return t
	case grammar.Pattern:
		return whole(s.traitsOf(e.Items[0]), true)
	case grammar.Ahead:
		return traits{recursive: s.traitsOf(e.Items[0]).recursive, spelt: true}
	case grammar.Behind:
		return traits{spelt: true}
	}
	return unknownTraits("")
}

func literalTraits(text string) traits {
	first, size := utf8.DecodeRuneInString(text)
	t := traits{first: kindOf(first), all: kindsOfText(text), single: size == len(text), worded: words.IsWord(text)}
	if t.single && t.all.has(alphanumeric) {
		t.alphanumerics = 1
	}
	t.phrasal = t.worded || first != '\\' && (t.all.has(separator|plus|blank) || strings.Contains(text, "..") || strings.Contains(text, "::"))
	return t
}

func classTraits(e *grammar.Expr) traits {
	all, alphanumerics := kindsOfSet(e.Set)
	t := traits{first: all, all: all, single: true, alphanumerics: alphanumerics}
	t.piece = alphanumerics > 1 || e.Set.Len() > '~'
	t.alphabet, t.spelt = t.piece, t.piece
	t.broad = t.piece && all.has(space)
	t.phrasal = !t.piece && all.has(separator|plus|blank)
	return t
}

// unknownTraits guesses from its name at a rule that is undefined or in prose.
func unknownTraits(name string) traits {
	piece := func(all kinds) traits {
		return traits{first: all, all: all, single: true, piece: true, alphanumerics: manyCharacters,
			alphabet: true, spelt: true, broad: all.has(space)}
	}
	switch {
	case blankNames.Has(name):
		return traits{first: space, all: space, phrasal: true}
	case characterNames.HasLastWord(name):
		return piece(anyKind)
	case letterNames.HasLastWord(name):
		return piece(letters)
	case digitNames.HasLastWord(name):
		return piece(digit)
	}
	return traits{first: letter, all: letter, tokens: true}
}

func (s *splitter) refTraits(name string) traits {
	if t, known := s.ruleTraits[name]; known {
		return t
	}
	return unknownTraits(name)
}

// whole returns the traits of a token or phrase as seen from outside. One that
// the user declared is a piece only where it is repeated.
func whole(t traits, declared bool) traits {
	switch {
	case t.piece && declared:
		t.alphabet, t.spelt = false, false
	case !t.piece && (t.unbounded || t.spelt || t.tokens):
		t.tokens, t.spelt, t.broad = true, false, false
	}
	return t
}

// add gives t what it has by holding the part.
func (t *traits) add(part traits) {
	t.recursive = t.recursive || part.recursive
	t.unbounded = t.unbounded || part.unbounded
	t.all |= part.all
	t.spelt = t.spelt || part.spelt
	t.broad = t.broad || part.broad
	t.tokens = t.tokens || part.tokens
	t.worded = t.worded || part.worded
	t.phrasal = t.phrasal || part.phrasal
}

func (s *splitter) seqTraits(items []*grammar.Expr) traits {
	if len(items) == 1 {
		return s.traitsOf(items[0])
	}
	var t, previous traits
	atFront := true // all the items so far are nullable
	for i, item := range items {
		part := s.traitsOf(item)
		if part.all.only(plus|joiner) && !part.unbounded && (part.nullable || i == 0 || previous.all.only(exponent)) {
			part.phrasal = false // a sign
		}
		t.add(part)
		// One character, and the rest of a name in a rule of its own.
		t.spelt = t.spelt || previous.piece && item.Kind == grammar.Ref && part.nullable && part.unbounded && part.all.only(alphanumeric|joiner)
		if atFront {
			t.first |= part.first
		}
		atFront = atFront && part.nullable
		previous = part
	}
	if s.isQuoted(items) || t.first == backslash {
		t.spelt, t.tokens, t.worded, t.phrasal = t.spelt || t.tokens || t.unbounded, false, false, false
	}
	if t.broad && !t.tokens && !t.worded {
		t.phrasal = false // the brackets of a comment or the like
	}
	return t
}

// isQuoted reports whether the items are a pair of quotes and what is between them.
func (s *splitter) isQuoted(items []*grammar.Expr) bool {
	last := len(items) - 1
	if last < 2 || s.traitsOf(items[0]).all != quote || s.traitsOf(items[0]).nullable || !items[0].Equal(items[last]) {
		return false
	}
	for _, item := range items[1:last] {
		if item.Equal(items[0]) {
			return false
		}
	}
	return true
}

func (s *splitter) choiceTraits(items []*grammar.Expr) traits {
	t := traits{single: true}
	escapes := true // no alternative is more than an escape
	for _, item := range items {
		part := s.traitsOf(item)
		t.add(part)
		t.first |= part.first
		t.single = t.single && part.single
		t.alphabet = t.alphabet || part.alphabet
		t.alphanumerics = min(t.alphanumerics+part.alphanumerics, manyCharacters)
		escapes = escapes && (part.single || part.piece || isEscape(part))
	}
	t.piece = escapes && (t.alphanumerics > 1 || t.alphabet)
	if !t.piece {
		t.alphabet, t.alphanumerics = false, 0
		return t
	}
	t.alphabet = t.alphabet || t.alphanumerics == manyCharacters || isCasePair(items)
	t.spelt, t.broad = t.alphabet, t.all.has(space)
	t.tokens, t.worded, t.phrasal = false, false, false
	return t
}

// isEscape reports whether an alternative can stand for one character of a
// token: \n, %20, a doubled quote.
func isEscape(t traits) bool {
	return !t.recursive && !t.nullable && (t.first == backslash || !t.unbounded && !t.worded && !t.first.has(alphanumeric))
}

func isCasePair(items []*grammar.Expr) bool {
	return len(items) == 2 && items[0].Kind == grammar.Literal && items[1].Kind == grammar.Literal &&
		strings.EqualFold(items[0].Text, items[1].Text)
}

func (s *splitter) repeatTraits(e *grammar.Expr) traits {
	item := s.traitsOf(e.Items[0])
	t := traits{first: item.first}
	t.add(item)
	t.unbounded = t.unbounded || e.Max == grammar.Unbounded
	// A few letters spelt out in place are more likely keywords than an alphabet.
	run := item.piece && e.Max != 1 && (item.all == digit || e.Find(grammar.Ref) != nil)
	t.spelt = t.spelt || e.Lazy || run
	if e.Max != 1 && item.all.has(plus) && !item.piece && !item.broad && !item.first.has(alphanumeric|backslash) {
		t.phrasal = true // an operator, not a sign
	}
	return t
}
