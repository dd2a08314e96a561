package rewrite

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// SeparateCharacters turns a character grammar into one whose tokens are single
// characters and never overlap, so that no lexer has a choice to get wrong.
func (d *Draft) SeparateCharacters() {
	if d.HasTokens {
		return
	}
	d.HasTokens, d.Current = true, nil
	phrases := slices.Clone(d.Rules)
	s := &separator{Draft: d, classes: map[string]*grammar.Expr{}}
	s.alphabet = runes.Partition(dfa.CharacterSets([]*grammar.Expr{build.Ref(d.Start)}, d.ByName))
	for _, atom := range s.alphabet {
		token := build.Character(atom)
		if token.Kind == grammar.Class {
			token = build.Ref(d.Add("CHAR", grammar.Token, token))
		}
		s.tokens = append(s.tokens, token)
	}
	for _, d.Current = range phrases {
		d.Current.Body = d.Current.Body.Map(s.separate)
	}
}

type separator struct {
	*Draft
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
		return build.Seq(characters...)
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
	class := build.Choice(tokens...)
	if class == nil {
		class = build.Ref(s.Add("NOTHING", grammar.Token, build.OrNothing(nil)))
	} else if len(tokens) > 1 {
		class = build.Ref(s.Add("_"+s.Current.Name+"-char", grammar.Phrase, class))
	}
	s.classes[spelling] = class
	return class
}
