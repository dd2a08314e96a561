package antlr

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// spellKeywords makes a literal of each lexer rule that has only one text, letter case aside,
// such as "IF: I F" or "IF: [iI] [fF]". The tree then has no node for it, and errors quote it.
func spellKeywords(lexer *grammar.Grammar) {
	s := speller{rules: lexer.Index(), known: map[string][]runes.Set{}}
	for _, r := range lexer.Rules {
		sets := s.rule(r.Name)
		if sets == nil || r.Body.Kind == grammar.Literal {
			continue
		}
		var text strings.Builder
		for _, set := range sets {
			text.WriteRune(set[0].Lo)
		}
		exact := grammar.NewLiteral(r.Body.Span, text.String())
		for _, literal := range []*grammar.Expr{exact, anyCase(exact)} {
			if slices.EqualFunc(runes.Spelling(literal.Text, literal.Fold), sets, slices.Equal) {
				r.Body = literal
				break
			}
		}
	}
}

// A speller finds the set for each character of a token that has a fixed length.
type speller struct {
	rules map[string]*grammar.Rule
	known map[string][]runes.Set
}

func (s speller) rule(name string) []runes.Set {
	if _, seen := s.known[name]; !seen && s.rules[name] != nil {
		s.known[name] = nil
		s.known[name] = s.sets(s.rules[name].Body)
	}
	return s.known[name]
}

func (s speller) sets(e *grammar.Expr) (sets []runes.Set) {
	const longest = 100
	switch e.Kind {
	case grammar.Literal:
		return runes.Spelling(e.Text, e.Fold)
	case grammar.Ref:
		return s.rule(e.Text)
	case grammar.Seq:
		for _, item := range e.Items {
			more := s.sets(item)
			if more == nil || len(sets) > longest {
				return nil
			}
			sets = append(sets, more...)
		}
		return sets
	}
	if set, isSet := e.OneCharacter(); isSet && len(set) > 0 {
		return []runes.Set{set}
	}
	return nil
}
