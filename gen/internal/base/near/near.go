// Package near finds the name that a misspelt one was meant to be.
package near

import (
	"iter"
	"strconv"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// budget bounds the work of one Finder, so that thousands of unknown names
// among thousands of rules cost the later ones their hints, and no more time.
const budget = 5_000_000

// A Finder looks for near misses. The zero Finder is ready for use.
type Finder struct{ spent int }

// Closest returns the first of the candidates that are most like name, or ""
// if none is near enough. Letter case and word separators count for nothing.
func (f *Finder) Closest(name string, candidates iter.Seq[string]) string {
	if f.spent > budget {
		return ""
	}
	want := letters(name)
	best, least := "", maxDistance(len(want))+1
	for candidate := range candidates {
		f.spent += len(candidate) + 1
		if f.spent > budget {
			break
		}
		have := letters(candidate)
		if candidate == name || max(len(have)-len(want), len(want)-len(have)) >= least {
			continue
		}
		f.spent += len(have) * len(want)
		if f.spent > budget {
			break
		}
		if d := distance(want, have); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// Rule returns the name of the rule that is most like name, or "".
func (f *Finder) Rule(name string, g *grammar.Grammar) string {
	return f.Closest(name, func(yield func(string) bool) {
		for _, r := range g.Rules {
			if !yield(r.Name) {
				return
			}
		}
	})
}

// Literal returns the spelling of the literal that is most like e, or "".
func (f *Finder) Literal(e *grammar.Expr, literals []*grammar.Expr) string {
	closest := f.Closest(e.Text, func(yield func(string) bool) {
		for _, literal := range literals {
			if !yield(literal.Text) {
				return
			}
		}
	})
	if closest == "" {
		return ""
	}
	return strconv.Quote(closest)
}

// Hint returns the end of a message that proposes a name, or "" for no name.
func Hint(name string) string {
	if name == "" {
		return ""
	}
	return "; did you mean `" + name + "`?"
}

// maxDistance is how many typing errors a name of that length may hold.
func maxDistance(length int) int {
	switch {
	case length < 3:
		return 0
	case length < 8:
		return 1
	}
	return 2
}

func letters(name string) []rune {
	var kept []rune
	for _, r := range name {
		if !strings.ContainsRune("_- ", r) {
			kept = append(kept, unicode.ToLower(r))
		}
	}
	return kept
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
