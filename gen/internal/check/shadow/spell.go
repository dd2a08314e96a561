package shadow

import (
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/templates/driver"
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

// standApart reports whether two pieces can touch.
func (s *search) standApart(left, right piece) bool {
	_, size := utf8.DecodeRuneInString(right.text)
	return s.word(left.kind) != s.word(right.kind) && !s.Lexicon.IsKeyword(left.kind) && !s.Lexicon.IsKeyword(right.kind) &&
		s.after(dfa.Start, left.text+right.text[:size]) == dfa.Dead
}

// gap returns skipped text that keeps two pieces apart and joins neither, or "".
func (s *search) gap(left, right piece) string {
	switch {
	case s.blank(left.kind) || s.blank(right.kind):
		return ""
	case s.Lexicon.IsKeyword(left.kind) && driver.StartsWord(right.text):
		return s.separator
	}
	separators := []string{s.separator}
	if s.takesRestOfLine(left) && s.Lexicon.Skips("\n") {
		separators = append(separators, "\n")
	}
	for _, separator := range separators {
		if !s.runsOn(left, separator) && !s.ends(right.kind, s.after(dfa.Start, separator+right.text)) {
			return separator
		}
	}
	return ""
}
