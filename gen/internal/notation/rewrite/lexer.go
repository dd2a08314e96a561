package rewrite

import (
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lexicon"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Lexer tells what ebnf2go's own lexer makes of the draft's terminals, as
// they were before any pass. A terminal is a literal, or a Ref to a token.
type Lexer struct {
	*lexicon.Lexicon
	kinds map[string]driver.TokenKind // by spelling
}

// Lexer returns the lexer, or nil once the draft has failed.
func (d *Draft) Lexer() *Lexer {
	lexer, err := d.lexer()
	if err != nil && !d.Failed() {
		d.report(err, d.Start)
	}
	return lexer
}

// prepareLexer notes the terminals as they are. Building their lexer waits until a pass asks for it.
func (d *Draft) prepareLexer() {
	g := (&grammar.Grammar{Rules: d.Rules, Reserved: d.source.Reserved}).Clone()
	for _, rule := range d.Skip {
		g.Skip = append(g.Skip, build.Ref(rule))
	}
	terminals := d.PhraseTerminals()
	d.lexer = sync.OnceValues(func() (*Lexer, error) {
		rules, kinds := g.Index(), map[string]driver.TokenKind{}
		tokens := []lower.Token{{}} // the end of the input comes first
		for _, e := range terminals {
			token := lower.Token{Expr: e}
			if e.Kind == grammar.Ref {
				token.Rule = rules[e.Text]
			}
			kinds[e.String()] = driver.TokenKind(len(tokens))
			tokens = append(tokens, token)
		}
		for i, e := range g.Skip {
			if kinds[e.String()] == 0 {
				kinds[e.String()] = driver.TokenKind(len(tokens) + i)
			}
		}
		built, err := lexicon.New(g, tokens)
		if err != nil {
			return nil, err
		}
		return &Lexer{built, kinds}, nil
	})
}

// PhraseTerminals returns each distinct literal and token that the phrases use.
func (d *Draft) PhraseTerminals() []*grammar.Expr {
	var terminals []*grammar.Expr
	seen := map[string]bool{}
	for _, rule := range d.Rules {
		for e := range rule.Body.All() {
			isTerminal := e.Kind == grammar.Literal || e.Kind == grammar.Ref && d.ByName[e.Text].Role == grammar.Token
			if rule.Role == grammar.Phrase && isTerminal && !seen[e.String()] {
				seen[e.String()] = true
				terminals = append(terminals, e)
			}
		}
	}
	return terminals
}

// Kind returns the lexer's number for a terminal.
func (l *Lexer) Kind(terminal *grammar.Expr) driver.TokenKind { return l.kinds[terminal.String()] }

// CannotFollow returns the characters that do not come right after some match
// of a kind, as they would make it longer or its lookahead forbids them.
func (l *Lexer) CannotFollow(kind driver.TokenKind) runes.Set {
	isKind := func(a dfa.Accept) bool { return a.Token == int(kind) }
	classes := make([]bool, len(l.DFA.Classes))
	mark := func(from int32, ends func(dfa.Accept) bool) {
		for class, to := range l.DFA.States[from].Next {
			classes[class] = classes[class] || slices.ContainsFunc(l.DFA.States[to].Accepts, ends)
		}
	}
	for from, state := range l.DFA.States {
		for _, accept := range state.Accepts {
			if !isKind(accept) {
				continue
			}
			mark(int32(from), isKind)
			for _, guard := range accept.Guards {
				if guard.Negated {
					mark(guard.State, func(dfa.Accept) bool { return true })
				}
			}
		}
	}
	var ranges []runes.Range
	for class, set := range l.DFA.Classes {
		if classes[class] {
			ranges = append(ranges, set...)
		}
	}
	return runes.New(ranges...)
}
