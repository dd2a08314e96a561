package native

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar/keyword"
)

const (
	lineWidth = 100
	// maxNameColumn keeps one long name from pushing every body to the right.
	maxNameColumn = 24
	// shortAlternative is the width up to which alternatives share a line.
	shortAlternative = 20
)

func width(text string) int { return utf8.RuneCountInString(text) }

// rules aligns the bodies, and sets off a rule of several lines by blank ones.
func rules(g *grammar.Grammar) string {
	heads, column := make([]string, len(g.Rules)), 0
	for i, r := range g.Rules {
		heads[i] = grammar.SpellName(r.Name)
		if r.Role == grammar.Token {
			heads[i] = "%token " + heads[i]
		}
		if width(heads[i]) <= maxNameColumn {
			column = max(column, width(heads[i]))
		}
	}
	var b strings.Builder
	wasLong := false
	for i, r := range g.Rules {
		text := layOut(heads[i]+strings.Repeat(" ", max(column-width(heads[i]), 0))+" ::= ", r.Body)
		long := strings.Count(text, "\n") > 1
		if i > 0 && (long || wasLong) {
			b.WriteByte('\n')
		}
		b.WriteString(text)
		wasLong = long
	}
	return b.String()
}

// layOut puts e after head: on one line if it fits, else one alternative a
// line. Short alternatives, such as a list of words, fill the lines instead.
func layOut(head string, e *grammar.Expr) string {
	if line := head + e.String(); width(line) <= lineWidth {
		return line + "\n"
	}
	bar := strings.Repeat(" ", width(head)-2) + "| "
	alternatives := e.Alternatives()
	var b strings.Builder
	if !slices.ContainsFunc(alternatives, isLong) {
		return fillLines(head, bar, " | ", spellEach(alternatives))
	}
	for _, alternative := range alternatives {
		b.WriteString(fill(head, pieces(alternative)))
		head = bar
	}
	return b.String()
}

func isLong(e *grammar.Expr) bool {
	isKeyword := e.Kind == grammar.Ref && keyword.CanBe(e.Text)
	return e.Kind != grammar.Literal && e.Kind != grammar.Class && !isKeyword || width(e.String()) > shortAlternative
}

func spellEach(alternatives []*grammar.Expr) []string {
	list := make([]string, len(alternatives))
	for i, e := range alternatives {
		list[i] = e.AsAlternative()
	}
	return list
}

// pieces cuts an alternative's spelling where a line may break: between its items.
func pieces(e *grammar.Expr) []string {
	whole := e.AsAlternative()
	if e.Kind != grammar.Seq || e.Label != "" || len(e.Items) < 2 {
		return []string{whole}
	}
	list := make([]string, len(e.Items))
	for i, item := range e.Items {
		list[i] = item.AsElement()
	}
	list[len(list)-1] += strings.TrimPrefix(whole, strings.Join(list, " "))
	return list
}

// fill puts the words after head, and continues below the first of them.
func fill(head string, words []string) string {
	return fillLines(head, strings.Repeat(" ", width(head)), " ", words)
}

func fillLines(head, continued, separator string, words []string) string {
	var b strings.Builder
	column := 0
	for i, word := range words {
		lead := separator
		switch {
		case i == 0:
			lead = head
		case column+width(separator)+width(word) > lineWidth:
			b.WriteByte('\n')
			lead, column = continued, 0
		}
		b.WriteString(lead + word)
		column += width(lead) + width(word)
	}
	return b.String() + "\n"
}
