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
}

func (b *builder) listModes() {
	scanner := b.compiled.Scanner
	modes := []driver.Mode{{StartState: 1, Moves: make([]int, len(scanner.Kinds))}}
	if scanner.Layout != nil {
		modes = scanner.Layout.Modes
	}
	var examples []string
	if scanner.Blind && len(modes) > 1 {
		examples = scanner.Examples()
		for kind := range driver.TokenKind(len(scanner.Kinds)) {
			b.Gives = append(b.Gives, b.tokenFor(kind))
		}
	}
	changeOf := map[int]int32{}
	for _, mode := range modes {
		spacing := driver.Spacing{StartState: mode.StartState, Inserts: mode.Inserts, Breaks: b.skips(mode, "\n")}
		for _, space := range []string{" ", b.compiled.Separator()} {
			if spacing.Space == "" && b.skips(mode, space) {
				spacing.Space = space
			}
		}
		for kind, move := range mode.Moves {
			if len(modes) == 1 {
				break
			}
			if _, known := changeOf[move]; !known {
				changeOf[move], b.ModeChanges = int32(len(b.ModeChanges)), append(b.ModeChanges, b.modeChange(move))
			}
			spacing.Changes = append(spacing.Changes, changeOf[move])
			if examples != nil && move != layout.Stay && b.isSkipped(driver.TokenKind(kind)) {
				spacing.Exits = append(spacing.Exits, examples[kind])
			}
		}
		b.Modes = append(b.Modes, spacing)
	}
}

// tokenFor returns the token that the parser gets for a kind of match, or 0.
func (b *builder) tokenFor(kind driver.TokenKind) driver.TokenKind {
	if kind < b.compiled.Scanner.FirstSkipped {
		return kind
	}
	return max(b.compiled.Scanner.Layout.Becomes[kind], 0)
}

func (b *builder) isSkipped(kind driver.TokenKind) bool {
	scanner := b.compiled.Scanner
	return kind >= scanner.FirstSkipped && (scanner.Layout == nil || scanner.Layout.Becomes[kind] == 0)
}

// skips reports whether the lexer can pass over a text, and stay in a mode.
func (b *builder) skips(mode driver.Mode, text string) bool {
	scanner, state := b.compiled.Scanner, int32(mode.StartState)
	for _, char := range text {
		state = scanner.DFA.Step(state, char)
	}
	return slices.ContainsFunc(scanner.EndingsOf(state), func(e driver.Ending) bool { return b.isSkipped(e.Kind) && mode.Moves[e.Kind] == layout.Stay })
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
