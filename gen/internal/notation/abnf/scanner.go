package abnf

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A scanner cuts ABNF into tokens.
type scanner struct{ *scan.Cursor }

var (
	literals = scan.LiteralSyntax{Quotes: `"`, Escape: scan.NoEscapes}
	prefix   = regexp.MustCompile(`^(\d*)(?:([*#])(\d*))?`)
	value    = regexp.MustCompile(`(?i)^%([xdb]?)([0-9a-f]+(?:-[0-9a-f]+|(?:\.[0-9a-f]+)*))`)
	bases    = map[string]int{"x": 16, "d": 10, "b": 2}
)

func (s *scanner) SkipComment() bool { return s.LineComment(";") }

func (s *scanner) Scan() scan.Token {
	switch r := s.Rune(); {
	case r == '*' || r == '#' || r >= '0' && r <= '9':
		m := prefix.FindStringSubmatch(s.Rest())
		least, most := m[1], m[3]
		if m[2] == "" {
			most = least
		}
		return s.Counted(scan.Prefix, len(m[0]), least, most)
	case r == '/':
		return s.Take(scan.Bar, 1, "/")
	case s.At("=/") && s.Last.Kind != scan.End && s.StartsLine():
		return s.Take(scan.Bar, 2, "/") // the rule's name is not repeated
	case r == '%':
		return s.percent()
	case r == '<':
		return s.description()
	case literals.IsQuote(r):
		return s.literal(true)
	}
	return s.Plain()
}

// literal takes a string. Only its ASCII letters can match in another case.
func (s *scanner) literal(anyCase bool) scan.Token {
	t := s.Literal(literals)
	if t.Kind == scan.Atom && anyCase {
		t.Expr.Fold = strings.ContainsFunc(t.Expr.Text, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	}
	return t
}

// description takes <words>, which may run over several lines. RFCs write <"> for a quote.
func (s *scanner) description() scan.Token {
	end := s.Find(">", s.Pos)
	if end >= s.Find("\n\n", s.Pos) {
		return s.Bad(s.LineEnd(), "< opens a description in words that is not closed")
	}
	words := s.Src[s.Pos+1 : end]
	if words == `"` {
		return s.Atom(end+1, scan.NewLiteral(words))
	}
	return s.Atom(end+1, scan.NewProse(words))
}

// percent takes %s"a", %i"a", or characters by their numbers.
func (s *scanner) percent() scan.Token {
	rest := s.Rest()
	if quote, _ := utf8.DecodeRuneInString(rest[min(len(rest), 2):]); literals.IsQuote(quote) && strings.ContainsAny(rest[1:2], "sSiI") {
		s.Pos += 2
		return s.literal(strings.EqualFold(rest[1:2], "i"))
	}
	m := value.FindStringSubmatch(rest)
	if m == nil {
		return s.Bad(s.Pos+1, `%% must start a value such as %%x41, %%d65, %%b1000001 or %%s"A"`)
	}
	start, end := s.Pos, s.Pos+len(m[0])
	// With no base, only a letter among the digits tells which one was meant.
	base, repaired := bases[strings.ToLower(m[1])], false
	if base == 0 && strings.ContainsFunc(m[2], unicode.IsLetter) {
		base, repaired = 16, true
	}
	e := characters(m[2], base)
	if e == nil {
		return s.Bad(end, "%s is not a character, a series of them or a rising range, in base x, d or b", m[0])
	}
	t := s.Atom(end, e)
	if repaired {
		t.Fault = s.Warning(scan.Slip, start, end, "%s lacks its base; read as %%x%s", m[0], m[2])
	}
	return t
}

// characters returns what "41", "41.42" or "41-5A" matches, or nil.
func characters(digits string, base int) *grammar.Expr {
	var values []rune
	for _, number := range strings.FieldsFunc(digits, func(r rune) bool { return r == '.' || r == '-' }) {
		r, size := scan.CodePoint(number, base, len(number))
		if base == 0 || size == 0 {
			return nil
		}
		values = append(values, r)
	}
	switch {
	case len(values) == 1:
		return scan.NewCharacter(values[0])
	case !strings.Contains(digits, "-"):
		return scan.NewLiteral(string(values))
	case values[0] > values[1]:
		return nil
	}
	return scan.NewClass(runes.Set{{Lo: values[0], Hi: values[1]}})
}
