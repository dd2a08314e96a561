package infer

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	// No language has a keyword that ends in one of these.
	tokenNames = vocabularyOf(`identifier ident literal lit eof eol newline crlf ws sp vchar hexdig digit letter
		lparen rparen lbrace rbrace lbracket rbracket lbrack rbrack lcurly rcurly semicolon comma dquote`)
	// These name tokens in some grammars, and are keywords in others.
	valueNames = vocabularyOf("id name string str number num int integer float real decimal char alpha text word boolean bool")
	// In lower case these are keywords, as in C.
	typeNames = vocabularyOf("int float char bool boolean")
	// Beside one of those, these words make a token's name: CONST_INT, QUOTED_STRING.
	valueQualifiers = vocabularyOf("const constant quoted unsigned signed hex dec oct lit literal value val token tok t")
)

// CanBeKeyword reports whether an undefined name is taken for a keyword, in a
// grammar that writes its keywords in bare capitals.
func CanBeKeyword(name string) bool { return isCapitals(name) && !tokenNames.ends(name) }

// Keyword returns the literal that a name stands for.
func Keyword(ref *grammar.Expr) *grammar.Expr {
	literal := *ref
	literal.Kind, literal.Bare = grammar.Literal, true
	return &literal
}

// ResolveKeywords turns undefined names in capitals into literals, if that is
// plainly how g writes its keywords.
func ResolveKeywords(g *grammar.Grammar) {
	keywords := BareKeywords(g)
	if len(keywords) == 0 {
		return
	}
	g.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind == grammar.Ref && keywords[e.Text] {
			return Keyword(e)
		}
		return e
	})
}

// BareKeywords returns the names that ResolveKeywords takes for keywords.
// Those that read as plain words must outnumber the signs against them: quoted
// keywords, rules named in capitals, and capitals that are surely tokens.
func BareKeywords(g *grammar.Grammar) map[string]bool {
	if g.Lexing != grammar.InferLexing {
		return nil
	}
	rules := g.Index()
	keywords, against := map[string]bool{}, map[string]bool{}
	for e := range g.Parts() {
		switch {
		case (e.Bare || e.Kind == grammar.Ref && rules[e.Text] == nil) && CanBeKeyword(e.Text):
			keywords[e.Text] = true
		case e.Kind == grammar.Literal && isWord(e.Text):
			against[e.Text] = true
		case e.Kind == grammar.Ref && isCapitals(e.Text) && (rules[e.Text] != nil || !openTokenNames.ends(e.Text)):
			against[e.Text] = true
		}
	}
	plain, compound := 0, 0
	for name := range keywords {
		switch {
		case strings.Contains(name, "_"):
			compound++
		case len(name) > 1 && !valueNames.has(name):
			plain++
		}
	}
	if plain < 2 || plain <= len(against) || plain <= compound {
		return nil
	}
	return keywords
}

// A grammar with bare keywords may well leave these undefined too.
var openTokenNames = vocabularyOf("identifier ident literal lit eof")

// DoubtfulKeywords returns the first use of each bare keyword that reads like
// the name of a token. STRING does only if g spells out no token of its own.
func DoubtfulKeywords(g *grammar.Grammar) []*grammar.Expr {
	spellsTokens := false
	for e := range g.Parts() {
		spellsTokens = spellsTokens || e.Kind == grammar.Class
	}
	var doubtful []*grammar.Expr
	seen := map[string]bool{}
	for e := range g.Parts() {
		if !e.Bare || seen[e.Text] {
			continue
		}
		seen[e.Text] = true
		value := valueNames.ends(e.Text) && (isCapitals(e.Text) || !typeNames.has(e.Text))
		if isQualifiedValue(e.Text) || tokenNames.ends(e.Text) || value && !spellsTokens {
			doubtful = append(doubtful, e)
		}
	}
	return doubtful
}

func isQualifiedValue(name string) bool {
	words := Words(name)
	return len(words) == 2 &&
		(valueNames.has(words[0]) && valueQualifiers.has(words[1]) || valueQualifiers.has(words[0]) && valueNames.has(words[1]))
}
