package emit

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/tables"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// numbers returns the braces of a composite literal.
func numbers[T uint16 | uint32 | uint64 | int32 | driver.TokenKind](values []T) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = fmt.Sprintf("%d", v)
	}
	return braces(items)
}

func braces(items []string) string {
	const short = 8
	if len(items) <= short {
		return "{" + wrap(items) + "}"
	}
	return "{\n" + wrap(items) + ",\n}"
}

func (e *emitter) tables() ([]byte, error) {
	var t text
	e.lexerTables(&t)
	if e.engine == GLR {
		packed := tables.Build(e.parser.Automaton)
		if e.Grammar.Lexing == grammar.Characters {
			tables.AddRuns(packed, e.parser)
		}
		parserTables(&t, packed)
	}
	return e.file("", t.String())
}

func (e *emitter) lexerTables(t *text) {
	l := e.Scanner
	t.line("var yyTokens = &yyLexicon{\nKinds: []yyKind{")
	for _, kind := range l.Kinds {
		more := ""
		if kind.Word {
			more = ", Word: true"
		}
		if kind.SoftFor != 0 {
			more += ", SoftFor: " + e.kinds[kind.SoftFor]
		}
		t.line("{Name: %#q, Rank: %d%s},", kind.Name, kind.Rank, more)
	}
	t.line("},\nFirstSkipped: yyFirstSkipped,\nClasses: %d,", l.Classes)
	t.line("ASCII: [...]uint16%s,", numbers(l.ASCII[:]))
	t.line("WideFrom: []rune%s,\nWideClass: []uint16%s,", numbers(l.WideFrom), numbers(l.WideClass))
	t.line("Next: []uint16%s,\nOutcome: []TokenKind%s,", numbers(l.Next), numbers(l.Outcome))
	t.line("Contests: []yyContest{")
	for _, contest := range l.Contests {
		t.line("{Closed: %t, Endings: []yyEnding%s},", contest.Closed, e.endings(contest.Endings))
	}
	t.line("},")
	t.line("Ending: []uint16%s,\nEndings: [][]yyEnding{", numbers(l.Ending))
	for _, endings := range l.Endings {
		t.line("%s,", e.endings(endings))
	}
	t.line("},")
	if l.Blind {
		t.line("Blind: true,")
	}
	if l.Layout != nil {
		e.layoutTables(t, l.Layout)
	}
	t.line("}\n")
}

func (e *emitter) endings(endings []driver.Ending) string {
	var items []string
	for _, ending := range endings {
		items = append(items, e.ending(ending))
	}
	return braces(items)
}

func (e *emitter) ending(ending driver.Ending) string {
	item := "{Kind: " + e.kinds[ending.Kind]
	if ending.Reserved {
		item += ", Reserved: true"
	}
	var guards []string
	for _, guard := range ending.Guards {
		guards = append(guards, fmt.Sprintf("{State: %d, Negated: %t}", guard.State, guard.Negated))
	}
	if len(guards) > 0 {
		item += ", Guards: []yyGuard" + braces(guards)
	}
	return item + "}"
}

func parserTables(t *text, tables *driver.Tables) {
	t.line("var yyAutomaton = &yyTables{")
	t.line("Key: []int32%s,\nValue: []int32%s,", numbers(tables.Key), numbers(tables.Value))
	t.line("ActionBase: []int32%s,\nActionElse: []int32%s,", numbers(tables.ActionBase), numbers(tables.ActionElse))
	t.line("GotoBase: []int32%s,\nGotoElse: []int32%s,", numbers(tables.GotoBase), numbers(tables.GotoElse))
	var conflicts, extends []string
	for _, actions := range tables.Conflicts {
		conflicts = append(conflicts, numbers(actions))
	}
	for _, does := range tables.Extends {
		extends = append(extends, strconv.FormatBool(does))
	}
	t.line("Accept: %d,\nConflicts: [][]int32%s,", tables.Accept, braces(conflicts))
	t.line("Makes: []int32%s,\nLength: []int32%s,", numbers(tables.Makes), numbers(tables.Length))
	if tables.Priority != nil {
		t.line("Priority: []int32%s,", numbers(tables.Priority))
	}
	if tables.LastResorts {
		t.line("LastResorts: true,")
	}
	if tables.Order != nil {
		var orders []string
		for _, o := range tables.Order {
			orders = append(orders, fmt.Sprintf("{%d, %d, %d}", o.Rank, o.Binds, o.Operand))
		}
		t.line("Order: []yyOrder%s,", braces(orders))
	}
	if tables.NAry != nil {
		t.line("NAry: []int32%s,", numbers(tables.NAry))
	}
	if tables.Runs != nil {
		t.line("Runs: []uint64%s,\nRunsOf: &[256]uint64%s,", numbers(tables.Runs), numbers(tables.RunsOf[:utf8.RuneSelf]))
	}
	if tables.MayLoop {
		t.line("MayLoop: true,")
	}
	t.line("Extends: []bool%s,\n}", braces(extends))
}
