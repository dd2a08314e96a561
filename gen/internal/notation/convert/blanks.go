package convert

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// blanks returns what matches one piece of skipped text before a token, and
// what matches a comment that the end of the input cuts off, if there is any.
func (d *draft) blanks() (one, last *grammar.Expr) {
	automata := make([]*automaton, len(d.skip))
	var alone runes.Set // characters that are skipped by themselves
	for i, rule := range d.skip {
		d.current = rule
		automata[i] = d.automaton(rule.Body)
		alone = alone.Union(automata[i].singles())
	}
	var pieces, cutOff []*grammar.Expr
	for i, rule := range d.skip {
		piece := ref(rule)
		if body := rule.Body; body.Kind == grammar.Repeat && body.Min <= 1 && body.Max == grammar.Unbounded {
			piece = body.Items[0]
		}
		if end := automata[i].terminators(); len(end) > 0 && len(end.Minus(alone)) == 0 {
			cutOff = append(cutOff, piece)
			piece = seq(piece, character(end))
		}
		pieces = append(pieces, piece)
	}
	d.skip = nil
	return choice(pieces...), choice(cutOff...)
}

// terminators returns the characters that a match, once complete, cannot go on
// with, if they are the same for all matches. For a line comment it is the newline.
func (a *automaton) terminators() runes.Set {
	some, every := a.extensions()
	if !slices.Equal(some, every) {
		return nil
	}
	return every.Complement()
}

// spellOutBlanks puts what is skipped before every token, and requires it
// where two tokens would otherwise run together.
func (d *draft) spellOutBlanks() {
	if len(d.skip) == 0 {
		return
	}
	one, last := d.blanks()
	s := newSpacer(d)
	d.current = nil
	s.blank = ref(d.add("blank", grammar.Token, one))
	s.blanks = ref(d.add("ws", grammar.Token, repeat(s.blank, 0, grammar.Unbounded)))
	body := seq(s.space(ref(d.start), noGlue, anyTail), s.blanks, repeat(last, 0, 1))
	s.finish()
	d.current = d.start
	d.start = d.add("root", grammar.Phrase, orNothing(body))
}
