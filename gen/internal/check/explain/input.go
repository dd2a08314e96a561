package explain

import "strings"

// Marker stands at the point of decision.
const Marker = "•"

// Text returns the input as a parser would be given it.
func (in Input) Text() string { return in.Between(0, len(in.Tokens)) }

// Between returns the text of the tokens from lo up to hi.
func (in Input) Between(lo, hi int) string { return strings.Join(in.Tokens[lo:hi], in.Separator) }

// Part returns the tokens from lo up to hi, with the point moved inside them.
func (in Input) Part(lo, hi int) Input {
	in.Tokens, in.Point = in.Tokens[lo:hi], min(max(in.Point, lo), hi)-lo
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
	if before != "" {
		before += in.Separator
	}
	if after != "" {
		after = in.Separator + after
	}
	return before, after
}
