package informal

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// This file tells a character class from an option, since square brackets stand for both.

// bracketSample bounds the text in brackets that is weighed, in bytes.
const bracketSample = 1000

func (s *scanner) scanClass() scan.Token {
	return s.Class(scan.ClassSyntax{Escape: s.escape(), Named: s.escapes, Numbered: numberedCharacter})
}

// scanBracket scans a class, or the opening bracket of an option. Where only the rest
// of the grammar can tell, it gives a class that has the bracketed text in its token.
func (s *scanner) scanBracket() scan.Token {
	start, end := s.Pos, s.Find("]", s.Pos)
	inside := s.Src[start+1 : min(end, start+bracketSample)]
	if set, ok := quotedRanges(inside); ok && end < s.LineEnd() && end-start < bracketSample {
		return s.Atom(end+1, grammar.NewClass(s.Span(start, end+1), set))
	}
	if s.classesOnly || s.Last.Is("~") {
		return s.scanClass()
	}
	if end >= s.LineEnd() || s.holdsOption(inside) {
		return s.Take(scan.Open, 1, "[")
	}
	t := s.scanClass()
	if end-start >= bracketSample || !mayHoldOption(inside) {
		return t
	}
	if t.Kind != scan.Atom {
		s.Pos = start
		return s.Take(scan.Open, 1, "[")
	}
	t.Text = inside
	return t
}

var quotedRange = regexp.MustCompile(`^(?:'([^'\\])'(?:-'([^'\\])')?|"([^"\\])"(?:-"([^"\\])")?),?`)

// quotedRanges reads a class with quotes around each character, as in ["_""a"-"z"].
// It must have a range and no blanks, or it is as likely an option.
func quotedRanges(inside string) (set runes.Set, ok bool) {
	for inside != "" {
		match := quotedRange.FindStringSubmatch(inside)
		if match == nil {
			return nil, false
		}
		ends := []rune(strings.Join(match[1:], ""))
		lo, hi := ends[0], ends[len(ends)-1]
		if lo > hi {
			return nil, false
		}
		set, ok, inside = set.Union(runes.New(runes.Range{Lo: lo, Hi: hi})), ok || lo < hi, inside[len(match[0]):]
	}
	return set, ok
}

// holdsOption reports whether the text after an opening bracket, up to the first closing one, starts an expression.
func (s *scanner) holdsOption(inside string) bool {
	trimmed := strings.TrimFunc(inside, scan.IsSpace)
	if trimmed == "" {
		return false
	}
	first, size := utf8.DecodeRuneInString(trimmed)
	word := scan.LeadingName(trimmed)
	switch {
	case s.isQuote(first):
		closers := scan.ClosingQuotes(first)
		if len(trimmed) == size {
			// The closing bracket itself may be what is quoted.
			afterBracket, _ := utf8.DecodeRuneInString(s.Src[s.Pos+1+len(inside)+1:])
			return strings.ContainsRune(closers, afterBracket)
		}
		closer := strings.IndexAny(trimmed[size:], closers)
		return closer > 0 || closer == 0 && len(trimmed) > 2*size
	case first == '<':
		return startsAngledName(trimmed)
	case strings.ContainsRune("([{~?", first):
		return s.startsGroup(trimmed[1:])
	case word == "" || isRanges(word) && !s.defined[word]:
		// A separator may have lost its quotes.
		return strings.Contains(trimmed, " ") && s.defined[strings.TrimFunc(trimmed[size:], scan.IsSpace)]
	}
	after := scan.TrimSpace(trimmed[len(word):])
	if len(word) == 1 {
		return s.defined[word] && !strings.HasPrefix(after, "-")
	}
	spaced := strings.ContainsFunc(trimmed, scan.IsSpace)
	return s.defined[word] || spaced && !strings.HasPrefix(after, `\`) || strings.HasPrefix(after, "|")
}

// startsGroup reports whether the text after a bracket inside a bracket goes on as an expression does.
func (s *scanner) startsGroup(text string) bool {
	text = strings.TrimLeft(text, "([{ ")
	first, _ := utf8.DecodeRuneInString(text)
	word := scan.LeadingName(text)
	return text == "" || s.isQuote(first) || first == '<' || first == '^' || s.defined[word] || len(word) > 1
}

// maxBesideRanges is how many other characters a word such as "A-Z_x" may have, and still be ranges.
const maxBesideRanges = 2

// isRanges reports whether a word such as "a-zA-Z_" reads better as ranges than as a name with hyphens.
func isRanges(word string) bool {
	chars := []rune(word)
	inRanges := 0
	for i, r := range chars {
		if r != '-' {
			continue
		}
		if lo, hi := chars[i-1], chars[i+1]; lo >= hi || unicode.IsDigit(lo) != unicode.IsDigit(hi) {
			return false
		}
		inRanges += len("a-z")
	}
	return inRanges > 0 && (len(chars)-inRanges <= maxBesideRanges || strings.ContainsFunc(word, unicode.IsDigit) || strings.Contains(word, "a-z"))
}

// mayHoldOption reports whether brackets hold one word that no rule defines, or one mark.
func mayHoldOption(inside string) bool {
	inside = strings.TrimFunc(inside, scan.IsSpace)
	if len(inside) == 1 {
		return !strings.ContainsAny(inside, `"'\^.*?()|$`) && !scan.IsNameChar(rune(inside[0]))
	}
	word := scan.LeadingName(inside)
	if word == "" || word != strings.TrimRight(inside, "*+?") || isRanges(word) || scan.LeadingDigits(word) != "" {
		return false
	}
	// A class such as [eE] or [fFdD] lists letters in both cases.
	return strings.ContainsFunc(word, func(r rune) bool {
		other := unicode.SimpleFold(r)
		return other == r || !strings.ContainsRune(word, other)
	})
}

// classOrOption returns what brackets around one unknown word or one mark
// stand for: an option in a grammar that has others, and else a class.
func (p *parser) classOrOption(t *scan.Token) *grammar.Expr {
	if !p.style.Options {
		p.guesses.Add(ClassOrOption, p.Place(t), "[%s] is a class of characters, since no square brackets in the grammar plainly hold an option", t.Text)
		return t.Expr.Clone()
	}
	p.guesses.Add(ClassOrOption, p.Place(t), "[%s] is an option, since other square brackets in the grammar plainly hold one", t.Text)
	inside := strings.TrimFunc(t.Text, scan.IsSpace)
	start := t.Start + 1 + strings.Index(t.Text, inside)
	at := p.text.Span(start, start+len(inside))
	word := scan.LeadingName(inside)
	if word == "" {
		p.Warnings.Warnf(scan.Slip, at, "%s lacks its quotes; read as [%q]", inside, inside)
		return scan.NewOption(p.Place(t), grammar.NewLiteral(at, inside))
	}
	item := p.reference(&scan.Token{Kind: scan.Word, Text: word, Start: start})
	item.Span = p.text.Span(start, start+len(word))
	if mark := inside[len(word):]; mark != "" {
		bounds := scan.Bounds(mark[:1])
		item = grammar.NewRepeat(at, item, bounds.Min, bounds.Max)
	}
	return scan.NewOption(p.Place(t), item)
}
