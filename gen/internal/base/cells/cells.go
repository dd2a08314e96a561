// Package cells measures text as a terminal or a monospaced font shows it.
package cells

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Visible returns text with escapes in place of all that would not show, or
// would move the cursor: controls, direction marks and zero-width characters.
func Visible(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			quoted := strconv.QuoteRune(r)
			b.WriteString(quoted[1 : len(quoted)-1])
		}
	}
	return b.String()
}

// Width returns how many cells visible text takes.
func Width(text string) int {
	total := 0
	for _, r := range text {
		total += runeWidth(r)
	}
	return total
}

func runeWidth(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Head returns text, cut to end in "…" if it is wider than most cells.
func Head(text string, most int) string {
	used, fits := 0, 0
	for i, r := range text {
		if used < most {
			fits = i
		}
		used += runeWidth(r)
		if used > most {
			return text[:fits] + "…"
		}
	}
	return text
}

// Tail returns text, cut to begin with "…" if it is wider than most cells.
func Tail(text string, most int) string {
	left := Width(text)
	for i, r := range text {
		if i == 0 && left <= most {
			return text
		}
		if left < most {
			return "…" + text[i:]
		}
		left -= runeWidth(r)
	}
	return Head(text, most)
}
