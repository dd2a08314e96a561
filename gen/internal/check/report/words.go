package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
)

// A cause is how all formats word one reason for a conflict.
type cause struct{ code, title, meaning string }

var (
	parsingCauses = [...]cause{
		explain.Ambiguity: {explain.Ambiguity.String(), "ambiguous", "One input has two trees."},
		explain.Lookahead: {explain.Lookahead.String(), "too little lookahead", "No input has both readings, but one token of lookahead does not tell them apart."},
		explain.Merging:   {explain.Merging.String(), "artefact of LALR merging", "The text before the point decides, but LALR(1) merges the states that remember it. Canonical LR(1) would have no conflict."},
		explain.Undecided: {explain.Undecided.String(), "undecided", "The search found no input with two trees within its budget, and no proof that there is none."},
	}
	collision = cause{"token-collision", "tokens collide", "Both tokens match this text, in a place where either may come next."}
)

func causeOf(c *explain.Conflict) cause {
	if c.Kind == explain.TokenTie {
		return collision
	}
	return parsingCauses[c.Cause]
}

// headline says in one line what competes.
func headline(c *explain.Conflict) string {
	rules := "`" + strings.Join(c.Rules, "` and `") + "`"
	if len(c.Rules) > 2 {
		rules = abridged(mapped(c.Rules, func(rule string) string { return "`" + rule + "`" }), 3)
	}
	if c.Kind == explain.TokenTie {
		return fmt.Sprintf("%s both match %q", rules, c.Example.Text())
	}
	return fmt.Sprintf("%s in %s on %s", c.Kind, rules, abridged(c.Tokens, 6))
}

// describe says what the parser would do for a choice.
func describe(c explain.Choice) string {
	switch {
	case c.Action == explain.Shift:
		return "read on in `" + c.Rule + "`"
	case c.Action == explain.Accept:
		return "take `" + c.Rule + "` for the whole input"
	case c.Action == explain.Match:
		return "take the text for `" + c.Rule + "`"
	case cells.Width(c.Part) > 40:
		return "end a part of `" + c.Rule + "`"
	case c.Part != "":
		return "end `" + c.Part + "` in `" + c.Rule + "`"
	}
	return "end `" + c.Rule + "`"
}

// A setting is one thing that was declared or inferred about the grammar.
type setting struct {
	Name     string   `json:"name"`
	Values   []string `json:"values"`
	Inferred bool     `json:"inferred"`
}

func (r *Report) settings() []setting {
	in, edition := r.grammar.Inferred, r.grammar.Written.Tree
	var declared, inferred []string
	for _, token := range in.Tokens {
		if token.Declared {
			declared = append(declared, token.Value)
		} else {
			inferred = append(inferred, token.Value)
		}
	}
	var layout []string
	if r.grammar.Grammar != nil {
		layout = native.LayoutEntries(r.grammar.Grammar)
	}
	lexers := map[grammar.Lexing][]string{grammar.Tokens: {"tokens"}, grammar.Characters: {"characters"}}
	return slices.DeleteFunc([]setting{
		{"notation", strings.Fields(in.Notation.Value), !in.Notation.Declared},
		{"start", in.Starts.Value, !in.Starts.Declared},
		{"lexer", lexers[in.Lexing.Value], !in.Lexing.Declared},
		{"tokens", declared, false},
		{"tokens", inferred, true},
		{"keywords", in.Keywords, true},
		{"skip", in.Skip.Value, !in.Skip.Declared},
		{"tree", []string{fmt.Sprint("edition ", max(edition, grammar.FirstEdition))}, edition == 0},
		{"layout", layout, false},
	}, func(s setting) bool { return len(s.Values) == 0 })
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// abridged joins the first few items, and counts the rest.
func abridged(items []string, most int) string {
	if len(items) <= most+1 {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
}
