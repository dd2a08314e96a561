package extract

import (
	"regexp"
	"strconv"
	"strings"
)

// lineNumber matches a number at the start of a line, and what parts it from the line's text.
// A number with a period or in brackets is a rule's own, which some notations have.
var lineNumber = regexp.MustCompile(`^[ \t]*(\d{1,6})(:| ?[|│]|)(?:[ \t]|\n|$)`)

// withoutLineNumbers takes the numbers off a listing in which they count every line that has text.
func withoutLineNumbers(t Text) Text {
	var numbers []region
	var next int
	var separator string
	for l := range lines(t.Value, 0, len(t.Value)) {
		if l.trimmed() == "" {
			continue
		}
		m := lineNumber.FindStringSubmatch(l.text)
		if m == nil {
			return t
		}
		number, _ := strconv.Atoi(m[1])
		if len(numbers) == 0 {
			next, separator = number, m[2]
		}
		if number != next {
			return t
		}
		next++
		size := len(strings.TrimSuffix(m[0], "\n"))
		if m[2] != separator { // the bar is the grammar's
			size = strings.Index(l.text, m[1]) + len(m[1])
		}
		numbers = append(numbers, region{l.start, l.start + size})
	}
	if len(numbers) < 2 {
		return t
	}
	return t.without(numbers)
}

// changeMark matches a mark in the margin that flags a line as new or changed.
var changeMark = regexp.MustCompile(`^[+*!][ \t]`)

// withoutChangeMarks blanks the marks in the margin of a listing whose other lines are all indented.
func withoutChangeMarks(t Text) Text {
	b, indented := builder{from: t}, false
	for l := range lines(t.Value, 0, len(t.Value)) {
		switch {
		case changeMark.MatchString(l.text):
			b.put(" ", l.start, l.start+1)
			b.copy(l.start+1, l.end())
			continue
		case l.trimmed() == "":
		case indent(l.text) == 0:
			return t
		default:
			indented = true
		}
		b.copy(l.start, l.end())
	}
	if !indented {
		return t
	}
	return b.text()
}

// afterDiff returns the text that a listing of differences leads to.
func afterDiff(t Text) Text {
	var cuts []region
	for l := range lines(t.Value, 0, len(t.Value)) {
		switch {
		case l.text[0] == '-' || strings.HasPrefix(l.text, "+++ ") || strings.HasPrefix(l.text, "@@ "):
			cuts = append(cuts, region{l.start, l.end()})
		case l.text[0] == '+' || l.text[0] == ' ':
			cuts = append(cuts, region{l.start, l.start + 1})
		}
	}
	return t.without(cuts)
}
