package unparse

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

func (b *builder) spellTokens() {
	r, g := b.compiled, b.lowered.BNF
	b.Characters, b.Indents = r.Grammar.Lexing == grammar.Characters, r.Layout.Indent != bnf.End
	b.Tokens = make([]driver.Spelling, g.Terminals)
	for terminal := bnf.Symbol(1); g.IsTerminal(terminal); terminal++ {
		t, e := &b.Tokens[terminal], b.lowered.Tokens[terminal].Expr
		t.Text, t.Level = r.Example(terminal), int32(g.Symbols[terminal].Prec)
		t.AtLineEnd, t.Before = driver.TokenKind(r.Layout.InsertAfter[terminal]), driver.TokenKind(r.Layout.InsertBefore[terminal])
		if e.Kind == grammar.Class && e.Set.Contains(' ') {
			t.Text = " "
		}
		switch {
		case terminal == r.Layout.Indent:
			t.Role = driver.Indents
		case terminal == r.Layout.Dedent:
			t.Role = driver.Dedents
		case r.Layout.Inserted(terminal):
			t.Role = driver.Inserted
		}
		if t.Role != 0 && (t.Text == g.Symbols[terminal].Name && e.Kind != grammar.Literal || strings.ContainsAny(t.Text, "\r\n")) {
			t.Text = "" // only the lexer can give it
		}
		if t.Text == "(" && b.Open == 0 {
			b.Open = driver.TokenKind(terminal)
		} else if t.Text == ")" && b.Close == 0 {
			b.Close = driver.TokenKind(terminal)
		}
	}
	if r.Scanner.Layout != nil {
		for _, enclosure := range r.Scanner.Layout.Enclosures {
			if int(enclosure.Kind) < g.Terminals {
				b.Tokens[enclosure.Kind].Enclosed = true
			}
		}
	}
	highest := 0
	for _, t := range b.Tokens {
		highest = max(highest, int(t.Level))
	}
	for _, p := range g.Productions {
		highest = max(highest, p.Prec)
	}
	for _, assoc := range g.Levels[:highest] {
		b.Groups = append(b.Groups, map[grammar.Assoc]driver.Grouping{
			grammar.Left: driver.GroupsLeft, grammar.Right: driver.GroupsRight, grammar.NonAssoc: driver.GroupsNone,
		}[assoc])
	}
}

func (b *builder) listModes() {
	r := b.compiled
	changeOf := map[int]int32{}
	for i, mode := range r.Layout.Modes {
		spacing := driver.Spacing{StartState: 1, Inserts: mode.Inserts}
		if r.Scanner.Layout != nil {
			spacing.StartState = r.Scanner.Layout.Modes[i].StartState
		}
		for _, space := range []string{" ", r.Separator()} {
			if spacing.Space == "" && b.skips(spacing.StartState, space) {
				spacing.Space = space
			}
		}
		spacing.Breaks = b.skips(spacing.StartState, "\n")
		for _, move := range mode.Moves {
			if _, known := changeOf[move]; !known {
				changeOf[move], b.ModeChanges = int32(len(b.ModeChanges)), append(b.ModeChanges, b.modeChange(move))
			}
			if len(r.Layout.Modes) > 1 {
				spacing.Changes = append(spacing.Changes, changeOf[move])
			}
		}
		b.Modes = append(b.Modes, spacing)
	}
}

// skips reports whether the lexer, from a mode's state, can pass over a text.
func (b *builder) skips(start int, text string) bool {
	scanner, state := b.compiled.Scanner, int32(start)
	for _, char := range text {
		state = scanner.DFA.Step(state, char)
	}
	return slices.ContainsFunc(scanner.EndingsOf(state), func(e driver.Ending) bool { return e.Kind >= scanner.FirstSkipped })
}

func (b *builder) modeChange(move int) (change driver.ModeChange) {
	switch {
	case move == layout.Leave:
		change.Leaves = 1
	case move > layout.Stay:
		change.Enters = []int32{int32(move)}
	case move <= layout.FirstRoute:
		route := b.compiled.Layout.Routes[layout.FirstRoute-move]
		change.Leaves = route.Leaves
		for _, mode := range route.Enters {
			change.Enters = append(change.Enters, int32(mode))
		}
	}
	return change
}
