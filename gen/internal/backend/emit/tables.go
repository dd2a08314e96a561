package emit

import (
	"fmt"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// elements returns the braces of a composite literal, with each value written by a verb of package fmt.
func elements[T any](verb string, values []T) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = fmt.Sprintf(verb, v)
	}
	return braces(items)
}

func numbers[T ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int32](values []T) string {
	return elements("%d", values)
}

func quoted(texts []string) string { return elements("%q", texts) }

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
	switch {
	case e.engine == GLR:
		e.parserTables(&t)
	case e.packed != nil && e.packed.Runs != nil:
		t.line("var yyGrammarRuns = %s", characterRuns(e.packed.Runs))
	default:
		t.line("var yyGrammarRuns *yyCharacterRuns")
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

func (e *emitter) parserTables(t *text) {
	tables := e.packed
	t.line("var yyAutomaton = &yyTables{")
	t.line("Key: []int32%s,\nValue: []int32%s,", numbers(tables.Key), numbers(tables.Value))
	var states, rules, conflicts []string
	for _, row := range tables.States {
		states = append(states, fmt.Sprintf("{%d, %d, %d, %t}", row.Base, row.Else, row.Lookahead, row.Reduces))
	}
	for _, row := range tables.Rules {
		rules = append(rules, fmt.Sprintf("{%d, %d, %d, %t}", row.Length, row.Base, row.Else, row.Renames))
	}
	t.line("States: []yyStateRow%s,\nRules: []yyRuleRow%s,", braces(states), braces(rules))
	for _, actions := range tables.Conflicts {
		conflicts = append(conflicts, numbers(actions))
	}
	t.line("Accept: %d,\nConflicts: [][]int32%s,", tables.Accept, braces(conflicts))
	if tables.Lookaheads != nil {
		t.line("Lookaheads: []uint64%s,", numbers(tables.Lookaheads))
	}
	if tables.Winners != nil {
		t.line("Winners: []int32%s,", numbers(tables.Winners))
	}
	t.line("Makes: []int32%s,", numbers(tables.Makes))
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
		t.line("Runs: %s,", characterRuns(tables.Runs))
	}
	if e.codesStates() {
		t.line("Coded: (*yyRun).runCoded,")
	}
	if tables.MayLoop {
		t.line("MayLoop: true,")
	}
	t.line("Extends: []bool%s,\n}", elements("%t", tables.Extends))
}

func characterRuns(runs *driver.CharacterRuns) string {
	return fmt.Sprintf("&yyCharacterRuns{\nByState: []uint64%s,\nByByte: [256]uint64%s,\n}", numbers(runs.ByState), numbers(runs.ByByte[:utf8.RuneSelf]))
}
