package explain

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Marker stands at the point of decision.
const Marker = "•"

// input writes out an example that has its point after so many words.
func (e *explainer) input(words []compile.Word, point int) Input {
	return Input{Spelling: e.Spell(words, compile.Style{}), Separator: e.Separator(), Point: point}
}

// Part returns the tokens from lo up to hi, with the point moved inside them.
func (in Input) Part(lo, hi int) Input {
	in.Tokens, in.Gaps, in.Point = in.Tokens[lo:hi], in.Gaps[lo:hi], min(max(in.Point, lo), hi)-lo
	return in
}

// Marked returns the text with Marker at the point of decision.
func (in Input) Marked() string {
	before, after := in.Halves()
	return before + Marker + after
}

// Halves returns the text on each side of the marker.
func (in Input) Halves() (before, after string) {
	before, after = in.Between(0, in.Point), in.Between(in.Point, len(in.Tokens))
	left, right := in.Separator, in.Separator
	if before != "" && after != "" && in.Gaps[in.Point] != in.Separator {
		// A blank beside the marker would look like text, or like indentation.
		left, right = in.Gaps[in.Point], ""
	}
	if before != "" {
		before += left
	}
	if after != "" {
		after = right + after
	}
	return before, after
}
