// Package goname turns the names and literals of a grammar into Go identifiers and comments.
package goname

import (
	"fmt"
	"maps"
	"strconv"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

// Exported returns name in Go's exported style: "find_clause" gives
// "FindClause". It is a valid identifier whatever name holds.
func Exported(name string) string {
	word := join(words.Split(name))
	if word == "" {
		word = OfLiteral(name)
	}
	if word == "" || !unicode.IsUpper([]rune(word)[0]) {
		return "X" + word
	}
	return word
}

// OfLiteral names a literal's text: "<=" gives "LessEq". The result may start
// with a digit, so it suits the end of an identifier.
func OfLiteral(text string) string {
	const longest = 6
	parts := words.Split(text)
	if len(parts) == 0 {
		for _, r := range text {
			name, known := punctuation[r]
			if !known {
				name = fmt.Sprintf("U%04X", r)
			}
			parts = append(parts, name)
		}
		return strings.Join(parts[:min(len(parts), longest)], "")
	}
	return join(parts[:min(len(parts), longest)])
}

// Plural returns the name for several things of this name.
func Plural(name string) string {
	switch {
	case hasSuffix(name, "ss", "us", "as", "x", "ch", "sh"):
		return name + "es"
	case hasSuffix(name, "s"):
		return name
	case hasSuffix(name, "y") && !hasSuffix(name, "ay", "ey", "oy", "By"):
		return strings.TrimSuffix(name, "y") + "ies"
	}
	return name + "s"
}

// Singular returns the name for one item of a list of this name.
func Singular(name string) string {
	for _, ending := range [][2]string{{"List", ""}, {"ies", "y"}, {"sses", "ss"}, {"ss", "ssItem"}, {"s", ""}} {
		if stem, found := strings.CutSuffix(name, ending[0]); found && stem != "" {
			return stem + ending[1]
		}
	}
	return name + "Item"
}

func hasSuffix(name string, suffixes ...string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(name, suffix) {
			return true
		}
	}
	return false
}

func join(parts []string) string {
	var b strings.Builder
	for _, word := range parts {
		upper := strings.ToUpper(word)
		if strings.Contains(initialisms, " "+upper+" ") {
			b.WriteString(upper)
			continue
		}
		if word == upper {
			word = strings.ToLower(word)
		}
		letters := []rune(word)
		letters[0] = unicode.ToUpper(letters[0])
		b.WriteString(string(letters))
	}
	return b.String()
}

const initialisms = " API ASCII CSV HTML HTTP ID IP JSON SQL URI URL UTF8 UUID XML "

var punctuation = map[rune]string{
	' ': "Space", '\t': "Tab", '\n': "Newline", '\r': "Return", '!': "Bang", '"': "Quote", '#': "Hash",
	'$': "Dollar", '%': "Percent", '&': "Amp", '\'': "Apostrophe", '(': "LParen", ')': "RParen",
	'*': "Star", '+': "Plus", ',': "Comma", '-': "Minus", '.': "Dot", '/': "Slash", ':': "Colon",
	';': "Semicolon", '<': "Less", '=': "Eq", '>': "Greater", '?': "Question", '@': "At",
	'[': "LBracket", '\\': "Backslash", ']': "RBracket", '^': "Caret", '_': "Underscore",
	'`': "Backquote", '{': "LBrace", '|': "Bar", '}': "RBrace", '~': "Tilde",
}

// A Scope hands out distinct identifiers.
type Scope struct {
	taken map[string]bool
	next  map[string]int // the next number to try after a name
}

// NewScope returns a scope in which the given names are taken.
func NewScope(taken ...string) *Scope {
	s := &Scope{taken: map[string]bool{}, next: map[string]int{}}
	for _, name := range taken {
		s.taken[name] = true
	}
	return s
}

// Claim takes the first of the candidates that is free, or else the last with a number.
func (s *Scope) Claim(candidates ...string) string {
	for _, candidate := range candidates {
		if !s.taken[candidate] {
			s.taken[candidate] = true
			return candidate
		}
	}
	last := candidates[len(candidates)-1]
	for {
		s.next[last] = max(s.next[last]+1, 2)
		if name := last + strconv.Itoa(s.next[last]); !s.taken[name] {
			s.taken[name] = true
			return name
		}
	}
}

// Has reports whether a name is taken.
func (s *Scope) Has(name string) bool { return s.taken[name] }

// Clone returns a scope with the same names taken.
func (s *Scope) Clone() *Scope { return &Scope{taken: maps.Clone(s.taken), next: maps.Clone(s.next)} }

// OneLine makes grammar text safe and short enough for a line comment.
func OneLine(s string) string {
	const longest = 160
	if runes := []rune(s); len(runes) > longest {
		s = string(runes[:longest]) + "..."
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return unicode.ReplacementChar
	}, s)
}
