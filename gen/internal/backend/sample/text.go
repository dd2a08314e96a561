package sample

import (
	"math/rand/v2"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// A preference is a set of characters to pick from, and how often it is skipped in
// favour of the next set.
type preference struct {
	set         runes.Set
	skipPercent int
}

var encodable = runes.New(runes.Range{Lo: 0, Hi: 0xD7FF}, runes.Range{Lo: 0xE000, Hi: unicode.MaxRune})

var preferences = []preference{
	{runes.Of("abcdefghijklmnopqrstuvwxyz0123456789"), 30},
	{runes.New(runes.Range{Lo: ' ', Hi: '~'}), 8},
	{runes.Of("\n\téñßλЖあ中"), 0},
	{encodable, 0},
}

func hasCharacter(set runes.Set) bool { return len(set.Intersect(encodable)) > 0 }

// pick returns a member of a set that hasCharacter, most often one that reads well.
func pick(set runes.Set, random *rand.Rand) rune {
	var candidates runes.Set
	for i, t := range preferences {
		members := set.Intersect(t.set)
		if len(members) == 0 || i == len(preferences)-1 && candidates != nil {
			continue
		}
		candidates = members
		if random.IntN(100) >= t.skipPercent {
			break
		}
	}
	i := rune(random.IntN(candidates.Len()))
	for ; i > candidates[0].Hi-candidates[0].Lo; candidates = candidates[1:] {
		i -= candidates[0].Hi - candidates[0].Lo + 1
	}
	return candidates[0].Lo + i
}

// spell returns a literal's text, now and then in another letter case if it may be.
func spell(literal *grammar.Expr, random *rand.Rand) string {
	if !literal.Fold || random.IntN(5) > 0 {
		return literal.Text
	}
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return r
		}
		if unicode.IsUpper(r) {
			return unicode.ToLower(r)
		}
		return unicode.ToUpper(r)
	}, literal.Text)
}

// A matcher matches texts against expressions that refer to no recursive rule.
type matcher struct {
	rules    map[string]*grammar.Rule
	automata map[*grammar.Expr]*dfa.DFA
}

// matches errs towards false, as the parser has the last word on each sentence.
func (m *matcher) matches(e *grammar.Expr, text string) bool {
	automaton, built := m.automata[e]
	if !built {
		automaton, _ = dfa.Build([]*grammar.Expr{e}, m.rules)
		m.automata[e] = automaton
	}
	return automaton != nil && len(automaton.States[automaton.After(text)].Accepts) > 0
}
