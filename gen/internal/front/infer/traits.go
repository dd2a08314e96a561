package infer

import (
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

const (
	// minClass is how many letters or digits make a choice a character class.
	minClass = 2
	// minAlphabet is how many make it surely one, and no list of one-letter keywords.
	minAlphabet = 6
	// minWideClass is the size at which a set is a class even with no letter in
	// it. All the punctuation of ASCII is fewer.
	minWideClass = 127
)

// traits is the evidence about one expression on which the guesses about
// tokens rest. It is gathered from the leaves up: this file has the leaves, and
// combine.go the sequences, choices and repetitions.
type traits struct {
	// What the expression can match.
	recursive bool // it leads to a rule that refers to itself, so no lexer can match it
	nullable  bool
	unbounded bool      // its text can be of any length
	oneChar   bool      // it always matches one character
	first     charKinds // its FIRST set
	chars     charKinds // all that can stand in its text

	looksAhead bool
	restricts  bool // it holds lookahead that is written as a restriction

	// Whether it serves as a character class, as `letter` and `hex_digit` do.
	charClass     bool // it matches one of several letters or digits, or an escape
	surelyClass   bool // ...and cannot be a list of keywords, as "a" | "b" can
	alphanumerics int  // how many letters and digits it offers, up to minAlphabet

	// Signs that it is one token.
	spellsOut bool // it builds text from character classes, as `letter+` does
	freeText  bool // it takes blanks and letters alike, as a string's content does

	// Signs that it is a phrase.
	hasTokens    bool // it holds whole tokens or phrases, and not only characters
	hasKeyword   bool
	hasSeparator bool // it holds a keyword, or punctuation that stands between tokens
}

// recursiveTraits are those of a rule on a cycle, whatever its body.
var recursiveTraits = traits{recursive: true, unbounded: true, hasTokens: true, hasSeparator: true, chars: anyKind}

// traitsOf needs the traits of every rule that e names.
func (in *inferrer) traitsOf(e *grammar.Expr) traits {
	t, known := in.traits[e]
	if !known {
		t = in.measure(e)
		t.nullable = in.nullable.Of(e)
		in.traits[e] = t
	}
	return t
}

func (in *inferrer) measure(e *grammar.Expr) traits {
	switch e.Kind {
	case grammar.Literal:
		return literalTraits(e.Text)
	case grammar.Class:
		return classTraits(e)
	case grammar.Ref:
		if t, known := in.ruleTraits[e.Text]; known {
			return t
		}
		return traitsByName(e.Text)
	case grammar.Seq:
		return in.seqTraits(e.Items)
	case grammar.Choice:
		return in.choiceTraits(e.Items)
	case grammar.Repeat:
		return in.repeatTraits(e)
	case grammar.Except:
		t := in.traitsOf(e.Items[0])
		t.recursive = t.recursive || in.traitsOf(e.Items[1]).recursive
		return t
	case grammar.Pattern:
		return in.traitsOf(e.Items[0]).fromOutside(true)
	case grammar.Ahead:
		restricts := e.Restriction.Declared()
		return traits{
			recursive: in.traitsOf(e.Items[0]).recursive, looksAhead: true, restricts: restricts,
			spellsOut: e.Restriction == grammar.Undeclared, hasSeparator: e.Restriction == grammar.BetweenTokens,
		}
	case grammar.Behind:
		return traits{spellsOut: true}
	}
	return traitsByName("")
}

func literalTraits(text string) traits {
	first, size := utf8.DecodeRuneInString(text)
	t := traits{first: kindOf(first), chars: kindsOfText(text), oneChar: size == len(text), hasKeyword: words.IsWord(text)}
	if t.oneChar && t.chars.has(alphanumeric) {
		t.alphanumerics = 1
	}
	// One dot or colon is common inside a token, but two are an operator.
	operator := t.chars.has(outerPunct|plus|blank) || strings.Contains(text, "..") || strings.Contains(text, "::")
	t.hasSeparator = t.hasKeyword || operator && t.first != backslash
	return t
}

func classTraits(e *grammar.Expr) traits {
	chars, alphanumerics := kindsOfSet(e.Set)
	t := traits{first: chars, chars: chars, oneChar: true, alphanumerics: alphanumerics}
	if alphanumerics >= minClass || e.Set.Len() >= minWideClass {
		t.charClass, t.surelyClass, t.spellsOut, t.freeText = true, true, true, chars.has(space)
	} else {
		t.hasSeparator = chars.has(outerPunct | plus | blank)
	}
	return t
}

// The names by which pages call characters that they do not spell out.
var (
	characterNames = words.ListOf("char chars character characters vchar")
	letterNames    = words.ListOf("letter letters alpha")
	digitNames     = words.ListOf("digit digits hexdig")
)

// charactersNamed returns the characters that a name suggests and a phrase for
// them, or no characters if it suggests a whole token.
func charactersNamed(name string) (chars charKinds, phrase string) {
	switch {
	case stock.BlankNames.Has(name):
		return space, "whitespace"
	case characterNames.HasLastWord(name):
		return anyKind, "any one character"
	case letterNames.HasLastWord(name):
		return letters, "one letter"
	case digitNames.HasLastWord(name):
		return digit, "one digit"
	}
	return 0, ""
}

// traitsByName guesses at a rule that is undefined or given in prose.
func traitsByName(name string) traits {
	chars, _ := charactersNamed(name)
	switch chars {
	case 0:
		return traits{first: letter, chars: letter, hasTokens: true}
	case space:
		return traits{first: space, chars: space, hasSeparator: true}
	}
	return traits{
		first: chars, chars: chars, oneChar: true, charClass: true, surelyClass: true,
		alphanumerics: minAlphabet, spellsOut: true, freeText: chars.has(space),
	}
}

// fromOutside returns the traits of a rule or Pattern as its users see them.
// What spells out a token is to them a whole token. A class that the user
// declared a token builds a longer one only where it is repeated.
func (t traits) fromOutside(declaredToken bool) traits {
	switch {
	case t.charClass && declaredToken:
		t.surelyClass, t.spellsOut = false, false
	case !t.charClass && (t.unbounded || t.spellsOut || t.hasTokens):
		t.hasTokens, t.spellsOut, t.freeText = true, false, false
	}
	return t
}
