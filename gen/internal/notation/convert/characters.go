package convert

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// separateCharacters turns a character grammar into one whose tokens are single
// characters and never overlap, so that no lexer has a choice to get wrong.
func (d *draft) separateCharacters() {
	if d.hasTokens {
		return
	}
	d.hasTokens, d.current = true, nil
	phrases := slices.Clone(d.rules)
	s := &separator{draft: d, classes: map[string]*grammar.Expr{}}
	s.alphabet = runes.Partition(dfa.CharacterSets([]*grammar.Expr{ref(d.start)}, d.byName))
	for _, atom := range s.alphabet {
		token := character(atom)
		if token.Kind == grammar.Class {
			token = ref(d.add("CHAR", grammar.Token, token))
		}
		s.tokens = append(s.tokens, token)
	}
	for _, d.current = range phrases {
		d.current.Body = d.current.Body.Map(s.separate)
	}
}

type separator struct {
	*draft
	alphabet runes.Alphabet
	tokens   []*grammar.Expr          // by atom
	classes  map[string]*grammar.Expr // by spelling
}

func (s *separator) separate(e *grammar.Expr) *grammar.Expr {
	switch e.Kind {
	case grammar.Class:
		return s.oneOf(e.Set)
	case grammar.Literal:
		var characters []*grammar.Expr
		for _, set := range runes.Spelling(e.Text, e.Fold) {
			characters = append(characters, s.oneOf(set))
		}
		return seq(characters...)
	}
	return e
}

func (s *separator) oneOf(set runes.Set) *grammar.Expr {
	spelling := set.String()
	if s.classes[spelling] != nil {
		return s.classes[spelling]
	}
	var tokens []*grammar.Expr
	for _, atom := range s.alphabet.Atoms(set) {
		tokens = append(tokens, s.tokens[atom])
	}
	class := choice(tokens...)
	if class == nil {
		class = ref(s.add("NOTHING", grammar.Token, orNothing(nil)))
	} else if len(tokens) > 1 {
		class = ref(s.add("_"+s.current.Name+"-char", grammar.Phrase, class))
	}
	s.classes[spelling] = class
	return class
}
