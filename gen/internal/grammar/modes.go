package grammar

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A ListedMode is a way of lexing whose tokens are listed. The lexer takes the
// longest match among them, and of equal ones the first, whatever the parser expects.
type ListedMode struct {
	Name    string
	Span    source.Span
	Entries []ModeEntry
}

// A ModeEntry is a token or a skipped rule, and what the lexer does on matching it.
type ModeEntry struct {
	Token *Expr // a Literal or a Ref
	Moves []ModeMove
	// More makes its text the beginning of the next match.
	More bool
	// Type is the token that the parser gets in its place, or nil.
	Type *Expr
}

// A ModeMove leaves the present mode, enters another, or does the one and then the other.
type ModeMove struct {
	Span  source.Span
	Leave bool
	Enter string // a mode's name, or ""
}

// ListsTokens reports whether the lexer goes by listed modes, and so does not see the parser.
func (l Layout) ListsTokens() bool { return len(l.Listed) > 0 }

// ListedIndex returns the place in Listed of the named mode, or -1.
func (l Layout) ListedIndex(name string) int {
	return slices.IndexFunc(l.Listed, func(m ListedMode) bool { return m.Name == name })
}

// ListedTokens returns each Token and Type of the listed modes.
func (l Layout) ListedTokens() []*Expr { return Layout{Listed: l.Listed}.Named() }

// ListedRules returns the rules that a mode lists, in the order of their definition.
func (g *Grammar) ListedRules() []*Rule {
	listed := map[string]bool{}
	for _, mode := range g.Layout.Listed {
		for _, entry := range mode.Entries {
			listed[entry.Token.Text] = listed[entry.Token.Text] || entry.Token.Kind == Ref
		}
	}
	return slices.DeleteFunc(slices.Clone(g.Rules), func(r *Rule) bool { return !listed[r.Name] })
}

// Namesakes returns the listed tokens that are just a literal which an earlier one is too.
// The literal stands for the first. The others are tokens of their own, as each mode may have one.
func (g *Grammar) Namesakes() map[string]bool {
	namesakes, taken := map[string]bool{}, map[string]bool{}
	for _, r := range g.ListedRules() {
		if r.Body.Kind == Literal {
			namesakes[r.Name], taken[r.Body.Key()] = taken[r.Body.Key()], true
		}
	}
	return namesakes
}

// SkipIndex returns the place in Skip of a Literal or a Ref, or -1.
func (g *Grammar) SkipIndex(token *Expr) int { return slices.IndexFunc(g.Skip, token.Equal) }

// GivenBy returns the token that the parser gets for an entry, or nil if its
// text is skipped or is only the beginning of a token.
func (g *Grammar) GivenBy(entry ModeEntry) *Expr {
	if entry.More || g.SkipIndex(entry.Token) >= 0 {
		return nil
	}
	return cmp.Or(entry.Type, entry.Token)
}

func (m ListedMode) mapped(f func(*Expr) *Expr) ListedMode {
	m.Entries = slices.Clone(m.Entries)
	for i, entry := range m.Entries {
		m.Entries[i].Token = f(entry.Token)
		if entry.Type != nil {
			m.Entries[i].Type = f(entry.Type)
		}
	}
	return m
}
