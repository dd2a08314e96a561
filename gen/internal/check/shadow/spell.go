package shadow

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
)

// A speller writes out a sentence, with the gaps, lines and indentation that the grammar's layout asks for.
type speller struct {
	*search
	in    sentence
	pen   *layout.Pen
	sound bool // the layout allows all that has been written
}

// spell puts pieces in their context. It reports false if the layout does not allow them there.
func (s *search) spell(c context, middle []piece) (sentence, bool) {
	w := &speller{search: s, in: sentence{start: c.start}, pen: s.Layout.NewPen(), sound: true}
	for _, terminal := range c.before {
		w.addExample(terminal, false)
	}
	// Where pieces touch, so should their neighbours: 1..2 reads better than 1.. 2.
	tight := len(middle) > 1
	w.in.focus, w.in.verbatim = len(w.in.pieces), w.pen.Verbatim()
	w.separate(middle[0], tight)
	for _, p := range middle {
		w.add(p)
	}
	for i, terminal := range c.after {
		w.addExample(terminal, tight && i == 0)
	}
	return w.in, w.sound
}

func (w *speller) addExample(terminal bnf.Symbol, tight bool) {
	p := piece{kind(terminal), w.examples[terminal]}
	if w.hasNoText(p.kind) {
		w.in.text += w.pen.Write(terminal, "")
		return
	}
	w.separate(p, tight)
	w.add(p)
}

// separate writes what stands between the last piece and the next.
func (w *speller) separate(next piece, tight bool) {
	if lead, fixed := w.pen.Lead(); fixed {
		w.in.text += lead
	} else if last := w.in.pieces[len(w.in.pieces)-1].piece; !tight || !w.standApart(last, next) {
		w.skip(w.gap(last, next))
	}
}

// skip writes text that is meant to be skipped.
func (w *speller) skip(text string) {
	w.sound = w.sound && w.pen.MaySkip(text)
	w.in.text += text
	w.pen.Skip()
}

func (w *speller) add(p piece) {
	w.in.pieces = append(w.in.pieces, placed{p, len(w.in.text)})
	if w.skipped(p.kind) {
		w.skip(p.text)
		return
	}
	terminal := bnf.Symbol(p.kind)
	w.sound = w.sound && w.pen.Matches(terminal) && !w.Layout.Implied(terminal, p.text)
	w.in.text += p.text
	w.pen.Write(terminal, p.text)
}

// hasNoText reports whether a kind stands for the end of a line or for indentation.
func (s *search) hasNoText(k kind) bool {
	return !s.skipped(k) && s.Layout.Implied(bnf.Symbol(k), s.examples[k])
}

// beyondAutomaton returns the kinds that are left out of the search, as the
// lexer does not find them by longest match: those with no text, and those that
// nest or repeat their opener.
func (s *search) beyondAutomaton() kindSet {
	set := s.newSet()
	for k := kind(1); int(k) < len(s.Lexicon.Kinds); k++ {
		parts := slices.Collect(s.writtenOut(s.body(k)).All())
		if s.hasNoText(k) || slices.ContainsFunc(parts, func(e *grammar.Expr) bool { return e.Mark != grammar.Unmarked }) {
			set.add(k)
		}
	}
	return set
}
