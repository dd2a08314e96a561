package tables

import (
	"fmt"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// Shipped returns the tables that gen writes. They give the same trees and
// errors as those of [Build], and have shortcuts past work that builds nothing.
func Shipped(r *compile.Result) *driver.Tables {
	lowered := r.Shipped().Lowered
	var winners map[entry]int32
	if ReadsCharacters(r) {
		winners = settlePadding(lowered.Automaton)
	}
	b := build(lowered.Automaton, winners)
	for rule := range b.Rules {
		b.Rules[rule].Renames = lowered.OnlyRenames(rule)
	}
	if ReadsCharacters(r) {
		b.Runs = b.findRuns(lowered)
	}
	if len(r.Scanner.Contests) > 0 {
		b.addLookaheads()
	}
	return b.Tables
}

// ReadsCharacters reports whether each token is one character, whatever the parser expects.
func ReadsCharacters(r *compile.Result) bool {
	return r.Grammar.Lexing == grammar.Characters && r.Scanner.Layout == nil
}

// addLookaheads lets the parser answer most of the lexer's questions at once.
func (b *builder) addLookaheads() {
	offsets := map[string]int32{}
	for state := range b.States {
		tokens := b.automaton.Expected(int32(state))
		key := fmt.Sprint(tokens)
		if _, known := offsets[key]; !known {
			offsets[key], b.Lookaheads = int32(len(b.Lookaheads)), append(b.Lookaheads, tokens...)
		}
		b.States[state].Lookahead = offsets[key]
	}
}
