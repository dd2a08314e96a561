package lexicon

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Tie is two tokens of equal rank that both match Text, and that the parser
// expects together in some state.
type Tie struct {
	A, B bnf.Symbol
	Text string
}

// Ties returns the ties that the parser's context does not break.
func (l *Lexicon) Ties(a *lalr.Automaton) []Tie {
	var ties []Tie
	seen := map[[2]driver.TokenKind]bool{}
	texts, order := l.DFA.Examples()
	for _, state := range order[1:] {
		endings := l.EndingsOf(state)
		for i, x := range endings {
			for _, y := range endings[i+1:] {
				if pair := [2]driver.TokenKind{x.Kind, y.Kind}; !seen[pair] && l.tied(x, y) {
					seen[pair] = true
					ties = append(ties, Tie{A: bnf.Symbol(x.Kind), B: bnf.Symbol(y.Kind), Text: texts[state]})
				}
			}
		}
	}
	met := map[Tie]bool{}
	for state := int32(0); len(ties) > 0 && int(state) < len(a.States); state++ {
		expected := a.Expected(state)
		for _, tie := range ties {
			if expected.Has(tie.A) && expected.Has(tie.B) {
				met[tie] = true
			}
		}
	}
	return slices.DeleteFunc(ties, func(t Tie) bool { return !met[t] })
}

func (l *Lexicon) tied(x, y driver.Ending) bool {
	exclusive := slices.ContainsFunc(x.Guards, func(g driver.Guard) bool {
		return slices.ContainsFunc(y.Guards, func(h driver.Guard) bool { return g.State == h.State && g.Negated != h.Negated })
	})
	return x.Kind != y.Kind && y.Kind < l.FirstSkipped && !x.Reserved && !y.Reserved && !exclusive &&
		l.Kinds[x.Kind].Rank == l.Kinds[y.Kind].Rank
}

// Examples returns a short text for each kind, if possible one that no other
// kind matches. It is "" for a kind that matches nothing.
func (l *Lexicon) Examples() []string {
	examples := make([]string, len(l.Kinds))
	alone := make([]bool, len(l.Kinds))
	texts, order := l.DFA.Examples()
	for _, state := range order[1:] {
		endings := l.EndingsOf(state)
		for _, e := range endings {
			if !e.Reserved && !alone[e.Kind] && (examples[e.Kind] == "" || len(endings) == 1) {
				examples[e.Kind], alone[e.Kind] = texts[state], len(endings) == 1
			}
		}
	}
	for kind, token := range l.Tokens {
		if token.Expr.Kind == grammar.Literal {
			examples[kind] = token.Expr.Text
		}
	}
	return examples
}
