package compile

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Word is a token to write out. Text that stands for no one token has the terminal bnf.End.
type Word struct {
	Terminal bnf.Symbol
	Text     string
}

// Examples returns the terminals, each with its Example.
func (r *Result) Examples(terminals []bnf.Symbol) []Word {
	words := make([]Word, len(terminals))
	for i, terminal := range terminals {
		words[i] = Word{terminal, r.Example(terminal)}
	}
	return words
}

// A Spelling is tokens as they are written. A line's end is "\n", and a change of indentation is "".
type Spelling struct {
	Tokens []string
	// Gaps has what stands before each token.
	Gaps []string
}

// Text returns the input as a parser would be given it.
func (s Spelling) Text() string { return s.Between(0, len(s.Tokens)) }

// Between returns the text of the tokens from lo up to hi.
func (s Spelling) Between(lo, hi int) string {
	var b strings.Builder
	for i := lo; i < hi; i++ {
		if i > lo {
			b.WriteString(s.Gaps[i])
		}
		b.WriteString(s.Tokens[i])
	}
	return b.String()
}

// A Style makes the choices that the layout leaves open. The zero value puts the Separator between all tokens.
type Style struct {
	// Touch, if set, reports whether two tokens should have nothing between them.
	Touch func(left, right string) bool
	// LineEnds writes a token such as ";" as the end of a line, wherever that gives it.
	LineEnds bool
}

// Spell writes out tokens with the lines, indentation and gaps that the layout and their
// lookahead ask for. Not every sequence can be written, so the result may lex otherwise.
func (r *Result) Spell(words []Word, style Style) Spelling {
	s := Spelling{make([]string, len(words)), make([]string, len(words))}
	pen, separator := r.Layout.NewPen(), r.Separator()
	var last Word
	for i, word := range words {
		if style.LineEnds && word.Terminal != bnf.End && word.Terminal == pen.AtLineEnd() {
			word.Text = ""
		}
		if r.Layout.Implied(word.Terminal, word.Text) {
			s.Tokens[i], last = pen.Write(word.Terminal, word.Text), Word{}
			continue
		}
		lead, fixed := pen.Lead()
		switch {
		case !fixed && style.Touch != nil && style.Touch(last.Text, word.Text):
			lead = r.gap(pen, last, word, "", separator)
		case !fixed:
			lead = r.gap(pen, last, word, separator, "")
		case pen.Verbatim() && word.Terminal != bnf.End && !r.mayPrecede(last, word.Text):
			word.Text = r.textAfter(last, word)
		}
		s.Gaps[i], s.Tokens[i], last = lead, pen.Write(word.Terminal, word.Text), word
	}
	return s
}

// gap returns the first of the gaps, or else a line break, that the layout and the left token's lookahead allow.
func (r *Result) gap(pen *layout.Pen, left, right Word, gaps ...string) string {
	gaps = slices.DeleteFunc(gaps, func(gap string) bool { return !pen.MaySkip(gap) })
	for _, gap := range gaps {
		if r.mayPrecede(left, gap+right.Text) {
			return gap
		}
	}
	if pen.MaySkip("\n") && r.Lexicon.Skips("\n") && r.mayPrecede(left, "\n"+right.Text) {
		return "\n"
	}
	return gaps[0]
}

// textAfter returns a text for the right token that the left one may touch, or else the text that it has.
func (r *Result) textAfter(left, right Word) string {
	texts, order := r.stateExamples()
	for _, state := range order {
		if text := texts[state]; r.mayPrecede(left, text) && r.mayPrecede(Word{right.Terminal, text}, "") {
			return text
		}
	}
	return right.Text
}

// mayPrecede reports whether a word matches its token when the rest comes after it.
func (r *Result) mayPrecede(word Word, rest string) bool {
	if word.Terminal == bnf.End || r.Grammar.Lexing == grammar.Characters {
		return true
	}
	lengths, _ := r.Lexicon.Matches(driver.TokenKind(word.Terminal), word.Text+rest)
	return slices.Contains(lengths, len(word.Text))
}
