package informal

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

var ruleNumber = regexp.MustCompile(`^(\[ ?[A-Za-z]{0,3}\d+[\w.*]{0,4} ?\]|\(\d+[a-z]?\)|\d+[a-z]?[.)])`)

// domain matches the set that a name ranges over, as papers give it in "e ∈ Expr ::=".
var domain = regexp.MustCompile(`^ *∈ *\pL+`)

const maxDomain = 60

// maxNameWords bounds a name with spaces, so that a sentence is not one.
const maxNameWords = 6

// matchHead reads the head that starts text, if one does.
func (d Dialect) matchHead(text string) (find.Head, bool) {
	var h find.Head
	rest := text
	if rest != "" && strings.IndexByte("[(0123456789", rest[0]) >= 0 {
		number := ruleNumber.FindString(rest)
		h.Numbered, rest = number != "", scan.TrimSpace(rest[len(number):])
	}
	if !h.MatchName(text, len(text)-len(rest)) {
		return h, false
	}
	if !h.Angled {
		d.extendName(&h, text)
	}
	rest = text[h.NameEnd:]
	rest = rest[len(domain.FindString(rest[:min(len(rest), maxDomain)])):]
	if strings.HasPrefix(rest, "[") {
		if after := rest[len(parameters.FindString(rest)):]; strings.HasPrefix(scan.TrimSpace(after), ":") {
			rest = after
		}
	}
	if !h.MatchOperator(text, len(text)-len(rest)) {
		return h, false
	}
	after := text[h.End:]
	switch h.Operator {
	case "=":
		return h, !strings.HasPrefix(after, "=")
	case ":":
		// Neither a label nor a URL is a head.
		spaced := !strings.HasPrefix(rest, ":") || after == "" || after[0] == '\n' || scan.SpaceSize(after) > 0
		return h, spaced && !strings.Contains(h.Name, " ")
	case "→":
		return h, !strings.Contains(h.Name, " ")
	}
	return h, true
}

// extendName reads on to the end of a name with spaces, or of one such as E', which textbooks name after E.
func (d Dialect) extendName(h *find.Head, text string) {
	for words := 1; d.iso && words < maxNameWords; words++ {
		rest := scan.TrimSpace(text[h.NameEnd:])
		word := scan.LeadingName(rest)
		if word == "" {
			break
		}
		h.Name, h.NameEnd = h.Name+" "+word, len(text)-len(rest)+len(word)
	}
	if d.quoting >= barePunctuation {
		primes := leadingPrimes(text[h.NameEnd:])
		h.Name, h.NameEnd = h.Name+primes, h.NameEnd+len(primes)
	}
}

func leadingPrimes(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "'′’"))]
}
