package syntax

import (
	"regexp"
	"strings"
)

// A Head is the start of a rule, up to and with its defining operator.
type Head struct {
	Name     string
	Operator string // by its usual spelling
	Angled   bool   // the name is in angle brackets
	Numbered bool

	start, end         int
	nameStart, nameEnd int
	attributes         string // XGrammar's, in brackets after the name
}

// Longer operators come before those that start them.
var operators = []struct{ written, usual string }{
	{"::==", "::="}, {"::=", "::="}, {"⩴", "::="}, {"∷=", "::="}, {":==", ":="}, {":=", ":="}, {"≔", ":="},
	{":::", ":"}, {"::", ":"}, {":", ":"},
	{"=/", "=/"}, {"=>", "→"}, {"=", "="},
	{"-->", "→"}, {"->", "→"}, {"→", "→"}, {"⟶", "→"}, {"⇒", "→"},
}

var (
	ruleNumber = regexp.MustCompile(`^(\[ ?[A-Za-z]{0,3}\d+[\w.*]{0,4} ?\]|\(\d+[a-z]?\)|\d+[a-z]?[.)])`)
	attributes = regexp.MustCompile(`^\[[^\]\n]{1,200}\]`)
)

// maxNameWords bounds a name with spaces, so that a sentence is not one.
const maxNameWords = 6

// matchHead reads the head that starts text, if one does. Its offsets count from the start of text.
func matchHead(text string, d *Dialect) (Head, bool) {
	var h Head
	rest := text
	if d.has(informal) && rest != "" && strings.IndexByte("[(0123456789", rest[0]) >= 0 {
		number := ruleNumber.FindString(rest)
		h.Numbered, rest = number != "", trimSpace(rest[len(number):])
	}
	h.nameStart = len(text) - len(rest)
	size := h.matchName(rest, d)
	if size == 0 {
		return h, false
	}
	h.nameEnd = h.nameStart + size
	rest = rest[size:]
	switch {
	case !strings.HasPrefix(rest, "["):
	case d.has(gbnfSymbols):
		h.attributes = attributes.FindString(rest)
		rest = rest[len(h.attributes):]
	case d.has(informal):
		if after := rest[len(parameters.FindString(rest)):]; strings.HasPrefix(trimSpace(after), ":") {
			rest = after
		}
	}
	// The operator may start the next line, as in yacc.
	gap := len(rest)
	rest = trimSpace(strings.TrimPrefix(trimSpace(rest), "\n"))
	for _, op := range operators {
		if after, ok := strings.CutPrefix(rest, op.written); ok && (op.usual != "=/" || d.has(abnfSymbols)) {
			h.Operator, h.end = op.usual, len(text)-len(after)
			return h, h.allowed(d, after, gap == len(rest))
		}
	}
	return h, false
}

// matchName sets the name and returns its size as written, or 0.
func (h *Head) matchName(text string, d *Dialect) (size int) {
	switch {
	case text == "":
		return 0
	case d.has(gbnfSymbols):
		h.Name = gbnfName.FindString(text)
		return len(h.Name)
	case text[0] == '<':
		h.Name, size = angleName(text, false)
		h.Angled = true
		return size
	}
	h.Name = leadingName(text)
	if h.Name == leadingDigits(h.Name) {
		return 0
	}
	size = len(h.Name)
	for words := 1; d.has(isoSymbols) && words < maxNameWords; words++ {
		rest := trimSpace(text[size:])
		word := leadingName(rest)
		if word == "" {
			break
		}
		h.Name, size = h.Name+" "+word, len(text)-len(rest)+len(word)
	}
	// Textbooks name a rule E' after E.
	if d.has(bareSymbols) {
		size += len(leadingPrimes(text[size:]))
		h.Name = text[:size]
	}
	return size
}

func leadingPrimes(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "'′’"))]
}

// allowed reports whether the dialect has the head's operator, and the text after it bears it out.
func (h *Head) allowed(d *Dialect, after string, glued bool) bool {
	switch {
	case d.has(gbnfSymbols):
		return h.Operator == "::="
	case d.has(abnfSymbols):
		return h.Operator != ":" && h.Operator != "→" && !strings.HasPrefix(after, "=")
	case h.Operator == "=":
		return !strings.HasPrefix(after, "=")
	case h.Operator == ":":
		// Neither a label nor a URL is a head.
		return !strings.Contains(h.Name, " ") && (!glued || after == "" || after[0] == '\n' || spaceSize(after) > 0)
	case h.Operator == "→":
		return !strings.Contains(h.Name, " ")
	}
	return true
}
