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

	literals [][]string // by kind
}

// How exactly a token is spelt. Of two that match one text, the more exact wins.
const (
	openEnded = iota
	oneOfLiterals
	oneLiteral
)

// Build returns the lexer for the terminals of a lowered grammar. An error is a *diag.Diagnostic.
func Build(g *grammar.Grammar, lowered *lower.Result) (*Lexicon, error) {
	if g.Layout.ListsTokens() {
		return buildListed(g, lowered)
	}
	l, err := New(g, lowered.Tokens)
	if err != nil {
		return nil, err
	}
	l.nameTerminals(lowered)
	return l, nil
}

func (l *Lexicon) nameTerminals(lowered *lower.Result) {
	for terminal := range lowered.Tokens {
		l.Kinds[terminal].Name = lowered.BNF.Symbols[terminal].Name
	}
}

// New is Build for tokens that no parser has named. The first stands for the end of the input.
func New(g *grammar.Grammar, tokens []lower.Token) (*Lexicon, error) {
	rules := g.Index()
	l := withoutAutomaton(g, tokens)
	patterns := l.patterns(g.Reserved, rules)
	automaton, err := dfa.Build(patterns.exprs, rules)
	if err != nil {
		return nil, err
	}
	l.DFA = automaton
	l.rank()
	if len(g.Skip) > 0 {
		l.findKeywords()
	}
	l.fillTransitions()
	l.fillEndings(patterns)
	l.findOutcomes()
	return l, nil
}

func withoutAutomaton(g *grammar.Grammar, tokens []lower.Token) *Lexicon {
	rules := g.Index()
	l := &Lexicon{Lexicon: &driver.Lexicon{FirstSkipped: driver.TokenKind(len(tokens))}, Tokens: slices.Clone(tokens)}
	l.Tokens[0].Expr = &grammar.Expr{Kind: grammar.Choice}
	for _, token := range l.Tokens {
		l.Kinds = append(l.Kinds, driver.Kind{SoftFor: driver.TokenKind(token.SoftFor)})
	}
	for _, skip := range g.Skip {
		token, name := lower.Token{Expr: skip}, skipName(skip)
		if skip.Kind == grammar.Ref {
			token.Rule = rules[skip.Text]
		}
		l.Tokens, l.Kinds = append(l.Tokens, token), append(l.Kinds, driver.Kind{Name: name})
	}
	for _, token := range l.Tokens {
		l.literals = append(l.literals, literals(token.Expr, rules, 0))
	}
	return l
}

// patterns is what the automaton is built from: a pattern for each kind, one for
// the reserved words, and then the widened form of each token that has one.
type patterns struct {
	exprs    []*grammar.Expr
	reserved int                      // an index of exprs
	widened  map[int]driver.TokenKind // by index of exprs
}

func (l *Lexicon) patterns(reserved []*grammar.Expr, rules map[string]*grammar.Rule) patterns {
	p := patterns{reserved: len(l.Tokens), widened: map[int]driver.TokenKind{}}
	for _, token := range l.Tokens {
		p.exprs = append(p.exprs, token.Expr)
	}
	p.exprs = append(p.exprs, &grammar.Expr{Kind: grammar.Choice, Items: reserved})
	w := newWidener(rules)
	for kind, token := range l.Tokens[:l.FirstSkipped] {
		if wider := w.widen(token.Expr, true); wider != token.Expr {
			p.widened[len(p.exprs)] = driver.TokenKind(kind)
			p.exprs = append(p.exprs, wider)
		}
	}
	return p
}

// Literals returns the texts of a kind that is a literal or a choice of them,
// or nil for one that is open-ended.
func (l *Lexicon) Literals(kind driver.TokenKind) []string { return l.literals[kind] }

// IsKeyword reports whether a kind does not match the front of a longer word.
func (l *Lexicon) IsKeyword(kind driver.TokenKind) bool { return l.Kinds[kind].Word }

// MayBeReservedWord reports whether a kind still matches the reserved words.
// Literals do, and skipped text, and tokens with a priority above 0.
func (l *Lexicon) MayBeReservedWord(kind driver.TokenKind) bool {
	rule := l.Tokens[kind].Rule
	return kind >= l.FirstSkipped || l.literals[kind] != nil || rule != nil && rule.Priority > 0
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
func (l *Lexicon) rank() {
	const steps = oneLiteral + 1
	for kind, token := range l.Tokens {
		rank := oneOfLiterals
		switch len(l.literals[kind]) {
		case 0:
			rank = openEnded
		case 1:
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
func (l *Lexicon) findKeywords() {
	isKeyword := func(text string) bool {
		first, _ := utf8.DecodeRuneInString(text)
		_, size := utf8.DecodeLastRuneInString(text)
		if unicode.IsDigit(first) || !driver.StartsWord(text[len(text)-size:]) {
			return false
		}
		return size < len(text) && strings.ContainsFunc(text, unicode.IsLetter) ||
			slices.ContainsFunc(l.DFA.States[l.DFA.After(text)].Accepts, func(a dfa.Accept) bool {
				return a.Token < int(l.FirstSkipped) && l.literals[a.Token] == nil
			})
	}
	for kind, texts := range l.literals[:l.FirstSkipped] {
		l.Kinds[kind].Word = len(texts) > 0 && !slices.ContainsFunc(texts, func(text string) bool { return !isKeyword(text) })
	}
}

// Skips reports whether text can be passed over between tokens.
func (l *Lexicon) Skips(text string) bool {
	return text != "" && slices.ContainsFunc(l.EndingsOf(l.DFA.After(text)), func(e driver.Ending) bool { return e.Kind >= l.FirstSkipped })
}
