// Package keyword tells which undefined names are keywords, in a grammar that
// writes its keywords in capitals and without quotes.
package keyword

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	// No language has a keyword that ends in one of these.
	tokenNames = words.ListOf(`identifier ident literal lit eof eol newline crlf ws sp vchar hexdig digit letter
		lparen rparen lbrace rbrace lbracket rbracket lbrack rbrack lcurly rcurly semicolon comma dquote`)
	// These name tokens in some grammars, and are keywords in others.
	valueNames = words.ListOf("id name string str number num int integer float real decimal char alpha text word boolean bool")
	// In lower case these are keywords, as in C.
	typeNames = words.ListOf("int float char bool boolean")
	// Beside one of those, these words make a token's name: CONST_INT, QUOTED_STRING.
	valueQualifiers = words.ListOf("const constant quoted unsigned signed hex dec oct lit literal value val token tok t")
)

// CanBe reports whether an undefined name is taken for a keyword, in a
// grammar that writes its keywords in bare capitals.
func CanBe(name string) bool { return words.IsCapitals(name) && !tokenNames.HasLastWord(name) }

// Literal returns the literal that a name stands for.
func Literal(ref *grammar.Expr) *grammar.Expr {
	literal := *ref
	literal.Kind, literal.Bare = grammar.Literal, true
	return &literal
}

// The guesses about bare keywords. docs/inference.md explains them.
const (
	bareKeywords   guess.Name = "bare-keywords"
	noBareKeywords guess.Name = "no-bare-keywords"
)

// minPlainWords is how many names must read as plain words to show a habit of the grammar.
const minPlainWords = 2

// Resolve turns undefined names in capitals into literals, if that is plainly
// how g writes its keywords, and records the guess either way.
func Resolve(g *grammar.Grammar) {
	found := gather(g)
	if found.first == nil {
		return
	}
	counts := fmt.Sprintf("plain words: %d; names with an underscore: %d; quoted keywords and tokens in capitals: %d", found.plain, found.compound, found.against)
	if !found.convinces() {
		g.Guesses.Add(noBareKeywords, found.first.Span, "undefined names in capitals, such as `%s`, are not keywords: too few read as plain words (%s)", found.first.Text, counts)
		return
	}
	g.Guesses.Add(bareKeywords, found.first.Span, "undefined names in capitals, such as `%s`, are keywords: enough read as plain words (%s)", found.first.Text, counts)
	g.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind == grammar.Ref && found.candidates[e.Text] {
			return Literal(e)
		}
		return e
	})
}

// Bare returns the names that Resolve takes for keywords.
func Bare(g *grammar.Grammar) map[string]bool {
	if found := gather(g); found.convinces() {
		return found.candidates
	}
	return nil
}

// evidence is what speaks for and against bare keywords. Each name counts once.
type evidence struct {
	candidates map[string]bool
	first      *grammar.Expr // the first use of a candidate

	plain    int // candidates such as SELECT
	compound int // candidates such as TAG_OPEN, which more often name tokens
	against  int // quoted keywords, rules named in capitals, and capitals that are surely tokens
}

func (v evidence) convinces() bool {
	return v.plain >= minPlainWords && v.plain > v.against && v.plain > v.compound
}

func gather(g *grammar.Grammar) evidence {
	if g.Lexing != grammar.InferLexing {
		return evidence{}
	}
	rules := g.Index()
	found, against := evidence{candidates: map[string]bool{}}, map[string]bool{}
	for e := range g.Parts() {
		switch {
		case (e.Bare || e.Kind == grammar.Ref && rules[e.Text] == nil) && CanBe(e.Text):
			found.candidates[e.Text] = true
			found.first = cmp.Or(found.first, e)
		case e.Kind == grammar.Literal && words.IsWord(e.Text):
			against[e.Text] = true
		case e.Kind == grammar.Ref && words.IsCapitals(e.Text) && (rules[e.Text] != nil || !openTokenNames.HasLastWord(e.Text)):
			against[e.Text] = true
		}
	}
	found.against = len(against)
	for name := range found.candidates {
		switch {
		case strings.Contains(name, "_"):
			found.compound++
		case len(name) > 1 && !valueNames.Has(name):
			found.plain++
		}
	}
	return found
}

// A grammar with bare keywords may well leave these undefined too.
var openTokenNames = words.ListOf("identifier ident literal lit eof")

// Doubtful returns the first use of each bare keyword that reads like
// the name of a token. STRING does only if g spells out no token of its own.
func Doubtful(g *grammar.Grammar) []*grammar.Expr {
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
		value := valueNames.HasLastWord(e.Text) && (words.IsCapitals(e.Text) || !typeNames.Has(e.Text))
		if isQualifiedValue(e.Text) || tokenNames.HasLastWord(e.Text) || value && !spellsTokens {
			doubtful = append(doubtful, e)
		}
	}
	return doubtful
}

func isQualifiedValue(name string) bool {
	parts := words.Lower(name)
	return len(parts) == 2 &&
		(valueNames.Has(parts[0]) && valueQualifiers.Has(parts[1]) || valueQualifiers.Has(parts[0]) && valueNames.Has(parts[1]))
}
