package native

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// mode reads "%mode name: token | token -> commands".
func (p parser) mode(e *grammar.Entry) {
	name := p.Name("the name of a mode")
	mode := grammar.ListedMode{Name: name.Text, Span: name.Span}
	p.Require(":")
	for p.Peek().Kind != scan.End && p.Err == nil {
		if len(mode.Entries) > 0 {
			if bar := p.Advance(); bar.Kind != scan.Bar {
				p.Fail(diag.Syntax, bar, "the tokens of a %%mode need bars between them")
			}
		}
		entry := grammar.ModeEntry{Token: p.Operator()}
		for commands := p.Accept("->"); commands; commands = p.Peek().Kind == scan.Word {
			p.command(&entry)
		}
		mode.Entries = append(mode.Entries, entry)
	}
	e.Op, e.Layout.Listed = grammar.OpLayout, []grammar.ListedMode{mode}
}

func (p parser) command(entry *grammar.ModeEntry) {
	switch word := p.Peek(); word.Text {
	case "push", "switch":
		p.Advance()
		name := p.Name("the name of a mode")
		entry.Moves = append(entry.Moves, grammar.ModeMove{Span: name.Span, Leave: word.Text == "switch", Enter: name.Text})
	case "pop":
		entry.Moves = append(entry.Moves, grammar.ModeMove{Span: p.Place(p.Advance()), Leave: true})
	case "more":
		p.Advance()
		entry.More = true
	case "type":
		p.Advance()
		entry.Type = p.Operator()
	default:
		p.Expected("push, pop, switch, more or type")
	}
}

func printModes(modes []grammar.ListedMode) string {
	var b strings.Builder
	for _, mode := range modes {
		head := "%mode " + grammar.SpellName(mode.Name) + ":"
		var entries []string
		for _, entry := range mode.Entries {
			entries = append(entries, spellEntry(entry))
		}
		if len(entries) == 0 {
			b.WriteString(head + "\n")
		} else {
			b.WriteString(fillLines(head+" ", "    | ", " | ", entries))
		}
	}
	return b.String()
}

func spellEntry(entry grammar.ModeEntry) string {
	var commands []string
	for _, move := range entry.Moves {
		switch {
		case move.Enter == "":
			commands = append(commands, "pop")
		case move.Leave:
			commands = append(commands, "switch", grammar.SpellName(move.Enter))
		default:
			commands = append(commands, "push", grammar.SpellName(move.Enter))
		}
	}
	if entry.More {
		commands = append(commands, "more")
	}
	if entry.Type != nil {
		commands = append(commands, "type", entry.Type.String())
	}
	if len(commands) == 0 {
		return entry.Token.String()
	}
	return entry.Token.String() + " -> " + strings.Join(commands, " ")
}
