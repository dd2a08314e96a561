package find

import (
	"iter"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A Head is the start of a rule, up to and with its defining operator.
// Its offsets count from the start of the text that it was found in.
type Head struct {
	Name     string
	Operator string // by its usual spelling
	Angled   bool   // the name is in angle brackets
	Numbered bool

	NameStart, NameEnd int
	End                int
}

// MatchName reads the name that starts text[at:], with or without angle brackets.
func (h *Head) MatchName(text string, at int) bool {
	rest, size := text[at:], 0
	if strings.HasPrefix(rest, "<") {
		h.Name, size = scan.AngledName(rest)
		h.Angled = true
	} else if name := scan.LeadingName(rest); name != scan.LeadingDigits(name) {
		h.Name, size = name, len(name)
	}
	h.NameStart, h.NameEnd = at, at+size
	return size > 0
}

// Longer operators come before those that start them.
var operators = []struct{ written, usual string }{
	{"::==", "::="}, {"::=", "::="}, {"⩴", "::="}, {"∷=", "::="}, {":==", ":="}, {":=", ":="}, {"≔", ":="},
	{":::", ":"}, {"::", ":"}, {":", ":"},
	{"=>", "→"}, {"=", "="},
	{"-->", "→"}, {"->", "→"}, {"→", "→"}, {"⟶", "→"}, {"⇒", "→"},
}

// MatchOperator reads the defining operator that follows text[:at]. It may start the next line, as in yacc.
func (h *Head) MatchOperator(text string, at int) bool {
	rest := scan.TrimSpace(strings.TrimPrefix(scan.TrimSpace(text[at:]), "\n"))
	for _, op := range operators {
		if after, ok := strings.CutPrefix(rest, op.written); ok {
			h.Operator, h.End = op.usual, len(text)-len(after)
			return true
		}
	}
	return false
}

// bodySample bounds how much of a body Heads yields, in bytes.
const bodySample = 400

// Heads yields the heads that start a line of text or follow a terminator, each with the rest of its line.
func (s Syntax) Heads(text string) iter.Seq2[Head, string] {
	boundaries := "\n"
	if s.Terminators {
		boundaries += ";."
	}
	return func(yield func(Head, string) bool) {
		for at := 0; at < len(text); {
			rest := scan.TrimSpace(text[at:])
			next := strings.IndexAny(rest, boundaries)
			head, ok := s.MatchHead(rest)
			// In the middle of a line, a colon or an arrow after a period is too often prose.
			if ok && (at == 0 || text[at-1] == '\n' || strings.HasSuffix(head.Operator, "=")) {
				body, _, _ := strings.Cut(rest[head.End:min(len(rest), head.End+bodySample)], "\n")
				if !yield(head, body) {
					return
				}
			}
			if next < 0 {
				return
			}
			at = len(text) - len(rest) + next + 1
		}
	}
}
