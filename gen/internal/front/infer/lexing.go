package infer

import (
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// spacing is the evidence, from the phrase rules in use, of how a grammar treats whitespace.
type spacing struct {
	blanks        int // places where it spells out a blank
	adjacentWords int // places where two words would run together without one

	blankStartsToken bool // some token can start with a blank
	lineEndIsToken   bool
	spellsOutTokens  bool      // some token is built from characters
	hasStructure     bool      // it has keywords, nesting, operators or lists, unlike a mere format
	subtracts        bool      // it subtracts from a phrase, which only a character grammar can
	literalChars     charKinds // of all its literals
}

func (in *inferrer) measureSpacing() spacing {
	var s spacing
	for _, start := range in.g.Starts {
		if r := in.rules[start.Text]; r != nil && r.Role == grammar.Token {
			s.spellsOutTokens = true
		}
	}
	for _, r := range in.phrasesInUse() {
		s.hasStructure = s.hasStructure || in.ruleTraits[r.Name].recursive
		for e := range r.Body.OutsidePatterns() {
			switch {
			case e.Kind == grammar.Seq:
				s.adjacentWords += in.countAdjacentWords(e.Items)
			case e.Kind == grammar.Repeat && e.Max != 1:
				// A repeated part such as ("." digits)* is still a format.
				t := in.traitsOf(e.Items[0])
				s.hasStructure = s.hasStructure || t.hasTokens && (t.first.has(alphanumeric|quote) || t.hasSeparator)
			case e.Kind == grammar.Except:
				s.subtracts = true
			case in.isTerminal(e):
				s.addTerminal(e, in.traitsOf(e))
			}
		}
	}
	return s
}

func (s *spacing) addTerminal(e *grammar.Expr, t traits) {
	literal := e.Kind == grammar.Literal
	switch {
	case t.chars.only(blank) && t.chars.has(space), literal && strings.Trim(e.Text, " \t") != e.Text:
		s.blanks++
	case t.first.has(space):
		s.blankStartsToken = true
	}
	s.lineEndIsToken = s.lineEndIsToken || t.first.has(lineEnd) && !t.first.has(alphanumeric)
	if literal {
		s.literalChars |= t.chars
		s.hasStructure = s.hasStructure || t.hasSeparator && e.Text != "+" // which versions and time zones have too
	} else {
		// Nothing but letters is what traitsByName makes of an undefined token.
		s.spellsOutTokens = s.spellsOutTokens || e.Kind == grammar.Pattern || t.chars != letter
	}
}

// isFormat reports whether the grammar describes one word, such as a date or a
// version. A "+" with no "." anywhere is taken for arithmetic.
func (s spacing) isFormat() bool {
	arithmetic := s.literalChars.has(plus) && !s.literalChars.has(dot)
	return s.spellsOutTokens && !s.hasStructure && !arithmetic
}

func (in *inferrer) isTerminal(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return in.rules[e.Text] == nil || in.rules[e.Text].Role == grammar.Token
	}
	return e.Kind == grammar.Literal || e.Kind == grammar.Pattern
}

// countAdjacentWords counts the keywords and names in a sequence that the next item could continue.
func (in *inferrer) countAdjacentWords(items []*grammar.Expr) int {
	n := 0
	for i := 1; i < len(items); i++ {
		left, right := in.traitsOf(items[i-1]), in.traitsOf(items[i])
		if !left.chars.only(alphanumeric | innerPunct) {
			continue
		}
		continues := (right.first & left.chars).has(alphanumeric)
		afterKeyword := left.hasKeyword && (continues || right.recursive) // whose FIRST is not known
		twoNames := left.unbounded && right.unbounded && !right.nullable && continues
		if afterKeyword || twoNames {
			n++
		}
	}
	return n
}

// inferLexing decides between a token grammar and a character grammar.
// The first test that applies decides.
func (in *inferrer) inferLexing(s spacing) grammar.Lexing {
	g := in.g
	tokens := func(name guess.Name, because string) grammar.Lexing {
		g.Guesses.Add(name, g.Starts[0].Span, "the grammar has tokens: %s", because)
		return grammar.Tokens
	}
	characters := func(name guess.Name, because string) grammar.Lexing {
		g.Guesses.Add(name, g.Starts[0].Span, "the grammar is read character by character: %s", because)
		return grammar.Characters
	}
	counts := fmt.Sprintf("(blanks spelled out: %d; words side by side: %d)", s.blanks, s.adjacentWords)
	switch {
	case g.SkipDeclared || len(g.Skip)+len(g.Reserved)+len(g.Soft) > 0 || g.Layout.Declared():
		return tokens(tokensByDirective, "it says what is skipped, reserved, soft or inserted")
	case s.blanks > 0 && s.blanks >= s.adjacentWords:
		return characters(charactersByBlanks, "it spells out its own whitespace "+counts)
	case in.declaresTokens():
		return tokens(tokensByDeclaration, "it marks some off itself")
	case s.adjacentWords > 0:
		return tokens(tokensByDefault, "its words would run together if nothing were skipped "+counts)
	case s.blankStartsToken:
		return characters(charactersByFreeText, "a token could start with a blank, and no two words stand side by side")
	case s.subtracts:
		return characters(charactersBySubtraction, "it subtracts from a recursive rule, which no lexer can do")
	case s.isFormat():
		return characters(charactersByFormat, "it has no keywords, nesting, operators or lists of tokens")
	}
	return tokens(tokensByDefault, "nothing shows that it spells out its own whitespace")
}

// declaresTokens reports whether the user has marked off a token, other than a character class.
func (in *inferrer) declaresTokens() bool {
	for _, r := range in.g.Rules {
		if in.declared[r.Name] == grammar.Token && !in.ruleTraits[r.Name].charClass {
			return true
		}
	}
	return in.declaresPatterns
}
