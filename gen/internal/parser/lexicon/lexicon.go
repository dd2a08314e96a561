// Package lexicon applies the rules of lexing to a grammar's tokens: which
// wins a tie, which are keywords, and where the parser's context is needed.
package lexicon

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Lexicon is a grammar's lexer. Its kinds of token are the terminals, by
// their own numbers, and then the kinds of text that are skipped.
type Lexicon struct {
	*driver.Lexicon
	DFA    *dfa.DFA
	Tokens []lower.Token // by kind
}

// How exactly a token is spelt. Of two that match one text, the more exact wins.
const (
	openEnded = iota
	oneOfLiterals
	oneLiteral
)

// Build returns the lexer for the terminals of a normalized grammar. An error is a *diag.Diagnostic.
func Build(g *grammar.Grammar, normal *lower.Result) (*Lexicon, error) {
	rules := g.Index()
	l := &Lexicon{Lexicon: &driver.Lexicon{FirstSkipped: driver.TokenKind(len(normal.Tokens))}, Tokens: slices.Clone(normal.Tokens)}
	l.Tokens[0].Expr = &grammar.Expr{Kind: grammar.Choice}
	for terminal, token := range l.Tokens {
		l.Kinds = append(l.Kinds, driver.Kind{Name: normal.BNF.Symbols[terminal].Name, SoftFor: driver.TokenKind(token.SoftFor)})
	}
	for _, skip := range g.Skip {
		token, name := lower.Token{Expr: skip}, skipName(skip)
		if skip.Kind == grammar.Ref {
			token.Rule = rules[skip.Text]
		}
		l.Tokens, l.Kinds = append(l.Tokens, token), append(l.Kinds, driver.Kind{Name: name})
	}

	var patterns []*grammar.Expr
	for _, token := range l.Tokens {
		patterns = append(patterns, token.Expr)
	}
	var err error
	if l.DFA, err = dfa.Build(append(patterns, &grammar.Expr{Kind: grammar.Choice, Items: g.Reserved}), rules); err != nil {
		return nil, err
	}

	words := make([][]string, len(l.Tokens))
	for kind, token := range l.Tokens {
		words[kind] = literals(token.Expr, rules, 0)
	}
	l.rank(words)
	if len(g.Skip) > 0 {
		l.findKeywords(words)
	}
	l.fillTransitions()
	l.fillEndings(words)
	l.findSure()
	return l, nil
}

func skipName(e *grammar.Expr) string {
	blank := true
	for inner := range e.All() {
		chars := inner.Set
		if inner.Kind == grammar.Literal {
			chars = runes.Of(inner.Text)
		}
		blank = blank && inner.Kind != grammar.Ref && !slices.ContainsFunc(chars, func(r runes.Range) bool {
			return !unicode.IsSpace(r.Lo) || !unicode.IsSpace(r.Hi)
		})
	}
	switch {
	case blank:
		return "whitespace"
	case e.Kind == grammar.Ref, e.Kind == grammar.Pattern && e.Text != "":
		return e.Text
	}
	return e.String()
}

// literals returns the texts of a token that is a literal or a choice of them, or else nil.
func literals(e *grammar.Expr, rules map[string]*grammar.Rule, depth int) (texts []string) {
	const deepest = 6
	switch {
	case e.Kind == grammar.Literal:
		return []string{e.Text}
	case depth == deepest:
	case e.Kind == grammar.Ref:
		return literals(rules[e.Text].Body, rules, depth+1)
	case e.Kind == grammar.Choice, e.Kind == grammar.Pattern:
		for _, item := range e.Items {
			more := literals(item, rules, depth+1)
			if more == nil {
				return nil
			}
			texts = append(texts, more...)
		}
	}
	return texts
}

// rank orders the kinds by declared priority, then tokens before skipped text, then by exactness.
func (l *Lexicon) rank(words [][]string) {
	const steps = oneLiteral + 1
	for kind, token := range l.Tokens {
		rank := min(len(words[kind]), 1) * oneOfLiterals
		if len(words[kind]) == 1 {
			rank = oneLiteral
		}
		if kind < int(l.FirstSkipped) {
			rank += steps
		}
		if token.Rule != nil {
			rank += 2 * steps * token.Rule.Priority
		}
		l.Kinds[kind].Rank = rank
	}
}

// findKeywords marks the tokens that must not match the front of a longer
// word. A single letter is one only if it could be taken for a name.
func (l *Lexicon) findKeywords(words [][]string) {
	isKeyword := func(text string) bool {
		first, _ := utf8.DecodeRuneInString(text)
		_, size := utf8.DecodeLastRuneInString(text)
		if unicode.IsDigit(first) || !driver.StartsWord(text[len(text)-size:]) {
			return false
		}
		return size < len(text) && strings.ContainsFunc(text, unicode.IsLetter) ||
			slices.ContainsFunc(l.DFA.States[l.DFA.After(text)].Accepts, func(a dfa.Accept) bool {
				return a.Token < int(l.FirstSkipped) && words[a.Token] == nil
			})
	}
	for kind, texts := range words[:l.FirstSkipped] {
		l.Kinds[kind].Word = len(texts) > 0 && !slices.ContainsFunc(texts, func(text string) bool { return !isKeyword(text) })
	}
}

// Skips reports whether text can be passed over between tokens.
func (l *Lexicon) Skips(text string) bool {
	return text != "" && slices.ContainsFunc(l.EndingsOf(l.DFA.After(text)), func(e driver.Ending) bool { return e.Kind >= l.FirstSkipped })
}
