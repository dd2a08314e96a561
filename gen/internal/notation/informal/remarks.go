package informal

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// The SQL standard writes "!! words" after a part of a rule, or in place of one.

// atRemark reports whether a remark starts at the cursor. With no words after it, the mark is an operator of the language.
func (s *scanner) atRemark() bool {
	if !s.At(scan.RemarkMark) {
		return false
	}
	first, _ := utf8.DecodeRuneInString(scan.TrimSpace(s.Rest()[len(scan.RemarkMark):]))
	return scan.IsNameChar(first) || first == '(' || first == '*'
}

func (s *scanner) scanRemark() scan.Token {
	t := s.Atom(s.LineEnd(), scan.NewProse(s.Src[s.Pos+len(scan.RemarkMark):s.LineEnd()]))
	t.Text = scan.RemarkMark
	return t
}

// withoutRemarks drops each remark, unless it is all that an alternative has.
func (b *bodyReader) withoutRemarks(tokens []scan.Token) []scan.Token {
	var kept []scan.Token
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		// A bar with nothing before it is the body itself, and parts no alternatives.
		startsAlternative := len(kept) == 0 || len(kept) > 1 && kept[len(kept)-1].Text == "|"
		if !t.IsRemark() || startsAlternative {
			kept = append(kept, t)
		}
		if !t.IsRemark() {
			continue
		}
		if size := b.wrappedRemark(tokens[i+1:]); size > 0 {
			b.warnings.Warnf(find.LeftOut, b.Span(tokens[i+1].Start, tokens[i+size].End), "this is taken for more of the remark above it; it is left out")
			i += size
		}
	}
	return kept
}

// wrappedRemark returns how many tokens, in the lines after a remark, are more of its words.
// Such a line has a word in lower case that names no rule, and has no name in angle brackets and no bar.
func (b *bodyReader) wrappedRemark(tokens []scan.Token) (size int) {
	for size < len(tokens) {
		end := size + 1
		for end < len(tokens) && !tokens[end].StartsLine {
			end++
		}
		line := tokens[size:end]
		if slices.ContainsFunc(line, func(t scan.Token) bool { return t.Kind == scan.Angled || t.Text == "|" }) ||
			!slices.ContainsFunc(line, func(t scan.Token) bool {
				return t.Kind == scan.Word && t.Text != strings.ToUpper(t.Text) && !b.defined[t.Text]
			}) {
			break
		}
		size = end
	}
	return size
}
