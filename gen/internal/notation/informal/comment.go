package informal

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

type delimiters struct{ opening, closing string }

var (
	lineMarks  = []string{"#", "//", "--"}
	blockMarks = []delimiters{{"/*", "*/"}, {"(*", "*)"}, {"<!--", "-->"}}
	// constraintNote matches W3C's notes on well-formedness and validity.
	constraintNote = regexp.MustCompile(`(?i)^\[[\s\p{Zs}]*(wfc|vc|nsc)[\s\p{Zs}]*:[^\]\n]*\]`)
)

// blockComments returns fewer kinds of comment, the more the punctuation stands for itself.
func (d Dialect) blockComments() []delimiters {
	switch d.quoting {
	case lineStyle:
		return blockMarks[:1]
	case barePunctuation:
		return blockMarks[:2]
	}
	return blockMarks
}

func (s *scanner) SkipComment() bool {
	return s.skipBlockComment() || s.skipLineComment() || s.skipNote()
}

func (s *scanner) skipBlockComment() bool {
	for _, marks := range s.blockComments() {
		inside, found := strings.CutPrefix(s.Rest(), marks.opening)
		// In bare BNF the marks around a name are the language's own.
		if !found || s.quoting >= barePunctuation && !s.StartsLine() && startsWithAngle(inside) {
			continue
		}
		return s.BlockComment(marks.opening, marks.closing, s.commentEnd(marks))
	}
	return false
}

func startsWithAngle(text string) bool { return strings.HasPrefix(scan.TrimSpace(text), "<") }

// commentEnd returns the offset of the closing mark, or the end of the text.
func (s *scanner) commentEnd(marks delimiters) int {
	inside := s.Pos + len(marks.opening)
	end := s.Find(marks.closing, inside)
	// ISO 14977's comments nest. An opening mark that nothing closes is the comment's own text.
	for marks.opening == "(*" && end < len(s.Src) {
		inner := s.Find(marks.opening, inside)
		if inner+len(marks.opening) > end {
			break
		}
		outer := s.Find(marks.closing, end+len(marks.closing))
		if outer == len(s.Src) || strings.Contains(s.Src[end:outer], marks.opening) {
			break
		}
		inside, end = inner+len(marks.opening), outer
	}
	return end
}

func (s *scanner) skipLineComment() bool {
	if s.At(";") {
		return s.semicolonStartsComment() && s.LineComment(";")
	}
	if s.At("% ") {
		return s.quoting < barePunctuation && s.StartsLine() && s.LineComment("%")
	}
	for _, mark := range lineMarks {
		after, found := strings.CutPrefix(s.Rest(), mark)
		if !found {
			continue
		}
		// Where punctuation stands for itself, a mark counts only at the start of a line.
		if s.quoting >= barePunctuation {
			return s.StartsLine() && !startsWithAngle(after) && s.LineComment(mark)
		}
		_, size := numberedCharacter(s.Rest())
		return size == 0 && s.LineComment(mark)
	}
	return false
}

// semicolonStartsComment tells "; in words" from a terminator.
func (s *scanner) semicolonStartsComment() bool {
	after := scan.TrimSpace(s.Src[s.Pos+1 : s.LineEnd()])
	word := scan.LeadingName(after)
	if s.StartsLine() {
		return word != "" || strings.HasPrefix(after, ";") || strings.HasPrefix(after, "=")
	}
	if _, isHead := s.matchHead(after); word == "" || isHead || s.quoting >= barePunctuation {
		return false
	}
	second := scan.LeadingName(scan.TrimSpace(after[len(word):]))
	return !s.defined[word] || second != "" && !s.defined.Knows(second)
}

// skipNote passes over a constraint note.
func (s *scanner) skipNote() bool {
	if !s.At("[") {
		return false
	}
	note := constraintNote.FindString(s.Src[s.Pos:min(len(s.Src), s.Pos+bracketSample)])
	s.Pos += len(note)
	return note != ""
}
