package shadow

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
)

// A speller writes out a sentence, with the gaps, lines and indentation that the grammar's layout asks for.
type speller struct {
	*search
	in    sentence
	modes []int
	depth int  // of indentation
	ended bool // the line has ended, and the next is yet to begin
	token kind // the latest on this line, or 0
	sound bool // the layout allows all that has been written
}

// spell puts pieces in their context. It reports false if the layout does not allow them there.
func (s *search) spell(c context, middle []piece) (sentence, bool) {
	w := &speller{search: s, in: sentence{start: c.start}, modes: []int{0}, sound: true}
	for _, terminal := range c.before {
		w.addExample(terminal, false)
	}
	// Where pieces touch, so should their neighbours: 1..2 reads better than 1.. 2.
	tight := len(middle) > 1
	w.in.focus, w.in.verbatim = len(w.in.pieces), w.mode().Verbatim
	w.separate(middle[0], tight)
	for _, p := range middle {
		w.add(p)
	}
	for i, terminal := range c.after {
		w.addExample(terminal, tight && i == 0)
	}
	return w.in, w.sound
}

func (w *speller) mode() *layout.Mode { return &w.Layout.Modes[w.modes[len(w.modes)-1]] }

func (w *speller) addExample(terminal bnf.Symbol, tight bool) {
	switch p := (piece{kind(terminal), w.examples[terminal]}); {
	case terminal == w.Layout.Indent:
		w.depth, w.ended = w.depth+1, true
	case terminal == w.Layout.Dedent:
		w.depth, w.ended = w.depth-1, true
	case w.hasNoText(p.kind):
		w.ended = true
	default:
		w.separate(p, tight)
		w.add(p)
	}
}

// separate writes what stands between the last piece and the next.
func (w *speller) separate(next piece, tight bool) {
	if w.ended {
		w.in.text += "\n" + strings.Repeat(" ", max(w.depth, 0))
		w.ended, w.token = false, 0
		return
	}
	if len(w.in.pieces) == 0 || w.mode().Verbatim {
		return
	}
	if last := w.in.pieces[len(w.in.pieces)-1].piece; !tight || !w.standApart(last, next) {
		w.skip(w.gap(last, next))
	}
}

// skip writes text that is meant to be skipped, and so must not end a line or indent one.
func (w *speller) skip(text string) {
	endsLine := strings.ContainsAny(text, "\r\n")
	switch indents := w.Layout.Indent != bnf.End && len(w.modes) == 1; {
	case text == "":
	case w.mode().Verbatim, indents && (endsLine || w.token == 0):
		w.sound = false
	case endsLine && w.mode().Inserts && w.Layout.InsertAfter[w.token] != bnf.End:
		w.sound = false
	}
	w.in.text += text
}

func (w *speller) add(p piece) {
	w.in.pieces = append(w.in.pieces, placed{p, len(w.in.text)})
	if w.skipped(p.kind) {
		w.skip(p.text)
		return
	}
	terminal := bnf.Symbol(p.kind)
	w.sound = w.sound && (len(w.modes) == 1 || w.mode().Tokens.Has(terminal))
	w.in.text, w.token, w.modes = w.in.text+p.text, p.kind, w.Layout.Move(w.modes, terminal)
}

// hasNoText reports whether a kind stands for the end of a line or for indentation.
func (s *search) hasNoText(k kind) bool {
	return !s.skipped(k) && s.blank(k) && s.Layout.Inserted(bnf.Symbol(k))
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
