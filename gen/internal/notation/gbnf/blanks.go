package gbnf

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/gbnf/factor"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// blanks returns what matches one piece of skipped text before a token, and
// what matches a comment that the end of the input cuts off, if there is any.
func blanks(d *rewrite.Draft) (one, last *grammar.Expr) {
	automata := make([]*rewrite.Automaton, len(d.Skip))
	var alone runes.Set // characters that are skipped by themselves
	for i, rule := range d.Skip {
		d.Current = rule
		automata[i] = d.Automaton(rule.Body)
		alone = alone.Union(automata[i].Singles())
	}
	var pieces, cutOff []*grammar.Expr
	for i, rule := range d.Skip {
		piece := build.Ref(rule)
		if body := rule.Body; body.Kind == grammar.Repeat && body.Min <= 1 && body.Max == grammar.Unbounded {
			piece = body.Items[0]
		}
		if end := terminators(automata[i]); len(end) > 0 && len(end.Minus(alone)) == 0 {
			cutOff = append(cutOff, piece)
			piece = build.Seq(piece, build.Character(end))
		}
		pieces = append(pieces, piece)
	}
	d.Skip = nil
	return build.Choice(pieces...), build.Choice(cutOff...)
}

// terminators returns the characters that a match, once complete, cannot go on
// with, if they are the same for all matches. For a line comment it is the newline.
func terminators(a *rewrite.Automaton) runes.Set {
	some, every := a.Extensions()
	if !slices.Equal(some, every) {
		return nil
	}
	return every.Complement()
}

// factorPhrases left-factors the phrases, and spells out what is skipped before and after each token.
func factorPhrases(d *rewrite.Draft) {
	if len(d.Skip) == 0 {
		setStart(d, factor.Phrases(d, nil))
		return
	}
	one, last := blanks(d)
	d.Current = nil
	blank := build.Ref(d.Add("blank", grammar.Token, one))
	optional := build.Ref(d.Add("ws", grammar.Token, build.Repeat(blank, 0, grammar.Unbounded)))
	start := factor.Phrases(d, &factor.Blanks{Optional: optional, Required: build.Repeat(blank, 1, grammar.Unbounded)})
	setStart(d, build.Seq(optional, start, build.Repeat(last, 0, 1)))
}

func setStart(d *rewrite.Draft, body *grammar.Expr) {
	if body.Kind != grammar.Ref || body.Text != d.Start.Name {
		d.Current = d.Start
		d.Start = d.Add(startName, grammar.Phrase, body)
	}
}
