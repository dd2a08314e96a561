package emit

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// layoutTables writes the field Layout of the lexicon.
func (e *emitter) layoutTables(t *text, l *driver.Layout) {
	t.line("Layout: &yyLayout{\nModes: []yyMode{")
	for _, mode := range l.Modes {
		moves := keyed(e, mode.Moves, func(move int) string {
			if move == driver.LeaveMode {
				return "yyLeaveMode"
			}
			return strconv.Itoa(move)
		})
		t.line("{StartState: %d, Inserts: %t, Moves: []int%s},", mode.StartState, mode.Inserts, moves)
	}
	t.line("},")
	kind := func(k driver.TokenKind) string { return e.kinds[k] }
	t.line("InsertAfter: []TokenKind%s,", keyed(e, l.InsertAfter, kind))
	t.line("InsertBefore: []TokenKind%s,", keyed(e, l.InsertBefore, kind))
	t.line("Becomes: []TokenKind%s,", keyed(e, l.Becomes, func(k driver.TokenKind) string {
		if k == driver.More {
			return "yyMore"
		}
		return kind(k)
	}))
	t.line("Routes: []yyRoute{")
	for _, route := range l.Routes {
		t.line("{Leaves: %d, Enters: %#v},", route.Leaves, route.Enters)
	}
	t.line("},")
	if l.Indent != 0 {
		t.line("Indent: %s,\nDedent: %s,", kind(l.Indent), kind(l.Dedent))
	}
	t.line("Joins: []bool%s,", keyed(e, l.Joins, strconv.FormatBool))
	t.line("Tagged: map[TokenKind]*yyDelimiter{")
	for _, k := range slices.Sorted(maps.Keys(l.Tagged)) {
		t.line("%s: %s,", kind(k), delimiter(l.Tagged[k]))
	}
	t.line("},\nEnclosures: map[TokenKind]*yyEnclosure{")
	for _, k := range slices.Sorted(maps.Keys(l.Enclosures)) {
		x := l.Enclosures[k]
		t.line("%s: {\nKind: %s, Item: %d, Nested: %d, Suffix: %d,", kind(k), kind(x.Kind), x.Item, x.Nested, x.Suffix)
		if x.Opener != nil {
			t.line("Opener: &yyDelimiter%s,", delimiter(x.Opener))
		}
		t.line("Closer: &yyDelimiter%s,\n},", delimiter(x.Closer))
	}
	t.line("},\n},")
}

func delimiter(d *driver.Delimiter) string {
	return fmt.Sprintf("{Before: %d, Tag: %d, After: %d, Repeats: %t}", d.Before, d.Tag, d.After, d.Repeats)
}

// keyed returns the braces of a slice by kind of token. It names the kinds whose
// value is not zero, and the last, which gives the length.
func keyed[T comparable](e *emitter, values []T, spell func(T) string) string {
	var items []string
	var zero T
	for kind, v := range values {
		if v != zero || kind == len(values)-1 {
			items = append(items, e.kinds[kind]+": "+spell(v))
		}
	}
	return braces(items)
}
