package unparse

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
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
	if layout := r.Scanner.Layout; layout != nil {
		for _, enclosure := range layout.Enclosures {
			if int(enclosure.Kind) < g.Terminals {
				b.Tokens[enclosure.Kind].Enclosed = true
			}
		}
	}
	for _, assoc := range g.Levels {
		b.Groups = append(b.Groups, map[grammar.Assoc]driver.Grouping{
			grammar.Left: driver.GroupsLeft, grammar.Right: driver.GroupsRight, grammar.NonAssoc: driver.GroupsNone,
		}[assoc])
	}
}

func (b *builder) listModes() {
	r := b.compiled
	for i, mode := range r.Layout.Modes {
		spacing := driver.Spacing{StartState: 1, Inserts: mode.Inserts}
		if layout := r.Scanner.Layout; layout != nil {
			spacing.StartState = layout.Modes[i].StartState
		}
		if !mode.Verbatim {
			spacing.Space = r.Separator()
			spacing.Breaks = r.Lexicon.Skips("\n") || slices.ContainsFunc(mode.Skip, b.isLineEnd)
		}
		if len(r.Layout.Modes) > 1 {
			for _, move := range mode.Moves {
				spacing.Moves = append(spacing.Moves, int32(move))
			}
		}
		b.Modes = append(b.Modes, spacing)
	}
}

func (b *builder) isLineEnd(e *grammar.Expr) bool {
	terminal, used := b.lowered.Terminal(e)
	return used && b.Tokens[terminal].Text == "\n"
}
