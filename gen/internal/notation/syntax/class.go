package syntax

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// namedClass matches the members of a class that regular expressions have names for.
var namedClass = regexp.MustCompile(`^(\\[pP](\{\^?\w+\}|[A-Z])|\\[dDsSwW]|\[:[a-z]+:\])`)

// scanClass scans a character class, from its opening bracket.
func (s *scanner) scanClass() token {
	at, lineEnd := s.pos+1, s.lineEnd()
	negated := strings.HasPrefix(s.src[at:], "^")
	if negated {
		at++
	}
	var members []runes.Range
	var warning *diag.Diagnostic
	seen := map[string]bool{}
	for at < lineEnd && s.src[at] != ']' {
		set, size, fault := s.classMember(at, lineEnd)
		if fault != nil && fault.Severity == diag.Error {
			return s.reject(lineEnd, fault)
		} else if fault != nil {
			warning = fault
		}
		if written := s.src[at : at+size]; !seen[written] {
			members, seen[written] = append(members, set...), true
		}
		at += size
	}
	if at >= lineEnd {
		return s.bad(lineEnd, "[ opens a character class that is not closed on its line")
	}
	written := s.src[s.pos : at+1]
	set, known := s.classes[written]
	if !known {
		if set = runes.New(members...); negated {
			set = set.Complement()
		}
		s.classes[written] = set
	}
	t := s.atom(at+1, class(set))
	t.fault = warning
	return t
}

// classMember reads one character, range or named class.
func (s *scanner) classMember(at, lineEnd int) (runes.Set, int, *diag.Diagnostic) {
	if c := s.src[at]; (c == '\\' || c == '[') && s.escapes != noEscapes && !s.has(gbnfSymbols) {
		if name := namedClass.FindString(s.src[at:lineEnd]); name != "" {
			var fault *diag.Diagnostic
			written := "[" + name + "]"
			if s.classes[written] == nil {
				set, ok := regex.GoClass(written)
				if s.classes[written] = set; !ok {
					fault = diag.Errorf(diag.Syntax, s.span(at, at+len(name)), "%s names no class of characters", name)
				}
			}
			return s.classes[written], len(name), fault
		}
	}
	lo, size, fault := s.classChar(at)
	dash := at + size
	if size == 0 || dash+1 >= lineEnd || s.src[dash] != '-' || s.src[dash+1] == ']' {
		return runes.Set{{Lo: lo, Hi: lo}}, size, fault
	}
	hi, hiSize, fault := s.classChar(dash + 1)
	end := dash + 1 + hiSize
	if fault == nil && hi < lo {
		fault = diag.Errorf(diag.Syntax, s.span(at, end), "the range %s runs backwards, so it matches nothing", s.src[at:end])
		if s.has(gbnfSymbols) {
			fault.Severity = diag.Warning // llama.cpp takes it
		}
	}
	return runes.Set{{Lo: lo, Hi: hi}}, end - at, fault
}

func (s *scanner) classChar(at int) (r rune, size int, fault *diag.Diagnostic) {
	if r, size = hexChar(s.src[at:]); size > 0 && s.has(charRanges) {
		return r, size, nil
	}
	if s.src[at] == '\\' {
		return s.escape(at, true)
	}
	r, size = utf8.DecodeRuneInString(s.src[at:])
	return r, size, nil
}

// class returns a class that has no place yet.
func class(set runes.Set) *grammar.Expr { return grammar.NewClass(source.Span{}, set) }

// character returns what matches r. A surrogate cannot stand in a literal's text.
func character(r rune) *grammar.Expr {
	if !utf8.ValidRune(r) {
		return class(runes.Set{{Lo: r, Hi: r}})
	}
	return literal(string(r))
}

// maxGuessedClass bounds the text that is weighed as both a class and an option.
const maxGuessedClass = 1000

// scanBracket scans a class, or the opening bracket of an option. Where only the rest
// of the grammar can tell, it gives a class that has the bracketed text in its token.
func (s *scanner) scanBracket() token {
	if s.brackets == classBrackets || s.last.is("~") {
		return s.scanClass()
	}
	end := s.find("]", s.pos)
	if end >= s.lineEnd() {
		return s.take(openToken, 1, "[")
	}
	inside := s.src[s.pos+1 : min(end, s.pos+maxGuessedClass)]
	switch {
	case s.holdsOption(inside):
		return s.take(openToken, 1, "[")
	case end-s.pos < maxGuessedClass && mayHoldOption(inside):
		start := s.pos
		if t := s.scanClass(); t.kind == atomToken {
			t.text = inside
			return t
		}
		s.pos = start
		return s.take(openToken, 1, "[")
	}
	return s.scanClass()
}

// holdsOption reports whether the text after an opening bracket, up to the first closing one, starts an expression.
func (s *scanner) holdsOption(inside string) bool {
	trimmed := strings.TrimFunc(inside, isSpace)
	if trimmed == "" {
		return false
	}
	first, size := utf8.DecodeRuneInString(trimmed)
	word := leadingName(trimmed)
	switch {
	case s.isQuote(first):
		// The closing bracket itself may be what is quoted.
		after := s.src[s.pos+1+len(inside):]
		closer := strings.IndexAny(trimmed[size:], closingQuotes[first])
		return closer > 0 || closer == 0 && len(trimmed) > 2*size ||
			len(trimmed) == size && strings.IndexAny(after[:min(len(after), 6)], closingQuotes[first]) == 1
	case first == '<':
		_, size := angleName(trimmed, false)
		return size > 0
	case strings.ContainsRune("([{~?", first):
		return s.startsGroup(trimmed[1:])
	case word == "" || isRanges(word) && !s.defined[word]:
		// A separator may have lost its quotes.
		return strings.Contains(trimmed, " ") && s.defined[strings.TrimFunc(trimmed[size:], isSpace)]
	}
	after := trimSpace(trimmed[len(word):])
	spaced := strings.ContainsFunc(trimmed, isSpace)
	return s.defined[word] && (len(word) > 1 || !strings.HasPrefix(after, "-")) ||
		len(word) > 1 && (spaced && !strings.HasPrefix(after, `\`) || strings.HasPrefix(after, "|"))
}

// startsGroup reports whether the text after a bracket inside a bracket goes on as an expression does.
func (s *scanner) startsGroup(text string) bool {
	text = strings.TrimLeft(text, "([{ ")
	first, _ := utf8.DecodeRuneInString(text)
	word := leadingName(text)
	return text == "" || s.isQuote(first) || first == '<' || first == '^' || word != "" && (s.defined[word] || len(word) > 1)
}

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
		inRanges += 3
	}
	return inRanges > 0 && (len(chars)-inRanges < 3 || strings.ContainsFunc(word, unicode.IsDigit) || strings.Contains(word, "a-z"))
}

// mayHoldOption reports whether brackets hold one word that no rule defines, or one mark.
func mayHoldOption(inside string) bool {
	inside = strings.TrimFunc(inside, isSpace)
	if len(inside) == 1 {
		return !strings.ContainsAny(inside, `"'\^.*?()|$`) && !isNameChar(rune(inside[0]))
	}
	word := leadingName(inside)
	if word == "" || word != strings.TrimRight(inside, "*+?") || isRanges(word) || leadingDigits(word) != "" {
		return false
	}
	// A class such as [eE] or [fFdD] lists letters in both cases.
	for _, r := range word {
		if other := unicode.SimpleFold(r); other == r || !strings.ContainsRune(word, other) {
			return true
		}
	}
	return false
}
