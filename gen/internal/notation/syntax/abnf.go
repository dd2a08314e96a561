package syntax

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	abnfRepeat = regexp.MustCompile(`^(\d*)(?:([*#])(\d*))?`)
	abnfValue  = regexp.MustCompile(`(?i)^%([xdb]?)([0-9a-f]+(?:-[0-9a-f]+|(?:\.[0-9a-f]+)*))`)
	abnfBases  = map[string]int{"x": 16, "d": 10, "b": 2}
)

// scanABNF scans what RFC 5234, RFC 7405 and HTTP's lists add.
func (s *scanner) scanABNF() (token, bool) {
	switch c := s.src[s.pos]; {
	case c == '*' || c == '#' || c >= '0' && c <= '9':
		m := abnfRepeat.FindStringSubmatch(s.rest())
		if m[2] == "" {
			m[3] = m[1]
		}
		return s.counted(prefixToken, len(m[0]), m[1], m[3]), true
	case strings.HasPrefix(s.rest(), "=/") && s.last.kind != endToken && strings.Contains(s.src[s.last.end:s.pos], "\n"):
		return s.take(barToken, 2, "/"), true // the rule's name is not repeated
	case c == '%':
		return s.scanPercent(), true
	case c == '<':
		end := s.find(">", s.pos)
		if end >= s.find("\n\n", s.pos) {
			return s.bad(s.lineEnd(), "< opens a description in words that is not closed"), true
		}
		return s.atom(end+1, angled(s.src[s.pos+1:end])), true
	}
	return token{}, false
}

// angled returns what text in angle brackets stands for. RFCs write <"> for a quote.
func angled(text string) *grammar.Expr {
	if text == `"` {
		return literal(text)
	}
	return prose(text)
}

func (s *scanner) scanPercent() token {
	rest := s.rest()
	if quote, _ := utf8.DecodeRuneInString(rest[min(len(rest), 2):]); s.isQuote(quote) && strings.ContainsAny(rest[1:2], "sSiI") {
		s.pos += 2
		t := s.scanLiteral()
		if t.kind == atomToken && strings.EqualFold(rest[1:2], "s") {
			t.expr.Fold = false
		}
		return t
	}
	m := abnfValue.FindStringSubmatch(rest)
	if m == nil {
		return s.bad(s.pos+1, `%% must start a value such as %%x41, %%d65, %%b1000001 or %%s"A"`)
	}
	start, end := s.pos, s.pos+len(m[0])
	// With no base, only a letter among the digits tells which one was meant.
	base, repaired := abnfBases[strings.ToLower(m[1])], false
	if base == 0 && strings.ContainsFunc(m[2], unicode.IsLetter) {
		base, repaired = 16, true
	}
	e := abnfCharacters(m[2], base)
	if e == nil {
		return s.bad(end, "%s is not a character, a series of them or a rising range, in base x, d or b", m[0])
	}
	t := s.atom(end, e)
	if repaired {
		t.fault = s.warning(Slip, start, end, "%s lacks its base; read as %%x%s", m[0], m[2])
	}
	return t
}

// abnfCharacters returns what "41", "41.42" or "41-5A" matches, or nil.
func abnfCharacters(digits string, base int) *grammar.Expr {
	var values []rune
	for _, number := range strings.FieldsFunc(digits, func(r rune) bool { return r == '.' || r == '-' }) {
		r, size := codePoint(number, base, len(number))
		if base == 0 || size == 0 {
			return nil
		}
		values = append(values, r)
	}
	switch {
	case len(values) == 1:
		return character(values[0])
	case !strings.Contains(digits, "-"):
		return literal(string(values))
	case values[0] > values[1]:
		return nil
	}
	return class(runes.Set{{Lo: values[0], Hi: values[1]}})
}

// commaList returns HTTP's n#m: from least to most items, with a comma and optional blanks between them.
func commaList(item *grammar.Expr, least, most int) *grammar.Expr {
	at := item.Span
	if most == 0 {
		return grammar.NewSeq(at)
	}
	blanks := grammar.NewRepeat(at, grammar.NewClass(at, runes.Of(" \t")), 0, grammar.Unbounded)
	further := grammar.NewSeq(at, blanks, grammar.NewLiteral(at, ","), blanks.Clone(), item.Clone())
	if most != grammar.Unbounded {
		most--
	}
	list := grammar.NewSeq(at, item, grammar.NewRepeat(at, further, max(least-1, 0), most))
	if least == 0 {
		return grammar.NewRepeat(at, list, 0, 1)
	}
	return list
}
